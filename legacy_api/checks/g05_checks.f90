!> The checks that entries make. Each reports a failure itself, and is true if the entry must return.
module g05_checks
    use g05_errors, only: text, fail, out_of_memory
    use g05_faults, only: option_fault, integer_array_fault, real_array_fault, memory_fault
    use g05_frame, only: genid_at, length_at
    use g05_kinds, only: dp, i4, i8
    use g05_refusals, only: refuse, refuse_integer, refuse_real, refuse_state, report_stop
    use g05_stream, only: stream_t, attach, flowing, is_valid, stalled
    implicit none(type, external)
    private
    public :: failed, bad_state, no_memory, finish, finite, positive, non_negative

    !> A range for every element of an array. It stands for a mask, whose hidden allocation could fail and crash.
    type, public :: each_within
        real(dp) :: least, greatest
    end type each_within
    type(each_within), parameter, public :: each_finite = each_within(-huge(1.0_dp), huge(1.0_dp)), &
        each_non_negative = each_within(0, huge(1.0_dp)), &
        each_positive = each_within(transfer(1_i8, 1.0_dp), huge(1.0_dp))

    !> failed(ok, code, constraint, value [, other], routine [, ifail]). The value is named by the first word of the
    !> constraint, and the other by the last. With arrays, the first element that is not ok is reported;
    !> `ok` is then a range, or for a few elements a mask.
    interface failed
        procedure :: failed_i4, failed_i8, failed_dp, failed_text, failed_i4_pair, failed_i8_pair, failed_dp_pair
        procedure :: failed_integers, failed_reals, failed_integer_range, failed_real_range
    end interface failed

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
        integer, intent(inout), optional :: ifail

        bad_state = .not. is_valid(state)
        if (bad_state) then
            call refuse_state(state(length_at), state(genid_at), code, routine, ifail)
        else
            call attach(stream, state)
        end if
    end function bad_state

    !> End an entry that has drawn from a stream; `code` is that of a corrupt STATE.
    subroutine finish(stream, code, routine, ifail)
        type(stream_t), intent(in) :: stream
        integer, intent(in) :: code
        character(*), intent(in) :: routine
        integer, intent(inout), optional :: ifail

        if (stream%status == flowing) then
            if (present(ifail)) ifail = 0
        else
            call report_stop(stream%status == stalled, code, routine, ifail)
        end if
    end subroutine finish

    logical function no_memory(ok, routine, ifail)
        logical, intent(in) :: ok
        character(*), intent(in) :: routine
        integer, intent(inout), optional :: ifail

        no_memory = .not. ok
        if (no_memory) call fail(out_of_memory, memory_fault, "", "The work space could not be allocated.", &
            routine, ifail)
    end function no_memory

    logical function failed_i4(ok, code, constraint, value, routine, ifail) result(failed)
        logical, intent(in) :: ok
        integer, intent(in) :: code
        character(*), intent(in) :: constraint, routine
        integer(i4), intent(in) :: value
        integer, intent(inout), optional :: ifail

        failed = .not. ok
        if (failed) call refuse_integer(code, constraint, int(value, i8), routine, ifail)
    end function failed_i4

    logical function failed_i8(ok, code, constraint, value, routine, ifail) result(failed)
        logical, intent(in) :: ok
        integer, intent(in) :: code
        character(*), intent(in) :: constraint, routine
        integer(i8), intent(in) :: value
        integer, intent(inout), optional :: ifail

        failed = .not. ok
        if (failed) call refuse_integer(code, constraint, value, routine, ifail)
    end function failed_i8

    logical function failed_dp(ok, code, constraint, value, routine, ifail) result(failed)
        logical, intent(in) :: ok
        integer, intent(in) :: code
        character(*), intent(in) :: constraint, routine
        real(dp), intent(in) :: value
        integer, intent(inout), optional :: ifail

        failed = .not. ok
        if (failed) call refuse_real(code, constraint, value, routine, ifail)
    end function failed_dp

    logical function failed_text(ok, code, constraint, value, routine, ifail) result(failed)
        logical, intent(in) :: ok
        integer, intent(in) :: code
        character(*), intent(in) :: constraint, value, routine
        integer, intent(inout), optional :: ifail

        failed = .not. ok
        if (failed) call refuse(code, option_fault, constraint, " = '" // trim(value) // "'", .true., routine, ifail)
    end function failed_text

    logical function failed_i4_pair(ok, code, constraint, value, other, routine, ifail) result(failed)
        logical, intent(in) :: ok
        integer, intent(in) :: code
        character(*), intent(in) :: constraint, routine
        integer(i4), intent(in) :: value, other
        integer, intent(inout), optional :: ifail

        failed = .not. ok
        if (failed) call refuse_integer(code, constraint, int(value, i8), routine, ifail, int(other, i8))
    end function failed_i4_pair

    logical function failed_i8_pair(ok, code, constraint, value, other, routine, ifail) result(failed)
        logical, intent(in) :: ok
        integer, intent(in) :: code
        character(*), intent(in) :: constraint, routine
        integer(i8), intent(in) :: value, other
        integer, intent(inout), optional :: ifail

        failed = .not. ok
        if (failed) call refuse_integer(code, constraint, value, routine, ifail, other)
    end function failed_i8_pair

    logical function failed_dp_pair(ok, code, constraint, value, other, routine, ifail) result(failed)
        logical, intent(in) :: ok
        integer, intent(in) :: code
        character(*), intent(in) :: constraint, routine
        real(dp), intent(in) :: value, other
        integer, intent(inout), optional :: ifail

        failed = .not. ok
        if (failed) call refuse_real(code, constraint, value, routine, ifail, other)
    end function failed_dp_pair

    logical function failed_integers(ok, code, constraint, values, routine, ifail) result(failed)
        logical, intent(in) :: ok(:)
        integer, intent(in) :: code, values(:)
        character(*), intent(in) :: constraint, routine
        integer, intent(inout), optional :: ifail
        integer(i8) :: at

        at = findloc(ok, .false., dim=1, kind=i8)
        failed = at > 0
        if (failed) call refuse(code, integer_array_fault, constraint, "(" // text(at) // ") = " // text(values(at)), &
            .true., routine, ifail)
    end function failed_integers

    logical function failed_reals(ok, code, constraint, values, routine, ifail) result(failed)
        logical, intent(in) :: ok(:)
        integer, intent(in) :: code
        character(*), intent(in) :: constraint, routine
        real(dp), intent(in) :: values(:)
        integer, intent(inout), optional :: ifail
        integer(i8) :: at

        at = findloc(ok, .false., dim=1, kind=i8)
        failed = at > 0
        if (failed) then
            call refuse(code, real_array_fault, constraint, "(" // text(at) // ") = " // text(values(at)), &
                finite(values(at)), routine, ifail)
        end if
    end function failed_reals

    logical function failed_integer_range(range, code, constraint, values, routine, ifail) result(failed)
        type(each_within), intent(in) :: range
        integer, intent(in) :: code, values(:)
        character(*), intent(in) :: constraint, routine
        integer, intent(inout), optional :: ifail
        integer(i8) :: at

        do at = 1, size(values, kind=i8)
            if (real(values(at), dp) < range%least .or. real(values(at), dp) > range%greatest) exit
        end do
        failed = at <= size(values, kind=i8)
        if (failed) call refuse(code, integer_array_fault, constraint, "(" // text(at) // ") = " // text(values(at)), &
            .true., routine, ifail)
    end function failed_integer_range

    logical function failed_real_range(range, code, constraint, values, routine, ifail) result(failed)
        type(each_within), intent(in) :: range
        integer, intent(in) :: code
        character(*), intent(in) :: constraint, routine
        real(dp), intent(in) :: values(:)
        integer, intent(inout), optional :: ifail
        integer(i8) :: at

        do at = 1, size(values, kind=i8)
            if (.not. finite(values(at))) exit
            if (values(at) < range%least .or. values(at) > range%greatest) exit
        end do
        failed = at <= size(values, kind=i8)
        if (failed) then
            call refuse(code, real_array_fault, constraint, "(" // text(at) // ") = " // text(values(at)), &
                finite(values(at)), routine, ifail)
        end if
    end function failed_real_range
end module g05_checks
