"""Sources as people keep them, and sources as nobody does."""

from pathlib import Path

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from pyshim._scan.analysis import analyse
from pyshim._scan.linkage import FortranFile, link
from pyshim._source.dialect import Dialect
from pyshim._source.files import decode
from pyshim._source.scopes import Project
from pyshim._source.statements import read_source
from pyshim._source.units import add_source
from pyshim._toolchain.stubs import Stubs

CARDS = """\
C     CALL G05CCF, für später
      DOUBLE PRECISION G05DDF,
*     X = G05DAF(1, 2)
     1  X
      PRINT *, 'DON''T CALL G05CCF ! ;
     &  OR G05DBF(1)', "G05DAF(" ! G05DYF(1)
      CALL LABEL(12HG05DAF(1) ', G05DDF(X, X))
   10 IF (X .GT. 0) CALLG05 CBF (1)
      X = 1 +
     $    G05
     $DDF(0, X)
      END
      SUBROUTINE LABEL(I, X)
      END
"""
CARDS_CALLS = [(7, "g05ddf"), (8, "g05cbf"), (10, "g05ddf")]


def places(report):
    calls = [(call["line"], call["routine"]) for call in report["calls"]]
    return calls, [(finding["line"], finding["code"]) for finding in report["findings"]]


def numbered(text):
    return "".join(f"{line:72}G05CAF{number:02}\n" for number, line in enumerate(text.splitlines()))


@pytest.mark.parametrize(
    "save",
    [
        str.encode,
        lambda text: text.lower().encode(),
        lambda text: numbered(text).encode("latin-1"),
        lambda text: text.replace("\n      ", "\n\t").replace("\n     1", "\n\t1").encode(),
        lambda text: text.replace("\n", "\r\n").encode("cp437") + b"\x1a",
        lambda text: text.replace("\n", "\r").encode("mac-roman"),
        lambda text: text.rstrip().encode("utf-8-sig"),
        lambda text: text.encode("utf-16"),
        lambda text: text.encode("utf-16-be"),
    ],
)
@pytest.mark.parametrize("name", ["a.f", "A.FOR", "a.f90"])
def test_fixed_form_however_it_is_saved(save, name, folder, scan):
    (folder / name).write_bytes(save(CARDS))
    calls, findings = places(scan("."))
    assert (calls, [found for found in findings if found[1] != "encoding"]) == (CARDS_CALLS, [(10, "argument-type")])


@pytest.mark.parametrize("data", [b"      X = 1\r      END\r", b"      END\r\n\x1a"])
def test_bytes_that_the_compiler_refuses_are_an_error(data, folder, scan):
    (folder / "a.f").write_bytes(data)
    assert [finding["code"] for finding in scan(".")["findings"]] == ["encoding"]


@pytest.mark.parametrize(
    ("condition", "holds"),
    [
        ("A", True),
        ("B || !A", False),
        ("defined A && !defined(B)", True),
        ("(A + 1) * 2 == 0x8 /* why */", True),
        ("TWICE(A) > 6", False),
        ("__GFORTRAN__", True),
    ],
)
def test_conditions(condition, holds, write, scan):
    write("a.F", f"|#define TWICE(X) (2 * X)\n|#if {condition}\nCALL G05CCF\n|#elif 1\nCALL G05CBF(1)\n|#endif\nEND")
    assert [call["routine"] for call in scan(".", "-DA=3")["calls"]] == ["g05ccf" if holds else "g05cbf"]


@pytest.mark.parametrize("name", ["a.f90", "a.f"])
def test_free_form(name, folder, scan):
    (folder / name).write_text(
        "program p\n"
        "real(8) :: g05ddf, & ! call g05ccf\n"
        "  ! a comment between\n"
        "  x\n"
        "print *, 'call g05ccf &\n"
        "  &g05dbf(1) !'; 10 call g05cbf(1)\n"
        "outer: do while (g05&\n"
        "  &ddf(x, 1.) > 0)\n"
        "end do outer\n"
        "end\n"
    )
    assert places(scan(".")) == ([(6, "g05cbf"), (7, "g05ddf")], [(7, "argument-type")])


def test_preprocessor_lines_and_includes(write, scan):
    write("inc/types.h", "|#define REAL_T double precision\n|#define UNIFORM g05caf")
    write("decl.f", "REAL_T G05CAF\nREAL G05DBF")
    write(
        "a.F",
        """
        |#include "types.h"
        INCLUDE 'decl.f'
        |#ifdef WIDE
        DOUBLE PRECISION G05DAF
        |#else
        REAL G05DAF
        |#endif
        |#if 0
        CALL G05CCF(1)
        |#endif
        X = UNIFORM(X) + G05DAF(0D0, 1D0)
        X = G05DBF(1D0)
        END
        """,
    )
    report = scan(".", "-I", "inc", "-DWIDE")
    assert places(report) == (
        [(11, "g05caf"), (11, "g05daf"), (12, "g05dbf")],
        [(6, "inactive-branch"), (12, "result-type")],
    )
    assert "line 2 of decl.f" in report["findings"][1]["message"]


def test_long_lines_are_noticed(write, scan, command):
    write("a.f", f"CALL G05CBF({' ' * 70}1)\nEND")
    report = scan("a.f")
    assert places(report) == ([(1, "g05cbf")], [(1, "long-lines")])
    assert "-ffixed-line-length-none" in report["link_line"]
    assert command("run", "a.f").returncode == 0


@pytest.mark.parametrize(
    "text",
    [
        "include 'a.f90'\ninclude 'a.f90'\ncall g05cbf(1)",
        "parameter (n = m + m, m = n * n, k = 9**9**9)\ninteger(kind(j)) j\ncall g05saf(n, j, k, m)",
        "module a\nuse b\nend\nmodule b\nuse a\nend\nuse a\ncall g05cbf(n)",
        "call g05cbf(" + "(" * 999 + "1" + ")" * 999 + ")",
        "call g05cbf(" + "1+" * 3000 + "9" * 5000 + ")",
        "block\n" * 3000 + "call g05cbf(n)",
        "subroutine s(" + "a" * 3000 + "-)\ncall g05cbf(n)",
    ],
    ids=["includes", "constants", "modules", "brackets", "terms", "blocks", "header"],
)
def test_circles_and_depths_end(text, folder, scan):
    (folder / "a.f90").write_text(text)
    assert len(scan("a.f90")["calls"]) == 1


def analysed(data, suffix):
    project = Project(Dialect())
    source = read_source(Path("fuzz" + suffix), project.dialect, decode(data))
    scopes = add_source(project, source)
    Stubs(project)
    link([FortranFile(source, scopes)], [], lambda *_: None, integer_8=False)
    return analyse(project)


SEEDED = settings(
    max_examples=200, derandomize=True, database=None, deadline=None, suppress_health_check=list(HealthCheck)
)
SAMPLES = [CARDS.encode(), *(path.read_bytes() for path in sorted(Path(__file__).parent.glob("*_model.f*")))]
TOKENS = [
    *"()&'\"!;,=*%:#\t\n\r\0",
    "::",
    "=>",
    "\n     1",
    "\n#define N ",
    "9h",
    "end\n",
    "contains\n",
    "g05kff(",
    "é",
]


@SEEDED
@given(
    st.sampled_from(SAMPLES),
    st.lists(
        st.tuples(st.floats(0, 1), st.integers(0, 9), st.sampled_from(TOKENS).map(str.encode) | st.binary()),
        max_size=30,
    ),
    st.sampled_from([".f", ".f90"]),
)
def test_damaged_sources_give_a_report(data, edits, suffix):
    for where, length, inserted in edits:
        start = int(where * len(data))
        data = data[:start] + inserted + data[start + length :]
    analysis = analysed(data, suffix)
    assert all(1 <= item.line <= decode(data).count("\n") + 1 for item in analysis.calls + analysis.findings)


@SEEDED
@given(st.lists(st.sampled_from(["", " ", "\n     +", "\nC G05CCF\n     9", " ! '\n\n\t1"]), min_size=40, max_size=40))
def test_blanks_and_continuations_anywhere_change_nothing(gaps):
    statement = "".join(gap + letter for gap, letter in zip(["", *gaps], "IF(K.EQ.1)X=G05DDF(1.0D0,2)", strict=False))
    analysis = analysed(f"      REAL*8 G05DDF\n      {statement}\n      END\n".encode(), ".f")
    assert [call.routine for call in analysis.calls] == ["g05ddf"]
    assert [finding.code for finding in analysis.findings] == ["argument-type"]
