! Discrete samplers that take whole arrays of parameters, and so can work a block at a time.

!> Poisson, with means that are used in turn.
subroutine g05py_poisson_each(period, lam, n, state, x, ifail)
    use g05_checks, only: bad_state, failed, finish
    use g05_discrete_laws, only: poisson
    use g05_kinds, only: dp, i8
    use g05_law_binding, only: largest_mean, poisson_range
    use g05_stream, only: stream_t
    use g05_varying_laws, only: fill_each
    implicit none(type, external)
    integer(i8), intent(in) :: period, n
    real(dp), intent(in) :: lam(period)
    integer, intent(inout), target :: state(*)
    integer(i8), intent(inout) :: x(n)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "poisson"
    type(stream_t) :: stream
    integer(i8) :: i

    if (failed(period >= 1, 1, "period >= 1", period, me, ifail)) return
    do i = 1, period
        if (lam(i) >= 0 .and. lam(i) <= largest_mean) cycle
        if (failed(.false., 2, poisson_range, lam(i), me, ifail)) return
    end do
    if (bad_state(state, stream, 3, me, ifail)) return
    call fill_each(stream, poisson, lam, n, x)
    call finish(stream, 3, me, ifail)
end subroutine g05py_poisson_each

!> Binomial, with parameters that are used in turn.
subroutine g05py_binomial_each(n_period, n, p_period, p, length, state, x, ifail)
    use g05_checks, only: bad_state, failed, finish
    use g05_discrete_laws, only: binomial
    use g05_kinds, only: dp, i8
    use g05_stream, only: stream_t
    use g05_varying_laws, only: fill_each
    implicit none(type, external)
    integer(i8), intent(in) :: n_period, p_period, length, n(n_period)
    real(dp), intent(in) :: p(p_period)
    integer, intent(inout), target :: state(*)
    integer(i8), intent(inout) :: x(length)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "binomial"
    type(stream_t) :: stream
    integer(i8) :: i

    if (failed(min(n_period, p_period) >= 1, 1, "period >= 1", min(n_period, p_period), me, ifail)) return
    if (failed(all(n >= 0), 2, "n >= 0", minval(n), me, ifail)) return
    do i = 1, p_period
        if (p(i) >= 0 .and. p(i) <= 1) cycle
        if (failed(.false., 3, "0 <= p <= 1", p(i), me, ifail)) return
    end do
    if (bad_state(state, stream, 4, me, ifail)) return
    call fill_each(stream, binomial, p, length, x, n)
    call finish(stream, 4, me, ifail)
end subroutine g05py_binomial_each

!> Geometric, with probabilities that are used in turn.
subroutine g05py_geometric_each(period, p, n, state, x, ifail)
    use g05_checks, only: bad_state, failed, finish
    use g05_discrete_laws, only: geometric, geometric_law
    use g05_kinds, only: dp, i8
    use g05_stream, only: stream_t
    use g05_table_modes, only: overflows
    use g05_varying_laws, only: fill_each
    implicit none(type, external)
    integer(i8), intent(in) :: period, n
    real(dp), intent(in) :: p(period)
    integer, intent(inout), target :: state(*)
    integer(i8), intent(inout) :: x(n)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "geometric"
    type(stream_t) :: stream
    integer(i8) :: i

    if (failed(period >= 1, 1, "period >= 1", period, me, ifail)) return
    do i = 1, period
        if (p(i) > 1e-17_dp .and. p(i) <= 1) cycle
        if (failed(p(i) > 0 .and. p(i) <= 1, 2, "0 < p <= 1", p(i), me, ifail)) return
        if (overflows(geometric_law(p(i)), huge(1_i8), 2, "p", p(i), me, ifail)) return
    end do
    if (bad_state(state, stream, 3, me, ifail)) return
    call fill_each(stream, geometric, p, n, x)
    call finish(stream, 3, me, ifail)
end subroutine g05py_geometric_each
