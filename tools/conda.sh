#!/bin/sh
# Build and test the conda package, into dist/conda.
set -eu
cd "$(dirname "$0")/.."
work=$PWD/build/conda
[ -x "$work/tool/bin/rattler-build" ] || "$(tools/find_conda.sh)" create --quiet --yes --prefix "$work/tool" \
    --override-channels --channel conda-forge rattler-build

# conda-forge lacks these two grammars, so the package carries their makers' builds.
rm -rf "$work/grammars"
python tools/requirements.py --run | grep -E 'tree-sitter-(cpp|fortran)' >"$work/grammars.txt"
python -m pip download -q --no-deps --only-binary :all: -r "$work/grammars.txt" -d "$work/grammars"

rm -rf "$work/output"
"$work/tool/bin/rattler-build" build --recipe conda/recipe.yaml --channel conda-forge --output-dir "$work/output"
mkdir -p dist/conda
cp "$work"/output/*/pyshim-*.conda dist/conda
