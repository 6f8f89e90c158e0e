!> Trials for beta variates. In each, p starts with the smaller and the larger parameter, and then 1 if the variate
!> belongs to the smaller (it is the first parameter) or 0 if to the larger.
module g05_beta_kernels
    use g05_block_size, only: block_size, block_trials
    use g05_kinds, only: dp, i4, i8, sp
    implicit none(type, external)
    private
    public :: cheng_trials, cheng_unit_trials, johnk_trials, atkinson_trials, to_power

    real(dp), parameter :: below_one = 1 - epsilon(1.0_dp) / 2, largest = huge(1.0_dp)

contains

    !> Cheng (1978), algorithms BB and BC, which are one log-logistic envelope of two widths. The candidate's odds are
    !> (small / large) exp(v), with v = p(4) logit(u1); p(5) is small * p(4). The test is Cheng's, divided through by
    !> the density at v = 0, so that large parameters do not cancel.
    subroutine cheng_trials(n, p, u, x)
        integer(i8), intent(in) :: n
        real(dp), intent(in) :: p(*), u(2, n)
        real(dp), intent(out) :: x(n)
        real(dp) :: logit(block_trials), bar(block_trials), v(block_trials)
        real(dp) :: excess(block_trials), height(block_trials)
        real(dp) :: ratio, share, u1, rest, power, fraction
        real(sp) :: lead(block_trials)
        logical :: for_small
        integer(i8) :: i, k

        ratio = p(1) / p(2)
        share = ratio / (1 + ratio)
        for_small = p(3) > 0
        do i = 1, n
            u1 = clamped(u(1, i), 0.0_dp, below_one)
            rest = 1 - u1
            logit(i) = u1 / rest
            bar(i) = (4 * u1) * (rest * u(2, i)) + merge(0.0_dp, 2.0_dp, u(1, i) < 1)
        end do
        do i = 1, n
            call begin_log(logit(i), v(i), logit(i), x(i))
        end do
        logit(:n) = ended_log(v(:n), logit(:n), x)
        do i = 1, n
            v(i) = p(4) * logit(i)
            call split_for_exp(clamped(v(i), -700.0_dp, 700.0_dp), k, x(i))
            excess(i) = power_of_two(k)
        end do
        do i = 1, n
            power = excess(i)
            fraction = excess_by_series(x(i))
            excess(i) = share * (power * fraction + (power - 1))
            x(i) = ratio * (power * fraction + power)
        end do
        if (n >= 8 .and. abs(p(4)) <= 3 .and. p(1) <= 3000 .and. p(2) <= 1e20_dp) then
            if (is_settled_roughly(n, p(5), p(2) * (1 + ratio), logit, excess, bar, lead)) then
                x = verdict(merge(x, 1.0_dp, for_small) / (1 + x), real(lead(:n), dp) > 0)
                return
            end if
        end if
        if (abs(p(4)) > 10) x = ratio * portable_exp(clamped(v(:n), -largest, 709.0_dp))
        if (p(1) < 1e20_dp) then
            height(:n) = log1p_in_range(excess(:n))
            if (abs(p(4)) > 10) height(:n) = height(:n) + clamped(v(:n) - 700, 0.0_dp, largest)
            height(:n) = p(5) * logit(:n) - p(2) * ((1 + ratio) * height(:n))
        else
            ! The two terms above would cancel; their difference is its leading term, to 1e-10.
            height(:n) = -(p(5) * p(4) / (2 + 2 * ratio)) * logit(:n)**2
        end if
        x = verdict(merge(x, 1.0_dp, for_small) / (1 + x), &
            bar(:n) <= exp_in_range(clamped(height(:n), -700.0_dp, 0.0_dp)))
    end subroutine cheng_trials

    !> Whether the sign of each `lead`, the log of Cheng's height over the bar, is beyond doubt.
    logical function is_settled_roughly(n, slope, total, logit, excess, bar, lead)
        integer(i8), intent(in) :: n
        real(dp), intent(in), value :: slope, total
        real(dp), intent(in) :: logit(n), excess(n), bar(n)
        real(sp), intent(out) :: lead(n)
        real(sp), dimension(block_trials) :: gain, loss, f, s
        integer(i4) :: doubts
        integer(i8) :: i

        gain(:n) = real(slope * logit, sp)
        loss(:n) = real(min(excess, 1e30_dp), sp)
        lead = real(bar, sp)
        doubts = iany(merge(1_i4, 0_i4, min(lead * 1e30_sp, 1e29_sp - loss(:n)) < 1))
        do i = 1, n
            call begin_rough_log1p(loss(i), 0.0_sp, loss(i), f(i), s(i))
        end do
        loss(:n) = real(total, sp) * ended_roughly(loss(:n), f(:n), s(:n))
        do i = 1, n
            call begin_rough_log(lead(i), lead(i), f(i), s(i))
        end do
        do i = 1, n
            lead(i) = min(gain(i) - loss(i), 0.0_sp) - ended_roughly(lead(i), f(i), s(i))
            doubts = ior(doubts, merge(0_i4, 1_i4, abs(lead(i)) > 4e-6_sp * (1 + abs(gain(i)) + abs(loss(i)))))
        end do
        is_settled_roughly = doubts == 0
    end function is_settled_roughly

    !> Algorithm BC when the smaller parameter is 1, so that exp(v) is (1 - u1) / u1 and needs no logarithm.
    subroutine cheng_unit_trials(n, p, u, x)
        integer(i8), intent(in) :: n
        real(dp), intent(in) :: p(*), u(2, n)
        real(dp), intent(out) :: x(n)
        real(dp) :: bar(block_trials), height(block_trials), ratio, share, u1, odds
        logical :: for_small
        integer(i8) :: i

        ratio = 1 / p(2)
        share = ratio / (1 + ratio)
        for_small = p(3) > 0
        do i = 1, n
            u1 = u(1, i)
            odds = (1 - u1) / u1
            x(i) = ratio * odds
            height(i) = share * (odds - 1)
            bar(i) = (4 * u1) * (u1 * u(2, i)) + merge(0.0_dp, 4.0_dp, u1 < 1)
        end do
        height(:n) = (1 + p(2)) * log1p_in_range(height(:n))
        x = verdict(merge(x, 1.0_dp, for_small) / (1 + x), &
            bar(:n) <= exp_in_range(-clamped(height(:n), -2.0_dp, 700.0_dp)))
    end subroutine cheng_unit_trials

    !> Johnk (1964) in logarithms, since the powers u**(1 / a) underflow for small parameters.
    subroutine johnk_trials(n, p, u, x)
        integer(i8), intent(in) :: n
        real(dp), intent(in) :: p(*), u(2, n)
        real(dp), intent(out) :: x(n)
        real(dp) :: y(block_trials), z(block_trials), lesser(block_trials)

        ! Times the smaller parameter, which keeps them finite.
        y(:n) = log_in_range(u(1, :)) * merge(1.0_dp, p(1) / p(2), p(3) > 0)
        z(:n) = log_in_range(u(2, :)) * merge(p(1) / p(2), 1.0_dp, p(3) > 0)
        lesser(:n) = portable_exp(-clamped(abs(y(:n) - z(:n)), 0.0_dp, 750 * p(1)) / p(1))
        x = exp_in_range(clamped(merge(y(:n), z(:n), y(:n) > z(:n)), -700 * p(1), 0.0_dp) / p(1))
        x = verdict(merge(1.0_dp, lesser(:n), y(:n) > z(:n)) / (1 + lesser(:n)), x * (1 + lesser(:n)) <= 1)
    end subroutine johnk_trials

    !> Atkinson (1979), for one parameter on each side of 1. p(4:6) are the switch t and the probabilities below and
    !> above it.
    subroutine atkinson_trials(n, p, u, x)
        integer(i8), intent(in) :: n
        real(dp), intent(in) :: p(*), u(2, n)
        real(dp), intent(out) :: x(n)
        real(dp) :: first(block_trials), bar(block_trials), depth(block_trials), height(block_trials)
        real(dp) :: t, below, above, low_power, high_power
        logical :: for_small

        t = p(4)
        below = p(5)
        above = clamped(p(6), 2.0_dp**(-100), 1.0_dp)
        low_power = 1 / clamped(p(1), 1e-300_dp, 1.0_dp)  ! so that its product with a logarithm is finite
        high_power = 1 / p(2)
        for_small = p(3) > 0
        first(:n) = u(1, :)
        bar(:n) = log_in_range(u(2, :)) + merge(0.0_dp, 1e3_dp, first(:n) < 1)
        depth(:n) = log_in_range(merge(first(:n) * (1 / below), (1 - first(:n)) * (1 / above), first(:n) <= below))
        depth(:n) = depth(:n) * merge(low_power, high_power, first(:n) <= below)
        x = portable_exp(depth(:n))
        height(:n) = portable_expm1(depth(:n))
        x = clamped(merge(t * x, t - (1 - t) * height(:n), first(:n) <= below), 0.0_dp, 1.0_dp)
        height(:n) = portable_log1p(merge(-x, (x - t) / t, first(:n) <= below))
        height(:n) = height(:n) * merge(p(2) - 1, p(1) - 1, first(:n) <= below)
        x = verdict(merge(x, 1 - x, for_small), bar(:n) <= height(:n))
    end subroutine atkinson_trials

    !> Inversion, when one parameter is 1: u**p(1), or 1 less that if p(2) is 0.
    subroutine to_power(n, p, x)
        integer(i8), intent(in) :: n
        real(dp), intent(in) :: p(*)
        real(dp), intent(inout) :: x(n)

        x = clamped(p(1) * log_in_range(x), -708.0_dp, 0.0_dp)
        if (p(2) > 0) then
            x = exp_in_range(x)
        else
            x = -portable_expm1(x)
        end if
    end subroutine to_power

    include "elementary.inc"
    include "rough_logs.inc"
    include "two_passes.inc"
    include "verdict.inc"
end module g05_beta_kernels
