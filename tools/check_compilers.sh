#!/bin/sh
# Install the package as a user would, with a gfortran and a Python from conda-forge, and check it there:
# [TESTS=...] check_compilers.sh [12 | 13 | ... | newest]...
set -eu
cd "$(dirname "$0")/.."

# gfortran:Python, oldest first.
PAIRS="12:3.11 13:3.12 14:3.13 15:3.14 16:3.15"
ALWAYS="tests/portability tests/published tests/python/test_main_job.py"

pair_of() {
    for pair in $PAIRS; do
        [ "$1" != "${pair%:*}" ] || break
    done
    if [ "$1" != "${pair%:*}" ] && [ "$1" != newest ]; then
        echo "COMPILERS: '$1' is neither 'newest' nor one of the gfortrans in these pairs with Python: $PAIRS" >&2
        exit 2
    fi
    echo "$pair"
}

install_and_test() ( # install_and_test FOLDER GFORTRAN PYTHON
    # The specs, which gfortran 13 and later bring anyway, let the linker find the environment's libraries.
    "$conda" create --quiet --yes --prefix "$1/env" --override-channels --channel conda-forge \
        "gfortran=$2" "gxx=$2" conda-gcc-specs "python=$3" pip openblas libblas liblapack pkgconf
    # conda-forge's own pkg-config splits a path at a space.
    ln -sf pkgconf "$1/env/bin/pkg-config"
    # Neither .venv nor the caller's choice of compilers and libraries may stand in for the environment's.
    PATH=$1/env/bin:$(echo "$PATH" | tr : '\n' | grep -vxF "$PWD/.venv/bin" | paste -sd:)
    unset CC FC CFLAGS CPPFLAGS FFLAGS LDFLAGS PKG_CONFIG_PATH PYTHONPATH
    export PYSHIM_CACHE_DIR="$1/cache" PYTHONNOUSERSITE=1
    gfortran --version | head -n 1
    python --version

    python -m pip install -q .
    # Before the tests' packages come, which could hide a dependency that is not declared.
    pyshim run tests/portability/digests.f90 >"$1/digests.txt"
    python tests/portability/check_toolchain.py

    python tools/requirements.py test >"$1/requirements.txt"
    python -m pip install -q -r "$1/requirements.txt"
    # shellcheck disable=SC2086
    pytest -q $ALWAYS ${TESTS:-}
)

pairs=$PAIRS
[ $# = 0 ] || pairs=$(for name; do pair_of "$name"; done)
conda=$(tools/find_conda.sh)

for pair in $pairs; do
    work=$PWD/build/gfortran${pair%:*}
    rm -rf "$work"
    install_and_test "$work" "${pair%:*}" "${pair#*:}"
    tools/compare_digests.sh "$work/digests.txt"
    # Each takes over a gigabyte, so only one that fails is kept.
    rm -rf "$work"
done
