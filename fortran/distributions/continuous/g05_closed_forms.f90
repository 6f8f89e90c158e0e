!> Stable variates, and mixtures of two exponentials. Neither needs rejection.
module g05_closed_forms
    use g05_block_size, only: block_size
    use g05_blocks, only: fill_by_inversion, fill_by_rejection
    use g05_closed_form_kernels, only: to_two_exponentials
    use g05_elementary, only: sincos_turns
    use g05_feed, only: feed_t, refill
    use g05_kinds, only: dp, i8
    use g05_stable_kernels, only: stable_trials
    use g05_stream, only: stream_t, stopped
    implicit none(type, external)
    private
    public :: fill_stable, fill_two_exponentials

contains

    !> Index `alpha` in (0, 2] and skewness `beta` in [-1, 1], from two uniforms each.
    subroutine fill_stable(stream, alpha, beta, n, x)
        type(stream_t), intent(inout) :: stream
        real(dp), intent(in) :: alpha, beta
        integer(i8), intent(in) :: n
        real(dp), intent(out) :: x(n)
        real(dp) :: p(5)

        ! The kernel is accurate however near 1 the index is, so the limit needs no formula of its own.
        p(:3) = [max(alpha, 1e-300_dp), beta, merge(1e-30_dp, 1 - alpha, alpha == 1)]
        call sincos_turns(p(3) / 4, p(4), p(5))
        call fill_by_rejection(stream, stable_trials, p, n, x)
    end subroutine fill_stable

    !> Exponentials with means `greater` and `lesser`, and weights `weight` and 1 - `weight`. One uniform both chooses
    !> the component and gives its value. The weight may pass 1, up to greater / (greater - lesser).
    subroutine fill_two_exponentials(stream, greater, lesser, weight, n, x)
        type(stream_t), intent(inout) :: stream
        real(dp), intent(in) :: greater, lesser, weight
        integer(i8), intent(in) :: n
        real(dp), intent(out) :: x(n)
        real(dp) :: excess, share

        if (weight <= 1) then
            call fill_by_inversion(stream, to_two_exponentials, [greater, lesser, weight], n, x)
            return
        end if
        excess = (weight - 1) * ((greater - lesser) / greater)
        share = 0
        if (excess < lesser / greater) share = 1 - excess / (lesser / greater)
        call fill_exponential_or_sum(stream, greater, lesser, share, n, x)
    end subroutine fill_two_exponentials

    !> The first exponential alone with probability `share`, and otherwise the sum of the two.
    subroutine fill_exponential_or_sum(stream, first, second, share, n, x)
        type(stream_t), intent(inout) :: stream
        real(dp), intent(in) :: first, second, share
        integer(i8), intent(in) :: n
        real(dp), intent(out) :: x(n)
        type(feed_t) :: feed
        real(dp) :: u(block_size), v(block_size)
        integer(i8) :: done, count, i

        feed%left = 0
        do done = 0, n - 1, block_size
            count = min(block_size, n - done)
            do i = 1, count
                u(i) = next_fed(feed, stream, n - done - i + 1)
                v(i) = 1
                if (u(i) > share) v(i) = next_fed(feed, stream, n - done - i + 1)
            end do
            call to_two_exponentials(count, [first, first, share], u)
            call to_two_exponentials(count, [second, second, 1.0_dp], v)
            x(done + 1:done + count) = u(:count) + min(v(:count), nearest(huge(x), -1.0_dp) - u(:count))
            if (stopped(stream)) return
        end do
    end subroutine fill_exponential_or_sum

    include "feed.inc"
end module g05_closed_forms
