!> ACORN (Wikramaratna 1989) of order k modulo 2**(30 p): Y(j) = Y(j) + Y(j-1) for j = 1..k, and u = Y(k) / modulus.
!> The body is k, p, 0, then Y(0) to Y(k), each as p 30-bit words, lowest first.
module g05_acorn
    use g05_distance, only: distance_t, bit_length, has_bit
    use g05_kinds, only: dp, i8
    implicit none(type, external)
    private
    public :: acorn_shape, acorn_length, acorn_seed, acorn_is_valid, acorn_fill, acorn_skip

    integer, parameter, public :: acorn_most_words = 16
    integer, parameter :: highest_order = 1000
    integer(i8), parameter :: mask = 2_i8**30 - 1

contains

    !> subid = k + 1000 (p - 1), or below 1 for the default.
    pure subroutine acorn_shape(subid, k, p)
        integer, intent(in) :: subid
        integer, intent(out) :: k, p

        k = 10
        p = 2
        if (subid < 1) return
        k = mod(subid - 1, highest_order) + 1
        p = (subid - 1) / highest_order + 1
    end subroutine acorn_shape

    !> 0 for a shape that is out of range.
    pure integer function acorn_length(k, p)
        integer, intent(in) :: k, p

        acorn_length = 0
        if (k >= 1 .and. k <= highest_order .and. p >= 1 .and. p <= acorn_most_words) then
            acorn_length = max((k + 1) * p + 9, 14) + 3
        end if
    end function acorn_length

    !> Y(0) is made odd, which the full period needs.
    pure subroutine acorn_seed(k, p, words, body)
        integer, intent(in) :: k, p
        integer(i8), intent(in) :: words((k + 1) * p)
        integer, intent(out) :: body(3 + (k + 1) * p)

        body(:3) = [k, p, 0]
        body(4:) = int(iand(words, mask))
        body(4) = ibset(body(4), 0)
    end subroutine acorn_seed

    pure logical function acorn_is_valid(body)
        integer, intent(in) :: body(4)

        acorn_is_valid = acorn_length(body(1), body(2)) > 0 .and. btest(body(4), 0)
    end function acorn_is_valid

    !> u takes the leading 60 bits of Y(k). The value 0 becomes half a step.
    pure subroutine acorn_fill(k, p, y, n, u)
        integer, intent(in) :: k, p
        integer, intent(inout) :: y(p, 0:k)
        integer(i8), intent(in) :: n
        real(dp), intent(out) :: u(n)
        integer(i8) :: carry(0:highest_order), total(0:highest_order), i, j, word, top

        if (p <= 2) then
            ! One 64-bit sum holds a whole Y, and its overflow is harmless.
            total(:k) = merge(0_i8, iand(int(y(1, :), i8), mask), p == 1) + shiftl(int(y(p, :), i8), 30)
            do i = 1, n
                top = total(0)
                do j = 1, k
                    top = top + total(j)
                    total(j) = top
                end do
                u(i) = scaled_top(top)
            end do
            y(1, :) = int(iand(total(:k), mask))
            y(p, :) = int(iand(shiftr(total(:k), 30), mask))
            return
        end if
        do i = 1, n
            carry(:k) = 0
            do word = 1, p
                do j = 1, k
                    top = carry(j) + y(word, j) + y(word, j - 1)
                    y(word, j) = int(iand(top, mask))
                    carry(j) = shifta(top, 30)
                end do
            end do
            u(i) = scaled_top(y(p - 1, k) + shiftl(int(y(p, k), i8), 30))
        end do
    contains
        pure real(dp) function scaled_top(bits)
            integer(i8), intent(in) :: bits

            scaled_top = max(real(iand(bits, 2_i8**60 - 1), dp), merge(2.0_dp**29, 0.5_dp, p == 1)) * 2.0_dp**(-60)
        end function scaled_top
    end subroutine acorn_fill

    !> A step multiplies the series sum(Y(j) z**j) by 1 / (1 - z), whose order divides 2**(30 p + 10).
    pure subroutine acorn_skip(k, p, y, distance)
        integer, intent(in) :: k, p
        integer, intent(inout) :: y(p, 0:k)
        type(distance_t), intent(in) :: distance
        integer, allocatable :: leap(:, :)
        integer(i8) :: place

        allocate (leap(p, 0:k), source=0)
        leap(1, :) = 1
        do place = 0, min(bit_length(distance), 30_i8 * p + 10) - 1
            if (has_bit(distance, place)) y = series_product(k, p, y, leap)
            leap(:, :) = series_product(k, p, leap, leap)
        end do
    end subroutine acorn_skip

    pure function series_product(k, p, a, b) result(c)
        integer, intent(in) :: k, p, a(p, 0:k), b(p, 0:k)
        integer :: c(p, 0:k)
        integer(i8) :: low, high, term
        integer :: j, word, i, part

        do j = 0, k
            high = 0
            do word = 1, p
                low = high
                high = 0
                do part = 1, word
                    do i = 0, j
                        term = int(a(part, i), i8) * b(word - part + 1, j - i)
                        low = low + iand(term, mask)
                        high = high + shiftr(term, 30)
                    end do
                end do
                c(word, j) = int(iand(low, mask))
                high = high + shiftr(low, 30)
            end do
        end do
    end function series_product
end module g05_acorn
