! IMSL: the inverses of distribution functions.

!> The quantile of Student's t, for `df` >= 1.
function tin(p, df) result(x)
    use g05_chances, only: t_law
    use g05_imsl_probabilities, only: below, checked_quantile, not_a_number, report_overflow
    use g05_kinds, only: dp, wp => sp
    implicit none(type, external)
    real(wp), intent(in) :: p, df
    real(wp) :: x
    character(*), parameter :: me = "tin"
    real(dp) :: wide

    x = real(not_a_number, wp)
    if (below(real(df, dp), 1.0_dp, "DF >= 1", me)) return
    wide = checked_quantile(t_law, real(p, dp), ["DF"], [real(df, dp)], me)
    call report_overflow(wide, real(huge(x), dp), real(p, dp), 3, me)
    x = real(wide, wp)
end function tin

!> The chi-squared quantile, for `df` >= 0.5. It does not approximate from `df` = 40 up, as the vendor's does.
function chiin(p, df) result(x)
    use g05_chances, only: gamma_law
    use g05_imsl_probabilities, only: below, checked_quantile, not_a_number
    use g05_kinds, only: dp, wp => sp
    implicit none(type, external)
    real(wp), intent(in) :: p, df
    real(wp) :: x
    character(*), parameter :: me = "chiin"

    x = real(not_a_number, wp)
    if (below(real(df, dp), 0.5_dp, "DF >= 0.5", me)) return
    x = real(checked_quantile(gamma_law, real(p, dp), ["DF"], [real(df, dp) / 2, 2.0_dp], me), wp)
end function chiin

!> The quantile of the F distribution.
function fin(p, dfn, dfd) result(x)
    use g05_chances, only: f_law
    use g05_imsl_probabilities, only: checked_quantile, report_overflow
    use g05_kinds, only: dp, wp => sp
    implicit none(type, external)
    real(wp), intent(in) :: p, dfn, dfd
    real(wp) :: x
    character(*), parameter :: me = "fin"
    real(dp) :: wide

    wide = checked_quantile(f_law, real(p, dp), ["DFN", "DFD"], real([dfn, dfd], dp), me)
    call report_overflow(wide, real(huge(x), dp), real(p, dp), 4, me)
    x = real(wide, wp)
end function fin

!> The beta quantile with shapes `pin` and `qin`.
!! arguments: recalled
function betin(p, pin, qin) result(x)
    use g05_chances, only: beta_law
    use g05_imsl_probabilities, only: checked_quantile
    use g05_kinds, only: dp, wp => sp
    implicit none(type, external)
    real(wp), intent(in) :: p, pin, qin
    real(wp) :: x

    x = real(checked_quantile(beta_law, real(p, dp), ["PIN", "QIN"], real([pin, qin], dp), "betin"), wp)
end function betin

!> The gamma quantile with shape `a` and scale 1.
function gamin(p, a) result(x)
    use g05_chances, only: gamma_law
    use g05_imsl_probabilities, only: checked_quantile
    use g05_kinds, only: dp, wp => sp
    implicit none(type, external)
    real(wp), intent(in) :: p, a
    real(wp) :: x

    x = real(checked_quantile(gamma_law, real(p, dp), ["A"], [real(a, dp), 1.0_dp], "gamin"), wp)
end function gamin
