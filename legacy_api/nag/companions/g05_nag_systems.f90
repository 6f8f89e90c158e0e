!> What F04AEF and F04ATF share.
module g05_nag_systems
    use g05_checks, only: failed
    use g05_dense, only: factor_general, not_converged, singular
    use g05_dense_work, only: all_within, reserve
    use g05_errors, only: fail
    use g05_faults, only: result_fault
    use g05_kinds, only: dp, i4, i8
    use g05_matrix_copies, only: copy_t, whole
    use g05_nag_dense, only: bad_matrix, bad_square, no_result, no_room
    use g05_refinement, only: solve_refined
    implicit none(type, external)
    private
    public :: solve_system

contains

    subroutine solve_system(a, lda, b, ldb, n, m, c, ldc, aa, ldaa, bb, ldbb, me, ifail)
        integer, intent(in) :: lda, ldb, n, m, ldc, ldaa, ldbb
        real(dp), intent(in), target :: a(lda, n), b(ldb, m)
        real(dp), intent(inout), target :: c(ldc, m), aa(ldaa, n), bb(ldbb, m)
        character(*), intent(in) :: me
        integer, intent(inout) :: ifail
        type(copy_t), target :: matrix, sides, factors, solution, residuals
        integer(i4), pointer, contiguous :: pivots(:)
        integer :: status

        if (bad_square(n, a, lda, whole, 3, matrix, me, ifail)) return
        if (failed(m >= 0, 3, "M >= 0", m, me, ifail)) return
        if (failed(ldb >= n, 3, "LDB >= N", ldb, n, me, ifail)) return
        if (failed(ldc >= n, 3, "LDC >= N", ldc, n, me, ifail)) return
        if (failed(ldaa >= n, 3, "LDAA >= N", ldaa, n, me, ifail)) return
        if (failed(ldbb >= n, 3, "LDBB >= N", ldbb, n, me, ifail)) return
        if (bad_matrix(b, ldb, n, m, whole, 3, "B", sides, me, ifail)) return
        if (no_room(factors, n, n, me, ifail)) return
        if (no_room(solution, n, m, me, ifail)) return
        if (no_room(residuals, n, m, me, ifail)) return
        call copy(matrix%x, factors%x)
        status = 0
        call reserve(factors%space, int(n, i8), pivots, status)
        if (status == 0) call factor_general(factors%x, pivots, status)
        if (status == 0 .and. n > 0) then
            call solve_refined(matrix%x, factors%x, pivots, sides%x, solution%x, residuals%x, status)
        end if
        if (status == not_converged) then
            call fail(2, result_fault, "A", "A is too ill-conditioned for the refinement to converge.", me, ifail)
            return
        end if
        if (status == 0) call to_crout_layout(factors%x, status)
        if (no_result(status, 1, me, ifail)) return
        call copy(factors%x, aa)
        call copy(residuals%x, bb)
        call copy(solution%x, c)
        ifail = 0
    end subroutine solve_system

    !> An assignment between targets would go through a temporary.
    pure subroutine copy(from, to)
        real(dp), intent(in), contiguous :: from(:, :)
        real(dp), intent(inout), contiguous :: to(:, :)

        to(:size(from, 1, i8), :) = from
    end subroutine copy

    !> Move the pivots from U to L.
    pure subroutine to_crout_layout(a, status)
        real(dp), intent(inout), contiguous :: a(:, :)
        integer, intent(out) :: status
        real(dp) :: pivot
        integer(i8) :: k

        do k = 1, size(a, 2, i8)
            pivot = a(k, k)
            a(k + 1:, k) = a(k + 1:, k) * pivot
            a(k, k + 1:) = a(k, k + 1:) / pivot
        end do
        status = merge(0, singular, all_within(a, huge(a)))
    end subroutine to_crout_layout
end module g05_nag_systems
