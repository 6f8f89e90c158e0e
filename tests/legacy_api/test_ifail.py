"""IFAIL, as a Fortran program sees it."""

import pytest
from support import fortran

PROGRAM = """
    integer :: state(17), before(17), ifail, mode
    double precision :: x(3)
    ifail = 0
    call g05kff(1, 1, [7], 1, state, 17, ifail)
    before = state
    read *, ifail
    call g05sjf(3, -2.5d0, 1d0, state, x, ifail)
    print *, ifail, all(state == before)
    end
"""
MESSAGE = (
    " ** On entry, A = -2.5. Constraint: A > 0.\n ** ABNORMAL EXIT from NAG Library routine g05sjf: IFAIL =     2\n"
)


@pytest.fixture(scope="module")
def program(tmp_path_factory):
    return fortran.build(tmp_path_factory.mktemp("ifail"), PROGRAM)


@pytest.mark.parametrize("mode", ["0", "2"])
def test_a_hard_failure_prints_and_ends_the_program(program, mode):
    done = fortran.execute(program, stdin=mode, check=False)
    assert (done.returncode, done.stdout) == (1, "")
    assert done.stderr == MESSAGE + " ** NAG hard failure - execution terminated\n"


@pytest.mark.parametrize(
    ("mode", "message"), [("-1", MESSAGE + " ** NAG soft failure - control returned\n"), ("1", "")]
)
def test_a_soft_failure_returns_its_number_and_leaves_the_state(program, mode, message):
    done = fortran.execute(program, stdin=mode)
    assert (done.stdout.split(), done.stderr) == (["2", "T"], message)


def test_lengths_of_state(tmp_path):
    source = """
        integer :: state(1260), n, ifail, codes(4)
        double precision :: x(1)
        n = 0; ifail = 1
        call g05kff(3, 1, [7], 1, state, n, ifail)
        codes = 1; state = 0
        call g05saf(1, state, x, codes(1))
        call g05kff(3, 1, [7], 1, state, 632, codes(2))
        call g05kff(3, 1, [7], 1, state, 633, codes(3))
        call g05kjf(5, state, codes(4))
        print *, n, ifail, codes, count(state(634:) /= 0)
        end
    """
    assert fortran.run(tmp_path, source).stdout.split() == ["1260", "0", "2", "6", "0", "4", "0"]


def test_ordinary_calls_raise_no_exception_that_a_program_may_trap(tmp_path):
    source = """
        integer :: state(1260), ifail, genid, n, i
        double precision :: x(3000), a(4) = [0.3d0, 0.7d0, 1d0, 4d0]
        ifail = 0
        do genid = 1, 6
            call g05kff(genid, 0, [7], 1, state, 1260, ifail)
            do n = 1, 3000, 2999
                call g05skf(n, 0d0, 1d0, state, x, ifail)
                call g05smf(n, 0d0, 1d0, state, x, ifail)
                call g05scf(n, 0d0, 1d0, state, x, ifail)
                do i = 1, 4
                    call g05sjf(n, a(i), 1d0, state, x, ifail)
                    call g05sbf(n, a(i), 0.4d0, state, x, ifail)
                    call g05sbf(n, a(i), 2d0, state, x, ifail)
                    call g05ssf(n, a(i), 2d0, state, x, ifail)
                    call g05srf(n, a(i), state, x, ifail)
                    call g05snf(n, i, state, x, ifail)
                end do
            end do
        end do
        stop
        end
    """
    assert fortran.run(tmp_path, source, "-ffpe-trap=invalid,zero,overflow").stderr == ""
