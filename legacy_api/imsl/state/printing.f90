! IMSL: printing a matrix on UMACH's unit for output.

!> Print a real matrix: all of it if `itring` is 0, the upper triangle with (1) or without (2) the diagonal, or likewise
!! the lower (-1, -2).
!! module: title, a, nra = size(a, 1), nca = size(a, 2), lda = size(a, 1), itring = 0
!! module: vector a
!! python: skip
subroutine wrrrn(title, nra, nca, a, lda, itring)
    use g05_imsl_printing, only: print_matrix
    use g05_kinds, only: i8, wp => sp
    use g05_real_arrays, only: reals
    implicit none(type, external)
    character(*), intent(in) :: title
    integer, intent(in) :: nra, nca, lda, itring
    real(wp), intent(in), target :: a(lda, nca)

    call print_matrix(title, "A", nra, nca, lda, itring, "wrrrn", a=reals(size(a, kind=i8), a))
end subroutine wrrrn

!> Print an integer matrix, as WRRRN does a real one.
!! module: title, mat, nrmat = size(mat, 1), ncmat = size(mat, 2), ldmat = size(mat, 1), itring = 0
!! module: vector mat
!! python: skip
subroutine wrirn(title, nrmat, ncmat, mat, ldmat, itring)
    use g05_imsl_printing, only: print_matrix
    implicit none(type, external)
    character(*), intent(in) :: title
    integer, intent(in) :: nrmat, ncmat, ldmat, itring
    integer, intent(in) :: mat(ldmat, ncmat)

    call print_matrix(title, "MAT", nrmat, ncmat, ldmat, itring, "wrirn", ia=mat)
end subroutine wrirn
