!> Inversion of a table, through the guide table of Chen and Asau (1974), AIIE Trans. 6, 163-166.
!>
!> A table of `count` values has count - 1 steps f, and u gives the value first + (the number of steps below u).
!> No content of f can lead a search out of bounds.
module g05_discrete_table
    use g05_block_size, only: block_size
    use g05_discrete_kernels, only: look_up
    use g05_discrete_laws, only: law_t
    use g05_discrete_quantile, only: quantile
    use g05_integer_output, only: integers_t, mapping_t, fill_by_mapping
    use g05_kinds, only: dp, i4, i8
    use g05_stream, only: stream_t
    implicit none(type, external)
    private
    public :: accumulate, accurate_sum, bisect, build_guide, cell_of, count_on
    public :: fill_from_guide, fill_from_steps, fill_from_weights

    type, extends(mapping_t) :: table_job_t
        real(dp), pointer, contiguous :: f(:)
        !> Without a guide, the search is by bisection.
        integer(i4), pointer, contiguous :: guide(:) => null()
        !> With a law, the first and last values stand for its tails.
        type(law_t), pointer :: law => null()
        integer(i8) :: first
    contains
        procedure :: map => search_block
    end type table_job_t

contains

    !> The sum of non-negative terms, with an error that does not grow with their number.
    pure real(dp) function accurate_sum(terms)
        real(dp), intent(in) :: terms(:)
        real(dp) :: total, error
        integer(i8) :: i

        total = 0
        error = 0
        do i = 1, size(terms, kind=i8)
            call add(total, error, terms(i))
        end do
        accurate_sum = merge(total + error, total, total <= huge(total))
    end function accurate_sum

    pure subroutine add(total, error, term)
        real(dp), intent(inout) :: total, error
        real(dp), intent(in) :: term
        real(dp) :: before

        before = total
        total = before + term
        error = error + (min(before, term) - (total - max(before, term)))
    end subroutine add

    !> The steps for weights, separate or cumulative, whose total is positive and finite. Dividing by the total
    !> makes the step after the last positive weight exactly 1, so no value of weight 0 is ever drawn.
    pure subroutine accumulate(count, weights, is_cumulative, f)
        integer(i8), intent(in) :: count
        real(dp), intent(in) :: weights(count)
        logical, intent(in) :: is_cumulative
        real(dp), intent(out) :: f(count - 1)
        real(dp) :: total, error
        integer(i8) :: i

        if (is_cumulative) then
            f = weights(:count - 1) / weights(count)
            return
        end if
        total = 0
        error = 0
        do i = 1, count - 1
            call add(total, error, weights(i))
            f(i) = total + error
        end do
        call add(total, error, weights(count))
        f = f / (total + error)
    end subroutine accumulate

    !> The number of steps below u.
    pure integer(i8) function bisect(count, f, u) result(j)
        integer(i8), intent(in) :: count
        real(dp), intent(in) :: f(count - 1), u
        integer(i8) :: left, half

        j = 0
        left = count
        do while (left > 1)
            half = shiftr(left, 1)
            j = j + iand(half, -merge(1_i8, 0_i8, f(j + half) < u))
            left = left - half
        end do
    end function bisect

    !> The same, given that at least `start` steps are below u.
    pure integer(i8) function count_on(count, f, u, start) result(j)
        integer(i8), intent(in), value :: count, start
        real(dp), intent(in) :: f(count - 1)
        real(dp), intent(in), value :: u

        j = max(min(start, count - 1), 0_i8)
        ! Most searches end within one step, and a branch on it would be a coin toss.
        if (j < count - 1) j = j + merge(1, 0, f(j + 1) < u)
        do while (j < count - 1)
            if (.not. f(j + 1) < u) exit
            j = j + 1
        end do
    end function count_on

    !> The cell, from 0 to `cells`, of a step; even of a damaged one.
    elemental integer(i8) function cell_of(step, cells)
        real(dp), intent(in) :: step
        integer(i8), intent(in) :: cells

        cell_of = 0
        if (step > 0) cell_of = int(min(step, 1.0_dp) * real(cells, dp), i8)
    end function cell_of

    !> For each cell, the number of steps in earlier cells. Its bits are inverted if the cell has a step of its own,
    !> so most draws read no step at all. Both count and cells are below 2**31.
    pure subroutine build_guide(count, f, cells, guide)
        integer(i8), intent(in) :: count, cells
        real(dp), intent(in) :: f(count - 1)
        integer(i4), intent(out) :: guide(0:cells)
        integer(i8) :: j, cell, next

        next = 0
        do j = 0, count - 2
            cell = cell_of(f(j + 1), cells)
            if (cell < next) cycle
            guide(next:cell - 1) = int(j, i4)
            guide(cell) = not(int(j, i4))
            next = cell + 1
        end do
        guide(next:) = int(count - 1, i4)
    end subroutine build_guide

    subroutine fill_from_guide(stream, count, f, cells, guide, first, n, out, law)
        type(stream_t), intent(inout) :: stream
        integer(i8), intent(in) :: count, cells, first, n
        real(dp), intent(in), target :: f(count - 1)
        integer(i4), intent(in), target :: guide(0:cells)
        type(integers_t), intent(in) :: out
        type(law_t), intent(in), target, optional :: law
        type(table_job_t) :: job

        job%f => f
        job%first = first
        if (cells > 0) job%guide => guide
        if (present(law)) job%law => law
        call fill_by_mapping(stream, job, n, out)
    end subroutine fill_from_guide

    !> Build a guide of the size that n draws repay. With no memory for one, the results are the same.
    subroutine fill_from_steps(stream, count, f, first, n, out, law)
        type(stream_t), intent(inout) :: stream
        integer(i8), intent(in) :: count, first, n
        real(dp), intent(in) :: f(count - 1)
        type(integers_t), intent(in) :: out
        type(law_t), intent(in), optional :: law
        integer(i4), allocatable :: guide(:)
        integer(i8) :: cells
        integer :: status

        status = 1
        cells = max(count, min(n, 32 * count, 2_i8**15))
        if (n > 16 + count / 16 .and. count < 2_i8**30) allocate (guide(0:cells), stat=status)
        if (status /= 0) then
            call fill_from_guide(stream, count, f, 0_i8, [0_i4], first, n, out, law)
            return
        end if
        call build_guide(count, f, cells, guide)
        ! The cells of a law's tails need the search too.
        if (present(law)) where (guide == 0 .or. guide == count - 1) guide = not(guide)
        call fill_from_guide(stream, count, f, cells, guide, first, n, out, law)
    end subroutine fill_from_steps

    !> `ok` is false, and nothing is drawn, if there is no memory for the steps.
    subroutine fill_from_weights(stream, count, weights, is_cumulative, first, n, out, ok)
        type(stream_t), intent(inout) :: stream
        integer(i8), intent(in) :: count, first, n
        real(dp), intent(in) :: weights(count)
        logical, intent(in) :: is_cumulative
        type(integers_t), intent(in) :: out
        logical, intent(out) :: ok
        real(dp), allocatable :: f(:)
        integer :: status

        allocate (f(count - 1), stat=status)
        ok = status == 0
        if (.not. ok) return
        call accumulate(count, weights, is_cumulative, f)
        call fill_from_steps(stream, count, f, first, n, out)
    end subroutine fill_from_weights

    subroutine search_block(job, n, u, x)
        class(table_job_t), intent(in) :: job
        integer(i8), intent(in) :: n
        real(dp), intent(inout) :: u(n)
        integer(i8), intent(out) :: x(n)
        integer(i8) :: unsettled(0:block_size / 64), steps, marks, i, at

        steps = size(job%f, kind=i8)
        if (.not. associated(job%guide)) then
            do i = 1, n
                x(i) = value_at(bisect(steps + 1, job%f, u(i)), u(i))
            end do
            return
        end if
        call look_up(n, u, size(job%guide, kind=i8) - 1, job%guide, job%first, x, unsettled)
        do i = 0, (n - 1) / 64
            marks = unsettled(i)
            do while (marks /= 0)
                at = 64 * i + trailz(marks) + 1
                marks = iand(marks, marks - 1)
                x(at) = value_at(count_on(steps + 1, job%f, u(at), not(x(at) - job%first)), u(at))
            end do
        end do

    contains

        integer(i8) function value_at(j, u)
            integer(i8), intent(in) :: j
            real(dp), intent(in) :: u

            value_at = job%first + j
            if (j > 0 .and. j < steps) return
            if (associated(job%law)) value_at = quantile(job%law, u)
        end function value_at
    end subroutine search_block
end module g05_discrete_table
