!> What the derived F06, F07 and F08 entries need: 32-bit copies of their integers, and the report of an illegal one.
module g05_lapack_arguments
    use g05_errors, only: fail, out_of_memory, text
    use g05_faults, only: integer_fault, memory_fault, option_fault, real_array_fault, real_fault
    use g05_kinds, only: dp, i4, i8
    implicit none(type, external)
    private
    public :: among, capital, clamped, eigenvalue_choice, keep, no_copy, refuse

    !> Marks what LAPACK has not written.
    integer(i4), parameter :: unset = -huge(0_i4)

    abstract interface
        !> Whether the eigenvalue goes to the top left of the Schur form.
        logical function eigenvalue_choice(wr, wi)
            import :: dp
            implicit none(type, external)
            real(dp), intent(in) :: wr, wi
        end function eigenvalue_choice
    end interface

    interface no_copy
        procedure :: no_integers, no_logicals
    end interface no_copy

contains

    !> OpenBLAS 0.3.21 refuses small letters in DTRTRS.
    pure character function capital(letter)
        character, intent(in) :: letter

        capital = letter
        if (lge(letter, "a") .and. lle(letter, "z")) capital = achar(iachar(letter) - 32)
    end function capital

    !> Whether a letter in either case is one of these capitals.
    pure logical function among(letter, capitals)
        character, intent(in) :: letter
        character(*), intent(in) :: capitals

        among = index(capitals, capital(letter)) > 0
    end function among

    elemental integer(i4) function clamped(value)
        integer, intent(in) :: value

        clamped = int(max(min(int(value, i8), int(huge(0_i4), i8)), int(unset, i8)), i4)
    end function clamped

    !> Make room for an array, and copy its values if it is an input.
    logical function no_integers(copy, length, routine, info, values) result(failed)
        integer(i4), allocatable, intent(out) :: copy(:)
        integer(i8), intent(in) :: length
        character(*), intent(in) :: routine
        integer, intent(inout) :: info
        integer, intent(in), optional :: values(*)
        integer :: status

        allocate (copy(max(length, 1_i8)), source=unset, stat=status)
        failed = no_memory(status, length, routine, info)
        if (present(values) .and. .not. failed) copy(:length) = clamped(values(:length))
    end function no_integers

    logical function no_logicals(copy, length, routine, info) result(failed)
        logical(i4), allocatable, intent(out) :: copy(:)
        integer(i8), intent(in) :: length
        character(*), intent(in) :: routine
        integer, intent(inout) :: info
        integer :: status

        allocate (copy(max(length, 1_i8)), stat=status)
        failed = no_memory(status, length, routine, info)
    end function no_logicals

    logical function no_memory(status, length, routine, info)
        integer, intent(in) :: status
        integer(i8), intent(in) :: length
        character(*), intent(in) :: routine
        integer, intent(inout) :: info

        no_memory = status /= 0
        if (.not. no_memory) return
        info = out_of_memory
        call fail(info, memory_fault, "", "There is no memory for " // text(length) // " integers.", routine)
    end function no_memory

    !> Give back only what LAPACK changed, since the caller's array may be shorter than the copy.
    subroutine keep(copy, values)
        integer(i4), intent(in) :: copy(:)
        integer, intent(inout) :: values(*)
        integer(i8) :: i

        do i = 1, size(copy, kind=i8)
            if (copy(i) == unset) cycle
            if (values(i) /= copy(i)) values(i) = copy(i)
        end do
    end subroutine keep

    !> Report the argument at `place`. `kinds` has a letter for each argument, which says what `values` holds for it:
    !> an integer, the code of a character, the bits of a real, or nothing.
    subroutine refuse(routine, plain_name, place, names, kinds, values)
        character(*), intent(in) :: routine, plain_name, names(:), kinds
        integer, intent(in) :: place
        integer(i8), intent(in) :: values(:)

        select case (kinds(place:place))
        case ("i")
            if (values(place) > huge(0_i4)) then
                call report(integer_fault, " = " // text(values(place)) // ", is too large for LAPACK's 32 bits.")
            else
                call report(integer_fault, " = " // text(values(place)) // ", is illegal.")
            end if
        case ("c")
            call report(option_fault, " = '" // achar(values(place)) // "', is illegal.")
        case ("r")
            call report(real_fault, " = " // text(transfer(values(place), 0.0_dp)) // ", is illegal.")
        case default
            call report(real_array_fault, ", holds an illegal value.")
        end select

    contains

        subroutine report(fault, ending)
            integer, intent(in) :: fault
            character(*), intent(in) :: ending

            call fail(-place, fault, trim(names(place)), "On entry to " // plain_name // ", argument " // &
                text(place) // ", " // trim(names(place)) // ending, routine)
        end subroutine report
    end subroutine refuse
end module g05_lapack_arguments
