! One trial under the envelope of g05_ten_regions, for its scalar path and its kernels, which must give the same bits.

!> Of the regions from first to last, the first whose running area reaches s.
pure integer(i8) function region_of(edge, s, first, last) result(k)
    real(dp), intent(in) :: edge(0:10), s
    integer, intent(in) :: first, last
    integer :: j

    k = first
    !GCC$ unroll 9
    do j = first, last - 1
        k = k + merge(1_i8, 0_i8, s > edge(j))
    end do
end function region_of

!> Where s lies between the edges of its region; in the tails, counted from the far edge.
elemental real(dp) function share_of(k, low, high, s) result(t)
    integer(i8), intent(in) :: k
    real(dp), intent(in) :: low, high, s

    t = merge(high - s, s - low, k > 8) / (high - low)
end function share_of

!> The height y of a point in regions 5 to 10, and whether a chord or a tangent shows it to be under the density.
elemental subroutine lift(k, base, rise, t, w, y, sure)
    integer(i8), intent(in) :: k
    real(dp), intent(in) :: base, rise, t, w
    real(dp), intent(out) :: y, sure
    real(dp) :: along

    y = base + (rise * t) * merge(w, 1.0_dp, k > 6)
    along = merge(1 - w, w, k == 6)
    sure = merge((base + rise) * w, base + rise * along, k > 6)
    sure = merge(-1.0_dp, sure, k > 8)
end subroutine lift

!> One factor's part in the logarithm of the density, at a relative distance r from the mode.
elemental real(dp) function log_factor(power, r)
    real(dp), intent(in) :: power, r

    log_factor = power * log1p_minus_x(clamped(r, epsilon(r) / 2 - 1, 1e30_dp))
end function log_factor
