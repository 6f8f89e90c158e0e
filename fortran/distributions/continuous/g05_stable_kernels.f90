!> Stable variates by Chambers, Mallows and Stuck (1976), in the form that is continuous in the index (Nolan's S0).
module g05_stable_kernels
    use g05_block_size, only: block_trials
    use g05_kinds, only: dp, i8
    implicit none(type, external)
    private
    public :: stable_trials

    !> From this index up, no variate comes near overflow.
    real(dp), parameter :: moderate = 0.25_dp

contains

    !> No trial fails. p = [a, b, e, sin h, cos h], for index a and skewness b, with e = 1 - a, not 0, and h = pi e / 2.
    !>
    !> The angle A is written t - pi/2, and reflected, with b, so that t <= pi/2. The paper's variate is then
    !>     ((1 - b) sin(a A) + b sin(a t) / sin h) z**(e / a) / sin t - b cot h,
    !>     z = ((1 - b) cos(e A) + b sin(e t) / sin h) / (W sin t),
    !> in which nothing cancels in the short tail. Near a = 1 the terms in 1 / sin h would, so sin(a t) / sin t,
    !> z**(e / a) and cos h each enter as their difference from 1.
    subroutine stable_trials(n, p, u, x)
        integer(i8), intent(in) :: n
        real(dp), intent(in) :: p(*), u(2, n)
        real(dp), intent(out) :: x(n)
        real(dp), parameter :: below_one = 1 - epsilon(1.0_dp) / 2, log_largest = 709.78_dp
        real(dp) :: lead(block_trials), side(block_trials), power(block_trials)
        real(dp) :: a, e, sin_h, cos_h, per_sin_h, b, turns, sin_t, cos_t, sin_at, cos_at, sin_half, cos_half, sin_et
        real(dp) :: direct, versine, excess, two_k, ratio
        integer(i8) :: i, k

        a = p(1)
        e = p(3)
        sin_h = p(4)
        cos_h = p(5)
        per_sin_h = 1 / sin_h
        ratio = e / a
        direct = merge(1, 0, a < moderate)
        do i = 1, n
            side(i) = sign(1.0_dp, 0.5_dp - u(1, i))
            b = side(i) * p(2)
            turns = clamped(merge(u(1, i), 1 - u(1, i), u(1, i) <= 0.5_dp), 2.0_dp**(-64), 1.0_dp) / 2
            call sincos_turns(turns, sin_t, cos_t)
            call sincos_turns(a * turns, sin_at, cos_at)
            call sincos_turns(e * turns / 2, sin_half, cos_half)
            sin_et = 2 * sin_half * cos_half
            lead(i) = ((1 - b) * (sin_at * sin_h - cos_at * cos_h) + b * per_sin_h &
                * (direct * sin_at - (1 - direct) * 2 * sin_half * (cos_t * cos_half + sin_t * sin_half))) / sin_t
            power(i) = ((1 - b) * ((1 - 2 * sin_half**2) * cos_h + sin_et * sin_h) + b * per_sin_h * sin_et) / sin_t
            x(i) = clamped(u(2, i), 0.0_dp, below_one)
        end do
        power(:n) = ratio * log_in_range(-power(:n) / log_in_range(x))
        if (a < moderate) then
            x = portable_exp(clamped(power(:n) + portable_log(abs(lead(:n)) + tiny(a)), -746.0_dp, log_largest))
            x = side(:n) * sign(x, lead(:n)) - p(2) * cos_h * per_sin_h
            return
        end if
        versine = sin_h**2 / (1 + cos_h)
        do i = 1, n
            call reduce_for_exp(power(i), k, excess)
            two_k = power_of_two(k)
            x(i) = side(i) * lead(i) * (1 + excess) * two_k &
                + p(2) * per_sin_h * (((two_k - 1) + two_k * excess) + versine)
        end do
    end subroutine stable_trials

    include "elementary.inc"
end module g05_stable_kernels
