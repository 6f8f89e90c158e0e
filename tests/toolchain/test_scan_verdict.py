"""The verdict of `pyshim scan` against the compiler and linker: status 0 if and only if the printed line builds."""

import random
import re
import shlex
import subprocess

import pytest

from pyshim._library import Library
from pyshim._scan.supplied import intrinsics

# A habit is the lines of a subroutine, after its header, and then any other units. With no END, one is added.
WORKING = {
    "dummy argument": "double precision x01aaf, x02ajf; p = x01aaf() + x02ajf(p) + rnunf(0)",
    "intrinsics": "x = rand() + gamma(2.0) + besj0(1.0) + second(); call srand(1_4); call system_clock(i)",
    "statement function": "data k /1/; sq@(y) = y * y; x = sq@(2.0)",
    "arrays": "character*8 s; common /c@/ a(3); target t(2); x = a(1) + t(1); if (s(1:k) == 'a(') print *, a(2)",
    "entry": "call second@; end; subroutine first@; entry second@",
    "block data": "external init@; end; block data init@; common /b@/ x; data x /1.0/",
    "dummy procedure": "external g05ccf; call take@(g05ccf); end; subroutine take@(f); call f(1)",
    "unreferenced external": "external absent@",
    "type-bound": """use shapes@; type(box) b; b = box(1); call b%grow(); k = b%n .plus. 1; end
        module shapes@; private; public operator(.plus.)
        type, public :: box; integer n; contains; procedure :: grow; end type
        interface operator(.plus.); module procedure plus; end interface
        contains; subroutine grow(b); class(box) b; end subroutine
        integer function plus(i, j); intent(in) i, j; plus = i + j; end function""",
    "associate": "real a(3); associate (b => a); x = b(1); end associate",
    "plain lapack": "double precision a(1), w(9); call dgetrf(1, 1, a, 1, ip, info); call dlasrt('I', 1, w, info)",
    "generic imsl": "use imsl_libraries; real r(3); real*8 d(3); call rnun(r); call rnun(3, d); call d_rnun(d)",
    "operators": "use linear_operators; real a(2, 2); a = a .x. a",
    "long name": "use nag_library, only: pi => nagf_math_pi; print *, pi(0d0)",
    "compiler's modules": """use iso_c_binding; use omp_lib; use ieee_arithmetic; type(c_ptr) p
        print *, c_associated(p), omp_get_wtime(), ieee_is_nan(x)""",
    "c library": """interface; function pid() bind(c, name='getpid'); integer(4) pid; end function; end interface
        procedure(pid), bind(c, name='getppid') :: parent; k = pid() + parent()""",
    "submodule": """use parent@; intrinsic sqrt; call separate(sqrt); end
        module parent@; real, private :: hidden(2); interface; module subroutine separate(f); external f
        end subroutine; end interface; end
        submodule (parent@) child@; contains; module procedure separate; x = f(hidden(1)); end procedure""",
    "cray pointer": "pointer (p, a(3)); x = a(1)",
    "long line": f"call g05cbf({' + '.join('1' * 50)})",
    "long string": f"print *, '{'long ' * 30}'",
    "header": "include 'link_fnl_static.h'; call rnset(1)",
    "active branch": "call kept@; end\n#if !defined(A) && 2 > 1\nsubroutine kept@\n#else\nsubroutine lost@\n#endif",
}
# Each with what the report must say.
BROKEN = {
    "unknown subroutine": ("call ivpag(1)", "IVPAG.*IMSL's.*ODEPACK"),
    "unknown function": ("if (k > 0) print *, 1 + helper(2.0)", "HELPER is neither"),
    "old imsl": ("call ggzzz(d, 3, r)", "GGZZZ.*IMSL's"),
    "left out": ("call e04jcf(n)", "E04JCF.*BOBYQA"),
    "only passed": ("external e04udm; call keep@(e04udm); end; subroutine keep@(f); external f", "E04UDM.*SLSQP"),
    "only imported": ("use nag_library, only: e04wdp", "NAG_LIBRARY has no E04WDP"),
    "wrong module": ("use rnun_int, only: rnnor", "RNUN_INT has no RNNOR"),
    "specific name": ("use imsl_libraries; real r(3); call s_rnxyz(r)", "S_RNXYZ.*IMSL's"),
    "specific without module": ("real r(3); call s_rnun(r)", "add USE RNUN_INT"),
    "generic without module": ("use nag_library; real r(3); call rand_gen(r)", "add USE RAND_GEN_INT"),
    "long name without module": ("call nagf_file_set_unit_error(0, n)", "add USE NAG_LIBRARY"),
    "operator": ("use operation_x; real a(2, 2); a = .t. a", r"operator \.T\."),
    "imported operator": ("use linear_operators, only: operator(.zz.)", r"has no OPERATOR\(\.ZZ\.\)"),
    "module": ("use lin_eig_gen_int", "LIN_EIG_GEN_INT.*IMSL's"),
    "include": ("include 'absent.inc'", "absent.inc"),
    "intrinsic of the other kind": ("call scale(x, 2)", "SCALE is neither"),
    "external intrinsic": ("external ran; x = ran(1)", "RAN is neither"),
    "interface body": ("interface g; subroutine body(i); end subroutine; end interface; call g(1)", "BODY is neither"),
    "dummy under a module": ("use nag_library; print *, x02ajf(1d0)", "X02AJF"),
    "no form fits": ("use rnset_int; call rnset(1, 2)", "RNSET.*takes 1"),
    "no fortran 90 form fits": ("use rnmvgc_int; call rnmvgc(1)", "no Fortran 90 form of RNMVGC"),
    "declared again": ("use nag_library; external g05cbf", "G05CBF is declared here"),
    "named as a keyword": ("write (*, *) open(3)", "OPEN is neither"),
    "typographic minus": ("x = \N{MINUS SIGN}1", "not ASCII"),
    "duplicate": ("end; subroutine twice@; end; subroutine twice@", "TWICE.* is also defined"),
    "inactive branch": ("call d03pcf; end\n#ifdef OWN\nsubroutine d03pcf\n#else\nsubroutine o@\n#endif", "#ifdef OWN"),
}


def save_habit(folder, number, habit, suffix):
    """Save a habit as the subroutine habitN, each unit in a file of its own unless a condition spans them."""
    text = f"subroutine habit@; {habit}\nend".replace("@", str(number))
    indent = "" if "90" in suffix else " " * 6
    lines = [line.strip() for line in re.split(r"[;\n]", text)]
    text = "".join(f"{indent * (line[0] != '#')}{line}\n" for line in lines)
    for part, unit in enumerate([text] if "#" in text else re.findall(r".*?^ *end\n", text, re.M | re.S)):
        (folder / f"h{number}_{part}{suffix}").write_text(unit)


def builds(report):
    """Run the printed line. `pyshim config` is answered here, as starting Python would take most of the time."""

    def config(found):
        library = Library("--integer-8" in found[0])
        return shlex.join(library.link_flags if "--libs" in found[0] else library.compile_flags)

    line = re.sub(r"\$\(pyshim config.*?\)", config, report["link_line"])
    done = subprocess.run(line, shell=True, capture_output=True, text=True)
    assert (done.returncode == 0) != report["will_break"], (report["findings"], line, done.stderr)
    return done.returncode == 0


def messages(report):
    return "\n".join(finding["message"] for finding in report["findings"])


@pytest.mark.parametrize(("suffix", "options"), [(".f", []), (".f90", ["--integer-8"])])
def test_all_that_works_passes(suffix, options, folder, write, scan):
    for number, habit in enumerate(WORKING.values()):
        save_habit(folder, number, habit, suffix)
    write("main.f", "END")
    assert builds(scan(".", *options))


@pytest.mark.parametrize("name", BROKEN)
def test_what_does_not_build_is_named(name, folder, write, scan):
    habit, cause = BROKEN[name]
    save_habit(folder, 0, habit, ".f90")
    write("main.f", "CALL HABIT0\nEND")
    report = scan(".")
    assert not builds(report)
    assert re.search(cause, messages(report))


@pytest.mark.parametrize("seed", range(16))
def test_generated_programs(seed, folder, write, scan):
    """Habits in any form and folder, and in half of the programs a fault: a bad habit, or a file lost or doubled."""
    chance = random.Random(seed)
    habits = chance.sample(list(WORKING.values()), 3)
    if seed % 4 == 1:
        habits.append(chance.choice(list(BROKEN.values()))[0])
    for number, habit in enumerate(habits):
        (place := folder / chance.choice(["a", "b c"])).mkdir(exist_ok=True)
        save_habit(place, number, habit, chance.choice([".f", ".F", ".f77", ".For", ".f90", ".F90"]))
    write("main.f", "".join(f"CALL HABIT{number}\n" for number in range(len(habits))) + "END")
    victim = chance.choice(sorted(folder.glob("*/h*")))
    if seed % 8 == 3:
        victim.unlink()
    elif seed % 8 == 7:
        victim.with_stem("copy").write_text(victim.read_text())
    assert builds(scan(".")) == (seed % 2 == 0)


def test_a_macro_chooses_the_branch(write, scan):
    write("main.F", "PRINT *, G05CAF(0D0)\nEND\n|#if OWN > 1\nFUNCTION G05CAF(X)\nREAL*8 X\nG05CAF = X\nEND\n|#endif")
    assert [finding["code"] for finding in scan(".")["findings"]][:2] == ["result-type", "inactive-branch"]
    report = scan(".", "-DOWN=2")
    assert builds(report)
    assert [call["status"] for call in report["calls"]] == ["own"]


def test_files_that_need_different_flags_and_includes_from_afar(folder, write, scan):
    write("cards.f", f"{'SUBROUTINE CARDS':66}CARD0010\nINCLUDE 'sizes.inc'\n|D     PRINT *, N\nEND")
    write("wide.f", f"CALL G05CBF({' ' * 70}1)\nCALL CARDS\nCALL FREE1\nCALL SUB\nEND\nINCLUDE 'sub.f'")
    write("sub.f", "SUBROUTINE SUB\nEND")
    write("inc/sizes.inc", "PARAMETER (N = 1)")
    (folder / "free.f").write_text("subroutine free1\nprint *, &\n  7\nend\n")
    assert builds(scan("."))
    assert subprocess.check_output("./a.out").split() == [b"7"]


def test_each_main_program_is_built(write, scan):
    for name, number in (("one", 1), ("two", 2)):
        write(f"{name}.f", f"CALL SHARED\nEND\nSUBROUTINE OWN\nPRINT *, {number}\nEND")
    write("shared.f", "SUBROUTINE SHARED\nCALL OWN\nEND")
    assert builds(scan("."))
    assert [int(subprocess.check_output(f"./{name}.out")) for name in ("one", "two")] == [1, 2]
    write("three.f", "CALL SHARED\nEND")
    assert not builds(scan("."))


def test_with_no_main_program_a_library_is_built(folder, write, scan):
    write("a.f", "SUBROUTINE A\nCOMMON X\nCALL G05CBF(1)\nEND")
    assert builds(scan("."))
    assert (folder / "libprogram.so").exists()


def test_a_unit_needs_its_end(write, scan):
    write("a.f", "X = 1")
    assert not builds(scan("."))


def test_the_listed_intrinsics_are_the_compilers(write):
    # gfortran 16 crashes on that name in an INTRINSIC statement.
    names = (intrinsics("call") | intrinsics("function")) - {"get_team"}
    write("a.f90", "".join(f"intrinsic {name}\n" for name in names) + "end")
    subprocess.run(["gfortran", "-fsyntax-only", "a.f90"], check=True)


@pytest.mark.parametrize(
    ("name", "text", "cause"),
    [
        ("draw.c", "void back_(void);\nvoid draw_(void) { back_(); }", None),
        ("draw.c", "#include <g05.h>\nvoid draw_(void) { g05ccf_(); }", None),
        ("draw.cpp", '#include <string>\nextern "C" void draw_() { std::string text(99, 0); }', None),
        ("draw.c", "void draw(void) {}", "DRAW is neither"),
        ("draw.c", "#include <nag.h>\ndouble u;\nvoid draw_(void) { u = g05cac(); }", None),
        ("draw.c", "#include <nag.h>\nvoid draw_(void) { e04ucc(); }", "e04ucc.*NAG's"),
        ("draw.c", "#include <imsls.h>\nvoid draw_(void) { imsls_random_seed_set(1); }", None),
        ("draw.c", "void draw_(void) { imsls_f_regression(1); }", "imsls_f_regression.*IMSL's"),
    ],
)
def test_c_and_fortran_resolve_each_others_names(name, text, cause, folder, write, scan):
    write("main.f", "CALL DRAW\nEND\nSUBROUTINE BACK\nEND")
    (folder / name).write_text(text + "\n")
    report = scan(".")
    assert builds(report) == (cause is None)
    assert re.search(cause or "^$", messages(report))
