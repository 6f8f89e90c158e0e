!> The order of an array. Keys are dealt into n buckets by value, which leaves little to do if they are spread evenly,
!> and a merge sort bounds the work if they are not.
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
        real(dp) :: direction, origin, density
        integer(i8) :: i, start, filled, count

        if (n == 0) return
        direction = merge(-1, 1, descending)
        origin = minval(direction * keys) / 2
        density = real(n, dp) / max(maxval(direction * keys) / 2 - origin, 1e-280_dp)
        scratch = 0
        do i = 1, n
            scratch(bucket(i)) = scratch(bucket(i)) + 1
        end do
        filled = 0
        do i = 1, n
            count = scratch(i)
            scratch(i) = filled
            filled = filled + count
        end do
        do i = 1, n
            scratch(bucket(i)) = scratch(bucket(i)) + 1
            order(scratch(bucket(i))) = i
        end do
        ! scratch(i) is now the end of bucket i. The merges need that room, so a sign marks the ends instead.
        do i = 1, n
            if (scratch(i) > 0) order(scratch(i)) = -abs(order(scratch(i)))
        end do
        start = 1
        do i = 1, n
            if (order(i) > 0) cycle
            order(i) = -order(i)
            if (i > start) call merge_sort(keys, direction, i - start + 1, order(start:i), scratch)
            start = i + 1
        end do

    contains

        pure integer(i8) function bucket(i)
            integer(i8), intent(in) :: i
            real(dp) :: place

            place = (direction * keys(i) / 2 - origin) * density
            bucket = n
            if (place >= 0 .and. place < real(n, dp)) bucket = 1 + int(place, i8)
        end function bucket
    end subroutine sort_order

    pure recursive subroutine merge_sort(keys, direction, n, order, scratch)
        real(dp), intent(in) :: keys(*)
        real(dp), intent(in), value :: direction
        integer(i8), intent(in), value :: n
        integer(i8), intent(inout) :: order(n), scratch(n)
        integer(i8) :: half, left, right, takes_right

        half = n / 2
        if (half > 1) call merge_sort(keys, direction, half, order, scratch)
        if (n - half > 1) call merge_sort(keys, direction, n - half, order(half + 1:), scratch)
        scratch(:half) = order(:half)
        left = 1
        right = half + 1
        do while (left <= half .and. right <= n)
            takes_right = merge(1, 0, direction * keys(order(right)) < direction * keys(scratch(left)))
            order(left + right - half - 1) = scratch(left) + takes_right * (order(right) - scratch(left))
            left = left + 1 - takes_right
            right = right + takes_right
        end do
        order(left + right - half - 1:right - 1) = scratch(left:half)
    end subroutine merge_sort
end module g05_sorting
