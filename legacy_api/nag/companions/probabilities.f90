! NAG: tail probabilities.

!> A standard Normal probability: `tail` is L (lower), U (upper), S (both tails) or C (between them).
!! long name: nagf_stat_prob_normal
!! exceptions: none
function g01eaf(tail, x, ifail) result(p)
    use g05_checks, only: failed, finite
    use g05_kinds, only: dp
    use g05_quantile_checks, only: unknown_tail
    implicit none(type, external)
    character, intent(in) :: tail
    real(dp), intent(in) :: x
    integer, intent(inout) :: ifail
    real(dp) :: p
    character(*), parameter :: me = "g01eaf"
    real(dp) :: z

    p = 0
    if (unknown_tail(tail, .true., me, ifail)) return
    if (failed(finite(x), 2, "X is finite", x, me, ifail)) return
    z = max(-40.0_dp, min(x, 40.0_dp)) * sqrt(0.5_dp)
    select case (tail)
    case ("L", "l")
        p = erfc(-z) / 2
    case ("U", "u")
        p = erfc(z) / 2
    case ("S", "s")
        p = erfc(abs(z))
    case default
        p = erf(abs(z))
    end select
    ifail = 0
end function g01eaf

!> A probability of Student's t, with `tail` as in G01EAF.
!! long name: nagf_stat_prob_students_t
function g01ebf(tail, t, df, ifail) result(p)
    use g05_chances, only: chances, chances_t, t_law
    use g05_checks, only: failed, finite
    use g05_kinds, only: dp
    use g05_quantile_checks, only: unknown_tail
    implicit none(type, external)
    character, intent(in) :: tail
    real(dp), intent(in) :: t, df
    integer, intent(inout) :: ifail
    real(dp) :: p
    character(*), parameter :: me = "g01ebf"
    type(chances_t) :: c

    p = 0
    if (unknown_tail(tail, .true., me, ifail)) return
    if (failed(finite(df), 2, "DF >= 1", df, me, ifail)) return
    if (failed(df >= 1, 2, "DF >= 1", df, me, ifail)) return
    if (failed(finite(t), 3, "T is finite", t, me, ifail)) return
    c = chances(t_law, t, [df])
    select case (tail)
    case ("L", "l")
        p = c%lower
    case ("U", "u")
        p = c%upper
    case ("S", "s")
        p = 2 * min(c%lower, c%upper)
    case default
        p = c%inside
    end select
    ifail = 0
end function g01ebf

!> The lower (`tail` = L) or upper (U) tail of the chi-square distribution.
function g01ecf(tail, x, df, ifail) result(p)
    use g05_chances, only: chances, chances_t, gamma_law
    use g05_checks, only: failed, non_negative, positive
    use g05_kinds, only: dp
    use g05_quantile_checks, only: unknown_tail
    implicit none(type, external)
    character, intent(in) :: tail
    real(dp), intent(in) :: x, df
    integer, intent(inout) :: ifail
    real(dp) :: p
    character(*), parameter :: me = "g01ecf"
    type(chances_t) :: c

    p = 0
    if (unknown_tail(tail, .false., me, ifail)) return
    if (failed(non_negative(x), 2, "X >= 0", x, me, ifail)) return
    if (failed(positive(df), 3, "DF > 0", df, me, ifail)) return
    c = chances(gamma_law, x, [df / 2, 2.0_dp])
    p = merge(c%lower, c%upper, scan(tail, "Ll") > 0)
    ifail = 0
end function g01ecf

!> The lower (`tail` = L) or upper (U) tail of the F distribution. A tail too small to hold is 0, with no error.
function g01edf(tail, f, df1, df2, ifail) result(p)
    use g05_chances, only: chances, chances_t, f_law
    use g05_checks, only: failed, non_negative, positive
    use g05_kinds, only: dp
    use g05_quantile_checks, only: unknown_tail
    implicit none(type, external)
    character, intent(in) :: tail
    real(dp), intent(in) :: f, df1, df2
    integer, intent(inout) :: ifail
    real(dp) :: p
    character(*), parameter :: me = "g01edf"
    type(chances_t) :: c

    p = 0
    if (unknown_tail(tail, .false., me, ifail)) return
    if (failed(non_negative(f), 2, "F >= 0", f, me, ifail)) return
    if (failed(positive(df1), 3, "DF1 > 0", df1, me, ifail)) return
    if (failed(positive(df2), 3, "DF2 > 0", df2, me, ifail)) return
    c = chances(f_law, f, [df1, df2])
    p = merge(c%lower, c%upper, scan(tail, "Ll") > 0)
    ifail = 0
end function g01edf

!> Both tails and the density of the beta distribution, for shapes of any size. `tol` is ignored.
!! long name: nagf_stat_prob_beta
subroutine g01eef(x, a, b, tol, p, q, pdf, ifail)
    use g05_chances, only: beta_law, chances, chances_t
    use g05_checks, only: failed, non_negative, positive
    use g05_kinds, only: dp
    implicit none(type, external)
    real(dp), intent(in) :: x, a, b, tol
    real(dp), intent(out) :: p, q, pdf
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "g01eef"
    type(chances_t) :: c

    if (failed(non_negative(x), 1, "0 <= X <= 1", x, me, ifail)) return
    if (failed(x <= 1, 1, "0 <= X <= 1", x, me, ifail)) return
    if (failed(positive(a), 2, "A > 0", a, me, ifail)) return
    if (failed(positive(b), 2, "B > 0", b, me, ifail)) return
    c = chances(beta_law, x, [a, b])
    p = c%lower
    q = c%upper
    pdf = c%density
    ifail = 0
end subroutine g01eef

!> The lower (`tail` = L) or upper (U) tail of the gamma distribution with shape `a` and scale `b`.
function g01eff(tail, g, a, b, ifail) result(p)
    use g05_chances, only: chances, chances_t, gamma_law
    use g05_checks, only: failed, non_negative, positive
    use g05_kinds, only: dp
    use g05_quantile_checks, only: unknown_tail
    implicit none(type, external)
    character, intent(in) :: tail
    real(dp), intent(in) :: g, a, b
    integer, intent(inout) :: ifail
    real(dp) :: p
    character(*), parameter :: me = "g01eff"
    type(chances_t) :: c

    p = 0
    if (unknown_tail(tail, .false., me, ifail)) return
    if (failed(non_negative(g), 2, "G >= 0", g, me, ifail)) return
    if (failed(positive(a), 3, "A > 0", a, me, ifail)) return
    if (failed(positive(b), 3, "B > 0", b, me, ifail)) return
    c = chances(gamma_law, g, [a, b])
    p = merge(c%lower, c%upper, scan(tail, "Ll") > 0)
    ifail = 0
end function g01eff

!> The incomplete gamma ratios P(a, x) and Q(a, x), to full accuracy whatever `tol` is.
!! long name: nagf_specfun_gamma_incomplete
subroutine s14baf(a, x, tol, p, q, ifail)
    use g05_chances, only: chances, chances_t, gamma_law
    use g05_checks, only: failed, non_negative, positive
    use g05_kinds, only: dp
    implicit none(type, external)
    real(dp), intent(in) :: a, x, tol
    real(dp), intent(out) :: p, q
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "s14baf"
    type(chances_t) :: c

    if (failed(positive(a), 1, "A > 0", a, me, ifail)) return
    if (failed(non_negative(x), 2, "X >= 0", x, me, ifail)) return
    c = chances(gamma_law, x, [a, 1.0_dp])
    p = c%lower
    q = c%upper
    ifail = 0
end subroutine s14baf
