!> Philox4x32-10. Each half of a counter's output, read as a little-endian 64-bit number z, gives the uniform
!> (z / 2**11 + 1) / 2**53. The body is the key, then the counter, lowest word first; `half` is 1 when that counter's
!> first uniform has been used.
module g05_philox
    use g05_distance, only: distance_t, has_bit
    use g05_frame, only: to_word, unsigned
    use g05_kinds, only: dp, i8
    use g05_philox_kernels, only: philox_block
    implicit none(type, external)
    private
    public :: philox_next, philox_fill, philox_raw, philox_skip

    !> As long as the basic generator's state, so that a program that declares STATE(17) can change over.
    integer, parameter, public :: philox_length = 17

contains

    real(dp) function philox_next(body, half, stride) result(u)
        integer, intent(inout) :: body(6), half
        integer, intent(in) :: stride

        u = real(numerator(next_number(body, half, stride)), dp) * 2.0_dp**(-53)
    end function philox_next

    integer(i8) function next_number(body, half, stride) result(z)
        integer, intent(inout) :: body(6), half
        integer, intent(in) :: stride
        integer(i8) :: first, second

        if (stride > 1) call pass_over(body, half, stride - 1_i8)
        ! Word by word: a vector load would wait for the last call's store to the counter.
        call philox_rounds([integer(i8) :: body(1), body(2), body(3), body(4), body(5), body(6)], 0_i8, first, second)
        z = merge(first, second, half == 0)
        call pass_over(body, half, 1_i8)
    end function next_number

    subroutine philox_fill(body, half, stride, n, u)
        integer, intent(inout) :: body(6), half
        integer, intent(in) :: stride
        integer(i8), intent(in) :: n
        real(dp), intent(out) :: u(n)
        integer(i8) :: done, count, words(6)

        done = 0
        do while (done < n)
            if (stride > 1 .or. half /= 0 .or. done == n - 1) then
                count = 1
                u(done + 1) = philox_next(body, half, stride)
            else
                count = 2 * min((n - done) / 2, 2_i8**32 - unsigned(body(3)))
                words = unsigned(body)
                call philox_block(words, count / 2, u(done + 1))
                call pass_over(body, half, count)
            end if
            done = done + count
        end do
    end subroutine philox_fill

    !> The numbers z themselves.
    subroutine philox_raw(body, half, stride, n, z)
        integer, intent(inout) :: body(6), half
        integer, intent(in) :: stride
        integer(i8), intent(in) :: n
        integer(i8), intent(out) :: z(n)
        integer(i8) :: i

        do i = 1, n
            z(i) = next_number(body, half, stride)
        end do
    end subroutine philox_raw

    pure subroutine pass_over(body, half, count)
        integer, intent(inout) :: body(6), half
        integer(i8), intent(in) :: count

        call add_to_counter(body, 3, shiftr(half + count, 1))
        half = int(iand(half + count, 1_i8))
    end subroutine pass_over

    !> Add a number to the counter from this word of the body upwards.
    pure subroutine add_to_counter(body, first, number)
        integer, intent(inout) :: body(6)
        integer, intent(in) :: first
        integer(i8), intent(in) :: number
        integer(i8) :: carry
        integer :: i

        carry = number
        do i = first, 6
            carry = carry + unsigned(body(i))
            body(i) = to_word(carry)
            carry = shiftr(carry, 32)
            if (carry == 0) exit
        end do
    end subroutine add_to_counter

    pure subroutine philox_skip(body, half, distance)
        integer, intent(inout) :: body(6), half
        type(distance_t), intent(in) :: distance
        integer :: place

        if (has_bit(distance, 0_i8)) call pass_over(body, half, 1_i8)
        do place = 0, 127
            if (has_bit(distance, place + 1_i8)) call add_to_counter(body, 3 + place / 32, 2_i8**mod(place, 32))
        end do
    end subroutine philox_skip

    include "philox_rounds.inc"
end module g05_philox
