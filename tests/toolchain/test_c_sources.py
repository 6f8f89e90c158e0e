"""The scan's reading of C and C++."""

from pathlib import Path

import pytest

from pyshim._scan.c_sources import is_c, read_c


@pytest.mark.parametrize("name", ["a.c", "a.cc"])
def test_the_vendors_c_libraries_are_reported(folder, name):
    (folder / name).write_text(
        "#include <nag.h>\n#include <nagg05.h>\n#include <imsls.h>\nInteger seed[] = {7}, state[17], n = 17;\n"
        "void NAG_CALL draw_(void) {\ndouble u = g05cac();\n"
        "nag_rand_init_repeatable(Nag_Basic, 0, seed, 1, state, &n, NAGERR_DEFAULT);\nimsls_random_seed_set(1); }\n"
    )
    source = read_c(folder / name, [])
    assert source.used == {"g05cac": 6, "nag_rand_init_repeatable": 7, "imsls_random_seed_set": 8}
    found = [(finding.line, finding.severity, finding.message.split()[0]) for finding in source.findings]
    assert found == [(1, "error", "nag.h"), (2, "error", "nagg05.h"), (3, "error", "imsls.h")]


def test_headers_and_macros_come_from_the_command_line(folder):
    (folder / "include").mkdir()
    (folder / "include/loop.h").write_text('#include "loop.h"\n#ifdef FAST\n#define draw quick\n#endif\n')
    (folder / "a.c").write_text("#include <loop.h>\nint main() { draw(); }\n")
    assert "loop.h" in read_c(folder / "a.c", []).findings[0].message
    source = read_c(folder / "a.c", [folder / "include"], ["FAST"])
    assert (source.used, source.findings) == ({"quick": 2}, [])


def test_a_header_is_no_source():
    assert [is_c(Path(name)) for name in ("a.c", "a.C", "a.cxx", "a.h", "a.hpp", "a.f")] == [True] * 3 + [False] * 3
