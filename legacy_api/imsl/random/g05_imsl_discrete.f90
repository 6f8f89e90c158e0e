!> RNGDA, RNGDS and RNGDT, for either precision.
module g05_imsl_discrete
    use g05_alias, only: build_alias
    use g05_checks, only: each_non_negative, failed, non_negative, no_memory
    use g05_discrete_table, only: accurate_sum
    use g05_errors, only: fail, text
    use g05_faults, only: real_array_fault, callback_fault
    use g05_imsl_callbacks, only: mass_t, value_at
    use g05_imsl_checks, only: argument, warn
    use g05_imsl_reals, only: table_for
    use g05_imsl_state, only: borrow_stream, return_stream
    use g05_kept_tables, only: fill_from_kept_table
    use g05_kinds, only: dp, i8
    use g05_real_arrays, only: reals_t, element, elements, first_at_least, rounded, store
    use g05_stream, only: stream_t
    implicit none(type, external)
    private
    public :: draw_by_alias, set_up_look_up, draw_by_look_up

    !> How far from 1 a total probability may be.
    real(dp), parameter :: slack = 1e-3_dp
    !> RNGDS looks no further than this for the first value of any weight.
    integer, parameter :: longest_search = 10**7

contains

    !> `place` is that of IMIN among the arguments, which NMASS follows.
    logical function bad_range(imin, nmass, place, routine) result(bad)
        integer, intent(in) :: imin, nmass, place
        character(*), intent(in) :: routine

        bad = failed(nmass >= 1, argument + place + 1, "NMASS >= 1", nmass, routine)
        if (.not. bad) bad = failed(imin <= huge(imin) - (nmass - 1), argument + place, &
            "IMIN - 1 does not overflow when added to NMASS", imin, nmass, routine)
    end function bad_range

    subroutine draw_by_alias(nr, iopt, imin, nmass, probs, iwk, wk, ir, routine)
        integer, intent(in) :: nr, iopt, imin, nmass
        type(reals_t), intent(in) :: probs, wk
        integer, intent(inout) :: iwk(nmass)
        integer, intent(out) :: ir(nr)
        character(*), intent(in) :: routine

        if (failed(nr >= 0, argument + 1, "NR >= 0", nr, routine)) return
        if (failed(iopt == 0 .or. iopt == 1, argument + 2, "IOPT = 0 or 1", iopt, routine)) return
        if (bad_range(imin, nmass, 3, routine)) return
        if (iopt == 0) then
            if (.not. built_alias(nmass, probs, iwk, wk, routine)) return
        else if (failed(iwk(:1) >= 1 .and. iwk(:1) <= nmass, argument + 6, &
            "IWK is as a call with IOPT = 0 left it", iwk, routine)) then
            return
        end if
        call draw_integers(nr, imin, nmass, wk, ir, routine, iwk)
    end subroutine draw_by_alias

    logical function built_alias(nmass, probs, iwk, wk, routine) result(built)
        integer, intent(in) :: nmass
        type(reals_t), intent(in) :: probs, wk
        integer, intent(inout) :: iwk(nmass)
        character(*), intent(in) :: routine
        real(dp), allocatable :: cut(:)
        real(dp) :: total
        integer :: status

        built = .false.
        allocate (cut(nmass), stat=status)
        if (no_memory(status == 0, routine)) return
        call elements(probs, 0_i8, cut)
        if (failed(each_non_negative, argument + 5, "PROBS >= 0", cut, routine)) return
        total = accurate_sum(cut)
        if (abs(total - 1) > slack) then
            call fail(argument + 5, real_array_fault, "PROBS", "On entry, PROBS sums to " // text(total) &
                // ". Constraint: it sums to 1.", routine)
            return
        end if
        ! Dividing by a total that is 1 but for rounding could move a cell of exactly 1 to the other queue.
        if (rounded(probs, 1 + abs(total - 1) / 8) > 1) cut(:) = cut / total
        cut(:) = rounded(probs, nmass * cut)
        call build_alias(int(nmass, i8), cut, iwk, built)
        if (no_memory(built, routine)) return
        call store(wk, 0_i8, cut)
    end function built_alias

    subroutine draw_integers(nr, imin, nmass, table, ir, routine, alias)
        integer, intent(in) :: nr, imin, nmass
        type(reals_t), intent(in) :: table
        integer, intent(out) :: ir(nr)
        character(*), intent(in) :: routine
        integer, intent(in), optional :: alias(nmass)
        type(stream_t) :: stream

        if (nr == 0) return
        call borrow_stream(stream, table_for(table))
        call fill_from_kept_table(stream, int(nmass, i8), table, int(imin, i8), int(nr, i8), ir, alias)
        call return_stream(stream, routine)
    end subroutine draw_integers

    !> The search is by bisection, so the index only vouches that RNGDS has checked the table.
    subroutine draw_by_look_up(nr, imin, nmass, cumpr, ir, routine)
        integer, intent(in) :: nr, imin, nmass
        type(reals_t), intent(in) :: cumpr
        integer, intent(out) :: ir(nr)
        character(*), intent(in) :: routine

        if (failed(nr >= 0, argument + 1, "NR >= 0", nr, routine)) return
        if (bad_range(imin, nmass, 2, routine)) return
        if (bad_cumulative(cumpr, nmass, element(cumpr, nmass + 1_i8) >= 1, 4, routine)) return
        call draw_integers(nr, imin, nmass, cumpr, ir, routine)
    end subroutine draw_by_look_up

    logical function bad_cumulative(cumpr, nmass, only_last, place, routine) result(bad)
        type(reals_t), intent(in) :: cumpr
        integer, intent(in) :: nmass, place
        logical, intent(in) :: only_last
        character(*), intent(in) :: routine
        real(dp) :: before, value
        integer(i8) :: j

        before = 0
        value = 0
        do j = merge(nmass, 1, only_last), nmass
            value = element(cumpr, j)
            bad = .not. non_negative(value)
            if (.not. bad) bad = value < before .or. value > 1 + slack .or. (j == nmass .and. value < 1 - slack)
            if (bad) then
                call fail(argument + place, real_array_fault, "CUMPR", "On entry, CUMPR(" // text(j) // ") = " &
                    // text(value) // ". Constraint: CUMPR rises from 0 or more to CUMPR(NMASS) = 1.", routine)
                return
            end if
            before = min(value, 1.0_dp)
        end do
        bad = .false.
        if (abs(value - 1) > 0) call warn("CUMPR(NMASS) = " // text(value) // " is taken as 1.", routine)
    end function bad_cumulative

    subroutine set_up_look_up(prf, iopt, del, nndx, imin, nmass, cumpr, lcumpr, routine)
        type(mass_t), intent(in) :: prf
        integer, intent(in) :: iopt, nndx, lcumpr
        real(dp), intent(in) :: del
        integer, intent(inout) :: imin, nmass
        type(reals_t), intent(in) :: cumpr
        character(*), intent(in) :: routine
        integer :: i

        if (failed(iopt == 0 .or. iopt == 1, argument + 2, "IOPT = 0 or 1", iopt, routine)) return
        if (failed(nndx >= 1, argument + 4, "NNDX >= 1", nndx, routine)) return
        if (failed(lcumpr > nndx, argument + 8, "LCUMPR > NNDX", lcumpr, nndx, routine)) return
        if (iopt == 0) then
            if (failed(non_negative(del) .and. del < 1, argument + 3, "0 <= DEL < 1", del, routine)) return
            if (.not. tabulated()) return
        else
            if (failed(nmass >= 1, argument + 6, "NMASS >= 1", nmass, routine)) return
            if (failed(lcumpr - nndx >= nmass, argument + 8, "LCUMPR >= NNDX + NMASS", lcumpr, nmass, routine)) return
            if (bad_cumulative(cumpr, nmass, .false., 7, routine)) return
        end if
        call store(cumpr, nmass - 1_i8, [1.0_dp, nndx - 1.0_dp])
        do i = 1, nndx - 1
            call store(cumpr, int(nmass, i8) + i, &
                [real(first_at_least(cumpr, 0_i8, int(nmass, i8), real(i - 1, dp) / max(nndx - 2, 1)), dp)])
        end do

    contains

        logical function bad_mass(ix, p)
            integer, intent(in) :: ix
            real(dp), intent(out) :: p

            p = value_at(prf, ix)
            bad_mass = .not. non_negative(p)
            if (.not. bad_mass) bad_mass = p > 1 + slack
            if (bad_mass) call fail(argument + 1, callback_fault, "PRF", "PRF(" // text(ix) // ") = " // text(p) &
                // ". Constraint: 0 <= PRF <= 1.", routine)
        end function bad_mass

        !> The mass passed over can exceed DEL, and then the sum never reaches 1 - DEL: the array ends the table.
        logical function tabulated()
            real(dp), allocatable :: sums(:)
            real(dp) :: p, dropped, total
            integer :: first, count, status

            tabulated = .false.
            dropped = 0
            first = imin
            do count = 1, longest_search
                if (bad_mass(first, p)) return
                if (p >= del .or. first == huge(first) .or. dropped + p > 1 - del) exit
                dropped = dropped + p
                first = first + 1
            end do
            if (failed(p >= del, argument + 3, "DEL <= PRF at some value from IMIN to IMIN + 10**7", del, &
                routine)) return
            allocate (sums(lcumpr - nndx), stat=status)
            if (no_memory(status == 0, routine)) return
            total = 0
            count = 0
            do
                total = total + p
                count = count + 1
                sums(count) = min(total, 1.0_dp)
                if (total > 1 - del .or. count == size(sums) .or. first + (count - 1) == huge(first)) exit
                if (bad_mass(first + count, p)) return
            end do
            ! Values of no weight at the end must not inherit the rest.
            nmass = findloc(sums(:count), sums(count), dim=1)
            imin = first
            call store(cumpr, 0_i8, sums(:nmass))
            if (total + dropped < 1 - max(del, 1e-5_dp)) call warn("The table ends at " // text(first + (nmass - 1)) &
                // ", which also gets the remaining probability " // text(1 - total) // ".", routine)
            tabulated = .true.
        end function tabulated
    end subroutine set_up_look_up
end module g05_imsl_discrete
