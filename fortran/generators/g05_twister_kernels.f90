!> The recurrence and the output of MT19937 (Matsumoto and Nishimura 1998).
module g05_twister_kernels
    use g05_kinds, only: dp, i4, i8
    implicit none(type, external)
    private
    public :: twist, temper, sum_windows

contains

    !> Replace the 624 words by the next 624.
    subroutine twist(mt)
        integer(i4), intent(inout) :: mt(624)
        integer(i8) :: i

        do i = 1, 227
            mt(i) = next_word(mt(i), mt(i + 1), mt(i + 397))
        end do
        do i = 228, 623
            mt(i) = next_word(mt(i), mt(i + 1), mt(i - 227))
        end do
        mt(624) = next_word(mt(624), mt(1), mt(397))
    end subroutine twist

    elemental integer(i4) function next_word(oldest, second, middle)
        integer(i4), intent(in) :: oldest, second, middle
        integer(i4), parameter :: twist_row = int(int(z"9908B0DF", i8) - 2_i8**32, i4)

        next_word = ieor(ieor(middle, shiftr(merge_bits(second, oldest, huge(oldest)), 1)), &
            iand(-iand(second, 1_i4), twist_row))
    end function next_word

    subroutine temper(n, words, u)
        integer(i8), intent(in) :: n
        integer(i4), intent(in) :: words(n)
        real(dp), intent(out) :: u(n)

        u = twister_uniform(words)
    end subroutine temper

    !> Apply a polynomial in the step to mt: the sum, over its terms x**i, of the 624 words that start i steps on.
    subroutine sum_windows(polynomial, mt)
        integer(i8), intent(in) :: polynomial(0:311)
        integer(i4), intent(inout) :: mt(624)
        integer(i4) :: words(0:2 * 624 - 1), total(624)
        integer(i8) :: starts(0:627), first, i, terms

        words(624:) = mt
        total = 0
        do first = 0, 19936, 624
            words(:623) = words(624:)
            call twist(words(624:))
            terms = 0
            do i = first, first + 623
                starts(terms) = i - first
                terms = terms + iand(shiftr(polynomial(shiftr(i, 6)), iand(i, 63_i8)), 1_i8)
            end do
            ! Four windows a pass spare most of the traffic on the total.
            do i = 0, terms - 4, 4
                call add_windows(words(starts(i)), words(starts(i + 1)), words(starts(i + 2)), &
                    words(starts(i + 3)), total)
            end do
            do i = terms - mod(terms, 4_i8), terms - 1
                total = ieor(total, words(starts(i):starts(i) + 623))
            end do
        end do
        mt = total
    end subroutine sum_windows

    pure subroutine add_windows(a, b, c, d, total)
        integer(i4), intent(in) :: a(624), b(624), c(624), d(624)
        integer(i4), intent(inout) :: total(624)

        total = ieor(ieor(total, a), ieor(b, ieor(c, d)))
    end subroutine add_windows

    include "twister_uniform.inc"
end module g05_twister_kernels
