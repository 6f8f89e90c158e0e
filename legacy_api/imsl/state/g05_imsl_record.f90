!> Where IMSL's hidden state is kept, whole at every instant: see "Hidden states" in docs/architecture.md.
!> A table is a stored STATE of a classic engine and the count of uniforms drawn since; its mark names both.
module g05_imsl_record
    use g05_frame, only: length_at
    use g05_kinds, only: dp, i8
    use g05_stream, only: stream_t, attach, draw
    implicit none(type, external)
    private
    public :: current_seed, put_seed, mark_of, can_count, publish, store_table, get_table, seed_slot, seeds

    !> Room for the longest table, the GFSR's. An empty table has the length 0.
    integer, parameter, public :: table_count = 6, table_room = 1600
    integer(i8), parameter, public :: unseeded = -1
    !> A mark is this times the number of the stored STATE, plus the count.
    integer(i8), parameter :: span = 1024

    !> The record in force is the one of the version's parity, and a table's STATE that of its number's.
    integer(i8), volatile :: version = 0, seeds(0:1) = unseeded, marks(table_count, 0:1) = 0
    integer :: stored(table_room, 0:1, table_count) = 0

contains

    integer(i8) function current_seed() result(seed)
        integer(i8) :: seen

        do
            seen = version
            !$omp flush acquire
            seed = seeds(iand(seen, 1_i8))
            !$omp flush acquire
            if (version == seen) exit
        end do
    end function current_seed

    !> Which of `seeds` is in force, for the holder of the lock.
    integer(i8) function seed_slot()
        seed_slot = iand(version, 1_i8)
    end function seed_slot

    !> Change the seed alone.
    subroutine put_seed(seed)
        integer(i8), value :: seed

        seeds(seed_slot()) = seed
    end subroutine put_seed

    integer(i8) function mark_of(which) result(mark)
        integer, value :: which
        integer(i8) :: seen

        do
            seen = version
            !$omp flush acquire
            mark = marks(which, iand(seen, 1_i8))
            !$omp flush acquire
            if (version == seen) exit
        end do
    end function mark_of

    !> Whether `mark + drawn` is a mark.
    pure logical function can_count(mark, drawn)
        integer(i8), value :: mark, drawn

        can_count = modulo(mark, span) + drawn < span
    end function can_count

    !> Change the seed and one table's mark in one step.
    subroutine publish(seed, which, mark)
        integer(i8), value :: seed, mark
        integer, value :: which
        integer(i8) :: next
        integer :: i

        next = version + 1
        !$omp flush release
        do i = 1, table_count
            marks(i, iand(next, 1_i8)) = merge(mark, marks(i, 1 - iand(next, 1_i8)), i == which)
        end do
        seeds(iand(next, 1_i8)) = seed
        !$omp flush release
        version = next
    end subroutine publish

    !> Store a STATE beside the one in force. It counts once its mark is published.
    subroutine store_table(which, state, mark)
        integer, intent(in) :: which, state(*)
        integer(i8), intent(out) :: mark
        integer(i8) :: number

        do
            number = mark_of(which) / span + 1
            call copy(state, stored(:, iand(number, 1_i8), which))
            ! A signal handler may have stored one meanwhile.
            if (mark_of(which) / span < number) exit
        end do
        mark = number * span
    end subroutine store_table

    !> It waits for no draw, and allocates nothing.
    subroutine get_table(which, state, mark)
        integer, intent(in) :: which
        integer, intent(out), target :: state(table_room)
        integer(i8), intent(out), optional :: mark
        integer(i8), parameter :: piece = 128
        type(stream_t) :: stream
        real(dp) :: u(piece)
        integer(i8) :: seen, left

        do
            seen = mark_of(which)
            call copy(stored(:, iand(seen / span, 1_i8), which), state)
            if (mark_of(which) / span == seen / span) exit
        end do
        if (present(mark)) mark = seen
        if (state(length_at) == 0) return
        call attach(stream, state)
        do left = modulo(seen, span), 1, -piece
            call draw(stream, min(left, piece), u)
        end do
    end subroutine get_table

    subroutine copy(from, to)
        integer, intent(in) :: from(*)
        integer, intent(inout) :: to(table_room)
        integer :: length

        !$omp flush acq_rel
        length = max(1, from(length_at))
        to(:length) = from(:length)
        !$omp flush acq_rel
    end subroutine copy
end module g05_imsl_record
