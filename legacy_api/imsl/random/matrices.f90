! IMSL: the Cholesky factor, and random orthogonal and correlation matrices.

!> The upper Cholesky factor `r` of a symmetric matrix that may be singular, and its rank. `a` and `r` may be one array.
!! module: a, irank, r, n = size(a, 2), lda = size(a, 1), tol = 100 * epsilon(a), ldr = size(r, 1)
!! python: let ldr = n
!! python: new r(ldr, n)
subroutine chfac(n, a, lda, tol, irank, r, ldr)
    use g05_imsl_matrices, only: factor_matrix
    use g05_kinds, only: dp, wp => sp, i8
    use g05_real_arrays, only: reals
    implicit none(type, external)
    integer, intent(in) :: n, lda, ldr
    real(wp), intent(in), target :: a(lda, n)
    real(wp), intent(in) :: tol
    integer, intent(out) :: irank
    ! With intent(out), a compiler could drop what the caller had stored in A.
    real(wp), intent(inout), target :: r(ldr, n)

    call factor_matrix(n, reals(size(a, kind=i8), a), lda, real(tol, dp), irank, reals(size(r, kind=i8), r), ldr)
end subroutine chfac

!> An orthogonal matrix `a` if `iopt` = 0. With 1, also a correlation matrix with eigenvalues `ev`; with 2, only that,
!> from the caller's `a`.
!! stream: published; one example does not settle the signs of the columns, or which rows are rotated together
!! module: a, n = size(a, 2), iopt = 0, ev = none, lda = size(a, 1), cor = none, ldcor = size(cor, 1)
!! module: need ev(n * min(iopt, 1)), need cor(ldcor, n * min(iopt, 1))
!! python: copy a
!! python: let ldcor = n * min(iopt, 1)
!! python: new cor(ldcor, n)
subroutine rncor(n, iopt, ev, a, lda, cor, ldcor)
    use g05_imsl_matrices, only: draw_matrices
    use g05_kinds, only: wp => sp, i8
    use g05_real_arrays, only: reals
    implicit none(type, external)
    integer, intent(in) :: n, iopt, lda, ldcor
    real(wp), intent(in), target :: ev(n)
    real(wp), intent(inout), target :: a(lda, n), cor(ldcor, n)

    call draw_matrices(n, iopt, reals(int(n, i8), ev), reals(size(a, kind=i8), a), lda, &
        reals(size(cor, kind=i8), cor), ldcor)
end subroutine rncor
