!> The error function. A program gets this one if it declares the name EXTERNAL or uses ERF_INT, and otherwise the
!> intrinsic.
!! intrinsic: kept
!! arguments: recalled
!! exceptions: none
function erf(x) result(y)
    use g05_function_checks, only: no_number
    use g05_imsl_checks, only: argument
    use g05_kinds, only: dp, i8, wp => sp
    implicit none(type, external)
    real(wp), intent(in) :: x
    real(wp) :: y
    character(*), parameter :: me = "erf"

    y = transfer(-1_i8, y)  ! NaN
    if (no_number(real(x, dp), argument + 1, me)) return
    y = real(erf(real(x, dp)), wp)
end function erf

!> The complementary error function. A program gets this one if it declares the name EXTERNAL or uses ERFC_INT, and
!> otherwise the intrinsic.
!! intrinsic: kept
!! arguments: recalled
!! exceptions: none
function erfc(x) result(y)
    use g05_function_checks, only: no_number
    use g05_imsl_checks, only: argument
    use g05_kinds, only: dp, i8, wp => sp
    implicit none(type, external)
    real(wp), intent(in) :: x
    real(wp) :: y
    character(*), parameter :: me = "erfc"

    y = transfer(-1_i8, y)  ! NaN
    if (no_number(real(x, dp), argument + 1, me)) return
    y = real(erfc(real(x, dp)), wp)
end function erfc

!> The inverse of the error function, for |X| < 1; not the imaginary error function. It warns near -1 and 1.
function erfi(x) result(y)
    use g05_checks, only: failed, positive
    use g05_errors, only: fail, text
    use g05_faults, only: warning_fault
    use g05_imsl_checks, only: argument
    use g05_kinds, only: dp, i8, wp => sp
    use g05_special_functions, only: inverse_erf
    implicit none(type, external)
    real(wp), intent(in) :: x
    real(wp) :: y
    character(*), parameter :: me = "erfi"

    y = transfer(-1_i8, y)  ! NaN
    if (failed(positive(1 - abs(real(x, dp))), argument + 1, "-1 < X < 1", real(x, dp), me)) return
    y = real(inverse_erf(real(x, dp)), wp)
    if (1 - abs(x) < sqrt(epsilon(x))) call fail(2, warning_fault, "X", "X = " // text(x) &
        // " is so near -1 or 1 that its rounding may cost the result half its digits.", me)
end function erfi
