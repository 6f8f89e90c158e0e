!> The messages of `g05_checks`. They stand apart so that only the tests are inlined into an entry.
module g05_refusals
    use g05_errors, only: fail, text, unexpected_error
    use g05_faults, only: integer_fault, integer_pair_fault, real_fault, real_pair_fault, state_fault, interrupt_fault
    use g05_kinds, only: dp, i8
    implicit none(type, external)
    private
    public :: refuse, refuse_integer, refuse_real, refuse_state, report_stop

    character(*), parameter :: letters = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_"

contains

    subroutine refuse_state(length, genid, code, routine, ifail)
        integer, intent(in), value :: length, genid, code
        character(*), intent(in) :: routine
        integer, intent(inout), optional :: ifail

        call fail(code, state_fault, "STATE", &
            "On entry, STATE has not been initialized or is corrupt: its header gives the length " // text(length) &
            // " and the generator " // text(genid) // ".", routine, ifail)
    end subroutine refuse_state

    subroutine report_stop(stalled, code, routine, ifail)
        logical, intent(in), value :: stalled
        integer, intent(in), value :: code
        character(*), intent(in) :: routine
        integer, intent(inout), optional :: ifail

        if (stalled) then
            call fail(code, state_fault, "STATE", &
                "STATE is corrupt, or its period too short: every trial was rejected.", routine, ifail)
        else
            call fail(unexpected_error, interrupt_fault, "", "The call was interrupted.", routine, ifail)
        end if
    end subroutine report_stop

    subroutine refuse_integer(code, constraint, value, routine, ifail, other)
        integer, intent(in), value :: code
        character(*), intent(in) :: constraint, routine
        integer(i8), intent(in), value :: value
        integer, intent(inout), optional :: ifail
        integer(i8), intent(in), optional :: other

        if (present(other)) then
            call refuse(code, integer_pair_fault, constraint, " = " // text(value) // " and " &
                // constraint(last_word(constraint):) // " = " // text(other), .true., routine, ifail)
        else
            call refuse(code, integer_fault, constraint, " = " // text(value), .true., routine, ifail)
        end if
    end subroutine refuse_integer

    subroutine refuse_real(code, constraint, value, routine, ifail, other)
        integer, intent(in), value :: code
        character(*), intent(in) :: constraint, routine
        real(dp), intent(in), value :: value
        integer, intent(inout), optional :: ifail
        real(dp), intent(in), optional :: other

        if (present(other)) then
            call refuse(code, real_pair_fault, constraint, " = " // text(value) // " and " &
                // constraint(last_word(constraint):) // " = " // text(other), &
                is_number(value) .and. is_number(other), routine, ifail)
        else
            call refuse(code, real_fault, constraint, " = " // text(value), is_number(value), routine, ifail)
        end if
    end subroutine refuse_real

    pure logical function is_number(value)
        real(dp), intent(in) :: value

        is_number = scan(text(value), "0123456789") > 0
    end function is_number

    pure integer function last_word(constraint)
        character(*), intent(in) :: constraint

        last_word = index(constraint, " ", back=.true.) + 1
    end function last_word

    !> The name is the first word that starts with a letter, so "0 <= P <= 1" names P.
    subroutine refuse(code, fault, constraint, shown, is_finite, routine, ifail)
        integer, intent(in) :: code, fault
        character(*), intent(in) :: constraint, shown, routine
        logical, intent(in) :: is_finite
        integer, intent(inout), optional :: ifail
        integer :: first, last

        first = max(scan(constraint, letters(:52)), 1)
        last = first + verify(constraint(first:) // " ", letters) - 2
        call fail(code, fault, constraint(first:last), "On entry, " // constraint(first:last) // shown &
            // ". Constraint: " // constraint &
            // trim(merge(".            ", ", and finite.", is_finite .or. index(constraint, "finite") > 0)), &
            routine, ifail)
    end subroutine refuse
end module g05_refusals
