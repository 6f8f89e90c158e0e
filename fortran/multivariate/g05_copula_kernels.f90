!> The formulas of the Archimedean and Plackett copulas, arranged so that no parameter overflows or cancels.
!> Each takes uniforms that keep_uniforms_inside has passed.
module g05_copula_kernels
    use g05_kinds, only: dp, i8
    implicit none(type, external)
    private
    public :: keep_inside, keep_uniforms_inside, clayton_partners, frank_partners, plackett_partners
    public :: frank_frailties, gumbel_frailties, clayton_components, frank_components, gumbel_components

    real(dp), parameter :: below_one = 1 - epsilon(1.0_dp) / 2
    !> Below this size a parameter's effect is lost in rounding.
    real(dp), parameter :: faint = 1e-20_dp

contains

    !> Move results off 0 and 1, where a margin's quantile would be infinite.
    subroutine keep_inside(n, x)
        integer(i8), intent(in) :: n
        real(dp), intent(inout) :: x(n)

        x = clamped(x, tiny(x), below_one)
    end subroutine keep_inside

    subroutine keep_uniforms_inside(n, u)
        integer(i8), intent(in) :: n
        real(dp), intent(inout) :: u(n)

        u = clamped(u, 2.0_dp**(-64), below_one)
    end subroutine keep_uniforms_inside

    !> Replace each w by the conditional quantile of the second coordinate, given that the first is a.
    subroutine clayton_partners(theta, n, a, w)
        real(dp), intent(in) :: theta
        integer(i8), intent(in) :: n
        real(dp), intent(in) :: a(n)
        real(dp), intent(inout) :: w(n)

        if (theta <= -1) then
            w = 1 - a
        else if (abs(theta) > faint) then
            w = portable_expm1(-theta / (1 + theta) * log_in_range(w))
            if (theta > 0) then
                w = portable_exp(-log_sum(0.0_dp, portable_log(w) - theta * log_in_range(a)) / theta)
            else
                w = portable_exp(-portable_log1p(w * portable_exp(-theta * log_in_range(a))) / theta)
            end if
        end if
    end subroutine clayton_partners

    !> Changing the sign of theta reflects the first coordinate.
    subroutine frank_partners(theta, n, a, w)
        real(dp), intent(in) :: theta
        integer(i8), intent(in) :: n
        real(dp), intent(in) :: a(n)
        real(dp), intent(inout) :: w(n)
        real(dp) :: strength, span, near, far, weight, q, low, high
        integer(i8) :: i

        strength = abs(theta)
        if (strength <= faint) return
        span = portable_expm1(-strength)
        do i = 1, n
            near = merge(a(i), 1 - a(i), theta > 0)
            far = merge(1 - a(i), a(i), theta > 0)
            weight = w(i) + (1 - w(i)) * portable_exp(-strength * near)
            q = w(i) * span / weight
            low = -portable_log1p(q) / strength
            high = near - log_in_range(((1 - w(i)) + w(i) * portable_exp(-strength * far)) / weight) / strength
            w(i) = merge(low, high, q > -0.5_dp)
        end do
    end subroutine frank_partners

    !> Johnson's root of a quadratic (Nelsen 2006). Inverting theta reflects the first coordinate.
    subroutine plackett_partners(theta, n, a, w)
        real(dp), intent(in) :: theta
        integer(i8), intent(in) :: n
        real(dp), intent(in) :: a(n)
        real(dp), intent(inout) :: w(n)
        real(dp) :: t, near, far, s, total
        integer(i8) :: i

        t = theta
        if (theta > 1) t = 1 / theta
        do i = 1, n
            near = merge(1 - a(i), a(i), theta > 1)
            far = merge(a(i), 1 - a(i), theta > 1)
            s = w(i) * (1 - w(i))
            total = 2 * s * (near * t * t + far) + t * (1 - 2 * s) &
                + abs(1 - 2 * w(i)) * sqrt(t * (t + 4 * s * near * far * (1 - t)**2))
            w(i) = merge(2 * s * (near * t + far)**2, total, w(i) < 0.5_dp) &
                / merge(total, 2 * (t + s * (1 - t)**2), w(i) < 0.5_dp)
        end do
    end subroutine plackett_partners

    !> Replace b by the logarithm of Kemp's logarithmic-series variate, which itself overflows for a large theta.
    subroutine frank_frailties(theta, n, a, b)
        real(dp), intent(in) :: theta
        integer(i8), intent(in) :: n
        real(dp), intent(in) :: a(n)
        real(dp), intent(inout) :: b(n)
        real(dp), parameter :: deep = 80
        real(dp) :: y, bounded, rate, small_y_rate
        integer(i8) :: i

        do i = 1, n
            y = theta * b(i)
            bounded = clamped(y, 0.0_dp, deep)
            rate = portable_log1p(-exp_in_range(-bounded))
            small_y_rate = log_in_range(-portable_expm1(-bounded))
            b(i) = log_in_range(aint(1 + log_in_range(a(i)) / merge(rate, small_y_rate, y > 0.5_dp))) + (y - bounded)
        end do
    end subroutine frank_frailties

    !> Replace w by log(V) / theta, for Kanter's positive stable variate V at the angle pi * turn.
    subroutine gumbel_frailties(theta, n, turn, w)
        real(dp), intent(in) :: theta
        integer(i8), intent(in) :: n
        real(dp), intent(in) :: turn(n)
        real(dp), intent(inout) :: w(n)
        real(dp) :: alpha, whole, part, rest, cosine
        integer(i8) :: i

        alpha = 1 / theta
        do i = 1, n
            call sincos_turns(turn(i) / 2, whole, cosine)
            call sincos_turns(alpha * turn(i) / 2, part, cosine)
            call sincos_turns((1 - alpha) * turn(i) / 2, rest, cosine)
            ! At theta = 1 the last sine is 0, and so is its weight.
            w(i) = alpha * log_in_range(part / whole) &
                + (1 - alpha) * log_in_range(clamped(-rest / (whole * log_in_range(w(i))), tiny(w), huge(w)))
        end do
    end subroutine gumbel_frailties

    !> Marshall and Olkin (1988): replace u by the generator at -log(u) / V. The frailty is log V.
    subroutine clayton_components(theta, n, frailty, u)
        real(dp), intent(in) :: theta
        integer(i8), intent(in) :: n
        real(dp), intent(in) :: frailty(n)
        real(dp), intent(inout) :: u(n)

        u = log_in_range(-log_in_range(u)) - frailty
        u = portable_exp(-log_sum(0.0_dp, u) / theta)
    end subroutine clayton_components

    subroutine frank_components(theta, n, frailty, u)
        real(dp), intent(in) :: theta
        integer(i8), intent(in) :: n
        real(dp), intent(in) :: frailty(n)
        real(dp), intent(inout) :: u(n)
        real(dp) :: span, t, q, log_rise, low, high
        integer(i8) :: i

        span = portable_expm1(-theta)
        u = log_in_range(-log_in_range(u)) - frailty
        do i = 1, n
            t = portable_exp(u(i))
            q = portable_exp(-t) * span
            log_rise = log_in_range(-portable_expm1(-t))
            low = portable_log1p(q)
            high = log_sum(merge(log_rise, u(i), u(i) > -40), -t - theta)
            u(i) = -merge(low, high, q > -0.5_dp) / theta
        end do
    end subroutine frank_components

    !> Here the frailty is log(V) / theta.
    subroutine gumbel_components(theta, n, frailty, u)
        real(dp), intent(in) :: theta
        integer(i8), intent(in) :: n
        real(dp), intent(in) :: frailty(n)
        real(dp), intent(inout) :: u(n)

        u = log_in_range(-log_in_range(u)) / theta - frailty
        u = portable_exp(-portable_exp(u))
    end subroutine gumbel_components

    !> log(exp(x) + exp(y)).
    elemental real(dp) function log_sum(x, y)
        real(dp), intent(in) :: x, y

        log_sum = merge(x, y, x > y) + portable_log1p(portable_exp(-abs(x - y)))
    end function log_sum

    include "elementary.inc"
end module g05_copula_kernels
