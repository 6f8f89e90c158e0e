!> Poisson variates whose mean changes from one to the next.
module g05_poisson
    use g05_elementary, only: exp_in_range, log1p_minus_x, portable_log
    use g05_gamma_function, only: log_root_two_pi, stirling_error
    use g05_kinds, only: dp, i8
    use g05_stream, only: stream_t, max_rejections, next_uniform, note_work, stalled
    implicit none(type, external)
    private
    public :: next_poisson, poisson_by_product

contains

    !> A product of uniforms below a mean of 7.5, and from there rejection. The mean is at most 2**62.
    integer(i8) function next_poisson(stream, mean) result(k)
        type(stream_t), intent(inout) :: stream
        real(dp), intent(in) :: mean

        if (mean < 7.5_dp) then
            k = poisson_by_product(stream, mean)
        else
            k = poisson_by_rejection(stream, mean)
        end if
    end function next_poisson

    !> Rejection from the envelope min(1, |t|**(-3)) / sqrt(2 pi (mean - 1/6)), at k = floor(mean + 1/2 + scale t).
    !> A trial takes three uniforms. The constants are fitted to published variates. For a large mean the envelope
    !> clears the probabilities by a fraction 1 / (24 mean) at the mode, and 0.005 / sqrt(mean) on the flanks.
    integer(i8) function poisson_by_rejection(stream, mean) result(k)
        type(stream_t), intent(inout) :: stream
        real(dp), intent(in) :: mean
        real(dp), parameter :: e = 2.718281828459045_dp
        !> Beyond this t, no uniform is small enough to accept.
        real(dp), parameter :: farthest = 100
        real(dp) :: scale, fraction, first, second, u, a, b, t
        integer(i8) :: whole, steps, trial

        scale = sqrt(3 * (mean + 0.5_dp) / e) + 0.305_dp
        ! Counting from the whole part keeps every unit of a result beyond 2**53.
        whole = int(mean, i8)
        fraction = mean - real(whole, dp)
        do trial = 1, max_rejections
            first = 2 * next_uniform(stream) - 1
            second = 2 * next_uniform(stream) - 1
            u = next_uniform(stream)
            call note_work(stream, 3_i8)
            a = merge(first, second, abs(first) < abs(second))
            b = merge(second, first, abs(first) < abs(second))
            if (abs(a) >= farthest * (b * b)) cycle
            t = a / (b * b)
            steps = floor((fraction + 0.5_dp) + scale * t, i8)
            k = whole + steps
            if (k < 0) cycle
            if (is_below_probability(u / max(1.0_dp, abs(t * t * t)), real(k, dp), real(steps, dp) - fraction)) return
        end do
        stream%status = stalled
        k = 0
    contains
        !> Whether `share` of the envelope's top is at most P(x), in Loader's (2000) form. `excess` is x - mean,
        !> which a rounded x would not give.
        pure logical function is_below_probability(share, x, excess) result(below)
            real(dp), intent(in) :: share, x, excess

            if (x > 0) then
                below = portable_log(share * sqrt(x / (mean - 1.0_dp / 6))) &
                    <= x * log1p_minus_x(-excess / x) - stirling_error(x)
            else
                below = portable_log(share / sqrt(mean - 1.0_dp / 6)) <= log_root_two_pi - mean
            end if
        end function is_below_probability
    end function poisson_by_rejection

    !> One less than the number of uniforms whose product falls to exp(-mean), for a mean up to 700.
    integer(i8) function poisson_by_product(stream, mean) result(k)
        type(stream_t), intent(inout) :: stream
        real(dp), intent(in) :: mean
        real(dp) :: limit, product

        limit = exp_in_range(-mean)
        product = 1
        do k = 0, max_rejections
            product = product * next_uniform(stream)
            if (product <= limit) exit
        end do
        call note_work(stream, k + 1)
        if (k > max_rejections) stream%status = stalled
    end function poisson_by_product
end module g05_poisson
