!> The modulus of the complex number (XR, XI). It has no IFAIL, so a NaN, an infinity or an overflow stops the program.
!! arguments: recalled
function a02abf(xr, xi) result(y)
    use g05_checks, only: failed, finite
    use g05_kinds, only: dp
    use g05_wide_math, only: wide, sqrt
    implicit none(type, external)
    real(dp), intent(in) :: xr, xi
    real(dp) :: y
    character(*), parameter :: me = "a02abf"
    real(wide) :: exact

    y = 0
    if (failed(finite(xr), 1, "XR is finite", xr, me)) return
    if (failed(finite(xi), 2, "XI is finite", xi, me)) return
    exact = sqrt(real(xr, wide)**2 + real(xi, wide)**2)
    if (failed(exact <= huge(y), 3, "XR has a finite modulus with XI", xr, xi, me)) return
    y = real(exact, dp)
end function a02abf
