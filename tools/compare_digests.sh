#!/bin/sh
# Compare what another build printed for digests.f90 with what the package in .venv prints: compare_digests.sh FILE
set -eu
root=$(dirname "$0")/..
native=$(dirname "$1")/native.txt
"$root/.venv/bin/pyshim" run "$root/tests/portability/digests.f90" >"$native"
diff "$native" "$1"
echo "All $(wc -l <"$native") digests are those of the native build."
