!> Samples without replacement, every element being as likely as the next.
module g05_selection
    use g05_block_size, only: block_size
    use g05_integer_output, only: integers_t, integers, put
    use g05_integers, only: fill_unbiased_integers
    use g05_kinds, only: dp, i8
    use g05_permutation, only: permute_downward
    use g05_stream, only: stream_t, draw, max_rejections, stalled, stopped
    implicit none(type, external)
    private
    public :: select_in_order, select_distinct

contains

    !> Knuth's algorithm S: m of the population, or of 1 to n, in their order. It always draws n uniforms.
    !> The sample may overwrite the population.
    subroutine select_in_order(stream, n, m, out, population)
        type(stream_t), intent(inout) :: stream
        integer(i8), intent(in) :: n, m
        type(integers_t), intent(in) :: out
        integer, intent(in), target, optional :: population(n)
        real(dp) :: u(block_size)
        integer(i8) :: done, wanted, i, chosen

        wanted = m
        do done = 0, n - 1, block_size
            call draw(stream, min(block_size, n - done), u)
            do i = done + 1, min(done + block_size, n)
                if (u(i - done) * real(n - i + 1, dp) >= real(wanted, dp) .and. wanted <= n - i) cycle
                chosen = i
                if (present(population)) chosen = population(i)
                wanted = wanted - 1
                call put(out, m - wanted, chosen)
            end do
            if (stopped(stream)) return
        end do
    end subroutine select_in_order

    !> m of 0 to n - 1 in random order, in time and memory proportional to m. `ok` is false if memory is short.
    subroutine select_distinct(stream, n, m, x, ok)
        type(stream_t), intent(inout) :: stream
        integer(i8), intent(in) :: n, m
        integer(i8), intent(out) :: x(m)
        logical, intent(out) :: ok
        integer(i8), allocatable, target :: work(:)
        integer(i8) :: i
        integer :: status

        ! A table at most a quarter full makes collisions rare.
        allocate (work(0:merge(n, shiftl(4_i8, 64 - leadz(m)), n / 8 <= m) - 1), stat=status)
        ok = status == 0
        if (.not. ok) return
        if (n / 8 > m) then
            call skip_repeats(stream, n, m, x, work)
            return
        end if
        do i = 0, n - 1
            work(i) = i
        end do
        call permute_downward(stream, n, m, integers(n, work))
        x = work(n - 1:n - m:-1)
    end subroutine select_distinct

    !> Draw with replacement, and pass over whatever an open hash table has seen. Uniform values are their own hash.
    subroutine skip_repeats(stream, n, m, x, seen)
        type(stream_t), intent(inout) :: stream
        integer(i8), intent(in) :: n, m
        integer(i8), intent(out) :: x(m), seen(0:)
        integer(i8) :: candidates(block_size), done, count, failures, i, slot, mask

        seen = -1
        mask = size(seen, kind=i8) - 1
        done = 0
        failures = 0
        do while (done < m)
            count = min(block_size, m - done)
            call fill_unbiased_integers(stream, 0_i8, n - 1, count, candidates)
            if (failures >= max_rejections) stream%status = stalled
            if (stopped(stream)) return
            failures = failures + count
            do i = 1, count
                slot = iand(ieor(candidates(i), shiftr(candidates(i), 21)), mask)
                do while (seen(slot) >= 0 .and. seen(slot) /= candidates(i))
                    slot = iand(slot + 1, mask)
                end do
                if (seen(slot) >= 0) cycle
                seen(slot) = candidates(i)
                done = done + 1
                x(done) = candidates(i)
                failures = 0
            end do
        end do
    end subroutine skip_repeats
end module g05_selection
