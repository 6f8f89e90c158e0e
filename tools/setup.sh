#!/bin/sh
# Install the system packages that are missing: setup.sh build | test | bench | flang | aarch64 | windows
# On Debian and Ubuntu it runs apt-get; elsewhere it names them.
set -eu
PYTHON=${PYTHON:-python3}
missing=

need() { # need PACKAGE TEST...
    package=$1
    shift
    "$@" >/dev/null 2>&1 || missing="$missing $package"
}
has() { command -v "$1"; }
has_python_headers() {
    test -f "$("$PYTHON" -c 'import sysconfig; print(sysconfig.get_path("include"))')/Python.h"
}

need gcc has cc
need gfortran has "${FC:-gfortran}"
need pkg-config has pkg-config
need libopenblas-dev pkg-config --exists openblas
need python3-venv "$PYTHON" -c 'import ensurepip'
need python3-dev has_python_headers
if [ "$1" = test ]; then
    need git has git
    need g++ has c++
    need clang has clang
    need cmake has cmake
    need make has make
    need iproute2 has ip
    need openmpi-bin has mpiexec.openmpi
    need libopenmpi-dev pkg-config --exists ompi-fort
fi
if [ "$1" = bench ]; then
    need libgsl-dev pkg-config --exists gsl
fi
if [ "$1" = flang ] && [ -z "${FLANG:-}" ]; then
    need flang-22 has flang-22
    need libomp-22-dev test -f /usr/lib/llvm-22/lib/libomp.so
fi
if [ "$1" = aarch64 ]; then
    need gfortran-aarch64-linux-gnu has aarch64-linux-gnu-gfortran
    need libc6-dev-arm64-cross test -f /usr/aarch64-linux-gnu/include/stdlib.h
    need qemu-user has qemu-aarch64
fi
if [ "$1" = windows ]; then
    need gfortran-mingw-w64-x86-64-posix has x86_64-w64-mingw32-gfortran-posix
    need "wine wine64" has wine
    need cmake has cmake
fi

[ -n "$missing" ] || exit 0
if ! has apt-get >/dev/null; then
    echo "Install your system's equivalents of these Debian packages, then run make again:$missing" >&2
    exit 1
fi
sudo=
[ "$(id -u)" = 0 ] || sudo=sudo
echo "Installing:$missing"
$sudo apt-get update -qq
# shellcheck disable=SC2086
$sudo env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $missing
