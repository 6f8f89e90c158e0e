!> The whole number p less the nearest multiple of m. Exact for |p| < 2**49, given reciprocal = 1 / m.
elemental real(dp) function centred_residue(p, m, reciprocal)
    real(dp), intent(in) :: p, m, reciprocal

    centred_residue = p - nearest_whole(p * reciprocal) * m
end function centred_residue

!> For |x| < 2**51.
elemental real(dp) function nearest_whole(x)
    real(dp), intent(in) :: x
    real(dp), parameter :: rounder = 1.5_dp * 2.0_dp**52

    nearest_whole = (x + rounder) - rounder
end function nearest_whole
