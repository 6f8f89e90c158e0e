!> Binary polynomials modulo the characteristic polynomial of MT19937. Bit i of the 312 words is the term x**i.
module g05_polynomial_kernels
    use g05_kinds, only: i8
    implicit none(type, external)
    private
    public :: square_polynomial, divide_by_x

    integer(i8), parameter :: degree = 19937, top_bits = degree - 311 * 64
    !> The other 134 terms, as the Berlekamp-Massey algorithm finds them in the output.
    integer(i8), parameter :: terms(134) = [integer(i8) :: &
        0, 1189, 1416, 1585, 1643, 1870, 2493, 2773, 3000, 3227, 3454, 3681, 3908, 4135, 4362, 4753, 5661, 6337, &
        6569, 7129, 7477, 7525, 7583, 7752, 7979, 8206, 9505, 9901, 9969, 10128, 10693, 10761, 10920, 11089, &
        11147, 11157, 11215, 11321, 11374, 11384, 11485, 11611, 11712, 11717, 11838, 11881, 11944, 11997, 12277, &
        12335, 12393, 12504, 12509, 12620, 12673, 12731, 12736, 12789, 12905, 12958, 12963, 13137, 13185, 13190, &
        13243, 13301, 13412, 13528, 13533, 13639, 13697, 13760, 13813, 13866, 14093, 14151, 14209, 14320, 14325, &
        14436, 14547, 14552, 14605, 14721, 14774, 14779, 14953, 15001, 15006, 15059, 15117, 15228, 15344, 15349, &
        15455, 15513, 15576, 15629, 15682, 15909, 15967, 16025, 16136, 16141, 16252, 16363, 16368, 16421, 16537, &
        16590, 16595, 16817, 16822, 16875, 16933, 17044, 17160, 17271, 17329, 17445, 17498, 17725, 17783, 17841, &
        17952, 18068, 18179, 18237, 18406, 18633, 18691, 18860, 19087, 19314]
    !> The two leading terms are 623 bits apart, so this many words of a quotient do not depend on each other.
    integer(i8), parameter :: chunk = 8

contains

    !> Replace p by p**2 * x**extra, for extra = 0 or 1.
    subroutine square_polynomial(extra, p)
        integer(i8), intent(in) :: extra
        integer(i8), intent(inout) :: p(0:311)
        integer(i8) :: square(0:623), quotient(-chunk - 1:312 + chunk), part(chunk), i, first, term

        do i = 0, 311
            square(2 * i) = shiftl(spread_bits(iand(p(i), 2_i8**32 - 1)), iand(extra, 1_i8))
            square(2 * i + 1) = shiftl(spread_bits(shiftr(p(i), 32)), iand(extra, 1_i8))
        end do
        quotient = 0
        do first = 312 - chunk, 0, -chunk
            part = 0
            call add_bits(square(first + 311), top_bits, part)
            do term = size(terms), 1, -1
                i = 64 * first + degree - terms(term)
                if (i >= degree) exit
                call add_bits(quotient(shifta(i, 6)), iand(i, 63_i8), part)
            end do
            quotient(first:first + chunk - 1) = part
        end do
        do first = 0, 311, chunk
            part = square(first:first + chunk - 1)
            do term = 1, size(terms)
                i = 64 * first - terms(term)
                if (i <= -64 * chunk) exit
                call add_bits(quotient(shifta(i, 6)), iand(i, 63_i8), part)
            end do
            p(first:first + chunk - 1) = part
        end do
        p(311) = iand(p(311), 2_i8**top_bits - 1)
    end subroutine square_polynomial

    !> Add to part the chunk that starts at this bit of words.
    pure subroutine add_bits(words, bit, part)
        integer(i8), intent(in) :: words(chunk + 1), bit
        integer(i8), intent(inout) :: part(chunk)
        integer(i8) :: i

        !GCC$ unroll 1
        do i = 1, chunk
            part(i) = ieor(part(i), ior(shiftr(words(i), bit), shiftl(2 * words(i + 1), 63 - bit)))
        end do
    end subroutine add_bits

    !> Move bit i of a 32-bit number to bit 2i, which squares it.
    elemental integer(i8) function spread_bits(half) result(x)
        integer(i8), intent(in) :: half

        x = iand(ior(half, shiftl(half, 16)), int(z"0000FFFF0000FFFF", i8))
        x = iand(ior(x, shiftl(x, 8)), int(z"00FF00FF00FF00FF", i8))
        x = iand(ior(x, shiftl(x, 4)), int(z"0F0F0F0F0F0F0F0F", i8))
        x = iand(ior(x, shiftl(x, 2)), int(z"3333333333333333", i8))
        x = iand(ior(x, shiftl(x, 1)), int(z"5555555555555555", i8))
    end function spread_bits

    !> Replace p by p / x**power. Adding a multiple of the modulus clears the low bits, up to 32 at a time.
    subroutine divide_by_x(power, p)
        integer(i8), intent(in) :: power
        integer(i8), intent(inout) :: p(0:311)
        integer(i8), parameter :: upper_terms(134) = [terms(2:), degree]
        integer(i8) :: wide(0:312), done, bits, low, term

        do done = 0, power - 1, 32
            bits = min(32_i8, power - done)
            low = iand(p(0), shiftl(1_i8, bits) - 1)
            wide(:311) = p
            wide(312) = 0
            do term = 1, size(upper_terms)
                associate (word => upper_terms(term) / 64, bit => mod(upper_terms(term), 64_i8))
                    wide(word) = ieor(wide(word), shiftl(low, bit))
                    wide(word + 1) = ieor(wide(word + 1), shiftr(low / 2, 63 - bit))
                end associate
            end do
            p = ior(shiftr(wide(:311), bits), shiftl(wide(1:), 64 - bits))
        end do
    end subroutine divide_by_x
end module g05_polynomial_kernels
