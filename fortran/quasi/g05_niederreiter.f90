!> Niederreiter's direction numbers in base 2: Bratley, Fox and Niederreiter (1994), Algorithm 738.
!! A polynomial over GF(2) is an integer whose bit k is the coefficient of x**k.
module g05_niederreiter
    use g05_digital, only: word_digits
    use g05_kinds, only: i8
    implicit none(type, external)
    private
    public :: niederreiter_dimensions, niederreiter_directions

    integer, parameter :: niederreiter_dimensions = 318

contains

    !> Dimension k comes from the k-th irreducible polynomial.
    pure subroutine niederreiter_directions(d, v)
        integer(i8), intent(in) :: d
        integer, intent(out) :: v(d, word_digits)
        integer(i8) :: irreducible(niederreiter_dimensions), candidate, k

        candidate = 1
        do k = 1, d
            candidate = candidate + 1
            do while (has_factor(candidate, irreducible(:k - 1)))
                candidate = candidate + 1
            end do
            irreducible(k) = candidate
            v(k, :) = directions_of(candidate)
        end do
    end subroutine niederreiter_directions

    pure function directions_of(polynomial) result(v)
        integer(i8), intent(in) :: polynomial
        integer :: v(word_digits)
        integer(i8) :: power, w  ! bit r of w is term r of the recurrence whose characteristic polynomial is `power`
        integer :: e, m, lag, i, j, r

        e = degree(polynomial)
        power = 1
        w = 0
        v = 0
        do i = 1, word_digits
            lag = mod(i - 1, e)
            if (lag == 0) then
                power = times(power, polynomial)
                m = degree(power)
                w = shiftl(maskr(e, i8), m - e)
                do r = 0, word_digits + e - 2 - m
                    if (poppar(iand(shiftr(w, r), power)) == 1) w = ibset(w, r + m)
                end do
            end if
            do j = 1, word_digits
                if (btest(w, j - 1 + lag)) v(j) = ibset(v(j), word_digits - i)
            end do
        end do
    end function directions_of

    !> `factors` are in rising order.
    pure logical function has_factor(polynomial, factors)
        integer(i8), intent(in) :: polynomial, factors(:)
        integer(i8) :: rest
        integer :: k

        has_factor = .false.
        do k = 1, size(factors)
            if (has_factor .or. 2 * degree(factors(k)) > degree(polynomial)) exit
            rest = polynomial
            do while (degree(rest) >= degree(factors(k)))
                rest = ieor(rest, shiftl(factors(k), degree(rest) - degree(factors(k))))
            end do
            has_factor = rest == 0
        end do
    end function has_factor

    pure integer(i8) function times(a, b)
        integer(i8), intent(in) :: a, b
        integer :: k

        times = 0
        do k = 0, degree(b)
            if (btest(b, k)) times = ieor(times, shiftl(a, k))
        end do
    end function times

    pure integer function degree(polynomial)
        integer(i8), intent(in) :: polynomial

        degree = 63 - leadz(polynomial)
    end function degree
end module g05_niederreiter
