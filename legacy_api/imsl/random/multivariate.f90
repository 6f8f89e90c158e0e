! IMSL: the copulas and CANCOR, which have only Fortran 90 forms.

!> One vector of a Gaussian copula, from the upper Cholesky factor `chol` of its correlation matrix.
!! stream: unconfirmed
!! module: chol, r, let n = size(chol, 1), let columns = size(chol, 2), let length = size(r)
subroutine s_rnmvgc(n, columns, length, chol, r)
    use g05_imsl_copulas, only: draw_one_vector
    use g05_kinds, only: dp, i8, wp => sp
    use g05_real_arrays, only: reals
    implicit none(type, external)
    integer, intent(in) :: n, columns, length
    real(wp), intent(in), target :: chol(n, columns)
    real(wp), intent(out), target :: r(length)

    call draw_one_vector(.false., 0.0_dp, n, columns, length, reals(size(chol, kind=i8), chol), &
        reals(int(length, i8), r))
end subroutine s_rnmvgc

!> One vector of a t copula, from the upper Cholesky factor `chol` of its correlation matrix.
!! stream: unconfirmed
!! module: df, chol, r, let n = size(chol, 1), let columns = size(chol, 2), let length = size(r)
subroutine s_rnmvtc(df, n, columns, length, chol, r)
    use g05_imsl_copulas, only: draw_one_vector
    use g05_kinds, only: dp, i8, wp => sp
    use g05_real_arrays, only: reals
    implicit none(type, external)
    integer, intent(in) :: n, columns, length
    real(wp), intent(in) :: df
    real(wp), intent(in), target :: chol(n, columns)
    real(wp), intent(out), target :: r(length)

    call draw_one_vector(.true., real(df, dp), n, columns, length, reals(size(chol, kind=i8), chol), &
        reals(int(length, i8), r))
end subroutine s_rnmvtc

!> The canonical correlation matrix: that of the Normal scores of the columns of `devt`.
!! stream: unconfirmed; nothing is drawn, but the scores and their scaling may differ from the vendor's
!! module: devt, corr, let nseq = size(devt, 1), let nvar = size(devt, 2)
!! module: let rows = size(corr, 1), let columns = size(corr, 2)
subroutine s_cancor(nseq, nvar, devt, rows, columns, corr)
    use g05_imsl_copulas, only: correlate_scores => single_scores
    use g05_kinds, only: wp => sp
    implicit none(type, external)
    integer, intent(in) :: nseq, nvar, rows, columns
    real(wp), intent(in) :: devt(nseq, nvar)
    real(wp), intent(out) :: corr(rows, columns)

    call correlate_scores(nseq, nvar, devt, rows, columns, corr)
end subroutine s_cancor

! Python calls the next two, and so do objects that users compiled from the modules of release 0.1.

!> `count` vectors of the Gaussian copula, or of the t copula if `has_df` is 1, for reals of 32 or 64 `bits`.
!! python: let columns = n
!! python: let length = n
subroutine g05py_imsl_copula(has_df, df, bits, n, columns, length, chol, count, r)
    use g05_imsl_copulas, only: draw_copula
    use g05_kinds, only: dp, i8
    use g05_real_arrays, only: reals
    implicit none(type, external)
    real(dp), intent(in) :: df
    integer, intent(in) :: has_df, bits, n, columns, length, count
    real(dp), intent(in) :: chol(n, n)
    real(dp), intent(out), target :: r(n, count)

    call draw_copula(has_df == 1, df, bits == 32, n, columns, length, chol, count, reals(size(r, kind=i8), r))
end subroutine g05py_imsl_copula

!> The correlation of the Normal scores of each column.
!! python: let rows = nvar
!! python: let columns = nvar
subroutine g05py_imsl_cancor(nseq, nvar, devt, rows, columns, corr)
    use g05_imsl_copulas, only: double_scores
    use g05_kinds, only: dp
    implicit none(type, external)
    integer, intent(in) :: nseq, nvar, rows, columns
    real(dp), intent(in) :: devt(nseq, nvar)
    real(dp), intent(out) :: corr(nvar, nvar)

    call double_scores(nseq, nvar, devt, rows, columns, corr)
end subroutine g05py_imsl_cancor
