! IMSL: interpolating cubic splines.

!> The cubic spline through points in any order. At each end 0 means not-a-knot, and 1 or 2 gives that derivative.
!! module: xdata, fdata, ileft, dleft, iright, dright, break, cscoef, ndata = size(xdata)
subroutine csdec(ndata, xdata, fdata, ileft, dleft, iright, dright, break, cscoef)
    use g05_checks, only: failed, finite
    use g05_imsl_checks, only: argument
    use g05_imsl_splines, only: fit_spline
    use g05_kinds, only: dp, i8, wp => sp
    use g05_piecewise_cubics, only: spline_end_t
    use g05_real_arrays, only: reals
    implicit none(type, external)
    integer, intent(in) :: ndata, ileft, iright
    real(wp), intent(in), target :: xdata(ndata), fdata(ndata)
    real(wp), intent(in) :: dleft, dright
    real(wp), intent(out), target :: break(ndata), cscoef(4, ndata)
    character(*), parameter :: me = "csdec"
    type(spline_end_t) :: left, right
    integer(i8) :: n

    left = spline_end_t(ileft)
    right = spline_end_t(iright)
    if (ileft /= 0) left%value = real(dleft, dp)
    if (iright /= 0) right%value = real(dright, dp)
    if (failed(ileft >= 0 .and. ileft <= 2, argument + 4, "0 <= ILEFT <= 2", ileft, me)) return
    if (failed(finite(left%value), argument + 5, "DLEFT is finite", left%value, me)) return
    if (failed(iright >= 0 .and. iright <= 2, argument + 6, "0 <= IRIGHT <= 2", iright, me)) return
    if (failed(finite(right%value), argument + 7, "DRIGHT is finite", right%value, me)) return
    n = ndata
    call fit_spline(ndata, reals(n, xdata), reals(n, fdata), left, right, reals(n, break), reals(4 * n, cscoef), me)
end subroutine csdec

!> The cubic spline with not-a-knot ends. Two points give a line, and three a parabola.
!! arguments: recalled
!! module: xdata, fdata, break, cscoef, ndata = size(xdata)
subroutine csint(ndata, xdata, fdata, break, cscoef)
    use g05_imsl_splines, only: fit_spline
    use g05_kinds, only: i8, wp => sp
    use g05_piecewise_cubics, only: spline_end_t
    use g05_real_arrays, only: reals
    implicit none(type, external)
    integer, intent(in) :: ndata
    real(wp), intent(in), target :: xdata(ndata), fdata(ndata)
    real(wp), intent(out), target :: break(ndata), cscoef(4, ndata)
    integer(i8) :: n

    n = ndata
    call fit_spline(ndata, reals(n, xdata), reals(n, fdata), spline_end_t(), spline_end_t(), reals(n, break), &
        reals(4 * n, cscoef), "csint")
end subroutine csint

!> The value of a cubic spline of `nintv` pieces, one fewer than its points. The end pieces extend outward.
!! arguments: recalled
!! module: x, break, cscoef, nintv = size(break) - 1
function csval(x, nintv, break, cscoef) result(y)
    use g05_imsl_splines, only: spline_derivative
    use g05_kinds, only: dp, i8, wp => sp
    use g05_real_arrays, only: reals
    implicit none(type, external)
    real(wp), intent(in) :: x
    integer, intent(in) :: nintv
    real(wp), intent(in), target :: break(nintv), cscoef(4, nintv)
    real(wp) :: y
    integer(i8) :: n

    n = nintv
    y = real(spline_derivative(0, real(x, dp), nintv, reals(n, break), reals(4 * n, cscoef), 1, "csval"), wp)
end function csval

!> Derivative `ideriv` of a cubic spline. A breakpoint belongs to the piece on its right.
!! module: ideriv, x, break, cscoef, nintv = size(break) - 1
function csder(ideriv, x, nintv, break, cscoef) result(y)
    use g05_imsl_splines, only: spline_derivative
    use g05_kinds, only: dp, i8, wp => sp
    use g05_real_arrays, only: reals
    implicit none(type, external)
    integer, intent(in) :: ideriv, nintv
    real(wp), intent(in) :: x
    real(wp), intent(in), target :: break(nintv), cscoef(4, nintv)
    real(wp) :: y
    integer(i8) :: n

    n = nintv
    y = real(spline_derivative(ideriv, real(x, dp), nintv, reals(n, break), reals(4 * n, cscoef), 2, "csder"), wp)
end function csder
