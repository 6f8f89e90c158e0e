!> Jumps in linear recurrences. If z**d leaves the remainder sum(g(i) z**i) modulo the characteristic polynomial, then
!> x(j + d) = sum(g(i) x(j + i)). Distances come as binary digits, highest first.
module g05_recurrences
    use, intrinsic :: iso_fortran_env, only: int8
    use g05_kinds, only: i8, i16
    implicit none(type, external)
    private
    public :: jump_by_xor, jump_modulo, jump_word

contains

    !> For words with x(i) = the xor of x(i - lags): given p + n - 1 of them, the n that stand the distance further on.
    pure subroutine jump_by_xor(lags, digits, words, n, later)
        integer, intent(in) :: lags(:)
        logical, intent(in) :: digits(:)
        integer(i8), intent(in), contiguous :: words(0:)
        integer(i8), intent(in) :: n
        integer(i8), intent(out) :: later(n)
        integer(int8), allocatable :: g(:), square(:)
        integer(i8) :: p, shortest, i, j, last, count

        p = maxval(lags)
        shortest = minval(lags)
        allocate (g(0:p - 1), square(0:2 * p - 1), source=0_int8)
        g(0) = 1
        do i = 1, size(digits)
            square(:) = 0
            square(merge(1, 0, digits(i))::2) = g
            ! The top terms, as many as the shortest lag, do not depend on each other.
            do last = 2 * p - 1, p, -shortest
                count = min(shortest, last - p + 1)
                g(:count - 1) = square(last - count + 1:last)
                do j = 1, size(lags)
                    associate (lower => square(last - count + 1 - lags(j):last - lags(j)))
                        lower = ieor(lower, g(:count - 1))
                    end associate
                end do
            end do
            g(:) = square(:p - 1)
        end do
        later = 0
        do i = 0, p - 1
            if (g(i) /= 0) later = ieor(later, words(i:i + n - 1))
        end do
    end subroutine jump_by_xor

    !> For x(i) = sum(weights x(i - lags)) modulo m <= 2**32: given 2p - 1 words, the p that stand further on.
    pure function jump_modulo(lags, weights, m, digits, words) result(later)
        integer, intent(in) :: lags(:), weights(:)
        integer(i8), intent(in) :: m, words(0:)
        logical, intent(in) :: digits(:)
        integer(i8) :: later(0:maxval(lags) - 1)
        integer(i16), allocatable :: g(:), square(:)
        integer :: p, i, j, extra

        p = maxval(lags)
        allocate (g(0:p - 1), square(0:2 * p - 1), source=0_i16)
        g(0) = 1
        do i = 1, size(digits)
            extra = merge(1, 0, digits(i))
            square(:) = 0
            do j = 0, p - 1
                square(j + extra:j + extra + p - 1) = square(j + extra:j + extra + p - 1) + g(j) * g
            end do
            do j = 2 * p - 1, p, -1
                square(j - lags) = square(j - lags) + weights * mod(square(j), int(m, i16))
            end do
            g(:) = modulo(square(:p - 1), int(m, i16))
        end do
        later = [(int(mod(sum(g * words(j:j + p - 1)), int(m, i16)), i8), j = 0, p - 1)]
    end function jump_modulo

    !> For a map of 32 bits that is linear over GF(2), given by the image of each bit.
    pure integer(i8) function jump_word(images, digits, word) result(later)
        integer(i8), intent(in) :: images(0:31), word
        logical, intent(in) :: digits(:)
        integer(i8) :: power(0:31)
        integer :: i, bit

        power = images
        later = word
        do i = size(digits), 1, -1
            if (digits(i)) later = image(power, later)
            power = [(image(power, power(bit)), bit = 0, 31)]
        end do
    end function jump_word

    pure integer(i8) function image(images, word)
        integer(i8), intent(in) :: images(0:31), word
        integer :: bit

        image = 0
        do bit = 0, 31
            image = ieor(image, iand(images(bit), -ibits(word, bit, 1)))
        end do
    end function image
end module g05_recurrences
