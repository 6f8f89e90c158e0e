!> x y modulo m. Above 24 bits the product would not fit a double, so y goes in two halves.
elemental real(dp) function times(wide, x, y, m, reciprocal)
    logical, intent(in) :: wide
    real(dp), intent(in) :: x, y, m, reciprocal
    real(dp) :: high

    if (wide) then
        high = nearest_whole(y * 2.0_dp**(-16))
        times = centred_residue(centred_residue(x * high, m, reciprocal) * 2.0_dp**16 &
            + x * (y - high * 2.0_dp**16), m, reciprocal)
    else
        times = centred_residue(x * y, m, reciprocal)
    end if
end function times

!> The sum of the weighted residues modulo 1, in (0, 1].
pure real(dp) function combined(w1, w2, w3, w4, weight) result(u)
    real(dp), intent(in) :: w1, w2, w3, w4, weight(4)

    u = (w1 * weight(1) + w2 * weight(2)) + (w3 * weight(3) + w4 * weight(4))
    u = u - nearest_whole(u)
    u = u + merge(0.0_dp, 1.0_dp, u > 0)
end function combined
