! Multivariate variates, copulas and random matrices for Python, which has checked the parameters.
! What is checked again here keeps any call within its arrays.

!> The record of a multivariate Normal or, for a copula, of its correlations. It is usable only if `ok`.
!! python: new r((m + 1) * (m + 2) / 2)
subroutine g05py_set_up_elliptical(m, mean, cov, copula, r, ok)
    use g05_elliptical, only: set_up_copula, set_up_normal
    use g05_kinds, only: dp, i8
    implicit none(type, external)
    integer(i8), intent(in) :: m
    real(dp), intent(in) :: mean(m), cov(m, m)
    logical, intent(in) :: copula
    real(dp), intent(out) :: r(*)
    logical, intent(out) :: ok

    if (copula) then
        call set_up_copula(m, cov, m, r, ok)
    else
        call set_up_normal(m, mean, cov, m, r, ok)
    end if
end subroutine g05py_set_up_elliptical

!> Whether a matrix is finite, and symmetric within `tol` times its largest diagonal element.
function g05py_is_symmetric(m, c, tol) result(symmetric)
    use g05_kinds, only: dp, i8
    implicit none(type, external)
    integer(i8), intent(in) :: m
    real(dp), intent(in) :: c(m, m), tol
    logical :: symmetric
    real(dp) :: limit
    integer(i8) :: j

    limit = 0
    do j = 1, m
        if (tol * abs(c(j, j)) > limit) limit = min(tol * abs(c(j, j)), huge(limit))
    end do
    symmetric = .true.
    do j = 1, m
        symmetric = symmetric .and. all(abs(c(j:, j) - c(j, j:)) <= limit)
    end do
end function g05py_is_symmetric

!> Fill the rows of x from a record; `df` is 0 for the Normal.
!! python: need r((m + 1) * (m + 2) / 2)
subroutine g05py_elliptical(r, df, n, m, state, x, ifail)
    use g05_checks, only: bad_state, failed, finish, non_negative
    use g05_elliptical, only: fill_elliptical
    use g05_kinds, only: dp, i8
    use g05_layout, only: in_rows, inverted_normals
    use g05_stream, only: stream_t
    implicit none(type, external)
    real(dp), intent(in) :: r(*), df
    integer(i8), intent(in) :: n, m
    integer, intent(inout), target :: state(*)
    real(dp), intent(inout) :: x(n, m)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "elliptical"
    type(stream_t) :: stream

    if (failed(non_negative(df), 2, "df >= 0", df, me, ifail)) return
    if (bad_state(state, stream, 5, me, ifail)) return
    if (m > 0) call fill_elliptical(stream, inverted_normals, r, df, in_rows(n, m, n), x)
    call finish(stream, 5, me, ifail)
end subroutine g05py_elliptical

!> The same from the uniforms in x and, for the t, in `mixing`.
!! python: need r((m + 1) * (m + 2) / 2)
!! python: need mixing(n if df > 0 else 0)
!! python: copy x
subroutine g05py_elliptical_from_points(r, df, n, m, mixing, x)
    use g05_elliptical, only: elliptical_from_points
    use g05_kinds, only: dp, i8
    implicit none(type, external)
    real(dp), intent(in) :: r(*), df, mixing(*)
    integer(i8), intent(in) :: n, m
    real(dp), intent(inout) :: x(n, m)

    if (m > 0) call elliptical_from_points(r, df, n, m, mixing, x)
end subroutine g05py_elliptical_from_points

!> Fill the rows of x from a copula of g05_copulas: by frailties, or else pairs by conditional inversion.
subroutine g05py_copula(family, theta, by_frailty, n, m, state, x, ifail)
    use g05_checks, only: bad_state, failed, finite
    use g05_copulas, only: fill_archimedean, fill_pairs
    use g05_kinds, only: dp, i8
    use g05_layout, only: in_rows
    use g05_model_checks, only: finish_with_memory
    use g05_stream, only: stream_t
    implicit none(type, external)
    integer, intent(in) :: family
    real(dp), intent(in) :: theta
    logical, intent(in) :: by_frailty
    integer(i8), intent(in) :: n, m
    integer, intent(inout), target :: state(*)
    real(dp), intent(inout) :: x(n, m)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "copula"
    type(stream_t) :: stream
    logical :: ok

    if (failed(finite(theta), 2, "theta is finite", theta, me, ifail)) return
    if (failed(m >= 2, 5, "m >= 2", m, me, ifail)) return
    if (bad_state(state, stream, 6, me, ifail)) return
    ok = .true.
    if (by_frailty) then
        call fill_archimedean(stream, family, theta, in_rows(n, m, n), x, ok)
    else
        call fill_pairs(stream, family, theta, in_rows(n, m, n), x)
    end if
    call finish_with_memory(stream, ok, 6, me, ifail)
end subroutine g05py_copula

!> The same from the uniforms in x and, for frailties, in `mixing`.
!! python: need mixing(n, 0 if not by_frailty else 1 if family == 1 else 2)
!! python: copy x
subroutine g05py_copula_from_points(family, theta, by_frailty, n, m, mixing, x)
    use g05_copulas, only: archimedean_from_points, pairs_from_points
    use g05_kinds, only: dp, i8
    use g05_layout, only: in_rows
    implicit none(type, external)
    integer, intent(in) :: family
    real(dp), intent(in) :: theta, mixing(*)
    logical, intent(in) :: by_frailty
    integer(i8), intent(in) :: n, m
    real(dp), intent(inout) :: x(n, m)

    if (by_frailty) then
        call archimedean_from_points(family, theta, n, m, mixing, x)
    else if (m == 2) then
        call pairs_from_points(family, theta, in_rows(n, m, n), x)
    end if
end subroutine g05py_copula_from_points

!> Fill x with Haar orthogonal matrices, each the transpose of G05PXF's, so that C order shows that one.
subroutine g05py_orthogonal_matrices(n, copies, state, x, ifail)
    use g05_checks, only: bad_state
    use g05_continuous, only: fill_box_muller
    use g05_kinds, only: dp, i8
    use g05_model_checks, only: finish_with_memory
    use g05_random_matrices, only: apply_orthogonal
    use g05_stream, only: stream_t, stopped
    implicit none(type, external)
    integer(i8), intent(in) :: n, copies
    integer, intent(inout), target :: state(*)
    real(dp), intent(inout) :: x(n, n, copies)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "orthogonal_matrix"
    type(stream_t) :: stream
    integer(i8) :: i
    logical :: ok

    if (bad_state(state, stream, 3, me, ifail)) return
    ok = .true.
    do i = 1, merge(copies, 0_i8, n > 0)
        call apply_orthogonal(stream, fill_box_muller, .true., .true., n, n, x(:, :, i), n, ok)
        if (stopped(stream) .or. .not. ok) exit
    end do
    call finish_with_memory(stream, ok, 3, me, ifail)
end subroutine g05py_orthogonal_matrices

!> Fill x with correlation matrices, rotated from Haar eigenvectors.
subroutine g05py_correlation_matrices(n, eigenvalues, copies, state, x, ifail)
    use g05_checks, only: bad_state
    use g05_continuous, only: fill_box_muller
    use g05_kinds, only: dp, i8
    use g05_model_checks, only: finish_with_memory
    use g05_random_matrices, only: fill_correlation
    use g05_stream, only: stream_t, stopped
    implicit none(type, external)
    integer(i8), intent(in) :: n, copies
    real(dp), intent(in) :: eigenvalues(n)
    integer, intent(inout), target :: state(*)
    real(dp), intent(inout) :: x(n, n, copies)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "correlation_matrix"
    type(stream_t) :: stream
    integer(i8) :: i
    logical :: ok

    if (bad_state(state, stream, 4, me, ifail)) return
    ok = .true.
    do i = 1, merge(copies, 0_i8, n > 0)
        call fill_correlation(stream, n, eigenvalues, x(:, :, i), n, ok, fill_box_muller, signed=.true.)
        if (stopped(stream) .or. .not. ok) exit
    end do
    call finish_with_memory(stream, ok, 4, me, ifail)
end subroutine g05py_correlation_matrices

!> Two-way tables, along the first axis.
subroutine g05py_two_way_tables(copies, rows, row_totals, columns, column_totals, state, x, ifail)
    use g05_checks, only: bad_state, failed, finish
    use g05_kinds, only: dp, i8
    use g05_model_checks, only: bad_totals
    use g05_stream, only: stream_t, stopped
    use g05_two_way, only: fill_two_way, longest_two_way, set_up_two_way
    implicit none(type, external)
    integer(i8), intent(in) :: copies, rows, columns
    integer(i8), intent(in) :: row_totals(rows), column_totals(columns)
    integer, intent(inout), target :: state(*)
    integer(i8), intent(out) :: x(copies, rows, columns)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "two_way_table"
    type(stream_t) :: stream
    real(dp) :: r(longest_two_way)
    integer(i8) :: i, total

    if (failed(minval(row_totals) >= 0, 3, "row_totals >= 0", minval(row_totals), me, ifail)) return
    if (failed(minval(column_totals) >= 0, 5, "column_totals >= 0", minval(column_totals), me, ifail)) return
    if (bad_totals("row_totals", sum(real(row_totals, dp)), "column_totals", sum(real(column_totals, dp)), &
        total, 5, me, ifail)) return
    if (bad_state(state, stream, 6, me, ifail)) return
    call set_up_two_way(rows, columns, total, r)
    do i = 1, merge(copies, 0_i8, min(rows, columns) > 0)
        call fill_two_way(stream, r, row_totals, column_totals, x(i, :, :))
        if (stopped(stream)) exit
    end do
    call finish(stream, 6, me, ifail)
end subroutine g05py_two_way_tables
