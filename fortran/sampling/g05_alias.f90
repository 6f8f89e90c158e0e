!> Walker's alias method, with the set-up of Kronmal and Peterson (1979).
module g05_alias
    use g05_integer_output, only: integers_t, mapping_t, fill_by_mapping
    use g05_kinds, only: dp, i8
    use g05_stream, only: stream_t
    implicit none(type, external)
    private
    public :: build_alias, fill_from_alias

    type, extends(mapping_t) :: alias_job_t
        real(dp), pointer, contiguous :: cut(:)
        integer, pointer, contiguous :: alias(:)
        integer(i8) :: first
    contains
        procedure :: map => choose_block
    end type alias_job_t

contains

    !> `cut` enters as count times the probabilities, and leaves as the share of each cell that keeps its own value.
    !> Small cells, in rising order, are topped up from the first large one, which joins their queue once it is small.
    !> `ok` is false if there is no memory for the queue.
    subroutine build_alias(count, cut, alias, ok)
        integer(i8), intent(in) :: count
        real(dp), intent(inout) :: cut(count)
        integer, intent(out) :: alias(count)
        logical, intent(out) :: ok
        integer, allocatable :: queue(:)
        integer(i8) :: head, tail, j
        integer :: status

        allocate (queue(count), stat=status)
        ok = status == 0
        if (.not. ok) return
        tail = 0
        do j = 1, count
            alias(j) = int(j)
            if (cut(j) >= 1) cycle
            tail = tail + 1
            queue(tail) = int(j)
        end do
        head = 0
        do j = 1, count
            if (.not. cut(j) >= 1) cycle
            do while (cut(j) >= 1 .and. head < tail)
                head = head + 1
                alias(queue(head)) = int(j)
                cut(j) = cut(j) - (1 - cut(queue(head)))
            end do
            if (head == tail .and. cut(j) >= 1) exit
            tail = tail + 1
            queue(tail) = int(j)
        end do
    end subroutine build_alias

    !> One uniform a variate: its whole part picks the cell, and its fraction the cell's value or its alias.
    subroutine fill_from_alias(stream, count, cut, alias, first, n, out)
        type(stream_t), intent(inout) :: stream
        integer(i8), intent(in) :: count, first, n
        real(dp), intent(in), target :: cut(count)
        integer, intent(in), target :: alias(count)
        type(integers_t), intent(in) :: out
        type(alias_job_t) :: job

        job%cut => cut
        job%alias => alias
        job%first = first
        call fill_by_mapping(stream, job, n, out)
    end subroutine fill_from_alias

    subroutine choose_block(job, n, u, x)
        class(alias_job_t), intent(in) :: job
        integer(i8), intent(in) :: n
        real(dp), intent(inout) :: u(n)
        integer(i8), intent(out) :: x(n)
        integer(i8) :: last, i, cell, other

        last = size(job%cut, kind=i8) - 1
        u = u * real(last + 1, dp)
        do i = 1, n
            cell = max(min(int(u(i), i8), last), 0_i8)
            other = max(min(job%alias(cell + 1) - 1_i8, last), 0_i8)
            ! By a mask, since a branch here would be a coin toss.
            x(i) = job%first + other + iand(cell - other, -merge(1_i8, 0_i8, u(i) - real(cell, dp) < job%cut(cell + 1)))
        end do
    end subroutine choose_block
end module g05_alias
