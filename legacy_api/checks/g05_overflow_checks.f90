!> The check on results that finite data can still put out of range.
module g05_overflow_checks
    use g05_checks, only: finite
    use g05_errors, only: fail
    use g05_faults, only: result_fault
    use g05_kinds, only: dp, i8
    implicit none(type, external)
    private
    public :: overflowed

contains

    !> `largest` is the greatest real of the caller's precision, and `name` the output that the values are for.
    logical function overflowed(values, largest, code, name, routine, ifail)
        real(dp), intent(in) :: values(:), largest
        integer, intent(in) :: code
        character(*), intent(in) :: name, routine
        integer, intent(inout), optional :: ifail
        integer(i8) :: i

        do i = 1, size(values, kind=i8)
            if (.not. finite(values(i))) exit
            if (abs(values(i)) > largest) exit
        end do
        overflowed = i <= size(values, kind=i8)
        if (overflowed) call fail(code, result_fault, name, name // " overflows: rescale the data.", routine, ifail)
    end function overflowed
end module g05_overflow_checks
