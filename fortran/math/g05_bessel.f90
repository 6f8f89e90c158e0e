!> The Bessel functions of real order that variograms need, each scaled to be 1 at r = 0. That form never overflows.
!! The error is absolute, near 1e-15, which is what a covariance matrix feels.
module g05_bessel
    use g05_elementary, only: portable_exp, portable_expm1, portable_log, sincos_turns
    use g05_gamma_function, only: portable_log_gamma
    use g05_kinds, only: dp, i8
    use g05_math_kernels, only: exp_block
    implicit none(type, external)
    private
    public :: sincos, scaled_bessel_j, bessel_k_t, plan_bessel_k, scaled_bessel_k

    real(dp), parameter :: pi = 3.141592653589793_dp
    real(dp), parameter :: negligible = 40  !! exp(-40) is below the rounding of 1.

    !> (y / delta)**order * K(kappa y) / K(kappa delta), with y**2 = delta**2 + r**2, is the mean of
    !! exp(-(kappa r)**2 / (4 s)) under the density s**(order - 1) exp(-s - (kappa delta)**2 / (4 s)); see
    !! NIST DLMF 10.32.10. The trapezoid rule in log s converges geometrically, its weights serve every r, and being a
    !! mixture of Gaussians the result is itself positive definite. With delta = 0 it is the Whittle-Matern function.
    type :: bessel_k_t
        real(dp) :: step = 1
        real(dp) :: log_rate = 0  !! log(kappa**2 / (4 s)) at the first node
        real(dp), allocatable :: weight(:)
        real(dp), allocatable :: decay(:)  !! exp(-step * (k - 1))
    end type bessel_k_t

contains

    elemental subroutine sincos(angle, sine, cosine)
        real(dp), intent(in) :: angle
        real(dp), intent(out) :: sine, cosine

        call sincos_turns(angle / (2 * pi) - aint(angle / (2 * pi)), sine, cosine)
    end subroutine sincos

    !> Gamma(order + 1) (2 / r)**order J(r), for order >= -1/2 and r >= 0.
    elemental real(dp) function scaled_bessel_j(order, r) result(value)
        real(dp), intent(in) :: order, r
        real(dp) :: log_scale

        value = 0
        if (r > 25) then
            ! Up to its first zero the function is below exp(-r**2 / (4 order + 4)), and after it below the scale.
            if (order > 170 .and. r > 2 * sqrt((negligible + 5) * (order + 1))) return
            log_scale = portable_log_gamma(order + 1) + order * portable_log(2 / r)
            if (order <= 170 .and. log_scale < -negligible) return
            if (r > order**2 / 2) then
                value = portable_exp(log_scale) * hankel_expansion(order, r)
                return
            end if
        end if
        value = backward_recurrence(order, r)
    end function scaled_bessel_j

    !> J(r) for large r: DLMF 10.17.3.
    elemental real(dp) function hankel_expansion(order, r)
        real(dp), intent(in) :: order, r
        real(dp) :: term, sums(0:1), sine, cosine
        integer :: k

        sums = [1, 0]
        term = 1
        do k = 1, 50
            term = term * (4 * order**2 - (2 * k - 1)**2) / (8 * k) / r * merge(-1, 1, mod(k, 2) == 0)
            sums(mod(k, 2)) = sums(mod(k, 2)) + term
            if (abs(term) < 1e-17_dp) exit
        end do
        call sincos(r - (order / 2 + 0.25_dp) * pi, sine, cosine)
        hankel_expansion = sqrt(2 / pi / r) * (sums(0) * cosine - sums(1) * sine)
    end function hankel_expansion

    !> Miller's algorithm on the scaled functions, normalized by Neumann's series (DLMF 10.23.15).
    elemental real(dp) function backward_recurrence(order, r) result(here)
        real(dp), intent(in) :: order, r
        real(dp) :: square, above, total, nu
        integer :: k

        square = r * r / 4
        above = 0
        here = 1
        total = 1
        do k = int(min(r / 2 + 2 * sqrt(r) + 8, 3 * square / (order + 1) + 40)), 0, -1
            nu = order + (2 * k + 1)
            above = here - square / ((nu + 1) * (nu + 2)) * above
            here = above - square / (nu * (nu + 1)) * here
            if (k > 0) total = total * ((order + k) / ((k + 1) * (nu - 1)))
            total = here + total * (square / nu)
        end do
        here = here / total
    end function backward_recurrence

    !> For |order|, kappa and a nonzero delta within 1e-50..1e50; order > 0 if delta is 0.
    subroutine plan_bessel_k(plan, order, delta, kappa, allocated)
        type(bessel_k_t), intent(out) :: plan
        real(dp), intent(in) :: order, delta, kappa
        logical, intent(out) :: allocated
        real(dp), parameter :: farthest = 1700  ! no double r reaches a node beyond
        real(dp) :: greater, lesser, a, b, total
        integer :: first, last, k, status

        ! With s = a exp(t), a the mode, the log-density of t is -a excess(t) - b excess(-t).
        greater = (abs(order) + sqrt(order**2 + (kappa * delta)**2)) / 2
        lesser = (kappa * delta)**2 / (4 * greater)
        a = merge(greater, lesser, order >= 0)
        b = merge(lesser, greater, order >= 0)
        plan%step = 1 / sqrt(20 + 3 * (a + b))
        first = 0
        do while (log_density(first) > -negligible .and. -first * plan%step < farthest)
            first = first - 1
        end do
        last = 0
        do while (log_density(last) > -negligible)
            last = last + 1
        end do
        allocate (plan%weight(last - first + 1), plan%decay(last - first + 1), stat=status)
        allocated = status == 0
        if (.not. allocated) return
        do k = first, last
            plan%weight(k - first + 1) = portable_exp(log_density(k))
            plan%decay(k - first + 1) = portable_exp(-plan%step * (k - first))
        end do
        total = sum(plan%weight)
        ! The nodes that were cut off form a geometric series.
        if (.not. delta > 0) total = total + plan%weight(1) / portable_expm1(min(a * plan%step, 700.0_dp))
        plan%weight(:) = plan%weight / total
        plan%log_rate = portable_log(kappa**2 / 4) - portable_log(a) - first * plan%step

    contains

        pure real(dp) function log_density(node)
            integer, intent(in) :: node

            log_density = -a * excess(node * plan%step)
            if (b > 0) log_density = log_density - b * excess(-node * plan%step)
        end function log_density
    end subroutine plan_bessel_k

    !> exp(t) - 1 - t.
    pure real(dp) function excess(t)
        real(dp), intent(in) :: t
        integer :: k

        if (abs(t) > 0.5_dp) then
            excess = portable_expm1(t) - t
        else
            excess = 1
            do k = 16, 3, -1
                excess = 1 + excess * t / k
            end do
            excess = excess * t * t / 2
        end if
    end function excess

    real(dp) function scaled_bessel_k(plan, r) result(value)
        type(bessel_k_t), intent(in) :: plan
        real(dp), intent(in) :: r
        integer(i8), parameter :: piece = 128
        real(dp), parameter :: log_negligible = 3.7_dp
        real(dp) :: log_exponent, exponent, term(piece)
        integer(i8) :: nodes, skipped, first, count

        value = 1
        if (.not. r > 0) return
        nodes = size(plan%weight, kind=i8)
        log_exponent = plan%log_rate + 2 * portable_log(r)
        skipped = int(min(max((log_exponent - log_negligible) / plan%step, 0.0_dp), real(nodes, dp)), i8)
        exponent = portable_exp(log_exponent - skipped * plan%step)
        value = 0
        do first = skipped, nodes - 1, piece
            count = min(piece, nodes - first)
            term(:count) = -exponent * plan%decay(first - skipped + 1:first - skipped + count)
            call exp_block(count, term)
            value = value + dot_product(term(:count), plan%weight(first + 1:first + count))
        end do
    end function scaled_bessel_k
end module g05_bessel
