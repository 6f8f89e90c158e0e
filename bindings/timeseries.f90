! The models of pyshim.timeseries, which has checked that the parameters are finite and in range.

!> The record of an ARMA model; it is refused unless `ar` is stationary.
!! python: new r(4 + p + nb + max(p, nb))
subroutine g05py_set_up_arma(mean, p, ar, nb, weights, r, ifail)
    use g05_arma, only: set_up_arma
    use g05_kinds, only: dp, i8
    use g05_model_checks, only: unstable
    implicit none(type, external)
    integer(i8), intent(in) :: p, nb
    real(dp), intent(in) :: mean, ar(p), weights(nb)
    real(dp), intent(out) :: r(*)
    integer, intent(inout) :: ifail
    integer(i8) :: lag
    real(dp) :: partial

    call set_up_arma(mean, ar, weights, r, lag, partial)
    if (.not. unstable("ar", lag, partial, 3, "ARMA", ifail)) ifail = 0
end subroutine g05py_set_up_arma

!> The next terms, after a new history if `fresh`.
subroutine g05py_arma(fresh, length, r, n, state, x, ifail)
    use g05_arma, only: fill_arma, holds_arma, start_arma
    use g05_checks, only: bad_state
    use g05_continuous, only: fill_box_muller
    use g05_kinds, only: dp, i8
    use g05_model_checks, only: bad_record, finish_with_memory
    use g05_stream, only: stream_t
    implicit none(type, external)
    logical, intent(in) :: fresh
    integer(i8), intent(in) :: length, n
    real(dp), intent(inout) :: r(length)
    integer, intent(inout), target :: state(*)
    real(dp), intent(out) :: x(n)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "ARMA"
    type(stream_t) :: stream
    logical :: ok

    if (bad_record(holds_arma(r, length), "orders", 3, me, ifail)) return
    if (bad_state(state, stream, 5, me, ifail)) return
    ok = .true.
    if (fresh) call start_arma(stream, fill_box_muller, r, ok)
    if (ok) call fill_arma(stream, fill_box_muller, r, max(n, 0_i8), x)
    call finish_with_memory(stream, ok, 5, me, ifail)
end subroutine g05py_arma

!> The length of a vector ARMA record.
function g05py_varma_length(k, p, q) result(length)
    use g05_kinds, only: i8
    use g05_varma, only: varma_length
    implicit none(type, external)
    integer(i8), intent(in) :: k, p, q
    integer(i8) :: length

    length = varma_length(k, p, q)
end function g05py_varma_length

!> Fill the record of a vector ARMA model, whose moving average enters with a minus.
subroutine g05py_set_up_varma(k, mean, p, ar, q, ma, cov, length, r, ifail)
    use g05_checks, only: failed, finite
    use g05_kinds, only: dp, i8
    use g05_model_checks, only: bad_varma
    use g05_varma, only: set_up_varma, varma_length
    implicit none(type, external)
    integer(i8), intent(in) :: k, p, q, length
    real(dp), intent(in) :: mean(k), ar(k, k, p), ma(k, k, q), cov(k, k)
    real(dp), intent(inout) :: r(length)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "VARMA"
    integer :: status
    real(dp) :: evidence

    if (failed(k >= 1 .and. all(finite(ar)), 1, "k >= 1, with finite coefficients", k, me, ifail)) return
    if (failed(length >= varma_length(k, p, q), 8, "length holds the record", length, me, ifail)) return
    call set_up_varma(k, mean, p, ar, q, ma, cov, .false., r, status, evidence)
    if (.not. bad_varma(status, evidence, ["ar ", "ma ", "cov"], cov, [4, 6, 7, 4, 4, 7, 4], me, ifail)) ifail = 0
end subroutine g05py_set_up_varma

!> The next terms, one a column, after a new history if `fresh`.
subroutine g05py_varma(fresh, k, p, q, length, r, n, state, x, ifail)
    use g05_checks, only: bad_state
    use g05_kinds, only: dp, i8
    use g05_layout, only: inverted_normals
    use g05_model_checks, only: bad_record, finish_with_memory
    use g05_stream, only: stream_t
    use g05_varma, only: fill_varma, holds_varma, start_varma, varma_length
    implicit none(type, external)
    logical, intent(in) :: fresh
    integer(i8), intent(in) :: k, p, q, length, n
    real(dp), intent(inout) :: r(length)
    integer, intent(inout), target :: state(*)
    real(dp), intent(out) :: x(k, n)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "VARMA"
    type(stream_t) :: stream
    logical :: ok

    ok = k >= 1 .and. min(p, q) >= 0 .and. length >= varma_length(k, p, q)
    if (ok) ok = holds_varma(r, k, p, q)
    if (bad_record(ok, "orders", 6, me, ifail)) return
    if (bad_state(state, stream, 8, me, ifail)) return
    if (fresh) call start_varma(stream, inverted_normals, r, ok)
    if (ok) call fill_varma(stream, inverted_normals, r, n, x, k, ok)
    call finish_with_memory(stream, ok, 8, me, ifail)
end subroutine g05py_varma

!> The next variances and shocks of a model of g05_garch, from its resting history if `fresh`.
!! python: need theta(1 + (2 if form == 4 else 1) * q + p)
!! python: need history(q + p)
subroutine g05py_garch(fresh, form, p, q, theta, gamma, df, history, n, state, variances, shocks, ifail)
    use g05_checks, only: bad_state, failed, non_negative
    use g05_garch, only: fill_garch, garch_t, start_garch
    use g05_kinds, only: dp, i8
    use g05_layout, only: inverted_normals
    use g05_model_checks, only: finish_in_range
    use g05_stream, only: stream_t
    implicit none(type, external)
    logical, intent(in) :: fresh
    integer, intent(in) :: form
    integer(i8), intent(in) :: p, q, n
    real(dp), intent(in) :: theta(*), gamma, df
    real(dp), intent(inout) :: history(*)
    integer, intent(inout), target :: state(*)
    real(dp), intent(out) :: variances(n), shocks(n)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "GARCH"
    type(stream_t) :: stream
    type(garch_t) :: model
    integer(i8) :: failed_at

    if (failed(min(p, q, n) >= 0, 3, "p, q and n >= 0", p, me, ifail)) return
    if (failed(non_negative(df), 7, "df >= 0", df, me, ifail)) return
    if (bad_state(state, stream, 10, me, ifail)) return
    model = garch_t(form, p, q, gamma, df)
    if (fresh) call start_garch(model, theta, history)
    call fill_garch(stream, inverted_normals, model, theta, history, n, variances, shocks, failed_at)
    call finish_in_range(stream, failed_at, 20, 10, me, ifail)
end subroutine g05py_garch

!> The next terms of a model of g05_smoothing. `rates` are those of the level, trend and season, and the damping.
subroutine g05py_smoothing(form, rates, variance, pool, residuals, length, history, n, state, x, ifail)
    use g05_checks, only: bad_state, failed
    use g05_kinds, only: dp, i8
    use g05_model_checks, only: finish_in_range
    use g05_smoothing, only: fill_smoothing, smoothing_t
    use g05_stream, only: stream_t
    implicit none(type, external)
    integer, intent(in) :: form
    integer(i8), intent(in) :: pool, length, n
    real(dp), intent(in) :: rates(4), variance, residuals(pool)
    real(dp), intent(inout) :: history(length)
    integer, intent(inout), target :: state(*)
    real(dp), intent(out) :: x(n)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "ExponentialSmoothing"
    type(stream_t) :: stream
    integer(i8) :: failed_at

    if (failed(length >= 2, 6, "length >= 2", length, me, ifail)) return
    if (bad_state(state, stream, 9, me, ifail)) return
    call fill_smoothing(stream, smoothing_t(form, length - 2, rates(1), rates(2), rates(3), rates(4)), variance, &
        residuals, history, max(n, 0_i8), x, failed_at)
    call finish_in_range(stream, failed_at, 12, 9, me, ifail)
end subroutine g05py_smoothing
