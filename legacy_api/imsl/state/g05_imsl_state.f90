!> The hidden state that all IMSL routines share: the option, the seed, and the tables.
module g05_imsl_state
    use g05_checks, only: finish
    use g05_classic_seeding, only: seed_classic
    use g05_classic_table, only: row_t, classic_length, core_at, genid_imsl, row_of, table_of_singles
    use g05_congruential, only: congruential_start, x_at
    use g05_errors, only: unexpected_error
    use g05_frame, only: position_back
    use g05_hidden_lock, only: lock_hidden, unlock_hidden
    use g05_kinds, only: dp, i4, i8, i16
    use g05_lagged, only: degree_at, ring_at
    use g05_lehmer, only: lehmer_next, lehmer_modulus, lehmer_length, start_lehmer, lehmer_x_at
    use g05_stream, only: stream_t, attach, next_uniform, flowing
    use g05_system, only: fill_with_entropy
    implicit none(type, external)
    private
    public :: set_option, get_option, set_seed, get_seed, multiplier_of, second_generator
    public :: borrow_stream, return_stream, hidden_uniform, new_table, get_table, set_table

    !> A draw names the shuffle table of its precision, and gets it under options 2, 4 and 6.
    integer, parameter, public :: single_table = 1, double_table = 2, gfsr_table = 3, twister_32_table = 4, &
        twister_64_table = 5
    !> An option that uses each table.
    integer, parameter :: option_of(5) = [2, 2, 7, 8, 9]

    !> A table is the STATE of a classic engine, or is empty and not allocated.
    type :: table_t
        integer, allocatable :: state(:)
    end type table_t

    type(table_t), target :: tables(5)
    !> The state of options 1, 3 and 5 for the length of one call.
    integer, target :: plain(lehmer_length)
    integer :: option = 1
    !> That of the option, if it is 1, 3 or 5, and otherwise 0.
    integer(i8) :: plain_multiplier = 16807
    integer(i8), parameter :: unseeded = -1
    integer(i8) :: seed = unseeded

contains

    pure integer(i8) function multiplier_of(iopt)
        integer, intent(in) :: iopt
        type(row_t) :: row

        row = row_of(genid_imsl + iopt)
        multiplier_of = int(row%a, i8)
    end function multiplier_of

    subroutine set_option(iopt)
        integer, intent(in) :: iopt

        call lock_hidden()
        option = iopt
        plain_multiplier = merge(multiplier_of(iopt), 0_i8, any(iopt == [1, 3, 5]))
        call unlock_hidden()
    end subroutine set_option

    integer function get_option()
        call lock_hidden()
        get_option = option
        call unlock_hidden()
    end function get_option

    subroutine set_seed(iseed)
        integer, intent(in) :: iseed

        call lock_hidden()
        seed = merge(unseeded, int(iseed, i8), iseed == 0)
        call unlock_hidden()
    end subroutine set_seed

    integer function get_seed()
        call lock_hidden()
        call make_seed()
        get_seed = int(seed)
        call unlock_hidden()
    end function get_seed

    subroutine make_seed()
        integer(i4) :: bits(2)

        if (seed /= unseeded) return
        call fill_with_entropy(2_i8, bits)
        seed = 1 + modulo(transfer(bits, 0_i8), lehmer_modulus - 1)
    end subroutine make_seed

    !> Take the lock and attach a stream. Make every check first.
    subroutine borrow_stream(stream, shuffle_table)
        type(stream_t), intent(out) :: stream
        integer, intent(in) :: shuffle_table

        call lock_hidden()
        if (plain_multiplier > 0 .and. seed /= unseeded) then
            call open_plain(stream)
        else
            call open_stream(stream, shuffle_table)
        end if
    end subroutine borrow_stream

    !> Release the lock after at least one draw, and report a call that was cut short.
    subroutine return_stream(stream, routine)
        type(stream_t), intent(inout) :: stream
        character(*), intent(in) :: routine

        call note_seed(stream%words)
        nullify (stream%words)
        call unlock_hidden()
        if (stream%status == flowing) return
        call finish(stream, unexpected_error, routine)
    end subroutine return_stream

    !> One uniform, taking the lock itself. Under the default option that is one product.
    real(dp) function hidden_uniform(shuffle_table) result(u)
        integer, intent(in) :: shuffle_table
        type(stream_t) :: stream

        call lock_hidden()
        if (plain_multiplier > 0 .and. seed > 0 .and. seed < lehmer_modulus) then
            seed = lehmer_next(plain_multiplier, seed)
            u = real(seed, dp) / lehmer_modulus
        else
            call open_stream(stream, shuffle_table)
            u = next_uniform(stream)
            call note_seed(stream%words)
        end if
        call unlock_hidden()
    end function hidden_uniform

    !> For the holder of the stream: a multiplier that is not the option's, and a seed for it. The twisters never move
    !> the seed, so they spend a uniform on one.
    subroutine second_generator(stream, multiplier, start)
        type(stream_t), intent(inout) :: stream
        integer(i8), intent(out) :: multiplier, start

        multiplier = multiplier_of(merge(1, 3, option == 3 .or. option == 4))
        start = seed
        if (option >= 8) start = int(next_uniform(stream) * lehmer_modulus, i8)
        if (start < 1 .or. start >= lehmer_modulus) start = 1
    end subroutine second_generator

    subroutine open_plain(stream)
        type(stream_t), intent(out) :: stream

        call start_lehmer(plain_multiplier, seed, plain)
        call attach(stream, plain)
    end subroutine open_plain

    subroutine open_stream(stream, shuffle_table)
        type(stream_t), intent(out) :: stream
        integer, intent(in) :: shuffle_table
        integer :: which

        call make_seed()
        if (plain_multiplier > 0) then
            call open_plain(stream)
            return
        end if
        which = merge(gfsr_table + option - 7, shuffle_table, option > 6)
        if (.not. allocated(tables(which)%state)) then
            call start_table(which, option, int(seed), tables(which)%state)
        else if (option <= 6) then
            call congruential_start(int(multiplier_of(option), i16), 0_i16, int(lehmer_modulus, i16), int(seed, i16), &
                tables(which)%state(core_at:))
        end if
        call attach(stream, tables(which)%state)
    end subroutine open_stream

    !> The seed follows the congruence, or the words of the GFSR. The twisters leave it alone.
    subroutine note_seed(state)
        integer, intent(in), contiguous :: state(:)

        if (plain_multiplier > 0) then
            seed = state(lehmer_x_at)
            return
        end if
        associate (core => state(core_at:), position => state(size(state) - position_back))
            if (option <= 6) seed = core(x_at)
            if (option == 7) seed = core(ring_at(core) + modulo(position - 1, core(degree_at)))
        end associate
    end subroutine note_seed

    subroutine start_table(which, iopt, iseed, state)
        integer, intent(in) :: which, iopt, iseed
        integer, allocatable, intent(out) :: state(:)

        allocate (state(classic_length(genid_imsl + iopt, 1)))
        call seed_classic(genid_imsl + iopt, 1, [iseed], state)
        if (which == single_table) state(size(state) - position_back) = table_of_singles
    end subroutine start_table

    !> A state of the table's engine, for the caller to overwrite and set.
    subroutine new_table(which, state)
        integer, intent(in) :: which
        integer, allocatable, intent(out) :: state(:)

        call start_table(which, option_of(which), 1, state)
    end subroutine new_table

    subroutine get_table(which, state)
        integer, intent(in) :: which
        integer, allocatable, intent(out) :: state(:)

        call lock_hidden()
        if (allocated(tables(which)%state)) allocate (state, source=tables(which)%state)
        call unlock_hidden()
    end subroutine get_table

    subroutine set_table(which, state)
        integer, intent(in) :: which
        integer, allocatable, intent(inout) :: state(:)

        call lock_hidden()
        call move_alloc(state, tables(which)%state)
        call unlock_hidden()
    end subroutine set_table
end module g05_imsl_state
