!> Hypergeometric variates: a walk if the least value is neither very rare nor nearly certain, and otherwise the items
!> drawn one by one.
module g05_walk_or_urn
    use g05_block_size, only: block_size
    use g05_feed, only: feed_t, refill
    use g05_kinds, only: dp, i8
    use g05_stream, only: stream_t, stopped
    use g05_walk, only: walk_t, certain, fill_by_walk, single_epsilon
    implicit none(type, external)
    private
    public :: fill_walk_or_urn

contains

    !> The marked items in a sample; both counts are from 0 to the population.
    subroutine fill_walk_or_urn(stream, sample, marked, population, n, x)
        type(stream_t), intent(inout) :: stream
        integer(i8), intent(in), value :: sample, marked, population, n
        integer, intent(out) :: x(n)
        integer(i8) :: first, last
        real(dp) :: start

        first = max(0_i8, sample - (population - marked))
        last = min(sample, marked)
        if (first == last) then
            call fill_by_walk(stream, certain(first), n, x)
            return
        end if
        start = chance_apart(last - first, max(sample, marked) - first, population)
        if (start > single_epsilon .and. start < 1 - single_epsilon) then
            call fill_by_walk(stream, walk_t(first, last, start, a=real(marked - first, dp), a_step=-1, &
                b=real(sample - first, dp), b_step=-1, c=real(population - marked - sample + first + 1, dp), &
                c_step=1), n, x)
        else
            call fill_from_urn(stream, sample, marked, population, n, x)
        end if
    end subroutine fill_walk_or_urn

    !> The chance that random sets of these sizes share no item, or some value below `single_epsilon` if it is that low.
    pure real(dp) function chance_apart(smaller, larger, population) result(chance)
        integer(i8), intent(in), value :: smaller, larger, population
        integer(i8) :: i

        chance = 1
        do i = 0, smaller - 1
            chance = chance * (real(population - larger - i, dp) / real(population - i, dp))
            if (chance <= single_epsilon) exit
        end do
    end function chance_apart

    !> One uniform an item, until the sample is full or holds every marked item.
    subroutine fill_from_urn(stream, sample, marked, population, n, x)
        type(stream_t), intent(inout) :: stream
        integer(i8), intent(in), value :: sample, marked, population, n
        integer, intent(out) :: x(n)
        type(feed_t) :: feed
        integer(i8) :: i, items, unseen, run, at, j, pick

        feed%left = 0
        do i = 1, n
            items = population
            unseen = marked
            do
                ! So many more items are sure to be drawn.
                run = min(sample - (population - items), unseen)
                if (run == 0) exit
                if (feed%left == 0) then
                    call refill(feed, stream, min(run, block_size) &
                        + min(n - i, block_size) * min(sample, marked, block_size))
                    if (stopped(stream)) return
                end if
                run = min(run, feed%left)
                at = feed%count - feed%left
                do j = at + 1, at + run
                    pick = min(int(real(items, dp) * feed%u(j), i8), items - 1)
                    unseen = unseen - merge(1, 0, blt(pick, unseen))
                    items = items - 1
                end do
                feed%left = feed%left - run
            end do
            x(i) = int(marked - unseen)
        end do
    end subroutine fill_from_urn
end module g05_walk_or_urn
