!> The incomplete gamma and beta ratios, and Student's t distribution function.
!>
!> Arguments and results are logarithms, so neither tail underflows. Near the mean the work grows as the
!> square root of the (smaller) shape, which must be at least tiny(1.0) and should not exceed 1e10.
module g05_incomplete
    use g05_elementary, only: log1p_minus_x, portable_exp, portable_expm1, portable_log, portable_log1p
    use g05_gamma_function, only: log_beta, log_gamma_ratio, log_root_two_pi, portable_log_gamma, stirling_error, &
        stirling_from
    use g05_kinds, only: dp, i8
    implicit none(type, external)
    private
    public :: tails_t, gamma_tails, beta_tails, gamma_tails_at, beta_tails_at, student_t_cdf_block, log_complement

    !> Both tails at a point, and the density there of log x (gamma) or of the log odds (beta).
    type :: tails_t
        real(dp) :: log_lower, log_upper, log_density
    end type tails_t

    !> A continued fraction under evaluation by Lentz's method.
    type :: fraction_t
        real(dp) :: total, c, d
    end type fraction_t

    integer, parameter :: max_terms = 2000000
    real(dp), parameter :: negligible = epsilon(1.0_dp) / 2
    !> Below this shape the lower tail is so near 1 that its logarithm must be summed directly.
    real(dp), parameter :: small_shape = 0.25_dp

contains

    !> The gamma distribution of unit scale at x = exp(log_x), for log_x < 709.
    elemental type(tails_t) function gamma_tails(a, log_x) result(tails)
        real(dp), intent(in) :: a, log_x
        real(dp) :: x, log_a

        x = portable_exp(log_x)
        log_a = portable_log(a)
        if (a < stirling_from) then
            tails%log_density = a * log_x - x - portable_log_gamma(a)
        else
            tails%log_density = log_power(a, x - a, log_x - log_a) + log_a / 2 - log_root_two_pi - stirling_error(a)
        end if
        tails = gamma_tails_at(a, x, log_x, tails%log_density)
    end function gamma_tails

    !> The same, for a caller who has x itself and the density.
    elemental type(tails_t) function gamma_tails_at(a, x, log_x, log_density) result(tails)
        real(dp), intent(in) :: a, x, log_x, log_density
        type(fraction_t) :: f
        real(dp) :: term, total
        integer :: n
        logical :: settled

        tails%log_density = log_density
        if (x > a + 1) then
            ! Legendre's continued fraction.
            f = fraction_t(x - a + 1, x - a + 1, 0)
            do n = 1, max_terms
                call extend(f, n * (a - n), x - a + (2 * n + 1), settled)
                if (settled) exit
            end do
            tails%log_upper = tails%log_density - portable_log(f%total)
            tails%log_lower = log_complement(tails%log_upper)
            return
        end if
        if (a < small_shape) then
            tails%log_lower = a * log_x - log_gamma_ratio(1.0_dp, a) + log_small_series(a, 0.0_dp, x)
        else
            term = 1
            total = 1
            do n = 1, max_terms
                term = term * (x / (a + n))
                total = total + term
                if (.not. term > negligible * total) exit
            end do
            tails%log_lower = tails%log_density + portable_log(total / a)
        end if
        tails%log_upper = log_complement(tails%log_lower)
    end function gamma_tails_at

    !> The beta distribution at the x for which log(x / (1 - x)) = log_odds.
    elemental type(tails_t) function beta_tails(a, b, log_odds) result(tails)
        real(dp), intent(in) :: a, b, log_odds
        real(dp) :: log_x, log_y, x, y, shortfall, log_total

        call split_odds(log_odds, x, y, log_x, log_y)
        if (min(a, b) < stirling_from) then
            tails%log_density = a * log_x + b * log_y - log_beta(a, b)
        else
            shortfall = a * y - b * x
            log_total = portable_log(a + b)
            tails%log_density = log_power(a, -shortfall, log_x + (log_total - portable_log(a))) &
                + log_power(b, shortfall, log_y + (log_total - portable_log(b))) &
                + portable_log(a * (b / (a + b))) / 2 - log_root_two_pi &
                + (stirling_error(a + b) - stirling_error(a) - stirling_error(b))
        end if
        tails = beta_tails_at(a, b, x, y, log_x, log_y, tails%log_density)
    end function beta_tails

    !> The same, for a caller who has x, y = 1 - x and the density.
    elemental type(tails_t) function beta_tails_at(a, b, x, y, log_x, log_y, log_density) result(tails)
        real(dp), intent(in) :: a, b, x, y, log_x, log_y, log_density

        tails%log_density = log_density
        if (in_lower_part(a, b, x, y)) then
            tails%log_lower = log_near_tail(a, b, x, y, log_x, tails%log_density)
            tails%log_upper = log_complement(tails%log_lower)
        else
            tails%log_upper = log_near_tail(b, a, y, x, log_y, tails%log_density)
            tails%log_lower = log_complement(tails%log_upper)
        end if
    end function beta_tails_at

    !> Student's t distribution function, in place: t**2 / df is the odds of a beta(1/2, df/2) variate.
    pure subroutine student_t_cdf_block(df, n, t)
        real(dp), intent(in) :: df
        integer(i8), intent(in) :: n
        real(dp), intent(inout) :: t(n)
        real(dp) :: b, log_df, log_norm, log_x, log_y, x, y, density, outside
        integer(i8) :: i

        b = df / 2
        log_df = portable_log(df)
        log_norm = log_beta(0.5_dp, b)
        do i = 1, n
            call split_odds(2 * portable_log(abs(t(i))) - log_df, x, y, log_x, log_y)
            density = portable_exp(log_x / 2 + b * log_y - log_norm)
            if (in_lower_part(0.5_dp, b, x, y)) then
                outside = 1 - density / beta_fraction(0.5_dp, b, x, y)
            else
                outside = density / beta_fraction(b, 0.5_dp, y, x)
            end if
            t(i) = merge(1 - outside / 2, outside / 2, t(i) > 0)
        end do
    end subroutine student_t_cdf_block

    !> x and y = 1 - x, each to full relative precision.
    elemental subroutine split_odds(log_odds, x, y, log_x, log_y)
        real(dp), intent(in) :: log_odds
        real(dp), intent(out) :: x, y, log_x, log_y
        real(dp) :: lesser_odds, log_total

        lesser_odds = portable_exp(-abs(log_odds))
        log_total = portable_log1p(lesser_odds)
        x = merge(1.0_dp, lesser_odds, log_odds > 0) / (1 + lesser_odds)
        y = merge(lesser_odds, 1.0_dp, log_odds > 0) / (1 + lesser_odds)
        log_x = min(log_odds, 0.0_dp) - log_total
        log_y = min(-log_odds, 0.0_dp) - log_total
    end subroutine split_odds

    !> Whether x < (a + 1) / (a + b + 2), where the expansions of the lower tail converge quickly.
    elemental logical function in_lower_part(a, b, x, y)
        real(dp), intent(in) :: a, b, x, y

        in_lower_part = (a + 1) * y > (b + 1) * x
    end function in_lower_part

    !> The logarithm of the lower tail, for an x in the lower part.
    elemental real(dp) function log_near_tail(a, b, x, y, log_x, log_density)
        real(dp), intent(in) :: a, b, x, y, log_x, log_density

        if (a < small_shape) then
            log_near_tail = a * log_x + (log_gamma_ratio(b, a) - log_gamma_ratio(1.0_dp, a)) &
                + log_small_series(a, x, b * x)
        else
            log_near_tail = log_density - portable_log(beta_fraction(a, b, x, y))
        end if
    end function log_near_tail

    !> x**a y**b / B(a, b) over the lower tail. The form of DiDonato and Morris (1992) takes y as well as x,
    !> and so keeps its precision when a is huge and x is near 1.
    elemental real(dp) function beta_fraction(a, b, x, y)
        real(dp), intent(in) :: a, b, x, y
        type(fraction_t) :: f
        real(dp) :: lead, inverse, common
        integer :: m
        logical :: settled

        lead = a * y - b * x + 1
        f = fraction_t(a / (a + 1) * lead, a / (a + 1) * lead, 0)
        do m = 1, max_terms
            inverse = 1 / (a + (2 * m - 1))
            common = m * ((b - m) * x)
            call extend(f, ((a + (m - 1)) * inverse) * ((a + b + (m - 1)) * x * inverse) * common, &
                m + common * inverse + (a + m) / (a + (2 * m + 1)) * (lead + m * (1 + y)), settled)
            if (settled) exit
        end do
        beta_fraction = f%total
    end function beta_fraction

    !> Add a level to a continued fraction. A NaN counts as settled.
    pure subroutine extend(f, numerator, denominator, settled)
        type(fraction_t), intent(inout) :: f
        real(dp), intent(in) :: numerator, denominator
        logical, intent(out) :: settled

        f%d = 1 / (denominator + numerator * f%d)
        f%c = denominator + numerator / f%c
        f%total = f%total * (f%c * f%d)
        settled = .not. abs(f%c * f%d - 1) > 2 * negligible
    end subroutine extend

    !> log(1 + a sum_n t(n) / (a + n)), where t(n) = t(n - 1) (x - bx / n). With x = 0 it is the gamma's series.
    elemental real(dp) function log_small_series(a, x, bx)
        real(dp), intent(in) :: a, x, bx
        real(dp) :: term, total
        integer :: n

        term = 1
        total = 0
        do n = 1, max_terms
            term = term * (x - bx / n)
            total = total + term / (a + n)
            if (.not. abs(term) > negligible * abs(total)) exit
        end do
        log_small_series = portable_log1p(a * total)
    end function log_small_series

    !> a log(1 + excess / a) - excess, given that logarithm too for when the excess is not small.
    elemental real(dp) function log_power(a, excess, log_ratio)
        real(dp), intent(in) :: a, excess, log_ratio

        if (abs(excess) < a / 2) then
            log_power = a * log1p_minus_x(excess / a)
        else
            log_power = a * log_ratio - excess
        end if
    end function log_power

    !> log(1 - p) from log p.
    elemental real(dp) function log_complement(log_p)
        real(dp), intent(in) :: log_p

        if (log_p < -1) then
            log_complement = portable_log1p(-portable_exp(log_p))
        else
            log_complement = portable_log(max(-portable_expm1(log_p), 0.0_dp))
        end if
    end function log_complement
end module g05_incomplete
