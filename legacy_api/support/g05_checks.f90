!> The checks that entries make. Each reports a failure itself, and is true if the entry must return.
module g05_checks
    use g05_errors, only: fail, text, unexpected_error
    use g05_frame, only: genid_at, length_at
    use g05_kinds, only: dp, i4, i8
    use g05_stream, only: stream_t, attach, flowing, is_valid, stalled
    implicit none(type, external)
    private
    public :: failed, bad_state, finish, finite, positive, non_negative

    !> failed(ok, code, constraint, value [, other], routine, ifail). The value is named by the first word of the
    !> constraint, and the other by the last. With arrays, the first element that is not ok is reported.
    interface failed
        procedure :: failed_i4, failed_i8, failed_dp, failed_text, failed_i4_pair, failed_i8_pair, failed_dp_pair
        procedure :: failed_integers, failed_reals
    end interface failed

    character(*), parameter :: letters = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_"

contains

    ! These read the bits, so a NaN fails without raising an exception that the caller may be trapping.
    elemental logical function finite(x)
        real(dp), intent(in) :: x

        finite = iand(transfer(x, 0_i8), huge(0_i8)) <= transfer(huge(x), 0_i8)
    end function finite

    elemental logical function positive(x)
        real(dp), intent(in) :: x

        positive = transfer(x, 0_i8) > 0 .and. transfer(x, 0_i8) <= transfer(huge(x), 0_i8)
    end function positive

    elemental logical function non_negative(x)
        real(dp), intent(in) :: x

        non_negative = ble(transfer(x, 0_i8), transfer(huge(x), 0_i8)) .or. shiftl(transfer(x, 0_i8), 1) == 0
    end function non_negative

    !> Check a STATE and attach the stream to it.
    logical function bad_state(state, stream, code, routine, ifail)
        integer, intent(inout), target :: state(*)
        type(stream_t), intent(out) :: stream
        integer, intent(in) :: code
        character(*), intent(in) :: routine
        integer, intent(inout) :: ifail

        bad_state = .not. is_valid(state)
        if (bad_state) then
            call refuse_state(state, code, routine, ifail)
        else
            call attach(stream, state)
        end if
    end function bad_state

    subroutine refuse_state(state, code, routine, ifail)
        integer, intent(in) :: state(*)
        integer, intent(in), value :: code
        character(*), intent(in) :: routine
        integer, intent(inout) :: ifail

        call fail(code, "On entry, STATE has not been initialized or is corrupt: its header gives the length " &
            // text(state(length_at)) // " and the generator " // text(state(genid_at)) // ".", routine, ifail)
    end subroutine refuse_state

    !> End an entry that has drawn from a stream; `code` is that of a corrupt STATE.
    subroutine finish(stream, code, routine, ifail)
        type(stream_t), intent(in) :: stream
        integer, intent(in) :: code
        character(*), intent(in) :: routine
        integer, intent(inout) :: ifail

        if (stream%status == flowing) then
            ifail = 0
        else if (stream%status == stalled) then
            call fail(code, "STATE is corrupt, or its period too short: every trial was rejected.", routine, ifail)
        else
            call fail(unexpected_error, "The call was interrupted.", routine, ifail)
        end if
    end subroutine finish

    ! Each check is a test that inlines, and a report that stays out of the way.
    logical function failed_i4(ok, code, constraint, value, routine, ifail) result(failed)
        logical, intent(in) :: ok
        integer, intent(in) :: code
        character(*), intent(in) :: constraint, routine
        integer(i4), intent(in) :: value
        integer, intent(inout) :: ifail

        failed = .not. ok
        if (failed) call refuse_integer(code, constraint, int(value, i8), routine, ifail)
    end function failed_i4

    logical function failed_i8(ok, code, constraint, value, routine, ifail) result(failed)
        logical, intent(in) :: ok
        integer, intent(in) :: code
        character(*), intent(in) :: constraint, routine
        integer(i8), intent(in) :: value
        integer, intent(inout) :: ifail

        failed = .not. ok
        if (failed) call refuse_integer(code, constraint, value, routine, ifail)
    end function failed_i8

    logical function failed_dp(ok, code, constraint, value, routine, ifail) result(failed)
        logical, intent(in) :: ok
        integer, intent(in) :: code
        character(*), intent(in) :: constraint, routine
        real(dp), intent(in) :: value
        integer, intent(inout) :: ifail

        failed = .not. ok
        if (failed) call refuse_real(code, constraint, value, routine, ifail)
    end function failed_dp

    logical function failed_text(ok, code, constraint, value, routine, ifail) result(failed)
        logical, intent(in) :: ok
        integer, intent(in) :: code
        character(*), intent(in) :: constraint, value, routine
        integer, intent(inout) :: ifail

        failed = .not. ok
        if (failed) call refuse(code, constraint, " = '" // trim(value) // "'", .true., routine, ifail)
    end function failed_text

    logical function failed_i4_pair(ok, code, constraint, value, other, routine, ifail) result(failed)
        logical, intent(in) :: ok
        integer, intent(in) :: code
        character(*), intent(in) :: constraint, routine
        integer(i4), intent(in) :: value, other
        integer, intent(inout) :: ifail

        failed = .not. ok
        if (failed) call refuse_integer(code, constraint, int(value, i8), routine, ifail, int(other, i8))
    end function failed_i4_pair

    logical function failed_i8_pair(ok, code, constraint, value, other, routine, ifail) result(failed)
        logical, intent(in) :: ok
        integer, intent(in) :: code
        character(*), intent(in) :: constraint, routine
        integer(i8), intent(in) :: value, other
        integer, intent(inout) :: ifail

        failed = .not. ok
        if (failed) call refuse_integer(code, constraint, value, routine, ifail, other)
    end function failed_i8_pair

    logical function failed_dp_pair(ok, code, constraint, value, other, routine, ifail) result(failed)
        logical, intent(in) :: ok
        integer, intent(in) :: code
        character(*), intent(in) :: constraint, routine
        real(dp), intent(in) :: value, other
        integer, intent(inout) :: ifail

        failed = .not. ok
        if (failed) call refuse_real(code, constraint, value, routine, ifail, other)
    end function failed_dp_pair

    logical function failed_integers(ok, code, constraint, values, routine, ifail) result(failed)
        logical, intent(in) :: ok(:)
        integer, intent(in) :: code, values(:)
        character(*), intent(in) :: constraint, routine
        integer, intent(inout) :: ifail
        integer(i8) :: at

        at = findloc(ok, .false., dim=1, kind=i8)
        failed = at > 0
        if (failed) call refuse(code, constraint, "(" // text(at) // ") = " // text(values(at)), .true., routine, ifail)
    end function failed_integers

    logical function failed_reals(ok, code, constraint, values, routine, ifail) result(failed)
        logical, intent(in) :: ok(:)
        integer, intent(in) :: code
        character(*), intent(in) :: constraint, routine
        real(dp), intent(in) :: values(:)
        integer, intent(inout) :: ifail
        integer(i8) :: at

        at = findloc(ok, .false., dim=1, kind=i8)
        failed = at > 0
        if (failed) then
            call refuse(code, constraint, "(" // text(at) // ") = " // text(values(at)), finite(values(at)), &
                routine, ifail)
        end if
    end function failed_reals

    subroutine refuse_integer(code, constraint, value, routine, ifail, other)
        integer, intent(in), value :: code
        character(*), intent(in) :: constraint, routine
        integer(i8), intent(in), value :: value
        integer, intent(inout) :: ifail
        integer(i8), intent(in), optional :: other

        if (present(other)) then
            call refuse(code, constraint, " = " // text(value) // " and " // constraint(last_word(constraint):) &
                // " = " // text(other), .true., routine, ifail)
        else
            call refuse(code, constraint, " = " // text(value), .true., routine, ifail)
        end if
    end subroutine refuse_integer

    subroutine refuse_real(code, constraint, value, routine, ifail, other)
        integer, intent(in), value :: code
        character(*), intent(in) :: constraint, routine
        real(dp), intent(in), value :: value
        integer, intent(inout) :: ifail
        real(dp), intent(in), optional :: other

        if (present(other)) then
            call refuse(code, constraint, " = " // text(value) // " and " // constraint(last_word(constraint):) &
                // " = " // text(other), finite(value) .and. finite(other), routine, ifail)
        else
            call refuse(code, constraint, " = " // text(value), finite(value), routine, ifail)
        end if
    end subroutine refuse_real

    pure integer function last_word(constraint)
        character(*), intent(in) :: constraint

        last_word = index(constraint, " ", back=.true.) + 1
    end function last_word

    !> The name is the first word that starts with a letter, so "0 <= P <= 1" names P.
    subroutine refuse(code, constraint, shown, is_finite, routine, ifail)
        integer, intent(in) :: code
        character(*), intent(in) :: constraint, shown, routine
        logical, intent(in) :: is_finite
        integer, intent(inout) :: ifail
        integer :: first, last

        first = max(scan(constraint, letters(:52)), 1)
        last = first + verify(constraint(first:) // " ", letters) - 2
        call fail(code, "On entry, " // constraint(first:last) // shown // ". Constraint: " // constraint &
            // trim(merge(".            ", ", and finite.", is_finite .or. index(constraint, "finite") > 0)), &
            routine, ifail)
    end subroutine refuse
end module g05_checks
