! Mark 20: permutations, samples, random matrices and tables.

!> Permute an integer vector in place.
!! stream: unconfirmed; it is that of G05EHF and G05NCF, which agree
!! successor: g05ncf
!! python: copy index
subroutine g05naf(index, n, igen, iseed, ifail)
    use g05_checks, only: failed
    use g05_integer_output, only: integers
    use g05_kinds, only: i8
    use g05_mark20_state, only: bad_seeds, finish_seeds, seeds_t
    use g05_permutation, only: permute
    implicit none(type, external)
    integer, intent(in) :: n, igen
    integer, intent(inout), target :: index(n)
    integer, intent(inout) :: iseed(4), ifail
    character(*), parameter :: me = "g05naf"
    type(seeds_t), target :: seeds

    if (failed(n >= 1, 1, "N >= 1", n, me, ifail)) return
    if (bad_seeds(igen, iseed, seeds, 2, me, ifail)) return
    call permute(seeds%stream, int(n, i8), integers(int(n, i8), index))
    call finish_seeds(seeds, iseed, me, ifail)
end subroutine g05naf

!> A sample of `m` elements of `ipop`, without replacement and in their original order.
!! stream: unconfirmed; it is that of G05EJF and G05NDF, which agree
!! successor: g05ndf
subroutine g05nbf(ipop, n, isampl, m, igen, iseed, ifail)
    use g05_checks, only: failed
    use g05_integer_output, only: integers
    use g05_kinds, only: i8
    use g05_mark20_state, only: bad_seeds, finish_seeds, seeds_t
    use g05_selection, only: select_in_order
    implicit none(type, external)
    integer, intent(in) :: n, m, igen
    integer, intent(in), target :: ipop(n)
    integer, intent(out), target :: isampl(m)
    integer, intent(inout) :: iseed(4), ifail
    character(*), parameter :: me = "g05nbf"
    type(seeds_t), target :: seeds

    if (failed(n >= 1, 1, "N >= 1", n, me, ifail)) return
    if (failed(m >= 1 .and. m <= n, 2, "1 <= M <= N", m, n, me, ifail)) return
    if (bad_seeds(igen, iseed, seeds, 3, me, ifail)) return
    call select_in_order(seeds%stream, int(n, i8), int(m, i8), integers(int(m, i8), isampl), ipop)
    call finish_seeds(seeds, iseed, me, ifail)
end subroutine g05nbf

!> Multiply `a` from `side` L or R by a random (Haar) orthogonal matrix. `init` I starts from the identity, N from `a`.
!! stream: unconfirmed
!! successor: g05pxf
!! python: copy a
!! python: let m = lda
!! python: work wk(1)
subroutine g05qaf(side, init, m, n, a, lda, igen, iseed, wk, ifail)
    use g05_continuous, only: fill_box_muller
    use g05_kinds, only: dp, i8
    use g05_mark20_state, only: bad_seeds, finish_seeds, seeds_t
    use g05_random_matrices, only: apply_orthogonal
    use g05_withdrawn_checks, only: bad_orthogonal
    implicit none(type, external)
    character, intent(in) :: side, init
    integer, intent(in) :: m, n, lda, igen
    real(dp), intent(inout) :: a(lda, n), wk(*)
    integer, intent(inout) :: iseed(4), ifail
    character(*), parameter :: me = "g05qaf"
    type(seeds_t), target :: seeds
    logical :: ok

    if (bad_orthogonal(side, init, m, n, lda, me, ifail)) return
    if (bad_seeds(igen, iseed, seeds, 4, me, ifail)) return
    call apply_orthogonal(seeds%stream, fill_box_muller, scan(side, "Ll") > 0, scan(init, "Ii") > 0, int(m, i8), &
        int(n, i8), a, int(lda, i8), ok)
    call finish_seeds(seeds, iseed, me, ifail, ok)
end subroutine g05qaf

!> A random correlation matrix with eigenvalues `d`, which must sum to n within `eps`.
!! stream: unconfirmed
!! successor: g05pyf
!! python: let ldc = n
!! python: work wk(1)
subroutine g05qbf(n, d, c, ldc, eps, igen, iseed, wk, ifail)
    use g05_kinds, only: dp, i8
    use g05_mark20_state, only: bad_seeds, finish_seeds, seeds_t
    use g05_random_matrices, only: fill_correlation
    use g05_withdrawn_checks, only: bad_correlation
    implicit none(type, external)
    integer, intent(in) :: n, ldc, igen
    real(dp), intent(in) :: d(n), eps
    real(dp), intent(out) :: c(ldc, n)
    real(dp), intent(inout) :: wk(*)
    integer, intent(inout) :: iseed(4), ifail
    character(*), parameter :: me = "g05qbf"
    type(seeds_t), target :: seeds
    logical :: ok

    if (bad_correlation(n, d, ldc, eps, me, ifail)) return
    if (bad_seeds(igen, iseed, seeds, 4, me, ifail)) return
    call fill_correlation(seeds%stream, int(n, i8), d, c, int(ldc, i8), ok)
    call finish_seeds(seeds, iseed, me, ifail, ok)
end subroutine g05qbf

!> A random two-way table with row totals `totr` and column totals `totc`. `mode` 0 only sets up `r`; 1 and 2 draw,
!! and set it up if it is not so already.
!! stream: unconfirmed
!! successor: g05pzf
!! python: let ldx = nrow
!! python: let liw = 1
!! python: work iw(1)
subroutine g05qdf(mode, nrow, ncol, totr, totc, x, ldx, igen, iseed, r, nr, iw, liw, ifail)
    use g05_checks, only: failed, each_non_negative
    use g05_kinds, only: dp, i8
    use g05_mark20_modes, only: bad_mode
    use g05_mark20_state, only: bad_seeds, finish_seeds, seeds_t
    use g05_model_checks, only: bad_totals, too_short
    use g05_two_way, only: fill_default_two_way, holds_two_way, set_up_two_way, two_way_length
    implicit none(type, external)
    integer, intent(in) :: mode, nrow, ncol, ldx, igen, nr, liw
    integer, intent(in) :: totr(nrow), totc(ncol)
    integer, intent(out) :: x(ldx, ncol)
    real(dp), intent(inout) :: r(nr)
    integer, intent(inout) :: iseed(4), iw(*), ifail
    character(*), parameter :: me = "g05qdf"
    type(seeds_t), target :: seeds
    integer(i8) :: total
    logical :: ok

    if (bad_mode(mode, 2, me, ifail)) return
    if (failed(nrow >= 2, 2, "NROW >= 2", nrow, me, ifail)) return
    if (failed(ncol >= 2, 2, "NCOL >= 2", ncol, me, ifail)) return
    if (failed(each_non_negative, 3, "TOTR >= 0", totr, me, ifail)) return
    if (failed(each_non_negative, 3, "TOTC >= 0", totc, me, ifail)) return
    if (bad_totals("TOTR", sum(real(totr, dp)), "TOTC", sum(real(totc, dp)), total, 4, me, ifail)) return
    if (mode > 0) then
        if (failed(ldx >= nrow, 5, "LDX >= NROW", ldx, nrow, me, ifail)) return
        if (bad_seeds(igen, iseed, seeds, 7, me, ifail)) return
    end if
    if (too_short("NR", nr, two_way_length(total), 6, me, ifail)) return
    ok = mode == 1
    if (ok) ok = holds_two_way(r, int(nrow, i8), int(ncol, i8), total)
    if (.not. ok) call set_up_two_way(int(nrow, i8), int(ncol, i8), total, r)
    if (mode == 0) then
        ifail = 0
    else
        call fill_default_two_way(seeds%stream, r, totr, totc, x(:nrow, :), ok)
        call finish_seeds(seeds, iseed, me, ifail, ok)
    end if
end subroutine g05qdf
