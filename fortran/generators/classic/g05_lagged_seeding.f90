!> The starting words of the lagged generators, each as its best-known implementation makes them.
module g05_lagged_seeding
    use g05_classic_recipe, only: recipe_t
    use g05_classic_table, only: as_bsd, as_cmlib, as_fushimi, as_gfsr4, as_glibc, as_r250, as_ranlux
    use g05_frame, only: to_word, unsigned
    use g05_kinds, only: i8
    use g05_lagged, only: lagged_raw, ring_at, word_base, by_xor_of_bits, by_sum, by_sum_with_carry, &
        by_product_with_carry, rule_at, degree_at, count_at, top_at, multiplier_at, carry_at, lags_at
    use g05_lehmer, only: lehmer_modulus
    use g05_plain_twisters, only: seeded_numbers
    use g05_recurrences, only: jump_by_xor
    implicit none(type, external)
    private
    public :: lagged_start, lagged_refill, is_stuck, successors

    integer(i8), parameter :: word_modulus = 2_i8**32

contains

    !> The `count` values that follow the seed under x = (a x + c) mod m, with a below 2**31 and x below 2**32.
    pure function successors(seed, a, c, m, count) result(x)
        integer(i8), intent(in) :: seed, a, c, m
        integer, intent(in) :: count
        integer(i8), allocatable :: x(:)
        integer :: i

        allocate (x(count))
        x(1) = modulo(a * seed + c, m)
        do i = 2, count
            x(i) = mod(a * x(i - 1) + c, m)
        end do
    end function successors

    subroutine lagged_start(recipe, core, position)
        type(recipe_t), intent(in) :: recipe
        integer, intent(inout) :: core(*)
        integer, intent(out) :: position
        integer(i8) :: discarded(310)

        associate (row => recipe%row, p => maxval(recipe%lags))
            core([rule_at, degree_at, count_at]) = [row%rule, p, size(recipe%lags)]
            core(top_at) = to_word(int(row%m - 1, i8))
            if (row%rule == by_product_with_carry) core(multiplier_at) = to_word(int(row%a, i8))
            if (row%rule >= by_sum_with_carry) core(carry_at) = to_word(int(row%c, i8))
            core(lags_at:ring_at(core) - 1) = recipe%lags
            core(ring_at(core):ring_at(core) + p - 1) = to_word(starting_words(recipe, p, word_base(core)))
            if (row%seeding == as_ranlux .and. core(ring_at(core) + p - 1) == 0) core(carry_at) = 1
            position = 0
            if (row%rule == by_sum) call lagged_raw(core, position, size(discarded, kind=i8), discarded)
        end associate
    end subroutine lagged_start

    !> Oldest first.
    pure function starting_words(recipe, p, base) result(x)
        type(recipe_t), intent(in) :: recipe
        integer, intent(in) :: p
        integer(i8), intent(in) :: base
        integer(i8), allocatable :: x(:)
        integer(i8), parameter :: ranlux_modulus = 2147483563
        integer(i8) :: seed, first

        allocate (x(p))
        seed = recipe%seeds(1)
        first = max(seed, 1_i8)
        select case (recipe%row%seeding)
        case (as_bsd)
            x(:) = cshift([first, successors(first, int(recipe%row%a, i8), int(recipe%row%c, i8), base, p - 1)], 3)
        case (as_glibc)
            x(:) = cshift([first, successors(int(to_word(first), i8), 16807_i8, 0_i8, lehmer_modulus, p - 1)], 3)
        case (as_cmlib)
            ! UNI(0) does not seed at all; here it is UNI(1).
            first = min(abs(int(to_word(first), i8)), base)
            x(p:1:-1) = successors(first - merge(0, 1, btest(first, 0)), 9069_i8, 0_i8, base + 1, p)
        case (as_fushimi)
            x(:) = fushimi_words(first)
        case (as_r250)
            x(:) = successors(first, 69069_i8, 0_i8, base, p)
            call make_independent(x(4::7))
        case (as_gfsr4)
            x(:) = ziff_words(merge(4357_i8, seed, seed == 0), p)
        case (as_ranlux)
            first = max(mod(merge(19780503_i8, seed, seed == 0), ranlux_modulus), 1_i8)
            x(:) = mod(successors(first, 40014_i8, 0_i8, ranlux_modulus, p), base)
        case default
            if (size(recipe%seeds) == p) then
                x(:) = mod(recipe%seeds, base)
            else if (recipe%row%rule <= by_xor_of_bits) then
                associate (words => seeded_numbers(32, seed, p + 1))
                    x(:) = words(2:) / (word_modulus / base)
                end associate
                call revive_columns(base, x)
            else
                x(:) = mod(successors(max(mod(seed, lehmer_modulus), 1_i8), 16807_i8, 0_i8, lehmer_modulus, p), base)
            end if
        end select
    end function starting_words

    !> A bit that is 0 in every word of a shift register would stay 0.
    pure subroutine revive_columns(base, x)
        integer(i8), intent(in) :: base
        integer(i8), intent(inout) :: x(:)

        x(1) = ior(x(1), iand(not(iany(x)), base - 1))
    end subroutine revive_columns

    !> Kirkpatrick and Stoll (1981): 32 words in triangular form make the bit columns linearly independent.
    pure subroutine make_independent(x)
        integer(i8), intent(inout) :: x(:)
        integer :: i

        do i = 1, 32
            x(i) = ibset(ibits(x(i), 0, 32 - i), 32 - i)
        end do
    end subroutine make_independent

    !> The top bits of 69069**k seed, for k from 1.
    pure function top_bits(seed, count) result(bits)
        integer(i8), intent(in) :: seed
        integer, intent(in) :: count
        integer(i8), allocatable :: bits(:)

        allocate (bits, source=shiftr(successors(seed, 69069_i8, 0_i8, word_modulus, count), 31))
    end function top_bits

    !> Words of `width` bits, highest first, from every run of 32.
    pure function packed(bits, width) result(words)
        integer(i8), intent(in) :: bits(:)
        integer, intent(in) :: width
        integer(i8), allocatable :: words(:)
        integer :: i

        allocate (words(size(bits) / 32), source=0_i8)
        do i = 1, width
            words(:) = 2 * words + bits(i::32)
        end do
    end function packed

    !> GSL fills a ring of 2**14 words bit by bit, and starts after the 33rd.
    pure function ziff_words(seed, p) result(x)
        integer(i8), intent(in) :: seed
        integer, intent(in) :: p
        integer(i8), allocatable :: x(:), ring(:)

        allocate (ring, source=packed(top_bits(seed, 32 * 2**14), 32))
        call make_independent(ring(8::3))
        allocate (x, source=[ring(size(ring) - p + 34:), ring(:33)])
    end function ziff_words

    !> Fushimi (1990): interleaving three copies of a sequence of period 2**521 - 1, each a third of the way round from
    !> the last, gives the bits of the first 1563 outputs. Running the register backwards finds the words before them.
    pure function fushimi_words(seed) result(x)
        integer(i8), intent(in) :: seed
        integer, parameter :: degree = 521, lag = 32, p = 3 * degree
        integer(i8), allocatable :: x(:), bits(:), copy(:)
        integer :: i, third

        allocate (bits(32 * p), copy(2 * degree))
        copy(:degree) = 1 - top_bits(seed, degree)
        do third = 1, 3
            bits(third:p:3) = copy(:degree)
            call continue_bits(degree, lag, copy)
            call jump_by_xor([degree, lag], [(btest(i, 0), i = 1, degree)], [copy], int(degree, i8), copy)
        end do
        call continue_bits(p, 3 * lag, bits)
        allocate (x, source=packed(bits, 31))
        do i = p, 1, -1
            x(i) = ieor(x(i), x(modulo(i - 1 - 3 * lag, p) + 1))
        end do
    end function fushimi_words

    pure subroutine continue_bits(long, short, bits)
        integer, intent(in) :: long, short
        integer(i8), intent(inout) :: bits(:)
        integer :: i

        do i = long + 1, size(bits)
            bits(i) = ieor(bits(i - long), bits(i - short))
        end do
    end subroutine continue_bits

    !> Whether the ring settles on one word for ever.
    logical function is_stuck(core, position)
        integer, intent(in) :: core(*), position
        integer, allocatable :: copy(:)
        integer(i8), allocatable :: x(:)
        integer :: at

        allocate (copy, source=core(:ring_at(core) + core(degree_at) - 1))
        allocate (x(3 * core(degree_at) + 4))
        at = position
        call lagged_raw(copy, at, size(x, kind=i8), x)
        is_stuck = all(x(core(degree_at) + 2:) == x(size(x)))
    end function is_stuck

    !> A ring of random words.
    subroutine lagged_refill(bits, core, position)
        integer, intent(in) :: bits(:), position
        integer, intent(inout) :: core(*)
        integer(i8), allocatable :: x(:)

        allocate (x, source=mod(unsigned(bits(:core(degree_at))), word_base(core)))
        associate (ring => core(ring_at(core):ring_at(core) + size(x) - 1))
            if (core(rule_at) <= by_xor_of_bits) call revive_columns(word_base(core), x)
            if (core(rule_at) == by_sum) call revive_columns(2_i8, x)
            ring = to_word(x)
            if (is_stuck(core, position)) ring(position + 1) = to_word(mod(x(position + 1) + 1, word_base(core)))
        end associate
    end subroutine lagged_refill
end module g05_lagged_seeding
