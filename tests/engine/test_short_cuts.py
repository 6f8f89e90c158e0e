"""What only saves time changes no bit: rough tests of trials, and Normals that are worked out ahead."""

import pytest
from support import fortran

COMPARE = """
integer, parameter :: n = {n}
integer :: state(633), twin(633), lstate = 633, ifail = 0, i, j
double precision :: x(n), y(n), u(1), drnnof, drnunf
real :: s(n), t(n), rnnof
call g05kff({genid}, 1, [7], 1, state, lstate, ifail)
twin = state
s = 0
t = 0
{body}
print *, count(x /= y), count(s /= t), count(state /= twin), maxval(x) > minval(x)
end
"""


def differences(folder, body, n, genid=1):
    return fortran.run(folder, COMPARE.format(n=n, genid=genid, body=body)).stdout.split()


@pytest.mark.parametrize(
    "call",
    [
        *(f"g05sjf(N, {shape}, 1d0" for shape in ("1.000001d0", "1.2d0", "5d0", "1d11")),
        *(f"g05sbf(N, {pair}" for pair in ("2d0, 3d0", "0.4d0, 0.9d0", "2900d0, 1d4", "1.1d0, 1d19")),
    ],
)
def test_a_block_passes_the_trials_that_single_calls_pass(tmp_path, call):
    """Some hundred of the trials are close calls."""
    body = f"""call {call.replace("N", "n")}, state, x, ifail)
        do i = 1, n
            call {call.replace("N", "1")}, twin, y(i), ifail)
        end do"""
    assert differences(tmp_path, body, 2_000_000) == ["0", "0", "0", "T"]


@pytest.mark.parametrize("genid", [1, 3])
def test_normals_one_at_a_time_are_those_of_a_block_whatever_is_drawn_between(tmp_path, genid):
    """The gap between two Normals grows from 0 to 3 uniforms, and then is 0 again."""
    body = """call g05skf(n, 1d0, 4d0, state, x, ifail)
        call rnset(7)
        call rnnor(n, s)
        call rnset(7)
        do i = 1, n
            if (mod(i, 1 + mod(i / 10000, 4)) == 0) then
                call g05skf(1, 1d0, 4d0, twin, y(i), ifail)
            else
                call g05saf(1, twin, u, ifail)
                y(i) = x(i)
            end if
        end do
        do i = 1, n
            t(i) = s(i)
            if (mod(i, 1 + mod(i / 10000, 4)) == 0) t(i) = rnnof()
            if (mod(i, 1 + mod(i / 10000, 4)) /= 0) u = drnunf()
        end do
        if (all(x == y)) then
            call rnset(7)
            call drnnor(n, x)
            call rnset(7)
            y = [(drnnof(), j = 1, n)]
        end if"""
    assert differences(tmp_path, body, 60_000, genid) == ["0", "0", "0", "T"]
