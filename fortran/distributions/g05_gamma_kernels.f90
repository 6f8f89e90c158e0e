!> Trials for gamma variates. A trial whose first uniform is 1 fails.
module g05_gamma_kernels
    use g05_kinds, only: dp, i8
    implicit none(type, external)
    private
    public :: best_trials, thrifty_best_trials, switching_trials

    real(dp), parameter :: largest = huge(1.0_dp)

contains

    !> Best (1978), algorithm XG, for shape > 1. p = [shape, scale].
    subroutine best_trials(n, p, u, x)
        integer(i8), intent(in) :: n
        real(dp), intent(in) :: p(*), u(2, n)
        real(dp), intent(out) :: x(n)
        real(dp) :: y(512), bar(512)
        integer(i8) :: i

        do i = 1, n
            call propose(p(1), u(1, i), u(2, i), y(i), bar(i))
        end do
        call judge(n, p(1) - 1, p(2), y, bar, x)
    end subroutine best_trials

    !> The same method, except that a candidate which is not positive fails without spending a second uniform.
    subroutine thrifty_best_trials(n, p, u, x, spent)
        integer(i8), intent(in) :: n
        real(dp), intent(in) :: p(*), u(*)
        real(dp), intent(out) :: x(n)
        integer(i8), intent(out) :: spent(n)
        real(dp) :: y(1024), bar(1024)

        call propose(p(1), u(1:n), u(2:n + 1), y(:n), bar(:n))
        spent = merge(2_i8, 1_i8, (p(1) - 1) + y(:n) > 0)
        call judge(n, p(1) - 1, p(2), y, bar, x)
    end subroutine thrifty_best_trials

    !> The candidate is shape - 1 + y. The powers of 2 change no digit, and keep the largest shapes from overflow.
    elemental subroutine propose(shape, u1, u2, y, bar)
        real(dp), intent(in), value :: shape, u1, u2
        real(dp), intent(out) :: y, bar
        real(dp) :: w

        w = clamped(u1 * (1 - u1), 2.0_dp**(-70), 1.0_dp)
        y = sqrt((3 * (shape * 2.0_dp**(-80)) - 0.75_dp * 2.0_dp**(-80)) / w) * ((u1 - 0.5_dp) * 2.0_dp**40)
        bar = merge((64 * w) * (w * w) * (u2 * u2), 2.0_dp, u1 < 1)
    end subroutine propose

    !> Best's test, with d log(g / d) - y in a form that a large shape does not cancel.
    subroutine judge(n, d, scale, y, bar, x)
        integer(i8), intent(in) :: n
        real(dp), intent(in), value :: d, scale
        real(dp), intent(in) :: y(n), bar(n)
        real(dp), intent(out) :: x(n)
        real(dp) :: reciprocal

        reciprocal = 1 / d
        x = d * log1p_minus_x(clamped(y * reciprocal, epsilon(d) / 2 - 1, largest))
        x = exp_in_range(2 * clamped(x, -350.0_dp, 0.0_dp))
        x = verdict(clamped(scale * (d + y), 0.0_dp, largest), bar <= merge(x, -1.0_dp, d + y > 0))
    end subroutine judge

    !> Dagpunar (1988), algorithm G6, for shape < 1, switching at t = 1 - shape.
    !> p = [shape, scale, the probabilities below and above t, weight]. A positive weight asks for
    !> weight * log(variate), which stays finite when the variate would underflow.
    subroutine switching_trials(n, p, u, x)
        integer(i8), intent(in) :: n
        real(dp), intent(in) :: p(*), u(2, n)
        real(dp), intent(out) :: x(n)
        real(dp) :: first(512), log_second(512), depth(512), log_ratio(512)
        real(dp) :: t, below, above, exponent

        t = 1 - p(1)
        below = p(3)
        above = clamped(p(4), 2.0_dp**(-100), 1.0_dp)
        exponent = 1 / clamped(p(1), tiny(t), 1.0_dp)
        first(:n) = u(1, :)
        log_second(:n) = log_in_range(u(2, :)) + merge(0.0_dp, 1e3_dp, first(:n) < 1)
        depth(:n) = log_in_range(merge(first(:n) * (1 / below), (1 - first(:n)) * (1 / above), first(:n) <= below))
        x = merge(t * portable_exp(depth(:n) * exponent), t - depth(:n), first(:n) <= below)
        log_ratio(:n) = log_in_range(x * (1 / t))
        log_second(:n) = log_second(:n) + merge(x, t * log_ratio(:n), first(:n) <= below)
        if (p(5) > 0) then
            x = p(5) * log_in_range(t) + merge(depth(:n) * (p(5) / p(1)), p(5) * log_ratio(:n), first(:n) <= below)
        else
            x = clamped(p(2) * x, 0.0_dp, largest)
        end if
        x = verdict(x, log_second(:n) <= 0)
    end subroutine switching_trials

    include "elementary.inc"
    include "verdict.inc"
end module g05_gamma_kernels
