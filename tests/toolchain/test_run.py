"""`pyshim run`, `pyshim config` and `pyshim routines`."""

import ctypes
import re
import shlex
import subprocess
import sys
from pathlib import Path

import pytest

import pyshim
from pyshim._catalogue import routines
from pyshim._library import Library
from pyshim.cli import main

FIRST_DRAW = """
    DOUBLE PRECISION G05CAF, X
    CALL G05CBF(0)
    WRITE (*, '(F6.4)') G05CAF(X)
    END
"""
# G05CBF(0) sets the state to 13**13, and a draw multiplies by that again.
FIRST_VALUE = f"{13**26 % 2**59 / 2**59:.4f}\n"

WITH_MODULE = """
    use nag_library, only: nag_wp, g05kff, g05saf
    integer :: state(17), lstate = 17, ifail = 0
    real(nag_wp) :: x(1)
    call g05kff(1, 1, [1762543], 1, state, lstate, ifail)
    call g05saf(1, state, x, ifail)
    print "(f6.4, 1x, i0)", x, bit_size(ifail)
    end
"""
WITH_MODULE_VALUE = f"{1 - (2 * 1762543 + 1) * 13**26 % 2**59 / 2**59:.4f}"


def test_a_program_runs_and_leaves_nothing_in_the_folder(write, command, folder):
    write("MODEL.FOR", FIRST_DRAW)
    done = command("run", "MODEL.FOR")
    assert (done.stdout, done.stderr, done.returncode) == (FIRST_VALUE, "", 0)
    assert [path.name for path in folder.iterdir()] == ["MODEL.FOR"]


def test_input_arguments_and_status_pass_through(write, command):
    write(
        "echo.f90", "character(9) a, b\nread *, n\ncall getarg(1, a)\ncall getarg(2, b)\nprint *, n, a, b\nstop 7\nend"
    )
    done = command("run", "echo.f90", "--", "--help", "x y", stdin="42\n")
    assert (done.stdout.split(), done.returncode) == (["42", "--help", "x", "y"], 7)


def test_old_habits_several_files_and_flags(write, command, folder):
    write(
        "main.F",
        """
        USE SIZES
        INCLUDE 'limits.inc'
        DOUBLE PRECISION W(2)
        |D     PRINT *, 'DEBUG'
        CALL FILL(W)
        CALL FILL(K)
        PRINT *, K, LIMIT, WIDTH, GIVEN, ITWICE(4)
        END
        SUBROUTINE FILL(I)
        I = 5
        END
        """,
    )
    write("sizes.f90", "module sizes\ninteger, parameter :: width = 3\nend")
    write("twice.c", "int itwice_(int *n) { return 2 * *n; }")
    (folder / "sizes.mod").write_text("stale")
    write("inc/limits.inc", "PARAMETER (LIMIT = 10)")
    words = ("run", "main.F", "-I", "inc", "sizes.f90", "twice.c", "-DGIVEN=6")
    assert command(*words).stdout.split() == ["5", "10", "3", "6", "8"]
    write("inc/limits.inc", "PARAMETER (LIMIT = 11)")
    assert command(*words).stdout.split() == ["5", "11", "3", "6", "8"]


def test_an_unchanged_program_is_not_built_again(write, command, folder):
    write("model.f", FIRST_DRAW)
    cache = folder / "cache"
    command("run", "model.f", PYSHIM_CACHE_DIR=str(cache))
    built = {path: path.stat().st_mtime_ns for path in cache.glob("*/program")}
    assert command("run", "model.f", PYSHIM_CACHE_DIR=str(cache)).stdout == FIRST_VALUE
    assert len(built) == 1
    assert built == {path: path.stat().st_mtime_ns for path in cache.glob("*/program")}


@pytest.mark.parametrize("name", ["-model.f", "my 'old' \"model\" $HOME;.F", "@é\\n.f"])
def test_odd_file_names_stay_file_names(name, write, command, scan):
    write(name, FIRST_DRAW)
    assert command("run", name).stdout == FIRST_VALUE
    report = scan(name)
    assert {call["file"] for call in report["calls"]} == {name}
    assert {name, f"./{name}"} & set(shlex.split(report["link_line"]))


@pytest.mark.parametrize("name", ["-a b", "q'u\"o$x;`y`,z", "new\nline\\"])
def test_so_do_those_of_folders_c_files_and_the_cache(name, write, command):
    write("model.F", '|#include "first.h"\nINCLUDE "second.inc"\nPRINT *, FIRST, K, MINE(), ITWICE(2)\nEND')
    write(f"{name}/first.h", "|#define FIRST 1")
    write(f"{name}/second.inc", "PARAMETER (K = 2)")
    write(f"{name}.c", "int mine_(void) { return 3; }")
    twice = write("twice.c", "int itwice_(int *n) { return 2 * *n; }")
    subprocess.run(["cc", "-shared", "-fPIC", twice, "-o", f"./{name}/libtwice.so"], check=True)
    done = command("run", "model.F", f"{name}.c", "-I", name, "-L", name, "-ltwice", PYSHIM_CACHE_DIR=f"{name}/cache")
    assert (done.stdout.split(), done.stderr) == (["1", "2", "3", "4"], "")


def test_a_source_from_windows_runs(write, command):
    path = write("model.f", FIRST_DRAW)
    path.write_bytes(("C     Größe\n" + path.read_text()).replace("\n", "\r\n").encode("utf-16"))
    assert command("run", "model.f").stdout == FIRST_VALUE


def test_the_compilers_message_names_the_users_file_and_line(write, command):
    write("my model.f", "X = 1\nX = = 2\nEND")
    done = command("run", "my model.f")
    assert done.returncode == 2
    assert "my model.f:2:" in done.stderr
    assert "Traceback" not in done.stderr


def test_a_source_with_no_main_program_says_so(write, capsys):
    write("parts.f", "SUBROUTINE S\nEND")
    assert main(["run", "parts.f"]) == 2
    assert "no main program in parts.f" in capsys.readouterr().err


def test_misuse_is_warned_of_and_the_program_still_runs(write, command):
    write("model.F", "|#define UNUSED 1\nX = G05CAF(X)\nPRINT *, 'RAN'\nEND")
    done = command("run", "model.F")
    assert done.stderr.startswith("model.F:2: warning: G05CAF returns DOUBLE PRECISION")
    assert (done.stdout.split(), done.returncode) == (["RAN"], 0)
    assert command("run", "model.F", "--no-scan").stderr == ""


def test_a_hard_failure_ends_the_program(write, command):
    write("model.f", "INTEGER S(17)\nIFAIL = 0\nL = 17\nCALL G05KFF(99, 1, 1, 1, S, L, IFAIL)\nPRINT *, 'ON'\nEND")
    done = command("run", "model.f")
    assert (done.stdout, done.returncode) == ("", 1)
    assert "GENID" in done.stderr


@pytest.mark.parametrize(("options", "bits"), [((), "32"), (("--integer-8",), "64")])
def test_config_gives_the_flags_for_the_users_own_build(options, bits, write, command):
    write("model.f90", WITH_MODULE)
    fflags, libs = (shlex.split(command("config", which, *options).stdout) for which in ("--fflags", "--libs"))
    subprocess.run(["gfortran", *fflags, "model.f90", *libs], check=True)
    assert subprocess.check_output(["./a.out"], text=True, env={}).split() == [WITH_MODULE_VALUE, bits]
    assert command("run", "model.f90", *options).stdout.split() == [WITH_MODULE_VALUE, bits]


def test_config_names_the_shared_library(capsys):
    assert main(["config", "--library"]) == 0
    assert ctypes.CDLL(capsys.readouterr().out.strip()).g05caf_


def test_modules_that_the_compiler_cannot_read_are_rebuilt(write, folder, monkeypatch):
    from pyshim._toolchain.build import Build
    from pyshim._toolchain.program import link_program
    from pyshim._toolchain.request import Request

    foreign = folder / "include"
    foreign.mkdir()
    (foreign / "nag_library.mod").write_text("another compiler's format")
    monkeypatch.setattr(Library, "include_dir", foreign)
    program = link_program(Build(Request.of([write("model.f90", WITH_MODULE)], [], integer_8=False)))
    assert subprocess.check_output([program], text=True).split() == [WITH_MODULE_VALUE, "32"]


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["run"], "no Fortran or C source"),
        (["run", "absent.f"], "absent.f: No such file"),
        (["run", "notes.txt"], "notes.txt: the suffix"),
        (["run", "model.f", "-o", "model"], "-o cannot be used"),
        (["run", "model.f", "-I"], "-I needs a value"),
        (["run", "model.f"], "'no-such-compiler' was not found"),
        (["config"], "--libs"),
        (["scan", "absent"], "absent: No such file"),
        (["routines", "no such thing"], "no routine matches"),
    ],
)
def test_mistakes_get_one_clear_line(words, message, write, capsys, monkeypatch):
    write("model.f", FIRST_DRAW)
    write("notes.txt", "")
    monkeypatch.setenv("FC", "no-such-compiler")
    assert main(words) == 2
    (line,) = capsys.readouterr().err.splitlines()
    assert message in line


def test_the_routine_table(capsys):
    assert main(["routines", "g05?af"]) == 0
    rows = {row.split()[0]: row for row in capsys.readouterr().out.splitlines()}
    assert "G05SAF" in rows["G05CAF"]
    assert "G05KFF" not in rows
    assert main(["routines", "--markdown"]) == 0
    assert "| `g05saf(n, state, x, ifail)`" in capsys.readouterr().out


def test_the_porting_guide_gives_each_streams_basis():
    guide = (Path(__file__).parents[2] / "docs/porting.md").read_text()
    rows = re.findall(r"\| (\w+) \| ((?:G05[A-Z]{2}F )+)\|", guide)
    listed = {name.lower(): basis for basis, names in rows for name in names.split()}
    assert listed == {name: row.stream for name, row in routines().items() if row.stream and re.match("g05..f", name)}


def test_a_closed_pipe_is_no_error_message(folder):
    line = f"{shlex.quote(sys.executable)} -m pyshim routines --markdown | true"
    assert subprocess.run(line, shell=True, capture_output=True).stderr == b""


@pytest.mark.parametrize("directive", ["INCLUDE 'sub.f'", '|#include "sub.f"'])
@pytest.mark.parametrize("names", ["main.f sub.f", "sub.f main.f"])
def test_a_file_that_is_both_named_and_included_is_compiled_once(write, command, names, directive):
    write("main.f", f"CALL DRAW\nEND\n{directive}")
    write("sub.f", "    SUBROUTINE DRAW" + FIRST_DRAW)
    done = command("run", *names.split())
    assert (done.stdout, done.stderr, done.returncode) == (FIRST_VALUE, "", 0)


def test_included_declarations_and_c_are_not_compiled_alone(write, command):
    write("main.f", "INCLUDE 'sizes.f'\nPRINT '(I1)', N + MORE()\nEND")
    write("sizes.f", "PARAMETER (N = 3)")
    write("whole.c", '#include "part.c"')
    write("part.c", "int more_(void) { return 4; }")
    done = command("run", "main.f", "sizes.f", "part.c", "whole.c")
    assert (done.stdout, done.stderr, done.returncode) == ("7\n", "", 0)


@pytest.mark.parametrize(
    ("text", "more"),
    [
        ("X = 1", []),
        ("CALL ABSENT\nEND", []),
        ("CALL ABSENT\nEND", ["-g"]),
        ("END\nSUBROUTINE TWICE\nEND", ["other.f90"]),
        ("END", ["broken.c"]),
        ("INCLUDE 'model.f'\nEND", []),
    ],
)
def test_a_failed_build_blames_only_the_users_files(write, command, folder, cache_dir, text, more):
    write("model.f", text)
    write("other.f90", "subroutine twice\nend")
    write("broken.c", '#include "absent.h"')
    done = command("run", "model.f", *more)
    named = set(re.findall(r"[\w/.-]+\.(?:f|f90|c|o)\b", done.stderr))
    assert done.returncode == 2
    assert named
    assert {folder / name for name in named} <= {folder / name for name in ("model.f", *more)}
    assert str(cache_dir) not in done.stderr


@pytest.mark.parametrize("way", ["flag", "FC", "script"])
@pytest.mark.parametrize("flag", ["-fdefault-integer-8", "-finteger-4-integer-8"])
def test_any_way_to_widen_default_integers_chooses_the_library_for_them(write, command, monkeypatch, way, flag):
    throw = "subroutine throw(k)\ninteger, intent(out) :: k(4)\ncall rnset(123457)\ncall rnund(4, 6, k)\nend\n"
    source = write("dice.f90", f"{throw}integer k(4)\ncall throw(k)\nprint *, k\nend\n")
    script = Path("wide-fortran")
    script.write_text(f'#!/bin/sh\nexec gfortran {flag} "$@"\n')
    script.chmod(0o755)
    monkeypatch.setenv("FC", {"flag": "gfortran", "FC": f"gfortran {flag}", "script": str(script.absolute())}[way])
    flags = [flag] * (way == "flag")
    # IMSL's published example of RNUND.
    assert command("run", str(source), *flags).stdout.split() == ["6", "2", "5", "4"]
    assert pyshim.load(source, flags=flags).throw().tolist() == [6, 2, 5, 4]
