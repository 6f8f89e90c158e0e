#!/bin/sh
# Build libg05 another way, install it into a prefix, and compare its streams with those of the package in .venv:
# compare_builds.sh flang | aarch64
set -eu
cd "$(dirname "$0")/.."
work=$PWD/build/$1
mkdir -p "$work"

# Debian's OpenBLAS for arm64, unpacked here, since installing it would add an architecture to the whole system.
fetch_openblas() (
    mkdir -p "$work/apt/lists/partial"
    cd "$work/apt"
    set -- -qq -o APT::Architecture=arm64 -o APT::Architectures=arm64 -o APT::Sandbox::User="$(id -un)" \
        -o Dir::State::Lists="$PWD/lists" -o Dir::State::Status=/dev/null -o Dir::Cache="$PWD"
    apt-get "$@" update
    apt-get "$@" download libopenblas0-serial libopenblas-serial-dev
    for package in ./*.deb; do dpkg -x "$package" "$work/root"; done
)

case $1 in
flang)
    compiler=${FLANG:-flang-22}
    runner=
    set -- --native-file "$work/machine.ini"
    cat >"$work/machine.ini" <<END
[binaries]
fortran = '$compiler'
END
    ;;
aarch64)
    compiler=aarch64-linux-gnu-gfortran
    runner=qemu-aarch64
    openblas=$work/root/usr/lib/aarch64-linux-gnu/openblas-serial
    [ -f "$openblas/pkgconfig/openblas.pc" ] || fetch_openblas
    export QEMU_LD_PREFIX=/usr/aarch64-linux-gnu QEMU_SET_ENV="LD_LIBRARY_PATH=$openblas"
    set -- --cross-file "$work/machine.ini"
    cat >"$work/machine.ini" <<END
[binaries]
c = 'aarch64-linux-gnu-gcc'
fortran = '$compiler'
ar = 'aarch64-linux-gnu-ar'
strip = 'aarch64-linux-gnu-strip'
pkg-config = 'pkg-config'
[properties]
sys_root = '$work/root'
pkg_config_libdir = '$openblas/pkgconfig'
[host_machine]
system = 'linux'
cpu_family = 'aarch64'
cpu = 'aarch64'
endian = 'little'
END
    ;;
*)
    echo "usage: $0 flang | aarch64" >&2
    exit 2
    ;;
esac

meson setup --reconfigure "$work/meson" "$@" --prefix "$work/prefix" --libdir lib -Dinteger8=false
meson install -C "$work/meson" --quiet
"$compiler" -I"$work/prefix/include/g05" tests/portability/digests.f90 -o "$work/digests" \
    -L"$work/prefix/lib" -Wl,-rpath,"$work/prefix/lib" ${openblas:+"-Wl,-rpath-link,$openblas"} -lg05
$runner "$work/digests" >"$work/digests.txt"
tools/compare_digests.sh "$work/digests.txt"
