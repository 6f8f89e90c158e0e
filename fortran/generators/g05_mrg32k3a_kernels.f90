!> Blocks of MRG32k3a in exact double arithmetic. A table gives each of the next values as a combination of the three
!> latest, so no value waits for its neighbour. The three go in 16-bit halves, to keep the products within 48 bits.
module g05_mrg32k3a_kernels
    use g05_kinds, only: dp, i8
    use g05_level_kernels, only: level
    use g05_mrg32k3a_table, only: lanes, rows, steps, x_starts, x_table, y_starts, y_table
    implicit none(type, external)
    private
    public :: mrg32k3a_block

    real(dp), parameter :: m1 = 2.0_dp**32 - 209, m2 = 2.0_dp**32 - 22853

    interface
        subroutine tile_v3(divisor, xs, ys, u) bind(c, name="g05_mrg32k3a_tile_v3")
            import :: dp, lanes, steps
            implicit none(type, external)
            real(dp), intent(in), value :: divisor
            real(dp), intent(inout) :: xs(lanes, steps + 3), ys(lanes, steps + 3)
            real(dp), intent(out) :: u(steps, lanes)
        end subroutine tile_v3
    end interface

contains

    !> x and y hold the three latest values of each component, oldest first.
    subroutine mrg32k3a_block(divisor, x, y, n, u)
        real(dp), intent(in) :: divisor
        real(dp), intent(inout) :: x(3), y(3)
        integer(i8), intent(in) :: n
        real(dp), intent(out) :: u(n)
        real(dp) :: x_halves(6), y_halves(6), z
        integer(i8) :: done, count, i, tiled

        ! Without the transposition of mrg32k3a.c, a tile has not been shown to beat AVX-512 on the table.
        tiled = merge(0_i8, n - mod(n, lanes * steps), level == 4)
        do done = 0, tiled - 1, lanes * steps
            call run_tile(divisor, x, y, u(done + 1))
        end do
        do done = tiled, n - 1, rows
            count = min(rows, n - done)
            x_halves = halves(x)
            y_halves = halves(y)
            do i = 1, 3
                x(i) = centred_residue(combination(x_table, -7_i8, rows, count - 3 + i, x_halves), m1, 1 / m1)
                y(i) = centred_residue(combination(y_table, -7_i8, rows, count - 3 + i, y_halves), m2, 1 / m2)
            end do
            do i = 1, count
                z = centred_residue(combination(y_table, -7_i8, rows, i, y_halves), m2, 1 / m2)
                z = combination(x_table, -7_i8, rows, i, x_halves) - (z + merge(m2, 0.0_dp, z < 0))
                z = centred_residue(z, m1, 1 / m1)
                u(done + i) = (z + merge(0.0_dp, m1, z > 0)) / divisor
            end do
        end do
        x = x + merge(m1, 0.0_dp, x < 0)
        y = y + merge(m2, 0.0_dp, y < 0)
    end subroutine mrg32k3a_block

    !> Only the start of each lane comes from a table. The recurrence itself, which is half the work, does the rest.
    subroutine run_tile(divisor, x, y, u)
        real(dp), intent(in), value :: divisor
        real(dp), intent(inout) :: x(3), y(3)
        real(dp), intent(out) :: u(steps, lanes)
        integer(i8), parameter :: known = 3 * lanes, last = known + steps * lanes
        real(dp) :: xs(last), ys(last), z(lanes * steps), x_halves(6), y_halves(6), difference
        integer(i8) :: i

        x_halves = halves(x)
        y_halves = halves(y)
        do i = 1, known
            xs(i) = centred_residue(combination(x_starts, 1_i8, known, i, x_halves), m1, 1 / m1)
            ys(i) = centred_residue(combination(y_starts, 1_i8, known, i, y_halves), m2, 1 / m2)
        end do
        if (level == 3) then
            call tile_v3(divisor, xs, ys, u)
        else
            ! These sums are below 2**53. A residue may pass half its modulus by a little, which does no harm.
            do i = known + 1, last
                xs(i) = centred_residue(1403580 * xs(i - 2 * lanes) - 810728 * xs(i - known), m1, 1 / m1)
                ys(i) = centred_residue(527612 * ys(i - lanes) - 1370589 * ys(i - known), m2, 1 / m2)
            end do
            do i = known + 1, last
                difference = (xs(i) + merge(m1, 0.0_dp, xs(i) < 0)) - (ys(i) + merge(m2, 0.0_dp, ys(i) < 0))
                z(i - known) = (difference + merge(0.0_dp, m1, difference > 0)) / divisor
            end do
            do i = 1, lanes
                u(:, i) = z(i::lanes)
            end do
        end if
        x = xs(last - 2 * lanes::lanes)
        y = ys(last - 2 * lanes::lanes)
    end subroutine run_tile

    pure function halves(x)
        real(dp), intent(in) :: x(3)
        real(dp) :: halves(6)

        halves(4:) = nearest_whole(x * 2.0_dp**(-16))
        halves(:3) = x - halves(4:) * 2.0_dp**16
    end function halves

    pure real(dp) function combination(table, first, last, row, h)
        integer(i8), intent(in) :: first, last, row
        real(dp), intent(in) :: table(first:last, 6), h(6)

        combination = (table(row, 1) * h(1) + table(row, 2) * h(2)) + (table(row, 3) * h(3) + table(row, 4) * h(4)) &
            + (table(row, 5) * h(5) + table(row, 6) * h(6))
    end function combination

    include "centred_residue.inc"
end module g05_mrg32k3a_kernels
