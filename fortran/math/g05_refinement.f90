!> Linear systems by iterative refinement, with residuals in twice the working precision (Wilkinson, 1963).
module g05_refinement
    use g05_dense, only: solve_factored, not_converged
    use g05_kinds, only: dp, i4, i8
    implicit none(type, external)
    private
    public :: solve_refined

contains

    !> Solve A X = B from A and its LU factors, and leave B - A X in `residuals`. The status is `not_converged` if a
    !> correction fails to halve before it is lost in rounding; x is then the best that was found.
    subroutine solve_refined(a, factors, pivots, b, x, residuals, status)
        real(dp), intent(in), contiguous :: a(:, :), factors(:, :), b(:, :)
        integer(i4), intent(in), contiguous :: pivots(:)
        real(dp), intent(out), contiguous :: x(:, :), residuals(:, :)
        integer, intent(out) :: status
        real(dp) :: change, last_change
        logical :: settled
        integer(i8) :: j
        integer :: step, overflowed

        x = b
        call solve_factored(factors, pivots, x, status)
        if (status /= 0) return
        do j = 1, size(b, 2, i8)
            last_change = maxval(abs(x(:, j)))
            do step = 1, 2 * digits(x)
                call find_residual(a, x(:, j), b(:, j), residuals(:, j))
                call solve_factored(factors, pivots, residuals(:, j:j), overflowed)
                if (overflowed /= 0) then
                    status = overflowed
                    return
                end if
                change = maxval(abs(residuals(:, j)))
                settled = change <= 2 * epsilon(x) * maxval(abs(x(:, j))) + tiny(x)
                if (.not. settled .and. change > last_change / 2) exit
                x(:, j) = x(:, j) + residuals(:, j)
                if (settled) exit
                last_change = change
            end do
            if (.not. settled) status = not_converged
            call find_residual(a, x(:, j), b(:, j), residuals(:, j))
        end do
    end subroutine solve_refined

    !> Ogita, Rump and Oishi (2005), Dot2: the rounding errors of the products and sums are added up on the side.
    pure subroutine find_residual(a, x, b, r)
        real(dp), intent(in), contiguous :: a(:, :), x(:), b(:)
        real(dp), intent(out), contiguous :: r(:)
        real(dp) :: total, lost, term, next, taken, a_high, a_low, x_high, x_low
        integer(i8) :: i, j

        do i = 1, size(b, kind=i8)
            total = b(i)
            lost = 0
            do j = 1, size(x, kind=i8)
                a_high = high_half(a(i, j))
                a_low = a(i, j) - a_high
                x_high = high_half(x(j))
                x_low = x(j) - x_high
                term = a(i, j) * x(j)
                next = total - term
                taken = total - next
                lost = lost + ((total - (next + taken)) + (taken - term)) &
                    - ((((a_high * x_high - term) + a_high * x_low) + a_low * x_high) + a_low * x_low)
                total = next
            end do
            r(i) = total + lost
        end do
    end subroutine find_residual

    !> x rounded to 26 bits. Unlike Veltkamp's product, this does not overflow for a large x.
    pure real(dp) function high_half(x)
        real(dp), intent(in) :: x

        high_half = transfer(iand(transfer(x, 0_i8) + 2_i8**26, -2_i8**27), x)
    end function high_half
end module g05_refinement
