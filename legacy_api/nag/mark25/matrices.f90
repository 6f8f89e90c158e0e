! Random matrices and tables.

!> Multiply `a` from `side` L or R by a random (Haar) orthogonal matrix. `init` I starts from the identity, N from `a`.
!! long name: nagf_rand_matrix_orthog
!! stream: published; for side R, and not the state on exit
!! python: copy a
!! python: let m = lda
subroutine g05pxf(side, init, m, n, state, a, lda, ifail)
    use g05_checks, only: bad_state, failed
    use g05_continuous, only: fill_box_muller
    use g05_kinds, only: dp, i8
    use g05_model_checks, only: finish_with_memory
    use g05_random_matrices, only: apply_orthogonal
    use g05_stream, only: stream_t
    implicit none(type, external)
    character, intent(in) :: side, init
    integer, intent(in) :: m, n, lda
    integer, intent(inout), target :: state(*)
    real(dp), intent(inout) :: a(lda, n)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "g05pxf"
    type(stream_t) :: stream
    logical :: left, ok

    left = scan(side, "Ll") > 0
    if (failed(scan(side, "LRlr") > 0, 1, "SIDE = 'L' or 'R'", side, me, ifail)) return
    if (failed(scan(init, "INin") > 0, 2, "INIT = 'I' or 'N'", init, me, ifail)) return
    if (failed(m >= merge(2, 1, left), 3, "M >= 1, and M >= 2 for SIDE = 'L'", m, me, ifail)) return
    if (failed(n >= merge(1, 2, left), 4, "N >= 1, and N >= 2 for SIDE = 'R'", n, me, ifail)) return
    if (bad_state(state, stream, 5, me, ifail)) return
    if (failed(lda >= m, 7, "LDA >= M", lda, m, me, ifail)) return
    call apply_orthogonal(stream, fill_box_muller, left, scan(init, "Ii") > 0, int(m, i8), int(n, i8), a, &
        int(lda, i8), ok)
    call finish_with_memory(stream, ok, 5, me, ifail)
end subroutine g05pxf

!> A random correlation matrix with eigenvalues `d`, which must sum to n within `eps`.
!! long name: nagf_rand_matrix_corr
!! stream: published
!! python: let ldc = n
!! python: new c(n, n)
subroutine g05pyf(n, d, eps, state, c, ldc, ifail)
    use g05_checks, only: bad_state, failed, finite
    use g05_kinds, only: dp, i8
    use g05_model_checks, only: bad_eigenvalues, finish_with_memory
    use g05_random_matrices, only: fill_correlation
    use g05_stream, only: stream_t
    implicit none(type, external)
    integer, intent(in) :: n, ldc
    real(dp), intent(in) :: d(n), eps
    integer, intent(inout), target :: state(*)
    real(dp), intent(inout) :: c(ldc, n)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "g05pyf"
    type(stream_t) :: stream
    logical :: ok

    if (failed(n >= 1, 1, "N >= 1", n, me, ifail)) return
    if (failed(finite(eps) .and. eps >= n * epsilon(eps) / 2, 3, "EPS >= N * 2**-53", eps, me, ifail)) return
    if (bad_eigenvalues(d, eps, 2, me, ifail)) return
    if (bad_state(state, stream, 4, me, ifail)) return
    if (failed(ldc >= n, 6, "LDC >= N", ldc, n, me, ifail)) return
    call fill_correlation(stream, int(n, i8), d, c, int(ldc, i8), ok)
    call finish_with_memory(stream, ok, 4, me, ifail)
end subroutine g05pyf

!> A random two-way table with row totals `totr` and column totals `totc`, in modes 0 to 2 of G05RZF.
!! long name: nagf_rand_matrix_2waytable
!! stream: published
!! python: let ldx = nrow
!! python: new x(nrow, ncol)
subroutine g05pzf(mode, nrow, ncol, totr, totc, r, lr, state, x, ldx, ifail)
    use g05_kinds, only: dp
    use g05_two_way_calls, only: draw_two_way
    implicit none(type, external)
    integer, intent(in) :: mode, nrow, ncol, lr, ldx
    integer, intent(in) :: totr(nrow), totc(ncol)
    real(dp), intent(inout) :: r(lr)
    integer, intent(inout), target :: state(*)
    integer, intent(inout) :: x(ldx, ncol), ifail

    call draw_two_way(1, mode, nrow, ncol, totr, totc, r, lr, state, x, ldx, "g05pzf", ifail)
end subroutine g05pzf
