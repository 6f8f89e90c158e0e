! Mark 20: continuous distributions. The last error number of each routine is that of IGEN and ISEED.

!> Normal variates with mean `xmu` and variance `var`, by Box and Muller. The values depend on whether `n` is odd.
!! stream: unconfirmed; one pair is remembered, from G05LZF
!! successor: g05skf
subroutine g05laf(xmu, var, n, x, igen, iseed, ifail)
    use g05_checks, only: failed, finite, non_negative
    use g05_continuous, only: fill_box_muller
    use g05_kinds, only: dp, i8
    use g05_mark20_state, only: bad_seeds, finish_seeds, seeds_t
    use g05_stream, only: stopped
    implicit none(type, external)
    integer, intent(in) :: n, igen
    real(dp), intent(in) :: xmu, var
    real(dp), intent(out) :: x(n)
    integer, intent(inout) :: iseed(4), ifail
    character(*), parameter :: me = "g05laf"
    type(seeds_t), target :: seeds

    if (failed(finite(xmu), 1, "XMU is finite", xmu, me, ifail)) return
    if (failed(non_negative(var), 1, "VAR >= 0", var, me, ifail)) return
    if (failed(n >= 0, 2, "N >= 0", n, me, ifail)) return
    if (bad_seeds(igen, iseed, seeds, 3, me, ifail)) return
    call fill_box_muller(seeds%stream, int(n, i8), x)
    if (.not. stopped(seeds%stream)) x = xmu + sqrt(var) * x
    call finish_seeds(seeds, iseed, me, ifail)
end subroutine g05laf

!> Student's t variates with `df` degrees of freedom. The values depend on `n`.
!! stream: unconfirmed
!! successor: g05snf
subroutine g05lbf(df, n, x, igen, iseed, ifail)
    use g05_checks, only: failed
    use g05_gamma, only: fill_student_t
    use g05_kinds, only: dp, i8
    use g05_mark20_state, only: bad_seeds, finish_seeds, seeds_t
    implicit none(type, external)
    integer, intent(in) :: df, n, igen
    real(dp), intent(out) :: x(n)
    integer, intent(inout) :: iseed(4), ifail
    character(*), parameter :: me = "g05lbf"
    type(seeds_t), target :: seeds

    if (failed(df >= 1, 1, "DF >= 1", df, me, ifail)) return
    if (failed(n >= 0, 2, "N >= 0", n, me, ifail)) return
    if (bad_seeds(igen, iseed, seeds, 3, me, ifail)) return
    call fill_student_t(seeds%stream, real(df, dp), int(n, i8), x)
    call finish_seeds(seeds, iseed, me, ifail)
end subroutine g05lbf

!> Chi-square variates with `df` degrees of freedom.
!! stream: unconfirmed
!! successor: g05sdf
subroutine g05lcf(df, n, x, igen, iseed, ifail)
    use g05_checks, only: failed
    use g05_gamma, only: fill_chi_square
    use g05_kinds, only: dp, i8
    use g05_mark20_state, only: bad_seeds, finish_seeds, seeds_t
    implicit none(type, external)
    integer, intent(in) :: df, n, igen
    real(dp), intent(out) :: x(n)
    integer, intent(inout) :: iseed(4), ifail
    character(*), parameter :: me = "g05lcf"
    type(seeds_t), target :: seeds

    if (failed(df >= 1, 1, "DF >= 1", df, me, ifail)) return
    if (failed(n >= 0, 2, "N >= 0", n, me, ifail)) return
    if (bad_seeds(igen, iseed, seeds, 3, me, ifail)) return
    call fill_chi_square(seeds%stream, real(df, dp), int(n, i8), x)
    call finish_seeds(seeds, iseed, me, ifail)
end subroutine g05lcf

!> F variates with `df1` and `df2` degrees of freedom. The values depend on `n`.
!! stream: remembered
!! successor: g05shf
subroutine g05ldf(df1, df2, n, x, igen, iseed, ifail)
    use g05_checks, only: failed
    use g05_gamma, only: fill_fisher_f
    use g05_kinds, only: dp, i8
    use g05_mark20_state, only: bad_seeds, finish_seeds, seeds_t
    implicit none(type, external)
    integer, intent(in) :: df1, df2, n, igen
    real(dp), intent(out) :: x(n)
    integer, intent(inout) :: iseed(4), ifail
    character(*), parameter :: me = "g05ldf"
    type(seeds_t), target :: seeds

    if (failed(df1 >= 1, 1, "DF1 >= 1", df1, me, ifail)) return
    if (failed(df2 >= 1, 2, "DF2 >= 1", df2, me, ifail)) return
    if (failed(n >= 0, 3, "N >= 0", n, me, ifail)) return
    if (bad_seeds(igen, iseed, seeds, 4, me, ifail)) return
    call fill_fisher_f(seeds%stream, real(df1, dp), real(df2, dp), int(n, i8), x)
    call finish_seeds(seeds, iseed, me, ifail)
end subroutine g05ldf

!> Beta variates with parameters `a` and `b`.
!! stream: remembered; for `a` = `b` > 1
!! successor: g05sbf
subroutine g05lef(a, b, n, x, igen, iseed, ifail)
    use g05_beta, only: fill_beta
    use g05_checks, only: failed, positive
    use g05_kinds, only: dp, i8
    use g05_mark20_state, only: bad_seeds, finish_seeds, seeds_t
    implicit none(type, external)
    integer, intent(in) :: n, igen
    real(dp), intent(in) :: a, b
    real(dp), intent(out) :: x(n)
    integer, intent(inout) :: iseed(4), ifail
    character(*), parameter :: me = "g05lef"
    type(seeds_t), target :: seeds

    if (failed(positive(a), 1, "A > 0", a, me, ifail)) return
    if (failed(positive(b), 2, "B > 0", b, me, ifail)) return
    if (failed(n >= 0, 3, "N >= 0", n, me, ifail)) return
    if (bad_seeds(igen, iseed, seeds, 4, me, ifail)) return
    call fill_beta(seeds%stream, a, b, int(n, i8), x)
    call finish_seeds(seeds, iseed, me, ifail)
end subroutine g05lef

!> Gamma variates with shape `a` and scale `b`.
!! stream: remembered; for `a` >= 1, three values of five
!! successor: g05sjf
subroutine g05lff(a, b, n, x, igen, iseed, ifail)
    use g05_checks, only: failed, positive
    use g05_gamma, only: fill_gamma
    use g05_kinds, only: dp, i8
    use g05_mark20_state, only: bad_seeds, finish_seeds, seeds_t
    implicit none(type, external)
    integer, intent(in) :: n, igen
    real(dp), intent(in) :: a, b
    real(dp), intent(out) :: x(n)
    integer, intent(inout) :: iseed(4), ifail
    character(*), parameter :: me = "g05lff"
    type(seeds_t), target :: seeds

    if (failed(positive(a), 1, "A > 0", a, me, ifail)) return
    if (failed(positive(b), 2, "B > 0", b, me, ifail)) return
    if (failed(n >= 0, 3, "N >= 0", n, me, ifail)) return
    if (bad_seeds(igen, iseed, seeds, 4, me, ifail)) return
    call fill_gamma(seeds%stream, a, b, int(n, i8), x)
    call finish_seeds(seeds, iseed, me, ifail)
end subroutine g05lff

!> Uniform variates between `a` and `b`.
!! stream: remembered
!! successor: g05sqf
subroutine g05lgf(a, b, n, x, igen, iseed, ifail)
    use g05_checks, only: failed, finite
    use g05_continuous, only: fill_interval
    use g05_kinds, only: dp, i8
    use g05_mark20_state, only: bad_seeds, finish_seeds, seeds_t
    implicit none(type, external)
    integer, intent(in) :: n, igen
    real(dp), intent(in) :: a, b
    real(dp), intent(out) :: x(n)
    integer, intent(inout) :: iseed(4), ifail
    character(*), parameter :: me = "g05lgf"
    type(seeds_t), target :: seeds

    if (failed(finite(a), 1, "A is finite", a, me, ifail)) return
    if (failed(finite(b) .and. b >= a, 1, "B >= A", b, a, me, ifail)) return
    if (failed(n >= 0, 2, "N >= 0", n, me, ifail)) return
    if (bad_seeds(igen, iseed, seeds, 3, me, ifail)) return
    call fill_interval(seeds%stream, a, b, int(n, i8), x)
    call finish_seeds(seeds, iseed, me, ifail)
end subroutine g05lgf

!> Triangular variates from `xmin` to `xmax`, with mode `xmed`.
!! stream: remembered
!! successor: g05spf
subroutine g05lhf(xmin, xmax, xmed, n, x, igen, iseed, ifail)
    use g05_checks, only: failed, finite
    use g05_continuous, only: fill_triangular
    use g05_kinds, only: dp, i8
    use g05_mark20_state, only: bad_seeds, finish_seeds, seeds_t
    implicit none(type, external)
    integer, intent(in) :: n, igen
    real(dp), intent(in) :: xmin, xmax, xmed
    real(dp), intent(out) :: x(n)
    integer, intent(inout) :: iseed(4), ifail
    character(*), parameter :: me = "g05lhf"
    type(seeds_t), target :: seeds

    if (failed(finite(xmin), 1, "XMIN is finite", xmin, me, ifail)) return
    if (failed(finite(xmax) .and. xmax >= xmin, 1, "XMAX >= XMIN", xmax, xmin, me, ifail)) return
    if (failed(finite(xmed) .and. xmed >= xmin, 2, "XMED >= XMIN", xmed, xmin, me, ifail)) return
    if (failed(xmed <= xmax, 2, "XMED <= XMAX", xmed, xmax, me, ifail)) return
    if (failed(n >= 0, 3, "N >= 0", n, me, ifail)) return
    if (bad_seeds(igen, iseed, seeds, 4, me, ifail)) return
    call fill_triangular(seeds%stream, xmin, xmed, xmax, int(n, i8), x)
    call finish_seeds(seeds, iseed, me, ifail)
end subroutine g05lhf

!> Exponential variates with mean `a`.
!! stream: unconfirmed
!! successor: g05sff
subroutine g05ljf(a, n, x, igen, iseed, ifail)
    use g05_checks, only: failed, positive
    use g05_continuous, only: fill_exponential
    use g05_kinds, only: dp, i8
    use g05_mark20_state, only: bad_seeds, finish_seeds, seeds_t
    implicit none(type, external)
    integer, intent(in) :: n, igen
    real(dp), intent(in) :: a
    real(dp), intent(out) :: x(n)
    integer, intent(inout) :: iseed(4), ifail
    character(*), parameter :: me = "g05ljf"
    type(seeds_t), target :: seeds

    if (failed(positive(a), 1, "A > 0", a, me, ifail)) return
    if (failed(n >= 0, 2, "N >= 0", n, me, ifail)) return
    if (bad_seeds(igen, iseed, seeds, 3, me, ifail)) return
    call fill_exponential(seeds%stream, a, int(n, i8), x)
    call finish_seeds(seeds, iseed, me, ifail)
end subroutine g05ljf

!> Log-normal variates whose logarithms have mean `xmu` and variance `var`, and are those of G05LAF.
!! stream: unconfirmed
!! successor: g05smf
subroutine g05lkf(xmu, var, n, x, igen, iseed, ifail)
    use g05_checks, only: failed, finite, non_negative
    use g05_continuous, only: fill_box_muller
    use g05_kinds, only: dp, i8
    use g05_mark20_state, only: bad_seeds, finish_seeds, seeds_t
    use g05_math_kernels, only: exp_block
    use g05_stream, only: stopped
    implicit none(type, external)
    integer, intent(in) :: n, igen
    real(dp), intent(in) :: xmu, var
    real(dp), intent(out) :: x(n)
    integer, intent(inout) :: iseed(4), ifail
    character(*), parameter :: me = "g05lkf"
    type(seeds_t), target :: seeds

    if (failed(finite(xmu) .and. xmu <= log(huge(xmu)), 1, "XMU <= 709.78", xmu, me, ifail)) return
    if (failed(non_negative(var), 2, "VAR >= 0", var, me, ifail)) return
    if (failed(n >= 0, 3, "N >= 0", n, me, ifail)) return
    if (bad_seeds(igen, iseed, seeds, 4, me, ifail)) return
    call fill_box_muller(seeds%stream, int(n, i8), x)
    if (.not. stopped(seeds%stream)) then
        x = min(xmu + sqrt(var) * x, log(huge(x)))
        call exp_block(int(n, i8), x)
    end if
    call finish_seeds(seeds, iseed, me, ifail)
end subroutine g05lkf

!> Cauchy variates with median `xmed` and semi-interquartile range `semiqr`.
!! stream: remembered; two values of five
!! successor: g05scf
subroutine g05llf(xmed, semiqr, n, x, igen, iseed, ifail)
    use g05_angular, only: fill_cauchy
    use g05_checks, only: failed, finite, non_negative
    use g05_kinds, only: dp, i8
    use g05_mark20_state, only: bad_seeds, finish_seeds, seeds_t
    implicit none(type, external)
    integer, intent(in) :: n, igen
    real(dp), intent(in) :: xmed, semiqr
    real(dp), intent(out) :: x(n)
    integer, intent(inout) :: iseed(4), ifail
    character(*), parameter :: me = "g05llf"
    type(seeds_t), target :: seeds

    if (failed(finite(xmed), 1, "XMED is finite", xmed, me, ifail)) return
    if (failed(non_negative(semiqr), 1, "SEMIQR >= 0", semiqr, me, ifail)) return
    if (failed(n >= 0, 2, "N >= 0", n, me, ifail)) return
    if (bad_seeds(igen, iseed, seeds, 3, me, ifail)) return
    call fill_cauchy(seeds%stream, xmed, semiqr, int(n, i8), x)
    call finish_seeds(seeds, iseed, me, ifail)
end subroutine g05llf

!> Weibull variates with the survival function exp(-x**`a` / `b`).
!! stream: unconfirmed
!! successor: g05ssf
subroutine g05lmf(a, b, n, x, igen, iseed, ifail)
    use g05_checks, only: failed, positive
    use g05_continuous, only: fill_weibull
    use g05_kinds, only: dp, i8
    use g05_mark20_state, only: bad_seeds, finish_seeds, seeds_t
    implicit none(type, external)
    integer, intent(in) :: n, igen
    real(dp), intent(in) :: a, b
    real(dp), intent(out) :: x(n)
    integer, intent(inout) :: iseed(4), ifail
    character(*), parameter :: me = "g05lmf"
    type(seeds_t), target :: seeds

    if (failed(positive(a), 1, "A > 0", a, me, ifail)) return
    if (failed(positive(b), 2, "B > 0", b, me, ifail)) return
    if (failed(n >= 0, 3, "N >= 0", n, me, ifail)) return
    if (bad_seeds(igen, iseed, seeds, 4, me, ifail)) return
    call fill_weibull(seeds%stream, a, b, int(n, i8), x)
    call finish_seeds(seeds, iseed, me, ifail)
end subroutine g05lmf

!> Logistic variates with mean `a` and spread `b`.
!! stream: unconfirmed
!! successor: g05slf
subroutine g05lnf(a, b, n, x, igen, iseed, ifail)
    use g05_checks, only: failed, finite, non_negative
    use g05_continuous, only: fill_logistic
    use g05_kinds, only: dp, i8
    use g05_mark20_state, only: bad_seeds, finish_seeds, seeds_t
    implicit none(type, external)
    integer, intent(in) :: n, igen
    real(dp), intent(in) :: a, b
    real(dp), intent(out) :: x(n)
    integer, intent(inout) :: iseed(4), ifail
    character(*), parameter :: me = "g05lnf"
    type(seeds_t), target :: seeds

    if (failed(finite(a), 1, "A is finite", a, me, ifail)) return
    if (failed(non_negative(b), 1, "B >= 0", b, me, ifail)) return
    if (failed(n >= 0, 2, "N >= 0", n, me, ifail)) return
    if (bad_seeds(igen, iseed, seeds, 3, me, ifail)) return
    call fill_logistic(seeds%stream, a, b, int(n, i8), x)
    call finish_seeds(seeds, iseed, me, ifail)
end subroutine g05lnf

!> Von Mises variates in [-pi, pi] with concentration `vk`.
!! stream: remembered
!! successor: g05srf
subroutine g05lpf(vk, n, x, igen, iseed, ifail)
    use g05_angular, only: fill_von_mises
    use g05_checks, only: failed, positive
    use g05_kinds, only: dp, i8
    use g05_mark20_state, only: bad_seeds, finish_seeds, seeds_t
    implicit none(type, external)
    integer, intent(in) :: n, igen
    real(dp), intent(in) :: vk
    real(dp), intent(out) :: x(n)
    integer, intent(inout) :: iseed(4), ifail
    character(*), parameter :: me = "g05lpf"
    type(seeds_t), target :: seeds

    if (failed(positive(vk), 1, "VK > 0", vk, me, ifail)) return
    if (failed(n >= 0, 2, "N >= 0", n, me, ifail)) return
    if (bad_seeds(igen, iseed, seeds, 3, me, ifail)) return
    call fill_von_mises(seeds%stream, vk, int(n, i8), x, always_signed=.true.)
    call finish_seeds(seeds, iseed, me, ifail)
end subroutine g05lpf

!> Variates from a mixture of exponentials with means `a` and weights `wgt`. The values depend on `n`.
!! stream: unconfirmed
!! successor: g05sgf
subroutine g05lqf(nmix, a, wgt, n, x, igen, iseed, ifail)
    use g05_checks, only: failed, each_non_negative, each_positive
    use g05_continuous, only: fill_exponential_mixture
    use g05_kinds, only: dp, i8
    use g05_mark20_state, only: bad_seeds, finish_seeds, seeds_t
    use g05_probabilities, only: bad_probabilities
    implicit none(type, external)
    integer, intent(in) :: nmix, n, igen
    real(dp), intent(in) :: a(nmix), wgt(nmix)
    real(dp), intent(out) :: x(n)
    integer, intent(inout) :: iseed(4), ifail
    character(*), parameter :: me = "g05lqf"
    type(seeds_t), target :: seeds

    if (failed(nmix >= 1, 1, "NMIX >= 1", nmix, me, ifail)) return
    if (failed(each_positive, 2, "A > 0", a, me, ifail)) return
    if (failed(each_non_negative, 3, "WGT >= 0", wgt, me, ifail)) return
    if (bad_probabilities(wgt, "WGT", 4, me, ifail)) return
    if (failed(n >= 0, 5, "N >= 0", n, me, ifail)) return
    if (bad_seeds(igen, iseed, seeds, 6, me, ifail)) return
    call fill_exponential_mixture(seeds%stream, a, wgt, int(n, i8), x)
    call finish_seeds(seeds, iseed, me, ifail)
end subroutine g05lqf
