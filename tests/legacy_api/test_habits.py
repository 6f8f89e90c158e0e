"""How old programs call the library, each habit in a program of its own."""

import re

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from support import exact, fortran

from pyshim._catalogue import routines
from pyshim._paths import INCLUDE_DIR

#: What G05CAF gives after G05CBF(7), and G05SAF after G05KFF with that seed.
HIDDEN = exact.take((1 - u for u in exact.basic(7)), 1001)
EXPLICIT = exact.take(exact.basic(7), 10)


@pytest.fixture
def printed(tmp_path):
    """The numbers that a program prints. One in upper case is in fixed form."""

    def run(source, *flags, **options):
        if source.isupper():
            source, options["name"] = re.sub(r"(?m)^ *", " " * 6, source), "main.f"
        done = fortran.run(tmp_path, source, "-std=legacy", "-w", *flags, **options)
        return np.array(done.stdout.split(), float)

    return run


def test_a_function_called_with_call_advances(printed, tmp_path):
    # gfortran refuses both uses of one name in one file.
    (tmp_path / "show.f90").write_text("subroutine show\nreal(8) g05caf\nprint *, g05caf(0), g05caf(1.), g05caf()\nend")
    source = """
        CALL G05CBF(7)
        CALL G05CAF(X)
        CALL G05DAF(0D0, 1D0)
        CALL G05DYF(1, 6)
        CALL SHOW
        END
    """
    assert_array_equal(printed(source, "-O2", "show.f90"), HIDDEN[3:6])


@pytest.mark.parametrize("declaration", ["DOUBLE PRECISION G05CAF", "USE NAG_LIBRARY, ONLY: G05CAF"])
def test_the_optimizer_keeps_every_call(declaration, printed):
    source = f"""
        {declaration}
        DOUBLE PRECISION X
        CALL G05CBF(7)
        DO I = 1, 998
        X = G05CAF(0D0)
        END DO
        PRINT *, G05CAF(0D0) + G05CAF(0D0), G05CAF(0D0)
        END
    """
    assert_array_equal(printed(source, "-O3"), [HIDDEN[998] + HIDDEN[999], HIDDEN[1000]])


def test_a_scalar_a_matrix_or_an_element_stands_for_a_vector(printed):
    source = """
        DOUBLE PRECISION X, A(2, 2), B(3), Y
        INTEGER STATE(17)
        DATA IFAIL /0/, B /3 * 9D0/
        CALL G05KFF(1, 1, 7, 1, STATE, 17, IFAIL)
        CALL G05SAF(1, STATE, X, IFAIL)
        CALL G05SAF(4, STATE, A, IFAIL)
        CALL G05SAF(1, STATE, B(2), IFAIL)
        CALL G05CBF(7)
        CALL G05FAF(0D0, 1D0, 1, Y)
        PRINT *, X, A, B, Y
        END
    """
    assert_allclose(printed(source, "-O3"), [*EXPLICIT[:5], 9, EXPLICIT[5], 9, HIDDEN[0]], rtol=1e-15)


def test_a_program_that_never_seeds_draws_as_from_the_documented_start(printed):
    source = """
        DOUBLE PRECISION G05DDF, G05KAF, X(2), XA(4)
        INTEGER IA(9), ISEED(4)
        DATA IFAIL /0/, ISEED /6698, 7535, 26792, 30140/
        CALL G05CFF(IA, 9, XA, 4, IFAIL)
        CALL G05FAF(0D0, 1D0, 2, X)
        PRINT *, X, G05KAF(0, ISEED), G05DDF(0D0, 1D0)
        CALL G05CGF(IA, 9, XA, 4, IFAIL)
        CALL G05FAF(0D0, 1D0, 2, X)
        PRINT *, G05DDF(0D0, 1D0)
        END
    """
    *uniforms, normal, again = printed(source)
    assert uniforms == [123456789 * (2**32 + 1) * 13 ** (13 * i) % 2**59 / 2**59 for i in (1, 2, 1)]
    assert normal == again != 0


@pytest.mark.parametrize("mode", [1, -1])
def test_ifail_set_once_is_zero_after_a_success_so_the_next_failure_is_hard(mode, tmp_path):
    source = f"""
        double precision :: x(1)
        ifail = {mode}
        call g05fff(2d0, 1d0, 1, x, ifail)
        print *, ifail
        call g05fff(2d0, 1d0, 1, x, ifail)
        print *, ifail
        call g05fff(-2d0, 1d0, 1, x, ifail)
        print *, ifail
        end
    """
    done = fortran.run(tmp_path, source, check=False)
    assert (done.stdout.split(), done.returncode) == (["0", "0"], 1)
    assert "A = -2.0" in done.stderr


def test_ifail_never_set_does_not_disturb_a_good_call(printed):
    source = """
        DOUBLE PRECISION X
        INTEGER STATE(17)
        CALL G05KFF(1, 1, 7, 1, STATE, 17, IFAIL)
        CALL G05SAF(1, STATE, X, JFAIL)
        PRINT *, X, IFAIL, JFAIL
        END
    """
    assert_allclose(printed(source, "-finit-integer=-2147483647"), [EXPLICIT[0], 0, 0], rtol=1e-15)


def test_a_function_that_fails_inside_print_reports_and_returns(printed):
    assert_array_equal(printed("REAL*8 G05DHF\nIFAIL = -1\nPRINT *, G05DHF(0, IFAIL)\nPRINT *, IFAIL\nEND"), [0, 1])


def test_single_precision_names(printed):
    source = """
        REAL X(2)
        CALL G05CBE(7)
        Y = G05CAE(Y)
        CALL G05FAE(0.0, 2.0, 2, X)
        PRINT *, DBLE(Y), DBLE(X)
        END
    """
    assert_array_equal(printed(source), np.float32(HIDDEN[:3] * [1, 2, 2]))


def test_64_bit_default_integers_have_their_whole_range(printed):
    source = """
        INTEGER G05DYF, INDEX(2), STATE(17)
        LOGICAL G05DZF
        DOUBLE PRECISION X
        DATA IFAIL /0/
        CALL G05CBF(7)
        PRINT *, G05DYF(0, 2**40 - 1), MERGE(1, 0, G05DZF(1D0))
        INDEX = 2**45
        CALL G05EHF(INDEX, 2, IFAIL)
        CALL G05KFF(1, 1, 7, 1, STATE, 17, IFAIL)
        CALL G05KJF(2**57 + 3, STATE, IFAIL)
        CALL G05SAF(1, STATE, X, IFAIL)
        PRINT *, INDEX, X
        END
    """
    got = printed(source, "-fdefault-integer-8", library="g05_i8")
    assert_allclose(got, [int(HIDDEN[0] * 2**40), 1, 2**45, 2**45, EXPLICIT[3]], rtol=1e-15)


LONG_NAMES = """
    use nag_library, only: nag_wp, nagf_rand_init_repeat, uniform => nagf_rand_dist_uniform01, g05saf
    integer :: state(17), lstate = 17, ifail = 0
    real(nag_wp) :: x(2), a(2, 2)
    call nagf_rand_init_repeat(genid=1, subid=1, seed=[7], lseed=1, state=state, lstate=lstate, ifail=ifail)
    call uniform(1, state, x, ifail)
    call g05saf(1, state, x(2), ifail)
    call uniform(4, state, a, ifail)
    print *, x, a
    end
"""


def test_the_module_has_the_long_names(printed):
    assert_allclose(printed(LONG_NAMES), EXPLICIT[:6], rtol=1e-15)


def test_the_modules_source_is_standard_fortran_and_every_name_links(printed, tmp_path):
    ours = [routine for routine in routines().values() if routine.vendor == "nag"]
    names = [name for routine in ours for name in (routine.name, routine.long_name) if name]
    body = "".join(f"call count_one({name})\n" for name in names)
    (tmp_path / "count.c").write_text("int counted_;\nvoid count_one_(void *f) { counted_ += !!f; }\n")
    fortran.execute("gfortran", "-std=f2008", "-c", INCLUDE_DIR / "nag_library.f90", "count.c", cwd=tmp_path)
    source = f"use nag_library\ncommon /counted/ n\n{body}print *, n\nend"
    assert printed(source, "-I.", "count.o", "nag_library.o") == len(names) > 300


def test_the_module_catches_a_wrong_type(tmp_path):
    with pytest.raises(AssertionError, match="Type mismatch"):
        fortran.build(tmp_path, "use nag_library\nprint *, g05ddf(0, 1.0)\nend")


@pytest.mark.parametrize("draw", ["g05caf(0d0)", "g05ddf(0d0, 1d0)"])
def test_threads_neither_repeat_nor_lose_a_draw(draw, tmp_path):
    source = f"""
        use omp_lib, only: omp_get_num_threads
        integer, parameter :: n = 400000
        double precision, save :: x(n, 2)
        double precision :: g05caf, g05ddf
        call g05cbf(7)
        do i = 1, n
            x(i, 1) = {draw}
        end do
        call g05cbf(7)
        !$omp parallel do num_threads(4) schedule(dynamic, 100)
        do i = 1, n
            x(i, 2) = {draw}
            if (i == 1) print *, omp_get_num_threads()
        end do
        open (10, file="draws", access="stream")
        write (10) x
        end
    """
    assert fortran.run(tmp_path, source, "-O2", "-fopenmp").stdout.split() == ["4"]
    serial, threaded = np.fromfile(tmp_path / "draws").reshape(2, -1)
    assert_array_equal(np.sort(threaded), np.sort(serial))
