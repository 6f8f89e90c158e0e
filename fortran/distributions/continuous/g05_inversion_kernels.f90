!> Kernels that turn uniforms into variates in place, with no rejection. A result too large for a double is `huge`.
module g05_inversion_kernels
    use g05_block_size, only: block_size
    use g05_kinds, only: dp, i8
    use g05_math_kernels, only: scaled_normal_quantiles
    implicit none(type, external)
    private
    public :: to_interval, to_exponential, to_log_normal, to_logistic, to_triangular, to_weibull, to_box_muller

    real(dp), parameter :: below_one = 1 - epsilon(1.0_dp) / 2, largest = huge(1.0_dp)
    !> Its exponential is the last that is finite.
    real(dp), parameter :: log_largest = 709.782712893384_dp

contains

    !> p = [start, width, factor, least, greatest]; the factor is 2 when the true width would overflow.
    subroutine to_interval(n, p, x)
        integer(i8), intent(in) :: n
        real(dp), intent(in) :: p(*)
        real(dp), intent(inout) :: x(n)

        x = clamped((p(1) + p(2) * x) * p(3), p(4), p(5))
    end subroutine to_interval

    !> p = [mean].
    subroutine to_exponential(n, p, x)
        integer(i8), intent(in) :: n
        real(dp), intent(in) :: p(*)
        real(dp), intent(inout) :: x(n)
        real(dp) :: whole(block_size), s(block_size)
        integer(i8) :: i

        do i = 1, n
            call begin_log(x(i), whole(i), x(i), s(i))
        end do
        x = p(1) * abs(ended_log(whole(:n), x, s(:n)))
        if (abs(p(1)) > 1e300_dp) x = clamped(x, -largest, largest)
    end subroutine to_exponential

    !> p = [mean, standard deviation] of the logarithm.
    subroutine to_log_normal(n, p, x)
        integer(i8), intent(in) :: n
        real(dp), intent(in) :: p(*)
        real(dp), intent(inout) :: x(n)

        call scaled_normal_quantiles(n, p, x)
        ! No uniform of 64 bits lies ten deviations out.
        if (abs(p(1)) < 300 .and. abs(p(2)) < 40) then
            call take_exponentials(n, x)
        else
            x = portable_exp(clamped(x, -largest, log_largest))
        end if
    end subroutine to_log_normal

    !> p = [mean, spread].
    subroutine to_logistic(n, p, x)
        integer(i8), intent(in) :: n
        real(dp), intent(in) :: p(*)
        real(dp), intent(inout) :: x(n)

        x = clamped(p(1) + p(2) * log_in_range(x / (1 - clamped(x, 0.0_dp, below_one))), -largest, largest)
    end subroutine to_logistic

    !> p = [least, greatest, half the width, the shares of the width below and above the mode].
    subroutine to_triangular(n, p, x)
        integer(i8), intent(in) :: n
        real(dp), intent(in) :: p(*)
        real(dp), intent(inout) :: x(n)
        real(dp) :: reach, least, greatest, half_width, below, above
        integer(i8) :: i

        least = p(1)
        greatest = p(2)
        half_width = p(3)
        below = p(4)
        above = p(5)
        do i = 1, n
            reach = half_width * sqrt(merge(x(i) * below, (1 - x(i)) * above, x(i) <= below))
            x(i) = clamped(2 * merge(least / 2 + reach, greatest / 2 - reach, x(i) <= below), least, greatest)
        end do
    end subroutine to_triangular

    !> (b e)**(1 / a) for an exponential e, with p = [1 / a, log(b)].
    subroutine to_weibull(n, p, x)
        integer(i8), intent(in) :: n
        real(dp), intent(in) :: p(*)
        real(dp), intent(inout) :: x(n)
        real(dp) :: whole(block_size), s(block_size)
        integer(i8) :: i

        ! A uniform of 1 counts as the double below it.
        do i = 1, n
            call begin_log(min(x(i), below_one), whole(i), x(i), s(i))
        end do
        x = -ended_log(whole(:n), x, s(:n))
        do i = 1, n
            call begin_log(x(i), whole(i), x(i), s(i))
        end do
        x = (ended_log(whole(:n), x, s(:n)) + p(2)) * p(1)
        if (p(1) < 700 / (abs(p(2)) + 40)) then
            call take_exponentials(n, x)
        else
            x = portable_exp(clamped(x, -largest, log_largest))
        end if
    end subroutine to_weibull

    !> Each pair of uniforms becomes a pair of standard Normals: the cosine value, then the sine value.
    subroutine to_box_muller(pairs, x)
        integer(i8), intent(in) :: pairs
        real(dp), intent(inout) :: x(2, pairs)
        real(dp) :: radius, sine, cosine
        integer(i8) :: i

        do i = 1, pairs
            radius = sqrt(2 * abs(log_in_range(x(1, i))))
            call sincos_turns(x(2, i), sine, cosine)
            x(1, i) = radius * cosine
            x(2, i) = radius * sine
        end do
    end subroutine to_box_muller

    include "elementary.inc"
    include "two_passes.inc"
end module g05_inversion_kernels
