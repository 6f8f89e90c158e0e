!> Quantile functions of the distributions that G05 lacks, applied to uniforms in place.
!> A result too large for a double is `huge`.
module g05_closed_form_kernels
    use g05_kinds, only: dp, i8
    implicit none(type, external)
    private
    public :: to_laplace, to_gumbel, to_rayleigh, to_lomax, to_power, to_least_extreme, to_two_exponentials

    real(dp), parameter :: below_one = 1 - epsilon(1.0_dp) / 2, largest = huge(1.0_dp)
    !> A parameter above `vast` is divided by `room`, which is exact, so that no step overflows.
    real(dp), parameter :: vast = 1e300_dp, room = 2.0_dp**12

contains

    !> p = [location, scale].
    subroutine to_laplace(n, p, x)
        integer(i8), intent(in) :: n
        real(dp), intent(in) :: p(*)
        real(dp), intent(inout) :: x(n)

        x = sign(log_in_range(2 * merge(x, 1 - clamped(x, 0.0_dp, below_one), x < 0.5_dp)), x - 0.5_dp)
        x = clamped(p(1) + p(2) * x, -largest, largest)
    end subroutine to_laplace

    !> p = [location, scale].
    subroutine to_gumbel(n, p, x)
        integer(i8), intent(in) :: n
        real(dp), intent(in) :: p(*)
        real(dp), intent(inout) :: x(n)

        x = -log_in_range(clamped(x, 0.0_dp, below_one))
        x = clamped(p(1) - p(2) * log_in_range(x), -largest, largest)
    end subroutine to_gumbel

    !> p = [scale].
    subroutine to_rayleigh(n, p, x)
        integer(i8), intent(in) :: n
        real(dp), intent(in) :: p(*)
        real(dp), intent(inout) :: x(n)

        if (p(1) > vast) then
            x = room * clamped(p(1) / room * sqrt(2 * abs(log_in_range(x))), 0.0_dp, largest / room)
        else
            x = clamped(p(1) * sqrt(2 * abs(log_in_range(x))), 0.0_dp, largest)
        end if
    end subroutine to_rayleigh

    !> Gumbel's distribution of a minimum. p = [location, scale].
    subroutine to_least_extreme(n, p, x)
        integer(i8), intent(in) :: n
        real(dp), intent(in) :: p(*)
        real(dp), intent(inout) :: x(n)

        ! For u > 1/2 the difference from 1 is exact, which is all that log1p_in_range needs.
        x = -log1p_in_range(-clamped(x, 0.0_dp, below_one))
        x = log_in_range(x)
        if (max(abs(p(1)), abs(p(2))) > vast) then
            x = room * clamped(p(1) / room + p(2) / room * x, -largest / room, largest / room)
        else
            x = p(1) + p(2) * x
        end if
    end subroutine to_least_extreme

    !> A uniform chooses one of two exponentials, and is stretched to give its value. p = [the greater mean, the
    !> other, the probability of the first].
    subroutine to_two_exponentials(n, p, x)
        integer(i8), intent(in) :: n
        real(dp), intent(in) :: p(*)
        real(dp), intent(inout) :: x(n)
        real(dp) :: first, second, share, bounds(2), bound, start, width, mean
        integer(i8) :: i

        first = p(1)
        second = p(2)
        share = p(3)
        bounds = largest
        if (first > vast) bounds = largest * (1 - 4 * epsilon(x)) / clamped(p(:2), 1.0_dp, largest)
        do i = 1, n
            start = merge(0.0_dp, share, x(i) <= share)
            width = merge(share, 1 - share, x(i) <= share)
            mean = merge(first, second, x(i) <= share)
            bound = merge(bounds(1), bounds(2), x(i) <= share)
            x(i) = mean * clamped(abs(log_in_range((x(i) - start) / width)), 0.0_dp, bound)
        end do
    end subroutine to_two_exponentials

    !> p = [1 / shape].
    subroutine to_lomax(n, p, x)
        integer(i8), intent(in) :: n
        real(dp), intent(in) :: p(*)
        real(dp), intent(inout) :: x(n)

        x = p(1) * abs(log_in_range(x))
        x = clamped(portable_expm1(x), 0.0_dp, largest)
    end subroutine to_lomax

    !> p = [1 / shape].
    subroutine to_power(n, p, x)
        integer(i8), intent(in) :: n
        real(dp), intent(in) :: p(*)
        real(dp), intent(inout) :: x(n)

        x = p(1) * log_in_range(x)
        if (p(1) < 10) then
            x = exp_in_range(x)
        else
            x = portable_exp(x)
        end if
    end subroutine to_power

    include "elementary.inc"
end module g05_closed_form_kernels
