!> The BLAS and LAPACK routines that the engine calls. Their integers have 32 bits whatever our default is.
module g05_lapack
    use g05_kinds, only: dp, i4
    implicit none(type, external)
    private
    public :: dgemm, dlarf, dsyev, dgeev

    interface
        subroutine dgemm(transa, transb, m, n, k, alpha, a, lda, b, ldb, beta, c, ldc)
            import :: dp, i4
            implicit none(type, external)
            character, intent(in) :: transa, transb
            integer(i4), intent(in) :: m, n, k, lda, ldb, ldc
            real(dp), intent(in) :: alpha, a(lda, *), b(ldb, *), beta
            real(dp), intent(inout) :: c(ldc, *)
        end subroutine dgemm

        subroutine dlarf(side, m, n, v, incv, tau, c, ldc, work)
            import :: dp, i4
            implicit none(type, external)
            character, intent(in) :: side
            integer(i4), intent(in) :: m, n, incv, ldc
            real(dp), intent(in) :: v(*), tau
            real(dp), intent(inout) :: c(ldc, *), work(*)
        end subroutine dlarf

        subroutine dsyev(jobz, uplo, n, a, lda, w, work, lwork, info)
            import :: dp, i4
            implicit none(type, external)
            character, intent(in) :: jobz, uplo
            integer(i4), intent(in) :: n, lda, lwork
            real(dp), intent(inout) :: a(lda, *), w(*), work(*)
            integer(i4), intent(out) :: info
        end subroutine dsyev

        subroutine dgeev(jobvl, jobvr, n, a, lda, wr, wi, vl, ldvl, vr, ldvr, work, lwork, info)
            import :: dp, i4
            implicit none(type, external)
            character, intent(in) :: jobvl, jobvr
            integer(i4), intent(in) :: n, lda, ldvl, ldvr, lwork
            real(dp), intent(inout) :: a(lda, *), wr(*), wi(*), vl(ldvl, *), vr(ldvr, *), work(*)
            integer(i4), intent(out) :: info
        end subroutine dgeev
    end interface
end module g05_lapack
