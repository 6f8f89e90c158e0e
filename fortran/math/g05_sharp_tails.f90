!> The tails of the gamma, beta and F distributions at a point that is given exactly, for shapes of any size.
!>
!> A logarithm of the point would cost digits in proportion to the root of the shape. So the density comes from the
!> shortfall of the point below the mean, found without cancellation. Intermediate values may overflow.
module g05_sharp_tails
    use, intrinsic :: iso_c_binding, only: c_double
    use g05_elementary, only: log1p_minus_x, portable_expm1, portable_log1p
    use g05_gamma_function, only: log_root_two_pi, portable_log_gamma, stirling_error, stirling_from
    use g05_gauss_legendre, only: nodes, weights
    use g05_incomplete, only: beta_tails_at, gamma_tails_at, log_complement, tails_t
    use g05_kinds, only: dp
    implicit none(type, external)
    private
    public :: sharp_gamma_tails, sharp_beta_tails, sharp_f_tails

    !> From this shape on, quadrature, whose cost is fixed, replaces the series and continued fractions.
    real(dp), parameter :: large_shape = 2000
    !> Below this log density the nearer tail underflows.
    real(dp), parameter :: vanishing = -800

    interface
        pure real(c_double) function fma(x, y, z) bind(c, name="fma")
            import :: c_double
            implicit none(type, external)
            real(c_double), intent(in), value :: x, y, z
        end function fma
    end interface

contains

    !> For x > 0 and a shape of at least tiny(1.0), as below.
    pure type(tails_t) function sharp_gamma_tails(x, a, unit) result(tails)
        real(dp), intent(in) :: x, a, unit
        real(dp) :: point

        point = x / unit
        if (point < tiny(x)) then
            tails = gamma_point(a, 0.0_dp, log(x) - log(unit), a)
        else if (point > huge(x)) then
            tails = tails_t(0, -huge(x), -huge(x))
        else
            tails = gamma_point(a, point, log(point), &
                fma(a, fraction(unit), -scale(x, -exponent(unit))) / fraction(unit))
        end if
    end function sharp_gamma_tails

    !> For 0 < x < 1.
    pure type(tails_t) function sharp_beta_tails(x, first, second) result(tails)
        real(dp), intent(in) :: x, first, second
        real(dp) :: a, b, lost

        ! Shapes whose sum overflows make a step, which halving them does not move.
        a = merge(first / 2, first, first + second > huge(x))
        b = merge(second / 2, second, first + second > huge(x))
        lost = min(a, b) - ((a + b) - max(a, b))
        tails = beta_point(a, b, x, 1 - x, log(x), portable_log1p(-x), fma(-lost, x, fma(-(a + b), x, a)))
    end function sharp_beta_tails

    !> The shapes are half the degrees of freedom. `log_f` stands in where f has overflowed or underflowed.
    pure type(tails_t) function sharp_f_tails(f, log_f, first, second) result(tails)
        real(dp), intent(in) :: f, log_f, first, second
        !> A greater shape changes no digit.
        real(dp), parameter :: greatest = 1e60_dp
        real(dp) :: a, b, odds, log_odds, x, y, shortfall

        a = min(first, greatest)
        b = min(second, greatest)
        odds = a / b * f
        if (min(a / b, f) >= tiny(f) .and. odds >= tiny(f) .and. odds <= 1 / tiny(f)) then
            log_odds = log(odds)
        else
            log_odds = log_f + (log(a) - log(b))
            odds = exp(min(log_odds, 709.0_dp))
        end if
        x = merge(odds / (1 + odds), 0.0_dp, odds >= tiny(f))
        y = merge(1 / (1 + odds), 0.0_dp, odds <= 1 / tiny(f))
        shortfall = a * y - b * x
        if (f > 0.25_dp .and. f < 4) shortfall = (1 - f) * a * (b / fma(a, f, b))
        tails = beta_point(a, b, x, y, min(log_odds, 0.0_dp) - portable_log1p(min(odds, 1 / odds)), &
            min(-log_odds, 0.0_dp) - portable_log1p(min(odds, 1 / odds)), shortfall)
    end function sharp_f_tails

    !> The shortfall is a - x.
    pure type(tails_t) function gamma_point(a, x, log_x, shortfall) result(tails)
        real(dp), intent(in) :: a, x, log_x, shortfall
        real(dp) :: log_density

        log_density = log_peak(a) - drop(a, -shortfall, x / a, log_x - log(a))
        if (a < large_shape .and. log_density > vanishing .or. a < 1) then
            tails = gamma_tails_at(a, x, log_x, log_density)
        else
            tails = by_quadrature(x, 0.0_dp, shortfall, log_density)
        end if
    end function gamma_point

    !> The shortfall is a y - b x.
    pure recursive type(tails_t) function beta_point(a, b, x, y, log_x, log_y, shortfall) result(tails)
        real(dp), intent(in) :: a, b, x, y, log_x, log_y, shortfall
        real(dp) :: total, log_density

        if (a > b) then
            tails = beta_point(b, a, y, x, log_y, log_x, -shortfall)
            tails = tails_t(tails%log_upper, tails%log_lower, tails%log_density)
            return
        end if
        total = a + b
        if (a < large_shape .and. b > 1e25_dp) then
            tails = gamma_point(a, b * x, merge(log(b * x), log(b) + log_x, x > 0), shortfall)
            return
        end if
        log_density = (log_peak(a) + (log_peak(b) - log_peak(total))) &
            - (drop(a, -shortfall, x * (total / a), log_x + (log(total) - log(a))) &
            + drop(b, shortfall, y * (total / b), log_y + portable_log1p(a / b)))
        if (a < large_shape) then
            tails = beta_tails_at(a, b, x, y, log_x, log_y, log_density)
        else
            tails = by_quadrature(total * x, x, shortfall, log_density)
        end if
    end function beta_point

    !> Integrate the density of the log odds away from its mode. `mean` is (a + b) x; the gamma is the limit x = 0.
    pure type(tails_t) function by_quadrature(mean, x, shortfall, log_density) result(tails)
        real(dp), intent(in) :: mean, x, shortfall, log_density
        real(dp) :: width, total, part, log_tail, u(size(nodes)), growth(size(nodes)), bend(size(nodes))
        integer :: panel

        log_tail = -huge(x)
        if (log_density > vanishing) then
            width = sign(2 / (abs(shortfall) + sqrt(mean * (1 - x))), -shortfall)
            total = 0
            do panel = 0, 40
                u = width * (panel + nodes)
                growth = portable_expm1(u)
                bend = log1p_minus_x(growth)
                if (x > 0) bend = bend - log1p_minus_x(x * growth) / x
                part = sum(weights * exp(shortfall * u + mean * bend))
                total = total + part
                if (part < epsilon(x) * total) exit
            end do
            log_tail = log_density + log(abs(width) * total)
        end if
        tails = tails_t(log_tail, log_complement(log_tail), log_density)
        if (sign(1.0_dp, shortfall) < 0) tails = tails_t(tails%log_upper, tails%log_lower, log_density)
    end function by_quadrature

    !> log(a**a exp(-a) / Gamma(a)): the greatest log density of the logarithm of a gamma variate.
    pure real(dp) function log_peak(a)
        real(dp), intent(in) :: a

        if (a < stirling_from) then
            log_peak = a * (log(a) - 1) - portable_log_gamma(a)
        else
            log_peak = log(a) / 2 - log_root_two_pi - stirling_error(a)
        end if
    end function log_peak

    !> How far below that peak the point a + excess = a ratio lies. The result may be 700, so each ulp counts, and the
    !> series in artanh goes further than `log1p_minus_x` does. `log_ratio` serves where the ratio is out of range.
    pure real(dp) function drop(a, excess, ratio, log_ratio)
        real(dp), intent(in) :: a, excess, ratio, log_ratio
        real(dp) :: r, series
        integer :: k

        if (ratio > 0.3_dp .and. ratio < 3.3_dp) then
            r = (excess / 2) / (a + excess / 2)
            series = 0
            do k = merge(17, 61, abs(r) < 0.1_dp), 3, -2
                series = (series + 1.0_dp / k) * (r * r)
            end do
            drop = r * (excess - a * (2 * series))
        else if (ratio >= tiny(a) .and. ratio <= huge(a)) then
            drop = excess - a * log(ratio)
        else
            drop = excess - a * log_ratio
        end if
    end function drop
end module g05_sharp_tails
