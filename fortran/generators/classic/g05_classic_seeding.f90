!> New states of the classic engines.
module g05_classic_seeding
    use g05_classic_recipe, only: recipe_t, demand, read_recipe
    use g05_classic_table, only: classic_length, family_of, room_for, core_at, room_at, congruential, shuffled, &
        lagged, combined, twister_32, twister_64, as_1998, as_r, as_srand48
    use g05_combined, only: combined_raw, combined_start, taus2, taus2_least
    use g05_congruential, only: congruential_refill, congruential_start, fill_shuffle_table
    use g05_frame, only: genid_at, length_at, position_back, to_word, unsigned, write_frame
    use g05_kinds, only: i8
    use g05_lagged_seeding, only: is_stuck, lagged_refill, lagged_start, successors
    use g05_lehmer, only: lehmer_modulus
    use g05_plain_twisters, only: keyed_numbers, seeded_numbers, store_numbers, twister_words
    use g05_wide_words, only: joined, widened
    implicit none(type, external)
    private
    public :: check_classic_seeds, seed_classic, seed_twister_by_key, refill_classic

    integer(i8), parameter :: word_modulus = 2_i8**32

contains

    !> The place of a seed that cannot serve, or 0; and what it must satisfy.
    subroutine check_classic_seeds(genid, subid, seeds, place, constraint)
        integer, intent(in) :: genid, subid, seeds(:)
        integer, intent(out) :: place
        ! allow(assumed-size-character-intent)
        character(*), intent(out) :: constraint
        type(recipe_t) :: recipe
        integer, allocatable :: trial(:)

        recipe = read_recipe(genid, subid, seeds)
        if (recipe%fault == 0 .and. recipe%row%general .and. recipe%row%family == lagged) then
            allocate (trial(classic_length(genid, subid)))
            call seed_classic(genid, subid, seeds, trial)
            call demand(.not. is_stuck(trial(core_at:), trial(size(trial) - position_back)), recipe%seeds_at, &
                "the start does not leave the generator on one value for ever", recipe)
        end if
        place = recipe%fault
        constraint = recipe%constraint
    end subroutine check_classic_seeds

    subroutine seed_classic(genid, subid, seeds, state)
        integer, intent(in) :: genid, subid, seeds(:)
        integer, intent(inout) :: state(*)
        type(recipe_t) :: recipe
        integer(i8) :: seed

        recipe = read_recipe(genid, subid, seeds)
        call write_frame(genid, classic_length(genid, subid), state)
        state(room_at) = room_for(genid, subid)
        seed = recipe%seeds(1)
        associate (row => recipe%row)
            select case (row%family)
            case (congruential, shuffled)
                if (row%seeding == as_srand48) seed = shiftl(seed, 16) + int(z"330E", i8)
                call congruential_start(row%a, row%c, row%m, widened(seed), state(core_at))
                if (row%family == shuffled) call fill_shuffle_table(state(core_at))
            case (lagged)
                call lagged_start(recipe, state(core_at), state(state(length_at) - position_back))
            case (combined)
                call seed_combined(recipe, state(core_at))
            case default
                if (size(recipe%seeds) > 1) then
                    call seed_twister_by_key(recipe%seeds, state)
                else if (row%seeding == as_r) then
                    call set_twister(r_words(seed, 1, twister_words), state)
                else if (row%seeding == as_1998) then
                    if (seed == 0) seed = 4357
                    call set_twister([seed, successors(seed, 69069_i8, 0_i8, word_modulus, twister_words - 1)], state)
                else
                    call set_twister(seeded_numbers(number_bits(state), seed, &
                        twister_words * 32 / number_bits(state)), state)
                end if
            end select
        end associate
    end subroutine seed_classic

    !> The words that R's set.seed makes, less the first few.
    pure function r_words(seed, dropped, count) result(words)
        integer(i8), intent(in) :: seed
        integer, intent(in) :: dropped, count
        integer(i8) :: words(count)

        associate (x => successors(seed, 69069_i8, 1_i8, word_modulus, 50 + dropped + count))
            words = x(51 + dropped:)
        end associate
    end function r_words

    subroutine seed_combined(recipe, core)
        type(recipe_t), intent(in) :: recipe
        integer, intent(inout) :: core(*)
        integer(i8) :: s(0:3), discarded(6)
        integer :: i

        associate (rule => recipe%row%rule, seed => recipe%seeds(1))
            if (size(recipe%seeds) > 1) then
                call combined_start(rule, recipe%seeds, core)
            else if (recipe%row%seeding == as_r) then
                call combined_start(rule, r_words(seed, 0, 3), core)
            else if (rule == taus2) then
                s(0) = max(seed, 1_i8)
                do i = 1, 3
                    s(i) = mod(69069 * s(i - 1), word_modulus)
                    if (s(i) < taus2_least(i)) s(i) = s(i) + taus2_least(i)
                end do
                call combined_start(rule, s(1:), core)
                call combined_raw(core, size(discarded, kind=i8), discarded)
            else
                call combined_start(rule, successors(max(seed, 1_i8), 16807_i8, 0_i8, lehmer_modulus, 3), core)
            end if
        end associate
    end subroutine seed_combined

    pure integer function number_bits(state)
        integer, intent(in) :: state(*)

        number_bits = merge(64, 32, family_of(state(genid_at)) == twister_64)
    end function number_bits

    !> Restart the framed state of a twister of either width from a key, which may be a single number.
    pure subroutine seed_twister_by_key(key, state)
        integer(i8), intent(in) :: key(:)
        integer, intent(inout) :: state(*)

        call set_twister(keyed_numbers(number_bits(state), key), state)
    end subroutine seed_twister_by_key

    pure subroutine set_twister(numbers, state)
        integer(i8), intent(in), contiguous :: numbers(:)
        integer, intent(inout) :: state(*)

        if (family_of(state(genid_at)) == twister_32) then
            state(core_at:core_at + twister_words - 1) = to_word(numbers)
        else
            call store_numbers(numbers, state(core_at))
        end if
        state(state(length_at) - position_back) = size(numbers)
    end subroutine set_twister

    !> Replace all that a valid state has drawn or been seeded with by random words, as many as its length. Its
    !> parameters stay.
    subroutine refill_classic(bits, state)
        integer, intent(in) :: bits(:)
        integer, intent(inout) :: state(*)

        select case (family_of(state(genid_at)))
        case (congruential, shuffled)
            call congruential_refill(joined(bits(1), bits(2)), state(core_at))
            if (family_of(state(genid_at)) == shuffled) call fill_shuffle_table(state(core_at))
        case (lagged)
            state(state(length_at) - position_back) = 0
            call lagged_refill(bits, state(core_at), 0)
        case (combined)
            call combined_start((state(core_at)), unsigned(bits(:3)), state(core_at))
        case (twister_32)
            call set_twister([2_i8**31, unsigned(bits(2:twister_words))], state)
        case default
            call set_twister([2_i8**31, joined(bits(3:twister_words:2), bits(4:twister_words:2))], state)
        end select
    end subroutine refill_classic
end module g05_classic_seeding
