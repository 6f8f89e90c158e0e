!> The hidden tables in the form of the caller's arrays.
module g05_imsl_tables
    use g05_checks, only: failed, finite
    use g05_classic_seeding, only: seed_twister_by_key
    use g05_classic_table, only: core_at
    use g05_congruential, only: congruential_words, lehmer_integer, lehmer_single, shuffle_size
    use g05_errors, only: fail
    use g05_faults, only: integer_array_fault
    use g05_frame, only: length_at, position_back, to_word, unsigned
    use g05_imsl_checks, only: argument
    use g05_imsl_record, only: get_table, table_room
    use g05_imsl_state, only: new_table, set_table, gfsr_table, single_table, twister_32_table
    use g05_kinds, only: dp, i8
    use g05_lagged, only: ring_at
    use g05_lehmer, only: lehmer_modulus
    use g05_plain_twisters, only: store_numbers, twister_words
    use g05_wide_words, only: joined
    implicit none(type, external)
    private
    public :: shuffle_table, set_shuffle_table, get_gfsr, set_gfsr, get_twister, set_twister, key_twister

    integer, parameter :: shuffle_at = core_at + congruential_words, long_lag = 1563, short_lag = 96
    !> The position that marks an empty table of either twister.
    integer(i8), parameter :: no_position = 1000

contains

    !> Zeros if it is empty.
    function shuffle_table(which) result(table)
        integer, intent(in) :: which
        real(dp) :: table(shuffle_size)
        integer :: state(table_room), i

        call get_table(which, state)
        table = 0
        if (state(length_at) == 0) return
        do i = 1, shuffle_size
            associate (x => unsigned(state(shuffle_at + i - 1)))
                table(i) = merge(lehmer_single(x), real(x, dp) / lehmer_modulus, which == single_table)
            end associate
        end do
    end function shuffle_table

    subroutine set_shuffle_table(which, table, routine)
        integer, intent(in) :: which
        real(dp), intent(in) :: table(shuffle_size)
        character(*), intent(in) :: routine
        integer :: state(table_room)

        if (failed(finite(table(:1)), argument + 1, "TABLE is finite", table, routine)) return
        state(length_at) = 0
        if (table(1) > 0) then
            if (failed(table > 0 .and. table <= 1, argument + 1, "0 < TABLE <= 1", table, routine)) return
            call new_table(which, state)
            state(shuffle_at:shuffle_at + shuffle_size - 1) = int(lehmer_integer(table))
        end if
        call set_table(which, state)
    end subroutine set_shuffle_table

    !> The places in the ring of the two words that make the next, and then the ring. Zeros if it is empty.
    subroutine get_gfsr(iarray)
        integer, intent(out) :: iarray(long_lag + 2)
        integer :: state(table_room)

        call get_table(gfsr_table, state)
        iarray = 0
        if (state(length_at) == 0) return
        iarray(1) = state(state(length_at) - position_back) + 1
        iarray(2) = partner(iarray(1))
        associate (first => core_at - 1 + ring_at(state(core_at:)))
            iarray(3:) = state(first:first + long_lag - 1)
        end associate
    end subroutine get_gfsr

    pure integer function partner(place)
        integer, intent(in) :: place

        partner = modulo(place - 1 - short_lag, long_lag) + 1
    end function partner

    subroutine set_gfsr(iarray, routine)
        integer, intent(in) :: iarray(long_lag + 2)
        character(*), intent(in) :: routine
        character(*), parameter :: ours = "IARRAY is as this library's RNGEF left it"
        integer :: state(table_room)

        state(length_at) = 0
        if (iarray(1) > 0) then
            if (failed([iarray(1) <= long_lag, iarray(2) == partner(iarray(1)), shiftr(iarray(3:), 31) == 0], &
                argument + 1, ours, iarray, routine)) return
            if (is_dead(all(iarray(3:) == 0), "IARRAY", routine)) return
            call new_table(gfsr_table, state)
            state(state(length_at) - position_back) = iarray(1) - 1
            associate (first => core_at - 1 + ring_at(state(core_at:)))
                state(first:first + long_lag - 1) = iarray(3:)
            end associate
        end if
        call set_table(gfsr_table, state)
    end subroutine set_gfsr

    logical function is_dead(all_zero, name, routine)
        logical, intent(in) :: all_zero
        character(*), intent(in) :: name, routine

        is_dead = all_zero
        if (is_dead) call fail(argument + 1, integer_array_fault, name, "On entry, the words of " // name &
            // " are all 0, and would stay so.", routine)
    end function is_dead

    !> How many numbers have been used, and then the numbers.
    subroutine get_twister(which, mtable)
        integer, intent(in) :: which
        integer(i8), intent(out) :: mtable(0:)
        integer :: state(table_room)

        call get_table(which, state)
        mtable = 0
        mtable(0) = no_position
        if (state(length_at) == 0) return
        mtable(0) = state(state(length_at) - position_back)
        associate (words => state(core_at:core_at + twister_words - 1))
            if (which == twister_32_table) then
                mtable(1:) = words
            else
                mtable(1:) = joined(words(1::2), words(2::2))
            end if
        end associate
    end subroutine get_twister

    subroutine set_twister(which, mtable, routine)
        integer, intent(in) :: which
        integer(i8), intent(in), contiguous :: mtable(0:)
        character(*), intent(in) :: routine
        integer :: state(table_room)

        if (failed(mtable(0) >= 0, argument + 1, "MTABLE starts with 0 or more", mtable(0), routine)) return
        state(length_at) = 0
        if (mtable(0) < size(mtable)) then
            ! The low 31 bits of the oldest number lie outside the recurrence.
            if (is_dead(shiftr(mtable(1), 31) == 0 .and. all(mtable(2:) == 0), "MTABLE", routine)) return
            call new_table(which, state)
            state(state(length_at) - position_back) = int(mtable(0))
            if (which == twister_32_table) then
                state(core_at:core_at + twister_words - 1) = to_word(mtable(1:))
            else
                call store_numbers(mtable(1:), state(core_at:))
            end if
        end if
        call set_table(which, state)
    end subroutine set_twister

    subroutine key_twister(which, key, len, routine)
        integer, intent(in) :: which, len
        integer(i8), intent(in) :: key(:)
        character(*), intent(in) :: routine
        integer :: state(table_room)

        if (failed(len >= 1, argument + 2, "LEN >= 1", len, routine)) return
        call new_table(which, state)
        call seed_twister_by_key(key, state(:state(length_at)))
        call set_table(which, state)
    end subroutine key_twister
end module g05_imsl_tables
