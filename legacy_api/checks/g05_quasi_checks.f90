!> The checks that the quasi-random entries share. Each reports a failure itself, and is true if the entry must return.
module g05_quasi_checks
    use g05_checks, only: failed, finite, non_negative
    use g05_errors, only: fail, text
    use g05_faults, only: integer_fault, real_array_fault, set_up_fault
    use g05_kinds, only: dp, i8
    use g05_quasi, only: dimensions_of, faure, family_of, in_step, is_separable, is_sequence, max_dimensions, &
                         max_skip, niederreiter, points_left, sobol_2003, start_sequence
    use g05_quasi_maps, only: farthest_normal
    implicit none(type, external)
    private
    public :: bad_dimension, bad_skip, bad_iref, exhausted, bad_moments, bad_range, bad_old_start, bad_old_draw

contains

    logical function bad_dimension(genid, idim, code, routine, ifail) result(bad)
        integer, intent(in) :: genid, idim, code
        character(*), intent(in) :: routine
        integer, intent(inout) :: ifail

        bad = idim < 1 .or. idim > max_dimensions(genid)
        if (bad) bad = failed(.false., code, "1 <= IDIM <= " // text(max_dimensions(genid)), idim, routine, ifail)
    end function bad_dimension

    logical function bad_skip(iskip, code, routine, ifail)
        integer, intent(in) :: iskip, code
        character(*), intent(in) :: routine
        integer, intent(inout) :: ifail

        bad_skip = failed(iskip >= 0 .and. iskip <= max_skip, code, "0 <= ISKIP <= 2**30", iskip, routine, ifail)
    end function bad_skip

    !> For a call that takes whole points.
    logical function bad_iref(iref, code, routine, ifail, n) result(bad)
        integer, intent(in) :: iref(*), code
        character(*), intent(in) :: routine
        integer, intent(inout) :: ifail
        integer, intent(in), optional :: n  !! How many, if not 1.
        integer(i8) :: points

        points = 1
        if (present(n)) points = n
        bad = corrupt(iref, points, code, routine, ifail)
        if (.not. bad) bad = out_of_step(iref, 1_i8, dimensions_of(iref), code, routine, ifail)
    end function bad_iref

    logical function corrupt(iref, n, code, routine, ifail)
        integer, intent(in) :: iref(*), code
        integer(i8), intent(in) :: n
        character(*), intent(in) :: routine
        integer, intent(inout) :: ifail

        corrupt = .not. is_sequence(iref, n)
        if (corrupt) call fail(code, set_up_fault, "IREF", "On entry, IREF has not been initialized or is corrupt.", &
            routine, ifail)
    end function corrupt

    logical function out_of_step(iref, first, last, code, routine, ifail)
        integer, intent(in) :: iref(*), code
        integer(i8), intent(in) :: first, last
        character(*), intent(in) :: routine
        integer, intent(inout) :: ifail

        out_of_step = .not. in_step(iref, first, last)
        if (out_of_step) call fail(code, set_up_fault, "IREF", "On entry, dimensions " // text(first) // " to " &
            // text(last) // " of IREF have not all delivered the same number of values, or IREF is corrupt.", &
            routine, ifail)
    end function out_of_step

    !> Whether n is negative, or more than the sequence has left.
    logical function exhausted(n, iref, code, routine, ifail, dimension)
        integer, intent(in) :: n, iref(*), code
        character(*), intent(in) :: routine
        integer, intent(inout) :: ifail
        integer, intent(in), optional :: dimension
        integer(i8) :: left

        left = points_left(iref, 1_i8)
        if (present(dimension)) left = points_left(iref, int(dimension, i8))
        exhausted = n < 0 .or. n > left
        if (exhausted) call fail(code, integer_fault, "N", "On entry, N = " // text(n) // ". Constraint: 0 <= N <= " &
            // text(left) // ", the number of points left in the sequence.", routine, ifail)
    end function exhausted

    !> Check dimensions `first` to `size(mean)`. A log-normal value must neither overflow nor underflow.
    logical function bad_moments(mean, std, first, logarithmic, mean_code, std_code, routine, ifail) result(bad)
        real(dp), intent(in) :: mean(:), std(:)
        integer, intent(in) :: first, mean_code, std_code
        logical, intent(in) :: logarithmic
        character(*), intent(in) :: routine
        integer, intent(inout) :: ifail
        integer :: j

        bad = .true.
        do j = first, size(mean)
            if (.not. non_negative(std(j))) then
                call refuse(std_code, "STD is finite and not negative.")
            else if (.not. finite(mean(j))) then
                call refuse(mean_code, "the mean is finite.")
            else if (logarithmic .and. std(j) > (708 - abs(mean(j))) / farthest_normal) then
                call refuse(mean_code, "|XMEAN| + " // text(farthest_normal) // " * STD <= 708.")
            else
                cycle
            end if
            return
        end do
        bad = .false.

    contains

        subroutine refuse(code, constraint)
            integer, intent(in) :: code
            character(*), intent(in) :: constraint

            call fail(code, real_array_fault, "STD", "On entry, XMEAN(" // text(j) // ") = " // text(mean(j)) &
                // " and STD(" // text(j) // ") = " // text(std(j)) // ". Constraint: " // constraint, routine, ifail)
        end subroutine refuse
    end function bad_moments

    !> For a call that takes dimensions `fdim:ldim`. The codes of LDIM, LDQUAS and IREF follow from that of FDIM.
    logical function bad_range(sorder, n, fdim, ldim, ldquas, iref, code, routine, ifail) result(bad)
        integer, intent(in) :: sorder, n, fdim, ldim, ldquas, iref(*), code
        character(*), intent(in) :: routine
        integer, intent(inout) :: ifail

        bad = .true.
        if (failed(sorder == 1 .or. sorder == 2, 1, "SORDER = 1 or 2", sorder, routine, ifail)) return
        if (failed(n >= 0, 2, "N >= 0", n, routine, ifail)) return
        if (failed(fdim >= 1 .and. fdim <= ldim, code, "1 <= FDIM <= LDIM", fdim, ldim, routine, ifail)) return
        ! Only a call on dimension 1 pays for reading all of IREF, or a loop over dimensions would be quadratic.
        if (corrupt(iref, merge(int(n, i8), 0_i8, fdim == 1), code + 4, routine, ifail)) return
        if (family_of(iref) == faure) then
            call fail(code + 4, set_up_fault, "IREF", &
                "On entry, IREF holds a Faure sequence, whose dimensions cannot advance apart.", routine, ifail)
            return
        else if (.not. is_separable(iref)) then
            call fail(code + 4, set_up_fault, "IREF", &
                "On entry, IREF was set up with LIREF < 33 * IDIM + 7, which leaves no room for the " &
                // "position of each dimension.", routine, ifail)
            return
        end if
        if (failed(ldim <= dimensions_of(iref), code + 1, "LDIM <= IDIM", int(ldim, i8), dimensions_of(iref), &
            routine, ifail)) return
        if (sorder == 1) then
            if (failed(ldquas >= n, code + 3, "LDQUAS >= N", ldquas, n, routine, ifail)) return
        else
            if (failed(ldquas > ldim - fdim, code + 3, "LDQUAS >= LDIM-FDIM+1", ldquas, ldim - fdim + 1, routine, &
                ifail)) return
        end if
        if (out_of_step(iref, int(fdim, i8), int(ldim, i8), code + 4, routine, ifail)) return
        bad = exhausted(n, iref, 2, routine, ifail, fdim)
    end function bad_range

    !> Check the first call of G05YAF or G05YBF, and if it is sound start the sequence.
    logical function bad_old_start(seq, iskip, idim, iref, routine, ifail) result(bad)
        character(*), intent(in) :: seq, routine
        integer, intent(in) :: iskip, idim
        integer, intent(inout) :: iref(*), ifail
        integer, parameter :: families(6) = [faure, faure, niederreiter, niederreiter, sobol_2003, sobol_2003]

        bad = .true.
        if (failed(scan("FfNnSs", seq) > 0, 1, "SEQ = 'F', 'N' or 'S'", seq, routine, ifail)) return
        if (bad_skip(iskip, 1, routine, ifail)) return
        if (bad_dimension(faure, idim, 1, routine, ifail)) return
        call start_sequence(families(scan("FfNnSs", seq)), idim, iskip, iref)
        bad = .false.
    end function bad_old_start

    !> Check a later call of G05YAF or G05YBF.
    logical function bad_old_draw(idim, iref, routine, ifail) result(bad)
        integer, intent(in) :: idim, iref(*)
        character(*), intent(in) :: routine
        integer, intent(inout) :: ifail

        bad = .true.
        if (bad_dimension(faure, idim, 1, routine, ifail)) return
        ! Before the full check, which reads as far as the header says; these callers hold only 2000 words.
        if (dimensions_of(iref) /= idim) then
            call fail(1, set_up_fault, "IREF", "On entry, IDIM = " // text(idim) &
                // ", but IREF was not set up for so many dimensions.", routine, ifail)
            return
        end if
        if (bad_iref(iref, 3, routine, ifail)) return
        bad = exhausted(1, iref, 2, routine, ifail)
    end function bad_old_draw
end module g05_quasi_checks
