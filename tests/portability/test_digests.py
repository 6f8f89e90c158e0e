"""digests.f90 prints the same with either default integer, either kind of library, and any CPU level or threads."""

from pathlib import Path

import pytest
from support import c, fortran

from pyshim._library import Library

SOURCE = Path(__file__).with_name("digests.f90")


@pytest.fixture(scope="module")
def program(tmp_path_factory):
    return fortran.build(tmp_path_factory.mktemp("digests"), SOURCE)


@pytest.fixture(scope="module")
def expected(program):
    lines = fortran.execute(program, env={"G05_ISA": "baseline", "OMP_NUM_THREADS": "1"}).stdout.splitlines()
    assert len({line.split()[-1] for line in lines}) > 500
    return lines


@pytest.mark.parametrize("level", ["v3", "v4"])
def test_cpu_levels_and_threads(level, program, expected):
    assert fortran.execute(program, env={"G05_ISA": level, "OMP_NUM_THREADS": "3"}).stdout.splitlines() == expected


def test_the_static_library_for_64_bit_integers(expected, tmp_path):
    library = Library(integer_8=True)
    fortran.execute("gfortran", *library.compile_flags, SOURCE, *library.static_link_flags, cwd=tmp_path)
    assert fortran.execute(tmp_path / "a.out").stdout.splitlines() == expected


def test_a_true_of_minus_one_is_true(tmp_path):
    """As Intel's compiler passes it. The first draws are the vendors' published ones."""
    printed = c.run(tmp_path, Path(__file__).with_name("spelling.c")).stdout.split()
    assert [round(float(word), 4) for word in printed[:2]] == [0.7951, 0.9662]
    assert printed[-1] == "0"
