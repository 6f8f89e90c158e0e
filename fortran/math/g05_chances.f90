!> Distribution functions and quantiles for callers who may trap floating-point exceptions. The methods let
!> intermediate values overflow, so traps are held off meanwhile, and the caller's flags are then put back.
module g05_chances
    use g05_elementary, only: portable_log1p
    use g05_incomplete, only: tails_t
    use g05_kinds, only: dp, i4
    use g05_quantiles, only: beta_quantile, f_quantile, gamma_quantile, student_t_quantile
    use g05_sharp_tails, only: sharp_beta_tails, sharp_f_tails, sharp_gamma_tails
    implicit none(type, external)
    private
    public :: chances, quantile

    !> The parameters, all finite and positive, are: shape and scale; two shapes; two degrees of freedom; and for t
    !> the degrees of freedom alone.
    integer, parameter, public :: gamma_law = 1, beta_law = 2, f_law = 3, t_law = 4

    !> `inside` is P(|T| < |x|), for t alone. `density` is for beta and t alone, and at most huge(1.0).
    type, public :: chances_t
        real(dp) :: lower, upper, density = 0, inside = 0
    end type chances_t

contains

    !> For any finite x.
    type(chances_t) function chances(law, x, parameters)
        use, intrinsic :: ieee_exceptions, only: ieee_get_status, ieee_set_halting_mode, ieee_set_status, &
            ieee_status_type, ieee_support_halting, ieee_overflow, ieee_usual
        integer, intent(in) :: law
        real(dp), intent(in) :: x, parameters(:)
        type(ieee_status_type) :: status
        type(tails_t) :: tails
        real(dp) :: a, b

        call ieee_get_status(status)
        if (ieee_support_halting(ieee_overflow)) call ieee_set_halting_mode(ieee_usual, .false._i4)
        a = max(parameters(1), 2 * tiny(x))
        b = max(parameters(size(parameters)), 2 * tiny(x))
        if (law == t_law) then
            chances = t_chances(x, a)
        else if (law == beta_law) then
            chances = beta_chances(x, a, b)
        else if (x <= 0) then
            chances = chances_t(0, 1)
        else
            if (law == gamma_law) then
                tails = sharp_gamma_tails(x, a, parameters(2))
            else
                tails = sharp_f_tails(x, log(x), a / 2, b / 2)
            end if
            chances = from_logs(tails)
        end if
        call ieee_set_status(status)
    end function chances

    !> For 0 < p < 1. A result too large to hold is infinite.
    real(dp) function quantile(law, p, parameters) result(x)
        use, intrinsic :: ieee_exceptions, only: ieee_get_status, ieee_set_halting_mode, ieee_set_status, &
            ieee_status_type, ieee_support_halting, ieee_overflow, ieee_usual
        integer, intent(in) :: law
        real(dp), intent(in) :: p, parameters(:)
        type(ieee_status_type) :: status

        call ieee_get_status(status)
        if (ieee_support_halting(ieee_overflow)) call ieee_set_halting_mode(ieee_usual, .false._i4)
        select case (law)
        case (gamma_law)
            x = gamma_quantile(p, parameters(1), parameters(2))
        case (beta_law)
            x = beta_quantile(p, parameters(1), parameters(2))
        case (f_law)
            ! More degrees of freedom change no digit, and their logarithms would cost some.
            x = f_quantile(p, min(parameters(1), 1e40_dp), min(parameters(2), 1e40_dp))
        case default
            x = student_t_quantile(p, parameters(1))
        end select
        call ieee_set_status(status)
    end function quantile

    pure type(chances_t) function beta_chances(x, a, b) result(c)
        real(dp), intent(in) :: x, a, b
        type(tails_t) :: tails

        if (x <= 0) then
            c = chances_t(0, 1, merge(end_density(a, b), 0.0_dp, x >= 0))
        else if (x >= 1) then
            c = chances_t(1, 0, merge(end_density(b, a), 0.0_dp, x <= 1))
        else
            tails = sharp_beta_tails(x, a, b)
            c = from_logs(tails)
            c%density = min(exp(tails%log_density - (log(x) + portable_log1p(-x))), huge(x))
        end if
    end function beta_chances

    pure real(dp) function end_density(near_shape, far_shape)
        real(dp), intent(in) :: near_shape, far_shape

        end_density = merge(huge(far_shape), merge(0.0_dp, far_shape, near_shape > 1), near_shape < 1)
    end function end_density

    !> t**2 has the F distribution.
    pure type(chances_t) function t_chances(t, df) result(c)
        real(dp), intent(in) :: t, df
        type(tails_t) :: tails
        real(dp) :: reach, half_outside

        ! Nearer to 0 than this, the density is flat.
        reach = max(abs(t), 1e-9_dp * sqrt(min(df, 1.0_dp)))
        tails = sharp_f_tails(reach**2, 2 * log(reach), 0.5_dp, df / 2)
        c = from_logs(tails)
        c%density = exp(tails%log_density) / reach
        c%inside = c%lower * (abs(t) / reach)
        half_outside = merge(1 - c%inside, c%upper, c%inside < 0.5_dp) / 2
        c%lower = merge(half_outside, 1 - half_outside, t < 0)
        c%upper = merge(1 - half_outside, half_outside, t < 0)
    end function t_chances

    pure type(chances_t) function from_logs(tails)
        type(tails_t), intent(in) :: tails

        from_logs = chances_t(exp(min(tails%log_lower, 0.0_dp)), exp(min(tails%log_upper, 0.0_dp)))
    end function from_logs
end module g05_chances
