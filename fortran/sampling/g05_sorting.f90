!> The order of an array, by a stable merge sort.
module g05_sorting
    use g05_kinds, only: dp, i8
    implicit none(type, external)
    private
    public :: sort_order

contains

    !> keys(order) is sorted, and equal keys keep their order.
    pure subroutine sort_order(n, keys, descending, order, scratch)
        integer(i8), intent(in) :: n
        real(dp), intent(in) :: keys(n)
        logical, intent(in) :: descending
        integer(i8), intent(out) :: order(n), scratch(n)
        real(dp) :: direction
        integer(i8) :: i, width

        direction = merge(-1, 1, descending)
        do i = 1, n
            order(i) = i
        end do
        width = 1
        do while (width < n)
            call merge_runs(width, order, scratch)
            call merge_runs(2 * width, scratch, order)
            width = 4 * width
        end do

    contains

        pure subroutine merge_runs(width, from, to)
            integer(i8), intent(in) :: width, from(n)
            integer(i8), intent(out) :: to(n)
            integer(i8) :: start, middle, last, left, right, at, takes_right

            do start = 1, n, 2 * width
                middle = min(start + width - 1, n)
                last = min(middle + width, n)
                left = start
                right = middle + 1
                at = start
                do while (left <= middle .and. right <= last)
                    takes_right = merge(1, 0, direction * keys(from(right)) < direction * keys(from(left)))
                    to(at) = from(left + takes_right * (right - left))
                    left = left + 1 - takes_right
                    right = right + takes_right
                    at = at + 1
                end do
                to(at:at + middle - left) = from(left:middle)
                to(right:last) = from(right:last)
            end do
        end subroutine merge_runs
    end subroutine sort_order
end module g05_sorting
