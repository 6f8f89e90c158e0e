! The work of RNMVGC, RNMVTC and CANCOR, which have only Fortran 90 interfaces. Users compile those from the source in
! modules.f90.in, which calls these: their arguments must not change.

!> `count` vectors of the Gaussian copula, or of the t copula if `has_df` is 1, for reals of 32 or 64 `bits`.
!! `columns` is the second extent of the caller's CHOL, and `length` the room in the caller's R.
!! python: let columns = n
!! python: let length = n
subroutine g05py_imsl_copula(has_df, df, bits, n, columns, length, chol, count, r)
    use g05_checks, only: failed, finite
    use g05_elliptical, only: elliptical_length, fill_elliptical, normal_tails, set_up_copula_from_root
    use g05_errors, only: default_mode, fail, text
    use g05_faults, only: real_array_fault, size_fault
    use g05_imsl_checks, only: argument, no_memory
    use g05_imsl_reals, only: as_single
    use g05_imsl_state, only: borrow_stream, return_stream, double_table, single_table
    use g05_kinds, only: dp, i8
    use g05_layout, only: in_columns, inverted_normals
    use g05_stream, only: stream_t, stopped
    implicit none(type, external)
    real(dp), intent(in) :: df
    integer, intent(in) :: has_df, bits, n, columns, length, count
    real(dp), intent(in) :: chol(n, n)
    real(dp), intent(out) :: r(n, count)
    character(6) :: me
    type(stream_t) :: stream
    real(dp), allocatable :: record(:)
    real(dp) :: squares
    integer :: ifail, status, chol_code, j
    logical :: is_t, is_single

    is_t = has_df == 1
    is_single = bits == 32
    me = merge("rnmvtc", "rnmvgc", is_t)
    chol_code = argument + merge(2, 1, is_t)
    ifail = default_mode()
    if (is_t) then
        if (failed(finite(df) .and. df > 2, argument + 1, "DF > 2", df, me, ifail)) return
    end if
    if (n < 1 .or. columns /= n .or. length < n) then
        call fail(chol_code, size_fault, "CHOL", "On entry, CHOL is " // text(n) // " by " // text(columns) &
            // " and R has " // text(length) &
            // " elements. Constraint: CHOL is n by n, with 1 <= n <= the size of R.", me, ifail)
        return
    end if
    if (failed(count >= 0, chol_code + 1, "size >= 0", count, me, ifail)) return
    do j = 1, n
        squares = sum(chol(:j, j)**2)
        if (abs(squares - 1) <= 2e-3_dp) cycle
        call fail(chol_code, real_array_fault, "CHOL", "On entry, the squares of CHOL(1:" // text(j) // ", " &
            // text(j) // ") sum to " // text(squares) &
            // ". Constraint: CHOL is the upper Cholesky factor of a correlation matrix.", me, ifail)
        return
    end do
    allocate (record(elliptical_length(int(n, i8))), stat=status)
    if (no_memory(status == 0, me) .or. count == 0) return
    call set_up_copula_from_root(int(n, i8), chol, record)
    call borrow_stream(stream, merge(single_table, double_table, is_single))
    do j = 1, count
        call fill_elliptical(stream, inverted_normals, record, merge(df, normal_tails, is_t), &
            in_columns(1_i8, int(n, i8), int(n, i8)), r(:, j))
        if (stopped(stream)) exit
        if (is_single) r(:, j) = as_single(r(:, j))
    end do
    call return_stream(stream, me)
end subroutine g05py_imsl_copula

!> The correlation of the Normal scores of each column. `rows` and `columns` are the extents of the caller's CORR.
!! python: let rows = nvar
!! python: let columns = nvar
subroutine g05py_imsl_cancor(nseq, nvar, devt, rows, columns, corr)
    use g05_checks, only: failed, finite
    use g05_errors, only: default_mode, fail, text
    use g05_faults, only: real_array_fault, size_fault
    use g05_imsl_checks, only: argument, no_memory
    use g05_kinds, only: dp, i8
    use g05_normal_scores, only: score_correlation
    implicit none(type, external)
    integer, intent(in) :: nseq, nvar, rows, columns
    real(dp), intent(in) :: devt(nseq, nvar)
    real(dp), intent(out) :: corr(nvar, nvar)
    character(*), parameter :: me = "cancor"
    integer :: ifail, i, j
    logical :: ok

    ifail = default_mode()
    if (failed(nseq >= 2, argument + 1, "NSEQ >= 2, the rows of DEVT", nseq, me, ifail)) return
    if (rows /= nvar .or. columns /= nvar) then
        call fail(argument + 2, size_fault, "CORR", "On entry, CORR is " // text(rows) // " by " // text(columns) &
            // " and DEVT has " // text(nvar) // " columns. Constraint: these are all equal.", me, ifail)
        return
    end if
    do j = 1, nvar
        do i = nseq, 1, -1
            if (.not. finite(devt(i, j))) exit
        end do
        if (i == 0) then
            if (maxval(devt(:, j)) > minval(devt(:, j))) cycle
        end if
        call fail(argument + 1, real_array_fault, "DEVT", "On entry, DEVT(" // text(max(i, 1)) // ", " // text(j) &
            // ") = " // text(devt(max(i, 1), j)) // ". Constraint: each column is finite, and not constant.", &
            me, ifail)
        return
    end do
    call score_correlation(int(nseq, i8), int(nvar, i8), devt, corr, ok)
    if (no_memory(ok, me)) return
end subroutine g05py_imsl_cancor
