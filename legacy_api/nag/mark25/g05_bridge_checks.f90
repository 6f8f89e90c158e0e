!> What the Brownian bridge's entries share. A function reports a failure itself, and is true if the entry must return.
module g05_bridge_checks
    use g05_bridge, only: for_paths, interior_times, is_plan, no_memory, plan_bridge
    use g05_checks, only: failed, finite, positive, each_within
    use g05_errors, only: fail, out_of_memory, text
    use g05_faults, only: real_array_fault, set_up_fault
    use g05_kinds, only: dp, i8
    use g05_model_checks, only: bad_triangle
    implicit none(type, external)
    private
    public :: set_up_bridge, not_rising, bad_paths

contains

    subroutine set_up_bridge(purpose, t0, tend, ntimes, times, rcomm, routine, ifail)
        integer, intent(in) :: purpose, ntimes
        real(dp), intent(in) :: t0, tend, times(ntimes)
        real(dp), intent(inout) :: rcomm(*)
        character(*), intent(in) :: routine
        integer, intent(inout) :: ifail
        integer(i8) :: status
        logical :: inside

        if (failed(positive(tend - t0), 1, "TEND is a finite time after T0", tend, t0, routine, ifail)) return
        if (failed(ntimes >= 1, 2, "NTIMES >= 1", ntimes, routine, ifail)) return
        inside = all(finite(times))
        if (inside) inside = all(times > t0 .and. times < tend)
        if (.not. inside) then
            if (failed(each_within(nearest(t0, 1.0_dp), nearest(tend, -1.0_dp)), 3, &
                "TIMES lie strictly between T0 = " // text(t0) // " and TEND = " // text(tend), &
                times, routine, ifail)) return
        end if
        call plan_bridge(purpose, t0, tend, times, rcomm, status)
        if (failed(status /= no_memory, out_of_memory, "NTIMES fits the memory", ntimes, routine, ifail)) return
        if (status > 0) then
            call fail(4, real_array_fault, "TIMES", "On entry, TIMES(" // text(status) // ") = " &
                // text(times(status)) // ". Constraint: no two entries of TIMES are equal.", routine, ifail)
            return
        end if
        ifail = 0
    end subroutine set_up_bridge

    logical function not_rising(t0, intime, tend, code, routine, ifail)
        real(dp), intent(in) :: t0, intime(:), tend
        integer, intent(in) :: code
        character(*), intent(in) :: routine
        integer, intent(inout) :: ifail
        real(dp) :: before
        integer(i8) :: i

        before = t0
        do i = 1, size(intime, kind=i8)
            not_rising = before /= before .or. intime(i) /= intime(i) .or. tend /= tend  ! quiet tests for NaN
            if (.not. not_rising) not_rising = intime(i) <= before .or. intime(i) >= tend
            if (not_rising) then
                call fail(code, real_array_fault, "INTIME", "On entry, INTIME(" // text(i) // ") = " &
                    // text(intime(i)) // " follows " // text(before) // ", and TEND = " // text(tend) &
                    // ". Constraint: T0 < INTIME(1) < ... < INTIME(NTIMES) < TEND.", routine, ifail)
                return
            end if
            before = intime(i)
        end do
        not_rising = .false.
    end function not_rising

    logical function bad_paths(purpose, npaths, rcord, d, a, z, ldz, c, ldc, ldb, rcomm, routine, ifail) result(bad)
        integer, intent(in) :: purpose, npaths, rcord, d, a, ldz, ldc, ldb
        real(dp), intent(in) :: z(ldz, *), c(ldc, *), rcomm(*)
        character(*), intent(in) :: routine
        integer, intent(inout) :: ifail
        integer(i8) :: normals, values, paths

        bad = .true.
        if (.not. is_plan(rcomm, purpose)) then
            call fail(1, set_up_fault, "RCOMM", "On entry, RCOMM was not set up by " &
                // merge("G05XAF", "G05XCF", purpose == for_paths) // ", or is corrupt.", routine, ifail)
            return
        end if
        if (failed(npaths >= 1, 2, "NPATHS >= 1", npaths, routine, ifail)) return
        if (failed(rcord == 1 .or. rcord == 2, 3, "RCORD = 1 or 2", rcord, routine, ifail)) return
        if (failed(d >= 1, 4, "D >= 1", d, routine, ifail)) return
        if (failed(a == 0 .or. a == 1, 5, "A = 0 or 1", a, routine, ifail)) return
        paths = npaths
        values = d * (interior_times(rcomm) + 1)
        normals = values - a * d
        if (rcord == 1) then
            if (failed(ldz >= normals, 6, "LDZ >= D*(NTIMES+1-A)", int(ldz, i8), normals, routine, ifail)) return
            if (failed(ldb >= values, 8, "LDB >= D*(NTIMES+1)", int(ldb, i8), values, routine, ifail)) return
        else
            if (failed(ldz >= npaths, 6, "LDZ >= NPATHS", ldz, npaths, routine, ifail)) return
            if (failed(ldb >= npaths, 8, "LDB >= NPATHS", ldb, npaths, routine, ifail)) return
        end if
        if (failed(ldc >= d, 7, "LDC >= D", ldc, d, routine, ifail)) return
        if (bad_triangle("C", c(:d, :d), .false., 10, routine, ifail)) return
        bad = bad_normals(z(:merge(normals, paths, rcord == 1), :merge(paths, normals, rcord == 1)), routine, ifail)
    end function bad_paths

    logical function bad_normals(z, routine, ifail) result(bad)
        real(dp), intent(in) :: z(:, :)
        character(*), intent(in) :: routine
        integer, intent(inout) :: ifail
        integer(i8) :: i, j, carries

        bad = .false.
        do j = 1, size(z, 2, kind=i8)
            ! The sum of the bits carries into the sign for a NaN or an infinity, and traps on neither.
            carries = 0
            do i = 1, size(z, 1, kind=i8)
                carries = ior(carries, ibclr(transfer(z(i, j), carries), 63) + 2_i8**52)
            end do
            bad = bad .or. carries < 0
        end do
        if (.not. bad) return
        do j = 1, size(z, 2, kind=i8)
            do i = 1, size(z, 1, kind=i8)
                if (finite(z(i, j))) cycle
                call fail(11, real_array_fault, "Z", "On entry, Z(" // text(i) // "," // text(j) // ") = " &
                    // text(z(i, j)) // ". Constraint: Z is finite.", routine, ifail)
                return
            end do
        end do
    end function bad_normals
end module g05_bridge_checks
