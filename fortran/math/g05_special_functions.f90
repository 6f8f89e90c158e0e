!> Special functions of a real argument, from the system's own in a wider kind. Their last bits may differ between
!> systems, so no sampler uses them. A `wide` result may be too large for a double, which the caller can test.
module g05_special_functions
    use g05_elementary, only: normal_quantile
    use g05_kinds, only: dp, i8
    use g05_normal_cdf_kernels, only: normal_cdf_block
    use g05_wide_math, only: wide, exp, log, sqrt, erf, erfc, gamma
    implicit none(type, external)
    private
    public :: wide_gamma, is_gamma_pole, digamma_less_log, normal_below, normal_ordinate, inverse_erf

    ! This kind must have at least 11 bits more than a double, and exponents to 4931.
    real(wide), parameter, public :: wide_pi = acos(-1.0_wide)
    real(dp), parameter, public :: euler_constant = 0.57721566490153286_dp

contains

    !> For a finite x.
    elemental logical function is_gamma_pole(x)
        real(dp), intent(in) :: x

        is_gamma_pole = x <= 0 .and. x >= aint(x)
    end function is_gamma_pole

    !> For a finite x that is no pole. Far outside the range of doubles, the result is only as far outside.
    elemental real(wide) function wide_gamma(x)
        real(dp), intent(in) :: x

        wide_gamma = gamma(real(min(max(x, -200.5_dp), 200.0_dp), wide))
    end function wide_gamma

    !> psi(x) - log(x) for a finite x > 0: the recurrence up to 20, and then DLMF 5.11.2.
    elemental real(wide) function digamma_less_log(x) result(y)
        real(dp), intent(in) :: x
        real(wide), parameter :: terms(7) = [1.0_wide / 12, -1.0_wide / 120, 1.0_wide / 252, -1.0_wide / 240, &
            1.0_wide / 132, -691.0_wide / 32760, 1.0_wide / 12]
        real(wide) :: raised, series
        integer :: k

        y = 0
        raised = x
        do while (raised < 20)
            y = y - 1 / raised
            raised = raised + 1
        end do
        series = 0
        do k = size(terms), 1, -1
            series = (series + terms(k)) / raised**2
        end do
        y = (y + log(raised / x)) - (0.5_wide / raised + series)
    end function digamma_less_log

    !> The standard Normal distribution function.
    real(dp) function normal_below(x)
        real(dp), intent(in) :: x
        real(dp) :: one(1)

        one = x
        call normal_cdf_block(1_i8, one)
        normal_below = one(1)
    end function normal_below

    !> The standard Normal density.
    elemental real(dp) function normal_ordinate(x)
        real(dp), intent(in) :: x

        normal_ordinate = real(exp(-real(x, wide)**2 / 2) / sqrt(2 * wide_pi), dp)
    end function normal_ordinate

    !> For |x| < 1. One step of Newton's method restores the digits of a small x that 1 - |x| loses.
    elemental real(dp) function inverse_erf(x)
        real(dp), intent(in) :: x
        real(wide) :: y, excess

        y = -normal_quantile((1 - abs(x)) / 2) / sqrt(2.0_wide)
        if (abs(x) < 0.5_dp) then
            excess = erf(y) - abs(x)
        else
            excess = (1 - abs(x)) - erfc(y)
        end if
        inverse_erf = sign(real(y - excess * exp(y**2) * sqrt(wide_pi) / 2, dp), x)
    end function inverse_erf
end module g05_special_functions
