!> Generators that make each word from earlier ones: shift registers, lagged sums and differences, and carries.
!> The core is the rule, the longest lag p, the number of lags, the base less 1, a multiplier, the carry, the lags, and
!> a ring of the last p words. `position` counts the words that stand before the oldest.
module g05_lagged
    use g05_frame, only: to_word, unsigned
    use g05_kinds, only: i8, i16
    implicit none(type, external)
    private
    public :: lagged_is_valid, lagged_largest, lagged_raw, ring_at, word_base

    !> With lags r and s, in that order, the last five rules are x(i-s) + x(i-r), x(i-s) - x(i-r), the same two with a
    !> carry, and multiplier x(i-r) + carry. A Tausworthe generator keeps one bit in each word of its ring.
    integer, parameter, public :: by_xor = 1, by_xor_of_bits = 2, by_sum = 3, by_difference = 4, &
        by_sum_with_carry = 5, by_difference_with_borrow = 6, by_product_with_carry = 7
    integer, parameter, public :: rule_at = 1, degree_at = 2, count_at = 3, top_at = 4, multiplier_at = 5, &
        carry_at = 6, lags_at = 7
    integer, parameter, public :: most_lags = 64, longest_lag = 50000, longest_carry_lag = 4096

contains

    pure integer function ring_at(core)
        integer, intent(in) :: core(*)

        ring_at = lags_at + core(count_at)
    end function ring_at

    !> The words of the ring lie below this.
    pure integer(i8) function word_base(core)
        integer, intent(in) :: core(*)

        word_base = merge(2_i8, unsigned(core(top_at)) + 1, core(rule_at) == by_xor_of_bits)
    end function word_base

    !> A plain sum drops its lowest bit, which is only a shift register.
    pure integer(i8) function lagged_largest(core)
        integer, intent(in) :: core(*)

        lagged_largest = shiftr(unsigned(core(top_at)), merge(1, 0, core(rule_at) == by_sum))
    end function lagged_largest

    pure logical function lagged_is_valid(length, core, position) result(valid)
        integer, intent(in) :: length, core(length), position

        associate (rule => core(rule_at), p => core(degree_at), count => core(count_at))
            valid = rule >= by_xor .and. rule <= by_product_with_carry .and. count >= 1 .and. count <= most_lags &
                .and. p <= merge(longest_lag, longest_carry_lag, rule < by_sum) .and. position < p &
                .and. unsigned(core(top_at)) > 0
            if (valid) valid = lags_at + count + p - 1 <= length
            if (valid .and. rule >= by_sum) valid = count == merge(1, 2, rule == by_product_with_carry)
            if (valid) valid = minval(core(lags_at:lags_at + count - 1)) >= 1 &
                .and. maxval(core(lags_at:lags_at + count - 1)) == p
        end associate
    end function lagged_is_valid

    subroutine lagged_raw(core, position, n, x)
        integer, intent(inout) :: core(*), position
        integer(i8), intent(in) :: n
        integer(i8), intent(out) :: x(n)
        integer(i8) :: at, carry, i, bits(32), width, bit

        at = position
        associate (p => int(core(degree_at), i8), count => int(core(count_at), i8), first => ring_at(core))
            select case (core(rule_at))
            case (by_xor)
                call shift_register(count, core(lags_at), p, core(first), at, n, x)
            case (by_xor_of_bits)
                width = popcnt(unsigned(core(top_at)))
                do i = 1, n
                    call shift_register(count, core(lags_at), p, core(first), at, width, bits)
                    x(i) = 0
                    do bit = 1, width
                        x(i) = 2 * x(i) + iand(bits(bit), 1_i8)
                    end do
                end do
            case default
                carry = unsigned(core(carry_at))
                if (core(rule_at) == by_product_with_carry) then
                    call multiply(unsigned(core(multiplier_at)), word_base(core), p, core(first), at, carry, n, x)
                else
                    call add_or_subtract(core(rule_at), core(lags_at), word_base(core), p, core(first), at, carry, n, x)
                end if
                core(carry_at) = to_word(carry)
                if (core(rule_at) == by_sum) x = shiftr(x, 1)
            end select
        end associate
        position = int(at)
    end subroutine lagged_raw

    !> The place in the ring of the word that lies `lag` before the next.
    elemental integer(i8) function behind(at, lag, p)
        integer(i8), intent(in) :: at, p
        integer, intent(in) :: lag

        behind = at - lag + merge(p, 0_i8, at < lag)
    end function behind

    pure subroutine shift_register(count, lags, p, ring, at, n, x)
        integer(i8), intent(in) :: count, p, n
        integer, intent(in) :: lags(count)
        integer, intent(inout) :: ring(0:p - 1)
        integer(i8), intent(inout) :: at
        integer(i8), intent(out) :: x(n)
        integer(i8) :: i, j
        integer :: word

        do i = 1, n
            word = 0
            do j = 1, count
                word = ieor(word, ring(behind(at, lags(j), p)))
            end do
            ring(at) = word
            x(i) = unsigned(word)
            at = merge(0_i8, at + 1, at + 1 == p)
        end do
    end subroutine shift_register

    pure subroutine add_or_subtract(rule, lags, base, p, ring, at, carry, n, x)
        integer, intent(in) :: rule, lags(2)
        integer(i8), intent(in) :: base, p, n
        integer, intent(inout) :: ring(0:p - 1)
        integer(i8), intent(inout) :: at, carry
        integer(i8), intent(out) :: x(n)
        integer(i8) :: i, total, term, over, kept

        kept = merge(1, 0, rule >= by_sum_with_carry)
        do i = 1, n
            total = unsigned(ring(behind(at, lags(2), p)))
            term = unsigned(ring(behind(at, lags(1), p))) + carry
            if (rule == by_sum .or. rule == by_sum_with_carry) then
                over = shifta(base - 1 - total - term, 63)
                x(i) = total + term - iand(base, over)
            else
                over = shifta(total - term, 63)
                x(i) = total - term + iand(base, over)
            end if
            carry = iand(over, kept)
            ring(at) = to_word(x(i))
            at = merge(0_i8, at + 1, at + 1 == p)
        end do
    end subroutine add_or_subtract

    pure subroutine multiply(multiplier, base, p, ring, at, carry, n, x)
        integer(i8), intent(in) :: multiplier, base, p, n
        integer, intent(inout) :: ring(0:p - 1)
        integer(i8), intent(inout) :: at, carry
        integer(i8), intent(out) :: x(n)
        integer(i16) :: total
        integer(i8) :: i

        do i = 1, n
            total = int(multiplier, i16) * unsigned(ring(at)) + carry
            if (base == 2_i8**32) then
                carry = int(shiftr(total, 32), i8)
            else
                carry = int(min(total / base, 2_i16**32 - 1), i8)
            end if
            x(i) = int(ibits(total - int(carry, i16) * base, 0, 32), i8)
            ring(at) = to_word(x(i))
            at = merge(0_i8, at + 1, at + 1 == p)
        end do
    end subroutine multiply
end module g05_lagged
