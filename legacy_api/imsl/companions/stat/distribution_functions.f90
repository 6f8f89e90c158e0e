! IMSL: distribution functions.

!> Student's t distribution function, for any `df` > 0.
!! arguments: recalled
function tdf(t, df) result(p)
    use g05_imsl_probabilities, only: t_tail
    use g05_kinds, only: dp, wp => sp
    implicit none(type, external)
    real(wp), intent(in) :: t, df
    real(wp) :: p

    p = real(t_tail(real(t, dp), real(df, dp), .false., "tdf"), wp)
end function tdf

!> TDF, or with `complement` the upper tail.
!! arguments: recalled
!! module: t, df, complement = .false.
function s_tdf(t, df, complement) result(p)
    use g05_imsl_probabilities, only: t_tail
    use g05_kinds, only: dp, wp => sp
    implicit none(type, external)
    real(wp), intent(in) :: t, df
    logical, intent(in) :: complement
    real(wp) :: p

    p = real(t_tail(real(t, dp), real(df, dp), complement, "tdf"), wp)
end function s_tdf

!> Student's t density, for `df` >= 1.
function tpr(t, df) result(density)
    use g05_chances, only: chances, chances_t, t_law
    use g05_checks, only: failed, finite
    use g05_imsl_checks, only: argument
    use g05_imsl_probabilities, only: below, not_a_number
    use g05_kinds, only: dp, wp => sp
    implicit none(type, external)
    real(wp), intent(in) :: t, df
    real(wp) :: density
    character(*), parameter :: me = "tpr"
    type(chances_t) :: c

    density = real(not_a_number, wp)
    if (failed(finite(real(t, dp)), argument + 1, "T is finite", real(t, dp), me)) return
    if (below(real(df, dp), 1.0_dp, "DF >= 1", me)) return
    c = chances(t_law, real(t, dp), [real(df, dp)])
    density = real(c%density, wp)
end function tpr

!> The chi-squared distribution function. It does not approximate for large `df`, as the vendor's does.
function chidf(chsq, df) result(p)
    use g05_imsl_probabilities, only: chi_squared_tail
    use g05_kinds, only: dp, wp => sp
    implicit none(type, external)
    real(wp), intent(in) :: chsq, df
    real(wp) :: p

    p = real(chi_squared_tail(real(chsq, dp), real(df, dp), .false., "chidf"), wp)
end function chidf

!> CHIDF, or with `complement` the upper tail.
!! module: chsq, df, complement = .false.
function s_chidf(chsq, df, complement) result(p)
    use g05_imsl_probabilities, only: chi_squared_tail
    use g05_kinds, only: dp, wp => sp
    implicit none(type, external)
    real(wp), intent(in) :: chsq, df
    logical, intent(in) :: complement
    real(wp) :: p

    p = real(chi_squared_tail(real(chsq, dp), real(df, dp), complement, "chidf"), wp)
end function s_chidf

!> The F distribution function.
function fdf(f, dfn, dfd) result(p)
    use g05_imsl_probabilities, only: f_tail
    use g05_kinds, only: dp, wp => sp
    implicit none(type, external)
    real(wp), intent(in) :: f, dfn, dfd
    real(wp) :: p

    p = real(f_tail(real(f, dp), real(dfn, dp), real(dfd, dp), .false., "fdf"), wp)
end function fdf

!> FDF, or with `complement` the upper tail.
!! arguments: recalled
!! module: f, dfn, dfd, complement = .false.
function s_fdf(f, dfn, dfd, complement) result(p)
    use g05_imsl_probabilities, only: f_tail
    use g05_kinds, only: dp, wp => sp
    implicit none(type, external)
    real(wp), intent(in) :: f, dfn, dfd
    logical, intent(in) :: complement
    real(wp) :: p

    p = real(f_tail(real(f, dp), real(dfn, dp), real(dfd, dp), complement, "fdf"), wp)
end function s_fdf

!> The beta distribution function with shapes `pin` and `qin`.
!! arguments: recalled
function betdf(x, pin, qin) result(p)
    use g05_chances, only: beta_law
    use g05_imsl_probabilities, only: checked_tail
    use g05_kinds, only: dp, wp => sp
    implicit none(type, external)
    real(wp), intent(in) :: x, pin, qin
    real(wp) :: p

    p = real(checked_tail(beta_law, "X", real(x, dp), ["PIN", "QIN"], real([pin, qin], dp), .false., "betdf"), wp)
end function betdf

!> The gamma distribution function with shape `a` and scale 1.
!! arguments: recalled
function gamdf(x, a) result(p)
    use g05_chances, only: gamma_law
    use g05_imsl_probabilities, only: checked_tail
    use g05_kinds, only: dp, wp => sp
    implicit none(type, external)
    real(wp), intent(in) :: x, a
    real(wp) :: p

    p = real(checked_tail(gamma_law, "X", real(x, dp), ["A"], [real(a, dp), 1.0_dp], .false., "gamdf"), wp)
end function gamdf

!> The standard bivariate Normal distribution function. The correlation `rho` may be -1 or 1.
!! arguments: recalled
function bnrdf(x, y, rho) result(p)
    use g05_bivariate_normal, only: bivariate_normal_cdf
    use g05_checks, only: failed, finite
    use g05_imsl_checks, only: argument
    use g05_imsl_probabilities, only: not_a_number, outside_unit
    use g05_kinds, only: dp, wp => sp
    implicit none(type, external)
    real(wp), intent(in) :: x, y, rho
    real(wp) :: p
    character(*), parameter :: me = "bnrdf"

    p = real(not_a_number, wp)
    if (failed(finite(real(x, dp)), argument + 1, "X is finite", real(x, dp), me)) return
    if (failed(finite(real(y, dp)), argument + 2, "Y is finite", real(y, dp), me)) return
    if (outside_unit(abs(real(rho, dp)), "-1 <= RHO <= 1", real(rho, dp), me)) return
    p = real(bivariate_normal_cdf(real(x, dp), real(y, dp), real(rho, dp)), wp)
end function bnrdf

!> The chance of at most `k` successes in `n` trials of probability `pin`.
function bindf(k, n, pin) result(p)
    use g05_chances, only: beta_law, chances, chances_t
    use g05_checks, only: failed
    use g05_errors, only: fail, text
    use g05_faults, only: note_fault
    use g05_imsl_checks, only: argument
    use g05_imsl_probabilities, only: not_a_number, outside_unit
    use g05_kinds, only: dp, wp => sp
    implicit none(type, external)
    integer, intent(in) :: k, n
    real(wp), intent(in) :: pin
    real(wp) :: p
    character(*), parameter :: me = "bindf"
    type(chances_t) :: c

    p = real(not_a_number, wp)
    if (failed(n >= 0, argument + 2, "N >= 0", n, me)) return
    if (outside_unit(real(pin, dp), "0 <= PIN <= 1", real(pin, dp), me)) return
    if (k < 0) then
        p = 0
        call fail(3, note_fault, "K", "K = " // text(k) // " is below 0.", me)
    else if (k >= n) then
        p = 1
        if (k > n) call fail(4, note_fault, "K", "K = " // text(k) // " is above N = " // text(n) // ".", me)
    else
        c = chances(beta_law, real(pin, dp), real([k + 1, n - k], dp))
        p = real(c%upper, wp)
    end if
end function bindf

!> The chance that a Poisson variate of mean `theta` is at most `k`.
!! arguments: recalled
function poidf(k, theta) result(p)
    use g05_chances, only: chances, chances_t, gamma_law
    use g05_checks, only: failed, non_negative
    use g05_imsl_checks, only: argument
    use g05_imsl_probabilities, only: not_a_number
    use g05_kinds, only: dp, wp => sp
    implicit none(type, external)
    integer, intent(in) :: k
    real(wp), intent(in) :: theta
    real(wp) :: p
    type(chances_t) :: c

    p = real(not_a_number, wp)
    if (failed(non_negative(real(theta, dp)), argument + 2, "THETA >= 0", real(theta, dp), "poidf")) return
    p = 0
    if (k < 0) return
    c = chances(gamma_law, real(theta, dp), [real(k, dp) + 1, 1.0_dp])
    p = real(c%upper, wp)
end function poidf
