!> The double nearest to k >= 0. Below v4 there is no vector conversion, so the halves go through the mantissa.
elemental real(dp) function nearest_real(k)
    integer(i8), intent(in) :: k
    integer(i8), parameter :: two_84 = int(z"4530000000000000", i8), two_52 = int(z"4330000000000000", i8)

    if (level == 3) then
        nearest_real = (transfer(ior(shiftr(k, 32), two_84), 1.0_dp) - (2.0_dp**84 + 2.0_dp**52)) &
            + transfer(ior(iand(k, 2_i8**32 - 1), two_52), 1.0_dp)
    else
        nearest_real = real(k, dp)
    end if
end function nearest_real
