! The native integers of a generator.

!> The integers behind the next n uniforms, unsigned.
subroutine g05py_sample_random_raw(n, state, x, ifail)
    use g05_checks, only: bad_state, finish
    use g05_kinds, only: i8
    use g05_raw, only: fill_raw
    use g05_stream, only: stream_t
    implicit none(type, external)
    integer(i8), intent(in) :: n
    integer, intent(inout), target :: state(*)
    integer(i8), intent(out) :: x(n)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "random_raw"
    type(stream_t) :: stream

    if (bad_state(state, stream, 2, me, ifail)) return
    call fill_raw(stream, n, x)
    call finish(stream, 2, me, ifail)
end subroutine g05py_sample_random_raw

!> The greatest of those integers, unsigned.
subroutine g05py_largest_raw(state, largest, ifail)
    use g05_checks, only: bad_state
    use g05_kinds, only: i8
    use g05_raw, only: largest_raw
    use g05_stream, only: stream_t
    implicit none(type, external)
    integer, intent(inout), target :: state(*)
    integer(i8), intent(out) :: largest
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "check_state"
    type(stream_t) :: stream

    largest = 0
    if (bad_state(state, stream, 1, me, ifail)) return
    largest = largest_raw(state)
    ifail = 0
end subroutine g05py_largest_raw

!> Refill a classic engine from as many random words as its state is long, and keep its parameters.
subroutine g05py_refill_classic(n, bits, state, ifail)
    use g05_checks, only: bad_state, failed
    use g05_classic, only: first_classic
    use g05_classic_seeding, only: refill_classic
    use g05_frame, only: genid_at, length_at
    use g05_stream, only: stream_t
    implicit none(type, external)
    integer, intent(in) :: n
    integer, intent(in) :: bits(n)
    integer, intent(inout), target :: state(*)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "refill_classic"
    type(stream_t) :: stream

    if (bad_state(state, stream, 3, me, ifail)) return
    if (failed(state(genid_at) >= first_classic, 3, "genid is that of a classic engine", state(genid_at), &
        me, ifail)) return
    if (failed(n >= state(length_at), 1, "n is the length of the state", n, me, ifail)) return
    call refill_classic(bits, state)
    ifail = 0
end subroutine g05py_refill_classic
