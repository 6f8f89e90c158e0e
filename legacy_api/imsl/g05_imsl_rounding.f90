!> How a variate becomes a single-precision result.
module g05_imsl_rounding
    use g05_kinds, only: dp, sp
    implicit none(type, external)
    private
    public :: narrowed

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
end module g05_imsl_rounding
