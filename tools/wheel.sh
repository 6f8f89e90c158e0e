#!/bin/sh
# Build a wheel that carries its runtimes into dist/, and check it in an environment that holds nothing else.
set -eu
cd "$(dirname "$0")/.."
work=$PWD/build/wheel
rm -rf "$work/unrepaired" "$work/repaired"

if command -v delocate-wheel >/dev/null; then
    python -m pip wheel -q --no-build-isolation --no-deps -Cbuild-dir="$work/objects" -w "$work/unrepaired" .
    delocate-wheel -w "$work/repaired" "$work"/unrepaired/*.whl
else
    # These compilers link against the glibc of RHEL 8. The modules of gfortran 14 can be read from gfortran 8 on.
    python_version=$(python -c 'import sys; print("%d.%d" % sys.version_info[:2])')
    subdir=linux-$(uname -m | sed s/x86_64/64/)
    [ -x "$work/env/bin/gfortran" ] || "$(tools/find_conda.sh)" create --quiet --yes --prefix "$work/env" \
        --override-channels --channel conda-forge gfortran=14 conda-gcc-specs "sysroot_$subdir=2.28" \
        "python=$python_version" pip openblas pkgconf
    ln -sf pkgconf "$work/env/bin/pkg-config"
    (
        PATH=$work/env/bin:$PATH
        unset CC FC CFLAGS CPPFLAGS FFLAGS LDFLAGS PKG_CONFIG_PATH
        python tools/requirements.py >"$work/requirements.txt"
        python -m pip install -q -r "$work/requirements.txt"
        python -m pip wheel -q --no-build-isolation --no-deps -Cbuild-dir="$work/objects" -w "$work/unrepaired" .
    )
    LD_LIBRARY_PATH=$work/env/lib auditwheel repair --plat "manylinux_2_28_$(uname -m)" -w "$work/repaired" \
        "$work"/unrepaired/*.whl
fi

python -m venv --clear build/wheel-venv
build/wheel-venv/bin/python -m pip install -q "$work"/repaired/*.whl
build/wheel-venv/bin/python tests/portability/check_wheel.py
build/wheel-venv/bin/python tests/portability/check_toolchain.py
mkdir -p dist
cp "$work"/repaired/*.whl dist
