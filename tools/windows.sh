#!/bin/sh
# Cross-build for Windows, leave a zip and a wheel in dist/, and test both under wine.
set -eu
cd "$(dirname "$0")/.."
root=$PWD work=$PWD/build/windows
mingw=x86_64-w64-mingw32
version=$(.venv/bin/python -P -c 'import pyshim; print(pyshim.__version__)')
mkdir -p "$work" dist
export WINEPREFIX="$work/wine" WINEDEBUG=-all WINEDLLOVERRIDES="mscoree,mshtml="

# The Python that generates code here and the one for Windows must have one NumPy. Later ones need more than wine 8 has.
python_version=$(.venv/bin/python -c 'import sys; print("%d.%d" % sys.version_info[:2])')
for_windows="--platform win_amd64 --python-version $python_version --only-binary :all:"
if [ ! -f "$work/ready" ]; then
    conda=$(tools/find_conda.sh)
    CONDA_SUBDIR=win-64 "$conda" create --quiet --yes --prefix "$work/python" --override-channels --channel conda-forge \
        "python=$python_version"
    .venv/bin/python tools/requirements.py --run >"$work/requirements.txt"
    .venv/bin/python -m venv --clear "$work/venv"
    "$work/venv/bin/pip" install -q meson ninja wheel "numpy==2.1.*"
    # shellcheck disable=SC2086
    "$work/venv/bin/pip" install -q $for_windows --target "$work/python/Lib/site-packages" "numpy==2.1.*" \
        -r "$work/requirements.txt"
    # shellcheck disable=SC2086
    "$work/venv/bin/pip" install -q $for_windows --target "$work/openblas" scipy-openblas32
    touch "$work/ready"
fi
PATH=$work/venv/bin:$PATH

cat >"$work/machine.ini" <<END
[binaries]
c = '$mingw-gcc-posix'
fortran = '$mingw-gfortran-posix'
ar = '$mingw-ar'
strip = '$mingw-strip'
python = '$work/venv/bin/python'
[properties]
needs_exe_wrapper = true
[host_machine]
system = 'windows'
cpu_family = 'x86_64'
cpu = 'x86_64'
endian = 'little'
END

build() { # build PREFIX FOLDER_OF_DLLS OPTION...
    prefix=$1 dlls=$2
    shift 2
    rm -rf "$prefix"
    meson setup --reconfigure "$work/meson" --cross-file "$work/machine.ini" --prefix "$prefix" --libdir lib "$@" \
        >"$work/setup.txt" || { cat "$work/setup.txt"; exit 1; }
    meson install -C "$work/meson" --quiet
    for name in gfortran-5 quadmath-0 gomp-1 gcc_s_seh-1 winpthread-1; do
        $mingw-strip --strip-debug -o "$dlls/lib$name.dll" "$($mingw-gfortran-posix -print-file-name="lib$name.dll")"
    done
    cp "$work"/openblas/scipy_openblas32/lib/*.dll "$dlls"
    mkdir "$dlls/licences"
    cp "$(find "$work"/openblas/*.dist-info -name 'LICENSE*' | head -n 1)" "$dlls/licences/openblas-and-gcc.txt"
    cp /usr/share/doc/mingw-w64-common/copyright "$dlls/licences/mingw-w64.txt"
}

build "$work/g05" "$work/g05/bin" -Dpython=false
cp LICENSE THIRD_PARTY.md "$work/g05"
# The name that Microsoft's linker looks for.
for name in g05 g05_i8; do cp "$work/g05/lib/lib$name.dll.a" "$work/g05/lib/$name.lib"; done
rm -f "dist/g05-$version-windows.zip"
(cd "$work" && python -m zipfile -c "$root/dist/g05-$version-windows.zip" g05)

build "$work/site" "$work/site/pyshim/_built/lib" -Dpython=true -Dwindows_python="$work/python"
rm -rf "$work/site/lib"
info=$work/site/pyshim-$version.dist-info
cp -r .venv/lib/python*/site-packages/"pyshim-$version.dist-info" "$info"
rm -f "$info/INSTALLER" "$info/REQUESTED" "$info/direct_url.json"
tag=cp$(echo "$python_version" | tr -d .)
printf 'Wheel-Version: 1.0\nGenerator: meson\nRoot-Is-Purelib: false\nTag: %s\n' "$tag-$tag-win_amd64" >"$info/WHEEL"
wheel pack "$work/site" -d dist

# The tests take both from dist/, as a user would.
rm -rf "$work/test"
mkdir "$work/test"
cd "$work/test"
python -m zipfile -e "$root/dist/g05-$version-windows.zip" .
cat >toolchain.cmake <<END
set(CMAKE_SYSTEM_NAME Windows)
set(CMAKE_C_COMPILER $mingw-gcc-posix)
set(CMAKE_Fortran_COMPILER $mingw-gfortran-posix)
END
cmake -S "$root/tests/portability" -B out --toolchain "$PWD/toolchain.cmake" -DCMAKE_PREFIX_PATH="$PWD/g05" >/dev/null
cmake --build out --parallel 2 >/dev/null
WINEPATH=$PWD/g05/bin "$root/.venv/bin/python" "$root/tests/portability/check_programs.py" out wine

# shellcheck disable=SC2086
pip install -q $for_windows --no-deps --upgrade --target "$work/python/Lib/site-packages" \
    "$root/dist/pyshim-$version-$tag-$tag-win_amd64.whl"
# Python under wine starts only if its standard streams are pipes.
printed=$(: | wine "$work/python/python.exe" "$root/tests/portability/check_windows.py" 2>&1) || failed=1
echo "$printed"
exit "${failed:-0}"
