! Seeding and splitting the STATE of Mark 22 and later.

!> Choose a base generator and seed it repeatably.
!! With `lstate` < 1, only set `lstate` to the length needed.
!! long name: nagf_rand_init_repeat
!! stream: published; generators 1, 3 and 6 with one seed; 2 by a plot; 4 and 5 are unconfirmed
!! python: let lstate = _state_length.full_length(genid, subid)
!! python: new state(lstate)
subroutine g05kff(genid, subid, seed, lseed, state, lstate, ifail)
    use g05_checks, only: failed
    use g05_errors, only: fail, text
    use g05_faults, only: integer_array_fault
    use g05_seeding, only: check_seeds, seed_state
    use g05_stream_checks, only: bad_generator, nothing_to_seed
    implicit none(type, external)
    integer, intent(in) :: genid, subid, lseed
    integer, intent(in) :: seed(lseed)
    integer, intent(inout) :: lstate
    integer, intent(inout) :: state(lstate)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "g05kff"
    character(100) :: constraint
    integer :: bad

    if (bad_generator(genid, subid, me, ifail)) return
    if (failed(lseed >= 1, 4, "LSEED >= 1", lseed, me, ifail)) return
    if (nothing_to_seed(genid, subid, lstate, 6, me, ifail)) return
    call check_seeds(genid, subid, seed, bad, constraint)
    if (bad > 0) then
        call fail(3, integer_array_fault, "SEED", "On entry, SEED(" // text(bad) // ") = " // text(seed(bad)) &
            // ". Constraint: " // trim(constraint) // ".", me, ifail)
        return
    end if
    call seed_state(genid, subid, seed, lstate, state)
    ifail = 0
end subroutine g05kff

!> Choose a base generator and seed it from the system's entropy.
!! With `lstate` < 1, only set `lstate` to the length needed.
!! long name: nagf_rand_init_nonrepeat
!! python: let lstate = _state_length.full_length(genid, subid)
!! python: new state(lstate)
subroutine g05kgf(genid, subid, state, lstate, ifail)
    use g05_seeding, only: seed_from_entropy
    use g05_stream_checks, only: bad_generator, nothing_to_seed
    implicit none(type, external)
    integer, intent(in) :: genid, subid
    integer, intent(inout) :: lstate
    integer, intent(inout) :: state(lstate)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "g05kgf"

    if (bad_generator(genid, subid, me, ifail)) return
    if (nothing_to_seed(genid, subid, lstate, 4, me, ifail)) return
    call seed_from_entropy(genid, subid, lstate, state)
    ifail = 0
end subroutine g05kgf

!> Turn a generator into stream `k` of `n` interleaved streams: values k + n - 1, k + 2n - 1, and so on.
!! long name: nagf_rand_init_leapfrog
!! stream: published; for generator 1 only
subroutine g05khf(n, k, state, ifail)
    use g05_checks, only: bad_state, failed
    use g05_frame, only: genid_at
    use g05_splitting, only: leap_frog, most_streams
    use g05_stream, only: stream_t
    implicit none(type, external)
    integer, intent(in) :: n, k
    integer, intent(inout), target :: state(*)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "g05khf"
    type(stream_t) :: stream

    if (failed(n >= 1, 1, "N >= 1", n, me, ifail)) return
    if (failed(k >= 1 .and. k <= n, 2, "1 <= K <= N", k, n, me, ifail)) return
    if (bad_state(state, stream, 3, me, ifail)) return
    if (failed(most_streams(state) > 0, 4, "GENID of STATE is a generator that can leap-frog", state(genid_at), &
        me, ifail)) return
    if (failed(n <= most_streams(state), 1, "N times any earlier N is below 2**31", n, me, ifail)) return
    call leap_frog(state, n, k)
    ifail = 0
end subroutine g05khf

!> Advance a generator by `n` values.
!! long name: nagf_rand_init_skipahead
!! stream: published
subroutine g05kjf(n, state, ifail)
    use g05_checks, only: failed
    use g05_distance, only: steps
    use g05_kinds, only: i8
    use g05_splitting, only: skip_ahead
    use g05_stream_checks, only: cannot_skip
    implicit none(type, external)
    integer, intent(in) :: n
    integer, intent(inout), target :: state(*)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "g05kjf"

    if (failed(n >= 0, 1, "N >= 0", n, me, ifail)) return
    if (cannot_skip(state, me, ifail)) return
    call skip_ahead(state, steps(int(n, i8)))
    ifail = 0
end subroutine g05kjf

!> Advance a generator by 2**`n` values.
!! long name: nagf_rand_init_skipahead_power2
!! stream: published
subroutine g05kkf(n, state, ifail)
    use g05_checks, only: failed
    use g05_distance, only: steps
    use g05_kinds, only: i8
    use g05_splitting, only: skip_ahead, skip_bits
    use g05_stream_checks, only: cannot_skip
    implicit none(type, external)
    integer, intent(in) :: n
    integer, intent(inout), target :: state(*)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "g05kkf"

    if (failed(n >= 0, 1, "N >= 0", n, me, ifail)) return
    if (cannot_skip(state, me, ifail)) return
    if (failed(n < skip_bits(state), 1, "N <= 1024 for a classic generator", n, me, ifail)) return
    call skip_ahead(state, steps(1_i8, shift=int(n, i8)))
    ifail = 0
end subroutine g05kkf
