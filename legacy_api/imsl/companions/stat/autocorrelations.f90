! IMSL: the sample autocorrelation function.

!> Autocovariances and autocorrelations at lags 0 to `maxlag`, with divisor `nobs`. `imean` = 1 estimates the mean.
!! `iseopt` asks for no standard errors (0), Bartlett's (1) or Moran's (2).
!! arguments: recalled
subroutine acf(nobs, x, iprint, iseopt, imean, xmean, maxlag, acv, ac, seac)
    use g05_imsl_autocorrelations, only: correlate
    use g05_kinds, only: dp, i8, wp => sp
    use g05_real_arrays, only: reals
    implicit none(type, external)
    integer, intent(in) :: nobs, iprint, iseopt, imean, maxlag
    real(wp), intent(in), target :: x(nobs)
    real(wp), intent(inout) :: xmean
    real(wp), intent(out), target :: acv(0:maxlag), ac(0:maxlag), seac(maxlag)
    real(wp), target :: mean(1)
    integer(i8) :: lags

    mean = xmean
    lags = maxlag
    call correlate(nobs, reals(int(nobs, i8), x), iprint, iseopt, imean, reals(1_i8, mean), maxlag, &
        reals(lags + 1, acv), reals(lags + 1, ac), reals(lags, seac), [.true., .true.], real(huge(x), dp))
    if (imean == 1) xmean = mean(1)
end subroutine acf

!> ACF, in which `acv` and `seac` may be left out.
!! arguments: recalled
!! module: x, maxlag, ac, nobs = size(x), iprint = 0, iseopt = 0, imean = 1, xmean = 0, acv = none, seac = none
!! module: let lacv = size(acv), let lseac = size(seac)
subroutine s_acf(nobs, x, iprint, iseopt, imean, xmean, maxlag, acv, ac, seac, lacv, lseac)
    use g05_checks, only: failed
    use g05_imsl_autocorrelations, only: correlate
    use g05_imsl_checks, only: argument
    use g05_kinds, only: dp, i8, wp => sp
    use g05_real_arrays, only: reals
    implicit none(type, external)
    integer, intent(in) :: nobs, iprint, iseopt, imean, maxlag, lacv, lseac
    real(wp), intent(in), target :: x(nobs)
    real(wp), intent(inout) :: xmean
    real(wp), intent(out), target :: acv(lacv), ac(0:maxlag), seac(lseac)
    character(*), parameter :: me = "acf"
    real(wp), target :: mean(1)

    if (failed(lacv == 0 .or. lacv > maxlag, argument + 8, "MAXLAG < size(ACV)", maxlag, lacv, me)) return
    if (failed(lseac == 0 .or. lseac >= maxlag .or. iseopt == 0, argument + 10, "MAXLAG <= size(SEAC)", maxlag, lseac, &
        me)) return
    mean = xmean
    call correlate(nobs, reals(int(nobs, i8), x), iprint, iseopt, imean, reals(1_i8, mean), maxlag, &
        reals(int(lacv, i8), acv), reals(maxlag + 1_i8, ac), reals(int(lseac, i8), seac), [lacv, lseac] > 0, &
        real(huge(x), dp))
    if (imean == 1) xmean = mean(1)
end subroutine s_acf
