!> The logarithm of the gamma function and its relatives, with the same bits on every machine.
module g05_gamma_function
    use g05_elementary, only: log1p_minus_x, portable_expm1, portable_log, portable_log1p
    use g05_kinds, only: dp
    implicit none(type, external)
    private
    public :: portable_log_gamma, log_gamma_ratio, log_beta, stirling_error, deviance

    real(dp), parameter, public :: log_root_two_pi = 0.91893853320467274_dp
    !> From here on, eight terms of Stirling's series reach full precision.
    real(dp), parameter, public :: stirling_from = 10
    real(dp), parameter :: stirling_terms(8) = [1.0_dp / 12, -1.0_dp / 360, 1.0_dp / 1260, -1.0_dp / 1680, &
        1.0_dp / 1188, -691.0_dp / 360360, 1.0_dp / 156, -3617.0_dp / 122400]

contains

    !> log Gamma(x) for a finite x > 0.
    elemental real(dp) function portable_log_gamma(x) result(y)
        real(dp), intent(in) :: x
        real(dp) :: reduced, factors

        if (x < 0.5_dp) then
            y = log_gamma_near_two(x) - portable_log1p(x) - portable_log(x)
        else if (x < 1.5_dp) then
            y = log_gamma_near_two(x - 1) - portable_log(x)
        else if (x < stirling_from) then
            reduced = x
            factors = 1
            do while (reduced > 2.5_dp)
                reduced = reduced - 1
                factors = factors * reduced
            end do
            y = log_gamma_near_two(reduced - 2) + portable_log(factors)
        else
            y = (x - 0.5_dp) * (portable_log(x) - 1) + (log_root_two_pi - 0.5_dp + stirling_series(x))
        end if
    end function portable_log_gamma

    !> log Gamma(x + d) - log Gamma(x) for x > 0 and d >= 0, without cancellation however small d is.
    elemental real(dp) function log_gamma_ratio(x, d) result(y)
        real(dp), intent(in) :: x, d
        real(dp) :: raised, growth, power
        integer :: k

        if (d > x) then
            y = portable_log_gamma(x + d) - portable_log_gamma(x)
            return
        end if
        y = 0
        raised = x
        do while (raised < stirling_from)
            y = y - portable_log1p(d / raised)
            raised = raised + 1
        end do
        growth = portable_log1p(d / raised)
        power = 1 / raised
        do k = 1, size(stirling_terms)
            y = y + stirling_terms(k) * power * portable_expm1((1 - 2 * k) * growth)
            power = power / raised / raised
        end do
        y = y + (raised * log1p_minus_x(d / raised) - growth / 2) + d * portable_log(raised + d)
    end function log_gamma_ratio

    !> log B(a, b) for a, b > 0.
    elemental real(dp) function log_beta(a, b)
        real(dp), intent(in) :: a, b

        log_beta = portable_log_gamma(min(a, b)) - log_gamma_ratio(max(a, b), min(a, b))
    end function log_beta

    !> log x! less Stirling's approximation log(sqrt(2 pi x) (x/e)**x), for x > 0.
    elemental real(dp) function stirling_error(x)
        real(dp), intent(in) :: x

        if (x < stirling_from) then
            stirling_error = portable_log_gamma(x) - (x - 0.5_dp) * portable_log(x) + x - log_root_two_pi
        else
            stirling_error = stirling_series(x)
        end if
    end function stirling_error

    !> x log(x / mean) + mean - x for x >= 0 and mean > 0: the exponent in Loader's (2000) saddle-point probabilities.
    elemental real(dp) function deviance(x, mean)
        real(dp), intent(in) :: x, mean

        if (x <= 0) then
            deviance = mean
        else if (abs(mean - x) < x / 2) then
            deviance = -x * log1p_minus_x((mean - x) / x)
        else
            deviance = x * portable_log(x / mean) + (mean - x)
        end if
    end function deviance

    elemental real(dp) function stirling_series(x) result(y)
        real(dp), intent(in) :: x
        real(dp) :: inverse
        integer :: k

        inverse = 1 / x
        y = 0
        do k = size(stirling_terms), 1, -1
            y = y * (inverse * inverse) + stirling_terms(k)
        end do
        y = y * inverse
    end function stirling_series

    !> log Gamma(2 + z) for |z| <= 1/2, by the Taylor series: 1 - Euler's constant, then (-1)**k (zeta(k) - 1) / k.
    elemental real(dp) function log_gamma_near_two(z) result(y)
        real(dp), intent(in) :: z
        real(dp), parameter :: c(26) = [0.42278433509846714_dp, 0.32246703342411322_dp, -0.067352301053198095_dp, &
            0.020580808427784548_dp, -0.0073855510286739853_dp, 0.0028905103307415233_dp, -0.001192753911703261_dp, &
            5.0966952474304242e-4_dp, -2.2315475845357938e-4_dp, 9.9457512781808534e-5_dp, -4.4926236738133142e-5_dp, &
            2.0507212775670692e-5_dp, -9.4394882752683959e-6_dp, 4.3748667899074878e-6_dp, -2.0392157538013662e-6_dp, &
            9.5514121304074198e-7_dp, -4.492469198764566e-7_dp, 2.1207184805554666e-7_dp, -1.00432248239681e-7_dp, &
            4.7698101693639806e-8_dp, -2.2711094608943165e-8_dp, 1.0838659214896954e-8_dp, -5.1834750419700467e-9_dp, &
            2.4836745438024783e-9_dp, -1.1921401405860912e-9_dp, 5.731367241678862e-10_dp]
        integer :: k

        y = 0
        do k = size(c), 1, -1
            y = (y + c(k)) * z
        end do
    end function log_gamma_near_two
end module g05_gamma_function
