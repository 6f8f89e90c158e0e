"""What `pyshim scan` reports. In these sources, a line that must be flagged ends with `! CODE`."""

import ctypes
import json
import re
import subprocess

import pytest

from pyshim._catalogue import routines
from pyshim._library import Library
from pyshim._scan.checks import LEAST_STATE
from pyshim._scan.vendors import _replacements
from pyshim.cli import main

FIXED = {
    "results": """
        SUBROUTINE A
        X = G05CAF(X) ! result-type
        K = G05DYF(1, 6) ! result-type
        CALL G05CAF(X)
        X = G05CBF(1) ! result-type
        END
        SUBROUTINE B
        IMPLICIT REAL*8 (A-H, O-Z)
        REAL G05DDF
        X = G05CAF(X) + G05CAF()
        X = G05DDF(X, X) ! result-type
        K = G05DYF(1, 6) ! result-type
        END
        SUBROUTINE C
        REAL G05CAF*8
        INTEGER G05DYF
        PRINT *, G05CAF(0), G05DYF(1, 6)
        END
    """,
    "arguments": """
        DOUBLE PRECISION G05DDF, G05DBF, D, V(5)
        INTEGER*8 BIG
        INTEGER STATE(17)
        PARAMETER (N = 2 * 3, ONE = 1.0D0)
        D = G05DDF(0, 1.0D0) ! argument-type
        D = G05DDF(0D0, -1.5) ! argument-type
        D = G05DDF(D * 2, DBLE(N) + 1.0) + G05DBF(SQRT(V(1)))
        D = G05DBF(ONE) ! argument-type
        D = G05DBF(X / N) ! argument-type
        D = G05DBF(OTHER(D)) ! missing-routine
        D = G05DDF(D) ! argument-count
        CALL G05CBF ! argument-count
        CALL G05CBF(1.0) ! argument-type
        CALL G05CBF(BIG)
        CALL G05CCF
        CALL G05SAF(5, STATE, V, 0) ! constant-argument
        CALL G05SAF(N, STATE, V, IFAIL) ! array-size
        CALL G05SAF(N - 1, STATE, V, IFAIL)
        CALL G05SAF(1, STATE, D, IFAIL)
        END
    """,
    "states": """
        SUBROUTINE A(GIVEN, L)
        PARAMETER (LS = 17, MT = 3)
        INTEGER S(LS), BIG(0:632), TINY(4), GIVEN(1), Q(1), GENID
        DOUBLE PRECISION X
        GENID = 6
        CALL G05KFF(1, 1, K, 1, S, LS, IFAIL)
        CALL G05KFF(MT, 1, K, 1, S, LS, IFAIL) ! state-size
        CALL G05KFF(MT, 1, K, 1, S, 633, IFAIL) ! state-size
        CALL G05KFF(MT, 1, K, 1, BIG, 633, IFAIL)
        CALL G05KGF(GENID, 1, S, L, IFAIL) ! state-size
        CALL G05KGF(5, 0, S, L, IFAIL) ! state-size
        CALL G05KFF(MT, 1, K, 1, GIVEN, L, IFAIL)
        LQ = 0
        CALL G05KFF(MT, 1, K, 1, Q, LQ, IFAIL)
        CALL G05SAF(1, TINY, X, IFAIL) ! state-size
        END
        SUBROUTINE B
        INTEGER S(17)
        IGEN = 3
        READ *, IGEN
        CALL G05KGF(IGEN, 1, S, L, IFAIL)
        END
    """,
    "extensions": """
        SUBROUTINE A
        REAL_T G05CAF(((  ! line-scan
        X = G05CAF(X)
        END
        SUBROUTINE B
        INCLUDE 'absent.inc' ! missing-include
        X = G05CAF(X)
        CALL G05CBF(1, 2) ! argument-count
        CALL G05CBF(1 ?? 2) ! line-scan
        END
        SUBROUTINE C(*)
        COMMON // W
        CHARACTER*8, NAME
        TYPE *, G05CAF(X) ! result-type
        END
    """,
}
FREE = {
    "modules": """
        module kinds
            integer, parameter :: sp = kind(1.0), dp = selected_real_kind(p=15)
            real(dp), external :: g05caf
            real(sp), private :: y
        end module
        module model
            use kinds
            type point
                real :: g05caf
            end type
            interface
                real function g05dbf(a)
                    double precision a
                end function
            end interface
        contains
            subroutine a(p)
                type(point) :: p
                real(kind=dp) :: x
                x = g05caf(x) + p%g05caf; call g05cbf(1_sp)
                x = g05dbf(1.0_dp) ! result-type
                block
                    real(sp) :: x
                    call g05saf(1, istate, x, ifail) ! argument-type
                end block
                call g05saf(1, istate, x, ifail)
            end subroutine
        end module
        subroutine b
            use nag_library, only: nag_wp, normal => g05ddf, nagf_rand_dist_uniform01
            real(nag_wp) :: x(2)
            x = normal(0.0_nag_wp, 1.0) ! argument-type
            call nagf_rand_dist_uniform01(2, istate, ifail=i, x=x)
            call nagf_rand_dist_uniform01(3, istate, ifail=i, x=x) ! array-size
        end
        subroutine c
            use nag_library
            print *, g05caf(0d0)
            values: do while (g05dbf(1) > 0) ! argument-type
            end do values
        end
        subroutine d
            use unseen ! missing-module
            use nag_sym_lin_sys ! missing-module
            print *, g05caf(x), g05dbf(x)
            call f07arf(n) ! missing-routine
        end
    """,
}


@pytest.mark.parametrize("name", [*FIXED, *FREE])
def test_exactly_the_marked_lines_are_flagged(name, write, scan):
    path = write(f"{name}.f", FIXED[name]) if name in FIXED else write(f"{name}.f90", FREE[name])
    lines = enumerate(path.read_text().splitlines(), 1)
    marked = [(number, found[1]) for number, line in lines if (found := re.search(r"! ([a-z-]+)$", line))]
    assert [(finding["line"], finding["code"]) for finding in scan(path)["findings"]] == marked


def test_the_text_report(write, capsys):
    write("src/a.f", "REAL G05DDF\nX = G05DDF(0, 1.0D0)\nCALL F07ARF(N)\nCALL DNEQNF(N)\nEND")
    assert main(["scan", "src"]) == 1
    text = capsys.readouterr().out
    assert re.search(r"^G05DDF: covered.*succeeded by G05SKF\n    src/a.f:2$", text, re.M)
    assert "F07ARF: from another chapter (F07), not covered; use LAPACK" in text
    assert "DNEQNF: not covered; use MINPACK HYBRD1" in text
    assert "src/a.f:2: error: argument A of G05DDF must be DOUBLE PRECISION, but 0 is INTEGER; write 0.0D0" in text
    assert "but is declared REAL on line 1" in text
    assert text.endswith("gfortran -std=legacy src/a.f $(pyshim config --libs) -llapack -lblas\n")


def test_the_link_line_builds_the_program(write, scan, command):
    write("a main.f90", "use z\nuse nag_library\ncall g05cbf(n)\nprint *, n\nend")
    write("z.f90", "module z\ninteger :: n = 5\nend")
    line = scan(".", "--integer-8")["link_line"]
    line = re.sub(r"\$\(pyshim (.*?)\)", lambda found: command(*found[1].split()).stdout.strip(), line)
    assert subprocess.check_output(f"{line} && ./a.out", shell=True).split() == [b"5"]


def test_every_routine_is_found_with_its_stream(write, scan):
    write("all.f90", "".join(f"external {name}\ncall {name}\nend\n" for name in routines()))
    found = {call["routine"]: (call["status"], call["stream"]) for call in scan("all.f90")["calls"]}
    assert found.keys() == routines().keys()
    assert found["g05saf"] == ("confirmed", "published")
    assert all(status == {"published": "confirmed", None: "covered"}.get(of, of) for status, of in found.values())


@pytest.mark.parametrize("stream", ["published", "remembered", "unconfirmed"])
def test_the_report_points_to_the_witness_unless_the_stream_is_published(stream, write, capsys):
    name = next(name for name, routine in routines().items() if routine.stream == stream)
    write("a.f", f"CALL {name}\nEND")
    main(["scan", "a.f"])
    assert ("pyshim witness" in capsys.readouterr().out) == (stream != "published")


def test_fortran_77_lists_are_checked_under_the_generic_modules(write, scan):
    calls = ["rnun(r)", "rnun(r, 2)", "rnun(3, d)", "rnun(4, d)", "drnun(3.0, d)", "rnset(1.0)"]
    write("a.f90", "use imsl_libraries; real r(3); real*8 d(3)\n" + "".join(f"call {c}\n" for c in calls) + "end")
    found = [(finding["line"], finding["code"]) for finding in scan("a.f90")["findings"]]
    assert found == [(5, "array-size"), (6, "argument-type"), (7, "argument-type")]


def test_a_replacement_is_named_only_for_what_is_missing():
    assert not [name for name in routines() if name in (*_replacements()["nag"], *_replacements()["imsl"])]


def test_names_that_only_look_like_a_vendors_are_not_calls(write, scan):
    write(
        "a.f",
        """
        SUBROUTINE A(G05DAF)
        DIMENSION E04UCF(3)
        CHARACTER*4 F01AAF
        EXTERNAL G05DBF
        S14AAF(X) = X
        Y = G05DAF(1) + E04UCF(2) + S14AAF(Y) + XG05CAF(1) + G05CAF
        F01AAF(1:2) = 'AB'
        CALL QUAD(G05DBF)
        CALL G05CBF(1, 2)
        END
        SUBROUTINE G05CBF(I, J)
        ENTRY QUAD(F)
        END
        FUNCTION XG05CAF(I)
        END
        """,
    )
    report = scan("a.f")
    assert [(call["routine"], call["status"] == "own") for call in report["calls"]] == [
        ("g05dbf", False),
        ("g05cbf", True),
    ]
    assert report["findings"] == []


def test_default_kinds_are_options(write, scan):
    write("a.f", "INTEGER*4 K\nX = G05DDF(0.0, 1.0)\nCALL G05CBF(K)\nEND")
    assert scan("a.f")["will_break"]
    assert not scan("a.f", "--real-8")["will_break"]
    assert [finding["line"] for finding in scan("a.f", "--real-8", "--integer-8")["findings"]] == [3]


def test_a_file_that_cannot_be_read_fails_the_scan(write, scan, folder):
    write("a.f", "END")
    (folder / "b.f").symlink_to("gone.f")
    assert [(finding["file"], finding["code"]) for finding in scan(".")["findings"]] == [("b.f", "unreadable")]


@pytest.mark.parametrize("genid", [1, 2, 3, 4, 6])
def test_the_least_state_sizes_are_the_librarys(genid):
    def ifail_for(lstate):
        one, ifail, state = ctypes.c_int(1), ctypes.c_int(1), (ctypes.c_int * lstate)()
        arguments = (ctypes.c_int(genid), one, one, one, state, ctypes.c_int(lstate), ifail)
        ctypes.CDLL(Library().path).g05kff_(*map(ctypes.byref, arguments))
        return ifail.value

    assert (ifail_for(LEAST_STATE[genid] - 1), ifail_for(LEAST_STATE[genid])) == (6, 0)


@pytest.mark.parametrize(("declared", "called"), [("", []), ("external erf", ["erf"]), ("use erf_int", ["erf"])])
def test_an_intrinsic_is_not_taken_for_imsls_routine(tmp_path, capsys, declared, called):
    (tmp_path / "a.f90").write_text(f"{declared}\nprint *, erf(0.5), gamma(0.5d0), derfc(1d0)\nend\n")
    assert main(["scan", "--json", str(tmp_path)]) == 0
    assert [call["routine"] for call in json.loads(capsys.readouterr().out)["calls"]] == called
