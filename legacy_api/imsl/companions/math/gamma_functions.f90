!> The gamma function. A program gets this one if it declares the name EXTERNAL or uses GAMMA_INT, and otherwise the
!> intrinsic.
!! intrinsic: kept
!! arguments: recalled
function gamma(x) result(y)
    use g05_checks, only: failed, finite
    use g05_function_checks, only: at_pole, beyond_range
    use g05_imsl_checks, only: argument
    use g05_kinds, only: dp, i8, wp => sp
    use g05_special_functions, only: wide_gamma
    use g05_wide_math, only: wide
    implicit none(type, external)
    real(wp), intent(in) :: x
    real(wp) :: y
    character(*), parameter :: me = "gamma"
    real(wide) :: exact

    y = transfer(-1_i8, y)  ! NaN
    if (failed(finite(real(x, dp)), argument + 1, "X is finite", real(x, dp), me)) return
    if (at_pole(real(x, dp), argument + 1, me)) return
    exact = wide_gamma(real(x, dp))
    if (beyond_range(abs(exact) > huge(y), "overflows", real(x, dp), argument + 1, me)) return
    y = real(exact, wp)
end function gamma

!> The logarithm of the absolute value of the gamma function, for a real X. It warns near a negative integer.
!! double: dlngam
function alngam(x) result(y)
    use g05_checks, only: failed, finite
    use g05_errors, only: fail, text
    use g05_faults, only: warning_fault
    use g05_function_checks, only: at_pole, beyond_range
    use g05_imsl_checks, only: argument
    use g05_kinds, only: dp, i8, wp => sp
    use g05_wide_math, only: wide, log_gamma
    implicit none(type, external)
    real(wp), intent(in) :: x
    real(wp) :: y
    character(*), parameter :: me = "alngam"
    real(wide) :: exact

    y = transfer(-1_i8, y)  ! NaN
    if (failed(finite(real(x, dp)), argument + 1, "X is finite", real(x, dp), me)) return
    if (at_pole(real(x, dp), argument + 1, me)) return
    exact = log_gamma(real(x, wide))
    if (beyond_range(abs(exact) > huge(y), "overflows", real(x, dp), argument + 1, me)) return
    y = real(exact, wp)
    if (abs(x - anint(x)) < -x * sqrt(epsilon(x))) call fail(2, warning_fault, "X", "X = " // text(x) &
        // " is so near a negative integer that its rounding may cost the result half its digits.", me)
end function alngam
