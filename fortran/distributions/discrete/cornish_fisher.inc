! The quantile of a nearly Normal law on the integers: Cornish and Fisher's expansion to second order, with
! Sheppard's correction. Giles (2016), ACM TOMS 42, algorithm 955, inverts the Poisson distribution this way.

!> The real y for which the quantile is the ceiling of mean + y, at the Normal deviate z.
!> `third` and `fourth` are those cumulants over the variance.
elemental real(dp) function expansion(z, deviation, inverse_deviation, third, fourth) result(y)
    real(dp), intent(in) :: z, deviation, inverse_deviation, third, fourth
    real(dp), parameter :: by_6 = 1 / 6.0_dp, by_24 = 1 / 24.0_dp, by_36 = 1 / 36.0_dp

    y = deviation * z + (third * by_6 * (z * z - 1) - 0.5_dp &
        + (z * inverse_deviation) * (by_24 * (fourth * (z * z - 3) - 1) - third * third * by_36 * (2 * z * z - 5)))
end function expansion

!> Whether a y that lies `gap` below its ceiling is far enough from an integer to settle the quantile of u.
!> The first margin is twice the largest error of the series found over each family; the others cover
!> rounding, here and in the sums that define the result.
elemental logical function is_settled(gap, u, z, deviation, inverse_deviation, third, mean)
    real(dp), intent(in) :: gap, u, z, deviation, inverse_deviation, third, mean
    real(dp) :: grain, room

    grain = max(third, 1.0_dp)
    room = min(gap, 1 - gap) - 0.02_dp * (2 + (z * z)**2) * grain * (grain * inverse_deviation)**2 &
        - 1e-15_dp * (mean + deviation * deviation) - 1e-12_dp * deviation
    is_settled = min(room * min(u, 1 - u) - 1e-15_dp * deviation, deviation - abs(z) * grain) > 0
end function is_settled

!> The ceiling, as a real, for |y| < 2**51. Adding and subtracting a constant vectorizes at every CPU level.
elemental real(dp) function round_up(y)
    real(dp), intent(in) :: y
    real(dp), parameter :: rounder = 1.5_dp * 2.0_dp**52

    round_up = (y + rounder) - rounder
    round_up = round_up + merge(1.0_dp, 0.0_dp, round_up < y)
end function round_up
