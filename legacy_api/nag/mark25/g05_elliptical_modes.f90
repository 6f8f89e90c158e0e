!> The modes of G05RZF, G05RYF, G05RDF and G05RCF, whose arguments and error numbers run alike from C on.
module g05_elliptical_modes
    use g05_checks, only: bad_state, failed, finish, each_finite
    use g05_elliptical, only: elliptical_length, fill_elliptical, holds_copula, holds_normal, normal_tails, &
        set_up_copula, set_up_normal
    use g05_kinds, only: dp, i8
    use g05_layout, only: in_columns, in_rows, inverted_normals, layout_t
    use g05_model_checks, only: bad_record, bad_triangle, refuse_covariance, too_short
    use g05_stream, only: stream_t
    implicit none(type, external)
    private
    public :: run_mode, mode_in_order

contains

    !> The mode that stands for mode 0, 1 or 2 with a variate in each row (`sorder` = 1) or each column (2).
    pure integer function mode_in_order(mode, sorder)
        integer, intent(in) :: mode, sorder

        mode_in_order = merge(mode + 2, mode, mode > 0 .and. sorder == 2)
    end function mode_in_order

    !> `mode` is G05RZF's. Without `df` the tails are Normal, and without `xmu` the variates are the copula's.
    !> A mode checks only what it reads.
    subroutine run_mode(mode, n, m, c, ldc, r, lr, state, x, ldx, routine, ifail, df, xmu)
        integer, intent(in) :: mode, n, m, ldc, lr, ldx
        real(dp), intent(in) :: c(ldc, *)
        real(dp), intent(inout) :: r(*), x(*)
        integer, intent(inout), target :: state(*)
        character(*), intent(in) :: routine
        integer, intent(inout) :: ifail
        integer, intent(in), optional :: df
        real(dp), intent(in), optional :: xmu(m)
        type(stream_t) :: stream
        type(layout_t) :: layout
        integer(i8) :: order, row, least_lr
        integer :: at  ! the position of M, and then of C
        real(dp) :: tails
        logical :: sets_up, ok

        if (failed(n >= 0, 2, "N >= 0", n, routine, ifail)) return
        tails = normal_tails
        if (present(df)) then
            if (failed(df >= 3, 3, "DF >= 3", df, routine, ifail)) return
            tails = df
        end if
        at = merge(4, 3, present(df))
        if (failed(m >= 1, at, "M >= 1", m, routine, ifail)) return
        at = at + merge(2, 1, present(xmu))
        order = m
        least_lr = elliptical_length(order)
        if (present(xmu)) least_lr = order * (order + 1) + merge(2, 1, present(df))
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
            call fill_elliptical(stream, inverted_normals, r, tails, layout, x)
            call finish(stream, at + 4, routine, ifail)
        end if
    end subroutine run_mode
end module g05_elliptical_modes
