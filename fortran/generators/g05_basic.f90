!> The basic generator: x = 13**13 x mod 2**59, with u = 1 - x / 2**59 correctly rounded.
!> The body is 2x and then the multiplier, each as four 15-bit limbs, lowest first.
!> The plain form gives x / 2**59 itself, kept below 1; its body is x as two 32-bit words.
module g05_basic
    use g05_basic_kernels, only: basic_block
    use g05_distance, only: distance_t, power_mod, residue
    use g05_elementary, only: below_one
    use g05_frame, only: to_word, unsigned
    use g05_kinds, only: dp, i8, i16
    implicit none(type, external)
    private
    public :: basic_start, basic_seed, basic_is_valid, basic_next, basic_fill, basic_skip, basic_stride
    public :: plain_basic_next, plain_basic_step, plain_basic_fill, plain_basic_value, set_plain_basic
    public :: from_limbs, to_limbs

    integer, parameter, public :: basic_length = 17
    integer(i8), parameter, public :: basic_multiplier = 13_i8**13
    integer(i8), parameter :: mask = 2_i8**59 - 1, limb = 2_i8**15 - 1
    integer(i16), parameter :: modulus = 2_i16**59, period = 2_i16**57

contains

    !> The x that a seed stands for: one step on from 2 seed + 1.
    elemental integer(i8) function basic_start(seed)
        integer(i8), intent(in) :: seed

        basic_start = iand((2 * seed + 1) * basic_multiplier, mask)
    end function basic_start

    pure subroutine basic_seed(seed, body)
        integer(i8), intent(in) :: seed
        integer, intent(out) :: body(8)

        call to_limbs(2 * basic_start(seed), body(1:4))
        call to_limbs(basic_multiplier, body(5:8))
    end subroutine basic_seed

    !> Every limb is in range, and x and the multiplier are odd.
    pure logical function basic_is_valid(body)
        integer, intent(in) :: body(8)

        basic_is_valid = shiftr(ior(ior(ior(body(1), body(2)), ior(body(3), body(4))), &
            ior(ior(body(5), body(6)), ior(body(7), body(8)))), 15) == 0 &
            .and. iand(body(1), 3) == 2 .and. btest(body(5), 0)
    end function basic_is_valid

    real(dp) function basic_next(body) result(u)
        integer, intent(inout) :: body(8)
        integer(i8) :: twice

        twice = from_limbs(body(1:4)) * from_limbs(body(5:8))
        call to_limbs(twice, body(1:4))
        u = real(iand(-twice, 2 * mask), dp) * 2.0_dp**(-60)
    end function basic_next

    !> The complement costs nothing: 2**59 - x obeys the same recurrence.
    subroutine basic_fill(body, n, u)
        integer, intent(inout) :: body(8)
        integer(i8), intent(in) :: n
        real(dp), intent(out) :: u(n)
        integer(i8) :: complement

        complement = -(from_limbs(body(1:4)) / 2)
        call basic_block(from_limbs(body(5:8)), complement, n, u)
        call to_limbs(-2 * complement, body(1:4))
    end subroutine basic_fill

    pure subroutine basic_skip(body, distance)
        integer, intent(inout) :: body(8)
        type(distance_t), intent(in) :: distance

        call to_limbs(from_limbs(body(1:4)) * leap(body, distance), body(1:4))
    end subroutine basic_skip

    !> Make each later step cover this distance.
    pure subroutine basic_stride(body, distance)
        integer, intent(inout) :: body(8)
        type(distance_t), intent(in) :: distance

        call to_limbs(leap(body, distance), body(5:8))
    end subroutine basic_stride

    pure integer(i8) function leap(body, distance)
        integer, intent(in) :: body(8)
        type(distance_t), intent(in) :: distance

        leap = int(power_mod(int(from_limbs(body(5:8)), i16), residue(distance, period), modulus), i8)
    end function leap

    real(dp) function plain_basic_next(body) result(u)
        integer, intent(inout) :: body(2)
        integer(i8) :: x

        x = plain_basic_value(body)
        u = plain_basic_step(x)
        call set_plain_basic(x, body)
    end function plain_basic_next

    real(dp) function plain_basic_step(x) result(u)
        integer(i8), intent(inout) :: x

        x = iand(x * basic_multiplier, mask)
        u = min(real(x, dp) * 2.0_dp**(-59), below_one)
    end function plain_basic_step

    subroutine plain_basic_fill(body, n, u)
        integer, intent(inout) :: body(2)
        integer(i8), intent(in) :: n
        real(dp), intent(out) :: u(n)
        integer(i8) :: x

        x = plain_basic_value(body)
        call basic_block(basic_multiplier, x, n, u)
        call set_plain_basic(x, body)
        u = min(u, below_one)
    end subroutine plain_basic_fill

    pure integer(i8) function plain_basic_value(body)
        integer, intent(in) :: body(2)

        plain_basic_value = ior(unsigned(body(1)), shiftl(unsigned(body(2)), 32))
    end function plain_basic_value

    pure subroutine set_plain_basic(x, body)
        integer(i8), intent(in) :: x
        integer, intent(out) :: body(2)

        body(1) = to_word(x)
        body(2) = to_word(shiftr(x, 32))
    end subroutine set_plain_basic

    pure integer(i8) function from_limbs(limbs)
        integer, intent(in) :: limbs(4)

        from_limbs = (limbs(1) + shiftl(int(limbs(2), i8), 15)) &
            + (shiftl(int(limbs(3), i8), 30) + shiftl(int(limbs(4), i8), 45))
    end function from_limbs

    !> The low 60 bits of a number.
    pure subroutine to_limbs(number, limbs)
        integer(i8), intent(in) :: number
        integer, intent(out) :: limbs(4)

        limbs(1) = int(iand(number, limb))
        limbs(2) = int(iand(shiftr(number, 15), limb))
        limbs(3) = int(iand(shiftr(number, 30), limb))
        limbs(4) = int(iand(shiftr(number, 45), limb))
    end subroutine to_limbs
end module g05_basic
