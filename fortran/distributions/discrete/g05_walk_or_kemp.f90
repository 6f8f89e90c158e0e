!> Log-series variates by Kemp (1981), Appl. Statist. 30, 249-253: the walk LS below 0.95, and then the mixture LK.
module g05_walk_or_kemp
    use g05_block_size, only: block_trials
    use g05_discrete_kernels, only: kemp_counts
    use g05_elementary, only: portable_log1p
    use g05_feed, only: feed_t, refill
    use g05_kinds, only: dp, sp, i8
    use g05_stream, only: stream_t, stopped
    use g05_walk, only: walk_t, certain, fill_by_walk
    implicit none(type, external)
    private
    public :: fill_walk_or_kemp

    !> In single precision, which is the lower, so that 0.95 takes the same branch in both.
    real(dp), parameter :: mixed_from = real(0.95_sp, dp)

contains

    !> For 0 <= a < 1.
    subroutine fill_walk_or_kemp(stream, a, n, x)
        type(stream_t), intent(inout) :: stream
        real(dp), intent(in), value :: a
        integer(i8), intent(in), value :: n
        integer, intent(out) :: x(n)

        if (a < epsilon(a)) then
            call fill_by_walk(stream, certain(1_i8), n, x)
        else if (a < mixed_from) then
            call fill_by_walk(stream, walk_t(first=1, last=huge(x), start=-a / portable_log1p(-a), a=1, a_step=1, &
                b=a), n, x)
        else
            call fill_mixed(stream, a, n, x)
        end if
    end subroutine fill_walk_or_kemp

    !> A first uniform of at least a gives 1, and takes no second.
    subroutine fill_mixed(stream, a, n, x)
        type(stream_t), intent(inout) :: stream
        real(dp), intent(in), value :: a
        integer(i8), intent(in), value :: n
        integer, intent(out) :: x(n)
        type(feed_t) :: feed
        real(dp) :: v(block_trials), u(block_trials), rate
        integer(i8) :: counts(block_trials), done, count, i

        rate = portable_log1p(-a)
        feed%left = 0
        do done = 0, n - 1, block_trials
            count = min(block_trials, n - done)
            do i = 1, count
                v(i) = next_fed(feed, stream, n - done - i + 1)
                if (v(i) < a) then
                    u(i) = next_fed(feed, stream, n - done - i + 1)
                else
                    v(i) = 1
                    u(i) = 1
                end if
            end do
            call kemp_counts(count, v, u, rate, counts)
            x(done + 1:done + count) = int(min(counts(:count), int(huge(x), i8)))
            if (stopped(stream)) return
        end do
    end subroutine fill_mixed

    include "feed.inc"
end module g05_walk_or_kemp
