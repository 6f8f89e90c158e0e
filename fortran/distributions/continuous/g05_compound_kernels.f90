!> Kernels for the Wald, Zipf and noncentral distributions, which spend several uniforms a variate.
module g05_compound_kernels
    use g05_block_size, only: block_trials
    use g05_kinds, only: dp, i8
    use g05_math_kernels, only: scaled_normal_quantiles
    implicit none(type, external)
    private
    public :: wald_trials, zipf_trials, to_noncentral_excess

    real(dp), parameter :: largest = huge(1.0_dp)

contains

    !> Michael, Schucany and Haas (1976), whose two roots are mean / r and mean * r. No trial fails.
    !> p = [mean, mean / (2 shape)].
    subroutine wald_trials(n, p, u, x)
        integer(i8), intent(in) :: n
        real(dp), intent(in) :: p(*), u(2, n)
        real(dp), intent(out) :: x(n)
        real(dp) :: mean, ratio, w, r
        integer(i8) :: i

        mean = p(1)
        ratio = p(2)
        x = u(1, :)
        call scaled_normal_quantiles(n, [0.0_dp, 1.0_dp], x)
        do i = 1, n
            w = ratio * x(i)**2
            r = 1 + w + sqrt(w * (w + 2))
            x(i) = clamped(mean * merge(r, 1 / r, u(2, i) * (1 + r) < 1), 0.0_dp, largest)
        end do
    end subroutine wald_trials

    !> Devroye (1986, X.6.1), with the Pareto candidate cut off at 2**63 and the test free of overflow.
    !> p = [a - 1, the Pareto's probabilities below and above the cut, 1 - 2**(1 - a)].
    subroutine zipf_trials(n, p, u, x)
        integer(i8), intent(in) :: n
        real(dp), intent(in) :: p(*), u(2, n)
        real(dp), intent(out) :: x(n)
        real(dp), parameter :: last = nearest(2.0_dp**63, -1.0_dp)
        real(dp) :: step(block_trials), reciprocal

        reciprocal = 1 / p(1)
        if (p(2) < 0.5_dp) then
            x = log1p_in_range((u(1, :) - 1) * p(2))
        else
            x = log_in_range(p(3) + u(1, :) * p(2))
        end if
        x = aint(clamped(exp_in_range(-reciprocal * x), 1.0_dp, last))
        step(:n) = -p(1) * log1p_in_range(1 / x)
        step(:n) = merge(-x, 0.0_dp, x > 1) * portable_expm1(step(:n))
        x = verdict(x, u(2, :) * step(:n) <= p(4))
    end subroutine zipf_trials

    !> Half a noncentral chi-square with no degrees of freedom: a sum of Poisson(mean) exponentials. Let e be the first
    !> arrival of that Poisson process. If e > mean the sum is empty; otherwise it is half a noncentral chi-square with
    !> two degrees of freedom, the squared distance of a Normal point from one at sqrt(mean - e).
    subroutine to_noncentral_excess(n, mean, u, x)
        integer(i8), intent(in) :: n
        real(dp), intent(in), value :: mean
        real(dp), intent(in) :: u(3, n)
        real(dp), intent(out) :: x(n)
        real(dp) :: left, radius, sine, cosine
        integer(i8) :: i

        do i = 1, n
            left = mean + log_in_range(u(1, i))
            radius = sqrt(abs(log_in_range(u(2, i))))
            call sincos_turns(u(3, i), sine, cosine)
            x(i) = merge((sqrt(abs(left)) + radius * cosine)**2 + (radius * sine)**2, 0.0_dp, left > 0)
        end do
    end subroutine to_noncentral_excess

    include "elementary.inc"
    include "verdict.inc"
end module g05_compound_kernels
