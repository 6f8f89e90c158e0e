!> The standard Normal distribution function.
!! arguments: recalled
!! exceptions: none
function s15abf(x, ifail) result(y)
    use g05_function_checks, only: no_number
    use g05_kinds, only: dp
    use g05_special_functions, only: normal_below
    implicit none(type, external)
    real(dp), intent(in) :: x
    integer, intent(inout) :: ifail
    real(dp) :: y
    character(*), parameter :: me = "s15abf"

    y = 0
    if (no_number(x, 1, me, ifail)) return
    y = normal_below(x)
    ifail = 0
end function s15abf

!> The upper tail of the standard Normal distribution.
!! long name: nagf_specfun_compcdf_normal
!! exceptions: none
function s15acf(x, ifail) result(y)
    use g05_function_checks, only: no_number
    use g05_kinds, only: dp
    use g05_special_functions, only: normal_below
    implicit none(type, external)
    real(dp), intent(in) :: x
    integer, intent(inout) :: ifail
    real(dp) :: y
    character(*), parameter :: me = "s15acf"

    y = 0
    if (no_number(x, 1, me, ifail)) return
    y = normal_below(-x)
    ifail = 0
end function s15acf

!> The complementary error function.
!! arguments: recalled
!! exceptions: none
function s15adf(x, ifail) result(y)
    use g05_function_checks, only: no_number
    use g05_kinds, only: dp
    implicit none(type, external)
    real(dp), intent(in) :: x
    integer, intent(inout) :: ifail
    real(dp) :: y
    character(*), parameter :: me = "s15adf"

    y = 0
    if (no_number(x, 1, me, ifail)) return
    y = erfc(x)
    ifail = 0
end function s15adf

!> The error function.
!! arguments: recalled
!! exceptions: none
function s15aef(x, ifail) result(y)
    use g05_function_checks, only: no_number
    use g05_kinds, only: dp
    implicit none(type, external)
    real(dp), intent(in) :: x
    integer, intent(inout) :: ifail
    real(dp) :: y
    character(*), parameter :: me = "s15aef"

    y = 0
    if (no_number(x, 1, me, ifail)) return
    y = erf(x)
    ifail = 0
end function s15aef
