!> Numbers that outgrow a word of a STATE: 64-bit values in two words, and the binary digits of a distance.
module g05_wide_words
    use g05_distance, only: distance_t, bit_length, has_bit
    use g05_frame, only: to_word, unsigned
    use g05_kinds, only: i8, i16
    implicit none(type, external)
    private
    public :: joined, halves, widened, narrowed, binary_digits

contains

    !> The 64 bits of two words, lowest first.
    elemental integer(i8) function joined(low, high)
        integer, intent(in) :: low, high

        joined = ior(unsigned(low), shiftl(unsigned(high), 32))
    end function joined

    pure function halves(bits)
        integer(i8), intent(in) :: bits
        integer :: halves(2)

        halves = [to_word(bits), to_word(shiftr(bits, 32))]
    end function halves

    !> The number in 0..2**64-1 that has these bits.
    elemental integer(i16) function widened(bits)
        integer(i8), intent(in) :: bits

        widened = iand(int(bits, i16), 2_i16**64 - 1)
    end function widened

    !> The low 64 bits of a number.
    elemental integer(i8) function narrowed(number)
        integer(i16), intent(in) :: number

        narrowed = int(shifta(shiftl(number, 64), 64), i8)
    end function narrowed

    !> The digits of distance - less, which must not be negative, highest first.
    pure function binary_digits(distance, less) result(digits)
        type(distance_t), intent(in) :: distance
        integer(i8), intent(in) :: less
        logical, allocatable :: digits(:)
        integer(i8) :: place, owed

        allocate (digits(bit_length(distance)))
        owed = -less
        do place = 0, size(digits) - 1
            owed = owed + merge(1, 0, has_bit(distance, place))
            digits(size(digits) - place) = btest(owed, 0)
            owed = shifta(owed, 1)
        end do
    end function binary_digits
end module g05_wide_words
