!> The real whose whole part is the geometric variate for u, with rate = log(1 - p). Downward, a larger u gives a
!> smaller variate; upward, it is the least k with F(k) >= u.
elemental real(dp) function geometric_ratio(u, rate, upward) result(ratio)
    real(dp), intent(in) :: u, rate
    logical, intent(in) :: upward
    real(dp), parameter :: almost_one = nearest(1.0_dp, -1.0_dp), largest = nearest(2.0_dp**63, -1.0_dp)

    if (upward) then
        ratio = portable_log1p(-min(u, almost_one)) / rate * almost_one
    else
        ratio = log_in_range(u) / rate
    end if
    ratio = min(ratio, largest)
end function geometric_ratio
