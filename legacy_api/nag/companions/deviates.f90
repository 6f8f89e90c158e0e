!> The standard Normal deviate for a probability: `tail` is L (lower), U (upper), S (both tails) or C (between them).
!! long name: nagf_stat_inv_cdf_normal
!! exceptions: none
function g01faf(tail, p, ifail) result(x)
    use g05_kinds, only: dp
    use g05_quantile_checks, only: bad_tail
    use g05_quantiles, only: normal_half_width
    implicit none(type, external)
    character, intent(in) :: tail
    real(dp), intent(in) :: p
    integer, intent(inout) :: ifail
    real(dp) :: x
    real(dp) :: inside, outside, side

    x = 0
    if (bad_tail(tail, p, inside, outside, side, "g01faf", ifail)) return
    x = side * normal_half_width(inside, outside)
    ifail = 0
end function g01faf

!> The deviate of Student's t for a probability, with `tail` as in G01FAF.
!! long name: nagf_stat_inv_cdf_students_t
function g01fbf(tail, p, df, ifail) result(x)
    use g05_checks, only: failed, finite
    use g05_kinds, only: dp
    use g05_quantile_checks, only: bad_tail, finish_quantile
    use g05_quantiles, only: student_t_half_width
    implicit none(type, external)
    character, intent(in) :: tail
    real(dp), intent(in) :: p, df
    integer, intent(inout) :: ifail
    real(dp) :: x
    character(*), parameter :: me = "g01fbf"
    real(dp) :: inside, outside, side

    x = 0
    if (bad_tail(tail, p, inside, outside, side, me, ifail)) return
    if (failed(finite(df) .and. df >= 1, 3, "DF >= 1", df, me, ifail)) return
    x = side * student_t_half_width(inside, outside, df)
    call finish_quantile(x, p, 2, me, ifail)
end function g01fbf

!> The chi-square deviate for a lower tail probability.
!! long name: nagf_stat_inv_cdf_chisq
function g01fcf(p, df, ifail) result(x)
    use g05_checks, only: failed, non_negative, positive
    use g05_kinds, only: dp
    use g05_quantile_checks, only: finish_quantile
    use g05_quantiles, only: gamma_quantile
    implicit none(type, external)
    real(dp), intent(in) :: p, df
    integer, intent(inout) :: ifail
    real(dp) :: x
    character(*), parameter :: me = "g01fcf"

    x = 0
    if (failed(non_negative(p) .and. p < 1, 1, "0 <= P < 1", p, me, ifail)) return
    if (failed(positive(df), 2, "DF > 0", df, me, ifail)) return
    x = gamma_quantile(p, df / 2, 2.0_dp)
    call finish_quantile(x, p, 3, me, ifail)
end function g01fcf

!> The deviate of the F distribution for a lower tail probability.
!! long name: nagf_stat_inv_cdf_f
function g01fdf(p, df1, df2, ifail) result(x)
    use g05_checks, only: failed, non_negative, positive
    use g05_kinds, only: dp
    use g05_quantile_checks, only: finish_quantile
    use g05_quantiles, only: f_quantile
    implicit none(type, external)
    real(dp), intent(in) :: p, df1, df2
    integer, intent(inout) :: ifail
    real(dp) :: x
    character(*), parameter :: me = "g01fdf"

    x = 0
    if (failed(non_negative(p) .and. p < 1, 1, "0 <= P < 1", p, me, ifail)) return
    if (failed(positive(df1), 2, "DF1 > 0", df1, me, ifail)) return
    if (failed(positive(df2), 2, "DF2 > 0", df2, me, ifail)) return
    x = f_quantile(p, df1, df2)
    call finish_quantile(x, p, 4, me, ifail)
end function g01fdf

!> The beta deviate for a lower tail probability. It has full accuracy whatever `tol` asks for.
!! long name: nagf_stat_inv_cdf_beta
function g01fef(p, a, b, tol, ifail) result(x)
    use g05_checks, only: failed, finite, non_negative, positive
    use g05_kinds, only: dp
    use g05_quantiles, only: beta_quantile
    implicit none(type, external)
    real(dp), intent(in) :: p, a, b, tol
    integer, intent(inout) :: ifail
    real(dp) :: x
    character(*), parameter :: me = "g01fef"

    x = 0
    if (failed(non_negative(p) .and. p <= 1, 1, "0 <= P <= 1", p, me, ifail)) return
    if (failed(positive(a) .and. a <= 1e6_dp, 2, "0 < A <= 1.0E6", a, me, ifail)) return
    if (failed(positive(b) .and. b <= 1e6_dp, 2, "0 < B <= 1.0E6", b, me, ifail)) return
    if (failed(finite(tol), 2, "TOL is finite", tol, me, ifail)) return
    x = beta_quantile(p, a, b)
    ifail = 0
end function g01fef

!> The gamma deviate for a lower tail probability, with shape `a` and scale `b`. It has full accuracy whatever `tol`.
!! long name: nagf_stat_inv_cdf_gamma
function g01fff(p, a, b, tol, ifail) result(x)
    use g05_checks, only: failed, finite, non_negative, positive
    use g05_kinds, only: dp
    use g05_quantile_checks, only: finish_quantile
    use g05_quantiles, only: gamma_quantile
    implicit none(type, external)
    real(dp), intent(in) :: p, a, b, tol
    integer, intent(inout) :: ifail
    real(dp) :: x
    character(*), parameter :: me = "g01fff"

    x = 0
    if (failed(non_negative(p) .and. p < 1, 1, "0 <= P < 1", p, me, ifail)) return
    if (failed(positive(a) .and. a <= 1e6_dp, 2, "0 < A <= 1.0E6", a, me, ifail)) return
    if (failed(positive(b), 2, "B > 0", b, me, ifail)) return
    if (failed(finite(tol), 2, "TOL is finite", tol, me, ifail)) return
    x = gamma_quantile(p, a, b)
    call finish_quantile(x, p, 3, me, ifail)
end function g01fff
