!> The rounds of Philox4x32-10 (Salmon, Moraes, Dror and Shaw 2011), with each 32-bit word in a 64-bit lane.
module g05_philox_kernels
    use g05_kinds, only: dp, i8
    use g05_level_kernels, only: level
    implicit none(type, external)
    private
    public :: philox_block

contains

    !> Two uniforms from each of n consecutive counters, whose lowest word must not overflow.
    subroutine philox_block(key, counter, n, u)
        integer(i8), intent(in) :: key(2), counter(4), n
        real(dp), intent(out) :: u(2, n)
        integer(i8), parameter :: low = 2_i8**32 - 1
        integer(i8), parameter :: multiplier(2) = [int(z"D2511F53", i8), int(z"CD9E8D57", i8)]
        integer(i8), parameter :: key_step(2) = [int(z"9E3779B9", i8), int(z"BB67AE85", i8)]
        integer(i8) :: i, round, w0, w1, w2, w3, first, second

        do i = 1, n
            w0 = counter(1) + (i - 1)
            w1 = counter(2)
            w2 = counter(3)
            w3 = counter(4)
            !GCC$ unroll 10
            do round = 0, 9
                first = iand(w0, low) * multiplier(1)
                second = iand(w2, low) * multiplier(2)
                w0 = ieor(shiftr(second, 32), ieor(w1, key(1) + round * key_step(1)))
                w2 = ieor(shiftr(first, 32), ieor(w3, key(2) + round * key_step(2)))
                w1 = second
                w3 = first
            end do
            u(1, i) = nearest_real(shiftr(ior(shiftl(w1, 32), iand(w0, low)), 11) + 1) * 2.0_dp**(-53)
            u(2, i) = nearest_real(shiftr(ior(shiftl(w3, 32), iand(w2, low)), 11) + 1) * 2.0_dp**(-53)
        end do
    end subroutine philox_block

    include "nearest_real.inc"
end module g05_philox_kernels
