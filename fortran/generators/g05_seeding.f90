!> New states, from a few seeds or from enough random bits to fill them.
module g05_seeding
    use g05_acorn, only: acorn_length, acorn_seed, acorn_shape
    use g05_basic, only: basic_fill, basic_length, basic_seed
    use g05_classic, only: first_classic
    use g05_classic_seeding, only: check_classic_seeds, refill_classic, seed_classic
    use g05_classic_table, only: classic_length
    use g05_frame, only: body_at, position_back, to_word, unsigned, write_frame, genid_acorn, genid_basic, &
        genid_mrg32k3a, genid_philox, genid_twister, genid_wichmann_hill_1, genid_wichmann_hill_2
    use g05_kinds, only: dp, i4, i8
    use g05_mrg32k3a, only: mrg32k3a_length, mrg32k3a_moduli, mrg32k3a_seed
    use g05_philox, only: philox_length
    use g05_system, only: fill_with_entropy
    use g05_twister, only: skipping_twister_length, twister_length
    use g05_wichmann_hill, only: wichmann_hill_1_length, wichmann_hill_2_length, wichmann_hill_moduli, &
        wichmann_hill_seed
    implicit none(type, external)
    private
    public :: is_generator, least_length, full_length, check_seeds, seed_state, seed_from_bits, seed_from_entropy

contains

    pure logical function is_generator(genid)
        integer, intent(in) :: genid

        is_generator = least_length(genid, 0) > 0
    end function is_generator

    !> The shortest state that serves; 0 if there is no such generator.
    pure integer function least_length(genid, subid) result(length)
        integer, intent(in) :: genid, subid
        integer :: k, p

        select case (genid)
        case (genid_basic)
            length = basic_length
        case (genid_wichmann_hill_1)
            length = wichmann_hill_1_length
        case (genid_twister)
            length = twister_length
        case (genid_wichmann_hill_2)
            length = wichmann_hill_2_length
        case (genid_acorn)
            call acorn_shape(subid, k, p)
            length = acorn_length(k, p)
        case (genid_mrg32k3a)
            length = mrg32k3a_length
        case (genid_philox)
            length = philox_length
        case default
            length = classic_length(genid, subid)
        end select
    end function least_length

    !> The length that allows everything.
    pure integer function full_length(genid, subid)
        integer, intent(in) :: genid, subid

        full_length = merge(skipping_twister_length, least_length(genid, subid), genid == genid_twister)
    end function full_length

    !> The number of seeds that make a state without expansion.
    pure integer function word_count(genid, subid)
        integer, intent(in) :: genid, subid
        integer :: k, p

        select case (genid)
        case (genid_basic)
            word_count = 1
        case (genid_wichmann_hill_1, genid_wichmann_hill_2)
            word_count = 4
        case (genid_twister)
            word_count = 624
        case (genid_acorn)
            call acorn_shape(subid, k, p)
            word_count = (k + 1) * p
        case default
            word_count = 6
        end select
    end function word_count

    !> The place of a seed that cannot serve, or 0; and what it must satisfy.
    subroutine check_seeds(genid, subid, seeds, place, constraint)
        integer, intent(in) :: genid, subid, seeds(:)
        integer, intent(out) :: place
        ! allow(assumed-size-character-intent)
        character(*), intent(out) :: constraint

        if (genid >= first_classic) then
            call check_classic_seeds(genid, subid, seeds, place, constraint)
        else
            place = first_bad_seed(genid, subid, seeds)
            constraint = "SEED is not negative, and does not leave the generator at zero"
        end if
    end subroutine check_seeds

    !> A negative seed has a meaning only as a pattern of 32 bits, and seeds that would stick a generator at zero
    !> have none.
    pure integer function first_bad_seed(genid, subid, seeds) result(place)
        integer, intent(in) :: genid, subid, seeds(:)
        integer :: words, direct, m(4)

        words = word_count(genid, subid)
        direct = merge(words, size(seeds) - 1, size(seeds) >= words)
        place = 0
        select case (genid)
        case (genid_wichmann_hill_1, genid_wichmann_hill_2)
            m = wichmann_hill_moduli(genid, subid)
            place = findloc(seeds(:direct) < 1 .or. mod(seeds(:direct), m(:direct)) == 0, .true., dim=1)
        case (genid_twister)
            if (direct == words) place = merge(1, 0, .not. btest(seeds(1), 31) .and. all(seeds(2:words) == 0))
        case (genid_mrg32k3a)
            if (direct >= 6) place = merge(4, 0, all(mod(unsigned(seeds(4:6)), mrg32k3a_moduli(2)) == 0))
            if (direct >= 3) place = merge(1, place, all(mod(unsigned(seeds(1:3)), mrg32k3a_moduli(1)) == 0))
        case (genid_philox)
            return
        case default
            place = findloc(seeds(:direct) < 0, .true., dim=1)
        end select
        if (place == 0 .and. direct < words .and. seeds(size(seeds)) < 0) place = size(seeds)
    end function first_bad_seed

    !> Too few seeds are made up by the basic generator, seeded with the last of them. Philox needs no such mixing:
    !> its seeds are the key and the counter, and those not given are 0.
    subroutine seed_state(genid, subid, seeds, lstate, state)
        integer, intent(in) :: genid, subid, seeds(:), lstate
        integer, intent(inout) :: state(lstate)
        integer(i8), allocatable :: words(:)
        real(dp), allocatable :: u(:)
        integer :: given, expander(8)

        if (genid >= first_classic) then
            call seed_classic(genid, subid, seeds, state)
            return
        end if
        allocate (words(word_count(genid, subid)), source=0_i8)
        given = min(size(seeds), size(words))
        words(:given) = merge(int(seeds(:given), i8), unsigned(seeds(:given)), seeds(:given) >= 0)
        if (given < size(words) .and. genid /= genid_philox) then
            allocate (u(size(words) - given + 1))
            call basic_seed(words(given), expander)
            call basic_fill(expander, size(u, kind=i8), u)
            words(given:) = int(u * merge(16909320, 2**30, genid == genid_wichmann_hill_1), i8)
        end if
        call write_state(genid, subid, words, lstate, state)
    end subroutine seed_state

    !> Fill the whole state from random words, of which there are at least `least_length`.
    subroutine seed_from_bits(genid, subid, bits, lstate, state)
        integer, intent(in) :: genid, subid, bits(:), lstate
        integer, intent(inout) :: state(lstate)
        integer(i8), allocatable :: words(:)

        if (genid >= first_classic) then
            call seed_classic(genid, subid, [1], state)
            call refill_classic(bits, state)
            return
        end if
        allocate (words, source=unsigned(bits(:word_count(genid, subid))))
        if (genid == genid_basic) words(1) = words(1) + shiftl(unsigned(bits(2)), 32)
        if (genid == genid_twister) words(1) = ibset(words(1), 31)
        call write_state(genid, subid, words, lstate, state)
    end subroutine seed_from_bits

    subroutine seed_from_entropy(genid, subid, lstate, state)
        integer, intent(in) :: genid, subid, lstate
        integer, intent(inout) :: state(lstate)
        integer(i4), allocatable :: bits(:)

        allocate (bits(least_length(genid, subid)))
        call fill_with_entropy(size(bits, kind=i8), bits)
        call seed_from_bits(genid, subid, int(bits), lstate, state)
    end subroutine seed_from_entropy

    pure subroutine write_state(genid, subid, words, lstate, state)
        integer, intent(in) :: genid, subid, lstate
        integer(i8), intent(in), contiguous :: words(:)
        integer, intent(inout) :: state(lstate)
        integer :: length, k, p

        length = merge(full_length(genid, subid), least_length(genid, subid), lstate >= full_length(genid, subid))
        call write_frame(genid, length, state)
        select case (genid)
        case (genid_basic)
            call basic_seed(words(1), state(body_at))
        case (genid_wichmann_hill_1, genid_wichmann_hill_2)
            call wichmann_hill_seed(genid, subid, words, state(body_at))
        case (genid_acorn)
            call acorn_shape(subid, k, p)
            call acorn_seed(k, p, words, state(body_at))
        case (genid_mrg32k3a)
            call mrg32k3a_seed(subid, words, state(body_at))
        case default
            state(body_at:body_at + size(words) - 1) = to_word(words)
            if (genid == genid_twister) state(length - position_back) = 624
        end select
    end subroutine write_state
end module g05_seeding
