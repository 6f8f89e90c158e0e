!> Reporting a failure.
module g05_errors
    use, intrinsic :: iso_c_binding, only: c_bool, c_char, c_int, c_int32_t, c_null_char
    use, intrinsic :: iso_fortran_env, only: error_unit, output_unit
    use g05_error_styles, only: has_severities
    use g05_kinds, only: dp, sp, i4, i8
    use g05_severities, only: inform, print_error, prints, severity_of, stops
    implicit none(type, external)
    private
    public :: fail, text, default_mode

    integer, parameter, public :: hard = 0, noisy = -1, quiet = 1
    integer, parameter, public :: unexpected_error = -99, out_of_memory = -999
    !> Where messages go; a negative unit silences them. The standard error stream keeps a function that fails inside
    !> a PRINT statement from writing to the unit in use.
    integer, public :: message_unit = error_unit, advisory_unit = output_unit

    !> A value as a message shows it.
    interface text
        procedure :: text_i4, text_i8, text_dp, text_sp
    end interface text

    interface
        subroutine record_failure(code, fault, argument, routine, message, is_hard) bind(c, name="g05_record_failure")
            import :: c_bool, c_char, c_int32_t
            implicit none(type, external)
            integer(c_int32_t), intent(in), value :: code, fault
            character(kind=c_char), intent(in) :: argument(*), routine(*), message(*)
            logical(c_bool), intent(in), value :: is_hard
        end subroutine record_failure

        logical(c_bool) function failures_softened() bind(c, name="g05_failures_softened")
            import :: c_bool
            implicit none(type, external)
        end function failures_softened

        subroutine end_process(status) bind(c, name="exit")
            import :: c_int
            implicit none(type, external)
            integer(c_int), intent(in), value :: status
        end subroutine end_process
    end interface

contains

    !> The IFAIL of an entry that has no such argument: hard, unless Python is the caller.
    integer function default_mode()
        default_mode = merge(quiet, hard, logical(failures_softened()))
    end function default_mode

    !> Report in the routine's style. `fault` is a kind from g05_faults, and `argument` names the one to blame, if any.
    subroutine fail(code, fault, argument, message, routine, ifail)
        integer, intent(in) :: code, fault
        character(*), intent(in) :: argument, message, routine
        integer, intent(inout), optional :: ifail
        logical :: by_severity, soft
        integer :: severity, mode

        mode = default_mode()
        ! Python hears of a failure through the record alone. Its private entries may share a name with IMSL's.
        by_severity = has_severities(routine) .and. mode == hard .and. .not. present(ifail)
        if (present(ifail)) mode = ifail
        severity = severity_of(fault)
        soft = merge(.not. stops(severity), abs(mod(mode, 10)) == 1, by_severity)
        call record_failure(int(code, c_int32_t), int(fault, c_int32_t), argument // c_null_char, &
            routine // c_null_char, message // c_null_char, logical(.not. soft, c_bool))
        if (by_severity) then
            call inform(int(severity, c_int32_t), int(code, c_int32_t))
            if (prints(severity)) call print_error(severity, code, routine, message)
        else
            call print_as_ifail_asks(code, message, routine, mode, soft)
        end if
        if (.not. soft) call end_process(1_c_int)
        if (present(ifail)) ifail = code
    end subroutine fail

    !> Beyond 0, -1 and 1 the old rule holds: a last digit of 1 is soft, and a tens digit other than 0 prints. So an
    !> error number left in IFAIL by an earlier call seldom hides the next failure.
    ! allow(unchecked-stat)
    subroutine print_as_ifail_asks(code, message, routine, ifail, soft)
        integer, intent(in) :: code, ifail
        character(*), intent(in) :: message, routine
        logical, intent(in) :: soft
        integer :: ignored  ! a message that cannot be written must not hide the failure itself

        if (message_unit < 0 .or. (soft .and. ifail >= 0 .and. mod(ifail / 10, 10) == 0)) return
        ! The vendor's wording, which scripts search for.
        write (message_unit, "(' ** ', a / ' ** ABNORMAL EXIT from NAG Library routine ', a, ': IFAIL =', i6 / a)", &
            iostat=ignored) message, routine, code, &
            trim(merge(" ** NAG soft failure - control returned    ", &
            " ** NAG hard failure - execution terminated", soft))
        flush (message_unit, iostat=ignored)
    end subroutine print_as_ifail_asks

    ! Results of a deferred length keep it in static storage under gfortran, which threads would share.
    pure integer function width_i8(value)
        integer(i8), intent(in) :: value

        width_i8 = len_trim(padded_i8(value))
    end function width_i8

    pure character(24) function padded_i8(value)
        integer(i8), intent(in) :: value

        write (padded_i8, "(i0)") value
    end function padded_i8

    pure integer function width_dp(value)
        real(dp), intent(in) :: value

        width_dp = len_trim(padded_dp(value))
    end function width_dp

    !> The fewest digits that give the value back.
    pure character(32) function padded_dp(value) result(shown)
        real(dp), intent(in) :: value
        character(16) :: form
        real(dp) :: again
        integer :: decimals, status
        logical :: plain

        write (shown, "(g0)") value
        if (iand(shiftr(transfer(value, 0_i8), 52), 2047_i8) == 2047) return
        ! Rounding this up could overflow when it is read back, and the caller may be trapping that.
        if (abs(value) > 1.7e308_dp) then
            write (shown, "(es32.16e3)") value
            shown = adjustl(shown)
            return
        end if
        plain = abs(value) < 1e15_dp .and. (abs(value) >= 1e-4_dp .or. .not. abs(value) > 0)
        do decimals = 1, 21
            write (form, "('(', a, i0, a, ')')") trim(merge("f32. ", "es32.", plain)), decimals, &
                trim(merge("  ", "e3", plain))
            write (shown, form) value
            read (shown, *, iostat=status) again
            if (status == 0 .and. again == value) exit
        end do
        shown = adjustl(shown)
    end function padded_dp

    pure function text_i8(value) result(shown)
        integer(i8), intent(in) :: value
        character(width_i8(value)) :: shown

        shown = padded_i8(value)
    end function text_i8

    pure function text_i4(value) result(shown)
        integer(i4), intent(in) :: value
        character(width_i8(int(value, i8))) :: shown

        shown = padded_i8(int(value, i8))
    end function text_i4

    pure function text_dp(value) result(shown)
        real(dp), intent(in) :: value
        character(width_dp(value)) :: shown

        shown = padded_dp(value)
    end function text_dp

    pure function text_sp(value) result(shown)
        real(sp), intent(in) :: value
        character(width_dp(real(value, dp))) :: shown

        shown = padded_dp(real(value, dp))
    end function text_sp
end module g05_errors
