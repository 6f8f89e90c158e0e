!> Trials for gamma variates. A trial whose first uniform is 1 fails.
module g05_gamma_kernels
    use g05_block_size, only: block_size, block_trials
    use g05_kinds, only: dp, i4, i8, sp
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
        real(dp) :: y(block_trials), bar(block_trials)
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
        real(dp) :: y(block_size), bar(block_size)

        call propose(p(1), u(1:n), u(2:n + 1), y(:n), bar(:n))
        spent = merge(2_i8, 1_i8, (p(1) - 1) + y(:n) > 0)
        call judge(n, p(1) - 1, p(2), y, bar, x)
    end subroutine thrifty_best_trials

    !> Best's test. Short passes overlap better in the processor than one long one.
    subroutine judge(n, d, scale, y, bar, x)
        integer(i8), intent(in) :: n
        real(dp), intent(in), value :: d, scale
        real(dp), intent(in) :: y(n), bar(n)
        real(dp), intent(out) :: x(n)
        real(sp) :: lead(block_size)

        if (n >= 8 .and. d < 1e12_dp) then
            if (is_settled_roughly(n, d, y, bar, lead)) then
                x = verdict(clamped(scale * (d + y), 0.0_dp, largest), real(lead(:n), dp) > 0)
                return
            end if
        end if
        x = log_root_height(d, y)
        x = height(x)
        x = verdict(clamped(scale * (d + y), 0.0_dp, largest), bar <= merge(x, -1.0_dp, d + y > 0))
    end subroutine judge

    !> Whether the sign of each `lead`, the log of the height over the bar, is beyond doubt. Rounding y / d moves the
    !> log of the height by less than 4e-6 of itself, over 1 + y / d where that is below 1.
    logical function is_settled_roughly(n, d, y, bar, lead)
        integer(i8), intent(in) :: n
        real(dp), intent(in), value :: d
        real(dp), intent(in) :: y(n), bar(n)
        real(sp), intent(out) :: lead(n)
        real(sp), dimension(block_size) :: t, log_height, f, s
        real(sp) :: held
        integer(i4) :: doubts
        integer(i8) :: i

        t(:n) = real(y * (1 / d), sp)
        lead = real(bar, sp)
        doubts = iany(merge(1_i4, 0_i4, lead < 1e-30_sp))
        do i = 1, n
            call begin_rough_log(lead(i), lead(i), f(i), s(i))
        end do
        lead = ended_roughly(lead, f(:n), s(:n))
        do i = 1, n
            held = max(t(i), epsilon(held) - 1)
            call begin_rough_log1p(held, held, log_height(i), f(i), s(i))
        end do
        log_height(:n) = real(2 * d, sp) * ended_roughly(log_height(:n), f(:n), s(:n))
        do i = 1, n
            lead(i) = log_height(i) - lead(i)
            held = abs(lead(i)) * min(1 + t(i), 1.0_sp) - 2e-5_sp * (1 - log_height(i))
            doubts = ior(doubts, merge(1_i4, 0_i4, min(-held, t(i) + 1.00001_sp) >= 0))
            lead(i) = min(lead(i), 1 + t(i))
        end do
        is_settled_roughly = doubts == 0
    end function is_settled_roughly

    !> Dagpunar (1988), algorithm G6, for shape < 1, switching at t = 1 - shape.
    !> p = [shape, scale, the probabilities below and above t, weight]. A positive weight asks for
    !> weight * log(variate), which stays finite when the variate would underflow.
    subroutine switching_trials(n, p, u, x)
        integer(i8), intent(in) :: n
        real(dp), intent(in) :: p(*), u(2, n)
        real(dp), intent(out) :: x(n)
        real(dp) :: first(block_trials), log_second(block_trials), depth(block_trials), log_ratio(block_trials)
        real(dp) :: t, below, above, exponent

        t = 1 - p(1)
        below = p(3)
        above = clamped(p(4), 2.0_dp**(-100), 1.0_dp)
        exponent = 1 / clamped(p(1), 1e-300_dp, 1.0_dp)  ! so that its product with a logarithm is finite
        include "switching_trial.inc"
        if (p(5) > 0) then
            x = p(5) * log_in_range(t) + merge(depth(:n) * (p(5) / p(1)), p(5) * log_ratio(:n), first(:n) <= below)
        else
            x = clamped(p(2) * x, 0.0_dp, largest)
        end if
        x = verdict(x, log_second(:n) <= 0)
    end subroutine switching_trials

    include "best_trial.inc"
    include "elementary.inc"
    include "rough_logs.inc"
    include "verdict.inc"
end module g05_gamma_kernels
