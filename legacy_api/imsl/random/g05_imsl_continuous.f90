!> RNGCS and RNGCT, for either precision.
module g05_imsl_continuous
    use, intrinsic :: iso_c_binding, only: c_double, c_float, c_int
    use g05_checks, only: failed, finite, no_memory
    use g05_errors, only: fail, text
    use g05_faults, only: real_array_fault
    use g05_imsl_callbacks, only: function_t, value_at
    use g05_imsl_checks, only: argument, warn
    use g05_imsl_reals, only: quantile_t, draw_reals, tabulated
    use g05_kept_tables, only: fit_quantile
    use g05_kinds, only: dp, i8
    use g05_real_arrays, only: reals_t, element, elements, reals, rounded, store
    implicit none(type, external)
    private
    public :: set_up_quantile, draw_by_quantile, single_by_rows, double_by_rows

contains

    !> `place` is that of NDATA among the arguments, which TABLE and LDTABL follow.
    logical function bad_shape(ndata, ldtabl, place, routine) result(bad)
        integer, intent(in) :: ndata, ldtabl, place
        character(*), intent(in) :: routine

        bad = failed(ndata >= 4, argument + place, "NDATA >= 4", ndata, routine)
        if (.not. bad) bad = failed(ldtabl >= ndata, argument + place + 2, "LDTABL >= NDATA", ldtabl, ndata, routine)
    end function bad_shape

    !> The last row needs no cubic, and holds NDATA as a mark for RNGCT.
    subroutine set_up_quantile(cdf, iopt, ndata, table, ldtabl, routine)
        type(function_t), intent(in) :: cdf
        integer, intent(in) :: iopt, ndata, ldtabl
        type(reals_t), intent(in) :: table
        character(*), intent(in) :: routine
        real(dp), allocatable :: columns(:, :), work(:)
        real(dp) :: ends(2)
        integer :: status, i

        if (failed(iopt == 0 .or. iopt == 1, argument + 2, "IOPT = 0 or 1", iopt, routine)) return
        if (bad_shape(ndata, ldtabl, 3, routine)) return
        allocate (columns(ndata, 5), work(ndata + 3_i8), stat=status)
        if (no_memory(status == 0, routine)) return
        associate (x => columns(:, 1), f => columns(:, 2))
            call elements(table, 0_i8, x)
            if (bad_column(x, -huge(x), huge(x), 1, "the abscissas are finite and rise strictly")) return
            if (iopt == 1) call elements(table, int(ldtabl, i8), f)
            do i = 1, merge(ndata, 0, iopt == 0)
                f(i) = value_at(cdf, x(i))
            end do
            ends = f([1, ndata])
            if (all(finite(ends))) then
                if (ends(1) < f(2) .and. ends(1) >= -1e-6_dp) f(1) = 0
                if (ends(2) > f(ndata - 1) .and. ends(2) <= 1 + 1e-6_dp) f(ndata) = 1
            end if
            if (bad_column(f, 0.0_dp, 1.0_dp, 2, "the CDF rises strictly, from 0 to 1")) return
            call fit_quantile(int(ndata, i8), x, f, columns(:, 3:), work)
        end associate
        do i = 1, ndata
            if (all(finite(rounded(table, columns(i, 3:5))))) cycle
            call fail(argument + 4, real_array_fault, "TABLE", "The CDF is too flat near TABLE(" // text(i) &
                // ", 1) = " // text(columns(i, 1)) // ": the slope of its inverse overflows.", routine)
            return
        end do
        columns(ndata, 5) = ndata
        do i = 2, 5
            call store(table, (i - 1_i8) * ldtabl, columns(:, i))
        end do
        if (any(abs(ends - [0, 1]) > 1e-6_dp)) call warn("The CDF runs from " // text(ends(1)) // " to " &
            // text(ends(2)) // ". These are taken as 0 and 1.", routine)

    contains

        logical function bad_column(values, low, high, column, constraint) result(bad)
            real(dp), intent(in) :: values(:), low, high
            integer, intent(in) :: column
            character(*), intent(in) :: constraint
            integer :: row

            bad = .false.
            do row = 1, ndata
                bad = .not. finite(values(row))
                if (.not. bad) bad = values(row) < low .or. values(row) > high
                if (.not. bad .and. row > 1) bad = values(row) <= values(max(row - 1, 1))
                if (bad) exit
            end do
            if (bad) call fail(argument + 4, real_array_fault, "TABLE", "TABLE(" // text(row) // ", " // text(column) &
                // ") = " // text(values(row)) // ". Constraint: " // constraint // ".", routine)
        end function bad_column
    end subroutine set_up_quantile

    subroutine draw_by_quantile(nr, ndata, table, ldtabl, r, routine)
        integer, intent(in) :: nr, ndata, ldtabl
        type(reals_t), intent(in) :: table, r
        character(*), intent(in) :: routine

        if (bad_shape(ndata, ldtabl, 2, routine)) return
        if (failed(element(table, 4_i8 * ldtabl + ndata) == rounded(table, real(ndata, dp)), argument + 3, &
            "NDATA, TABLE and LDTABL are as this library's RNGCS left them", ndata, routine)) return
        call draw_reals(tabulated, nr, r, routine, quantile_t(table, ndata, 1, ldtabl))
    end subroutine draw_by_quantile

    !> For C, whose table is by rows. A copy would cost more than a few variates do.
    subroutine draw_by_rows(nr, ndata, table, stride, r)
        integer(c_int), intent(in) :: nr, ndata, stride
        type(reals_t), intent(in) :: table, r
        character(*), parameter :: me = "rngct"

        if (bad_shape(int(ndata), int(ndata), 2, me)) return
        if (failed(element(table, (ndata - 1_i8) * stride + 5) == rounded(table, real(ndata, dp)), argument + 3, &
            "NDATA and TABLE are as this library's continuous_table_setup left them", ndata, me)) return
        call draw_reals(tabulated, int(nr), r, me, quantile_t(table, ndata, stride, 1))
    end subroutine draw_by_rows

    subroutine single_by_rows(nr, ndata, table, stride, r) bind(c, name="g05_imsl_f_from_rows")
        integer(c_int), intent(in), value :: nr, ndata, stride
        real(c_float), intent(in), target :: table(*)
        real(c_float), intent(out), target :: r(nr)

        call draw_by_rows(nr, ndata, reals((ndata - 1_i8) * stride + 5, table), stride, reals(int(nr, i8), r))
    end subroutine single_by_rows

    subroutine double_by_rows(nr, ndata, table, stride, r) bind(c, name="g05_imsl_d_from_rows")
        integer(c_int), intent(in), value :: nr, ndata, stride
        real(c_double), intent(in), target :: table(*)
        real(c_double), intent(out), target :: r(nr)

        call draw_by_rows(nr, ndata, reals((ndata - 1_i8) * stride + 5, table), stride, reals(int(nr, i8), r))
    end subroutine double_by_rows
end module g05_imsl_continuous
