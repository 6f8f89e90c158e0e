!> Stable sorts of a caller's data: reals that may be infinite or NaN, and integers of any width. A NaN goes last in
!> either direction. If `ok` is false there was no memory, and nothing has changed.
module g05_ordering
    use, intrinsic :: ieee_arithmetic, only: ieee_is_nan
    use g05_kinds, only: dp, i8
    use g05_sorting, only: sort_order
    implicit none(type, external)
    private
    public :: find_order, sort, order_to_ranks, interpolate_sorted

    !> find_order(x, descending, order, ok): x(order) is sorted.
    interface find_order
        procedure :: order_reals, order_integers
    end interface find_order

    !> sort(x, descending, ok [, carried]): the integers `carried` move as the elements of x do.
    interface sort
        procedure :: sort_reals, sort_integers
    end interface sort

contains

    subroutine order_reals(x, descending, order, ok)
        real(dp), intent(in) :: x(:)
        logical, intent(in) :: descending
        integer(i8), allocatable, intent(out) :: order(:)
        logical, intent(out) :: ok
        integer, parameter :: leading = 1, ordinary = 2, trailing = 3, missing = 4
        real(dp), allocatable :: keys(:)
        integer(i8) :: i, members(4), filled(4)
        integer :: status, g

        members = 0
        do i = 1, size(x, kind=i8)
            g = group(x(i))
            members(g) = members(g) + 1
        end do
        allocate (order(size(x, kind=i8)), keys(members(ordinary)), stat=status)
        ok = status == 0
        if (.not. ok) return
        filled = [(sum(members(:g - 1)), g=1, 4)]
        do i = 1, size(x, kind=i8)
            g = group(x(i))
            filled(g) = filled(g) + 1
            order(filled(g)) = i
            if (g == ordinary) keys(filled(g) - members(leading)) = x(i)
        end do
        call reorder(keys, descending, order(members(leading) + 1:filled(ordinary)), ok)

    contains

        integer function group(value)
            real(dp), intent(in) :: value

            group = missing
            if (ieee_is_nan(value)) return
            group = ordinary
            if (abs(value) > huge(value)) group = merge(leading, trailing, value > 0 .eqv. descending)
        end function group
    end subroutine order_reals

    subroutine order_integers(x, descending, order, ok)
        integer, intent(in) :: x(:)
        logical, intent(in) :: descending
        integer(i8), allocatable, intent(out) :: order(:)
        logical, intent(out) :: ok
        !> A real cannot hold these last bits of a 64-bit integer, so an earlier pass sorts by them.
        integer, parameter :: low_bits = max(digits(0) - digits(0.0_dp), 0)
        real(dp), allocatable :: keys(:)
        integer(i8) :: i
        integer :: status

        allocate (order(size(x, kind=i8)), keys(size(x, kind=i8)), stat=status)
        ok = status == 0
        if (.not. ok) return
        do i = 1, size(x, kind=i8)
            order(i) = i
            keys(i) = real(modulo(x(i), 2**low_bits), dp)
        end do
        if (low_bits > 0) call reorder(keys, descending, order, ok)
        do i = 1, size(x, kind=i8)
            keys(i) = real(shifta(x(order(i)), low_bits), dp)
        end do
        if (ok) call reorder(keys, descending, order, ok)
    end subroutine order_integers

    !> Arrange `items` by their finite keys.
    subroutine reorder(keys, descending, items, ok)
        real(dp), intent(in), contiguous :: keys(:)
        logical, intent(in) :: descending
        integer(i8), intent(inout) :: items(:)
        logical, intent(out) :: ok
        integer(i8), allocatable :: order(:), scratch(:)
        integer :: status

        allocate (order(size(keys, kind=i8)), scratch(size(keys, kind=i8)), stat=status)
        ok = status == 0
        if (.not. ok) return
        call sort_order(size(keys, kind=i8), keys, descending, order, scratch)
        scratch(:) = items
        items = scratch(order)
    end subroutine reorder

    subroutine sort_reals(x, descending, ok, carried)
        real(dp), intent(inout) :: x(:)
        logical, intent(in) :: descending
        logical, intent(out) :: ok
        integer, intent(inout), optional :: carried(:)
        integer(i8), allocatable :: order(:)
        integer(i8) :: i

        call find_order(x, descending, order, ok)
        if (ok .and. present(carried)) call gather(order, carried, ok)
        if (.not. ok) return
        ! Each index is spent once it is read, so its place can hold the bits of the value.
        do i = 1, size(x, kind=i8)
            order(i) = transfer(x(order(i)), 0_i8)
        end do
        do i = 1, size(x, kind=i8)
            x(i) = transfer(order(i), 0.0_dp)
        end do
    end subroutine sort_reals

    subroutine sort_integers(x, descending, ok, carried)
        integer, intent(inout) :: x(:)
        logical, intent(in) :: descending
        logical, intent(out) :: ok
        integer, intent(inout), optional :: carried(:)
        integer(i8), allocatable :: order(:)
        integer(i8) :: i

        call find_order(x, descending, order, ok)
        if (ok .and. present(carried)) call gather(order, carried, ok)
        if (.not. ok) return
        do i = 1, size(x, kind=i8)
            order(i) = x(order(i))
        end do
        x = int(order)
    end subroutine sort_integers

    subroutine gather(order, items, ok)
        integer(i8), intent(in) :: order(:)
        integer, intent(inout) :: items(:)
        logical, intent(out) :: ok
        integer, allocatable :: copy(:)
        integer :: status

        allocate (copy, source=items, stat=status)
        ok = status == 0
        if (ok) items = copy(order)
    end subroutine gather

    !> Invert an order. The ranks count from `first`.
    pure subroutine order_to_ranks(order, first, ranks)
        integer(i8), intent(in) :: order(:)
        integer, intent(in) :: first
        integer, intent(out) :: ranks(:)
        integer(i8) :: i

        do i = 1, size(order, kind=i8)
            ranks(order(i)) = int(first + i - 1)
        end do
    end subroutine order_to_ranks

    !> The value at a fractional place among sorted finite data. Beyond either end it is that end's.
    pure real(dp) function interpolate_sorted(x, place) result(value)
        real(dp), intent(in) :: x(:), place
        real(dp) :: t
        integer(i8) :: i

        i = max(1_i8, min(int(place, i8), size(x, kind=i8)))
        t = place - real(i, dp)
        value = x(i)
        if (t <= 0 .or. i == size(x, kind=i8)) return
        if (x(i) < 0 .and. x(i + 1) > 0) then  ! their difference could overflow
            value = (1 - t) * x(i) + t * x(i + 1)
        else
            value = min(x(i) + t * (x(i + 1) - x(i)), x(i + 1))
        end if
    end function interpolate_sorted
end module g05_ordering
