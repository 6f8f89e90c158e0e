! IMSL: the caller's own discrete and continuous distributions.

!> Variates of a finite distribution, by the alias method. `iopt` = 0 sets up `iwk` and `wk`, and 1 reuses them.
!! stream: published; the one example does not settle the order in which cells are paired
!! python: let iopt = 0
!! python: work iwk(nmass)
!! python: work wk(nmass)
!! module: iopt, imin, probs, iwk, wk, ir, nr = size(ir), nmass = size(probs)
subroutine rngda(nr, iopt, imin, nmass, probs, iwk, wk, ir)
    use g05_imsl_discrete, only: draw_by_alias
    use g05_kinds, only: wp => sp, i8
    use g05_real_arrays, only: reals
    implicit none(type, external)
    integer, intent(in) :: nr, iopt, imin, nmass
    real(wp), intent(in), target :: probs(nmass)
    integer, intent(inout) :: iwk(nmass)
    real(wp), intent(inout), target :: wk(nmass)
    integer, intent(out) :: ir(nr)

    call draw_by_alias(nr, iopt, imin, nmass, reals(int(nmass, i8), probs), iwk, reals(int(nmass, i8), wk), ir, &
        "rngda")
end subroutine rngda

!> Set up the table of RNGDT, from the function `prf` if `iopt` = 0, or from `cumpr` itself if it is 1.
!! arguments: recalled
!! python: warn 1
!! module: prf, iopt, del, nndx, imin, nmass, cumpr, lcumpr = size(cumpr)
subroutine rngds(prf, iopt, del, nndx, imin, nmass, cumpr, lcumpr)
    use g05_imsl_callbacks, only: mass_function => single_mass, mass_of => single_mass_of
    use g05_imsl_discrete, only: set_up_look_up
    use g05_kinds, only: dp, wp => sp, i8
    use g05_real_arrays, only: reals
    implicit none(type, external)
    procedure(mass_function) :: prf
    integer, intent(in) :: iopt, nndx, lcumpr
    real(wp), intent(in) :: del
    integer, intent(inout) :: imin, nmass
    real(wp), intent(inout), target :: cumpr(lcumpr)

    call set_up_look_up(mass_of(prf), iopt, real(del, dp), nndx, imin, nmass, reals(int(lcumpr, i8), cumpr), lcumpr, &
        "rngds")
end subroutine rngds

!> Variates of a finite distribution, by inverting the cumulative probabilities `cumpr`.
!! stream: remembered
!! python: need cumpr(nmass + 1)
!! python: warn 1
!! module: imin, nmass, cumpr, ir, nr = size(ir), need cumpr(nmass + 1_i8)
subroutine rngdt(nr, imin, nmass, cumpr, ir)
    use g05_imsl_discrete, only: draw_by_look_up
    use g05_kinds, only: wp => sp, i8
    use g05_real_arrays, only: reals
    implicit none(type, external)
    integer, intent(in) :: nr, imin, nmass
    real(wp), intent(in), target :: cumpr(*)
    integer, intent(out) :: ir(nr)

    call draw_by_look_up(nr, imin, nmass, reals(nmass + 1_i8, cumpr), ir, "rngdt")
end subroutine rngdt

!> Set up the table of RNGCT, from the function `cdf` if `iopt` = 0, or from column 2 if it is 1.
!! arguments: recalled
!! python: let ndata = ldtabl
!! python: warn 1
!! module: cdf, iopt, table, ndata = size(table, 1), ldtabl = size(table, 1)
subroutine rngcs(cdf, iopt, ndata, table, ldtabl)
    use g05_imsl_callbacks, only: real_function => single_function, function_of => single_function_of
    use g05_imsl_continuous, only: set_up_quantile
    use g05_kinds, only: wp => sp, i8
    use g05_real_arrays, only: reals
    implicit none(type, external)
    procedure(real_function) :: cdf
    integer, intent(in) :: iopt, ndata, ldtabl
    real(wp), intent(inout), target :: table(ldtabl, 5)

    call set_up_quantile(function_of(cdf), iopt, ndata, reals(5_i8 * ldtabl, table), ldtabl, "rngcs")
end subroutine rngcs

!> Variates of a tabulated continuous distribution, by interpolating the inverse of its CDF.
!! stream: published; not in the two intervals at either end of the table
!! python: let ndata = ldtabl
!! module: table, r, nr = size(r), ndata = size(table, 1), ldtabl = size(table, 1)
subroutine rngct(nr, ndata, table, ldtabl, r)
    use g05_imsl_continuous, only: draw_by_quantile
    use g05_kinds, only: wp => sp, i8
    use g05_real_arrays, only: reals
    implicit none(type, external)
    integer, intent(in) :: nr, ndata, ldtabl
    real(wp), intent(in), target :: table(ldtabl, 5)
    real(wp), intent(out), target :: r(nr)

    call draw_by_quantile(nr, ndata, reals(5_i8 * ldtabl, table), ldtabl, reals(int(nr, i8), r), "rngct")
end subroutine rngct
