!> One column of UVSTA's STAT. Between calls it holds the moments so far, and at the end the statistics.
module g05_imsl_summaries
    use, intrinsic :: ieee_arithmetic, only: ieee_quiet_nan, ieee_value
    use g05_errors, only: text
    use g05_imsl_printing, only: print_line, print_values
    use g05_kinds, only: dp, i8
    use g05_quantiles, only: gamma_quantile, student_t_half_width
    use g05_sample_moments, only: moments_t, moments_of, pooled, standardize
    implicit none(type, external)
    private
    public :: accumulate, wrap_up, blank_undefined, print_summaries

    integer, parameter, public :: rows = 15
    integer, parameter :: mean = 1, variance = 2, deviation = 3, skewness = 4, excess = 5, least = 6, greatest = 7, &
        width = 8, variation = 9, number = 10, mean_limits = 11, variance_limits = 13, weights = 15
    character(*), parameter :: labels(rows) = [character(20) :: "Mean", "Variance", "Standard deviation", "Skewness", &
        "Excess", "Minimum", "Maximum", "Range", "Coeff. of variation", "Count", "Mean, lower", "Mean, upper", &
        "Variance, lower", "Variance, upper", "Sum of weights"]

contains

    pure type(moments_t) function kept(s)
        real(dp), intent(in) :: s(rows)

        kept = moments_t(s(weights), s(mean), s(least), s(greatest), max(s(deviation), tiny(s)), &
            [s(variance), s(skewness), s(excess)])
    end function kept

    !> Add data whose frequencies sum to `count`, or with `sign` = -1 take them out. A column starts as zeros.
    pure subroutine accumulate(s, x, w, count, sign)
        real(dp), intent(inout) :: s(rows)
        real(dp), intent(in) :: x(:), w(:), count
        integer, intent(in) :: sign
        type(moments_t) :: m

        m = moments_of(x, w)
        m%weight = sign * m%weight
        m = pooled(kept(s), m)
        s([weights, mean, least, greatest, deviation]) = [m%weight, m%mean, m%least, m%greatest, m%unit]
        s([variance, skewness, excess]) = m%central
        s(number) = max(s(number) + sign * count, 0.0_dp)
    end subroutine accumulate

    !> The confidences are percentages. What is undefined or not asked for is left 0.
    pure subroutine wrap_up(s, for_mean, for_variance)
        real(dp), intent(inout) :: s(rows)
        real(dp), intent(in) :: for_mean, for_variance
        type(moments_t) :: m
        real(dp) :: n, tail

        m = kept(s)
        n = s(number)
        s([variance, deviation, skewness, excess, variation]) = 0
        s(mean_limits:variance_limits + 1) = 0
        s(width) = m%greatest - m%least
        if (n <= 1 .or. m%weight <= 0) return
        call standardize(m, n / m%weight, s(deviation), s(skewness), s(excess))
        s(deviation) = s(deviation) * sqrt(n / (n - 1))
        s(variance) = s(deviation)**2
        if (abs(m%mean) > 0) s(variation) = s(deviation) / m%mean
        if (for_mean > 0) then
            s(mean_limits:mean_limits + 1) = m%mean + [-1, 1] * (s(deviation) / sqrt(m%weight)) &
                * student_t_half_width(for_mean / 100, (100 - for_mean) / 100, n - 1)
        end if
        if (for_variance > 0) then
            tail = (100 - for_variance) / 200
            s(variance_limits:variance_limits + 1) = s(variance) &
                * ((n - 1) / gamma_quantile([1 - tail, tail], (n - 1) / 2, 2.0_dp))
        end if
    end subroutine wrap_up

    !> Put NaN for what too few or constant data leave undefined, and say whether there was any.
    logical function blank_undefined(s) result(any_blank)
        real(dp), intent(inout) :: s(rows)
        real(dp) :: nan

        nan = ieee_value(nan, ieee_quiet_nan)
        any_blank = s(deviation) <= 0
        if (any_blank) s(skewness:excess) = nan
        if (s(number) <= 1 .or. s(weights) <= 0) then
            s(variance:deviation) = nan
            s(mean_limits:variance_limits + 1) = nan
        end if
        if (s(weights) <= 0) s([mean, least, greatest, width]) = nan
    end function blank_undefined

    subroutine print_summaries(s, is_final, for_mean, for_variance)
        real(dp), intent(in) :: s(:, :), for_mean, for_variance
        logical, intent(in) :: is_final
        logical :: shown(rows)
        integer(i8) :: j
        integer :: i

        shown = is_final
        shown([mean, least, greatest, number]) = .true.
        shown(mean_limits:mean_limits + 1) = is_final .and. for_mean > 0
        shown(variance_limits:variance_limits + 1) = is_final .and. for_variance > 0
        do j = 1, size(s, 2, i8)
            call print_line("")
            call print_line("Variable " // text(j) // trim(merge("        ", ", so far", is_final)))
            do i = 1, rows
                if (shown(i)) call print_values(labels(i), s(i:i, j))
            end do
        end do
    end subroutine print_summaries
end module g05_imsl_summaries
