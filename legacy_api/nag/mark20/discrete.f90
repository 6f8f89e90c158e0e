! Mark 20: discrete distributions. MODE 0 sets up R, 1 draws with it, 2 does both, and 3 draws without it.

!> Integers uniform on `a` to `b`.
!! stream: remembered
!! successor: g05tlf
subroutine g05maf(a, b, n, x, igen, iseed, ifail)
    use g05_checks, only: failed
    use g05_integer_output, only: integers
    use g05_integers, only: fill_integers
    use g05_kinds, only: i8
    use g05_mark20_state, only: bad_seeds, finish_seeds, seeds_t
    implicit none(type, external)
    integer, intent(in) :: a, b, n, igen
    integer, intent(out), target :: x(n)
    integer, intent(inout) :: iseed(4), ifail
    character(*), parameter :: me = "g05maf"
    type(seeds_t), target :: seeds

    if (failed(b >= a, 1, "B >= A", b, a, me, ifail)) return
    if (failed(n >= 0, 2, "N >= 0", n, me, ifail)) return
    if (bad_seeds(igen, iseed, seeds, 3, me, ifail)) return
    call fill_integers(seeds%stream, int(a, i8), int(b, i8), int(n, i8), integers(int(n, i8), x))
    call finish_seeds(seeds, iseed, me, ifail)
end subroutine g05maf

!> Geometric variates: trials up to and including the first success of probability `p`. G05TCF counts one fewer.
!! stream: unconfirmed
!! successor: g05tcf
subroutine g05mbf(mode, p, n, x, igen, iseed, r, nr, ifail)
    use g05_checks, only: failed, positive
    use g05_discrete_laws, only: geometric_law
    use g05_geometric, only: fill_geometric
    use g05_integer_output, only: integers
    use g05_kinds, only: dp, i8
    use g05_mark20_modes, only: bad_mode, serve_law
    use g05_mark20_state, only: bad_seeds, finish_seeds, seeds_t
    use g05_table_modes, only: is_probability, largest_integer, overflows, set_up, without_vector
    implicit none(type, external)
    integer, intent(in) :: mode, n, igen, nr
    real(dp), intent(in) :: p
    integer, intent(out), target :: x(n)
    real(dp), intent(inout) :: r(nr)
    integer, intent(inout) :: iseed(4), ifail
    character(*), parameter :: me = "g05mbf"
    type(seeds_t), target :: seeds

    if (bad_mode(mode, 3, me, ifail)) return
    if (failed(is_probability(p) .and. positive(p), 2, "0 < P <= 1", p, me, ifail)) return
    if (overflows(geometric_law(p), largest_integer - 1, 2, "P", p, me, ifail)) return
    if (mode == without_vector) then
        if (failed(n >= 1, 3, "N >= 1", n, me, ifail)) return
        if (bad_seeds(igen, iseed, seeds, 6, me, ifail)) return
        call fill_geometric(seeds%stream, p, 1_i8, int(n, i8), integers(int(n, i8), x))
        call finish_seeds(seeds, iseed, me, ifail)
    else
        call serve_law(mode, geometric_law(p), n, x, igen, iseed, r, nr, 3, me, ifail)
        if (ifail == 0 .and. mode /= set_up) x = x + 1
    end if
end subroutine g05mbf

!> Negative binomial variates: successes of probability `p` before failure number `m`.
!! stream: unconfirmed
!! successor: g05thf
subroutine g05mcf(mode, m, p, n, x, igen, iseed, r, nr, ifail)
    use g05_checks, only: failed
    use g05_discrete_laws, only: law_t, negative_binomial_law
    use g05_kinds, only: dp
    use g05_mark20_modes, only: bad_mode, serve_law
    use g05_table_modes, only: is_probability, largest_integer, overflows
    implicit none(type, external)
    integer, intent(in) :: mode, m, n, igen, nr
    real(dp), intent(in) :: p
    integer, intent(out) :: x(n)
    real(dp), intent(inout) :: r(nr)
    integer, intent(inout) :: iseed(4), ifail
    character(*), parameter :: me = "g05mcf"
    type(law_t) :: law

    if (bad_mode(mode, 3, me, ifail)) return
    if (failed(m >= 0, 2, "M >= 0", m, me, ifail)) return
    if (failed(is_probability(p) .and. p < 1, 3, "0 <= P < 1", p, me, ifail)) return
    law = negative_binomial_law(real(m, dp), p, 1 - p)
    if (overflows(law, largest_integer, 3, "P", p, me, ifail)) return
    call serve_law(mode, law, n, x, igen, iseed, r, nr, 4, me, ifail)
end subroutine g05mcf

!> Logarithmic-series variates with parameter `a`. Mode 3 has a stream of its own, whose values depend on `n`.
!! stream: unconfirmed
!! successor: g05tff
subroutine g05mdf(mode, a, n, x, igen, iseed, r, nr, ifail)
    use g05_checks, only: failed, positive
    use g05_discrete_laws, only: log_series_law
    use g05_discrete_mixtures, only: fill_log_series_sorted
    use g05_integer_output, only: integers
    use g05_kinds, only: dp, i8
    use g05_mark20_modes, only: bad_mode, serve_law
    use g05_mark20_state, only: bad_seeds, finish_seeds, seeds_t
    use g05_table_modes, only: largest_integer, overflows, without_vector
    implicit none(type, external)
    integer, intent(in) :: mode, n, igen, nr
    real(dp), intent(in) :: a
    integer, intent(out), target :: x(n)
    real(dp), intent(inout) :: r(nr)
    integer, intent(inout) :: iseed(4), ifail
    character(*), parameter :: me = "g05mdf"
    type(seeds_t), target :: seeds
    logical :: ok

    if (bad_mode(mode, 3, me, ifail)) return
    if (failed(positive(a) .and. a < 1, 2, "0 < A < 1", a, me, ifail)) return
    if (overflows(log_series_law(a), largest_integer, 2, "A", a, me, ifail)) return
    if (mode == without_vector) then
        if (failed(n >= 1, 3, "N >= 1", n, me, ifail)) return
        if (bad_seeds(igen, iseed, seeds, 6, me, ifail)) return
        call fill_log_series_sorted(seeds%stream, a, int(n, i8), integers(int(n, i8), x), ok)
        call finish_seeds(seeds, iseed, me, ifail, ok)
    else
        call serve_law(mode, log_series_law(a), n, x, igen, iseed, r, nr, 3, me, ifail)
    end if
end subroutine g05mdf

!> One Poisson variate for each mean in `vlamda`.
!! stream: unconfirmed; it is the method of G05DRF and G05TKF, with their fitted constants for means from 7.5
!! successor: g05tkf
subroutine g05mef(m, vlamda, x, igen, iseed, ifail)
    use g05_checks, only: failed, each_non_negative, each_within
    use g05_kinds, only: dp, i8
    use g05_mark20_state, only: bad_seeds, finish_seeds, seeds_t
    use g05_poisson, only: next_poisson
    use g05_stream, only: stopped
    implicit none(type, external)
    integer, intent(in) :: m, igen
    real(dp), intent(in) :: vlamda(m)
    integer, intent(out) :: x(m)
    integer, intent(inout) :: iseed(4), ifail
    character(*), parameter :: me = "g05mef"
    type(seeds_t), target :: seeds
    integer(i8) :: j

    if (failed(m >= 1, 1, "M >= 1", m, me, ifail)) return
    if (failed(each_non_negative, 2, "VLAMDA >= 0", vlamda, me, ifail)) return
    if (failed(each_within(0, huge(m) / 2.0_dp), 3, "VLAMDA <= half the largest integer", vlamda, me, ifail)) return
    if (bad_seeds(igen, iseed, seeds, 4, me, ifail)) return
    do j = 1, m
        x(j) = int(next_poisson(seeds%stream, vlamda(j)))
        if (stopped(seeds%stream)) exit
    end do
    call finish_seeds(seeds, iseed, me, ifail)
end subroutine g05mef

!> Binomial variates: successes in `m` trials of probability `p`.
!! stream: remembered
!! successor: g05taf
subroutine g05mjf(mode, m, p, n, x, igen, iseed, r, nr, ifail)
    use g05_checks, only: failed
    use g05_discrete_laws, only: binomial_law
    use g05_kinds, only: dp, i8
    use g05_mark20_modes, only: bad_mode, serve_law
    use g05_table_modes, only: is_probability
    implicit none(type, external)
    integer, intent(in) :: mode, m, n, igen, nr
    real(dp), intent(in) :: p
    integer, intent(out) :: x(n)
    real(dp), intent(inout) :: r(nr)
    integer, intent(inout) :: iseed(4), ifail
    character(*), parameter :: me = "g05mjf"

    if (bad_mode(mode, 3, me, ifail)) return
    if (failed(m >= 0, 2, "M >= 0", m, me, ifail)) return
    if (failed(is_probability(p), 3, "0 <= P <= 1", p, me, ifail)) return
    call serve_law(mode, binomial_law(int(m, i8), p), n, x, igen, iseed, r, nr, 4, me, ifail)
end subroutine g05mjf

!> Poisson variates with mean `lambda`.
!! stream: remembered
!! successor: g05tjf
subroutine g05mkf(mode, lambda, n, x, igen, iseed, r, nr, ifail)
    use g05_checks, only: failed, non_negative
    use g05_discrete_laws, only: poisson_law
    use g05_kinds, only: dp
    use g05_mark20_modes, only: bad_mode, serve_law
    use g05_table_modes, only: largest_integer, overflows
    implicit none(type, external)
    integer, intent(in) :: mode, n, igen, nr
    real(dp), intent(in) :: lambda
    integer, intent(out) :: x(n)
    real(dp), intent(inout) :: r(nr)
    integer, intent(inout) :: iseed(4), ifail
    character(*), parameter :: me = "g05mkf"

    if (bad_mode(mode, 3, me, ifail)) return
    if (failed(non_negative(lambda), 2, "LAMBDA >= 0", lambda, me, ifail)) return
    if (overflows(poisson_law(lambda), largest_integer, 2, "LAMBDA", lambda, me, ifail)) return
    call serve_law(mode, poisson_law(lambda), n, x, igen, iseed, r, nr, 3, me, ifail)
end subroutine g05mkf

!> Hypergeometric variates: marked items in a sample of `ns` from a population of `np` that has `m` marked.
!! stream: remembered
!! successor: g05tef
subroutine g05mlf(mode, ns, np, m, n, x, igen, iseed, r, nr, ifail)
    use g05_checks, only: failed
    use g05_discrete_laws, only: hypergeometric_law, law_t
    use g05_kinds, only: dp, i8
    use g05_mark20_modes, only: bad_mode, serve_law
    implicit none(type, external)
    integer, intent(in) :: mode, ns, np, m, n, igen, nr
    integer, intent(out) :: x(n)
    real(dp), intent(inout) :: r(nr)
    integer, intent(inout) :: iseed(4), ifail
    character(*), parameter :: me = "g05mlf"
    type(law_t) :: law

    if (bad_mode(mode, 3, me, ifail)) return
    if (failed(np >= 0, 3, "NP >= 0", np, me, ifail)) return
    if (failed(ns >= 0 .and. ns <= np, 2, "0 <= NS <= NP", ns, np, me, ifail)) return
    if (failed(m >= 0 .and. m <= np, 4, "0 <= M <= NP", m, np, me, ifail)) return
    law = hypergeometric_law(int(ns, i8), int(np, i8), int(m, i8))
    call serve_law(mode, law, n, x, igen, iseed, r, nr, 5, me, ifail)
end subroutine g05mlf

!> Multinomial vectors, one a row: the counts of `m` trials in cells of probabilities `p`.
!! stream: unconfirmed
!! successor: g05tgf
!! python: let ldx = max(n, 0)
subroutine g05mrf(mode, m, k, p, n, x, ldx, igen, iseed, r, nr, ifail)
    use g05_checks, only: failed
    use g05_integer_output, only: integers
    use g05_kinds, only: dp, i8
    use g05_mark20_modes, only: bad_mode
    use g05_mark20_state, only: bad_seeds, finish_seeds, seeds_t
    use g05_model_checks, only: bad_record, too_short
    use g05_multinomial, only: fill_multinomial
    use g05_probabilities, only: bad_probabilities
    use g05_reference_vector, only: holds_multinomial, law_words, store_multinomial
    use g05_table_modes, only: from_vector, set_up, without_vector
    implicit none(type, external)
    integer, intent(in) :: mode, m, k, n, ldx, igen, nr
    real(dp), intent(in) :: p(k)
    integer, intent(out), target :: x(ldx, k)
    real(dp), intent(inout) :: r(nr)
    integer, intent(inout) :: iseed(4), ifail
    character(*), parameter :: me = "g05mrf"
    type(seeds_t), target :: seeds
    logical :: ok

    if (bad_mode(mode, 3, me, ifail)) return
    if (failed(m >= 0, 2, "M >= 0", m, me, ifail)) return
    if (failed(k >= 2, 3, "K >= 2", k, me, ifail)) return
    if (bad_probabilities(p, "P", 4, me, ifail)) return
    if (mode /= set_up) then
        if (failed(n >= 1, 5, "N >= 1", n, me, ifail)) return
        if (failed(ldx >= n, 6, "LDX >= N", ldx, n, me, ifail)) return
        if (bad_seeds(igen, iseed, seeds, 9, me, ifail)) return
    end if
    if (mode /= without_vector) then
        if (too_short("NR", nr, int(law_words, i8), 7, me, ifail)) return
        if (mode /= from_vector) call store_multinomial(int(m, i8), p, r)
        if (bad_record(holds_multinomial(int(m, i8), p, int(nr, i8), r), "parameters", 8, me, ifail)) return
    end if
    if (mode == set_up) then
        ifail = 0
    else
        call fill_multinomial(seeds%stream, int(m, i8), int(k, i8), p, int(n, i8), integers(size(x, kind=i8), x), &
            [1_i8, int(ldx, i8)], ok)
        call finish_seeds(seeds, iseed, me, ifail, ok)
    end if
end subroutine g05mrf

!> Variates on `ip1`, `ip1` + 1, ... with the probabilities `p` (`itype` = 1), or the cumulative ones (2). No mode 3.
!! stream: unconfirmed
!! successor: g05tdf
subroutine g05mzf(mode, p, np, ip1, itype, n, x, igen, iseed, r, nr, ifail)
    use g05_checks, only: failed
    use g05_integer_output, only: integers
    use g05_kinds, only: dp, i8
    use g05_mark20_modes, only: bad_mode
    use g05_mark20_state, only: bad_seeds, finish_seeds, seeds_t
    use g05_model_checks, only: bad_record, too_short
    use g05_reference_vector, only: fill_stored, holds_table, store_table, table_words
    use g05_table_modes, only: bad_table, from_vector, set_up
    use g05_withdrawn_checks, only: bad_first_value
    implicit none(type, external)
    integer, intent(in) :: mode, np, ip1, itype, n, igen, nr
    real(dp), intent(in) :: p(np)
    integer, intent(out), target :: x(n)
    real(dp), intent(inout) :: r(nr)
    integer, intent(inout) :: iseed(4), ifail
    character(*), parameter :: me = "g05mzf"
    type(seeds_t), target :: seeds

    if (bad_mode(mode, 2, me, ifail)) return
    if (failed(np >= 1, 3, "NP >= 1", np, me, ifail)) return
    if (bad_first_value("IP1", ip1, np, 3, me, ifail)) return
    if (failed(itype == 1 .or. itype == 2, 4, "ITYPE = 1 or 2", itype, me, ifail)) return
    if (mode /= set_up) then
        if (failed(n >= 1, 5, "N >= 1", n, me, ifail)) return
        if (bad_seeds(igen, iseed, seeds, 8, me, ifail)) return
    end if
    if (too_short("NR", nr, int(np, i8) + table_words, 6, me, ifail)) return
    if (mode /= from_vector) then
        if (bad_table(p, "P", itype == 2, 2, me, ifail)) return
        call store_table(int(np, i8), p, itype == 2, int(ip1, i8), int(nr, i8), r)
    end if
    if (bad_record(holds_table(int(np, i8), int(ip1, i8), int(nr, i8), r), "NP and IP1", 7, me, ifail)) return
    if (mode == set_up) then
        ifail = 0
    else
        call fill_stored(seeds%stream, r, int(n, i8), integers(int(n, i8), x))
        call finish_seeds(seeds, iseed, me, ifail)
    end if
end subroutine g05mzf
