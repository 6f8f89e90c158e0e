! IMSL: the Normal, gamma, beta and t distributions by rejection, and those built from them.

!> Standard Normal variates, by acceptance and rejection.
!! stream: published; the examples reach the triangle and one band
!! module: r, nr = size(r)
!! python: as random_normal_accept_reject(n_random)
subroutine rnnoa(nr, r)
    use g05_imsl_variates, only: variates_t, any_real, bad_count, begin, next_part
    use g05_kinderman_ramage, only: fill_kinderman_ramage
    use g05_kinds, only: wp => sp
    implicit none(type, external)
    integer, intent(in) :: nr
    real(wp), intent(out), target :: r(nr)
    character(*), parameter :: me = "rnnoa"
    type(variates_t), target :: job

    if (bad_count(nr, me)) return
    call begin(job, nr, r, any_real)
    do while (next_part(job, me))
        call fill_kinderman_ramage(job%stream, job%n, job%x)
    end do
end subroutine rnnoa

!> Lognormal variates, whose logarithm has mean `xm` and standard deviation `s`.
!! stream: published
!! module: xm, s, r, nr = size(r)
!! python: as random_lognormal(n_random, mean, std)
subroutine rnlnl(nr, xm, s, r)
    use g05_checks, only: failed, finite, positive
    use g05_imsl_checks, only: argument
    use g05_imsl_variates, only: variates_t, above_zero, bad_count, begin, next_part
    use g05_kinderman_ramage, only: fill_kinderman_log_normal
    use g05_kinds, only: dp, wp => sp
    implicit none(type, external)
    integer, intent(in) :: nr
    real(wp), intent(in) :: xm, s
    real(wp), intent(out), target :: r(nr)
    character(*), parameter :: me = "rnlnl"
    type(variates_t), target :: job

    if (bad_count(nr, me)) return
    if (failed(finite(real(xm, dp)), argument + 2, "XM is finite", real(xm, dp), me)) return
    if (failed(positive(real(s, dp)), argument + 3, "S > 0", real(s, dp), me)) return
    call begin(job, nr, r, above_zero)
    do while (next_part(job, me))
        call fill_kinderman_log_normal(job%stream, real(xm, dp), real(s, dp), job%n, job%x)
    end do
end subroutine rnlnl

!> Gamma variates with shape `a` and scale 1.
!! stream: remembered; no example has A < 1
!! module: a, r, nr = size(r)
!! python: as random_gamma(n_random, a)
subroutine rngam(nr, a, r)
    use g05_checks, only: failed, positive
    use g05_imsl_checks, only: argument
    use g05_imsl_variates, only: variates_t, above_zero, bad_count, begin, next_part
    use g05_kinds, only: dp, wp => sp
    use g05_schmeiser_gamma, only: fill_schmeiser_gamma
    implicit none(type, external)
    integer, intent(in) :: nr
    real(wp), intent(in) :: a
    real(wp), intent(out), target :: r(nr)
    character(*), parameter :: me = "rngam"
    type(variates_t), target :: job

    if (bad_count(nr, me)) return
    if (failed(positive(real(a, dp)), argument + 2, "A > 0", real(a, dp), me)) return
    call begin(job, nr, r, above_zero)
    do while (next_part(job, me))
        call fill_schmeiser_gamma(job%stream, real(a, dp), job%n, job%x)
    end do
end subroutine rngam

!> Chi-squared variates with `df` degrees of freedom.
!! stream: published; no example has DF < 2, or an even DF from 4 to 16
!! module: df, r, nr = size(r)
!! python: as random_chi_squared(n_random, df)
subroutine rnchi(nr, df, r)
    use g05_checks, only: failed, positive
    use g05_imsl_checks, only: argument
    use g05_imsl_variates, only: variates_t, above_zero, bad_count, begin, next_part
    use g05_kinds, only: dp, wp => sp
    use g05_schmeiser_chi, only: fill_schmeiser_chi_square
    implicit none(type, external)
    integer, intent(in) :: nr
    real(wp), intent(in) :: df
    real(wp), intent(out), target :: r(nr)
    character(*), parameter :: me = "rnchi"
    type(variates_t), target :: job

    if (bad_count(nr, me)) return
    if (failed(positive(real(df, dp)), argument + 2, "DF > 0", real(df, dp), me)) return
    call begin(job, nr, r, above_zero)
    do while (next_part(job, me))
        call fill_schmeiser_chi_square(job%stream, real(df, dp), job%n, job%x)
    end do
end subroutine rnchi

!> F variates with `dfn` and `dfd` degrees of freedom. All the numerators are drawn first.
!! stream: published; with the gaps of RNCHI
!! module: dfn, dfd, r, nr = size(r)
!! python: as random_f(n_random, dfn, dfd)
subroutine rnfdf(nr, dfn, dfd, r)
    use g05_checks, only: failed, positive
    use g05_imsl_checks, only: argument
    use g05_imsl_variates, only: bad_count
    use g05_imsl_whole, only: draw_f
    use g05_kinds, only: dp, wp => sp, i8
    use g05_real_arrays, only: reals
    implicit none(type, external)
    integer, intent(in) :: nr
    real(wp), intent(in) :: dfn, dfd
    real(wp), intent(out), target :: r(nr)
    character(*), parameter :: me = "rnfdf"

    if (bad_count(nr, me)) return
    if (failed(positive(real(dfn, dp)), argument + 2, "DFN > 0", real(dfn, dp), me)) return
    if (failed(positive(real(dfd, dp)), argument + 3, "DFD > 0", real(dfd, dp), me)) return
    call draw_f(real(dfn, dp), real(dfd, dp), int(nr, i8), reals(int(nr, i8), r), me)
end subroutine rnfdf

!> Beta variates with parameters `pin` and `qin`. If both exceed 1, a call for fewer than 4 takes another method.
!! stream: remembered; no example has a parameter of 1 or less
!! module: pin, qin, r, nr = size(r)
!! python: as random_beta(n_random, pin, qin)
subroutine rnbet(nr, pin, qin, r)
    use g05_checks, only: failed, positive
    use g05_imsl_checks, only: argument
    use g05_imsl_variates, only: variates_t, within_unit, bad_count, begin, next_part
    use g05_kinds, only: dp, wp => sp
    use g05_schmeiser_beta, only: fill_schmeiser_beta
    implicit none(type, external)
    integer, intent(in) :: nr
    real(wp), intent(in) :: pin, qin
    real(wp), intent(out), target :: r(nr)
    character(*), parameter :: me = "rnbet"
    type(variates_t), target :: job

    if (bad_count(nr, me)) return
    if (failed(positive(real(pin, dp)), argument + 2, "PIN > 0", real(pin, dp), me)) return
    if (failed(positive(real(qin, dp)), argument + 3, "QIN > 0", real(qin, dp), me)) return
    call begin(job, nr, r, within_unit)
    do while (next_part(job, me))
        call fill_schmeiser_beta(job%stream, real(pin, dp), real(qin, dp), nr < 4, job%n, job%x)
    end do
end subroutine rnbet

!> Student's t variates with `df` degrees of freedom.
!! stream: published; the example reaches the triangle and the middle piece, and for DF < 1 the method is our own
!! module: df, r, nr = size(r)
subroutine rnstt(nr, df, r)
    use g05_checks, only: failed, positive
    use g05_imsl_checks, only: argument
    use g05_imsl_variates, only: variates_t, any_real, bad_count, begin, next_part
    use g05_kinderman_t, only: fill_kinderman_t
    use g05_kinds, only: dp, wp => sp
    implicit none(type, external)
    integer, intent(in) :: nr
    real(wp), intent(in) :: df
    real(wp), intent(out), target :: r(nr)
    character(*), parameter :: me = "rnstt"
    type(variates_t), target :: job

    if (bad_count(nr, me)) return
    if (failed(positive(real(df, dp)), argument + 2, "DF > 0", real(df, dp), me)) return
    call begin(job, nr, r, any_real)
    do while (next_part(job, me))
        call fill_kinderman_t(job%stream, real(df, dp), job%n, job%x)
    end do
end subroutine rnstt
