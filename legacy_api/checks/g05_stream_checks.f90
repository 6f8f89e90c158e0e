!> The checks that the entries which seed or split a STATE have in common.
module g05_stream_checks
    use g05_checks, only: bad_state, failed
    use g05_errors, only: fail, text
    use g05_faults, only: integer_fault
    use g05_frame, only: genid_at, genid_twister, length_at
    use g05_seeding, only: full_length, is_generator, least_length
    use g05_splitting, only: skip_bits
    use g05_stream, only: stream_t
    implicit none(type, external)
    private
    public :: bad_generator, nothing_to_seed, cannot_skip

contains

    logical function bad_generator(genid, subid, routine, ifail) result(bad)
        integer, intent(in) :: genid, subid
        character(*), intent(in) :: routine
        integer, intent(inout) :: ifail

        bad = failed(is_generator(genid), 1, "GENID is 1 to 6, or one of ours from 101", genid, routine, ifail)
        if (bad) return
        bad = failed(least_length(genid, subid) > 0, 2, "SUBID is in this generator's range", subid, routine, ifail)
    end function bad_generator

    !> True after answering a query for the length (LSTATE < 1), or after refusing a STATE that is too short.
    logical function nothing_to_seed(genid, subid, lstate, code, routine, ifail)
        integer, intent(in) :: genid, subid, code
        integer, intent(inout) :: lstate, ifail
        character(*), intent(in) :: routine

        nothing_to_seed = lstate < least_length(genid, subid)
        if (lstate < 1) then
            lstate = full_length(genid, subid)
            ifail = 0
        else if (nothing_to_seed) then
            call fail(code, integer_fault, "LSTATE", "On entry, LSTATE = " // text(lstate) &
                // ". Constraint: LSTATE >= " // text(least_length(genid, subid)) // " for this generator.", &
                routine, ifail)
        end if
    end function nothing_to_seed

    logical function cannot_skip(state, routine, ifail)
        integer, intent(inout), target :: state(*)
        character(*), intent(in) :: routine
        integer, intent(inout) :: ifail
        type(stream_t) :: stream

        cannot_skip = .true.
        if (bad_state(state, stream, 2, routine, ifail)) return
        if (failed(skip_bits(state) > 0, 3, "GENID of STATE is a generator that can skip ahead", state(genid_at), &
            routine, ifail)) return
        if (state(genid_at) == genid_twister) then
            if (failed(state(length_at) == full_length(genid_twister, 0), 4, &
                "LSTATE >= 1260 when a Mersenne Twister that is to skip ahead is initialized", state(length_at), &
                routine, ifail)) return
        end if
        cannot_skip = .false.
    end function cannot_skip
end module g05_stream_checks
