!> Mark 20's state, IGEN and ISEED(4), as a stream for the length of one call.
!>
!> For IGEN = 0, ISEED is twice the basic generator's integer in base 2**15, lowest digit first. For IGEN = 1 to 273
!> it is the four integers of that Wichmann-Hill generator. Programs set ISEED by hand, so any value is reduced to one
!> that the generator can hold.
module g05_mark20_state
    use g05_basic, only: from_limbs, plain_basic_value, set_plain_basic, to_limbs
    use g05_checks, only: failed, no_memory
    use g05_errors, only: fail, text, unexpected_error
    use g05_faults, only: state_fault, interrupt_fault
    use g05_frame, only: body_at, genid_at, genid_plain_basic, genid_plain_wichmann_hill, length_at
    use g05_kinds, only: i8
    use g05_stream, only: stream_t, attach, flowing, stalled
    use g05_wichmann_hill_sets, only: sets
    implicit none(type, external)
    private
    public :: seeds_t, bad_generator, bad_seeds, keep_seeds, finish_seeds

    !> Declare it a target: the stream points into it.
    type :: seeds_t
        type(stream_t) :: stream
        integer :: words(body_at + 11)
        !> The IFAIL of a bad IGEN or ISEED.
        integer :: code
    end type seeds_t

contains

    logical function bad_generator(igen, code, routine, ifail)
        integer, intent(in) :: igen, code
        character(*), intent(in) :: routine
        integer, intent(inout) :: ifail

        bad_generator = failed(igen >= 0 .and. igen <= size(sets, 2), code, "0 <= IGEN <= 273", igen, routine, ifail)
    end function bad_generator

    !> Check IGEN and ISEED, and attach the stream to a copy of them.
    logical function bad_seeds(igen, iseed, seeds, code, routine, ifail) result(bad)
        integer, intent(in) :: igen, iseed(4), code
        type(seeds_t), intent(out), target :: seeds
        character(*), intent(in) :: routine
        integer, intent(inout) :: ifail
        integer(i8) :: twice

        bad = bad_generator(igen, code, routine, ifail)
        if (bad) return
        seeds%code = code
        seeds%words(length_at) = size(seeds%words)
        associate (body => seeds%words(body_at:))
            if (igen == 0) then
                twice = ibits(from_limbs(iseed), 0, 60)
                bad = twice == 0
                if (bad) call refuse_zero(iseed, code, routine, ifail)
                seeds%words(genid_at) = genid_plain_basic
                call set_plain_basic(ior(shiftr(twice, 1), iand(twice, 1_i8)), body)
            else
                seeds%words(genid_at) = genid_plain_wichmann_hill
                body(1:4) = iseed
                body(5:12) = sets(:, igen)
                if (any(iseed < 1 .or. iseed >= body(9:12))) body(1:4) = max(modulo(iseed, body(9:12)), 1)
            end if
        end associate
        call attach(seeds%stream, seeds%words)
    end function bad_seeds

    subroutine refuse_zero(iseed, code, routine, ifail)
        integer, intent(in) :: iseed(4), code
        character(*), intent(in) :: routine
        integer, intent(inout) :: ifail

        call fail(code, state_fault, "ISEED", "On entry, ISEED = " // text(iseed(1)) // ", " // text(iseed(2)) // ", " &
            // text(iseed(3)) // ", " // text(iseed(4)) &
            // ", from which generator 0 gives only zeros. Call G05KBF or G05KCF first.", routine, ifail)
    end subroutine refuse_zero

    !> Write the stream's position back to ISEED.
    subroutine keep_seeds(seeds, iseed)
        type(seeds_t), intent(in), target :: seeds
        integer, intent(out) :: iseed(4)

        if (seeds%words(genid_at) == genid_plain_basic) then
            call to_limbs(2 * plain_basic_value(seeds%words(body_at:)), iseed)
        else
            iseed = seeds%words(body_at:body_at + 3)
        end if
    end subroutine keep_seeds

    !> End an entry that has drawn. ISEED moves only if all went well; `had_memory` says if the engine got its space.
    subroutine finish_seeds(seeds, iseed, routine, ifail, had_memory)
        type(seeds_t), intent(in), target :: seeds
        integer, intent(inout) :: iseed(4), ifail
        character(*), intent(in) :: routine
        logical, intent(in), optional :: had_memory

        if (present(had_memory)) then
            if (no_memory(had_memory, routine, ifail)) return
        end if
        if (seeds%stream%status == flowing) then
            call keep_seeds(seeds, iseed)
            ifail = 0
        else if (seeds%stream%status == stalled) then
            call fail(seeds%code, state_fault, "ISEED", "ISEED has too short a period: every trial was rejected.", &
                routine, ifail)
        else
            call fail(unexpected_error, interrupt_fault, "", "The call was interrupted.", routine, ifail)
        end if
    end subroutine finish_seeds
end module g05_mark20_state
