!> Blocks of a multiplicative generator modulo 2**59.
module g05_basic_kernels
    use g05_kinds, only: dp, i8
    use g05_level_kernels, only: level
    implicit none(type, external)
    private
    public :: basic_block

contains

    !> The next n values of x / 2**59. Each lane steps by multiplier**lanes, so no value waits for its neighbour.
    subroutine basic_block(multiplier, x, n, u)
        integer(i8), intent(in) :: multiplier, n
        integer(i8), intent(inout) :: x
        real(dp), intent(out) :: u(n)
        integer(i8), parameter :: lanes = 32, mask = 2_i8**59 - 1
        integer(i8) :: lane(lanes), leap, done, i, width

        done = 0
        if (n >= 2 * lanes) then
            lane(1) = x * multiplier
            leap = multiplier
            !GCC$ unroll 5
            do i = 0, 4
                width = shiftl(1_i8, i)
                lane(width + 1:2 * width) = lane(:width) * leap
                leap = leap * leap
            end do
            do while (done + lanes <= n)
                u(done + 1:done + lanes) = nearest_real(iand(lane, mask)) * 2.0_dp**(-59)
                lane = lane * leap
                x = x * leap
                done = done + lanes
            end do
        end if
        do i = done + 1, n
            x = x * multiplier
            u(i) = real(iand(x, mask), dp) * 2.0_dp**(-59)
        end do
        x = iand(x, mask)
    end subroutine basic_block

    include "nearest_real.inc"
end module g05_basic_kernels
