! NAG: inverses, determinants and linear systems.

!> The inverse of a positive definite matrix, from its upper triangle, which is kept. Element (i, j) of the inverse, for
!> i >= j, goes one row down, to `a(i + 1, j)`.
!! long name: nagf_matop_real_symm_posdef_inv_noref
subroutine f01adf(n, a, lda, ifail)
    use g05_checks, only: failed
    use g05_dense, only: invert_definite
    use g05_kinds, only: dp
    use g05_matrix_copies, only: copy_t, upper_part
    use g05_nag_dense, only: bad_square, no_result
    implicit none(type, external)
    integer, intent(in) :: n, lda
    real(dp), intent(inout) :: a(lda, n)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "f01adf"
    type(copy_t), target :: copy
    real(dp) :: rcond
    integer :: status, j

    if (failed(lda > n, 2, "LDA > N", lda, n, me, ifail)) return
    if (bad_square(n, a, lda, upper_part, 2, copy, me, ifail)) return
    call invert_definite(copy%x, rcond, status)
    if (no_result(status, 1, me, ifail)) return
    do j = 1, n
        a(j + 1:n + 1, j) = copy%x(j:, j)
    end do
    ifail = 0
end subroutine f01adf

!> The determinant; it is 0 with `ifail` = 1, 2 or 3. LU factors overwrite `a`.
!! arguments: recalled
subroutine f03aaf(a, lda, n, det, wkspce, ifail)
    use g05_dense, only: factor_general
    use g05_dense_work, only: reserve
    use g05_determinants, only: determinant_of
    use g05_kinds, only: dp, i4, i8
    use g05_matrix_copies, only: copy_t, whole
    use g05_nag_dense, only: bad_square, no_result, report_determinant
    implicit none(type, external)
    integer, intent(in) :: lda, n
    real(dp), intent(inout) :: a(lda, n)
    real(dp), intent(out) :: det, wkspce(n)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "f03aaf"
    type(copy_t), target :: factors
    integer(i4), pointer, contiguous :: pivots(:)
    integer :: status, j

    if (bad_square(n, a, lda, whole, 4, factors, me, ifail)) return
    det = 0
    status = 0
    call reserve(factors%space, int(n, i8), pivots, status)
    if (status == 0) call factor_general(factors%x, pivots, status)
    if (no_result(status, 1, me, ifail)) return
    a(:n, :) = factors%x
    do j = 1, n
        wkspce(j) = merge(a(j, j), -a(j, j), pivots(j) == j)
    end do
    call report_determinant(determinant_of(wkspce, .false.), det, me, ifail)
end subroutine f03aaf

!> The determinant of a positive definite matrix, from its upper triangle, which is kept; it is 0 with `ifail` = 1, 2 or
!> 3. Below the diagonal, `a` gets the elements of the Cholesky factor.
subroutine f03abf(a, lda, n, det, wkspce, ifail)
    use g05_dense, only: factor_definite
    use g05_determinants, only: determinant_of
    use g05_kinds, only: dp
    use g05_matrix_copies, only: copy_t, upper_part
    use g05_nag_dense, only: bad_square, no_result, report_determinant
    implicit none(type, external)
    integer, intent(in) :: lda, n
    real(dp), intent(inout) :: a(lda, n)
    real(dp), intent(out) :: det, wkspce(n)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "f03abf"
    type(copy_t), target :: r
    integer :: status, j

    if (bad_square(n, a, lda, upper_part, 4, r, me, ifail)) return
    det = 0
    call factor_definite(r%x, status)
    if (no_result(status, 1, me, ifail)) return
    do j = 1, n
        a(j + 1:n, j) = r%x(j, j + 1:)
        wkspce(j) = r%x(j, j)
    end do
    call report_determinant(determinant_of(wkspce, .true.), det, me, ifail)
end subroutine f03abf

!> Solve A C = B to full accuracy, by iterative refinement. `aa` gets the LU factors, of which U has the unit diagonal,
!> and `bb` the residuals B - A C.
subroutine f04aef(a, lda, b, ldb, n, m, c, ldc, wkspce, aa, ldaa, bb, ldbb, ifail)
    use g05_kinds, only: dp
    use g05_nag_systems, only: solve_system
    implicit none(type, external)
    integer, intent(in) :: lda, ldb, n, m, ldc, ldaa, ldbb
    real(dp), intent(in), target :: a(lda, n), b(ldb, m)
    real(dp), intent(inout), target :: c(ldc, m), aa(ldaa, n), bb(ldbb, m)
    real(dp), intent(out) :: wkspce(n)
    integer, intent(inout) :: ifail

    call solve_system(a, lda, b, ldb, n, m, c, ldc, aa, ldaa, bb, ldbb, "f04aef", ifail)
end subroutine f04aef

!> Solve A c = b as F04AEF does.
subroutine f04atf(a, lda, b, n, c, aa, ldaa, wks1, wks2, ifail)
    use g05_kinds, only: dp
    use g05_nag_systems, only: solve_system
    implicit none(type, external)
    integer, intent(in) :: lda, n, ldaa
    real(dp), intent(in), target :: a(lda, n), b(n)
    real(dp), intent(inout), target :: c(n), aa(ldaa, n)
    real(dp), intent(out) :: wks1(n), wks2(n)
    integer, intent(inout) :: ifail

    call solve_system(a, lda, b, n, n, 1, c, n, aa, ldaa, wks1, n, "f04atf", ifail)
end subroutine f04atf
