! The GARCH models.

!> Variances `ht` and shocks `et` of a GARCH series in which a past shock adds alpha (e + gamma)**2.
!! `theta` is the constant, `iq` alphas and `ip` betas. `dist` is N or T.
!! `fcall` starts a series; else `r` continues it.
!! long name: nagf_rand_times_garch_asym1
!! stream: published; for Normal shocks
subroutine g05pdf(dist, num, ip, iq, theta, gamma, df, ht, et, fcall, r, lr, state, ifail)
    use g05_garch, only: shifted_garch
    use g05_garch_calls, only: draw_garch
    use g05_kinds, only: dp, i8
    implicit none(type, external)
    character, intent(in) :: dist
    integer, intent(in) :: num, ip, iq, df, lr
    real(dp), intent(in) :: theta(iq + ip + 1), gamma
    real(dp), intent(out) :: ht(num), et(num)
    logical, intent(in) :: fcall
    real(dp), intent(inout) :: r(lr)
    integer, intent(inout), target :: state(*)
    integer, intent(inout) :: ifail

    call draw_garch(shifted_garch, dist, num, ip, iq, theta, gamma, df, ht, et, fcall, r, lr, &
        2 * (2_i8 + ip + iq), state, "g05pdf", ifail)
end subroutine g05pdf

!> As G05PDF, but a past shock adds alpha (|e| + gamma e)**2.
!! long name: nagf_rand_times_garch_asym2
!! stream: published; for Normal shocks
subroutine g05pef(dist, num, ip, iq, theta, gamma, df, ht, et, fcall, r, lr, state, ifail)
    use g05_garch, only: scaled_garch
    use g05_garch_calls, only: draw_garch
    use g05_kinds, only: dp, i8
    implicit none(type, external)
    character, intent(in) :: dist
    integer, intent(in) :: num, ip, iq, df, lr
    real(dp), intent(in) :: theta(iq + ip + 1), gamma
    real(dp), intent(out) :: ht(num), et(num)
    logical, intent(in) :: fcall
    real(dp), intent(inout) :: r(lr)
    integer, intent(inout), target :: state(*)
    integer, intent(inout) :: ifail

    call draw_garch(scaled_garch, dist, num, ip, iq, theta, gamma, df, ht, et, fcall, r, lr, &
        0_i8, state, "g05pef", ifail)
end subroutine g05pef

!> As G05PDF, but a past shock adds alpha e**2, and gamma e**2 more if it is negative.
!! long name: nagf_rand_times_garch_gjr
!! stream: published; for Normal shocks
subroutine g05pff(dist, num, ip, iq, theta, gamma, df, ht, et, fcall, r, lr, state, ifail)
    use g05_garch, only: gjr_garch
    use g05_garch_calls, only: draw_garch
    use g05_kinds, only: dp, i8
    implicit none(type, external)
    character, intent(in) :: dist
    integer, intent(in) :: num, ip, iq, df, lr
    real(dp), intent(in) :: theta(iq + ip + 1), gamma
    real(dp), intent(out) :: ht(num), et(num)
    logical, intent(in) :: fcall
    real(dp), intent(inout) :: r(lr)
    integer, intent(inout), target :: state(*)
    integer, intent(inout) :: ifail

    call draw_garch(gjr_garch, dist, num, ip, iq, theta, gamma, df, ht, et, fcall, r, lr, &
        0_i8, state, "g05pff", ifail)
end subroutine g05pff

!> As G05PDF, for the exponential model: `theta` is the constant, `iq` alphas, `iq` phis and `ip` betas.
!! long name: nagf_rand_times_garch_exp
!! stream: published; for Normal shocks
subroutine g05pgf(dist, num, ip, iq, theta, df, ht, et, fcall, r, lr, state, ifail)
    use g05_garch, only: exponential_garch
    use g05_garch_calls, only: draw_garch
    use g05_kinds, only: dp, i8
    implicit none(type, external)
    character, intent(in) :: dist
    integer, intent(in) :: num, ip, iq, df, lr
    real(dp), intent(in) :: theta(2 * iq + ip + 1)
    real(dp), intent(out) :: ht(num), et(num)
    logical, intent(in) :: fcall
    real(dp), intent(inout) :: r(lr)
    integer, intent(inout), target :: state(*)
    integer, intent(inout) :: ifail

    call draw_garch(exponential_garch, dist, num, ip, iq, theta, 0.0_dp, df, ht, et, fcall, r, lr, &
        2 * (2_i8 + ip + 2_i8 * iq), state, "g05pgf", ifail)
end subroutine g05pgf
