! IMSL: symmetric eigenproblems.

!> The eigenvalues of a symmetric matrix, by decreasing size, from its upper triangle.
!! arguments: recalled
!! module: a, eval, n = size(a, 2), lda = size(a, 1)
subroutine evlsf(n, a, lda, eval)
    use g05_imsl_spectra, only: eigen_by_size
    use g05_kinds, only: wp => sp, i8
    use g05_real_arrays, only: reals
    implicit none(type, external)
    integer, intent(in) :: n, lda
    real(wp), intent(in), target :: a(lda, n)
    real(wp), intent(out), target :: eval(n)

    call eigen_by_size(n, reals(size(a, kind=i8), a), lda, reals(size(eval, kind=i8), eval), "evlsf")
end subroutine evlsf

!> The eigenvalues as from EVLSF, and unit eigenvectors, each with its largest element positive. `a` and `evec` may be
!> one array.
!! arguments: recalled
!! module: a, eval, evec, n = size(a, 2), lda = size(a, 1), ldevec = size(evec, 1)
subroutine evcsf(n, a, lda, eval, evec, ldevec)
    use g05_imsl_spectra, only: eigen_by_size
    use g05_kinds, only: wp => sp, i8
    use g05_real_arrays, only: reals
    implicit none(type, external)
    integer, intent(in) :: n, lda, ldevec
    real(wp), intent(in), target :: a(lda, n)
    real(wp), intent(out), target :: eval(n)
    real(wp), intent(inout), target :: evec(ldevec, n)

    call eigen_by_size(n, reals(size(a, kind=i8), a), lda, reals(size(eval, kind=i8), eval), "evcsf", &
        reals(size(evec, kind=i8), evec), ldevec)
end subroutine evcsf
