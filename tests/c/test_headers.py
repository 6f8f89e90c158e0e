"""Every public header compiles without a warning, alone, twice and with the others, in each dialect and width."""

import pytest
from support import c
from support.fortran import execute

from pyshim._paths import INCLUDE_DIR

# The link_ files are for Fortran's INCLUDE.
HEADERS = sorted(path.name for path in INCLUDE_DIR.glob("*.h") if not path.name.startswith("link_"))
DIALECTS = [
    *((compiler, "c", standard) for compiler in ("gcc", "clang") for standard in ("c89", "c17")),
    *((compiler, "c++", "c++17") for compiler in ("g++", "clang++")),
]
MACROS = """
#include <nag.h>
#include <stdio.h>
static void NAG_CALL handle(const char *text, int code, const char *name) { printf("%s %d %s", text, code, name); }
int main(void) {
    NagError fail;
    Integer n = 3, *state = NAG_ALLOC(n, Integer);
    double *x = NAG_ALLOC(n + 1, double);
    Nag_BaseRNG genid = (Nag_BaseRNG)nag_enum_name_to_value("Nag_Basic");
    if (n) INIT_FAIL(fail); else SET_FAIL(fail);
    fail.print = Nag_TRUE;
    fail.handler = handle;
    nag_rand_init_nonrepeat(genid, 1, state, &n, &fail);
    nag_rand_basic(n, state, x, NAGERR_DEFAULT);
    printf("%5" NAG_IFMT " %s %s", n, nag_enum_value_to_name(genid), fail.message);
    if (n) NAG_FREE(x); else NAG_FREE(state);
    return fail.code != NE_NOERROR;
}
"""


def test_the_headers_that_programs_name_are_installed():
    assert {"g05.h", "imsl.h", "imsls.h", "nag.h", "nagg05.h", "nag_stdlib.h", "nagx04.h"} <= set(HEADERS)


@pytest.mark.parametrize("wide", [False, True], ids=["32", "64"])
@pytest.mark.parametrize(("compiler", "language", "standard"), DIALECTS)
def test_no_header_gives_a_warning(tmp_path, compiler, language, standard, wide):
    groups = [HEADERS, HEADERS[::-1], *([header] * 2 for header in HEADERS)]
    sources = [MACROS, *("".join(f"#include <{header}>\n" for header in group) for group in groups)]
    for number, source in enumerate(sources):
        (tmp_path / f"{number}.c").write_text(f"{source}extern int not_empty;\n")
    flags = ["-fsyntax-only", "-x", language, f"-std={standard}", *c.WARNINGS, c.include_flag(wide)]
    assert execute(compiler, *flags, *tmp_path.glob("*.c")).stderr == ""
