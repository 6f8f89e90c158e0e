!> What the IMSL entries share in reporting. None has an error argument, so a failure ends a Fortran program.
module g05_imsl_checks
    use g05_errors, only: default_mode, fail, hard, noisy, out_of_memory, quiet
    use g05_faults, only: warning_fault, memory_fault
    implicit none(type, external)
    private
    public :: warn, no_memory

    !> An error's number is this plus the place of the argument at fault. Every warning has the number 1.
    integer, parameter, public :: argument = 10

contains

    subroutine warn(message, routine)
        character(*), intent(in) :: message, routine
        integer :: ifail

        ifail = merge(noisy, quiet, default_mode() == hard)
        call fail(1, warning_fault, "", message, routine, ifail)
    end subroutine warn

    logical function no_memory(ok, routine)
        logical, intent(in) :: ok
        character(*), intent(in) :: routine
        integer :: ifail

        no_memory = .not. ok
        if (ok) return
        ifail = default_mode()
        call fail(out_of_memory, memory_fault, "", "The work space could not be allocated.", routine, ifail)
    end function no_memory
end module g05_imsl_checks
