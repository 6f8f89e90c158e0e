!> What a trial kernel gives: the variate if it is accepted, and otherwise minus infinity.
elemental real(dp) function verdict(x, accepted)
    real(dp), intent(in) :: x
    logical, intent(in) :: accepted

    verdict = merge(x, transfer(-2_i8**52, 1.0_dp), accepted)
end function verdict
