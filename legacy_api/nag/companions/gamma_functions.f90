!> The gamma function. IFAIL is 1 if X is too large, 2 if the result underflows, 3 if X is too near 0, and 4 at a
!> negative integer.
!! arguments: recalled
function s14aaf(x, ifail) result(y)
    use g05_checks, only: failed, finite
    use g05_function_checks, only: at_pole, beyond_range
    use g05_kinds, only: dp
    use g05_special_functions, only: wide_gamma
    use g05_wide_math, only: wide
    implicit none(type, external)
    real(dp), intent(in) :: x
    integer, intent(inout) :: ifail
    real(dp) :: y
    character(*), parameter :: me = "s14aaf"
    real(wide) :: exact

    y = 0
    if (failed(finite(x), 1, "X is finite", x, me, ifail)) return
    if (at_pole(x, merge(4, 3, x < 0), me, ifail)) return
    exact = wide_gamma(x)
    if (beyond_range(abs(exact) < tiny(y), "underflows", x, 2, me, ifail)) return
    y = real(sign(min(abs(exact), real(huge(y), wide)), exact), dp)
    if (beyond_range(abs(exact) > huge(y), "overflows", x, merge(1, 3, x > 1), me, ifail)) return
    ifail = 0
end function s14aaf

!> The logarithm of the gamma function, for X > 0.
function s14abf(x, ifail) result(y)
    use g05_checks, only: failed, non_negative, positive
    use g05_function_checks, only: beyond_range
    use g05_kinds, only: dp
    use g05_wide_math, only: wide, log_gamma
    implicit none(type, external)
    real(dp), intent(in) :: x
    integer, intent(inout) :: ifail
    real(dp) :: y
    character(*), parameter :: me = "s14abf"
    real(wide) :: exact

    y = 0
    if (non_negative(x)) y = huge(y)
    if (failed(positive(x), 1, "X > 0", x, me, ifail)) return
    exact = log_gamma(real(x, wide))
    if (beyond_range(exact > huge(y), "overflows", x, 2, me, ifail)) return
    y = real(exact, dp)
    ifail = 0
end function s14abf

!> The digamma function less the logarithm, psi(X) - log(X), for X > 0.
!! long name: nagf_specfun_polygamma
function s14acf(x, ifail) result(y)
    use g05_checks, only: failed, positive
    use g05_function_checks, only: beyond_range
    use g05_kinds, only: dp
    use g05_special_functions, only: digamma_less_log
    use g05_wide_math, only: wide
    implicit none(type, external)
    real(dp), intent(in) :: x
    integer, intent(inout) :: ifail
    real(dp) :: y
    character(*), parameter :: me = "s14acf"
    real(wide) :: exact

    y = 0
    if (failed(positive(x), 1, "X > 0", x, me, ifail)) return
    exact = digamma_less_log(x)
    if (beyond_range(-exact < tiny(y), "underflows", x, 2, me, ifail)) return
    if (beyond_range(-exact > huge(y), "overflows", x, 3, me, ifail)) return
    y = real(exact, dp)
    ifail = 0
end function s14acf
