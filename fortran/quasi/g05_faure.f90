!> Faure's sequence: Fox (1986), Algorithm 647. A point depends on its number alone.
module g05_faure
    use g05_digital, only: word_digits
    use g05_kinds, only: dp, i4, i8
    implicit none(type, external)
    private
    public :: faure_dimensions, faure_base, is_prime, digit_count, faure_points, faure_points_in_base

    integer, parameter :: faure_dimensions = 40
    !> The last prime below 2**26, up to which the digits of a point fit a double.
    integer(i8), parameter, public :: greatest_faure_base = 67108859

contains

    !> The least prime that is at least d.
    pure integer(i8) function faure_base(d)
        integer(i8), intent(in) :: d

        faure_base = d
        do while (.not. is_prime(faure_base))
            faure_base = faure_base + 1
        end do
    end function faure_base

    !> For a number below 2**31.
    pure logical function is_prime(number)
        integer(i8), intent(in) :: number
        integer(i4) :: divisor

        is_prime = number >= 2
        divisor = 2
        do while (is_prime .and. int(divisor, i8)**2 <= number)
            is_prime = mod(int(number, i4), divisor) /= 0
            divisor = divisor + 1_i4
        end do
    end function is_prime

    pure integer(i8) function digit_count(number, base)
        integer(i8), intent(in) :: number, base
        integer(i8) :: power

        digit_count = 1
        power = base
        do while (power <= number)
            digit_count = digit_count + 1
            power = power * base
        end do
    end function digit_count

    !> Points `position` to `position + n - 1`, each coordinate correctly rounded.
    pure subroutine faure_points(d, position, n, in_columns, x, ld)
        integer(i8), intent(in) :: d, position, n, ld
        logical, intent(in) :: in_columns
        real(dp), intent(inout) :: x(ld, *)

        call faure_points_in_base(int(faure_base(d), i4), .false., d, position, n, in_columns, x, ld)
    end subroutine faure_points

    !> The same in any prime base from d up, and optionally in the order of the Gray code in that base.
    pure subroutine faure_points_in_base(base, gray, d, position, n, in_columns, x, ld)
        integer(i4), intent(in) :: base
        integer(i8), intent(in) :: d, position, n, ld
        logical, intent(in) :: gray, in_columns
        real(dp), intent(inout) :: x(ld, *)
        integer(i8), parameter :: tile = 64
        integer(i4) :: digit(tile, word_digits)
        real(dp) :: u(tile), cells
        integer(i8) :: done, count, digits, j, k

        do done = 0, n - 1, tile
            count = min(tile, n - done)
            digits = digit_count(position + done + count - 1, int(base, i8))
            cells = real(int(base, i8)**digits, dp)
            call count_from(int(position + done, i4), base, digit(:count, :digits))
            if (gray) then
                do j = 1, digits - 1
                    digit(:count, j) = modulo(digit(:count, j) - digit(:count, j + 1), base)
                end do
            end if
            do k = 1, d
                if (k > 1) call apply_pascal(base, digit(:count, :digits))
                u(:count) = 0
                do j = 1, digits
                    u(:count) = u(:count) * base + digit(:count, j)
                end do
                if (in_columns) then
                    x(k, done + 1:done + count) = u(:count) / cells
                else
                    x(done + 1:done + count, k) = u(:count) / cells
                end if
            end do
        end do
    end subroutine faure_points_in_base

    !> Row i gets the digits of `first + i - 1`, lowest first.
    pure subroutine count_from(first, base, digit)
        integer(i4), intent(in) :: first, base
        integer(i4), intent(out) :: digit(:, :)
        integer(i4) :: rest
        integer(i8) :: i, j

        rest = first
        do j = 1, size(digit, 2)
            digit(1, j) = mod(rest, base)
            rest = rest / base
        end do
        do i = 2, size(digit, 1)
            digit(i, :) = digit(i - 1, :)
            do j = 1, size(digit, 2)
                digit(i, j) = digit(i, j) + 1_i4
                if (digit(i, j) < base) exit
                digit(i, j) = 0
            end do
        end do
    end subroutine count_from

    !> Pascal's matrix takes the polynomial y(t) to y(t + 1), which Horner's scheme does by additions alone.
    pure subroutine apply_pascal(base, digit)
        integer(i4), intent(in) :: base
        integer(i4), intent(inout) :: digit(:, :)
        integer(i4) :: total
        integer(i8) :: i, j, lowest

        do lowest = 1, size(digit, 2) - 1
            do j = size(digit, 2) - 1, lowest, -1
                do i = 1, size(digit, 1)
                    total = digit(i, j) + digit(i, j + 1)
                    digit(i, j) = total - merge(base, 0_i4, total >= base)
                end do
            end do
        end do
    end subroutine apply_pascal
end module g05_faure
