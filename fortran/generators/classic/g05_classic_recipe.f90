!> What an array of seeds says to a classic engine: its parameters, if it is a general family, and then its seeds.
module g05_classic_recipe
    use g05_classic_table, only: row_t, room_for, row_of, congruential, combined, lagged, plain, twister_32, &
        twister_64
    use g05_combined, only: component_count, wichmann_hill_1982, wichmann_hill_1982_moduli
    use g05_frame, only: unsigned
    use g05_kinds, only: i8, i16
    use g05_lagged, only: by_xor_of_bits, by_product_with_carry, longest_carry_lag, most_lags
    use g05_wide_words, only: joined, widened
    implicit none(type, external)
    private
    public :: recipe_t, read_recipe, demand

    type :: recipe_t
        type(row_t) :: row
        integer, allocatable :: lags(:)
        !> One seed, or the starting values.
        integer(i8), allocatable :: seeds(:)
        !> The place of the first seed in the array.
        integer :: seeds_at = 1
        !> The place of the first word that cannot serve, or 0; and what it must satisfy.
        integer :: fault = 0
        character(100) :: constraint = ""
    end type recipe_t

contains

    pure type(recipe_t) function read_recipe(genid, subid, words) result(recipe)
        integer, intent(in) :: genid, subid, words(:)
        integer(i8), allocatable :: seeds(:)

        recipe%row = row_of(genid)
        allocate (recipe%lags, source=pack(recipe%row%lags, recipe%row%lags > 0))
        if (recipe%row%general .and. size(words) > merge(2, 1, recipe%row%family == congruential)) then
            if (recipe%row%family == congruential) then
                call read_congruence(words, recipe)
            else if (recipe%row%rule <= by_xor_of_bits) then
                call read_polynomial(words, room_for(genid, subid), recipe)
            else
                call read_carry_rule(words, min(room_for(genid, subid), longest_carry_lag), recipe)
            end if
            if (recipe%fault > 0) return
        end if
        allocate (seeds, source=unsigned(words(recipe%seeds_at:)))
        if (recipe%row%family == twister_64 .or. (recipe%row%family == congruential .and. recipe%row%general)) then
            allocate (recipe%seeds, source=seeds(1::2))
            recipe%seeds(:size(seeds) / 2) = recipe%seeds(:size(seeds) / 2) + shiftl(seeds(2::2), 32)
        else
            call move_alloc(seeds, recipe%seeds)
        end if
        if (size(recipe%seeds) > 1) call check_starting_values(size(words), recipe)
    end function read_recipe

    !> Note the first demand that is not met.
    pure subroutine demand(met, place, constraint, recipe)
        logical, intent(in) :: met
        integer, intent(in) :: place
        character(*), intent(in) :: constraint
        type(recipe_t), intent(inout) :: recipe

        if (met .or. recipe%fault > 0) return
        recipe%fault = place
        recipe%constraint = constraint
    end subroutine demand

    !> a, c and m as two words each; m = 0 stands for 2**64.
    pure subroutine read_congruence(words, recipe)
        integer, intent(in) :: words(:)
        type(recipe_t), intent(inout) :: recipe

        recipe%seeds_at = 7
        call demand(size(words) >= 7, size(words), "a, c and m, two words each, come before the seed", recipe)
        if (recipe%fault > 0) return
        associate (row => recipe%row)
            row%a = widened(joined(words(1), words(2)))
            row%c = widened(joined(words(3), words(4)))
            row%m = widened(joined(words(5), words(6)) - 1) + 1
        end associate
        call demand(recipe%row%m >= 2, 5, "m >= 2", recipe)
        call demand(recipe%row%a >= 1 .and. recipe%row%a < recipe%row%m, 1, "1 <= a < m", recipe)
        call demand(recipe%row%c < recipe%row%m, 3, "c < m", recipe)
    end subroutine read_congruence

    !> The bits of an output, the number of lags, and the lags.
    pure subroutine read_polynomial(words, room, recipe)
        integer, intent(in) :: words(:), room
        type(recipe_t), intent(inout) :: recipe

        call demand(words(1) >= 1 .and. words(1) <= 32, 1, "an output has 1 to 32 bits", recipe)
        call demand(words(2) >= 2 .and. words(2) <= min(most_lags, size(words) - 3), 2, &
            "there are 2 to 64 lags, and a seed follows them", recipe)
        if (recipe%fault > 0) return
        recipe%row%m = shiftl(1_i16, words(1))
        recipe%seeds_at = 3 + words(2)
        call read_lags(words, 3, words(2), room, recipe)
    end subroutine read_polynomial

    !> Two lags, or a lag and a multiplier; the base, with 0 for 2**32; and the carry.
    pure subroutine read_carry_rule(words, room, recipe)
        integer, intent(in) :: words(:), room
        type(recipe_t), intent(inout) :: recipe
        logical :: multiplies

        multiplies = recipe%row%rule == by_product_with_carry
        recipe%seeds_at = 5
        call demand(size(words) >= 5, size(words), "four parameters come before the seed", recipe)
        if (recipe%fault > 0) return
        call read_lags(words, 1, merge(1, 2, multiplies), room, recipe)
        recipe%row%m = unsigned(words(3) - 1) + 1
        recipe%row%c = unsigned(words(4))
        call demand(recipe%row%m >= 2, 3, "base >= 2", recipe)
        if (multiplies) then
            recipe%row%a = unsigned(words(2))
            call demand(recipe%row%a >= 2 .and. recipe%row%a < recipe%row%m, 2, "2 <= a < base", recipe)
            call demand(recipe%row%c < recipe%row%m, 4, "carry < base", recipe)
        else
            call demand(recipe%row%c <= 1, 4, "the carry is 0 or 1", recipe)
        end if
    end subroutine read_carry_rule

    pure subroutine read_lags(words, first, count, room, recipe)
        integer, intent(in) :: words(:), first, count, room
        type(recipe_t), intent(inout) :: recipe
        integer :: i

        deallocate (recipe%lags)
        allocate (recipe%lags, source=words(first:first + count - 1))
        do i = first, first + count - 1
            call demand(words(i) >= 1 .and. words(i) <= room .and. all(words(first:i - 1) /= words(i)), i, &
                "the lags differ, and lie between 1 and SUBID (4096 at most, with a carry)", recipe)
        end do
    end subroutine read_lags

    pure subroutine check_starting_values(last, recipe)
        integer, intent(in) :: last
        type(recipe_t), intent(inout) :: recipe
        integer :: bad

        bad = 0
        associate (row => recipe%row, seeds => recipe%seeds)
            if (row%family == lagged .and. row%general) then
                bad = findloc(seeds >= merge(2_i16, row%m, row%rule == by_xor_of_bits), .true., dim=1)
                call demand(size(seeds) == maxval(recipe%lags), last, &
                    "there is one seed, or as many as the longest lag", recipe)
            else if (row%family == combined) then
                call demand(size(seeds) == component_count(row%rule), last, &
                    "there is one seed, or one for each component", recipe)
                if (row%rule == wichmann_hill_1982 .and. recipe%fault == 0) then
                    bad = findloc(seeds < 1 .or. seeds >= wichmann_hill_1982_moduli, .true., dim=1)
                end if
            else
                call demand(any(row%family == [twister_32, twister_64]) .and. row%seeding == plain, last, &
                    "this generator takes one seed", recipe)
            end if
        end associate
        call demand(bad == 0, recipe%seeds_at + bad - 1, "each starting value lies in the generator's range", recipe)
    end subroutine check_starting_values
end module g05_classic_recipe
