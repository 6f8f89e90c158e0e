!> Bessel's J for a complex argument, and I for a real one, with a small relative error. Unlike g05_bessel, these work
!> in the wide kind, so their last bits may differ between systems. Equations are those of NIST's DLMF.
module g05_complex_bessel
    use g05_kinds, only: dp, i8
    use g05_special_functions, only: pi => wide_pi
    use g05_wide_math, only: wide, abs, exp, log, sqrt, sin, cos, gamma
    implicit none(type, external)
    private
    public :: damped_bessel_j, wide_bessel_i

    !> The time grows in proportion to the order.
    real(dp), parameter, public :: greatest_order = 1e7_dp
    !> Up to exp of this, undoing the damping neither overflows nor magnifies an underflow.
    real(dp), parameter, public :: greatest_damping = 1e4_dp

    !> From this |z| on, the terms of Hankel's expansion fall below `negligible` for orders up to 2.
    real(wide), parameter :: far = 25
    real(wide), parameter :: negligible = 1e-20_wide
    complex(wide), parameter :: i = (0, 1)

contains

    !> exp(-|Im z|) J(z) of the orders first, first + 1, ..., for first >= 0, a finite z and -pi < arg z <= pi.
    pure subroutine damped_bessel_j(first, z, values)
        real(dp), intent(in) :: first
        complex(dp), intent(in) :: z
        complex(wide), intent(out) :: values(0:)
        complex(wide) :: w, turn
        real(wide) :: part, top
        integer(i8) :: whole, k

        whole = int(first, i8)
        part = first - whole
        top = real(first, wide) + (size(values, kind=i8) - 1)
        w = cmplx(abs(z%re), abs(z%im), wide)
        if (.not. abs(w) > 0) then
            values = 0
            if (.not. first > 0) values(0) = 1
            return
        end if
        ! Going up multiplies errors by about exp(top**2 Im w / |w|**2), as long as the order is below |w|.
        if (abs(w) > far .and. top < abs(w) .and. top**2 * w%im < abs(w)**2) then
            call recur_upward(part, whole, w, values)
        else
            call recur_downward(part, whole, w, values)
        end if
        if (.not. w%im > 0) values%im = 0
        ! From the first quadrant to the others: 10.11.1 and 10.11.9.
        if (z%re < 0) then
            turn = exp(i * pi * part)
            do k = 0, ubound(values, 1, i8)
                values(k) = merge(-turn, turn, btest(whole + k, 0)) * conjg(values(k))
            end do
        end if
        if (z%im < 0) values = conjg(values)
    end subroutine damped_bessel_j

    !> I(x) of order 0 or 1. Far outside the range of doubles, the result is only as far outside.
    elemental real(wide) function wide_bessel_i(order, x) result(y)
        integer, intent(in) :: order
        real(dp), intent(in) :: x
        real(wide) :: a, term
        integer :: k

        a = min(abs(x), greatest_damping)
        if (a > far) then
            y = exp(a) * abs(damped_hankel(real(order, wide), i * a))
        else
            term = merge(a / 2, 1.0_wide, order == 1)
            y = term
            k = 0
            do while (term > negligible * y)  ! 10.25.2
                k = k + 1
                term = term * (a**2 / (4 * k * (k + order)))
                y = y + term
            end do
        end if
        if (order == 1) y = sign(y, real(x, wide))
    end function wide_bessel_i

    !> 10.17.3, in the first quadrant. Re w is not added to the phase, which would round it.
    elemental complex(wide) function damped_hankel(order, w)
        real(wide), intent(in) :: order
        complex(wide), intent(in) :: w
        complex(wide) :: term, sums(0:1), phase
        integer :: k

        sums = [1, 0]
        term = 1
        do k = 1, 2 * int(far)
            term = term * (i / w) * ((4 * order**2 - (2 * k - 1)**2) / (8 * k))
            sums(mod(k, 2)) = sums(mod(k, 2)) + term
            if (abs(term%re) + abs(term%im) < negligible) exit
        end do
        phase = cmplx(cos(w%re), sin(w%re), wide) * exp(-i * pi * (order / 2 + 0.25_wide))
        damped_hankel = (phase * exp(-2 * w%im) * (sums(0) + sums(1)) + conjg(phase) * (sums(0) - sums(1))) &
            / sqrt(2 * pi * w)
    end function damped_hankel

    pure subroutine recur_upward(part, whole, w, values)
        real(wide), intent(in) :: part
        integer(i8), intent(in) :: whole
        complex(wide), intent(in) :: w
        complex(wide), intent(out) :: values(whole:)
        complex(wide) :: pair(2)
        integer(i8) :: k

        pair = damped_hankel([part, part + 1], w)
        do k = 0, ubound(values, 1, i8)
            if (k >= whole) values(k) = pair(1)
            pair = [pair(2), 2 * (part + k + 1) * pair(2) / w - pair(1)]
        end do
    end subroutine recur_upward

    !> Miller's algorithm on the ratios of neighbours, which cannot overflow (Gautschi 1967). Near 0 the scale comes
    !> from Gegenbauer's series for exp(-i w), 10.23.9.
    pure subroutine recur_downward(part, whole, w, values)
        real(wide), intent(in) :: part
        integer(i8), intent(in) :: whole
        complex(wide), intent(in) :: w
        complex(wide), intent(out) :: values(whole:)
        complex(wide) :: ratio, divisor, series, lowest
        integer(i8) :: k, last
        logical :: is_near

        last = ubound(values, 1, i8)
        is_near = abs(w) <= far
        ratio = 0
        series = 0
        values(whole) = 1
        do k = starting_order(part, last, w), 1, -1
            divisor = 2 * (part + k) - w * ratio
            if (.not. abs(divisor%re) + abs(divisor%im) > 0) divisor = negligible  ! w is a zero, to rounding
            ratio = w / divisor
            if (is_near) series = -i * ratio * (2 * (part + k) + (2 * part + k) / (k + 1) * series)
            if (k <= whole) then
                values(whole) = values(whole) * ratio
            else if (k <= last) then
                values(k) = ratio
            end if
        end do
        if (is_near) then
            lowest = exp(part * log(w / 2) - i * w%re) / (gamma(part + 1) * (1 + series))
        else if (abs(ratio) > 1) then  ! of two neighbours, the larger is not near a zero
            lowest = damped_hankel(part + 1, w) / ratio
        else
            lowest = damped_hankel(part, w)
        end if
        values(whole) = lowest * values(whole)
        do k = whole + 1, last
            values(k) = values(k - 1) * values(k)
        end do
    end subroutine recur_downward

    !> J has fallen to nothing where a rising solution of its recurrence has grown as much (Olver 1967).
    pure integer(i8) function starting_order(part, last, w) result(k)
        real(wide), intent(in) :: part
        integer(i8), intent(in) :: last
        complex(wide), intent(in) :: w
        complex(wide) :: pair(2)

        pair = [0, 1]
        k = last + 1
        do while (abs(pair(2)%re) + abs(pair(2)%im) < 100 / negligible)
            pair = [pair(2), 2 * (part + k) * pair(2) / w - pair(1)]
            k = k + 1
        end do
    end function starting_order
end module g05_complex_bessel
