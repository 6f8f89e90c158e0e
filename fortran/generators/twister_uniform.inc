!> Temper a word to z, and give (z xor 2**31) / (2**32 - 1). The two-term series equals the correctly rounded
!> quotient for every one of the 2**32 numerators. The value 0 becomes half a step.
elemental real(dp) function twister_uniform(word) result(u)
    integer(i4), intent(in) :: word
    integer(i4), parameter :: mask_b = int(int(z"9D2C5680", i8) - 2_i8**32, i4)
    integer(i4), parameter :: mask_c = int(int(z"EFC60000", i8) - 2_i8**32, i4)
    integer(i4) :: z

    z = ieor(word, shiftr(word, 11))
    z = ieor(z, iand(shiftl(z, 7), mask_b))
    z = ieor(z, iand(shiftl(z, 15), mask_c))
    z = ieor(z, shiftr(z, 18))
    u = real(z, dp) * 2.0_dp**(-32) + 0.5_dp
    u = max(u + u * (2.0_dp**(-32) + 2.0_dp**(-64)), 2.0_dp**(-33))
end function twister_uniform
