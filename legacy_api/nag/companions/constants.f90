!> Pi. The argument is never read.
!! long name: nagf_math_pi
function x01aaf(x) result(pi)
    use g05_kinds, only: dp
    implicit none(type, external)
    real(dp), intent(in) :: x
    real(dp) :: pi

    pi = real(3.141592653589793_dp, kind(x))
end function x01aaf

!> The machine precision, 2**-53: half of Fortran's EPSILON.
!! long name: nagf_machine_precision
function x02ajf() result(unit_roundoff)
    use g05_kinds, only: dp
    implicit none(type, external)
    real(dp) :: unit_roundoff

    unit_roundoff = epsilon(unit_roundoff) / 2
end function x02ajf
