!> Blocks of the sum of four multiplicative generators, in exact double arithmetic on centred residues.
module g05_wichmann_hill_kernels
    use g05_kinds, only: dp, i4, i8
    use g05_level_kernels, only: level
    implicit none(type, external)
    private
    public :: wichmann_hill_block

    integer(i8), parameter :: lanes = 16

    interface
        subroutine steps_v3(lane, leap, m, weight, n, u) bind(c, name="g05_wichmann_hill_v3")
            import :: dp, i8, lanes
            implicit none(type, external)
            real(dp), intent(inout) :: lane(lanes, 4)
            real(dp), intent(in) :: leap(4), m(4), weight(4)
            integer(i8), intent(in), value :: n
            real(dp), intent(out) :: u(n)
        end subroutine steps_v3
    end interface

contains

    !> The next n values of orientation * sum(w / m) modulo 1, in (0, 1]. The moduli are odd and below 2**31.
    subroutine wichmann_hill_block(a, m, orientation, w, n, u)
        integer(i4), intent(in) :: a(4), m(4)
        real(dp), intent(in) :: orientation
        integer(i4), intent(inout) :: w(4)
        integer(i8), intent(in) :: n
        real(dp), intent(out) :: u(n)

        ! Two calls, so that each copy has loops without a branch.
        if (m(1) > 2**24) then
            call run(.true., a, m, orientation, w, n, u)
        else
            call run(.false., a, m, orientation, w, n, u)
        end if
    end subroutine wichmann_hill_block

    !> Lane i starts i steps on and then steps by a**lanes, so no value waits for its neighbour.
    subroutine run(wide, a, moduli, orientation, w, n, u)
        logical, intent(in), value :: wide
        integer(i4), intent(in) :: a(4), moduli(4)
        real(dp), intent(in), value :: orientation
        integer(i4), intent(inout) :: w(4)
        integer(i8), intent(in), value :: n
        real(dp), intent(out) :: u(n)
        integer(i8) :: i, j, bit, done, first
        real(dp), parameter :: bits(lanes, 0:3) = &
            reshape([((ibits(i, bit, 1), i = 0, lanes - 1), bit = 0, 3)], [lanes, 4_i8])
        real(dp) :: m(4), reciprocal(4), weight(4), leap(4), lane(lanes, 4)

        if (n < 1) return
        m = moduli
        reciprocal = 1 / m
        weight = orientation * reciprocal
        !GCC$ unroll 4
        do j = 1, 4
            leap(j) = a(j)
            lane(:, j) = times(wide, real(w(j), dp), leap(j), m(j), reciprocal(j))
            !GCC$ unroll 4
            do bit = 0, 3
                lane(:, j) = times(wide, lane(:, j), 1 + bits(:, bit) * (leap(j) - 1), m(j), reciprocal(j))
                leap(j) = times(wide, leap(j), leap(j), m(j), reciprocal(j))
            end do
        end do
        first = 0
        if (level == 3 .and. .not. wide .and. n > 4 * lanes) then
            first = (n - 1) / lanes * lanes
            call steps_v3(lane, leap, m, weight, first, u)
        end if
        do done = first, n - lanes - 1, lanes
            do i = 1, lanes
                u(done + i) = combined(lane(i, 1), lane(i, 2), lane(i, 3), lane(i, 4), weight)
                !GCC$ unroll 4
                do j = 1, 4
                    lane(i, j) = times(wide, lane(i, j), leap(j), m(j), reciprocal(j))
                end do
            end do
        end do
        do i = 1, n - done
            u(done + i) = combined(lane(i, 1), lane(i, 2), lane(i, 3), lane(i, 4), weight)
        end do
        w = int(lane(n - done, :), i4)
        w = w + iand(moduli, shifta(w, 31))
    end subroutine run

    include "centred_residue.inc"
    include "wichmann_hill_step.inc"
end module g05_wichmann_hill_kernels
