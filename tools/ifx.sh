#!/bin/sh
# Build programs with Intel's ifx against the package in .venv, in each way that a user would.
set -eu
cd "$(dirname "$0")/.."
root=$PWD work=$PWD/build/ifx
[ -x "$work/env/bin/ifx" ] || "$(tools/find_conda.sh)" create --quiet --yes --prefix "$work/env" --override-channels \
    --channel conda-forge ifx_impl_linux-64
export PATH="$PATH:$work/env/bin" PYSHIM_CACHE_DIR="$work/cache"
# conda's activation would set these.
export LIBRARY_PATH="$work/env/lib" LD_LIBRARY_PATH="$work/env/lib"
rm -rf "$work/run" "$work/flags" "$work/cmake"
mkdir "$work/run" "$work/flags"

for source in examples/main_job/shield.f examples/main_job/gibbs.f tests/portability/digests.f90 \
    tests/portability/logicals.f90; do
    name=$(basename "${source%.*}")
    printf '#!/bin/sh\nFC=ifx exec pyshim run "%s"\n' "$root/$source" >"$work/run/$name"
    chmod +x "$work/run/$name"
    flags=$(FC=ifx pyshim config --fflags) libs=$(FC=ifx pyshim config --libs)
    eval "ifx -fp-model precise $flags \"\$source\" $libs -o \"\$work/flags/\$name\""
done
printf '#!/bin/sh\nFC=ifx exec pyshim run --integer-8 "%s"\n' "$root/tests/portability/digests.f90" >"$work/run/digests_i8"
chmod +x "$work/run/digests_i8"

# C must be compiled for the same sysroot.
CC=x86_64-conda-linux-gnu-gcc FC=ifx FFLAGS="-fp-model precise" cmake -S tests/portability -B "$work/cmake" \
    -Dg05_DIR="$(pyshim config --cmake-dir)" >/dev/null
cmake --build "$work/cmake" --parallel 2 >/dev/null
for way in run flags cmake; do python tests/portability/check_programs.py "$work/$way"; done
