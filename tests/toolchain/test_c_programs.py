"""`pyshim run`, `config`, `scan` and `routines` on C and C++ callers."""

import sys

import pytest
from support.fortran import execute

from pyshim.cli import main

# G05KFF seeds the basic generator with 2 * seed + 1 times its multiplier, and G05SAF returns the complement.
FIRST = 1 - (2 * 1762543 + 1) * 13**26 % 2**59 / 2**59
NAG = """
    #include <math.h>
    #include <nag.h>
    #include <nagg05.h>
    #include <stdio.h>
    int main(void)
    {
        Integer seed[] = {1762543}, state[17], lstate = 17;
        double x;
        nag_rand_init_repeatable(Nag_Basic, 0, seed, 1, state, &lstate, NAGERR_DEFAULT);
        nag_rand_basic(1, state, &x, NAGERR_DEFAULT);
        printf("%.6f %d\\n", exp(log(x)), (int)(8 * sizeof(Integer)));
        return 0;
    }
"""
IMSL_FROM_CPP = """
    #include <imsls.h>
    #include <iostream>
    #include <vector>
    extern "C" void draw_()
    {
        std::vector<double> x(1);
        imsls_d_random_uniform(1, IMSLS_RETURN_USER, x.data(), 0);
        std::cout << imsls_random_seed_get() << std::endl;
    }
"""


@pytest.mark.parametrize(("name", "bits"), [("main.c", 32), ("main.c", 64), ("main.cpp", 32)])
def test_a_c_program_runs_with_no_fortran_compiler(name, bits, folder, command):
    (folder / name).write_text(NAG)
    done = command("run", name, *["--integer-8"] * (bits == 64), FC="no-such-compiler")
    assert (done.stdout, done.stderr, done.returncode) == (f"{FIRST:.6f} {bits}\n", "", 0)


def test_cpp_draws_from_the_stream_that_fortran_seeded(folder, write, command):
    write("main.f", "CALL RNSET(123457)\nCALL DRAW\nEND")
    (folder / "draw.cc").write_text(IMSL_FROM_CPP)
    done = command("run", "main.f", "draw.cc")
    assert (done.stdout, done.stderr) == (f"{123457 * 16807 % (2**31 - 1)}\n", "")


def test_a_c_file_beside_cpp_stays_c(folder, write, command):
    write(
        "main.c",
        "void draw_(void);\nvoid imsls_random_seed_set(int);\n"
        "int main(void) { int new = 1; imsls_random_seed_set(new); draw_(); }",
    )
    (folder / "draw.cc").write_text(IMSL_FROM_CPP)
    assert command("run", "main.c", "draw.cc").stdout == "16807\n"


@pytest.mark.parametrize("bits", [32, 64])
@pytest.mark.parametrize("kind", [[], ["--static"]])
def test_cc_needs_only_the_printed_flags(kind, bits, write, capsys):
    write("main.c", NAG)
    flags = []
    for words in (["--cflags"], ["--libs", *kind]):
        main(["config", *words, *["--integer-8"] * (bits == 64)])
        flags.append(capsys.readouterr().out.split())
    assert execute("cc", "-Wall", *flags[0], "main.c", *flags[1]).stderr == ""
    assert execute("./a.out").stdout == f"{FIRST:.6f} {bits}\n"


@pytest.mark.parametrize(("name", "driver"), [("main.c", "cc"), ("main.cpp", "c++")])
@pytest.mark.parametrize("bits", [32, 64])
def test_the_scan_lists_c_calls_and_its_line_builds_them(name, driver, bits, folder, scan):
    (folder / name).write_text(NAG)
    report = scan(".", *["--integer-8"] * (bits == 64))
    calls = [(call["line"], call["routine"], call["status"]) for call in report["calls"]]
    assert (calls, report["findings"]) == ([(10, "g05kfc", "confirmed"), (11, "g05sac", "confirmed")], [])
    assert report["link_line"].split()[0] == driver
    execute("sh", "-c", f'pyshim() {{ "{sys.executable}" -m pyshim "$@"; }}; {report["link_line"]}')
    assert execute("./a.out").stdout == f"{FIRST:.6f} {bits}\n"


def test_the_report_spells_c_names_as_c_does(write, capsys):
    write("old.c", "#include <g05.h>\n#include <nag.h>\nint main(void) {\ng05ccf_();\ng05cac();\ng05cac(); }")
    assert main(["scan", "old.c"]) == 0
    lines = capsys.readouterr().out.splitlines()
    assert lines[0].startswith("g05cac: covered, with the vendor's stream")
    assert lines[0].endswith("withdrawn, succeeded by g05sac")
    assert lines[1:3] == ["    old.c:5", "    old.c:6"]
    assert lines[3].startswith("G05CCF: covered")


@pytest.mark.parametrize(
    ("pattern", "row"),
    [
        ("nag_rand_basic", ["g05sac", "published", "G05SAF", "nagg05.h"]),
        ("imsls_f_write_matrix", ["imsls_f_write_matrix", "-", "-", "imsls.h"]),
    ],
)
def test_routines_finds_a_c_function(pattern, row, capsys):
    assert main(["routines", pattern]) == 0
    assert capsys.readouterr().out.splitlines()[1].split() == row
