!> Work copies in double precision of a caller's matrices, which may therefore be of either precision, or overlap.
module g05_matrix_copies
    use g05_dense_work, only: space_t, reserve, first_beyond
    use g05_kinds, only: dp, i8
    use g05_real_arrays, only: reals_t, elements, store
    implicit none(type, external)
    private
    public :: make_room, copy_in, copy_out

    !> The part of a matrix that is read. A triangle gets zeros opposite, and the diagonal becomes one column.
    integer, parameter, public :: whole = 1, upper_part = 2, lower_part = 3, diagonal_part = 4
    !> The largest element that leaves room for a factorization's sums and growth.
    real(dp), parameter, public :: safe_size = 1e290_dp

    !> It must be a target.
    type, public :: copy_t
        real(dp), pointer, contiguous :: x(:, :)
        type(space_t) :: space
    end type copy_t

contains

    !> The status becomes `lacks_memory`, or is left alone.
    subroutine make_room(copy, rows, columns, status)
        type(copy_t), intent(inout), target :: copy
        integer, intent(in) :: rows, columns
        integer, intent(inout) :: status

        call reserve(copy%space, int(rows, i8), int(columns, i8), copy%x, status)
    end subroutine make_room

    !> Fill x. At a NaN or an element larger than `limit` it stops, and gives that with its place; else `row` is 0.
    pure subroutine copy_in(a, leading, part, limit, x, row, column, found)
        type(reals_t), intent(in) :: a
        integer, intent(in) :: leading, part
        real(dp), intent(in) :: limit
        real(dp), intent(out), contiguous :: x(:, :)
        integer(i8), intent(out) :: row, column
        real(dp), intent(out) :: found
        integer(i8) :: n, j, first, last

        n = size(x, 1, i8)
        if (part /= whole) x = 0
        do column = 1, size(x, 2, i8)
            first = merge(column, 1_i8, part == lower_part)
            last = merge(column, n, part == upper_part)
            if (part == diagonal_part) then
                do j = 1, n
                    call elements(a, (j - 1) * leading + j - 1, x(j:j, 1))
                end do
            else
                call elements(a, (column - 1) * leading + first - 1, x(first:last, column))
            end if
            row = first_beyond(last, x(:last, column), limit)
            if (row <= last) exit
        end do
        found = 0
        if (column > size(x, 2, i8)) then
            row = 0
        else
            found = x(row, column)
            if (part == diagonal_part) column = row
        end if
    end subroutine copy_in

    !> Store the `whole` of x or its `upper_part`.
    subroutine copy_out(x, part, a, leading)
        real(dp), intent(in), contiguous :: x(:, :)
        integer, intent(in) :: part, leading
        type(reals_t), intent(in) :: a
        integer(i8) :: j

        do j = 1, size(x, 2, i8)
            call store(a, (j - 1) * leading, x(:merge(j, size(x, 1, i8), part == upper_part), j))
        end do
    end subroutine copy_out
end module g05_matrix_copies
