! IMSL: Weibull, Cauchy, mixed exponential, extreme value, Rayleigh, stable, triangular and von Mises variates.

!> Weibull variates with shape `a` and scale 1.
!! stream: published
!! module: a, r, nr = size(r)
!! python: warn 1
subroutine rnwib(nr, a, r)
    use g05_checks, only: failed, positive
    use g05_errors, only: text
    use g05_imsl_checks, only: argument, warn
    use g05_imsl_inversion, only: invert
    use g05_imsl_variates, only: bad_count, above_zero
    use g05_inversion_kernels, only: to_weibull
    use g05_kinds, only: dp, wp => sp
    implicit none(type, external)
    integer, intent(in) :: nr
    real(wp), intent(in) :: a
    real(wp), intent(out), target :: r(nr)
    character(*), parameter :: me = "rnwib"
    ! Below this shape, the share of variates that overflow is more than epsilon.
    real(wp), parameter :: least_safe = log(-log(epsilon(a))) / log(huge(a))

    if (bad_count(nr, me)) return
    if (failed(positive(real(a, dp)), argument + 2, "A > 0", real(a, dp), me)) return
    if (a < least_safe) call warn("A = " // text(real(a, dp)) &
        // " is so small that some variates may overflow. The largest number stands for those.", me)
    call invert(to_weibull, [1 / min(max(real(a, dp), 1e-300_dp), 1e300_dp), 0.0_dp], nr, r, above_zero, me)
end subroutine rnwib

!> Standard Cauchy variates.
!! stream: remembered
!! module: r, nr = size(r)
!! python: as random_cauchy(n_random)
subroutine rnchy(nr, r)
    use g05_angular, only: fill_cauchy
    use g05_imsl_variates, only: variates_t, bad_count, begin, next_part, any_real
    use g05_kinds, only: dp, wp => sp
    implicit none(type, external)
    integer, intent(in) :: nr
    real(wp), intent(out), target :: r(nr)
    character(*), parameter :: me = "rnchy"
    type(variates_t), target :: job

    if (bad_count(nr, me)) return
    call begin(job, nr, r, any_real)
    do while (next_part(job, me))
        call fill_cauchy(job%stream, 0.0_dp, 1.0_dp, job%n, job%x)
    end do
end subroutine rnchy

!> Variates of a mixture of exponentials with means `theta1` and `theta2`, and weights `p` and 1 - `p`.
!! stream: remembered; no example has P > 1, where the use of the uniforms is a guess
!! module: theta1, theta2, p, r, nr = size(r)
!! python: as random_exponential_mix(n_random, theta1, theta2, p)
subroutine rnext(nr, theta1, theta2, p, r)
    use g05_checks, only: failed, non_negative, positive
    use g05_closed_forms, only: fill_two_exponentials
    use g05_imsl_checks, only: argument
    use g05_imsl_variates, only: variates_t, bad_count, begin, next_part, above_zero
    use g05_kinds, only: dp, wp => sp
    implicit none(type, external)
    integer, intent(in) :: nr
    real(wp), intent(in) :: theta1, theta2, p
    real(wp), intent(out), target :: r(nr)
    character(*), parameter :: me = "rnext"
    type(variates_t), target :: job

    if (bad_count(nr, me)) return
    if (failed(positive(real(theta1, dp)), argument + 2, "THETA1 > 0", real(theta1, dp), me)) return
    if (failed(positive(real(theta2, dp)), argument + 3, "THETA2 > 0", real(theta2, dp), me)) return
    if (failed(theta2 <= theta1, argument + 3, "THETA2 <= THETA1", real(theta2, dp), real(theta1, dp), me)) return
    if (failed(non_negative(real(p, dp)), argument + 4, "P >= 0", real(p, dp), me)) return
    ! The bound itself passes, however the caller rounded it.
    if (failed(p * ((theta1 - theta2) / theta1 - 4 * epsilon(p)) <= 1, argument + 4, &
        "P <= THETA1 / (THETA1 - THETA2)", real(p, dp), me)) return
    call begin(job, nr, r, above_zero)
    do while (next_part(job, me))
        call fill_two_exponentials(job%stream, real(theta1, dp), real(theta2, dp), real(p, dp), job%n, job%x)
    end do
end subroutine rnext

!> Extreme value variates, of a minimum, with location `amu` and scale `beta`.
!! stream: published
!! module: amu, beta, r, nr = size(r)
!! python: as random_extreme_value(n_random, amu, beta)
subroutine rnexv(nr, amu, beta, r)
    use g05_checks, only: failed, finite
    use g05_closed_form_kernels, only: to_least_extreme
    use g05_imsl_checks, only: argument
    use g05_imsl_inversion, only: invert
    use g05_imsl_variates, only: bad_count, any_real
    use g05_kinds, only: dp, wp => sp
    implicit none(type, external)
    integer, intent(in) :: nr
    real(wp), intent(in) :: amu, beta
    real(wp), intent(out), target :: r(nr)
    character(*), parameter :: me = "rnexv"

    if (bad_count(nr, me)) return
    if (failed(finite(real(amu, dp)), argument + 2, "AMU is finite", real(amu, dp), me)) return
    if (failed(finite(real(beta, dp)), argument + 3, "BETA is finite", real(beta, dp), me)) return
    call invert(to_least_extreme, [real(amu, dp), real(beta, dp)], nr, r, any_real, me)
end subroutine rnexv

!> Rayleigh variates with scale `alpha`.
!! stream: published
!! module: alpha, r, nr = size(r)
!! python: as random_rayleigh(n_random, alpha)
subroutine rnral(nr, alpha, r)
    use g05_checks, only: failed, positive
    use g05_closed_form_kernels, only: to_rayleigh
    use g05_imsl_checks, only: argument
    use g05_imsl_inversion, only: invert
    use g05_imsl_variates, only: bad_count, above_zero
    use g05_kinds, only: dp, wp => sp
    implicit none(type, external)
    integer, intent(in) :: nr
    real(wp), intent(in) :: alpha
    real(wp), intent(out), target :: r(nr)
    character(*), parameter :: me = "rnral"

    if (bad_count(nr, me)) return
    if (failed(positive(real(alpha, dp)), argument + 2, "ALPHA > 0", real(alpha, dp), me)) return
    call invert(to_rayleigh, [real(alpha, dp)], nr, r, above_zero, me)
end subroutine rnral

!> Stable variates with index `alpha` and skewness `bprime`, in the form that is continuous at `alpha` = 1.
!! stream: remembered; the example has BPRIME = 0, so the location of a skewed distribution is the paper's
!! module: alpha, bprime, r, nr = size(r)
!! python: as random_stable(n_random, alpha, bprime)
subroutine rnsta(nr, alpha, bprime, r)
    use g05_checks, only: failed, finite, positive
    use g05_closed_forms, only: fill_stable
    use g05_imsl_checks, only: argument
    use g05_imsl_variates, only: variates_t, bad_count, begin, next_part, any_real
    use g05_kinds, only: dp, wp => sp
    implicit none(type, external)
    integer, intent(in) :: nr
    real(wp), intent(in) :: alpha, bprime
    real(wp), intent(out), target :: r(nr)
    character(*), parameter :: me = "rnsta"
    type(variates_t), target :: job

    if (bad_count(nr, me)) return
    if (failed(positive(real(alpha, dp)), argument + 2, "ALPHA > 0", real(alpha, dp), me)) return
    if (failed(alpha <= 2, argument + 2, "ALPHA <= 2", real(alpha, dp), me)) return
    if (failed(finite(real(bprime, dp)), argument + 3, "BPRIME is finite", real(bprime, dp), me)) return
    if (failed(abs(bprime) <= 1, argument + 3, "BPRIME lies in [-1, 1]", real(bprime, dp), me)) return
    call begin(job, nr, r, any_real)
    do while (next_part(job, me))
        call fill_stable(job%stream, real(alpha, dp), real(bprime, dp), job%n, job%x)
    end do
end subroutine rnsta

!> Triangular variates between 0 and 1, with mode 1/2.
!! stream: published
!! module: r, nr = size(r)
!! python: as random_triangular(n_random)
subroutine rntri(nr, r)
    use g05_continuous, only: fill_triangular
    use g05_imsl_variates, only: variates_t, bad_count, begin, next_part, within_unit
    use g05_kinds, only: dp, wp => sp
    implicit none(type, external)
    integer, intent(in) :: nr
    real(wp), intent(out), target :: r(nr)
    character(*), parameter :: me = "rntri"
    type(variates_t), target :: job

    if (bad_count(nr, me)) return
    call begin(job, nr, r, within_unit)
    do while (next_part(job, me))
        call fill_triangular(job%stream, 0.0_dp, 0.5_dp, 1.0_dp, job%n, job%x)
    end do
end subroutine rntri

!> Von Mises variates between -pi and pi, with concentration `c`.
!! stream: published
!! module: c, r, nr = size(r)
!! python: as random_von_mises(n_random, c)
subroutine rnvms(nr, c, r)
    use g05_angular, only: fill_von_mises_by_disc
    use g05_checks, only: failed, positive
    use g05_imsl_checks, only: argument
    use g05_imsl_variates, only: variates_t, bad_count, begin, next_part, any_real
    use g05_kinds, only: dp, wp => sp
    implicit none(type, external)
    integer, intent(in) :: nr
    real(wp), intent(in) :: c
    real(wp), intent(out), target :: r(nr)
    character(*), parameter :: me = "rnvms"
    type(variates_t), target :: job

    if (bad_count(nr, me)) return
    if (failed(positive(real(c, dp)), argument + 2, "C > 0", real(c, dp), me)) return
    call begin(job, nr, r, any_real)
    do while (next_part(job, me))
        call fill_von_mises_by_disc(job%stream, real(c, dp), job%n, job%x)
    end do
end subroutine rnvms
