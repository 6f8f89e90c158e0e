!> A number of steps of any size, and the modular arithmetic that skipping needs.
module g05_distance
    use g05_kinds, only: i8, i16
    implicit none(type, external)
    private
    public :: distance_t, steps, scaled, bit_length, has_bit, residue, power_mod, product_mod

    integer, parameter, public :: digit_bits = 30
    integer(i8), parameter :: radix = 2_i8**digit_bits

    !> The number sum(digits(i) * radix**(i-1)) * 2**shift.
    type :: distance_t
        integer(i8), allocatable :: digits(:)
        integer(i8) :: shift = 0
    end type distance_t

contains

    !> The distance count * 2**shift.
    pure function steps(count, shift) result(distance)
        integer(i8), intent(in) :: count
        integer(i8), intent(in), optional :: shift
        type(distance_t) :: distance

        allocate (distance%digits, source=[mod(count, radix), mod(count / radix, radix), count / radix**2])
        if (present(shift)) distance%shift = shift
    end function steps

    !> The distance times a factor below 2**32.
    pure function scaled(distance, factor) result(longer)
        type(distance_t), intent(in) :: distance
        integer(i8), intent(in) :: factor
        type(distance_t) :: longer
        integer(i8) :: i

        longer%shift = distance%shift
        allocate (longer%digits, source=[distance%digits * factor, 0_i8, 0_i8])
        do i = 1, size(longer%digits) - 1
            longer%digits(i + 1) = longer%digits(i + 1) + longer%digits(i) / radix
            longer%digits(i) = mod(longer%digits(i), radix)
        end do
    end function scaled

    pure integer(i8) function bit_length(distance)
        type(distance_t), intent(in) :: distance
        integer(i8) :: top

        top = findloc(distance%digits /= 0, .true., dim=1, back=.true.)
        bit_length = 0
        if (top > 0) bit_length = distance%shift + (top - 1) * digit_bits + 64 - leadz(distance%digits(top))
    end function bit_length

    !> Whether 2**place is in the distance's binary expansion.
    pure logical function has_bit(distance, place)
        type(distance_t), intent(in) :: distance
        integer(i8), intent(in) :: place

        associate (at => place - distance%shift)
            has_bit = at >= 0 .and. at < size(distance%digits, kind=i8) * digit_bits
            if (has_bit) has_bit = btest(distance%digits(at / digit_bits + 1), mod(at, int(digit_bits, i8)))
        end associate
    end function has_bit

    !> The distance modulo a number up to 2**96.
    pure integer(i16) function residue(distance, modulus)
        type(distance_t), intent(in) :: distance
        integer(i16), intent(in) :: modulus
        integer(i8) :: i

        residue = 0
        do i = size(distance%digits), 1, -1
            residue = mod(residue * radix + distance%digits(i), modulus)
        end do
        residue = product_mod(residue, power_mod(2_i16, int(distance%shift, i16), modulus), modulus)
    end function residue

    !> a * b modulo a number up to 2**96, for a and b below it.
    elemental integer(i16) function product_mod(a, b, modulus)
        integer(i16), intent(in) :: a, b, modulus
        integer :: place

        if (modulus <= 2_i16**63) then
            product_mod = mod(a * b, modulus)
        else
            product_mod = 0
            do place = 3 * digit_bits, 0, -digit_bits
                product_mod = mod(product_mod * radix + a * iand(shiftr(b, place), radix - 1_i16), modulus)
            end do
        end if
    end function product_mod

    elemental integer(i16) function power_mod(base, exponent, modulus)
        integer(i16), intent(in) :: base, exponent, modulus
        integer(i16) :: square, rest

        power_mod = mod(1_i16, modulus)
        square = mod(base, modulus)
        rest = exponent
        do while (rest > 0)
            if (btest(rest, 0)) power_mod = product_mod(power_mod, square, modulus)
            square = product_mod(square, square, modulus)
            rest = rest / 2
        end do
    end function power_mod
end module g05_distance
