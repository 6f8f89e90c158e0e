!> The checks on NAG's tables of a function, and the evaluation that E01BFF and E01BGF share.
module g05_table_checks
    use g05_checks, only: each_finite, failed
    use g05_errors, only: fail, text
    use g05_faults, only: real_array_fault, warning_fault
    use g05_kinds, only: dp, i8
    use g05_overflow_checks, only: overflowed
    use g05_piecewise_cubics, only: hermite_value, piece_at
    use g05_real_arrays, only: reals
    implicit none(type, external)
    private
    public :: not_rising, bad_table, evaluate_table

contains

    !> The values are finite.
    logical function not_rising(name, x, strictly, code, routine, ifail) result(bad)
        character(*), intent(in) :: name, routine
        real(dp), intent(in) :: x(:)
        logical, intent(in) :: strictly
        integer, intent(in) :: code
        integer, intent(inout) :: ifail
        integer(i8) :: i

        do i = 2, size(x, kind=i8)
            if (x(i) < x(i - 1) .or. (strictly .and. x(i) <= x(i - 1))) exit
        end do
        bad = i <= size(x, kind=i8)
        if (bad) call fail(code, real_array_fault, name, "On entry, " // name // "(" // text(i) // ") = " &
            // text(x(i)) // " follows " // text(x(i - 1)) // ". Constraint: " // name // " increases.", routine, ifail)
    end function not_rising

    logical function bad_table(n, x, f, routine, ifail) result(bad)
        integer, intent(in) :: n
        real(dp), intent(in) :: x(n), f(n)
        character(*), intent(in) :: routine
        integer, intent(inout) :: ifail

        bad = .true.
        if (failed(n >= 2, 1, "N >= 2", n, routine, ifail)) return
        if (failed(each_finite, 2, "X is finite", x, routine, ifail)) return
        if (not_rising("X", x, .true., 2, routine, ifail)) return
        bad = failed(each_finite, 5, "F is finite", f, routine, ifail)
    end function bad_table

    subroutine evaluate_table(n, x, f, d, m, px, pf, routine, ifail, pd)
        integer, intent(in) :: n, m
        real(dp), intent(in), target :: x(n)
        real(dp), intent(in) :: f(n), d(n), px(m)
        real(dp), intent(out) :: pf(m)
        character(*), intent(in) :: routine
        integer, intent(inout) :: ifail
        real(dp), intent(out), optional :: pd(m)
        real(dp) :: point, slope, stray
        integer(i8) :: k, outside

        if (bad_table(n, x, f, routine, ifail)) return
        if (failed(m >= 1, 3, "M >= 1", m, routine, ifail)) return
        if (failed(each_finite, 5, "D is finite", d, routine, ifail)) return
        if (failed(each_finite, 5, "PX is finite", px, routine, ifail)) return
        outside = 0
        stray = 0
        do k = 1, m
            point = px(k)
            if (outside == 0 .and. (point < x(1) .or. point > x(n))) then
                outside = k
                stray = point
            end if
            call hermite_value(x, f, d, piece_at(reals(int(n, i8), x), n - 1_i8, point), point, pf(k), slope)
            if (present(pd)) pd(k) = slope
        end do
        if (overflowed(pf, huge(pf), 6, "PF", routine, ifail)) return
        if (present(pd)) then
            if (overflowed(pd, huge(pd), 6, "PD", routine, ifail)) return
        end if
        if (outside == 0) then
            ifail = 0
        else
            call fail(4, warning_fault, "PX", "PX(" // text(outside) // ") = " // text(stray) &
                // " lies outside the data, so its value is extrapolated.", routine, ifail)
        end if
    end subroutine evaluate_table
end module g05_table_checks
