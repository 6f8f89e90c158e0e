!> The hidden state that all IMSL routines share: the option, the seed, and the tables.
module g05_imsl_state
    use g05_checks, only: finish
    use g05_classic_seeding, only: seed_classic
    use g05_classic_table, only: row_t, classic_length, core_at, genid_imsl, row_of, table_of_singles
    use g05_congruential, only: congruential_start, x_at
    use g05_errors, only: unexpected_error
    use g05_frame, only: body_at, length_at, position_back
    use g05_hidden_lock, only: is_alone, lanes, lock_hidden, unlock_hidden
    use g05_imsl_record, only: can_count, current_seed, get_table, mark_of, publish, put_seed, store_table, &
        seed_slot, seeds, table_count, table_room, unseeded
    use g05_kinds, only: dp, i4, i8, i16
    use g05_lagged, only: degree_at, ring_at
    use g05_lehmer, only: lehmer_fill, lehmer_next, lehmer_modulus, lehmer_length, start_lehmer, lehmer_x_at
    use g05_stream, only: stream_t, attach, next_uniform, flowing
    use g05_system, only: fill_with_entropy
    implicit none(type, external)
    private
    public :: set_option, get_option, set_seed, get_seed, multiplier_of, second_generator
    public :: borrow_stream, return_stream, hidden_uniform, new_table, set_table, borrow_apart, return_apart
    public :: peeked_hidden

    !> A draw names the shuffle table of its precision, and gets it under options 2, 4 and 6.
    integer, parameter, public :: single_table = 1, double_table = 2, gfsr_table = 3, twister_32_table = 4, &
        twister_64_table = 5
    !> RAND_GEN's, which no option uses.
    integer, parameter, public :: apart_table = 6
    !> An option with the engine of each table.
    integer, parameter :: option_of(table_count) = [2, 2, 7, 8, 9, 7]

    !> What a draw works on. A table stays here for the next draw, which can use it if its mark is still in force.
    type :: lane_t
        integer :: plain(lehmer_length)
        integer :: option, which
        integer(i8) :: seedings, settings
        !> The mark at which the draw began, or 0 if the table was then changed by more than drawing.
        integer(i8) :: start
        integer(i8) :: marks(table_count)
        !> `seedings` and `settings` when each shuffle table last got its congruence.
        integer(i8) :: shuffled_under(2), shuffled_since(2)
        integer :: tables(table_room, table_count)
    end type lane_t

    type(lane_t), target :: work(0:lanes - 1)
    !> The option in the low 4 bits, and above them its multiplier if it is 1, 3 or 5: one word, so that they agree.
    integer(i8), volatile :: choice = 1 + 16 * 16807
    !> How often the seed or the option, and each table, has been set. A draw does not undo what a handler sets.
    integer(i8), volatile :: seedings = 0, settings(table_count) = 0
    integer(i8), volatile :: under_way = 0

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
        seedings = seedings + 1
        choice = iopt + 16 * merge(multiplier_of(iopt), 0_i8, any(iopt == [1, 3, 5]))
        call unlock_hidden()
    end subroutine set_option

    integer function get_option()
        get_option = int(iand(choice, 15_i8))
    end function get_option

    subroutine set_seed(iseed)
        integer, intent(in) :: iseed

        call lock_hidden()
        seedings = seedings + 1
        call put_seed(merge(unseeded, int(iseed, i8), iseed == 0))
        call unlock_hidden()
    end subroutine set_seed

    integer function get_seed()
        integer(i8) :: seed

        seed = current_seed()
        if (seed == unseeded) seed = made_seed()
        get_seed = int(seed)
    end function get_seed

    integer(i8) function made_seed() result(seed)
        integer(i4) :: bits(2)

        call fill_with_entropy(2_i8, bits)
        call lock_hidden()
        if (current_seed() == unseeded) call put_seed(1 + modulo(transfer(bits, 0_i8), lehmer_modulus - 1))
        seed = max(1_i8, current_seed())
        call unlock_hidden()
    end function made_seed

    !> That of the latest draw to begin.
    integer(i8) function lane()
        lane = modulo(under_way, int(lanes, i8))
    end function lane

    !> Take the lock and attach a stream. Make every check first.
    subroutine borrow_stream(stream, shuffle_table)
        type(stream_t), intent(out) :: stream
        integer, intent(in) :: shuffle_table

        call lock_hidden()
        call open_stream(stream, shuffle_table)
    end subroutine borrow_stream

    !> Release the lock after at least one draw, and report a call that was cut short.
    subroutine return_stream(stream, routine)
        type(stream_t), intent(inout) :: stream
        character(*), intent(in) :: routine

        call close_stream(stream)
        call unlock_hidden()
        if (stream%status == flowing) return
        call finish(stream, unexpected_error, routine)
    end subroutine return_stream

    !> One uniform, taking the lock itself. Under the default option that is one product.
    real(dp) function hidden_uniform(shuffle_table) result(u)
        integer, value :: shuffle_table

        if (is_alone()) then
            if (stepped(u)) return
        end if
        u = locked_uniform(shuffle_table)
    end function hidden_uniform

    real(dp) function locked_uniform(shuffle_table) result(u)
        integer, value :: shuffle_table

        call lock_hidden()
        if (.not. stepped(u)) u = uniform_otherwise(shuffle_table)
        call unlock_hidden()
    end function locked_uniform

    !> A step of option 1, 3 or 5, if one of those is in use and seeded.
    logical function stepped(u)
        real(dp), intent(out) :: u
        integer(i8) :: multiplier, seed, slot

        multiplier = shiftr(choice, 4)
        slot = seed_slot()
        seed = seeds(slot)
        stepped = multiplier > 0 .and. seed > 0 .and. seed < lehmer_modulus
        if (.not. stepped) return
        seed = lehmer_next(multiplier, seed)
        seeds(slot) = seed
        u = real(seed, dp) / lehmer_modulus
    end function stepped

    !> The next n uniforms, without drawing them, under option 1, 3 or 5.
    logical function peeked_hidden(n, u)
        integer(i8), intent(in) :: n
        real(dp), intent(inout) :: u(n)
        integer :: copy(lehmer_length)
        integer(i8) :: multiplier

        multiplier = shiftr(choice, 4)
        peeked_hidden = multiplier > 0
        if (.not. peeked_hidden) return
        call start_lehmer(multiplier, current_seed(), copy)
        call lehmer_fill(copy(body_at:), n, u)
    end function peeked_hidden

    real(dp) function uniform_otherwise(shuffle_table) result(u)
        integer, intent(in) :: shuffle_table
        type(stream_t) :: stream

        call open_stream(stream, shuffle_table)
        u = next_uniform(stream)
        call close_stream(stream)
    end function uniform_otherwise

    !> For the holder of the stream: a multiplier that is not the option's, and a seed for it. The twisters never move
    !> the seed, so they spend a uniform on one.
    subroutine second_generator(stream, multiplier, start)
        type(stream_t), intent(inout) :: stream
        integer(i8), intent(out) :: multiplier, start

        multiplier = multiplier_of(merge(1, 3, any(get_option() == [3, 4])))
        start = current_seed()
        if (get_option() >= 8) start = int(next_uniform(stream) * lehmer_modulus, i8)
        if (start < 1 .or. start >= lehmer_modulus) start = 1
    end subroutine second_generator

    subroutine open_stream(stream, shuffle_table)
        type(stream_t), intent(out) :: stream
        integer, intent(in) :: shuffle_table
        integer(i8) :: chosen, multiplier, seed

        under_way = under_way + 1
        associate (own => work(lane()))
            own%seedings = seedings
            chosen = choice
            multiplier = shiftr(chosen, 4)
            seed = current_seed()
            if (seed == unseeded) seed = made_seed()
            if (multiplier > 0) then
                own%which = 0
                call start_lehmer(multiplier, seed, own%plain)
                call attach(stream, own%plain)
            else
                own%option = int(iand(chosen, 15_i8))
                call open_table(stream, merge(gfsr_table + own%option - 7, shuffle_table, own%option > 6), seed)
            end if
        end associate
    end subroutine open_stream

    subroutine close_stream(stream)
        type(stream_t), intent(inout) :: stream

        associate (own => work(lane()))
            if (own%which /= 0) then
                call close_table(stream)
            else if (own%seedings == seedings) then
                call put_seed(int(own%plain(lehmer_x_at), i8))
            end if
        end associate
        nullify (stream%words)
        under_way = under_way - 1
    end subroutine close_stream

    !> For the holder of the lock: RAND_GEN's stream, which starts from `seed` if it is empty.
    subroutine borrow_apart(stream, seed)
        type(stream_t), intent(out) :: stream
        integer, intent(in) :: seed

        under_way = under_way + 1
        work(lane())%option = option_of(apart_table)
        call open_table(stream, apart_table, int(seed, i8))
    end subroutine borrow_apart

    subroutine return_apart(stream)
        type(stream_t), intent(inout) :: stream

        call close_stream(stream)
    end subroutine return_apart

    subroutine open_table(stream, which, seed)
        type(stream_t), intent(out) :: stream
        integer, value :: which
        integer(i8), value :: seed

        associate (own => work(lane()))
            own%which = which
            own%settings = settings(which)
            own%start = mark_of(which)
            if (own%start == 0 .or. own%start /= own%marks(which)) then
                call get_table(which, own%tables(:, which), own%start)
            end if
            own%marks(which) = 0
            if (own%tables(length_at, which) == 0) then
                call start_table(which, own%option, int(seed), own%tables(:, which))
                own%start = 0
            else if (which <= double_table) then
                if (own%shuffled_under(which) /= own%seedings .or. own%tables(core_at - 1 + x_at, which) /= seed &
                    .or. own%settings /= own%shuffled_since(which)) then
                    call congruential_start(int(multiplier_of(own%option), i16), 0_i16, int(lehmer_modulus, i16), &
                        int(seed, i16), own%tables(core_at:, which))
                    own%start = 0
                end if
            end if
            if (which <= double_table) then
                own%shuffled_under(which) = own%seedings
                own%shuffled_since(which) = own%settings
            end if
            call attach(stream, own%tables(:, which))
        end associate
    end subroutine open_table

    !> The seed follows the congruence, or the words of the GFSR. The twisters leave it alone.
    subroutine close_table(stream)
        type(stream_t), intent(in) :: stream
        integer(i8) :: seed, mark

        associate (own => work(lane()), core => stream%words(core_at:), &
            position => stream%words(size(stream%words) - position_back))
            if (own%settings /= settings(own%which)) return
            mark = own%start + stream%drawn
            if (own%start == 0 .or. own%start /= mark_of(own%which) .or. .not. can_count(own%start, stream%drawn)) then
                call store_table(own%which, own%tables(:, own%which), mark)
            end if
            seed = current_seed()
            if (own%seedings == seedings) then
                if (own%which <= double_table) seed = core(x_at)
                if (own%which == gfsr_table) then
                    seed = core(ring_at(own%tables(core_at:, gfsr_table)) + modulo(position - 1, core(degree_at)))
                end if
            end if
            call publish(seed, own%which, mark)
            own%marks(own%which) = mark
        end associate
    end subroutine close_table

    subroutine start_table(which, iopt, iseed, state)
        integer, intent(in) :: which, iopt, iseed
        integer, intent(out) :: state(table_room)

        call seed_classic(genid_imsl + iopt, 1, [iseed], state(:classic_length(genid_imsl + iopt, 1)))
        if (which == single_table) state(state(length_at) - position_back) = table_of_singles
    end subroutine start_table

    !> A state of the table's engine, for the caller to overwrite and set.
    subroutine new_table(which, state)
        integer, intent(in) :: which
        integer, intent(out) :: state(table_room)

        call start_table(which, option_of(which), 1, state)
    end subroutine new_table

    !> A length of 0 empties it.
    subroutine set_table(which, state)
        integer, intent(in) :: which, state(table_room)
        integer(i8) :: mark

        call lock_hidden()
        settings(which) = settings(which) + 1
        call store_table(which, state, mark)
        call publish(current_seed(), which, mark)
        call unlock_hidden()
    end subroutine set_table
end module g05_imsl_state
