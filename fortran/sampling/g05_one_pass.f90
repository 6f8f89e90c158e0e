!> Samples without replacement that take one pass over the population, and no memory.
module g05_one_pass
    use g05_block_size, only: block_size
    use g05_elementary, only: portable_log, portable_log1p
    use g05_integer_output, only: integers_t, put
    use g05_kinds, only: dp, i8
    use g05_lehmer, only: lehmer_modulus, lehmer_next
    use g05_permutation, only: draw_partners
    use g05_stream, only: stream_t, draw, note_work, stopped
    implicit none(type, external)
    private
    public :: needs_gaps, select_by_gaps, draw_reservoir_places

    !> Rising positions up to n, each met with probability 1 - exp(-rate). The gaps come from z = a z mod 2**31 - 1.
    type :: walk_t
        integer(i8) :: a, z, n, position
        real(dp) :: rate
    end type walk_t

contains

    pure logical function needs_gaps(n, m)
        integer(i8), intent(in) :: n, m

        needs_gaps = m <= n / 2
    end function needs_gaps

    !> m >= 1 of 1 to n in rising order, by algorithm SG* of Ahrens and Dieter (1985). Geometric gaps thin the
    !> population to a few more than m, of which the stream chooses. The gaps are gone through twice, so they have a
    !> generator of their own, with multiplier a and a seed from 1 to 2**31 - 2.
    subroutine select_by_gaps(stream, a, seed, n, m, out)
        type(stream_t), intent(inout) :: stream
        integer(i8), intent(in) :: a, seed, n, m
        type(integers_t), intent(in) :: out
        type(walk_t) :: walk, ahead
        real(dp) :: u(block_size)
        integer(i8) :: left, wanted, count, i

        left = n
        walk = walk_t(a, seed, n, 0, 0)
        if (needs_gaps(n, m)) then
            ! The first rate leaves fewer than m on average once m**3 passes 4 n**2; the second leaves m.
            walk%rate = max((real(m, dp) + sqrt(real(m, dp))) / real(n, dp), &
                -portable_log1p(-real(m, dp) / real(n, dp)))
            do
                ahead = walk
                left = 0
                do while (stepped(ahead))
                    left = left + 1
                    call note_work(stream, 1_i8)
                    if (stopped(stream)) return
                end do
                if (left >= m) exit
                walk%z = ahead%z
            end do
        end if
        wanted = m
        do while (wanted > 0 .and. .not. stopped(stream))
            count = min(block_size, wanted)
            call draw(stream, count, u)
            do i = 1, count
                if (.not. stepped(walk)) return
                if (u(i) * real(left, dp) < real(wanted, dp) .or. left == wanted) then
                    wanted = wanted - 1
                    call put(out, m - wanted, walk%position)
                end if
                left = left - 1
            end do
        end do
    end subroutine select_by_gaps

    !> False if the next position lies beyond the population. A rate of 0 stands for every position.
    logical function stepped(walk)
        type(walk_t), intent(inout) :: walk
        real(dp) :: gap

        gap = 0
        if (walk%rate > 0) then
            walk%z = lehmer_next(walk%a, walk%z)
            gap = -portable_log(real(walk%z, dp) / lehmer_modulus) / walk%rate
        end if
        stepped = gap < real(walk%n - walk%position, dp)
        if (stepped) walk%position = walk%position + int(gap, i8) + 1
    end function stepped

    !> McLeod and Bellhouse (1983): where each of the n items after the first `seen` goes in a reservoir of m.
    !> A place beyond m drops the item. The first m items take no uniform.
    subroutine draw_reservoir_places(stream, m, seen, n, places)
        type(stream_t), intent(inout) :: stream
        integer(i8), intent(in) :: m, seen, n
        integer(i8), intent(out) :: places(n)
        integer(i8) :: free, i

        free = max(0_i8, min(n, m - seen))
        do i = 1, free
            places(i) = seen + i
        end do
        call draw_partners(stream, seen + free + 1, 1_i8, n - free, places(free + 1:))
    end subroutine draw_reservoir_places
end module g05_one_pass
