!> A caller's reals of either precision, so that what reads or fills them is written once.
module g05_real_arrays
    use g05_kinds, only: dp, sp, i8
    implicit none(type, external)
    private
    public :: reals_t, reals, is_single, element, elements, store, rounded, first_at_least, first_in_strides

    !> A view of a caller's array. Exactly one pointer is associated.
    type :: reals_t
        real(sp), pointer, contiguous :: narrow(:) => null()
        real(dp), pointer, contiguous :: wide(:) => null()
    end type reals_t

    !> reals(n, x) views the first n elements of a vector or matrix x, which must be a target.
    interface reals
        procedure :: vector_sp, vector_dp, matrix_sp, matrix_dp
    end interface reals

contains

    type(reals_t) function vector_sp(n, x) result(view)
        integer(i8), intent(in) :: n
        real(sp), intent(in), target :: x(*)

        view%narrow => x(1:n)
    end function vector_sp

    type(reals_t) function vector_dp(n, x) result(view)
        integer(i8), intent(in) :: n
        real(dp), intent(in), target :: x(*)

        view%wide => x(1:n)
    end function vector_dp

    type(reals_t) function matrix_sp(n, x) result(view)
        integer(i8), intent(in) :: n
        real(sp), intent(in), target :: x(1, *)

        view = vector_sp(n, x)
    end function matrix_sp

    type(reals_t) function matrix_dp(n, x) result(view)
        integer(i8), intent(in) :: n
        real(dp), intent(in), target :: x(1, *)

        view = vector_dp(n, x)
    end function matrix_dp

    pure logical function is_single(view)
        type(reals_t), intent(in) :: view

        is_single = associated(view%narrow)
    end function is_single

    pure real(dp) function element(view, at)
        type(reals_t), intent(in) :: view
        integer(i8), intent(in) :: at

        if (is_single(view)) then
            element = view%narrow(at)
        else
            element = view%wide(at)
        end if
    end function element

    !> Read the values after the first `offset`.
    pure subroutine elements(view, offset, values)
        type(reals_t), intent(in) :: view
        integer(i8), intent(in) :: offset
        real(dp), intent(out), contiguous :: values(:)

        if (is_single(view)) then
            values = view%narrow(offset + 1:offset + size(values, kind=i8))
        else
            values = view%wide(offset + 1:offset + size(values, kind=i8))
        end if
    end subroutine elements

    !> Store values after the first `offset`.
    subroutine store(view, offset, values)
        type(reals_t), intent(in) :: view
        integer(i8), intent(in) :: offset
        real(dp), intent(in), contiguous :: values(:)

        if (is_single(view)) then
            view%narrow(offset + 1:offset + size(values, kind=i8)) = real(values, sp)
        else
            view%wide(offset + 1:offset + size(values, kind=i8)) = values
        end if
    end subroutine store

    !> What the array would hold of x.
    elemental real(dp) function rounded(view, x)
        type(reals_t), intent(in) :: view
        real(dp), intent(in) :: x

        rounded = x
        if (is_single(view)) rounded = real(x, sp)
    end function rounded

    !> Of `count` rising values after the first `offset`, the place of the first that reaches u, or else of the last.
    pure integer(i8) function first_at_least(view, offset, count, u) result(j)
        type(reals_t), intent(in) :: view
        integer(i8), intent(in) :: offset, count
        real(dp), intent(in) :: u

        j = first_in_strides(view, offset, count, 1_i8, u)
    end function first_at_least

    !> Likewise, for values that are `stride` apart.
    pure integer(i8) function first_in_strides(view, offset, count, stride, u) result(j)
        type(reals_t), intent(in) :: view
        integer(i8), intent(in) :: offset, count, stride
        real(dp), intent(in) :: u
        integer(i8) :: left, half

        j = 1
        left = count
        do while (left > 1)
            half = shiftr(left, 1)
            j = j + iand(half, -merge(1_i8, 0_i8, element(view, offset + 1 + (j + half - 2) * stride) < u))
            left = left - half
        end do
    end function first_in_strides
end module g05_real_arrays
