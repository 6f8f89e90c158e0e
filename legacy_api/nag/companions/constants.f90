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

!> Euler's constant. The argument is never read.
!! long name: nagf_math_euler
function x01abf(x) result(y)
    use g05_kinds, only: dp
    use g05_special_functions, only: euler_constant
    implicit none(type, external)
    real(dp), intent(in) :: x
    real(dp) :: y

    y = real(euler_constant, kind(x))
end function x01abf

!> The least positive normal double, TINY.
!! long name: nagf_machine_real_smallest
!! arguments: recalled
function x02akf() result(y)
    use g05_kinds, only: dp
    implicit none(type, external)
    real(dp) :: y

    y = tiny(y)
end function x02akf

!> The greatest double, HUGE.
!! long name: nagf_machine_real_largest
!! arguments: recalled
function x02alf() result(y)
    use g05_kinds, only: dp
    implicit none(type, external)
    real(dp) :: y

    y = huge(y)
end function x02alf

!> The safe range parameter: the double just above TINY.
!! long name: nagf_machine_real_safe
!! arguments: recalled
function x02amf() result(y)
    use g05_kinds, only: dp
    implicit none(type, external)
    real(dp) :: y

    y = nearest(tiny(y), 1.0_dp)
end function x02amf

!> The greatest integer. The argument is never read.
!! long name: nagf_machine_integer_max
function x02bbf(x) result(y)
    use g05_kinds, only: dp
    implicit none(type, external)
    real(dp), intent(in) :: x
    integer :: y

    y = huge(int(x))
end function x02bbf
