! G05TAF to G05TLF. MODE 0 sets up R, 1 draws with it, 2 does both, and 3 draws without it.

!> Binomial variates: successes in `m` trials of probability `p`.
!! long name: nagf_rand_int_binomial
!! stream: published
subroutine g05taf(mode, n, m, p, r, lr, state, x, ifail)
    use g05_checks, only: failed
    use g05_discrete_laws, only: binomial, binomial_law
    use g05_kinds, only: dp, i8
    use g05_table_modes, only: bad_request, is_probability, serve_law, served
    implicit none(type, external)
    integer, intent(in) :: mode, n, m, lr
    real(dp), intent(in) :: p
    real(dp), intent(inout) :: r(lr)
    integer, intent(inout), target :: state(*)
    integer, intent(out) :: x(n)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "g05taf"

    if (bad_request(mode, n, me, ifail)) return
    if (failed(m >= 0, 3, "M >= 0", m, me, ifail)) return
    if (failed(is_probability(p), 4, "0 <= P <= 1", p, me, ifail)) return
    if (served(mode, binomial, real(m, dp), p, 1 - p, n, r, lr, state, x, 5, me, ifail)) return
    call serve_law(mode, binomial_law(int(m, i8), p), n, r, lr, state, x, 5, me, ifail)
end subroutine g05taf

!> Logical values, true with probability `p`.
!! long name: nagf_rand_logical
!! stream: published
subroutine g05tbf(n, p, state, x, ifail)
    use g05_checks, only: bad_state, failed, finish
    use g05_integers, only: fill_logicals
    use g05_kinds, only: dp, i8
    use g05_stream, only: stream_t
    use g05_table_modes, only: is_probability
    implicit none(type, external)
    integer, intent(in) :: n
    real(dp), intent(in) :: p
    integer, intent(inout), target :: state(*)
    logical, intent(out) :: x(n)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "g05tbf"
    type(stream_t) :: stream

    if (failed(n >= 0, 1, "N >= 0", n, me, ifail)) return
    if (failed(is_probability(p), 2, "0 <= P <= 1", p, me, ifail)) return
    if (bad_state(state, stream, 3, me, ifail)) return
    call fill_logicals(stream, p, int(n, i8), x)
    call finish(stream, 3, me, ifail)
end subroutine g05tbf

!> Geometric variates: failures before the first success of probability `p`. Mode 3 has a stream of its own.
!! long name: nagf_rand_int_geom
!! stream: published; mode 3 only
subroutine g05tcf(mode, n, p, r, lr, state, x, ifail)
    use g05_checks, only: bad_state, failed, finish, positive
    use g05_discrete_laws, only: geometric, geometric_law
    use g05_geometric, only: fill_geometric
    use g05_integer_output, only: integers
    use g05_kinds, only: dp, i8
    use g05_stream, only: stream_t
    use g05_table_modes, only: bad_request, is_probability, largest_integer, overflows, serve_law, served, &
        without_vector
    implicit none(type, external)
    integer, intent(in) :: mode, n, lr
    real(dp), intent(in) :: p
    real(dp), intent(inout) :: r(lr)
    integer, intent(inout), target :: state(*)
    integer, intent(out), target :: x(n)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "g05tcf"
    type(stream_t) :: stream

    if (bad_request(mode, n, me, ifail)) return
    if (failed(is_probability(p) .and. positive(p), 3, "0 < P <= 1", p, me, ifail)) return
    if (served(mode, geometric, p, 0.0_dp, 0.0_dp, n, r, lr, state, x, 4, me, ifail)) return
    if (overflows(geometric_law(p), largest_integer, 3, "P", p, me, ifail)) return
    if (mode /= without_vector) then
        call serve_law(mode, geometric_law(p), n, r, lr, state, x, 4, me, ifail)
        return
    end if
    if (bad_state(state, stream, 6, me, ifail)) return
    call fill_geometric(stream, p, 0_i8, int(n, i8), integers(int(n, i8), x))
    call finish(stream, 6, me, ifail)
end subroutine g05tcf

!> Variates on `ip1`, `ip1` + 1, ... with the probabilities `p` (`itype` = 1), or the cumulative ones (`itype` = 2).
!! long name: nagf_rand_int_general
!! stream: published
subroutine g05tdf(mode, n, p, np, ip1, itype, r, lr, state, x, ifail)
    use g05_checks, only: bad_state, failed, finish, no_memory
    use g05_discrete_table, only: fill_from_weights
    use g05_integer_output, only: integers
    use g05_kinds, only: dp, i8
    use g05_reference_vector, only: fill_stored, holds_table, largest_stored, store_table, table_words
    use g05_stream, only: stream_t
    use g05_table_modes, only: bad_request, bad_table, bad_vector, from_vector, set_up, without_vector
    implicit none(type, external)
    integer, intent(in) :: mode, n, np, ip1, itype, lr
    real(dp), intent(in) :: p(np)
    real(dp), intent(inout) :: r(lr)
    integer, intent(inout), target :: state(*)
    integer, intent(out), target :: x(n)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "g05tdf"
    type(stream_t) :: stream
    logical :: ok

    if (bad_request(mode, n, me, ifail)) return
    if (failed(np >= 1, 4, "NP >= 1", np, me, ifail)) return
    if (failed(ip1 >= -largest_stored - 1 .and. ip1 <= largest_stored - (np - 1), 5, &
        "IP1 leaves room below the largest integer for NP", ip1, np, me, ifail)) return
    if (failed(itype == 1 .or. itype == 2, 6, "ITYPE = 1 or 2", itype, me, ifail)) return
    ok = mode == from_vector
    if (ok) then
        ok = holds_table(int(np, i8), int(ip1, i8), int(lr, i8), r)
    else
        if (bad_table(p, "P", itype == 2, 3, me, ifail)) return
    end if
    if (bad_vector(mode, ok, lr, int(np, i8) + table_words, [7, 8], me, ifail)) return
    if (mode == set_up) then
        call store_table(int(np, i8), p, itype == 2, int(ip1, i8), int(lr, i8), r)
        ifail = 0
        return
    end if
    if (bad_state(state, stream, 9, me, ifail)) return
    if (mode == without_vector) then
        call fill_from_weights(stream, int(np, i8), p, itype == 2, int(ip1, i8), int(n, i8), integers(int(n, &
            i8), x), ok)
        if (no_memory(ok, me, ifail)) return
    else
        if (mode /= from_vector) call store_table(int(np, i8), p, itype == 2, int(ip1, i8), int(lr, i8), r)
        call fill_stored(stream, r, int(n, i8), integers(int(n, i8), x))
    end if
    call finish(stream, 9, me, ifail)
end subroutine g05tdf

!> Hypergeometric variates: marked items in a sample of `ns` from a population of `np` that has `m` marked.
!! long name: nagf_rand_int_hypergeom
!! stream: published
subroutine g05tef(mode, n, ns, np, m, r, lr, state, x, ifail)
    use g05_checks, only: failed
    use g05_discrete_laws, only: hypergeometric, hypergeometric_law
    use g05_kinds, only: dp, i8
    use g05_table_modes, only: bad_request, serve_law, served
    implicit none(type, external)
    integer, intent(in) :: mode, n, ns, np, m, lr
    real(dp), intent(inout) :: r(lr)
    integer, intent(inout), target :: state(*)
    integer, intent(out) :: x(n)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "g05tef"

    if (bad_request(mode, n, me, ifail)) return
    if (failed(np >= 0, 4, "NP >= 0", np, me, ifail)) return
    if (failed(ns >= 0 .and. ns <= np, 3, "0 <= NS <= NP", ns, np, me, ifail)) return
    if (failed(m >= 0 .and. m <= np, 5, "0 <= M <= NP", m, np, me, ifail)) return
    if (served(mode, hypergeometric, real(ns, dp), real(np, dp), real(m, dp), n, r, lr, state, x, 6, me, ifail)) return
    call serve_law(mode, hypergeometric_law(int(ns, i8), int(np, i8), int(m, i8)), n, r, lr, state, x, 6, me, ifail)
end subroutine g05tef

!> Logarithmic-series variates with parameter `a`. Mode 3 has a stream of its own, whose values depend on `n`.
!! long name: nagf_rand_int_log
!! stream: published; mode 3 only, with `a` near 1
subroutine g05tff(mode, n, a, r, lr, state, x, ifail)
    use g05_checks, only: bad_state, failed, finish, positive, no_memory
    use g05_discrete_laws, only: log_series, log_series_law
    use g05_discrete_mixtures, only: fill_log_series_sorted
    use g05_integer_output, only: integers
    use g05_kinds, only: dp, i8
    use g05_stream, only: stream_t
    use g05_table_modes, only: bad_request, largest_integer, overflows, serve_law, served, without_vector
    implicit none(type, external)
    integer, intent(in) :: mode, n, lr
    real(dp), intent(in) :: a
    real(dp), intent(inout) :: r(lr)
    integer, intent(inout), target :: state(*)
    integer, intent(out), target :: x(n)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "g05tff"
    type(stream_t) :: stream
    logical :: ok

    if (bad_request(mode, n, me, ifail)) return
    if (failed(positive(a) .and. a < 1, 3, "0 < A < 1", a, me, ifail)) return
    if (served(mode, log_series, 0.0_dp, a, 1 - a, n, r, lr, state, x, 4, me, ifail)) return
    if (overflows(log_series_law(a), largest_integer, 3, "A", a, me, ifail)) return
    if (mode /= without_vector) then
        call serve_law(mode, log_series_law(a), n, r, lr, state, x, 4, me, ifail)
        return
    end if
    if (bad_state(state, stream, 6, me, ifail)) return
    call fill_log_series_sorted(stream, a, int(n, i8), integers(int(n, i8), x), ok)
    if (no_memory(ok, me, ifail)) return
    call finish(stream, 6, me, ifail)
end subroutine g05tff

!> Multinomial variates, one a row: counts of the outcomes of probabilities `p` in `m` trials. The values depend on `n`.
!! long name: nagf_rand_int_multinomial
!! stream: published
!! python: let ldx = n
subroutine g05tgf(mode, n, m, k, p, r, lr, state, x, ldx, ifail)
    use g05_kinds, only: dp
    use g05_vector_calls, only: draw_multinomial
    implicit none(type, external)
    integer, intent(in) :: mode, n, m, k, lr, ldx
    real(dp), intent(in) :: p(k)
    real(dp), intent(inout) :: r(lr)
    integer, intent(inout), target :: state(*)
    integer, intent(out), target :: x(ldx, k)
    integer, intent(inout) :: ifail

    call draw_multinomial(1, mode, n, m, k, p, r, lr, state, x, ldx, "g05tgf", ifail)
end subroutine g05tgf

!> Negative binomial variates: successes of probability `p` before failure number `m`.
!! long name: nagf_rand_int_negbin
!! stream: published
subroutine g05thf(mode, n, m, p, r, lr, state, x, ifail)
    use g05_checks, only: failed, non_negative
    use g05_discrete_laws, only: law_t, negative_binomial, negative_binomial_law
    use g05_kinds, only: dp
    use g05_table_modes, only: bad_request, largest_integer, overflows, serve_law, served
    implicit none(type, external)
    integer, intent(in) :: mode, n, m, lr
    real(dp), intent(in) :: p
    real(dp), intent(inout) :: r(lr)
    integer, intent(inout), target :: state(*)
    integer, intent(out) :: x(n)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "g05thf"
    type(law_t) :: law

    if (bad_request(mode, n, me, ifail)) return
    if (failed(m >= 0, 3, "M >= 0", m, me, ifail)) return
    if (failed(non_negative(p) .and. p < 1, 4, "0 <= P < 1", p, me, ifail)) return
    if (served(mode, negative_binomial, real(m, dp), p, 1 - p, n, r, lr, state, x, 5, me, ifail)) return
    law = negative_binomial_law(real(m, dp), p, 1 - p)
    if (overflows(law, largest_integer, 4, "P", p, me, ifail)) return
    call serve_law(mode, law, n, r, lr, state, x, 5, me, ifail)
end subroutine g05thf

!> Poisson variates with mean `lambda`.
!! long name: nagf_rand_int_poisson
!! stream: published
subroutine g05tjf(mode, n, lambda, r, lr, state, x, ifail)
    use g05_checks, only: failed, non_negative
    use g05_discrete_laws, only: law_t, poisson, poisson_law
    use g05_kinds, only: dp
    use g05_table_modes, only: bad_request, largest_integer, overflows, serve_law, served
    implicit none(type, external)
    integer, intent(in) :: mode, n, lr
    real(dp), intent(in) :: lambda
    real(dp), intent(inout) :: r(lr)
    integer, intent(inout), target :: state(*)
    integer, intent(out) :: x(n)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "g05tjf"
    type(law_t) :: law

    if (bad_request(mode, n, me, ifail)) return
    if (failed(non_negative(lambda), 3, "LAMBDA >= 0", lambda, me, ifail)) return
    if (served(mode, poisson, lambda, 0.0_dp, 0.0_dp, n, r, lr, state, x, 4, me, ifail)) return
    law = poisson_law(lambda)
    if (overflows(law, largest_integer, 3, "LAMBDA", lambda, me, ifail)) return
    call serve_law(mode, law, n, r, lr, state, x, 4, me, ifail)
end subroutine g05tjf

!> One Poisson variate for each mean in `vlamda`.
!! long name: nagf_rand_int_poisson_varmean
!! stream: published; for means from 7.5 the constants are fitted, so a long run can part from the vendor's
subroutine g05tkf(m, vlamda, state, x, ifail)
    use g05_checks, only: bad_state, failed, finish, each_within
    use g05_kinds, only: dp
    use g05_poisson, only: next_poisson
    use g05_stream, only: stream_t, stopped
    implicit none(type, external)
    integer, intent(in) :: m
    real(dp), intent(in) :: vlamda(m)
    integer, intent(inout), target :: state(*)
    integer, intent(out) :: x(m)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "g05tkf"
    real(dp), parameter :: most = real(huge(1), dp) / 2
    type(stream_t) :: stream
    integer :: j

    if (failed(m >= 1, 1, "M >= 1", m, me, ifail)) return
    if (failed(each_within(0, most), 2, "0 <= VLAMDA <= half the largest integer", vlamda, me, ifail)) return
    if (bad_state(state, stream, 3, me, ifail)) return
    do j = 0, m - 1
        x(j + 1) = int(next_poisson(stream, vlamda(j + 1)))
        if (stopped(stream)) exit
    end do
    call finish(stream, 3, me, ifail)
end subroutine g05tkf

!> Integers uniform on `a` to `b`.
!! long name: nagf_rand_int_uniform
!! stream: published
subroutine g05tlf(n, a, b, state, x, ifail)
    use g05_checks, only: bad_state, failed, finish
    use g05_integer_output, only: integers
    use g05_integers, only: fill_integers
    use g05_kinds, only: i8
    use g05_stream, only: stream_t
    implicit none(type, external)
    integer, intent(in) :: n, a, b
    integer, intent(inout), target :: state(*)
    integer, intent(out), target :: x(n)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "g05tlf"
    type(stream_t) :: stream

    if (failed(n >= 0, 1, "N >= 0", n, me, ifail)) return
    if (failed(b >= a, 3, "B >= A", b, a, me, ifail)) return
    if (bad_state(state, stream, 4, me, ifail)) return
    call fill_integers(stream, int(a, i8), int(b, i8), int(n, i8), integers(int(n, i8), x))
    call finish(stream, 4, me, ifail)
end subroutine g05tlf
