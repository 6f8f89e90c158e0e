!> OPEN and CLOSE for units.c.
! allow(unchecked-stat)
subroutine guard_close_unit(unit) bind(c)
    use, intrinsic :: iso_c_binding, only: c_int32_t
    implicit none(type, external)
    integer(c_int32_t), intent(in), value :: unit
    integer :: status

    close (unit, iostat=status)  ! it fails only for a NEWUNIT that is already closed
end subroutine guard_close_unit

!> Returns the unit's descriptor, or a negative number.
integer(c_int32_t) function guard_open_unit(unit, path, length, for_reading) result(descriptor) bind(c)
    use, intrinsic :: iso_c_binding, only: c_bool, c_char, c_int32_t, c_size_t
    implicit none(type, external)
    integer(c_int32_t), intent(in), value :: unit
    integer(c_size_t), intent(in), value :: length
    character(kind=c_char), intent(in) :: path(length)
    logical(c_bool), intent(in), value :: for_reading
    character(length) :: name
    integer :: status

    name = transfer(path, name)
    open (unit, file=name, action=merge("read ", "write", for_reading), status="old", iostat=status)
    descriptor = -1
    if (status == 0) descriptor = fnum(unit)
end function guard_open_unit
