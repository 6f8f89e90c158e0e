!> What the IMSL entries share in reporting. None has an error argument: ERSET says whether a failure ends the program.
module g05_imsl_checks
    use g05_errors, only: fail
    use g05_faults, only: warning_fault
    implicit none(type, external)
    private
    public :: warn

    !> A terminal error's number is this plus the place of the argument at fault.
    integer, parameter, public :: argument = 10

contains

    !> Its number is 1.
    subroutine warn(message, routine)
        character(*), intent(in) :: message, routine

        call fail(1, warning_fault, "", message, routine)
    end subroutine warn
end module g05_imsl_checks
