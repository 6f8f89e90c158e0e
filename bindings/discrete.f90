! The discrete samplers of pyshim.Generator, with the parameters and ranges of NumPy's.

!> Integers from low to high, both included.
subroutine g05py_sample_integers(n, low, high, state, x, ifail)
    use g05_checks, only: bad_state, failed, finish
    use g05_integers, only: fill_unbiased_integers
    use g05_kinds, only: i8
    use g05_stream, only: stream_t
    implicit none(type, external)
    integer(i8), intent(in) :: n, low, high
    integer, intent(inout), target :: state(*)
    integer(i8), intent(out) :: x(n)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "integers"
    type(stream_t) :: stream

    if (failed(high >= low, 3, "high >= low", high, low, me, ifail)) return
    if (bad_state(state, stream, 4, me, ifail)) return
    call fill_unbiased_integers(stream, low, high, n, x)
    call finish(stream, 4, me, ifail)
end subroutine g05py_sample_integers

!> 1 with probability p, or else 0.
subroutine g05py_sample_bernoulli(n, p, state, x, ifail)
    use g05_block_size, only: block_size
    use g05_checks, only: bad_state, failed, finish
    use g05_integers, only: fill_logicals
    use g05_kinds, only: dp, i8
    use g05_stream, only: stream_t, stopped
    use g05_table_modes, only: is_probability
    implicit none(type, external)
    integer(i8), intent(in) :: n
    real(dp), intent(in) :: p
    integer, intent(inout), target :: state(*)
    integer(i8), intent(out) :: x(n)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "bernoulli"
    type(stream_t) :: stream
    logical :: truths(block_size)
    integer(i8) :: done, count

    if (failed(is_probability(p), 2, "0 <= p <= 1", p, me, ifail)) return
    if (bad_state(state, stream, 3, me, ifail)) return
    do done = 0, n - 1, block_size
        count = min(block_size, n - done)
        call fill_logicals(stream, p, count, truths)
        if (stopped(stream)) exit
        x(done + 1:done + count) = merge(1, 0, truths(:count))
    end do
    call finish(stream, 3, me, ifail)
end subroutine g05py_sample_bernoulli

!> Poisson.
subroutine g05py_sample_poisson(n, lam, state, x, ifail)
    use g05_checks, only: failed, non_negative
    use g05_discrete_laws, only: poisson_law
    use g05_kinds, only: dp, i8
    use g05_law_binding, only: largest_mean, poisson_range, sample_law
    implicit none(type, external)
    integer(i8), intent(in) :: n
    real(dp), intent(in) :: lam
    integer, intent(inout), target :: state(*)
    integer(i8), intent(out) :: x(n)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "poisson"

    if (failed(non_negative(lam) .and. lam <= largest_mean, 2, poisson_range, lam, me, ifail)) return
    call sample_law(poisson_law(lam), n, state, x, 3, me, ifail)
end subroutine g05py_sample_poisson

!> Binomial.
subroutine g05py_sample_binomial(length, n, p, state, x, ifail)
    use g05_checks, only: failed
    use g05_discrete_laws, only: binomial_law
    use g05_kinds, only: dp, i8
    use g05_law_binding, only: sample_law
    use g05_table_modes, only: is_probability
    implicit none(type, external)
    integer(i8), intent(in) :: length, n
    real(dp), intent(in) :: p
    integer, intent(inout), target :: state(*)
    integer(i8), intent(out) :: x(length)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "binomial"

    if (failed(n >= 0, 2, "n >= 0", n, me, ifail)) return
    if (failed(is_probability(p), 3, "0 <= p <= 1", p, me, ifail)) return
    call sample_law(binomial_law(n, p), length, state, x, 4, me, ifail)
end subroutine g05py_sample_binomial

!> Failures before n successes of probability p.
subroutine g05py_sample_negative_binomial(length, n, p, state, x, ifail)
    use g05_checks, only: failed, positive
    use g05_discrete_laws, only: law_t, negative_binomial_law
    use g05_kinds, only: dp, i8
    use g05_law_binding, only: sample_law
    use g05_table_modes, only: overflows
    implicit none(type, external)
    integer(i8), intent(in) :: length
    real(dp), intent(in) :: n, p
    integer, intent(inout), target :: state(*)
    integer(i8), intent(out) :: x(length)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "negative_binomial"
    type(law_t) :: law

    if (failed(positive(n), 2, "n > 0", n, me, ifail)) return
    if (failed(positive(p) .and. p <= 1, 3, "0 < p <= 1", p, me, ifail)) return
    law = negative_binomial_law(n, 1 - p, p)
    if (overflows(law, huge(1_i8), 3, "p", p, me, ifail)) return
    call sample_law(law, length, state, x, 4, me, ifail)
end subroutine g05py_sample_negative_binomial

!> Trials up to and including the first success.
subroutine g05py_sample_geometric(n, p, state, x, ifail)
    use g05_checks, only: bad_state, failed, finish, positive
    use g05_discrete_laws, only: geometric_law
    use g05_geometric, only: fill_geometric
    use g05_integer_output, only: integers
    use g05_kinds, only: dp, i8
    use g05_stream, only: stream_t
    use g05_table_modes, only: overflows
    implicit none(type, external)
    integer(i8), intent(in) :: n
    real(dp), intent(in) :: p
    integer, intent(inout), target :: state(*)
    integer(i8), intent(out), target :: x(n)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "geometric"
    type(stream_t) :: stream

    if (failed(positive(p) .and. p <= 1, 2, "0 < p <= 1", p, me, ifail)) return
    if (overflows(geometric_law(p), huge(1_i8), 2, "p", p, me, ifail)) return
    if (bad_state(state, stream, 3, me, ifail)) return
    call fill_geometric(stream, p, 1_i8, n, integers(n, x))
    call finish(stream, 3, me, ifail)
end subroutine g05py_sample_geometric

!> Hypergeometric.
subroutine g05py_sample_hypergeometric(n, ngood, nbad, nsample, state, x, ifail)
    use g05_checks, only: failed
    use g05_discrete_laws, only: hypergeometric_law
    use g05_kinds, only: i8
    use g05_law_binding, only: sample_law
    implicit none(type, external)
    integer(i8), intent(in) :: n, ngood, nbad, nsample
    integer, intent(inout), target :: state(*)
    integer(i8), intent(out) :: x(n)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "hypergeometric"

    if (failed(ngood >= 0, 2, "ngood >= 0", ngood, me, ifail)) return
    if (failed(nbad >= 0 .and. nbad <= huge(nbad) - ngood, 3, "0 <= nbad < 2**63 - ngood", nbad, ngood, me, &
        ifail)) return
    if (failed(nsample >= 0 .and. nsample <= ngood + nbad, 4, "0 <= nsample <= ngood+nbad", nsample, ngood + nbad, me, &
        ifail)) return
    call sample_law(hypergeometric_law(nsample, ngood + nbad, ngood), n, state, x, 5, me, ifail)
end subroutine g05py_sample_hypergeometric

!> Logarithmic series.
subroutine g05py_sample_logseries(n, p, state, x, ifail)
    use g05_checks, only: failed, non_negative
    use g05_discrete_laws, only: log_series_law
    use g05_kinds, only: dp, i8
    use g05_law_binding, only: sample_law
    implicit none(type, external)
    integer(i8), intent(in) :: n
    real(dp), intent(in) :: p
    integer, intent(inout), target :: state(*)
    integer(i8), intent(out) :: x(n)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "logseries"

    if (failed(non_negative(p) .and. p < 1, 2, "0 <= p < 1", p, me, ifail)) return
    call sample_law(log_series_law(p), n, state, x, 3, me, ifail)
end subroutine g05py_sample_logseries

!> Variates on start, start + 1, ... from a table of probabilities.
subroutine g05py_from_table(routine, k, p, cumulative, start, n, state, x, ifail)
    use g05_checks, only: bad_state, failed, finish, no_memory
    use g05_discrete_table, only: fill_from_weights
    use g05_integer_output, only: integers
    use g05_kinds, only: dp, i8
    use g05_stream, only: stream_t
    use g05_table_modes, only: bad_table
    implicit none(type, external)
    character(*), intent(in) :: routine
    integer(i8), intent(in) :: k, start, n
    real(dp), intent(in) :: p(k)
    logical, intent(in) :: cumulative
    integer, intent(inout), target :: state(*)
    integer(i8), intent(inout), target :: x(n)
    integer, intent(inout) :: ifail
    type(stream_t) :: stream
    logical :: ok

    if (failed(k >= 1, 1, "length of p >= 1", k, routine, ifail)) return
    if (bad_table(p, "p", cumulative, 2, routine, ifail)) return
    if (failed(start <= huge(start) - (k - 1), 4, "start + len(p) <= 2**63", start, routine, ifail)) return
    if (bad_state(state, stream, 6, routine, ifail)) return
    call fill_from_weights(stream, k, p, cumulative, start, n, integers(n, x), ok)
    if (no_memory(ok, routine, ifail)) return
    call finish(stream, 6, routine, ifail)
end subroutine g05py_from_table

!> Multinomial counts in the columns of x. Arrays of parameters are used in turn, one variate each.
subroutine g05py_multinomial(n_period, n, k, p_period, pvals, length, state, x, ifail)
    use g05_checks, only: bad_state, failed, finish, each_within, no_memory
    use g05_discrete_table, only: accurate_sum
    use g05_errors, only: fail, text
    use g05_faults, only: real_array_fault
    use g05_integer_output, only: integers
    use g05_kinds, only: dp, i8
    use g05_multinomial, only: fill_multinomial
    use g05_stream, only: stream_t, note_work, stopped
    use g05_table_modes, only: is_probability
    implicit none(type, external)
    integer(i8), intent(in) :: n_period, k, p_period, length, n(n_period)
    real(dp), intent(in) :: pvals(k, p_period)
    integer, intent(inout), target :: state(*)
    integer(i8), intent(inout), target :: x(k, length)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "multinomial"
    real(dp), allocatable :: p(:)
    type(stream_t) :: stream
    integer(i8) :: i, rows
    integer :: status
    logical :: ok

    if (failed(min(n_period, p_period, k) >= 1, 1, "length of pvals >= 1", k, me, ifail)) return
    if (failed(all(n >= 0), 2, "n >= 0", minval(n), me, ifail)) return
    do i = 1, p_period
        if (all(is_probability(pvals(:, i))) .and. sum(pvals(:k - 1, i)) <= 1 + 1e-6_dp) cycle
        if (failed(each_within(0, 1), 3, "0 <= pvals <= 1", pvals(:, i), me, ifail)) return
        call fail(3, real_array_fault, "pvals", "On entry, pvals[:-1] sums to " // text(sum(pvals(:k - 1, i))) &
            // ". Constraint: at most 1.", me, ifail)
        return
    end do
    if (bad_state(state, stream, 4, me, ifail)) return
    allocate (p(k), stat=status)
    if (no_memory(status == 0, me, ifail)) return
    rows = merge(max(length, 1_i8), 1_i8, n_period == 1 .and. p_period == 1)
    do i = 0, length - 1, rows
        p = pvals(:, 1 + mod(i, p_period))
        ! As in NumPy, the last outcome takes what the others leave. Rounding alone must not make it possible.
        if (abs(accurate_sum(p) - 1) > 1e-14_dp) p(k) = max(1 - accurate_sum(p(:k - 1)), 0.0_dp)
        call fill_multinomial(stream, n(1 + mod(i, n_period)), k, p, rows, integers(k * rows, x(:, i + 1:)), &
            [k, 1_i8], ok)
        if (no_memory(ok, me, ifail)) return
        call note_work(stream, k)
        if (stopped(stream)) exit
    end do
    call finish(stream, 4, me, ifail)
end subroutine g05py_multinomial
