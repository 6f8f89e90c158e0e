!> The checks on the argument X of a special function. None raises an exception for a NaN.
module g05_function_checks
    use g05_checks, only: failed
    use g05_errors, only: fail, text
    use g05_faults, only: real_fault
    use g05_kinds, only: dp, i8
    use g05_special_functions, only: is_gamma_pole
    implicit none(type, external)
    private
    public :: no_number, at_pole, beyond_range

    integer(i8), parameter :: infinity_bits = shiftl(2047_i8, 52)

contains

    !> For a function that has limits at both infinities.
    logical function no_number(x, code, routine, ifail)
        real(dp), intent(in) :: x
        integer, intent(in) :: code
        character(*), intent(in) :: routine
        integer, intent(inout), optional :: ifail

        no_number = ibclr(transfer(x, 0_i8), 63) > infinity_bits
        if (no_number) call fail(code, real_fault, "X", "On entry, X = NaN. Constraint: X is a number.", routine, ifail)
    end function no_number

    !> For a finite x.
    logical function at_pole(x, code, routine, ifail)
        real(dp), intent(in) :: x
        integer, intent(in) :: code
        character(*), intent(in) :: routine
        integer, intent(inout), optional :: ifail

        at_pole = failed(.not. is_gamma_pole(x), code, "X is not 0 or a negative integer", x, routine, ifail)
    end function at_pole

    !> `way` is "overflows" or "underflows".
    logical function beyond_range(is_beyond, way, x, code, routine, ifail)
        logical, intent(in) :: is_beyond
        character(*), intent(in) :: way, routine
        real(dp), intent(in) :: x
        integer, intent(in) :: code
        integer, intent(inout), optional :: ifail

        beyond_range = is_beyond
        if (is_beyond) call fail(code, real_fault, "X", "On entry, X = " // text(x) // ", for which the result " &
            // way // ".", routine, ifail)
    end function beyond_range
end module g05_function_checks
