!> The modes of G05RZF, G05RYF, G05RDF and G05RCF, whose arguments and error numbers run alike from C on.
module g05_elliptical_modes
    use g05_checks, only: bad_state, failed, finish, each_finite
    use g05_elliptical, only: fill_elliptical, holds_copula, holds_normal, set_up_copula, set_up_normal
    use g05_kinds, only: dp, i8
    use g05_layout, only: in_columns, in_rows, inverted_normals, layout_t
    use g05_model_checks, only: bad_record, bad_triangle, refuse_covariance, too_short
    use g05_stream, only: stream_t
    implicit none(type, external)
    private
    public :: run_mode

contains

    !> `at` is the position of C. Without `xmu` the variates are the copula's. A mode checks only what it reads.
    subroutine run_mode(mode, n, df, m, c, ldc, r, lr, least_lr, state, x, ldx, at, routine, ifail, xmu)
        integer, intent(in) :: mode, n, m, ldc, lr, ldx, at
        real(dp), intent(in) :: df, c(ldc, *)
        real(dp), intent(inout) :: r(*), x(*)
        integer(i8), intent(in) :: least_lr
        integer, intent(inout), target :: state(*)
        character(*), intent(in) :: routine
        integer, intent(inout) :: ifail
        real(dp), intent(in), optional :: xmu(m)
        type(stream_t) :: stream
        type(layout_t) :: layout
        integer(i8) :: order, row
        logical :: sets_up, ok

        order = m
        sets_up = mod(mode, 2) == 0
        if (sets_up) then
            if (present(xmu)) then
                if (failed(each_finite, at - 1, "XMU is finite", xmu, routine, ifail)) return
            end if
            if (failed(ldc >= m, at + 1, "LDC >= M", ldc, m, routine, ifail)) return
        end if
        if (too_short("LR", lr, least_lr, at + 3, routine, ifail)) return
        if (mode > 0) then
            if (bad_state(state, stream, at + 4, routine, ifail)) return
            if (mode <= 2) then
                if (failed(ldx >= n, at + 6, "LDX >= N", ldx, n, routine, ifail)) return
                layout = in_rows(int(n, i8), order, int(ldx, i8))
            else
                if (failed(ldx >= m, at + 6, "LDX >= M", ldx, m, routine, ifail)) return
                layout = in_columns(int(n, i8), order, int(ldx, i8))
            end if
        end if
        if (sets_up) then
            if (bad_triangle("C", c(:m, :m), .true., at, routine, ifail)) return
            if (present(xmu)) then
                call set_up_normal(order, xmu, c, int(ldc, i8), r, ok, order=row)
            else
                call set_up_copula(order, c, int(ldc, i8), r, ok, row)
            end if
            if (.not. ok) then
                call refuse_covariance("C", row, c(row, row), at, routine, ifail)
                return
            end if
        end if
        ok = merge(holds_normal(r, order), holds_copula(r, order), present(xmu))
        if (bad_record(ok, "M", at + 2, routine, ifail)) return
        if (mode == 0) then
            ifail = 0
        else
            call fill_elliptical(stream, inverted_normals, r, df, layout, x)
            call finish(stream, at + 4, routine, ifail)
        end if
    end subroutine run_mode
end module g05_elliptical_modes
