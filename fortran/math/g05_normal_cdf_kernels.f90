!> The standard Normal distribution function on an array, in place.
module g05_normal_cdf_kernels
    use g05_kinds, only: dp, i8
    implicit none(type, external)
    private
    public :: normal_cdf_block

contains

    !> As in Shepherd and Laframboise (1981), one polynomial in t = (a - 5) / (a + 5) serves the whole tail beyond a.
    !> Ours is the Chebyshev interpolant of (a + 5) exp(a**2 / 2) Phi(-a) for a from 0 to 39, where Phi underflows.
    subroutine normal_cdf_block(n, x)
        integer(i8), intent(in) :: n
        real(dp), intent(inout) :: x(n)
        real(dp), parameter :: c(0:23) = [7.6919304975006296e-1_dp, -6.6538250289005685e-1_dp, &
            4.9530561596997607e-1_dp, -3.1353315667128745e-1_dp, 1.6502036617040715e-1_dp, -6.9118638706878137e-2_dp, &
            2.0795066799260342e-2_dp, -2.9933767618687429e-3_dp, -7.9786938929585886e-4_dp, 5.4489899275840261e-4_dp, &
            -5.9375807358891233e-5_dp, -4.976245616870157e-5_dp, 1.6681639595174006e-5_dp, 3.9798048993290895e-6_dp, &
            -2.7707204135122385e-6_dp, -3.345738518771817e-7_dp, 4.3629255682225393e-7_dp, 4.0177962891473737e-8_dp, &
            -7.014220631960926e-8_dp, -8.5556966282546327e-9_dp, 1.0797345335746257e-8_dp, 2.2208486217731487e-9_dp, &
            -1.160886448380309e-9_dp, -3.8161803530042397e-10_dp]
        real(dp), parameter :: rounder = 1.5_dp * 2.0_dp**32
        real(dp) :: a, t, t2, t4, t8, series, head, rest, tail
        integer(i8) :: i

        do i = 1, n
            a = clamped(abs(x(i)), 0.0_dp, 39.0_dp)
            t = (a - 5) / (a + 5)
            t2 = t * t
            t4 = t2 * t2
            t8 = t4 * t4
            series = ((c(16) + c(17) * t) + t2 * (c(18) + c(19) * t)) &
                + t4 * ((c(20) + c(21) * t) + t2 * (c(22) + c(23) * t))
            series = series * t8 + (((c(8) + c(9) * t) + t2 * (c(10) + c(11) * t)) &
                + t4 * ((c(12) + c(13) * t) + t2 * (c(14) + c(15) * t)))
            series = series * t8 + (((c(0) + c(1) * t) + t2 * (c(2) + c(3) * t)) &
                + t4 * ((c(4) + c(5) * t) + t2 * (c(6) + c(7) * t)))
            ! The head has 26 bits, so its square is exact, and a short series gives the rest of the exponential.
            head = (a + rounder) - rounder
            rest = (head - a) * (head + a) / 2
            tail = series / (a + 5) * (1 + rest * (1 + rest * (0.5_dp + rest * (1.0_dp / 6)))) &
                * portable_exp(-head * head / 2)
            x(i) = merge(1 - tail, tail, x(i) > 0)
        end do
    end subroutine normal_cdf_block

    include "elementary.inc"
end module g05_normal_cdf_kernels
