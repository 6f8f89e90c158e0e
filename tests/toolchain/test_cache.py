"""The build cache follows all that a build reads, and mends itself."""

import os
import sys
from pathlib import Path

import pytest
from support.fortran import execute

import pyshim


@pytest.fixture
def answer(command):
    def run(*words, **environment):
        done = command("run", "main.f90", *words, **environment)
        assert not done.returncode, done.stderr
        return int(done.stdout)

    return run


def test_includes_are_those_that_the_compiler_takes_even_if_new(write, answer):
    write("main.f90", "include 'shared/outer.inc'\nprint *, limit\nend")
    write("shared/outer.inc", "include 'inner.inc'")
    write("shared/inner.inc", "parameter (limit = 0)")
    write("late dir/inner.inc", "parameter (limit = 1)")
    Path("early").mkdir()
    flags = ["-Iearly", "-Ilate dir"]
    assert answer(*flags) == 1
    path = write("late dir/inner.inc", "parameter (limit = 2)")
    os.utime(path, (0, 0))
    assert answer(*flags) == 2
    write("early/inner.inc", "parameter (limit = 3)")
    assert answer(*flags) == 3


def test_a_module_in_a_folder_that_only_fc_names(write, answer, folder):
    write("main.f90", "use limits\nprint *, limit\nend")
    for value in (1, 2):
        write("mods/limits.f90", f"module limits\nparameter (limit = {value})\nend")
        execute("gfortran", "-c", "limits.f90", cwd=folder / "mods")
        assert answer(FC=f"gfortran -I{folder}/mods") == value


def test_libraries_wherever_the_linker_finds_them(write, answer, folder):
    write("main.f90", "print *, itariff()\nend")
    search = {"LIBRARY_PATH": f"{folder}/early:{folder}/late"}
    for value, place in enumerate(["late", "late", "early"]):
        write(f"{place}/t.f90", f"function itariff()\nitariff = {value}\nend")
        execute("gfortran", "-c", "t.f90", cwd=folder / place)
        execute("ar", "rcs", "libtariff.a", "t.o", cwd=folder / place)
        assert answer("-ltariff", **search) == value


@pytest.mark.parametrize("victim", ["*/program", "*/manifest.json"])
@pytest.mark.parametrize("harm", [Path.unlink, lambda path: path.write_bytes(path.read_bytes()[:200])])
def test_a_damaged_entry_is_built_anew(write, answer, folder, victim, harm):
    write("main.f90", "print *, 42\nend")
    answer(PYSHIM_CACHE_DIR="cache")
    (path,) = (folder / "cache").glob(victim)
    harm(path)
    assert answer(PYSHIM_CACHE_DIR="cache") == 42


def test_the_first_load_into_an_empty_cache_is_the_one_that_comes_again(write):
    write("model.f90", "function k()\nk = 1\nend")
    script = "import pyshim; print(pyshim.load('model.f90') is pyshim.load('model.f90'))"
    assert execute(sys.executable, "-c", script, env={"PYSHIM_CACHE_DIR": "cache"}).stdout == "True\n"


def test_a_load_follows_its_includes_in_one_process(write):
    write("model.f90", "function k()\ninclude 'k.inc'\nend")
    for value in (1, 2, 1):
        write("k.inc", f"k = {value}")
        assert pyshim.load("model.f90").k() == value
