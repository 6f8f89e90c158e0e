! Mark 20: ARMA, vector ARMA and GARCH series.

!> An ARMA series from its stationary distribution, with innovations of variance `avar`; `theta` enters with a minus.
!! `mode` 0 sets up `r` and draws a history, 1 continues the series in `r`, and 2 does both.
!! `var` is the innovations' share of the variance of the autoregression.
!! stream: unconfirmed
!! successor: g05phf
subroutine g05paf(mode, xmean, ip, phi, iq, theta, avar, var, n, x, igen, iseed, r, nr, ifail)
    use g05_arma, only: arma_length, fill_arma, holds_arma, innovation_share, set_up_arma, start_arma
    use g05_checks, only: failed, finite, non_negative, each_finite
    use g05_continuous, only: fill_box_muller
    use g05_kinds, only: dp, i8
    use g05_mark20_modes, only: bad_mode
    use g05_mark20_state, only: bad_seeds, finish_seeds, seeds_t
    use g05_model_checks, only: bad_record, too_short, unstable
    implicit none(type, external)
    integer, intent(in) :: mode, ip, iq, n, igen, nr
    real(dp), intent(in) :: xmean, phi(ip), theta(iq), avar
    real(dp), intent(out) :: var, x(n)
    real(dp), intent(inout) :: r(nr)
    integer, intent(inout) :: iseed(4), ifail
    character(*), parameter :: me = "g05paf"
    type(seeds_t), target :: seeds
    integer(i8) :: lag
    real(dp) :: partial
    logical :: ok

    if (bad_mode(mode, 2, me, ifail)) return
    if (failed(ip >= 0, 2, "IP >= 0", ip, me, ifail)) return
    if (failed(iq >= 0, 3, "IQ >= 0", iq, me, ifail)) return
    if (failed(n >= 0 .or. mode == 0, 5, "N >= 0", n, me, ifail)) return
    if (too_short("NR", nr, arma_length(int(ip, i8), iq + 1_i8), 7, me, ifail)) return
    if (bad_seeds(igen, iseed, seeds, 9, me, ifail)) return
    ok = .true.
    if (mode == 1) then
        if (bad_record(holds_arma(r, int(nr, i8), int(ip, i8), iq + 1_i8), "IP and IQ", 8, me, ifail)) return
    else
        if (failed(each_finite, 3, "THETA is finite", theta, me, ifail)) return
        if (failed(non_negative(avar), 4, "AVAR >= 0", avar, me, ifail)) return
        if (failed(finite(xmean), 4, "XMEAN is finite", xmean, me, ifail)) return
        if (failed(each_finite, 6, "PHI is finite", phi, me, ifail)) return
        call set_up_arma(xmean, phi, sqrt(avar) * [1.0_dp, -theta], r, lag, partial)
        if (unstable("PHI", lag, partial, 6, me, ifail)) return
        call start_arma(seeds%stream, fill_box_muller, r, ok)
    end if
    var = innovation_share(r)
    if (mode > 0 .and. ok) call fill_arma(seeds%stream, fill_box_muller, r, int(n, i8), x)
    call finish_seeds(seeds, iseed, me, ifail, ok)
end subroutine g05paf

!> A vector ARMA series, one time a column, with the model and the modes of G05PJF.
!! stream: unconfirmed; so is the argument list, which may have had no LDX
!! successor: g05pjf
!! python: need phi(k, k, ip)
!! python: need theta(k, k, iq)
!! python: let ldx = k
!! python: let liwork = 1
!! python: work iwork(1)
!! single: shape phi(k, k, ip)
!! single: shape theta(k, k, iq)
subroutine g05pcf(mode, k, xmean, ip, phi, iq, theta, var, ldv, n, x, ldx, igen, iseed, r, nr, iwork, liwork, ifail)
    use g05_checks, only: failed, each_finite
    use g05_kinds, only: dp, i8
    use g05_layout, only: inverted_normals
    use g05_mark20_modes, only: bad_mode
    use g05_mark20_state, only: bad_seeds, finish_seeds, seeds_t
    use g05_model_checks, only: bad_record, bad_triangle, bad_varma, too_short
    use g05_varma, only: fill_varma, holds_varma, set_up_varma, start_varma, varma_length
    implicit none(type, external)
    integer, intent(in) :: mode, k, ip, iq, ldv, n, ldx, igen, nr, liwork
    real(dp), intent(in) :: xmean(k), phi(*), theta(*), var(ldv, k)
    real(dp), intent(out) :: x(ldx, n)
    real(dp), intent(inout) :: r(nr)
    integer, intent(inout) :: iseed(4), iwork(*), ifail
    character(*), parameter :: me = "g05pcf"
    type(seeds_t), target :: seeds
    integer(i8) :: m, p, q
    integer :: status
    real(dp) :: evidence
    logical :: ok

    m = k
    p = ip
    q = iq
    if (bad_mode(mode, 3, me, ifail)) return
    if (failed(k >= 1, 1, "K >= 1", k, me, ifail)) return
    if (failed(ip >= 0, 1, "IP >= 0", ip, me, ifail)) return
    if (failed(iq >= 0, 1, "IQ >= 0", iq, me, ifail)) return
    if (failed(n >= 0 .or. mode == 0, 1, "N >= 0", n, me, ifail)) return
    if (failed(ldx >= k .or. mode == 0, 1, "LDX >= K", ldx, k, me, ifail)) return
    if (too_short("NR", nr, varma_length(m, p, q), 1, me, ifail)) return
    if (bad_seeds(igen, iseed, seeds, 6, me, ifail)) return
    if (mod(mode, 2) == 1) then
        if (bad_record(holds_varma(r, m, p, q), "K, IP and IQ", 5, me, ifail)) return
    else
        if (failed(ldv >= k, 1, "LDV >= K", ldv, k, me, ifail)) return
        if (failed(each_finite, 1, "XMEAN is finite", xmean, me, ifail)) return
        if (bad_triangle("VAR", var(:k, :), .false., 2, me, ifail)) return
        if (failed(each_finite, 3, "PHI is finite", phi(:m * m * p), me, ifail)) return
        if (failed(each_finite, 3, "THETA is finite", theta(:m * m * q), me, ifail)) return
        call set_up_varma(m, xmean, p, phi, q, theta, var, .true., r, status, evidence)
        if (bad_varma(status, evidence, ["PHI  ", "THETA", "VAR  "], var, [3, 3, 2, 4, 4, 4, 4], me, ifail)) return
    end if
    ok = .true.
    if (mode /= 1) call start_varma(seeds%stream, inverted_normals, r, ok)
    if (mode > 0 .and. ok) call fill_varma(seeds%stream, inverted_normals, r, int(n, i8), x, int(ldx, i8), ok)
    call finish_seeds(seeds, iseed, me, ifail, ok)
end subroutine g05pcf

!> Variances `ht` and shocks `et` of the GARCH model of G05PDF. `fcall` starts a series; else `rvec` continues it.
!! stream: unconfirmed
!! successor: g05pdf
!! python: work rwsav(9)
subroutine g05hkf(dist, num, ip, iq, theta, gamma, df, ht, et, fcall, rvec, igen, iseed, rwsav, ifail)
    use g05_garch, only: shifted_garch
    use g05_kinds, only: dp
    use g05_mark20_modes, only: serve_garch
    implicit none(type, external)
    character, intent(in) :: dist
    integer, intent(in) :: num, ip, iq, igen
    real(dp), intent(in) :: theta(iq + ip + 1), gamma, df
    real(dp), intent(out) :: ht(num), et(num)
    logical, intent(in) :: fcall
    real(dp), intent(inout) :: rvec(40), rwsav(*)
    integer, intent(inout) :: iseed(4), ifail

    call serve_garch(shifted_garch, dist, num, ip, iq, theta, gamma, df, ht, et, fcall, rvec, igen, iseed, &
        "g05hkf", ifail)
end subroutine g05hkf

!> As G05HKF, for the model of G05PEF.
!! stream: unconfirmed
!! successor: g05pef
!! python: work rwsav(9)
subroutine g05hlf(dist, num, ip, iq, theta, gamma, df, ht, et, fcall, rvec, igen, iseed, rwsav, ifail)
    use g05_garch, only: scaled_garch
    use g05_kinds, only: dp
    use g05_mark20_modes, only: serve_garch
    implicit none(type, external)
    character, intent(in) :: dist
    integer, intent(in) :: num, ip, iq, igen
    real(dp), intent(in) :: theta(iq + ip + 1), gamma, df
    real(dp), intent(out) :: ht(num), et(num)
    logical, intent(in) :: fcall
    real(dp), intent(inout) :: rvec(40), rwsav(*)
    integer, intent(inout) :: iseed(4), ifail

    call serve_garch(scaled_garch, dist, num, ip, iq, theta, gamma, df, ht, et, fcall, rvec, igen, iseed, &
        "g05hlf", ifail)
end subroutine g05hlf

!> As G05HKF, for the GJR model of G05PFF.
!! stream: unconfirmed
!! successor: g05pff
!! python: work rwsav(9)
subroutine g05hmf(dist, num, ip, iq, theta, gamma, df, ht, et, fcall, rvec, igen, iseed, rwsav, ifail)
    use g05_garch, only: gjr_garch
    use g05_kinds, only: dp
    use g05_mark20_modes, only: serve_garch
    implicit none(type, external)
    character, intent(in) :: dist
    integer, intent(in) :: num, ip, iq, igen
    real(dp), intent(in) :: theta(iq + ip + 1), gamma, df
    real(dp), intent(out) :: ht(num), et(num)
    logical, intent(in) :: fcall
    real(dp), intent(inout) :: rvec(40), rwsav(*)
    integer, intent(inout) :: iseed(4), ifail

    call serve_garch(gjr_garch, dist, num, ip, iq, theta, gamma, df, ht, et, fcall, rvec, igen, iseed, &
        "g05hmf", ifail)
end subroutine g05hmf

!> As G05HKF, for the exponential model of G05PGF.
!! stream: unconfirmed
!! successor: g05pgf
!! python: work rwsav(9)
subroutine g05hnf(dist, num, ip, iq, theta, df, ht, et, fcall, rvec, igen, iseed, rwsav, ifail)
    use g05_garch, only: exponential_garch
    use g05_kinds, only: dp
    use g05_mark20_modes, only: serve_garch
    implicit none(type, external)
    character, intent(in) :: dist
    integer, intent(in) :: num, ip, iq, igen
    real(dp), intent(in) :: theta(2 * iq + ip + 1), df
    real(dp), intent(out) :: ht(num), et(num)
    logical, intent(in) :: fcall
    real(dp), intent(inout) :: rvec(40), rwsav(*)
    integer, intent(inout) :: iseed(4), ifail

    call serve_garch(exponential_garch, dist, num, ip, iq, theta, 0.0_dp, df, ht, et, fcall, rvec, igen, iseed, &
        "g05hnf", ifail)
end subroutine g05hnf
