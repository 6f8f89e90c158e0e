!> Blocks of the sum of four multiplicative generators, in exact double arithmetic on centred residues.
module g05_wichmann_hill_kernels
    use g05_kinds, only: dp, i8
    implicit none(type, external)
    private
    public :: wichmann_hill_block

    integer(i8), parameter :: lanes = 32

contains

    !> The next n values of orientation * sum(w / m) modulo 1, in (0, 1]. The moduli are odd and below 2**31.
    subroutine wichmann_hill_block(a, m, orientation, w, n, u)
        real(dp), intent(in) :: a(4), m(4), orientation
        real(dp), intent(inout) :: w(4)
        integer(i8), intent(in) :: n
        real(dp), intent(out) :: u(n)
        real(dp) :: reciprocal(4), weight(4)
        integer(i8) :: i, done
        logical :: wide

        reciprocal = 1 / m
        weight = orientation * reciprocal
        wide = m(1) > 2.0_dp**24
        done = 0
        if (n >= lanes) then
            done = n - mod(n, lanes)
            ! Two calls, so that each copy has a loop without a branch.
            if (wide) call whole_rows(.true., a, m, reciprocal, weight, w, done / lanes, u)
            if (.not. wide) call whole_rows(.false., a, m, reciprocal, weight, w, done / lanes, u)
        end if
        do i = done + 1, n
            w = times(wide, w, a, m, reciprocal)
            u(i) = combined(w(1), w(2), w(3), w(4), weight)
        end do
        w = w + merge(m, 0.0_dp, w < 0)
    end subroutine wichmann_hill_block

    !> Each row is the last w times a table of powers, so no value waits for its neighbour.
    subroutine whole_rows(wide, a, m, reciprocal, weight, w, rows, u)
        logical, intent(in), value :: wide
        real(dp), intent(in) :: a(4), m(4), reciprocal(4), weight(4)
        real(dp), intent(inout) :: w(4)
        integer(i8), intent(in) :: rows
        real(dp), intent(out) :: u(lanes, rows)
        real(dp) :: by_step(4, lanes), power(lanes, 4)
        integer(i8) :: i, row, width

        by_step(:, 1) = a
        width = 1
        do while (width < lanes)
            do i = 1, width
                by_step(:, width + i) = times(wide, by_step(:, i), by_step(:, width), m, reciprocal)
            end do
            width = 2 * width
        end do
        power = transpose(by_step)
        do row = 1, rows
            do i = 1, lanes
                u(i, row) = combined(times(wide, power(i, 1), w(1), m(1), reciprocal(1)), &
                    times(wide, power(i, 2), w(2), m(2), reciprocal(2)), &
                    times(wide, power(i, 3), w(3), m(3), reciprocal(3)), &
                    times(wide, power(i, 4), w(4), m(4), reciprocal(4)), weight)
            end do
            w = times(wide, by_step(:, lanes), w, m, reciprocal)
        end do
    end subroutine whole_rows

    include "centred_residue.inc"
    include "wichmann_hill_step.inc"
end module g05_wichmann_hill_kernels
