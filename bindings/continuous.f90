! The continuous samplers of pyshim.Generator, with the parameters and ranges of NumPy's.

!> Uniform on (0, 1): a value of 1 becomes the double below it.
subroutine g05py_sample_random(n, state, x, ifail)
    use g05_checks, only: bad_state, finish
    use g05_continuous, only: fill_interval
    use g05_elementary, only: below_one
    use g05_kinds, only: dp, i8
    use g05_stream, only: stream_t
    implicit none(type, external)
    integer(i8), intent(in) :: n
    integer, intent(inout), target :: state(*)
    real(dp), intent(out) :: x(n)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "random"
    type(stream_t) :: stream

    if (bad_state(state, stream, 2, me, ifail)) return
    call fill_interval(stream, 0.0_dp, 1.0_dp, n, x, last=below_one)
    call finish(stream, 2, me, ifail)
end subroutine g05py_sample_random

!> The generator's own uniforms, in (0, 1].
subroutine g05py_sample_unit(n, state, x, ifail)
    use g05_checks, only: bad_state, finish
    use g05_continuous, only: fill_uniform
    use g05_kinds, only: dp, i8
    use g05_stream, only: stream_t, next_uniform
    implicit none(type, external)
    integer(i8), intent(in) :: n
    integer, intent(inout), target :: state(*)
    real(dp), intent(out) :: x(n)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "uniform"
    type(stream_t) :: stream

    if (bad_state(state, stream, 2, me, ifail)) return
    if (n == 1) then
        x(1) = next_uniform(stream)
    else
        call fill_uniform(stream, n, x)
    end if
    call finish(stream, 2, me, ifail)
end subroutine g05py_sample_unit

!> Uniform on [low, high).
subroutine g05py_sample_uniform(n, low, high, state, x, ifail)
    use g05_checks, only: bad_state, failed, finish, finite
    use g05_continuous, only: fill_interval
    use g05_kinds, only: dp, i8
    use g05_stream, only: stream_t
    implicit none(type, external)
    integer(i8), intent(in) :: n
    real(dp), intent(in) :: low, high
    integer, intent(inout), target :: state(*)
    real(dp), intent(out) :: x(n)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "uniform"
    type(stream_t) :: stream

    if (failed(finite(low), 2, "low is finite", low, me, ifail)) return
    if (failed(finite(high) .and. high >= low, 3, "high >= low", high, low, me, ifail)) return
    if (bad_state(state, stream, 4, me, ifail)) return
    call fill_interval(stream, low, high, n, x, last=max(low, nearest(high, -1.0_dp)))
    call finish(stream, 4, me, ifail)
end subroutine g05py_sample_uniform

!> Normal.
subroutine g05py_sample_normal(n, loc, scale, state, x, ifail)
    use g05_checks, only: bad_state, failed, finish, finite, non_negative
    use g05_continuous, only: fill_normal
    use g05_kinds, only: dp, i8
    use g05_stream, only: stream_t
    implicit none(type, external)
    integer(i8), intent(in) :: n
    real(dp), intent(in) :: loc, scale
    integer, intent(inout), target :: state(*)
    real(dp), intent(out) :: x(n)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "normal"
    type(stream_t) :: stream

    if (failed(finite(loc), 2, "loc is finite", loc, me, ifail)) return
    if (failed(non_negative(scale), 3, "scale >= 0", scale, me, ifail)) return
    if (bad_state(state, stream, 4, me, ifail)) return
    call fill_normal(stream, loc, scale, n, x)
    call finish(stream, 4, me, ifail)
end subroutine g05py_sample_normal

!> Log-normal.
subroutine g05py_sample_lognormal(n, mean, sigma, state, x, ifail)
    use g05_checks, only: bad_state, failed, finish, finite, non_negative
    use g05_continuous, only: fill_log_normal
    use g05_kinds, only: dp, i8
    use g05_stream, only: stream_t
    implicit none(type, external)
    integer(i8), intent(in) :: n
    real(dp), intent(in) :: mean, sigma
    integer, intent(inout), target :: state(*)
    real(dp), intent(out) :: x(n)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "lognormal"
    type(stream_t) :: stream

    if (failed(finite(mean), 2, "mean is finite", mean, me, ifail)) return
    if (failed(non_negative(sigma), 3, "sigma >= 0", sigma, me, ifail)) return
    if (bad_state(state, stream, 4, me, ifail)) return
    call fill_log_normal(stream, mean, sigma, n, x)
    call finish(stream, 4, me, ifail)
end subroutine g05py_sample_lognormal

!> The last step of a log-normal variate: exp in place, kept finite.
subroutine g05py_bounded_exp(n, x)
    use g05_block_size, only: block_size
    use g05_kinds, only: dp, i8
    use g05_math_kernels, only: exp_block
    implicit none(type, external)
    integer(i8), intent(in) :: n
    real(dp), intent(inout) :: x(n)
    real(dp), parameter :: log_largest = 709.782712893384_dp
    integer(i8) :: first, last

    do first = 1, n, block_size
        last = min(first + block_size - 1, n)
        x(first:last) = min(x(first:last), log_largest)
        call exp_block(last - first + 1, x(first:last))
    end do
end subroutine g05py_bounded_exp

!> Exponential.
subroutine g05py_sample_exponential(n, scale, state, x, ifail)
    use g05_checks, only: bad_state, failed, finish, non_negative
    use g05_continuous, only: fill_exponential
    use g05_kinds, only: dp, i8
    use g05_stream, only: stream_t
    implicit none(type, external)
    integer(i8), intent(in) :: n
    real(dp), intent(in) :: scale
    integer, intent(inout), target :: state(*)
    real(dp), intent(out) :: x(n)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "exponential"
    type(stream_t) :: stream

    if (failed(non_negative(scale), 2, "scale >= 0", scale, me, ifail)) return
    if (bad_state(state, stream, 3, me, ifail)) return
    call fill_exponential(stream, scale, n, x)
    call finish(stream, 3, me, ifail)
end subroutine g05py_sample_exponential

!> Logistic.
subroutine g05py_sample_logistic(n, loc, scale, state, x, ifail)
    use g05_checks, only: bad_state, failed, finish, finite, non_negative
    use g05_continuous, only: fill_logistic
    use g05_kinds, only: dp, i8
    use g05_stream, only: stream_t
    implicit none(type, external)
    integer(i8), intent(in) :: n
    real(dp), intent(in) :: loc, scale
    integer, intent(inout), target :: state(*)
    real(dp), intent(out) :: x(n)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "logistic"
    type(stream_t) :: stream

    if (failed(finite(loc), 2, "loc is finite", loc, me, ifail)) return
    if (failed(non_negative(scale), 3, "scale >= 0", scale, me, ifail)) return
    if (bad_state(state, stream, 4, me, ifail)) return
    call fill_logistic(stream, loc, scale, n, x)
    call finish(stream, 4, me, ifail)
end subroutine g05py_sample_logistic

!> Triangular.
subroutine g05py_sample_triangular(n, left, mode, right, state, x, ifail)
    use g05_checks, only: bad_state, failed, finish, finite
    use g05_continuous, only: fill_triangular
    use g05_kinds, only: dp, i8
    use g05_stream, only: stream_t
    implicit none(type, external)
    integer(i8), intent(in) :: n
    real(dp), intent(in) :: left, mode, right
    integer, intent(inout), target :: state(*)
    real(dp), intent(out) :: x(n)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "triangular"
    type(stream_t) :: stream

    if (failed(finite(left), 2, "left is finite", left, me, ifail)) return
    if (failed(finite(mode) .and. mode >= left, 3, "mode >= left", mode, left, me, ifail)) return
    if (failed(finite(right) .and. right >= mode, 4, "right >= mode", right, mode, me, ifail)) return
    if (bad_state(state, stream, 5, me, ifail)) return
    call fill_triangular(stream, left, mode, right, n, x)
    call finish(stream, 5, me, ifail)
end subroutine g05py_sample_triangular

!> Weibull with unit scale. A shape of 0 gives 0, as in NumPy.
subroutine g05py_sample_weibull(n, a, state, x, ifail)
    use g05_checks, only: bad_state, failed, finish, non_negative
    use g05_continuous, only: fill_weibull
    use g05_kinds, only: dp, i8
    use g05_stream, only: stream_t
    implicit none(type, external)
    integer(i8), intent(in) :: n
    real(dp), intent(in) :: a
    integer, intent(inout), target :: state(*)
    real(dp), intent(out) :: x(n)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "weibull"
    type(stream_t) :: stream

    if (failed(non_negative(a), 2, "a >= 0", a, me, ifail)) return
    if (bad_state(state, stream, 3, me, ifail)) return
    call fill_weibull(stream, a, 1.0_dp, n, x)
    if (.not. a > 0) x = 0
    call finish(stream, 3, me, ifail)
end subroutine g05py_sample_weibull

!> Gamma.
subroutine g05py_sample_gamma(n, shape, scale, state, x, ifail)
    use g05_checks, only: bad_state, failed, finish, non_negative
    use g05_gamma, only: fill_gamma
    use g05_kinds, only: dp, i8
    use g05_stream, only: stream_t
    implicit none(type, external)
    integer(i8), intent(in) :: n
    real(dp), intent(in) :: shape, scale
    integer, intent(inout), target :: state(*)
    real(dp), intent(out) :: x(n)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "gamma"
    type(stream_t) :: stream

    if (failed(non_negative(shape), 2, "shape >= 0", shape, me, ifail)) return
    if (failed(non_negative(scale), 3, "scale >= 0", scale, me, ifail)) return
    if (bad_state(state, stream, 4, me, ifail)) return
    call fill_gamma(stream, shape, scale, n, x)
    call finish(stream, 4, me, ifail)
end subroutine g05py_sample_gamma

!> Chi-square.
subroutine g05py_sample_chisquare(n, df, state, x, ifail)
    use g05_checks, only: bad_state, failed, finish, positive
    use g05_gamma, only: fill_chi_square
    use g05_kinds, only: dp, i8
    use g05_stream, only: stream_t
    implicit none(type, external)
    integer(i8), intent(in) :: n
    real(dp), intent(in) :: df
    integer, intent(inout), target :: state(*)
    real(dp), intent(out) :: x(n)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "chisquare"
    type(stream_t) :: stream

    if (failed(positive(df), 2, "df > 0", df, me, ifail)) return
    if (bad_state(state, stream, 3, me, ifail)) return
    call fill_chi_square(stream, df, n, x)
    call finish(stream, 3, me, ifail)
end subroutine g05py_sample_chisquare

!> F.
subroutine g05py_sample_f(n, dfnum, dfden, state, x, ifail)
    use g05_checks, only: bad_state, failed, finish, positive
    use g05_gamma, only: fill_fisher_f
    use g05_kinds, only: dp, i8
    use g05_stream, only: stream_t
    implicit none(type, external)
    integer(i8), intent(in) :: n
    real(dp), intent(in) :: dfnum, dfden
    integer, intent(inout), target :: state(*)
    real(dp), intent(out) :: x(n)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "f"
    type(stream_t) :: stream

    if (failed(positive(dfnum), 2, "dfnum > 0", dfnum, me, ifail)) return
    if (failed(positive(dfden), 3, "dfden > 0", dfden, me, ifail)) return
    if (bad_state(state, stream, 4, me, ifail)) return
    call fill_fisher_f(stream, dfnum, dfden, n, x)
    call finish(stream, 4, me, ifail)
end subroutine g05py_sample_f

!> Student's t.
subroutine g05py_sample_standard_t(n, df, state, x, ifail)
    use g05_checks, only: bad_state, failed, finish, positive
    use g05_gamma, only: fill_student_t
    use g05_kinds, only: dp, i8
    use g05_stream, only: stream_t
    implicit none(type, external)
    integer(i8), intent(in) :: n
    real(dp), intent(in) :: df
    integer, intent(inout), target :: state(*)
    real(dp), intent(out) :: x(n)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "standard_t"
    type(stream_t) :: stream

    if (failed(positive(df), 2, "df > 0", df, me, ifail)) return
    if (bad_state(state, stream, 3, me, ifail)) return
    call fill_student_t(stream, df, n, x)
    call finish(stream, 3, me, ifail)
end subroutine g05py_sample_standard_t

!> Beta.
subroutine g05py_sample_beta(n, a, b, state, x, ifail)
    use g05_beta, only: fill_beta
    use g05_checks, only: bad_state, failed, finish, positive
    use g05_kinds, only: dp, i8
    use g05_stream, only: stream_t
    implicit none(type, external)
    integer(i8), intent(in) :: n
    real(dp), intent(in) :: a, b
    integer, intent(inout), target :: state(*)
    real(dp), intent(out) :: x(n)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "beta"
    type(stream_t) :: stream

    if (failed(positive(a), 2, "a > 0", a, me, ifail)) return
    if (failed(positive(b), 3, "b > 0", b, me, ifail)) return
    if (bad_state(state, stream, 4, me, ifail)) return
    call fill_beta(stream, a, b, n, x)
    call finish(stream, 4, me, ifail)
end subroutine g05py_sample_beta

!> Cauchy.
subroutine g05py_sample_cauchy(n, loc, scale, state, x, ifail)
    use g05_angular, only: fill_cauchy
    use g05_checks, only: bad_state, failed, finish, finite, non_negative
    use g05_kinds, only: dp, i8
    use g05_stream, only: stream_t
    implicit none(type, external)
    integer(i8), intent(in) :: n
    real(dp), intent(in) :: loc, scale
    integer, intent(inout), target :: state(*)
    real(dp), intent(out) :: x(n)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "cauchy"
    type(stream_t) :: stream

    if (failed(finite(loc), 2, "loc is finite", loc, me, ifail)) return
    if (failed(non_negative(scale), 3, "scale >= 0", scale, me, ifail)) return
    if (bad_state(state, stream, 4, me, ifail)) return
    call fill_cauchy(stream, loc, scale, n, x)
    call finish(stream, 4, me, ifail)
end subroutine g05py_sample_cauchy

!> Von Mises, wrapped to [-pi, pi].
subroutine g05py_sample_vonmises(n, mu, kappa, state, x, ifail)
    use g05_angular, only: fill_von_mises
    use g05_checks, only: bad_state, failed, finish, finite, non_negative
    use g05_kinds, only: dp, i8
    use g05_stream, only: stream_t, stopped
    implicit none(type, external)
    integer(i8), intent(in) :: n
    real(dp), intent(in) :: mu, kappa
    integer, intent(inout), target :: state(*)
    real(dp), intent(out) :: x(n)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "vonmises"
    type(stream_t) :: stream
    real(dp), parameter :: pi = 3.141592653589793_dp

    if (failed(finite(mu), 2, "mu is finite", mu, me, ifail)) return
    if (failed(non_negative(kappa), 3, "kappa >= 0", kappa, me, ifail)) return
    if (bad_state(state, stream, 4, me, ifail)) return
    call fill_von_mises(stream, kappa, n, x)
    if (abs(mu) > 0 .and. .not. stopped(stream)) then
        x = x + merge(mu, modulo(mu + pi, 2 * pi) - pi, abs(mu) <= pi)
        x = x - merge(sign(2 * pi, x), 0.0_dp, abs(x) > pi)
    end if
    call finish(stream, 4, me, ifail)
end subroutine g05py_sample_vonmises

!> Dirichlet variates, one a row.
subroutine g05py_dirichlet(n, m, alpha, state, x, ifail)
    use g05_checks, only: bad_state, failed, finish, each_positive
    use g05_gamma, only: fill_dirichlet
    use g05_kinds, only: dp, i8
    use g05_stream, only: stream_t
    implicit none(type, external)
    integer(i8), intent(in) :: n, m
    real(dp), intent(in) :: alpha(m)
    integer, intent(inout), target :: state(*)
    real(dp), intent(inout) :: x(n, m)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "dirichlet"
    type(stream_t) :: stream

    if (failed(each_positive, 3, "alpha > 0", alpha, me, ifail)) return
    if (bad_state(state, stream, 4, me, ifail)) return
    call fill_dirichlet(stream, alpha, n, x, [1_i8, n])
    call finish(stream, 4, me, ifail)
end subroutine g05py_dirichlet

!> A mixture of exponentials.
subroutine g05py_exponential_mixture(n, m, scales, weights, state, x, ifail)
    use g05_checks, only: bad_state, failed, finish, each_non_negative
    use g05_continuous, only: fill_exponential_mixture
    use g05_kinds, only: dp, i8
    use g05_probabilities, only: bad_probabilities
    use g05_stream, only: stream_t
    implicit none(type, external)
    integer(i8), intent(in) :: n, m
    real(dp), intent(in) :: scales(m), weights(m)
    integer, intent(inout), target :: state(*)
    real(dp), intent(inout) :: x(n)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "exponential_mixture"
    type(stream_t) :: stream

    if (failed(each_non_negative, 3, "scales >= 0", scales, me, ifail)) return
    if (bad_probabilities(weights, "weights", 4, me, ifail)) return
    if (bad_state(state, stream, 5, me, ifail)) return
    call fill_exponential_mixture(stream, scales, weights, n, x)
    call finish(stream, 5, me, ifail)
end subroutine g05py_exponential_mixture
