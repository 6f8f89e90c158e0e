!> Sampling from tables that the caller keeps between calls, in either precision. A draw reads a few elements and no
!> more, since old programs ask for one variate a call. No content of a table leads out of bounds.
module g05_kept_tables
    use g05_block_size, only: block_size
    use g05_kinds, only: dp, i8
    use g05_real_arrays, only: reals_t, element, first_at_least, first_in_strides
    use g05_stream, only: stream_t, draw, stopped
    implicit none(type, external)
    private
    public :: fill_from_kept_table, fit_quantile, evaluate_quantile

contains

    !> Values from `first` on, one uniform each. The table holds cumulative probabilities, or the cuts of `alias`.
    subroutine fill_from_kept_table(stream, count, table, first, n, x, alias)
        type(stream_t), intent(inout) :: stream
        integer(i8), intent(in) :: count, first, n
        type(reals_t), intent(in) :: table
        integer, intent(out) :: x(n)
        integer, intent(in), optional :: alias(count)
        real(dp) :: u(block_size), v
        integer(i8) :: done, i, j

        do done = 0, n - 1, block_size
            call draw(stream, min(block_size, n - done), u)
            do i = 1, min(block_size, n - done)
                if (present(alias)) then
                    v = u(i) * real(count, dp)
                    j = min(int(v, i8) + 1, count)
                    if (.not. v - real(j - 1, dp) < element(table, j)) j = max(min(int(alias(j), i8), count), 1_i8)
                else
                    j = first_at_least(table, 0_i8, count, u(i))
                end if
                x(done + i) = int(first + j - 1)
            end do
            if (stopped(stream)) return
        end do
    end subroutine fill_from_kept_table

    !> Akima (1970), J. ACM 17, 589-602, for x as a function of f, both strictly rising at n >= 3 nodes. Row i of
    !> `cubic` multiplies t, t**2 and t**3, where t runs from 0 to 1 over interval i: the coefficients of the powers of
    !> f - f(i) would overflow in a thin tail. `chord` is work space.
    pure subroutine fit_quantile(n, x, f, cubic, chord)
        integer(i8), intent(in) :: n
        real(dp), intent(in) :: x(n), f(n)
        real(dp), intent(out) :: cubic(n, 3), chord(-1:n + 1)
        real(dp) :: left, right, rise
        integer(i8) :: i

        chord(1:n - 1) = (x(2:) - x(:n - 1)) / (f(2:) - f(:n - 1))
        do i = 0, 1
            chord(-i) = 2 * chord(1 - i) - chord(2 - i)
            chord(n + i) = 2 * chord(n + i - 1) - chord(n + i - 2)
        end do
        do i = 1, n - 1
            rise = x(i + 1) - x(i)
            left = slope(i) * (f(i + 1) - f(i))
            right = slope(i + 1) * (f(i + 1) - f(i))
            cubic(i, :) = [left, 3 * rise - 2 * left - right, left + right - 2 * rise]
        end do
        cubic(n, :) = 0

    contains

        pure real(dp) function slope(node)
            integer(i8), intent(in) :: node
            real(dp) :: ahead, behind

            ahead = abs(chord(node + 1) - chord(node))
            behind = abs(chord(node - 1) - chord(node - 2))
            if (ahead + behind > 0) then
                slope = ahead / (ahead + behind) * chord(node - 1) + behind / (ahead + behind) * chord(node)
            else
                slope = (chord(node - 1) + chord(node)) / 2
            end if
        end function slope
    end subroutine fit_quantile

    !> Turn uniforms into variates. The columns of the table are x, f and `cubic`. The cubic need not be monotone, so
    !> it is kept within the range of x.
    pure subroutine evaluate_quantile(nodes, table, row_step, column_step, u)
        integer(i8), intent(in) :: nodes, row_step, column_step
        type(reals_t), intent(in) :: table
        real(dp), intent(inout) :: u(:)
        real(dp) :: t
        integer(i8) :: i, k

        do k = 1, size(u, kind=i8)
            i = first_in_strides(table, column_step + row_step, nodes - 1, row_step, u(k))
            t = (u(k) - at(i, 2)) / (at(i + 1, 2) - at(i, 2))
            u(k) = at(i, 1) + t * (at(i, 3) + t * (at(i, 4) + t * at(i, 5)))
            u(k) = max(at(1_i8, 1), min(u(k), at(nodes, 1)))
        end do

    contains

        pure real(dp) function at(row, column)
            integer(i8), intent(in) :: row
            integer, intent(in) :: column

            at = element(table, (column - 1) * column_step + (row - 1) * row_step + 1)
        end function at
    end subroutine evaluate_quantile
end module g05_kept_tables
