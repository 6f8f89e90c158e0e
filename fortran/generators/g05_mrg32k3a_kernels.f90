!> Blocks of MRG32k3a in exact double arithmetic. A table gives each of the next values as a combination of the three
!> latest, so no value waits for its neighbour. The three go in 16-bit halves, to keep the products within 48 bits.
module g05_mrg32k3a_kernels
    use g05_kinds, only: dp, i8
    use g05_mrg32k3a_table, only: rows, x_table, y_table
    implicit none(type, external)
    private
    public :: mrg32k3a_block

    real(dp), parameter :: m1 = 2.0_dp**32 - 209, m2 = 2.0_dp**32 - 22853

contains

    !> x and y hold the three latest values of each component, oldest first.
    subroutine mrg32k3a_block(divisor, x, y, n, u)
        real(dp), intent(in) :: divisor
        real(dp), intent(inout) :: x(3), y(3)
        integer(i8), intent(in) :: n
        real(dp), intent(out) :: u(n)
        real(dp) :: x_halves(6), y_halves(6), z
        integer(i8) :: done, count, i

        do done = 0, n - 1, rows
            count = min(rows, n - done)
            x_halves = halves(x)
            y_halves = halves(y)
            do i = 1, 3
                x(i) = centred_residue(combination(x_table, count - 3 + i, x_halves), m1, 1 / m1)
                y(i) = centred_residue(combination(y_table, count - 3 + i, y_halves), m2, 1 / m2)
            end do
            do i = 1, count
                z = centred_residue(combination(y_table, i, y_halves), m2, 1 / m2)
                z = centred_residue(combination(x_table, i, x_halves) - (z + merge(m2, 0.0_dp, z < 0)), m1, 1 / m1)
                u(done + i) = (z + merge(0.0_dp, m1, z > 0)) / divisor
            end do
        end do
        x = x + merge(m1, 0.0_dp, x < 0)
        y = y + merge(m2, 0.0_dp, y < 0)
    end subroutine mrg32k3a_block

    pure function halves(x)
        real(dp), intent(in) :: x(3)
        real(dp) :: halves(6)

        halves(4:) = nearest_whole(x * 2.0_dp**(-16))
        halves(:3) = x - halves(4:) * 2.0_dp**16
    end function halves

    pure real(dp) function combination(table, row, h)
        real(dp), intent(in) :: table(-7:rows, 6), h(6)
        integer(i8), intent(in) :: row

        combination = (table(row, 1) * h(1) + table(row, 2) * h(2)) + (table(row, 3) * h(3) + table(row, 4) * h(4)) &
            + (table(row, 5) * h(5) + table(row, 6) * h(6))
    end function combination

    include "centred_residue.inc"
end module g05_mrg32k3a_kernels
