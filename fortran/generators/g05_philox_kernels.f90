!> Blocks of Philox4x32-10.
module g05_philox_kernels
    use g05_kinds, only: dp, i8
    use g05_level_kernels, only: level
    implicit none(type, external)
    private
    public :: philox_block

contains

    !> Two uniforms from each of n consecutive counters, whose lowest word must not overflow.
    !> `words` is the key and then the first counter.
    subroutine philox_block(words, n, u)
        integer(i8), intent(in) :: words(6), n
        real(dp), intent(out) :: u(2, n)
        integer(i8) :: i, first, second

        do i = 1, n
            call philox_rounds(words, i - 1, first, second)
            u(1, i) = nearest_real(numerator(first)) * 2.0_dp**(-53)
            u(2, i) = nearest_real(numerator(second)) * 2.0_dp**(-53)
        end do
    end subroutine philox_block

    include "nearest_real.inc"
    include "philox_rounds.inc"
end module g05_philox_kernels
