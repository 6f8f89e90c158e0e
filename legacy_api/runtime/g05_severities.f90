!> IMSL's way with errors. Each has a severity, which says whether it is printed and whether it stops the program.
module g05_severities
    use, intrinsic :: iso_c_binding, only: c_int32_t
    use, intrinsic :: iso_fortran_env, only: error_unit, input_unit, output_unit
    use g05_faults, only: covariance_fault, note_fault, result_fault, warning_fault
    implicit none(type, external)
    private
    public :: severity_of, inform, last_informed, print_error

    integer, parameter, public :: note = 1, warning = 3, fatal = 4, terminal = 5
    logical, parameter, public :: usually_prints(5) = [.false., .false., .true., .true., .true.], &
        usually_stops(5) = [.false., .false., .false., .true., .true.]
    logical, public :: prints(5) = usually_prints, stops(5) = usually_stops

    !> The units for input, output and errors.
    integer, public :: units(3) = [input_unit, output_unit, error_unit]
    integer, parameter, public :: for_output = 2, for_errors = 3

    !> What this thread's latest routine reported; see informed.c.
    interface
        subroutine inform(severity, code) bind(c, name="g05_inform")
            import :: c_int32_t
            implicit none(type, external)
            integer(c_int32_t), intent(in), value :: severity, code
        end subroutine inform

        subroutine last_informed(severity, code) bind(c, name="g05_last_informed")
            import :: c_int32_t
            implicit none(type, external)
            integer(c_int32_t), intent(out) :: severity, code
        end subroutine last_informed
    end interface

contains

    pure integer function severity_of(fault)
        integer, intent(in) :: fault

        select case (fault)
        case (note_fault)
            severity_of = note
        case (warning_fault)
            severity_of = warning
        case (covariance_fault, result_fault)
            severity_of = fatal
        case default
            severity_of = terminal
        end select
    end function severity_of

    ! allow(unchecked-stat)
    subroutine print_error(severity, code, routine, message)
        integer, intent(in) :: severity, code
        character(*), intent(in) :: routine, message
        character(8), parameter :: words(5) = ["NOTE    ", "ALERT   ", "WARNING ", "FATAL   ", "TERMINAL"]
        integer :: ignored, i  ! a message that cannot be written must not hide the failure itself

        write (units(for_errors), "(' *** ', a, ' ERROR ', i0, ' from ', *(a))", iostat=ignored) words(severity), &
            code, (capital(routine(i:i)), i=1, len(routine)), ".  ", message
        flush (units(for_errors), iostat=ignored)
    end subroutine print_error

    pure character function capital(letter)
        character, intent(in) :: letter

        capital = merge(achar(iachar(letter) - 32), letter, letter >= "a" .and. letter <= "z")
    end function capital
end module g05_severities
