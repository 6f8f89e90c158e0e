!> Trials of Ahrens and Dieter (1974), algorithm GS, for gamma variates with shape < 1.
module g05_ahrens_dieter_kernels
    use g05_block_size, only: block_trials
    use g05_kinds, only: dp, i8
    implicit none(type, external)
    private
    public :: ahrens_dieter_trials

contains

    !> p = [shape, 1 + shape / e, 1 / shape, weight]. A positive weight asks for weight * log(variate), which stays
    !> finite when the variate would underflow. A trial whose first uniform is 1 fails.
    subroutine ahrens_dieter_trials(n, p, u, x)
        integer(i8), intent(in) :: n
        real(dp), intent(in) :: p(*), u(2, n)
        real(dp), intent(out) :: x(n)
        real(dp) :: first(block_trials), bar(block_trials), depth(block_trials), log_x(block_trials)

        first(:n) = p(2) * u(1, :)
        bar(:n) = log_in_range(u(2, :)) + merge(0.0_dp, 1e3_dp, u(1, :) < 1)
        depth(:n) = log_in_range(merge(first(:n), (p(2) - first(:n)) * p(3), first(:n) <= 1))
        x = exp_in_range(clamped(depth(:n) * p(3), -708.0_dp, 0.0_dp))
        x = merge(x, -depth(:n), first(:n) <= 1)
        log_x(:n) = log_in_range(x)
        bar(:n) = bar(:n) + merge(x, (1 - p(1)) * log_x(:n), first(:n) <= 1)
        if (p(4) > 0) x = merge(depth(:n) * (p(4) / p(1)), p(4) * log_x(:n), first(:n) <= 1)
        x = verdict(x, bar(:n) <= 0)
    end subroutine ahrens_dieter_trials

    include "elementary.inc"
    include "verdict.inc"
end module g05_ahrens_dieter_kernels
