"""Every way to call an IMSL routine: its names, its modules, and the vendor's link headers."""

import gzip
import re

import numpy as np
import pytest
from numpy.testing import assert_allclose
from support.fortran import build, execute, run

from pyshim import _catalogue
from pyshim._paths import INCLUDE_DIR, LIBRARY_DIR

#: From seed 123457, by the definition of option 1.
UNIFORMS = np.array([123457 * 16807**i % (2**31 - 1) / (2**31 - 1) for i in range(1, 9)])
OLD_UMBRELLAS = ["numerical_libraries", "imsl", "imslf90", "msimsl"]


def numbers(folder, module, statements, *flags):
    declared = "real :: x, r(4) = 0, m(2, 2) = 0\ndouble precision :: dx, d(4) = 0\ninteger :: k(4) = 0"
    source = f"use {module}\n{declared}\ncall rnset(123457)\n{statements}\nend"
    return np.array(run(folder, source, "-O2", *flags).stdout.split(), float)


@pytest.mark.parametrize("module", [*OLD_UMBRELLAS, "imsl_libraries", "rnun_int"])
def test_anything_may_stand_for_an_array(tmp_path, module):
    statements = """
        call rnun(1, x); call drnun(1, dx); call rnun(2, r(2)); call drnun(2, d(::2)); call rnun(1, m)
        call assumed(m(1, 2))
        print *, x, dx, r, d, m
        contains
        subroutine assumed(y)
            real y(*)
            call rnun(1, y)
        end subroutine"""
    u = UNIFORMS
    expected = [u[0], u[1], 0, u[2], u[3], 0, u[4], 0, u[5], 0, u[6], 0, u[7], 0]
    assert_allclose(numbers(tmp_path, module, statements), expected, rtol=1e-7)


@pytest.mark.parametrize(
    "call",
    [
        "rnun(r, 3)",
        "rnun(r, nr=3)",
        "rnun(nr=3, r=r)",
        "rnun(3, r=r)",
        "s_rnun(r, 3)",
        "rnun(r(:3))",
    ],
)
def test_the_count_is_optional(tmp_path, call):
    printed = numbers(tmp_path, "rnun_int", f"call {call}\nprint *, r, rnunf()")
    assert_allclose(printed, [*UNIFORMS[:3], 0, UNIFORMS[3]], rtol=1e-7)


def test_a_generic_name_chooses_the_precision_for_the_old_arguments_too(tmp_path):
    printed = numbers(tmp_path, "imsl_libraries", "call rnun(2, d(::2)); call d_rnun(d(2::2))\nprint *, d")
    assert_allclose(printed, UNIFORMS[[0, 2, 1, 3]], rtol=1e-15)
    with pytest.raises(AssertionError, match="no specific subroutine"):
        build(tmp_path, "use rnun_int\ninteger k(2)\ncall rnun(2, k)\nend")


def test_a_count_beyond_the_array_is_refused(tmp_path):
    done = run(tmp_path, "use rnun_int\nreal r(4)\ncall rnun(r, 5)\nend", check=False)
    assert done.returncode == 1
    assert "R has 4 elements. Constraint: the other arguments call for at least 5." in done.stderr


@pytest.mark.parametrize(
    ("module", "offered", "lacking"),
    [
        ("msimslss", "rnset, rnnor, rnund", "drnnor"),
        ("msimslsd", "rnset, drnnor, rnund", "rnnor"),
        ("msimslms", "rnun, umach", "rnnor"),
        ("msimslmd", "drnun, umach", "rnun"),
        ("msimsl", "rnnor, drnnor", "s_rnnor"),
    ],
)
def test_the_parts_of_msimsl(tmp_path, module, offered, lacking):
    build(tmp_path, f"use {module}, only: {offered}\nend")
    with pytest.raises(AssertionError, match="not found in module"):
        build(tmp_path, f"use {module}, only: {lacking}\nend")


def exported(module):
    """The names in the last list of gfortran's module file."""
    text = gzip.decompress((INCLUDE_DIR / f"{module}.mod").read_bytes()).decode()
    names = set(re.findall(r"'(\w+)'", text[text.rindex("\n(") :]))
    return {name for name in names if not name.startswith("_") and not (INCLUDE_DIR / f"{name}.mod").exists()}


@pytest.mark.parametrize("module", [name for name, forms in _catalogue.module_forms().items() if forms != "nag"])
def test_an_umbrella_exports_only_the_vendors_names(module):
    vendors = {name for name, routine in _catalogue.routines_by_any_name().items() if routine.vendor == "imsl"}
    uncatalogued = r"(?i)g05_imsl_\w+|([sd]_)?imsl_faure|[sd]_options|[sd]_rand_gen_\w+|rand"
    uncatalogued += r"|[sd]_lin_sol_(gen|self)_\w+|eye|diag|diagonals|chol|cond"
    names = {name for name in exported(module) if not re.fullmatch(uncatalogued, name)}
    assert "rnset" in names
    assert not names - vendors
    assert not [name for name in names if name.startswith("gg")]


@pytest.mark.parametrize("name", ["main.f", "main.f90"])
def test_the_link_headers_are_comments_in_both_forms(tmp_path, name):
    headers = [path.name for path in INCLUDE_DIR.glob("link_fnl_*.h")]
    assert {"link_fnl_shared.h", "link_fnl_static_hpc.h", "link_fnl_static_imsl.h"} <= set(headers)
    assert all((INCLUDE_DIR / "integer8" / header).exists() for header in headers)
    includes = "".join(f"      INCLUDE '{header}'\n" for header in headers)
    source = f"{includes}      USE RNSET_INT\n      CALL S\n      END\n{includes}      SUBROUTINE S\n      END\n"
    run(tmp_path, source, "-Wall", "-Werror", name=name)


@pytest.mark.parametrize("link", [[f"-Wl,-rpath,{LIBRARY_DIR}", "libg05.so"], ["libg05.a", "-lopenblas", "-fopenmp"]])
def test_a_programs_own_routines_win_and_the_library_does_not_call_them(tmp_path, link):
    (tmp_path / "own.f90").write_text(
        "".join(f"subroutine {name}(i)\nprint *, 'own'\nend\n" for name in ("erset", "umach", "iwkin", "wrrrn"))
    )
    (tmp_path / "main.f90").write_text(
        "use wrirn_int\ninteger k(1)\ncall erset(1); call umach(1); call iwkin(1); call wrrrn(1)\n"
        "call wrirn('', [iercd()])\ncall rnund(1, 0, k)\nend\n"
    )
    link = [str(LIBRARY_DIR / word) if word.startswith("lib") else word for word in link]
    execute("gfortran", f"-I{INCLUDE_DIR}", "main.f90", "own.f90", *link, "-o", "main", cwd=tmp_path)
    done = execute(tmp_path / "main", check=False)
    assert (done.returncode, done.stdout.split()) == (1, ["own"] * 4 + ["0"])
    assert "K = 0" in done.stderr
