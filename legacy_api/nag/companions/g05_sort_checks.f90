!> The checks that NAG's sorts share.
module g05_sort_checks
    use g05_checks, only: failed, no_memory
    use g05_errors, only: fail, text
    use g05_faults, only: integer_array_fault
    use g05_kinds, only: i8
    implicit none(type, external)
    private
    public :: bad_section, bad_direction, bad_permutation

contains

    logical function bad_section(m1, m2, routine, ifail) result(bad)
        integer, intent(in) :: m1, m2
        character(*), intent(in) :: routine
        integer, intent(inout) :: ifail

        bad = failed(m1 >= 1 .and. m1 <= m2, 1, "1 <= M1 <= M2", m1, m2, routine, ifail)
    end function bad_section

    logical function bad_direction(order, descending, routine, ifail) result(bad)
        character, intent(in) :: order
        logical, intent(out) :: descending
        character(*), intent(in) :: routine
        integer, intent(inout) :: ifail

        descending = scan(order, "Dd") > 0
        bad = failed(scan(order, "AaDd") > 0, 2, "ORDER = 'A' or 'D'", order, routine, ifail)
    end function bad_direction

    !> Check that ranks(m1:m2) is a permutation of m1 to m2, and find its inverse.
    logical function bad_permutation(name, ranks, m1, m2, inverse, routine, ifail) result(bad)
        character(*), intent(in) :: name, routine
        integer, intent(in) :: m1, m2, ranks(m2)
        integer, allocatable, intent(out) :: inverse(:)
        integer, intent(inout) :: ifail
        integer(i8) :: i
        integer :: status

        bad = .true.
        if (bad_section(m1, m2, routine, ifail)) return
        do i = m1, m2
            if (ranks(i) >= m1 .and. ranks(i) <= m2) cycle
            call refuse(2, "lies outside M1 = " // text(m1) // " to M2 = " // text(m2))
            return
        end do
        allocate (inverse(m1:m2), source=0, stat=status)
        if (no_memory(status == 0, routine, ifail)) return
        do i = m1, m2
            if (inverse(ranks(i)) /= 0) then
                call refuse(3, "repeats an earlier value")
                return
            end if
            inverse(ranks(i)) = int(i)
        end do
        bad = .false.

    contains

        subroutine refuse(code, why)
            integer, intent(in) :: code
            character(*), intent(in) :: why

            call fail(code, integer_array_fault, name, "On entry, " // name // "(" // text(i) // ") = " &
                // text(ranks(i)) // ", which " // why // ".", routine, ifail)
        end subroutine refuse
    end function bad_permutation
end module g05_sort_checks
