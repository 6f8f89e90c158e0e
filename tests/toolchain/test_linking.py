"""Other builds find the library, both in the Python package and in a prefix that `meson install` filled."""

import os
import shlex
import shutil
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

import pytest
from support.fortran import execute

from pyshim._library import Library
from pyshim._paths import LIBRARY_DIR
from pyshim.cli import main

ROOT = Path(__file__).parents[2]
FIRST_DRAW = 13**26 % 2**59 / 2**59
SOURCES = {
    "old.f": "      REAL*8 G05CAF\n      CALL G05CBF(0)\n      PRINT *, G05CAF(X), BIT_SIZE(0)\n      END\n",
    # G05GAF needs LAPACK.
    "new.f90": """
        use nag_library, only: nag_wp, g05caf, g05cbf, g05gaf
        real(nag_wp) :: a(2, 2), work(4)
        ifail = 0
        call g05gaf("L", "I", 2, 2, a, 2, work, ifail)
        call g05cbf(0)
        print *, g05caf(0.0_nag_wp), bit_size(0)
        end
    """,
    "main.c": """
        #include <g05.h>
        #include <imsls.h>
        #include <math.h>
        #include <nag.h>
        #include <stdio.h>
        int main(void)
        {
            Integer seed = 0, two = 2, ifail = 0;
            double a[4], work[4];
            g05gaf_("L", "I", &two, &two, a, &two, work, &ifail, 1, 1);
            g05cbf_(&seed);
            printf("%.17g %zu", g05cac(), 8 * sizeof seed);
            return log(*imsls_d_random_uniform(1, 0)) > 0;
        }
    """,
    "Makefile": "a.out: old.f\n\tgfortran $(FFLAGS) old.f $(LIBS)\n",
    "CMakeLists.txt": """
        cmake_minimum_required(VERSION 3.18)
        project(model C Fortran)
        find_package(g05 0.1 REQUIRED)
        foreach(library g05 g05_i8_static)
          add_executable(fortran_${library} new.f90)
          add_executable(c_${library} main.c)
          target_link_libraries(fortran_${library} g05::${library})
          target_link_libraries(c_${library} g05::${library})
        endforeach()
    """,
}


class Tree(NamedTuple):
    lib: Path
    aliases: Path


def install_into(prefix):
    """The objects do not depend on where they go, so a copy of the package's build folder spares most compiling.

    Ninja still rebuilds all that is stale, or everything if there is no such folder.
    """
    (ROOT / "build").mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory(dir=ROOT / "build") as folder:
        if built := [path for path in (ROOT / "build/package", ROOT / "build/wheel") if path.is_dir()]:
            shutil.copytree(built[0], folder, symlinks=True, dirs_exist_ok=True)
        tools = {"PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"}
        options = ["-Dpython=false", "-Dinteger8=true", f"--prefix={prefix}", "--libdir=lib"]
        execute("meson", "setup", "--reconfigure", *options, folder, ROOT, env=tools)
        execute("meson", "install", "-C", folder, env=tools)


@pytest.fixture(scope="module")
def prefix(tmp_path_factory):
    """Moved after the install, to a name with a blank."""
    folder = tmp_path_factory.mktemp("site")
    install_into(folder / "first")
    return (folder / "first").rename(folder / "my prefix")


@pytest.fixture(params=["package", "prefix"])
def tree(request):
    if request.param == "package":
        return Tree(LIBRARY_DIR, LIBRARY_DIR)
    lib = request.getfixturevalue("prefix") / "lib"
    return Tree(lib, lib / "g05")


@pytest.fixture(autouse=True)
def sources(folder):
    for name, text in SOURCES.items():
        (folder / name).write_text(text)


def assert_runs(bits=32, *, shared, program="./a.out"):
    value, width = execute("env", "-i", program).stdout.split()
    assert (float(value), int(width)) == (FIRST_DRAW, bits)
    assert ("libg05" in execute("ldd", program).stdout) == shared


def pkg_config(tree, *words):
    return shlex.split(execute("pkg-config", *words, env={"PKG_CONFIG_PATH": str(tree.lib / "pkgconfig")}).stdout)


@pytest.mark.parametrize(("name", "bits", "flags"), [("g05", 32, []), ("g05_i8", 64, ["-fdefault-integer-8"])])
def test_pkg_config_serves_fortran_and_c(name, bits, flags, tree):
    found = pkg_config(tree, "--cflags", "--libs", name)
    execute("gfortran", *flags, "new.f90", *found)
    assert_runs(bits, shared=True)
    execute("cc", "-std=c99", "-pedantic", "-Wall", "-Werror", "main.c", *found)
    assert_runs(bits, shared=True)


def test_pkg_config_names_the_static_library(tree):
    execute("cc", "main.c", *pkg_config(tree, "--cflags", "g05"), *pkg_config(tree, "--variable=static_libs", "g05"))
    assert_runs(shared=False)


def test_a_wholly_static_program_ends_cleanly():
    execute("gfortran", "-static", "old.f", *Library().static_link_flags)
    assert float(execute("./a.out").stdout.split()[0]) == FIRST_DRAW


def test_cmake(tree):
    execute("cmake", "-B", "out", f"-DCMAKE_PREFIX_PATH={tree.lib.parent}")
    execute("cmake", "--build", "out")
    for language in ("fortran", "c"):
        assert_runs(32, shared=True, program=f"out/{language}_g05")
        assert_runs(64, shared=False, program=f"out/{language}_g05_i8_static")


@pytest.mark.parametrize(("alias", "bits"), [("nag", 32), ("nag_nag", 32), ("nag_mkl", 64)])
def test_an_old_makefile_links_once_the_aliases_are_asked_for(alias, bits, tree):
    make = ["make", f"LIBS=-l{alias}", f"FFLAGS={'-fdefault-integer-8' * (bits == 64)}"]
    assert execute(*make, env={"LIBRARY_PATH": str(tree.lib)}, check=False).returncode
    execute(*make, env={"LIBRARY_PATH": str(tree.aliases / ("nag" if bits == 32 else "nag_i8"))})
    assert_runs(bits, shared=False)


def test_config_gives_the_static_flags_and_the_folders(capsys):
    assert main(["config", "--libs", "--static", "--nag-dir", "--pkgconfig-dir", "--cmake-dir"]) == 0
    flags, *folders = capsys.readouterr().out.splitlines()
    execute("gfortran", "old.f", *shlex.split(flags))
    assert_runs(shared=False)
    for folder, name in zip(folders, ["libnag.a", "g05.pc", "g05Config.cmake"], strict=True):
        assert Path(folder, name).is_file()


def test_a_prefix_has_a_versioned_library_the_modules_source_and_no_python(prefix):
    assert os.readlink(prefix / "lib/libg05.so") == "libg05.so.0"
    assert (prefix / "include/g05/nag_library.f90").is_file()
    assert not [*prefix.rglob("*.py"), *prefix.rglob("*python*")]
