! IMSL: ARMA series and the Poisson process.

!> The `ne` times between the events of a Poisson process whose rate, `ftheta`, lies between `themin` and `themax`.
!! stream: remembered; the example has no rejection, and does not reach the end of its interval
!! python: warn 1
subroutine rnnpp(timbeg, timend, ftheta, themin, themax, neub, ne, r)
    use g05_imsl_callbacks, only: real_function => single_function, function_of => single_function_of
    use g05_imsl_processes, only: draw_events
    use g05_kinds, only: dp, wp => sp, i8
    use g05_real_arrays, only: reals
    implicit none(type, external)
    real(wp), intent(in) :: timbeg, timend, themin, themax
    procedure(real_function) :: ftheta
    integer, intent(in) :: neub
    integer, intent(out) :: ne
    real(wp), intent(out), target :: r(neub)

    call draw_events(real(timbeg, dp), real(timend, dp), function_of(ftheta), real(themin, dp), real(themax, dp), &
        neub, ne, reals(int(neub, i8), r), "rnnpp")
end subroutine rnnpp

!> `nw` terms of an ARMA series. `iadist` = 0 fills `a` with Normal noise of variance `avar`, and 1 takes it as given.
!! stream: remembered
!! module: cnst, par, lagar, pma, lagma, iadist, avar, a, wi, w, nw = size(w), npar = size(par), npma = size(pma)
!! module: need a(int(nw, i8) + max(0, maxval(lagma(:npma)))), need wi(max(0, maxval(lagar(:npar))))
!! python: need a(nw + max([0, *lagma.tolist()]))
!! python: need wi(max([0, *lagar.tolist()]))
!! python: warn 1
subroutine rnarm(nw, cnst, npar, par, lagar, npma, pma, lagma, iadist, avar, a, wi, w)
    use g05_imsl_processes, only: draw_series
    use g05_kinds, only: dp, wp => sp, i8
    use g05_real_arrays, only: reals
    use g05_subset_arma, only: longest_lag
    implicit none(type, external)
    integer, intent(in) :: nw, npar, npma, iadist
    integer, intent(in) :: lagar(npar), lagma(npma)
    real(wp), intent(in) :: cnst, avar
    real(wp), intent(in), target :: par(npar), pma(npma), wi(*)
    real(wp), intent(inout), target :: a(*)
    real(wp), intent(out), target :: w(nw)

    call draw_series(nw, real(cnst, dp), npar, reals(int(npar, i8), par), lagar, npma, reals(int(npma, i8), pma), &
        lagma, iadist, real(avar, dp), reals(nw + longest_lag(lagma), a), reals(longest_lag(lagar), wi), &
        reals(int(nw, i8), w), "rnarm")
end subroutine rnarm
