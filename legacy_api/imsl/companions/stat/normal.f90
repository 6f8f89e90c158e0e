!> The standard Normal distribution function.
!! double: dnordf
!! exceptions: none
function anordf(x) result(y)
    use g05_function_checks, only: no_number
    use g05_imsl_checks, only: argument
    use g05_kinds, only: dp, i8, wp => sp
    use g05_special_functions, only: normal_below
    implicit none(type, external)
    real(wp), intent(in) :: x
    real(wp) :: y
    character(*), parameter :: me = "anordf"

    y = transfer(-1_i8, y)  ! NaN
    if (no_number(real(x, dp), argument + 1, me)) return
    y = real(normal_below(real(x, dp)), wp)
end function anordf

!> The standard Normal quantile, for 0 < P < 1.
!! double: dnorin
!! exceptions: none
function anorin(p) result(y)
    use g05_checks, only: failed, positive
    use g05_elementary, only: normal_quantile
    use g05_imsl_checks, only: argument
    use g05_kinds, only: dp, i8, wp => sp
    implicit none(type, external)
    real(wp), intent(in) :: p
    real(wp) :: y
    character(*), parameter :: me = "anorin"

    y = transfer(-1_i8, y)  ! NaN
    if (failed(positive(real(p, dp)) .and. positive(1 - real(p, dp)), argument + 1, "0 < P < 1", real(p, dp), &
        me)) return
    y = real(normal_quantile(real(p, dp)), wp)
end function anorin

!> The standard Normal density.
!! double: dnorpr
!! specific: norpr
!! arguments: recalled
function anorpr(x) result(y)
    use g05_function_checks, only: no_number
    use g05_imsl_checks, only: argument
    use g05_kinds, only: dp, i8, wp => sp
    use g05_special_functions, only: normal_ordinate
    implicit none(type, external)
    real(wp), intent(in) :: x
    real(wp) :: y
    character(*), parameter :: me = "anorpr"

    y = transfer(-1_i8, y)  ! NaN
    if (no_number(real(x, dp), argument + 1, me)) return
    y = real(normal_ordinate(real(x, dp)), wp)
end function anorpr
