! IMSL: multinomial vectors and two-way tables. A shuffled option uses its table of single precision.

!> Multinomial vectors, one a row: `n` trials over `k` outcomes of probabilities `p`.
!! stream: remembered; only where each binomial variate has N P <= 10 and P <= 0.5
!! python: let ldir = nr
!! python: new ir(nr, k)
!! module: n, p, ir, nr = size(ir, 1), k = size(ir, 2), ldir = size(ir, 1)
subroutine rnmtn(nr, n, k, p, ir, ldir)
    use g05_imsl_count_tables, only: draw_multinomial
    use g05_kinds, only: sp, i8
    use g05_real_arrays, only: reals
    implicit none(type, external)
    integer, intent(in) :: nr, n, k, ldir
    real(sp), intent(in), target :: p(k)
    integer, intent(inout) :: ir(ldir, k)

    call draw_multinomial(nr, n, k, reals(int(k, i8), p), ir, ldir)
end subroutine rnmtn

!> A two-way table with row totals `nrtot` and column totals `nctot`, under independence.
!! stream: remembered; the one example is weak evidence for Boyett's method, and does not reach Patefield's
!! python: let ido = 0
!! python: let lditab = nrow
!! python: new itab(nrow, ncol)
!! python: as random_table_twoway(nrtot, nctot)
!! module: nrtot, nctot, itab, ido = 0, nrow = size(itab, 1), ncol = size(itab, 2), lditab = size(itab, 1)
subroutine rntab(ido, nrow, ncol, nrtot, nctot, itab, lditab)
    use g05_imsl_count_tables, only: draw_two_way
    implicit none(type, external)
    integer, intent(in) :: ido, nrow, ncol, lditab
    integer, intent(in) :: nrtot(nrow), nctot(ncol)
    integer, intent(inout) :: itab(lditab, ncol)

    call draw_two_way(ido, nrow, ncol, nrtot, nctot, itab, lditab)
end subroutine rntab
