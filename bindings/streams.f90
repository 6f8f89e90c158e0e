! Seeding and splitting for pyshim.Generator.

!> The length of a new state, or 0 if there is no such generator.
function g05py_state_length(genid, subid) result(length)
    use g05_seeding, only: full_length
    implicit none(type, external)
    integer, intent(in) :: genid, subid
    integer :: length

    length = full_length(genid, subid)
end function g05py_state_length

!> Refuse a state that is damaged.
subroutine g05py_check_state(state, ifail)
    use g05_checks, only: bad_state
    use g05_stream, only: stream_t
    implicit none(type, external)
    integer, intent(inout), target :: state(*)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "check_state"
    type(stream_t) :: stream

    if (bad_state(state, stream, 1, me, ifail)) return
    ifail = 0
end subroutine g05py_check_state

!> Fill a whole new state from as many random words.
subroutine g05py_seed_from_bits(genid, subid, n, bits, state, ifail)
    use g05_checks, only: failed
    use g05_seeding, only: full_length, seed_from_bits
    use g05_stream_checks, only: bad_generator
    implicit none(type, external)
    integer, intent(in) :: genid, subid, n
    integer, intent(in) :: bits(n)
    integer, intent(out) :: state(n)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "seed_from_bits"

    if (bad_generator(genid, subid, me, ifail)) return
    if (failed(n == full_length(genid, subid), 3, "n is the length of the state", n, me, ifail)) return
    call seed_from_bits(genid, subid, bits, n, state)
    ifail = 0
end subroutine g05py_seed_from_bits

!> Skip the number of values that has these 30-bit digits, lowest first, times 2**shift.
subroutine g05py_advance(n, digits, shift, state, ifail)
    use g05_checks, only: bad_state, failed
    use g05_distance, only: distance_t, bit_length
    use g05_frame, only: genid_at
    use g05_kinds, only: i8
    use g05_splitting, only: skip_ahead, skip_bits
    use g05_stream, only: stream_t
    implicit none(type, external)
    integer(i8), intent(in) :: n, shift
    integer(i8), intent(in) :: digits(n)
    integer, intent(inout), target :: state(*)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "advance"
    type(stream_t) :: stream
    integer(i8) :: bits

    if (bad_state(state, stream, 2, me, ifail)) return
    if (failed(skip_bits(state) > 0, 3, "genid of the state is an engine that can skip ahead, not a shuffled one", &
        state(genid_at), me, ifail)) return
    bits = bit_length(distance_t(digits, shift))
    if (failed(bits <= skip_bits(state), 1, "bits of the distance <= 1025 for a classic engine", bits, &
        me, ifail)) return
    call skip_ahead(state, distance_t(digits, shift))
    ifail = 0
end subroutine g05py_advance
