!> Orders in which a Brownian bridge can fill in its interior times.
module g05_bridge_order
    use g05_kinds, only: i8
    implicit none(type, external)
    private
    public :: bisection_order, move_to_front

contains

    !> Bisect the indices 0..n+1 level by level, and list the midpoints.
    pure subroutine bisection_order(round_up, leftward, order)
        logical, intent(in) :: round_up  !! Of two middle indices take the greater.
        logical, intent(in) :: leftward  !! List each level from right to left.
        integer(i8), intent(out) :: order(:)
        integer(i8) :: count
        integer :: level

        count = 0
        level = 0
        do while (count < size(order, kind=i8))
            call list_level(0_i8, size(order, kind=i8) + 1, level, order, count)
            level = level + 1
        end do

    contains

        pure recursive subroutine list_level(left, right, depth, list, listed)
            integer(i8), intent(in) :: left, right
            integer, intent(in) :: depth
            integer(i8), intent(inout) :: list(:), listed
            integer(i8) :: middle

            if (right - left < 2) return
            middle = (left + right + merge(1, 0, round_up)) / 2
            if (depth == 0) then
                listed = listed + 1
                list(listed) = middle
            else
                if (.not. leftward) call list_level(left, middle, depth - 1, list, listed)
                call list_level(middle, right, depth - 1, list, listed)
                if (leftward) call list_level(left, middle, depth - 1, list, listed)
            end if
        end subroutine list_level
    end subroutine bisection_order

    !> Put the indices `front`, each in 1..size(order), before the rest of a permutation.
    pure subroutine move_to_front(front, order, moved, repeated)
        integer, intent(in) :: front(:)
        integer(i8), intent(inout) :: order(:)
        logical, intent(out) :: moved(:)  !! Work space, as long as `order`.
        integer(i8), intent(out) :: repeated  !! The first entry of `front` that repeats an earlier one, or 0.
        integer(i8) :: i, free

        moved = .false.
        do repeated = 1, size(front, kind=i8)
            if (moved(front(repeated))) return
            moved(front(repeated)) = .true.
        end do
        repeated = 0
        free = size(order, kind=i8)
        do i = size(order, kind=i8), 1, -1
            if (moved(order(i))) cycle
            order(free) = order(i)
            free = free - 1
        end do
        order(:free) = front
    end subroutine move_to_front
end module g05_bridge_order
