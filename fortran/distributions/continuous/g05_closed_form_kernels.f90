!> Quantile functions of the distributions that G05 lacks and NumPy has, applied to uniforms in place.
!> A result too large for a double is `huge`.
module g05_closed_form_kernels
    use g05_kinds, only: dp, i8
    implicit none(type, external)
    private
    public :: to_laplace, to_gumbel, to_rayleigh, to_lomax, to_power

    real(dp), parameter :: below_one = 1 - epsilon(1.0_dp) / 2, largest = huge(1.0_dp)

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

        x = clamped(p(1) * sqrt(2 * abs(log_in_range(x))), 0.0_dp, largest)
    end subroutine to_rayleigh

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
