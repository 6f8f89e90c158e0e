! The continuous distributions of Mark 22 and later.

!> Uniform variates in (0, 1]: the values of the base generator.
!! long name: nagf_rand_dist_uniform01
!! stream: published; generators 1, 3 and 6; 2 by a plot; 4 and 5 are unconfirmed
subroutine g05saf(n, state, x, ifail)
    use g05_checks, only: bad_state, failed, finish
    use g05_continuous, only: fill_uniform
    use g05_kinds, only: dp, i8
    use g05_stream, only: stream_t, drew_at_once
    implicit none(type, external)
    integer, intent(in) :: n
    integer, intent(inout), target :: state(*)
    real(dp), intent(out) :: x(n)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "g05saf"
    type(stream_t) :: stream

    if (n == 1) then
        if (drew_at_once(state, x(1))) then
            ifail = 0
            return
        end if
    end if
    if (failed(n >= 0, 1, "N >= 0", n, me, ifail)) return
    if (bad_state(state, stream, 2, me, ifail)) return
    call fill_uniform(stream, int(n, i8), x)
    call finish(stream, 2, me, ifail)
end subroutine g05saf

!> Beta variates with parameters `a` and `b`.
!! long name: nagf_rand_dist_beta
!! stream: published; for A = B > 1 only
subroutine g05sbf(n, a, b, state, x, ifail)
    use g05_beta, only: fill_beta
    use g05_checks, only: bad_state, failed, finish, positive
    use g05_kinds, only: dp, i8
    use g05_stream, only: stream_t
    implicit none(type, external)
    integer, intent(in) :: n
    real(dp), intent(in) :: a, b
    integer, intent(inout), target :: state(*)
    real(dp), intent(out) :: x(n)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "g05sbf"
    type(stream_t) :: stream

    if (failed(n >= 0, 1, "N >= 0", n, me, ifail)) return
    if (failed(positive(a), 2, "A > 0", a, me, ifail)) return
    if (failed(positive(b), 3, "B > 0", b, me, ifail)) return
    if (bad_state(state, stream, 4, me, ifail)) return
    call fill_beta(stream, a, b, int(n, i8), x)
    call finish(stream, 4, me, ifail)
end subroutine g05sbf

!> Cauchy variates with median `xmed` and semi-interquartile range `semiqr`.
!! long name: nagf_rand_dist_cauchy
!! stream: published
subroutine g05scf(n, xmed, semiqr, state, x, ifail)
    use g05_angular, only: fill_cauchy
    use g05_checks, only: bad_state, failed, finish, finite, non_negative
    use g05_kinds, only: dp, i8
    use g05_stream, only: stream_t
    implicit none(type, external)
    integer, intent(in) :: n
    real(dp), intent(in) :: xmed, semiqr
    integer, intent(inout), target :: state(*)
    real(dp), intent(out) :: x(n)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "g05scf"
    type(stream_t) :: stream

    if (failed(n >= 0, 1, "N >= 0", n, me, ifail)) return
    if (failed(finite(xmed), 2, "XMED is finite", xmed, me, ifail)) return
    if (failed(non_negative(semiqr), 3, "SEMIQR >= 0", semiqr, me, ifail)) return
    if (bad_state(state, stream, 4, me, ifail)) return
    call fill_cauchy(stream, xmed, semiqr, int(n, i8), x)
    call finish(stream, 4, me, ifail)
end subroutine g05scf

!> Chi-square variates with `df` degrees of freedom.
!! long name: nagf_rand_dist_chisq
!! stream: published
subroutine g05sdf(n, df, state, x, ifail)
    use g05_checks, only: bad_state, failed, finish
    use g05_gamma, only: fill_chi_square
    use g05_kinds, only: dp, i8
    use g05_stream, only: stream_t
    implicit none(type, external)
    integer, intent(in) :: n, df
    integer, intent(inout), target :: state(*)
    real(dp), intent(out) :: x(n)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "g05sdf"
    type(stream_t) :: stream

    if (failed(n >= 0, 1, "N >= 0", n, me, ifail)) return
    if (failed(df >= 1, 2, "DF >= 1", df, me, ifail)) return
    if (bad_state(state, stream, 3, me, ifail)) return
    call fill_chi_square(stream, real(df, dp), int(n, i8), x)
    call finish(stream, 3, me, ifail)
end subroutine g05sdf

!> Dirichlet variates with parameters `a`, one a row. The values depend on `n`.
!! long name: nagf_rand_dist_dirichlet
!! stream: published
!! python: let ldx = max(n, 0)
!! python: new x(n, m)
subroutine g05sef(n, m, a, state, x, ldx, ifail)
    use g05_kinds, only: dp
    use g05_vector_calls, only: draw_dirichlet
    implicit none(type, external)
    integer, intent(in) :: n, m, ldx
    real(dp), intent(in) :: a(m)
    integer, intent(inout), target :: state(*)
    real(dp), intent(inout) :: x(ldx, m)
    integer, intent(inout) :: ifail

    call draw_dirichlet(1, n, m, a, state, x, ldx, "g05sef", ifail)
end subroutine g05sef

!> Exponential variates with mean `a`.
!! long name: nagf_rand_dist_exp
!! stream: published
subroutine g05sff(n, a, state, x, ifail)
    use g05_checks, only: bad_state, failed, finish, positive
    use g05_continuous, only: fill_exponential
    use g05_kinds, only: dp, i8
    use g05_stream, only: stream_t
    implicit none(type, external)
    integer, intent(in) :: n
    real(dp), intent(in) :: a
    integer, intent(inout), target :: state(*)
    real(dp), intent(out) :: x(n)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "g05sff"
    type(stream_t) :: stream

    if (failed(n >= 0, 1, "N >= 0", n, me, ifail)) return
    if (failed(positive(a), 2, "A > 0", a, me, ifail)) return
    if (bad_state(state, stream, 3, me, ifail)) return
    call fill_exponential(stream, a, int(n, i8), x)
    call finish(stream, 3, me, ifail)
end subroutine g05sff

!> Variates from a mixture of exponentials with means `a` and weights `wgt`. The values depend on `n`.
!! long name: nagf_rand_dist_expmix
!! stream: published
subroutine g05sgf(n, nmix, a, wgt, state, x, ifail)
    use g05_checks, only: bad_state, failed, finish, each_positive
    use g05_continuous, only: fill_exponential_mixture
    use g05_kinds, only: dp, i8
    use g05_probabilities, only: bad_probabilities
    use g05_stream, only: stream_t
    implicit none(type, external)
    integer, intent(in) :: n, nmix
    real(dp), intent(in) :: a(nmix), wgt(nmix)
    integer, intent(inout), target :: state(*)
    real(dp), intent(out) :: x(n)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "g05sgf"
    type(stream_t) :: stream

    if (failed(n >= 0, 1, "N >= 0", n, me, ifail)) return
    if (failed(nmix >= 1, 2, "NMIX >= 1", nmix, me, ifail)) return
    if (failed(each_positive, 3, "A > 0", a, me, ifail)) return
    if (bad_probabilities(wgt, "WGT", 4, me, ifail)) return
    if (bad_state(state, stream, 5, me, ifail)) return
    call fill_exponential_mixture(stream, a, wgt, int(n, i8), x)
    call finish(stream, 5, me, ifail)
end subroutine g05sgf

!> F variates with `df1` and `df2` degrees of freedom. The values depend on `n`.
!! long name: nagf_rand_dist_f
!! stream: published
subroutine g05shf(n, df1, df2, state, x, ifail)
    use g05_checks, only: bad_state, failed, finish
    use g05_gamma, only: fill_fisher_f
    use g05_kinds, only: dp, i8
    use g05_stream, only: stream_t
    implicit none(type, external)
    integer, intent(in) :: n, df1, df2
    integer, intent(inout), target :: state(*)
    real(dp), intent(out) :: x(n)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "g05shf"
    type(stream_t) :: stream

    if (failed(n >= 0, 1, "N >= 0", n, me, ifail)) return
    if (failed(df1 >= 1, 2, "DF1 >= 1", df1, me, ifail)) return
    if (failed(df2 >= 1, 3, "DF2 >= 1", df2, me, ifail)) return
    if (bad_state(state, stream, 4, me, ifail)) return
    call fill_fisher_f(stream, real(df1, dp), real(df2, dp), int(n, i8), x)
    call finish(stream, 4, me, ifail)
end subroutine g05shf

!> Gamma variates with shape `a` and scale `b`.
!! long name: nagf_rand_dist_gamma
!! stream: published
subroutine g05sjf(n, a, b, state, x, ifail)
    use g05_checks, only: bad_state, failed, finish, positive
    use g05_gamma, only: fill_gamma
    use g05_kinds, only: dp, i8
    use g05_stream, only: stream_t
    implicit none(type, external)
    integer, intent(in) :: n
    real(dp), intent(in) :: a, b
    integer, intent(inout), target :: state(*)
    real(dp), intent(out) :: x(n)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "g05sjf"
    type(stream_t) :: stream

    if (failed(n >= 0, 1, "N >= 0", n, me, ifail)) return
    if (failed(positive(a), 2, "A > 0", a, me, ifail)) return
    if (failed(positive(b), 3, "B > 0", b, me, ifail)) return
    if (bad_state(state, stream, 4, me, ifail)) return
    call fill_gamma(stream, a, b, int(n, i8), x)
    call finish(stream, 4, me, ifail)
end subroutine g05sjf

!> Normal variates with mean `xmu` and variance `var`.
!! long name: nagf_rand_dist_normal
!! stream: published
subroutine g05skf(n, xmu, var, state, x, ifail)
    use g05_checks, only: bad_state, failed, finish, finite, non_negative, positive
    use g05_continuous, only: fill_normal, is_moderate
    use g05_kinds, only: dp, i8
    use g05_lone_normal, only: quantile_of_drawn
    use g05_stream, only: stream_t, drew_at_once
    implicit none(type, external)
    integer, intent(in) :: n
    real(dp), intent(in) :: xmu, var
    integer, intent(inout), target :: state(*)
    real(dp), intent(out) :: x(n)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "g05skf"
    type(stream_t) :: stream

    if (n == 1 .and. is_moderate(xmu) .and. positive(var)) then
        if (drew_at_once(state, x(1))) then
            x(1) = xmu + sqrt(var) * quantile_of_drawn(x(1), state)
            ifail = 0
            return
        end if
    end if
    if (failed(n >= 0, 1, "N >= 0", n, me, ifail)) return
    if (failed(finite(xmu), 2, "XMU is finite", xmu, me, ifail)) return
    if (failed(non_negative(var), 3, "VAR >= 0", var, me, ifail)) return
    if (bad_state(state, stream, 4, me, ifail)) return
    call fill_normal(stream, xmu, sqrt(var), int(n, i8), x)
    call finish(stream, 4, me, ifail)
end subroutine g05skf

!> Logistic variates with mean `a` and spread `b`.
!! long name: nagf_rand_dist_logistic
!! stream: published
subroutine g05slf(n, a, b, state, x, ifail)
    use g05_checks, only: bad_state, failed, finish, finite, non_negative
    use g05_continuous, only: fill_logistic
    use g05_kinds, only: dp, i8
    use g05_stream, only: stream_t
    implicit none(type, external)
    integer, intent(in) :: n
    real(dp), intent(in) :: a, b
    integer, intent(inout), target :: state(*)
    real(dp), intent(out) :: x(n)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "g05slf"
    type(stream_t) :: stream

    if (failed(n >= 0, 1, "N >= 0", n, me, ifail)) return
    if (failed(finite(a), 2, "A is finite", a, me, ifail)) return
    if (failed(non_negative(b), 3, "B >= 0", b, me, ifail)) return
    if (bad_state(state, stream, 4, me, ifail)) return
    call fill_logistic(stream, a, b, int(n, i8), x)
    call finish(stream, 4, me, ifail)
end subroutine g05slf

!> Log-normal variates whose logarithm has mean `xmu` and variance `var`.
!! long name: nagf_rand_dist_lognormal
!! stream: published
subroutine g05smf(n, xmu, var, state, x, ifail)
    use g05_checks, only: bad_state, failed, finish, finite, non_negative
    use g05_continuous, only: fill_log_normal
    use g05_kinds, only: dp, i8
    use g05_stream, only: stream_t
    implicit none(type, external)
    integer, intent(in) :: n
    real(dp), intent(in) :: xmu, var
    integer, intent(inout), target :: state(*)
    real(dp), intent(out) :: x(n)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "g05smf"
    type(stream_t) :: stream

    if (failed(n >= 0, 1, "N >= 0", n, me, ifail)) return
    if (failed(finite(xmu) .and. xmu <= log(huge(xmu)), 2, "XMU <= 709.78", xmu, me, ifail)) return
    if (failed(non_negative(var), 3, "VAR >= 0", var, me, ifail)) return
    if (bad_state(state, stream, 4, me, ifail)) return
    call fill_log_normal(stream, xmu, sqrt(var), int(n, i8), x)
    call finish(stream, 4, me, ifail)
end subroutine g05smf

!> Student's t variates with `df` degrees of freedom. The values depend on `n`.
!! long name: nagf_rand_dist_students_t
!! stream: published; for odd N only
subroutine g05snf(n, df, state, x, ifail)
    use g05_checks, only: bad_state, failed, finish
    use g05_gamma, only: fill_student_t
    use g05_kinds, only: dp, i8
    use g05_stream, only: stream_t
    implicit none(type, external)
    integer, intent(in) :: n, df
    integer, intent(inout), target :: state(*)
    real(dp), intent(out) :: x(n)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "g05snf"
    type(stream_t) :: stream

    if (failed(n >= 0, 1, "N >= 0", n, me, ifail)) return
    if (failed(df >= 1, 2, "DF >= 1", df, me, ifail)) return
    if (bad_state(state, stream, 3, me, ifail)) return
    call fill_student_t(stream, real(df, dp), int(n, i8), x)
    call finish(stream, 3, me, ifail)
end subroutine g05snf

!> Triangular variates on [`xmin`, `xmax`] with the peak at `xmed`.
!! long name: nagf_rand_dist_triangular
!! stream: published
subroutine g05spf(n, xmin, xmed, xmax, state, x, ifail)
    use g05_checks, only: bad_state, failed, finish, finite
    use g05_continuous, only: fill_triangular
    use g05_kinds, only: dp, i8
    use g05_stream, only: stream_t
    implicit none(type, external)
    integer, intent(in) :: n
    real(dp), intent(in) :: xmin, xmed, xmax
    integer, intent(inout), target :: state(*)
    real(dp), intent(out) :: x(n)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "g05spf"
    type(stream_t) :: stream

    if (failed(n >= 0, 1, "N >= 0", n, me, ifail)) return
    if (failed(finite(xmin), 3, "XMIN is finite", xmin, me, ifail)) return
    if (failed(finite(xmed) .and. xmed >= xmin, 3, "XMED >= XMIN", xmed, xmin, me, ifail)) return
    if (failed(finite(xmax) .and. xmax >= xmed, 4, "XMAX >= XMED", xmax, xmed, me, ifail)) return
    if (bad_state(state, stream, 5, me, ifail)) return
    call fill_triangular(stream, xmin, xmed, xmax, int(n, i8), x)
    call finish(stream, 5, me, ifail)
end subroutine g05spf

!> Uniform variates on [`a`, `b`].
!! long name: nagf_rand_dist_uniform
!! stream: published
subroutine g05sqf(n, a, b, state, x, ifail)
    use g05_checks, only: bad_state, failed, finish, finite
    use g05_continuous, only: fill_interval
    use g05_kinds, only: dp, i8
    use g05_stream, only: stream_t
    implicit none(type, external)
    integer, intent(in) :: n
    real(dp), intent(in) :: a, b
    integer, intent(inout), target :: state(*)
    real(dp), intent(out) :: x(n)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "g05sqf"
    type(stream_t) :: stream

    if (failed(n >= 0, 1, "N >= 0", n, me, ifail)) return
    if (failed(finite(a), 3, "A is finite", a, me, ifail)) return
    if (failed(finite(b) .and. b >= a, 3, "B >= A", b, a, me, ifail)) return
    if (bad_state(state, stream, 4, me, ifail)) return
    call fill_interval(stream, a, b, int(n, i8), x)
    call finish(stream, 4, me, ifail)
end subroutine g05sqf

!> Von Mises angles in [-pi, pi] with mean direction 0 and concentration `vk`.
!! long name: nagf_rand_dist_vonmises
!! stream: published; with no rejected trial
subroutine g05srf(n, vk, state, x, ifail)
    use g05_angular, only: fill_von_mises
    use g05_checks, only: bad_state, failed, finish, positive
    use g05_kinds, only: dp, i8
    use g05_stream, only: stream_t
    implicit none(type, external)
    integer, intent(in) :: n
    real(dp), intent(in) :: vk
    integer, intent(inout), target :: state(*)
    real(dp), intent(out) :: x(n)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "g05srf"
    type(stream_t) :: stream

    if (failed(n >= 0, 1, "N >= 0", n, me, ifail)) return
    if (failed(positive(vk) .and. vk <= sqrt(huge(vk)) / 2, 2, "0 < VK <= 6.7E153", vk, me, ifail)) return
    if (bad_state(state, stream, 3, me, ifail)) return
    call fill_von_mises(stream, vk, int(n, i8), x)
    call finish(stream, 3, me, ifail)
end subroutine g05srf

!> Weibull variates with survival function exp(-x**`a` / `b`).
!! long name: nagf_rand_dist_weibull
!! stream: published; for A = 1 only
subroutine g05ssf(n, a, b, state, x, ifail)
    use g05_checks, only: bad_state, failed, finish, positive
    use g05_continuous, only: fill_weibull
    use g05_kinds, only: dp, i8
    use g05_stream, only: stream_t
    implicit none(type, external)
    integer, intent(in) :: n
    real(dp), intent(in) :: a, b
    integer, intent(inout), target :: state(*)
    real(dp), intent(out) :: x(n)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "g05ssf"
    type(stream_t) :: stream

    if (failed(n >= 0, 1, "N >= 0", n, me, ifail)) return
    if (failed(positive(a), 2, "A > 0", a, me, ifail)) return
    if (failed(positive(b), 3, "B > 0", b, me, ifail)) return
    if (bad_state(state, stream, 4, me, ifail)) return
    call fill_weibull(stream, a, b, int(n, i8), x)
    call finish(stream, 4, me, ifail)
end subroutine g05ssf
