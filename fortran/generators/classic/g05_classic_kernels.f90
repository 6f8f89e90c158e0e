!> The loops of the classic engines that run in vector form.
module g05_classic_kernels
    use g05_kinds, only: dp, i8
    use g05_level_kernels, only: level
    implicit none(type, external)
    private
    public :: scale_block, lehmer_block

contains

    !> u = x / divisor for unsigned x. The value 0 becomes half a step, and no damaged word gives more than 1.
    subroutine scale_block(n, x, divisor, u)
        integer(i8), intent(in) :: n, x(n)
        real(dp), intent(in) :: divisor
        real(dp), intent(out) :: u(n)

        if (divisor <= 2.0_dp**63) then
            u = min(max(nearest_real(ibclr(x, 63)), 0.5_dp) / divisor, 1.0_dp)
        else
            u = min(max(nearest_real(shiftr(x, 32)) * 2.0_dp**32 + nearest_real(ibits(x, 0, 32)), 0.5_dp) / divisor, &
                1.0_dp)
        end if
    end subroutine scale_block

    !> The n values after `last` of x = a x modulo 2**31 - 1. Each pass doubles the run, so no value waits for another.
    subroutine lehmer_block(a, last, n, x)
        integer(i8), intent(in) :: a, last, n
        integer(i8), intent(out) :: x(n)
        integer(i8) :: leap, width, count

        x(1) = times(a, last)
        leap = a
        width = 1
        do while (width < n)
            count = min(width, n - width)
            call scale_residues(leap, count, x, x(width + 1))
            leap = times(leap, leap)
            width = 2 * width
        end do
    end subroutine lehmer_block

    pure subroutine scale_residues(factor, n, x, y)
        integer(i8), intent(in) :: factor, n, x(n)
        integer(i8), intent(out) :: y(n)

        y = times(x, factor)
    end subroutine scale_residues

    !> Since 2**31 = 1, the high part of a product folds onto the low part.
    elemental integer(i8) function times(x, y)
        integer(i8), intent(in) :: x, y
        integer(i8), parameter :: m = 2_i8**31 - 1

        times = iand(x, m) * iand(y, m)
        times = iand(times, m) + shiftr(times, 31)
        times = iand(times, m) + shiftr(times, 31)
    end function times

    include "nearest_real.inc"
end module g05_classic_kernels
