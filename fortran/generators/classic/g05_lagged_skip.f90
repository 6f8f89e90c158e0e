!> Skip-ahead for the lagged generators, over distances of 2**16 and more.
module g05_lagged_skip
    use g05_distance, only: distance_t, residue, scaled
    use g05_frame, only: to_word, unsigned
    use g05_kinds, only: i8, i16
    use g05_lagged, only: lagged_raw, ring_at, word_base, by_xor, by_xor_of_bits, by_sum, by_difference, &
        by_difference_with_borrow, by_product_with_carry, rule_at, degree_at, top_at, &
        multiplier_at, carry_at, lags_at
    use g05_recurrences, only: jump_by_xor, jump_modulo
    use g05_wide_words, only: binary_digits
    implicit none(type, external)
    private
    public :: lagged_skip

    !> x(i) + base carry(i) = sum(weights x(i - lags)) + carry(i - 1), where a borrow is a carry of -1.
    type :: carry_rule_t
        integer(i8) :: base
        integer(i8), allocatable :: weights(:)
        integer, allocatable :: lags(:)
        !> The digits in a number: enough for four times the modulus.
        integer :: width
    end type carry_rule_t

contains

    !> Leaves the very ring, carry and position that drawing would.
    subroutine lagged_skip(core, position, distance)
        integer, intent(inout) :: core(*), position
        type(distance_t), intent(in) :: distance
        type(distance_t) :: words
        integer(i8), allocatable :: history(:)
        integer :: p, first  ! gfortran 13 refuses associate names in a nested selector

        words = scaled(distance, int(merge(popcnt(unsigned(core(top_at))), 1, core(rule_at) == by_xor_of_bits), i8))
        p = core(degree_at)
        first = ring_at(core)
        associate (ring => core(first:first + p - 1), lags => core(lags_at:first - 1))
            allocate (history, source=cshift(unsigned(ring), position))
            select case (core(rule_at))
            case (by_xor, by_xor_of_bits)
                call jump_by_xor(lags, binary_digits(words, 0_i8), [history, next_ring(core, position)], &
                    int(p, i8), history)
            case (by_sum, by_difference)
                history(:) = jump_modulo(lags, [merge(1, -1, core(rule_at) == by_sum), 1], word_base(core), &
                    binary_digits(words, 0_i8), [history, next_ring(core, position)])
            case default
                call jump_with_carry(core, words, history)
            end select
            position = int(mod(position + residue(words, int(p, i16)), int(p, i16)))
            ring = to_word(cshift(history, -position))
        end associate
    end subroutine lagged_skip

    !> The next p words, oldest first, from a copy of the generator.
    function next_ring(core, position) result(words)
        integer, intent(in) :: core(*), position
        integer(i8), allocatable :: words(:)
        integer, allocatable :: copy(:)
        integer :: at

        allocate (copy, source=core(:ring_at(core) + core(degree_at) - 1))
        if (copy(rule_at) == by_xor_of_bits) copy(rule_at) = by_xor
        allocate (words(core(degree_at)))
        at = position
        call lagged_raw(copy, at, size(words, kind=i8), words)
        words(:) = cshift(unsigned(copy(ring_at(copy):)), at)
    end function next_ring

    !> Couture and L'Ecuyer (1997): the words to come are the digits, lowest first, of the b-adic number -h / q, where
    !> q = sum(weights b**lags) - 1, and h is what the past still adds to them. A step divides h by b modulo q.
    subroutine jump_with_carry(core, distance, history)
        integer, intent(inout) :: core(*)
        type(distance_t), intent(in) :: distance
        integer(i8), intent(inout) :: history(:)
        type(carry_rule_t) :: rule
        integer(i16), allocatable :: h(:), digits(:)
        integer :: p, j, sense, walked

        p = size(history)
        sense = merge(-1, 1, core(rule_at) == by_difference_with_borrow)
        rule%base = word_base(core)
        rule%width = p + 3
        allocate (rule%lags, source=core(lags_at:ring_at(core) - 1))
        if (core(rule_at) == by_product_with_carry) then
            allocate (rule%weights, source=[min(unsigned(core(multiplier_at)), rule%base - 1)])
        else
            allocate (rule%weights, source=[integer(i8) :: sense, 1])
        end if
        allocate (h(rule%width), source=0_i16)
        h(1) = sense * unsigned(core(carry_at))
        do j = 1, size(rule%lags)
            h(:rule%lags(j)) = h(:rule%lags(j)) + int(rule%weights(j), i16) * history(p - rule%lags(j) + 1:)
        end do
        ! The product is right only modulo q. Walking the last steps outlasts the carry that a multiple of q sets off.
        walked = 3 * rule%width
        h(:) = reduced_product(rule, divided(rule, h, 0), base_power(rule, binary_digits(distance, int(walked, i8))))
        allocate (digits, source=[h, spread(0_i16, 1, walked + 1)])
        call divide(rule, walked + 1, digits)
        history = int(digits(walked - p + 1:walked), i8)
        core(carry_at) = to_word(int(modulo(sense * (digits(walked + 1) &
            - sum(rule%weights * digits(walked + 1 - rule%lags))), int(rule%base, i16)), i8))
    end subroutine jump_with_carry

    !> b**(width - distance) modulo q: the Montgomery form of that many steps.
    pure function base_power(rule, digits) result(power)
        type(carry_rule_t), intent(in) :: rule
        logical, intent(in) :: digits(:)
        integer(i16), allocatable :: power(:)
        integer :: used, lead, i

        ! The form of `width` steps is 1, so the leading digits are walked until they pass that.
        lead = 0
        used = 0
        do while (lead < rule%width)
            used = used + 1
            lead = 2 * lead + merge(1, 0, digits(used))
        end do
        allocate (power, source=divided(rule, [1_i16], lead - rule%width))
        do i = used + 1, size(digits)
            power(:) = divided(rule, reduced_product(rule, power, power), merge(1, 0, digits(i)))
        end do
    end function base_power

    !> x y / b**width modulo q.
    pure function reduced_product(rule, x, y) result(z)
        type(carry_rule_t), intent(in) :: rule
        integer(i16), intent(in) :: x(rule%width), y(rule%width)
        integer(i16), allocatable :: z(:), whole(:)
        integer :: i

        allocate (whole(2 * rule%width), source=0_i16)
        do i = 1, rule%width
            whole(i:i + rule%width - 1) = whole(i:i + rule%width - 1) + x(i) * y
        end do
        allocate (z, source=divided(rule, whole, rule%width))
    end function reduced_product

    !> x / b**count modulo q, in `width` digits, of which only the highest may lie outside 0..b-1.
    pure function divided(rule, x, count) result(y)
        type(carry_rule_t), intent(in) :: rule
        integer(i16), intent(in) :: x(:)
        integer, intent(in) :: count
        integer(i16), allocatable :: y(:), digits(:)
        integer :: i

        allocate (digits(count + rule%width), source=0_i16)
        digits(:size(x)) = x
        call divide(rule, count, digits)
        do i = count + 1, size(digits) - 1
            call carry_up(rule%base, digits(i), digits(i + 1))
        end do
        allocate (y, source=digits(count + 1:))
    end function divided

    !> Add the multiple of q that clears the lowest digits. They keep its factors, which are the generator's words.
    pure subroutine divide(rule, count, digits)
        type(carry_rule_t), intent(in) :: rule
        integer, intent(in) :: count
        integer(i16), intent(inout) :: digits(:)
        integer :: i

        do i = 1, count
            call carry_up(rule%base, digits(i), digits(i + 1))
            digits(i + rule%lags) = digits(i + rule%lags) + rule%weights * digits(i)
        end do
    end subroutine divide

    pure subroutine carry_up(base, digit, next)
        integer(i8), intent(in) :: base
        integer(i16), intent(inout) :: digit, next
        integer(i16) :: kept

        kept = modulo(digit, int(base, i16))
        next = next + (digit - kept) / base
        digit = kept
    end subroutine carry_up
end module g05_lagged_skip
