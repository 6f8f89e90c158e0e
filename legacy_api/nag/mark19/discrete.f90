! Mark 19: reference vectors for discrete distributions, and G05EYF, which draws from any of them.

!> Set up `r` for G05EYF to give integers uniform on `m` to `n`.
!! stream: published
!! successor: g05tlf
subroutine g05ebf(m, n, r, nr, ifail)
    use g05_kinds, only: dp, i8
    use g05_model_checks, only: too_short
    use g05_reference_vector, only: store_even, table_words
    use g05_withdrawn_checks, only: bad_stored
    implicit none(type, external)
    integer, intent(in) :: m, n, nr
    real(dp), intent(out) :: r(nr)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "g05ebf"

    if (bad_stored("M", m, 1, me, ifail)) return
    if (bad_stored("N", n, 1, me, ifail)) return
    if (too_short("NR", nr, table_words + 1_i8, 1, me, ifail)) return
    call store_even(int(min(m, n), i8), int(max(m, n), i8), int(nr, i8), r)
    ifail = 0
end subroutine g05ebf

!> Set up `r` for G05EYF to give Poisson variates with mean `t`.
!! stream: published
!! successor: g05tjf
subroutine g05ecf(t, r, nr, ifail)
    use g05_checks, only: failed, non_negative
    use g05_discrete_laws, only: poisson_law
    use g05_kinds, only: dp
    use g05_mark19_vectors, only: set_up_law
    use g05_table_modes, only: largest_integer, overflows
    implicit none(type, external)
    real(dp), intent(in) :: t
    integer, intent(in) :: nr
    real(dp), intent(out) :: r(nr)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "g05ecf"

    if (failed(non_negative(t), 1, "T >= 0", t, me, ifail)) return
    if (overflows(poisson_law(t), largest_integer, 1, "T", t, me, ifail)) return
    call set_up_law(poisson_law(t), r, nr, 2, me, ifail)
end subroutine g05ecf

!> Set up `r` for G05EYF to give binomial variates: successes in `n` trials of probability `p`.
!! stream: published
!! successor: g05taf
subroutine g05edf(n, p, r, nr, ifail)
    use g05_checks, only: failed
    use g05_discrete_laws, only: binomial_law
    use g05_kinds, only: dp, i8
    use g05_mark19_vectors, only: set_up_law
    use g05_reference_vector, only: law_words, store_table, table_words
    use g05_table_modes, only: is_probability
    implicit none(type, external)
    integer, intent(in) :: n, nr
    real(dp), intent(in) :: p
    real(dp), intent(out) :: r(nr)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "g05edf"

    if (failed(n >= 0, 1, "N >= 0", n, me, ifail)) return
    if (failed(is_probability(p), 3, "0 <= P <= 1", p, me, ifail)) return
    if (n == 1 .and. nr >= table_words + 2 .and. nr < law_words) then
        ! The vendor's least vector for one trial has no room for a law, but holds its two probabilities.
        call store_table(2_i8, [1 - p, p], .false., 0_i8, int(nr, i8), r)
        ifail = 0
    else
        call set_up_law(binomial_law(int(n, i8), p), r, nr, 2, me, ifail)
    end if
end subroutine g05edf

!> Set up `r` for G05EYF to give negative binomial variates: successes of probability `p` before failure number `n`.
!! stream: published; for `p` = 0.5, which does not tell `p` from 1 - `p`
!! successor: g05thf
subroutine g05eef(n, p, r, nr, ifail)
    use g05_checks, only: failed
    use g05_discrete_laws, only: law_t, negative_binomial_law
    use g05_kinds, only: dp
    use g05_mark19_vectors, only: set_up_law
    use g05_table_modes, only: is_probability, largest_integer, overflows
    implicit none(type, external)
    integer, intent(in) :: n, nr
    real(dp), intent(in) :: p
    real(dp), intent(out) :: r(nr)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "g05eef"
    type(law_t) :: law

    if (failed(n >= 0, 1, "N >= 0", n, me, ifail)) return
    if (failed(is_probability(p) .and. p < 1, 3, "0 <= P < 1", p, me, ifail)) return
    law = negative_binomial_law(real(n, dp), p, 1 - p)
    if (overflows(law, largest_integer, 3, "P", p, me, ifail)) return
    call set_up_law(law, r, nr, 2, me, ifail)
end subroutine g05eef

!> Set up `r` for G05EYF to give hypergeometric variates: marked items in a sample of `l` from `n` with `m` marked.
!! stream: published
!! successor: g05tef
subroutine g05eff(l, m, n, r, nr, ifail)
    use g05_checks, only: failed
    use g05_discrete_laws, only: hypergeometric_law
    use g05_kinds, only: dp, i8
    use g05_mark19_vectors, only: set_up_law
    implicit none(type, external)
    integer, intent(in) :: l, m, n, nr
    real(dp), intent(out) :: r(nr)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "g05eff"

    if (failed(n >= 0, 1, "N >= 0", n, me, ifail)) return
    if (failed(l >= 0 .and. l <= n, 2, "0 <= L <= N", l, n, me, ifail)) return
    if (failed(m >= 0 .and. m <= n, 3, "0 <= M <= N", m, n, me, ifail)) return
    call set_up_law(hypergeometric_law(int(l, i8), int(n, i8), int(m, i8)), r, nr, 4, me, ifail)
end subroutine g05eff

!> Set up `r` for G05EYF to give `ip`, `ip` + 1, ... with the probabilities `p`, which are cumulative if `lp`.
!! A total other than 1 is reported, but `r` is set up all the same, in proportion.
!! stream: published; for cumulative probabilities
!! successor: g05tdf
!! python: warn 4
subroutine g05exf(p, np, ip, lp, r, nr, ifail)
    use g05_checks, only: failed, positive, each_non_negative
    use g05_errors, only: fail, text
    use g05_faults, only: real_array_fault, warning_fault
    use g05_kinds, only: dp, i8
    use g05_model_checks, only: too_short
    use g05_probabilities, only: decreases
    use g05_reference_vector, only: store_table, table_words
    use g05_withdrawn_checks, only: bad_first_value
    implicit none(type, external)
    integer, intent(in) :: np, ip, nr
    real(dp), intent(in) :: p(np)
    logical, intent(in) :: lp
    real(dp), intent(out) :: r(nr)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "g05exf"
    !> Old programs write their constants in single precision.
    real(dp), parameter :: tolerance = 1e-6_dp
    real(dp) :: total

    if (failed(np >= 1, 1, "NP >= 1", np, me, ifail)) return
    if (bad_first_value("IP", ip, np, 1, me, ifail)) return
    if (too_short("NR", nr, int(np, i8) + table_words, 2, me, ifail)) return
    if (failed(each_non_negative, 3, "P >= 0", p, me, ifail)) return
    if (lp) then
        if (decreases(p, "P", 3, me, ifail)) return
    end if
    total = merge(p(np), sum(p), lp)
    if (.not. positive(total)) then
        call fail(3, real_array_fault, "P", "On entry, P totals " // text(total) &
            // ". Constraint: the total is positive and finite.", me, ifail)
        return
    end if
    call store_table(int(np, i8), p, lp, int(ip, i8), int(nr, i8), r)
    if (abs(total - 1) > tolerance) then
        call fail(4, warning_fault, "P", "On entry, P totals " // text(total) &
            // ", not 1. R has been set up in proportion.", me, ifail)
    else
        ifail = 0
    end if
end subroutine g05exf

!> An integer from the distribution for which G05EBF, G05ECF, G05EDF, G05EEF, G05EFF or G05EXF set up `r`.
!! stream: published
!! successor: g05tdf
function g05eyf(r, nr) result(k)
    use g05_kinds, only: dp, i8
    use g05_mark19_state, only: borrow_stream, return_stream
    use g05_mark19_vectors, only: refuse_vector
    use g05_reference_vector, only: is_stored, next_stored
    use g05_stream, only: stream_t
    implicit none(type, external)
    integer, intent(in) :: nr
    real(dp), intent(in) :: r(nr)
    integer :: k
    type(stream_t) :: stream

    k = 0
    if (is_stored(int(nr, i8), r)) then
        call borrow_stream(stream)
        k = int(next_stored(stream, r))
        call return_stream(stream)
    else
        call refuse_vector(nr, "g05eyf")
    end if
end function g05eyf
