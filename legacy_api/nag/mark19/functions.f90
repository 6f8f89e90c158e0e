! Mark 19 and before: the other functions that give one variate a call.

!> A logistic variate with mean `a` and spread `b`.
!! stream: published
!! successor: g05slf
function g05dcf(a, b) result(x)
    use g05_continuous, only: fill_logistic
    use g05_kinds, only: dp, i8
    use g05_mark19_state, only: borrow_stream, not_finite, return_stream
    use g05_stream, only: stream_t
    implicit none(type, external)
    real(dp), intent(in) :: a, b
    real(dp) :: x
    character(*), parameter :: me = "g05dcf"
    type(stream_t) :: stream
    real(dp) :: one(1)

    x = 0
    if (not_finite(a, b, me)) return
    call borrow_stream(stream)
    call fill_logistic(stream, a, b, 1_i8, one)
    call return_stream(stream)
    x = one(1)
end function g05dcf

!> A log-normal variate whose logarithm has mean `a` and standard deviation `b`.
!! stream: published
!! successor: g05smf
function g05def(a, b) result(x)
    use g05_elementary, only: clamped, portable_exp
    use g05_kinds, only: dp
    use g05_mark19_state, only: lone_normal, not_finite
    implicit none(type, external)
    real(dp), intent(in) :: a, b
    real(dp) :: x
    character(*), parameter :: me = "g05def"

    x = 0
    if (not_finite(a, b, me)) return
    x = a + b * lone_normal()
    x = min(portable_exp(clamped(x, -huge(x), log(huge(x)))), huge(x))
end function g05def

!> A Cauchy variate with median `a` and semi-interquartile range `b`.
!! stream: published
!! successor: g05scf
function g05dff(a, b) result(x)
    use g05_angular, only: fill_cauchy
    use g05_kinds, only: dp, i8
    use g05_mark19_state, only: borrow_stream, not_finite, return_stream
    use g05_stream, only: stream_t
    implicit none(type, external)
    real(dp), intent(in) :: a, b
    real(dp) :: x
    character(*), parameter :: me = "g05dff"
    type(stream_t) :: stream
    real(dp) :: one(1)

    x = 0
    if (not_finite(a, b, me)) return
    call borrow_stream(stream)
    call fill_cauchy(stream, a, b, 1_i8, one)
    call return_stream(stream)
    x = one(1)
end function g05dff

!> A gamma variate with shape `g` and scale `h`.
!! stream: unconfirmed; it is that of G05FFF
!! successor: g05sjf
function g05dgf(g, h, ifail) result(x)
    use g05_checks, only: failed, positive
    use g05_gamma, only: fill_thrifty_gamma
    use g05_kinds, only: dp, i8
    use g05_mark19_state, only: borrow_stream, finish_hidden
    use g05_stream, only: stream_t
    implicit none(type, external)
    real(dp), intent(in) :: g, h
    integer, intent(inout) :: ifail
    real(dp) :: x
    character(*), parameter :: me = "g05dgf"
    type(stream_t) :: stream
    real(dp) :: one(1)

    x = 0
    if (failed(positive(g), 1, "G > 0", g, me, ifail)) return
    if (failed(positive(h), 2, "H > 0", h, me, ifail)) return
    call borrow_stream(stream)
    call fill_thrifty_gamma(stream, g, h, 1_i8, one)
    call finish_hidden(stream, me, ifail)
    x = one(1)
end function g05dgf

!> A chi-square variate with `n` degrees of freedom.
!! stream: published
!! successor: g05sdf
function g05dhf(n, ifail) result(x)
    use g05_checks, only: failed
    use g05_gamma, only: fill_thrifty_gamma
    use g05_kinds, only: dp, i8
    use g05_mark19_state, only: borrow_stream, finish_hidden
    use g05_stream, only: stream_t
    implicit none(type, external)
    integer, intent(in) :: n
    integer, intent(inout) :: ifail
    real(dp) :: x
    character(*), parameter :: me = "g05dhf"
    type(stream_t) :: stream
    real(dp) :: one(1)

    x = 0
    if (failed(n >= 1, 1, "N >= 1", n, me, ifail)) return
    call borrow_stream(stream)
    call fill_thrifty_gamma(stream, n / 2.0_dp, 2.0_dp, 1_i8, one)
    call finish_hidden(stream, me, ifail)
    x = one(1)
end function g05dhf

!> A Student's t variate with `n` degrees of freedom.
!! stream: published
!! successor: g05snf
function g05djf(n, ifail) result(x)
    use g05_checks, only: failed
    use g05_gamma, only: fill_thrifty_gamma
    use g05_kinds, only: dp, i8
    use g05_mark19_state, only: borrow_stream, finish_hidden, hidden_normal
    use g05_stream, only: stream_t
    implicit none(type, external)
    integer, intent(in) :: n
    integer, intent(inout) :: ifail
    real(dp) :: x
    character(*), parameter :: me = "g05djf"
    type(stream_t) :: stream
    real(dp) :: z, chi_square(1)

    x = 0
    if (failed(n >= 1, 1, "N >= 1", n, me, ifail)) return
    call borrow_stream(stream)
    z = hidden_normal(stream)
    call fill_thrifty_gamma(stream, n / 2.0_dp, 2.0_dp, 1_i8, chi_square)
    call finish_hidden(stream, me, ifail)
    x = z * sqrt(n / max(chi_square(1), 1e-280_dp))
end function g05djf

!> An F variate with `m` and `n` degrees of freedom.
!! stream: published
!! successor: g05shf
function g05dkf(m, n, ifail) result(x)
    use g05_checks, only: failed
    use g05_gamma, only: fill_thrifty_gamma
    use g05_kinds, only: dp, i8
    use g05_mark19_state, only: borrow_stream, finish_hidden
    use g05_stream, only: stream_t
    implicit none(type, external)
    integer, intent(in) :: m, n
    integer, intent(inout) :: ifail
    real(dp) :: x
    character(*), parameter :: me = "g05dkf"
    type(stream_t) :: stream
    real(dp) :: above(1), below(1)

    x = 0
    if (failed(m >= 1, 1, "M >= 1", m, me, ifail)) return
    if (failed(n >= 1, 2, "N >= 1", n, me, ifail)) return
    call borrow_stream(stream)
    call fill_thrifty_gamma(stream, m / 2.0_dp, 1.0_dp, 1_i8, above)
    call fill_thrifty_gamma(stream, n / 2.0_dp, 1.0_dp, 1_i8, below)
    call finish_hidden(stream, me, ifail)
    x = (n * above(1)) / (m * max(below(1), 1e-280_dp))
end function g05dkf

!> A beta variate of the first kind, with parameters `g` and `h`.
!! stream: unconfirmed; it is that of G05FEF
!! successor: g05sbf
function g05dlf(g, h, ifail) result(x)
    use g05_beta, only: fill_beta
    use g05_checks, only: failed, positive
    use g05_kinds, only: dp, i8
    use g05_mark19_state, only: borrow_stream, finish_hidden
    use g05_stream, only: stream_t
    implicit none(type, external)
    real(dp), intent(in) :: g, h
    integer, intent(inout) :: ifail
    real(dp) :: x
    character(*), parameter :: me = "g05dlf"
    type(stream_t) :: stream
    real(dp) :: one(1)

    x = 0
    if (failed(positive(g), 1, "G > 0", g, me, ifail)) return
    if (failed(positive(h), 2, "H > 0", h, me, ifail)) return
    call borrow_stream(stream)
    call fill_beta(stream, g, h, 1_i8, one)
    call finish_hidden(stream, me, ifail)
    x = one(1)
end function g05dlf

!> A beta variate of the second kind, y / (1 - y), with parameters `g` and `h`.
!! stream: unconfirmed
!! successor: g05sbf
function g05dmf(g, h, ifail) result(x)
    use g05_beta, only: fill_beta
    use g05_checks, only: failed, positive
    use g05_elementary, only: below_one, clamped, portable_exp
    use g05_gamma, only: fill_log_gamma
    use g05_kinds, only: dp, i8
    use g05_mark19_state, only: borrow_stream, finish_hidden
    use g05_stream, only: stream_t
    implicit none(type, external)
    real(dp), intent(in) :: g, h
    integer, intent(inout) :: ifail
    real(dp) :: x
    character(*), parameter :: me = "g05dmf"
    type(stream_t) :: stream
    real(dp) :: above(1), below(1), weight

    x = 0
    if (failed(positive(g), 1, "G > 0", g, me, ifail)) return
    if (failed(positive(h), 2, "H > 0", h, me, ifail)) return
    call borrow_stream(stream)
    if (h >= 0.5_dp .and. g / 1e6_dp <= h) then
        call fill_beta(stream, g, h, 1_i8, above)
        x = above(1) / (1 - min(above(1), below_one))
    else
        ! Here 1 - y would often be lost to rounding, so take the ratio of two gamma variates.
        weight = min(g, h, 1.0_dp)
        call fill_log_gamma(stream, g, weight, 1_i8, above)
        call fill_log_gamma(stream, h, weight, 1_i8, below)
        x = portable_exp(clamped(above(1) - below(1), -746 * weight, 710 * weight) / weight)
    end if
    call finish_hidden(stream, me, ifail)
    x = min(x, huge(x))
end function g05dmf

!> A Weibull variate with the survival function exp(-x**`a` / `b`).
!! stream: published; for `a` = 1, which does not check the power
!! successor: g05ssf
function g05dpf(a, b, ifail) result(x)
    use g05_checks, only: failed, positive
    use g05_continuous, only: fill_weibull
    use g05_kinds, only: dp, i8
    use g05_mark19_state, only: borrow_stream, finish_hidden
    use g05_stream, only: stream_t
    implicit none(type, external)
    real(dp), intent(in) :: a, b
    integer, intent(inout) :: ifail
    real(dp) :: x
    character(*), parameter :: me = "g05dpf"
    type(stream_t) :: stream
    real(dp) :: one(1)

    x = 0
    if (failed(positive(a), 1, "A > 0", a, me, ifail)) return
    if (failed(positive(b), 2, "B > 0", b, me, ifail)) return
    call borrow_stream(stream)
    call fill_weibull(stream, a, b, 1_i8, one)
    call finish_hidden(stream, me, ifail)
    x = one(1)
end function g05dpf

!> A Poisson variate with mean `alamda`.
!! stream: published; for means from 7.5 the constants are fitted, so a long run can part from the vendor's
!! successor: g05tjf
function g05drf(alamda, ifail) result(k)
    use g05_checks, only: failed, positive
    use g05_kinds, only: dp
    use g05_mark19_state, only: borrow_stream, finish_hidden
    use g05_poisson, only: next_poisson
    use g05_stream, only: stream_t
    implicit none(type, external)
    real(dp), intent(in) :: alamda
    integer, intent(inout) :: ifail
    integer :: k
    character(*), parameter :: me = "g05drf"
    type(stream_t) :: stream

    k = 0
    if (failed(positive(alamda), 1, "ALAMDA > 0", alamda, me, ifail)) return
    if (failed(alamda <= huge(k) / 2.0_dp, 2, "ALAMDA <= half the largest integer", alamda, me, ifail)) return
    call borrow_stream(stream)
    k = int(next_poisson(stream, alamda))
    call finish_hidden(stream, me, ifail)
end function g05drf
