!> Report an array that is too short for a Fortran 90 form. Users compile those, so these arguments never change.
!! python: skip
subroutine g05py_imsl_too_short(name, place, length, needed, routine)
    use g05_errors, only: fail, text
    use g05_faults, only: size_fault
    use g05_imsl_checks, only: argument
    use g05_kinds, only: i8
    implicit none(type, external)
    character(*), intent(in) :: name, routine
    integer, intent(in) :: place
    integer(i8), intent(in) :: length, needed

    call fail(argument + place, size_fault, name, "On entry, " // name // " has " // text(length) &
        // " elements. Constraint: the other arguments call for at least " // text(needed) // ".", routine)
end subroutine g05py_imsl_too_short
