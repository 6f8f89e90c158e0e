!> How a variate becomes a single-precision result.
module g05_imsl_rounding
    use g05_kinds, only: dp, sp, i8
    implicit none(type, external)
    private
    public :: narrowed, narrow_block

    !> Where variates lie, which rounding must not change: anywhere, above 0, or strictly between 0 and 1.
    integer, parameter, public :: any_real = 1, above_zero = 2, within_unit = 3
    real(dp), parameter :: least(3) = [-huge(1.0_sp), tiny(1.0_sp), tiny(1.0_sp)], &
        greatest(3) = [huge(1.0_sp), huge(1.0_sp), nearest(1.0_sp, -1.0_sp)]

contains

    elemental real(sp) function narrowed(x, support)
        real(dp), intent(in) :: x
        integer, intent(in) :: support

        narrowed = real(min(max(x, least(support)), greatest(support)), sp)
    end function narrowed

    !> From another module, `narrowed` would cost a call for each element.
    pure subroutine narrow_block(n, x, support, r)
        integer(i8), intent(in) :: n
        real(dp), intent(in) :: x(n)
        integer, intent(in) :: support
        real(sp), intent(out) :: r(n)
        integer(i8) :: i

        !GCC$ vector
        do i = 1, n
            r(i) = narrowed(x(i), support)
        end do
    end subroutine narrow_block
end module g05_imsl_rounding
