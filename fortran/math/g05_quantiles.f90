!> Quantiles of the gamma and beta distributions and their relatives. A result too large to hold is infinite.
module g05_quantiles
    use g05_elementary, only: normal_quantile, portable_exp, portable_log
    use g05_gamma_function, only: log_gamma_ratio
    use g05_incomplete, only: beta_tails, gamma_tails, tails_t
    use g05_kinds, only: dp
    implicit none(type, external)
    private
    public :: gamma_quantile, log_gamma_quantile, beta_quantile, f_quantile, student_t_quantile
    public :: normal_half_width, student_t_half_width

    !> As a second shape, this selects the gamma distribution.
    real(dp), parameter :: no_shape = -1
    !> Past this logarithm no scaling brings a quantile back into range.
    real(dp), parameter :: log_limit = 2200
    !> From this shape on, the Cornish-Fisher expansion is as exact as the iteration.
    real(dp), parameter :: large_shape = 1e8_dp

contains

    !> For 0 <= p < 1.
    elemental real(dp) function gamma_quantile(p, shape, scale) result(x)
        real(dp), intent(in) :: p, shape, scale
        real(dp) :: log_x

        log_x = log_gamma_quantile(p, shape)
        if (log_x > -700) then
            x = scale * portable_exp(log_x)
        else
            x = portable_exp(log_x + portable_log(scale))
        end if
    end function gamma_quantile

    !> The logarithm of the quantile at unit scale, which a tiny shape does not underflow.
    elemental real(dp) function log_gamma_quantile(p, shape) result(log_x)
        real(dp), intent(in) :: p, shape
        real(dp) :: a

        a = max(shape, tiny(shape))
        ! For x below the rounding unit, the lower tail is x**a / a! exactly.
        log_x = (portable_log(p) + log_gamma_ratio(1.0_dp, min(a, large_shape))) / a
        if (log_x > -40) log_x = log_quantile(p, 1 - p, a, no_shape)
    end function log_gamma_quantile

    !> For 0 <= p <= 1.
    elemental real(dp) function beta_quantile(p, a, b) result(x)
        real(dp), intent(in) :: p, a, b
        real(dp) :: log_odds, lesser_odds

        log_odds = log_quantile(p, 1 - p, max(a, tiny(a)), max(b, tiny(b)))
        lesser_odds = portable_exp(-abs(log_odds))
        x = merge(1.0_dp, lesser_odds, log_odds > 0) / (1 + lesser_odds)
    end function beta_quantile

    !> For 0 <= p < 1.
    elemental real(dp) function f_quantile(p, df1, df2) result(x)
        real(dp), intent(in) :: p, df1, df2
        real(dp) :: a, b

        a = max(df1 / 2, tiny(a))
        b = max(df2 / 2, tiny(b))
        x = portable_exp(log_quantile(p, 1 - p, a, b) + (portable_log(b) - portable_log(a)))
    end function f_quantile

    !> For 0 < p < 1.
    elemental real(dp) function student_t_quantile(p, df) result(t)
        real(dp), intent(in) :: p, df

        t = sign(student_t_half_width(abs(2 * p - 1), 2 * min(p, 1 - p), df), p - 0.5_dp)
    end function student_t_quantile

    !> The t with P(|T| < t) = inside and P(|T| > t) = outside. Only the smaller of the two need be exact.
    elemental real(dp) function student_t_half_width(inside, outside, df) result(t)
        real(dp), intent(in) :: inside, outside, df

        ! Far beyond this, t is Normal to rounding, and the logarithm of df would only cost digits.
        if (df > 1e20_dp) then
            t = normal_half_width(inside, outside)
        else
            t = portable_exp((log_quantile(inside, outside, 0.5_dp, max(df / 2, tiny(df))) + portable_log(df)) / 2)
        end if
    end function student_t_half_width

    !> The same for a standard Normal.
    elemental real(dp) function normal_half_width(inside, outside) result(z)
        real(dp), intent(in) :: inside, outside

        if (inside < 0.01_dp) then
            z = portable_exp((log_gamma_quantile(inside, 0.5_dp) + portable_log(2.0_dp)) / 2)
        else
            z = -normal_quantile(outside / 2)
        end if
    end function normal_half_width

    !> The log odds of the beta quantile with tails `lower` and `upper`, or the log of the gamma quantile.
    !>
    !> Both variables have log-concave densities, so Newton's method on the logarithm of the smaller tail
    !> converges from any start. Bisection steps in where it would be slow.
    elemental real(dp) function log_quantile(lower, upper, a, b) result(s)
        real(dp), intent(in) :: lower, upper, a, b
        type(tails_t) :: tails
        real(dp) :: side, goal, low, high, log_tail, step, last_step, older_step
        integer :: iteration

        side = merge(1, -1, lower <= upper)
        s = -side * log_limit
        if (min(lower, upper) <= 0) return
        s = cornish_fisher(side * normal_quantile(min(lower, upper)), a, b)
        if (a >= large_shape .and. (b >= large_shape .or. b < 0)) return

        goal = portable_log(min(lower, upper))
        low = -log_limit
        high = merge(30.0_dp, log_limit, b < 0)
        last_step = high - low
        older_step = last_step
        do iteration = 1, 200
            if (b < 0) then
                tails = gamma_tails(a, s)
            else
                tails = beta_tails(a, b, s)
            end if
            log_tail = merge(tails%log_lower, tails%log_upper, side > 0)
            if (side * (log_tail - goal) > 0) then
                high = s
            else
                low = s
            end if
            step = side * (goal - log_tail) * portable_exp(log_tail - tails%log_density)
            ! Far out in a tail the slope is lost to cancellation. A NaN step bisects too.
            if (log_tail > -1e6_dp .and. s + step >= low .and. s + step <= high .and. 2 * abs(step) <= older_step) then
                s = s + step
                if (abs(step) < 1e-10_dp) return
            else
                step = (high - low) / 2
                s = low + step
                if (step <= epsilon(s) * max(abs(s), 1.0_dp)) return
            end if
            older_step = last_step
            last_step = abs(step)
        end do
    end function log_quantile

    !> The same quantile from the cumulants of log gamma variates, at the Normal deviate z.
    !> Unless the shapes are large it is only a start, and the corrections, which could mislead, are left out.
    elemental real(dp) function cornish_fisher(z, a, b) result(s)
        real(dp), intent(in) :: z, a, b
        real(dp) :: u, v, variance, p, q, skew, kurtosis

        u = 1 / max(a, 1.0_dp)
        v = merge(0.0_dp, 1 / max(b, 1.0_dp), b < 0)
        s = portable_log(max(a, 1.0_dp)) - portable_log(max(b, 1.0_dp))
        variance = u * (1 + u / 2) + v * (1 + v / 2)
        if (max(u, v) > 1 / large_shape) then
            s = s + z * sqrt(variance)
            return
        end if
        p = u / variance
        q = v / variance
        skew = (q * q - p * p) * sqrt(variance)
        kurtosis = 2 * (p * p * p + q * q * q) * variance
        s = s + ((v - u) / 2 + sqrt(variance) * (z + skew * (z * z - 1) / 6 + kurtosis * z * (z * z - 3) / 24 &
            - skew * skew * z * (2 * z * z - 5) / 36))
    end function cornish_fisher
end module g05_quantiles
