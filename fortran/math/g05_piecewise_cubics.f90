!> Cubic interpolants, each fixed by its values f and slopes at two or more strictly rising nodes x.
module g05_piecewise_cubics
    use g05_kinds, only: dp, i8
    use g05_real_arrays, only: reals_t, element, first_at_least
    implicit none(type, external)
    private
    public :: monotone_slopes, spline_slopes, piece_at, hermite_value, hermite_derivatives, taylor_derivative

    !> An end of a spline: the derivative of this order has this value. Order 0 is the not-a-knot condition.
    type, public :: spline_end_t
        integer :: order = 0
        real(dp) :: value = 0
    end type spline_end_t

contains

    pure real(dp) function chord(x, f, i, j)
        real(dp), intent(in) :: x(:), f(:)
        integer(i8), intent(in) :: i, j

        chord = (f(j) - f(i)) / (x(j) - x(i))
    end function chord

    !> The share of the span from node i to node k that lies between i and j.
    pure real(dp) function share(x, i, j, k)
        real(dp), intent(in) :: x(:)
        integer(i8), intent(in) :: i, j, k

        share = (x(j) - x(i)) / (x(k) - x(i))
    end function share

    pure logical function same_sign(a, b)
        real(dp), intent(in) :: a, b

        same_sign = (a > 0 .and. b > 0) .or. (a < 0 .and. b < 0)
    end function same_sign

    !> Fritsch and Butland (1984), SIAM J. Sci. Stat. Comput. 5, 300-304, with Brodlie's weights.
    pure subroutine monotone_slopes(x, f, slopes)
        real(dp), intent(in) :: x(:), f(:)
        real(dp), intent(out) :: slopes(:)
        real(dp) :: left, right, larger, weight
        integer(i8) :: i, n

        n = size(x, kind=i8)
        if (n == 2) then
            slopes = chord(x, f, 1_i8, n)
            return
        end if
        slopes(1) = end_slope(1_i8, 2_i8, 3_i8)
        slopes(n) = end_slope(n, n - 1, n - 2)
        do i = 2, n - 1
            left = chord(x, f, i - 1, i)
            right = chord(x, f, i, i + 1)
            slopes(i) = 0
            if (.not. same_sign(left, right)) cycle
            larger = max(abs(left), abs(right))
            weight = (1 + share(x, i - 1, i, i + 1)) / 3
            slopes(i) = min(abs(left), abs(right)) / (weight * (left / larger) + (1 - weight) * (right / larger))
        end do

    contains

        !> That of the parabola through three nodes, cut back until the piece is monotone.
        pure real(dp) function end_slope(outer, middle, inner) result(slope)
            integer(i8), intent(in) :: outer, middle, inner
            real(dp) :: near

            near = chord(x, f, outer, middle)
            slope = near + share(x, outer, middle, inner) * (near - chord(x, f, middle, inner))
            if (.not. same_sign(slope, near)) slope = 0
            if (abs(slope) / 3 > abs(near)) slope = 3 * near
        end function end_slope
    end subroutine monotone_slopes

    !> The slopes that make the second derivative continuous: de Boor (1978), A Practical Guide to Splines, chapter 4,
    !> where the elimination needs no pivoting.
    pure subroutine spline_slopes(x, f, left, right, slopes, work)
        real(dp), intent(in) :: x(:), f(:)
        type(spline_end_t), intent(in) :: left, right
        real(dp), intent(out) :: slopes(:), work(:)
        real(dp) :: row(3), a, b, pivot
        integer(i8) :: i, n

        n = size(x, kind=i8)
        row = end_row(left, 1_i8, 1_i8)
        work(1) = row(2) / row(1)
        slopes(1) = row(3) / row(1)
        do i = 2, n - 1
            a = share(x, i - 1, i, i + 1)
            b = share(x, i + 1, i, i - 1)
            pivot = 2 - b * work(i - 1)
            work(i) = a / pivot
            slopes(i) = (3 * (b * chord(x, f, i - 1, i) + a * chord(x, f, i, i + 1)) - b * slopes(i - 1)) / pivot
        end do
        row = end_row(right, n, -1_i8)
        slopes(n) = (row(3) - row(2) * slopes(n - 1)) / (row(1) - row(2) * work(n - 1))
        do i = n - 1, 1, -1
            slopes(i) = slopes(i) - work(i) * slopes(i + 1)
        end do

    contains

        !> The factors of the slopes at an end and at its neighbour, and the right-hand side.
        pure function end_row(condition, at, inward) result(terms)
            type(spline_end_t), intent(in) :: condition
            integer(i8), intent(in) :: at, inward
            real(dp) :: terms(3), near, p, q
            logical :: both_free

            near = chord(x, f, at, at + inward)
            both_free = left%order == 0 .and. right%order == 0
            if (condition%order == 1) then
                terms = [1.0_dp, 0.0_dp, condition%value]
            else if (condition%order == 2) then
                terms = [2.0_dp, 1.0_dp, 3 * near - (x(at + inward) - x(at)) * condition%value / 2]
            else if (n == 2 .and. both_free) then
                terms = [1.0_dp, 0.0_dp, near]
            else if (n == 2 .or. (n == 3 .and. both_free)) then  ! no knot to spare, so the degree drops
                terms = [1.0_dp, 1.0_dp, 2 * near]
            else
                p = share(x, at, at + inward, at + 2 * inward)
                q = share(x, at + 2 * inward, at + inward, at)
                terms = [q, 1.0_dp, (p + 2) * q * near + p**2 * chord(x, f, at + inward, at + 2 * inward)]
            end if
        end function end_row
    end subroutine spline_slopes

    !> A node belongs to the piece on its right, and the end pieces extend outward.
    pure integer(i8) function piece_at(nodes, pieces, point) result(i)
        type(reals_t), intent(in) :: nodes
        integer(i8), intent(in) :: pieces
        real(dp), intent(in) :: point

        i = first_at_least(nodes, 1_i8, pieces, point)
        if (i == pieces) return
        if (element(nodes, i + 1) <= point) i = i + 1
    end function piece_at

    !> The value and slope of piece i at a point. It is expanded about the nearer node, so it is exact at both.
    pure subroutine hermite_value(x, f, slopes, i, point, value, slope)
        real(dp), intent(in) :: x(:), f(:), slopes(:), point
        integer(i8), intent(in) :: i
        real(dp), intent(out) :: value, slope
        real(dp) :: c(2:3), t
        integer(i8) :: near, far

        near = merge(i, i + 1, point - x(i) <= x(i + 1) - point)
        far = 2 * i + 1 - near
        c = bends(x, f, slopes, near, far)
        t = (point - x(near)) / (x(far) - x(near))
        value = f(near) + (point - x(near)) * (slopes(near) + t * (c(2) + t * c(3)))
        slope = slopes(near) + t * (2 * c(2) + 3 * t * c(3))
    end subroutine hermite_value

    !> Derivatives 0 to 3, at node `near`, of the piece between it and `far`.
    pure function hermite_derivatives(x, f, slopes, near, far) result(d)
        real(dp), intent(in) :: x(:), f(:), slopes(:)
        integer(i8), intent(in) :: near, far
        real(dp) :: d(0:3), c(2:3), h

        c = bends(x, f, slopes, near, far)
        h = x(far) - x(near)
        d = [f(near), slopes(near), 2 * c(2) / h, 6 * c(3) / h / h]
    end function hermite_derivatives

    !> The factors of t**2 and t**3, over the width of the piece, as t runs from 0 at `near` to 1 at `far`.
    pure function bends(x, f, slopes, near, far) result(c)
        real(dp), intent(in) :: x(:), f(:), slopes(:)
        integer(i8), intent(in) :: near, far
        real(dp) :: c(2:3), here, there

        here = slopes(near) - chord(x, f, near, far)
        there = slopes(far) - chord(x, f, near, far)
        c = [-2 * here - there, here + there]
    end function bends

    !> A derivative of a cubic, at a distance h from where it has the derivatives d.
    pure real(dp) function taylor_derivative(d, order, h) result(value)
        real(dp), intent(in) :: d(0:3), h
        integer, intent(in) :: order
        integer :: k

        value = 0
        do k = 3, order, -1
            value = d(k) + value * (h / (k - order + 1))
        end do
    end function taylor_derivative
end module g05_piecewise_cubics
