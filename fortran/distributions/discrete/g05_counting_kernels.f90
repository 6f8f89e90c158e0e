!> Inversion by summing the probabilities from 0, for many short laws side by side. A u too close to call gives -1.
module g05_counting_kernels
    use g05_kinds, only: dp, i8
    implicit none(type, external)
    private
    public :: count_negative_binomials, count_hypergeometrics

    !> Each array has a multiple of this many elements.
    integer(i8), parameter, public :: lanes = 16
    integer(i8), parameter :: most_steps = 1000
    !> This keeps a lane out of the subnormal numbers, which are slow. One that starts so low is given up.
    real(dp), parameter :: least_weight = 1e-250_dp

contains

    !> Successes before so many failures, which have the probability q.
    subroutine count_negative_binomials(n, failures, q, u, x)
        integer(i8), intent(in) :: n
        real(dp), intent(in) :: failures(n), q(n), u(n)
        real(dp), intent(out) :: x(n)
        real(dp), dimension(lanes) :: weight, rise, slope
        real(dp), parameter :: zeros(lanes) = 0, ones(lanes) = 1
        integer(i8) :: i

        x = exp_in_range(failures * log_in_range(q))
        do i = 1, n, lanes
            weight = x(i:i + lanes - 1)
            slope = 1 - q(i:i + lanes - 1)
            rise = failures(i:i + lanes - 1) * slope
            call count_lanes(weight, rise, slope, ones, zeros, ones, zeros, u(i), x(i))
        end do
    end subroutine count_negative_binomials

    !> Marked items in a sample, for few <= many, which are those two counts in either order. Their sum is at most
    !> the total.
    subroutine count_hypergeometrics(n, few, many, total, u, x)
        integer(i8), intent(in) :: n
        real(dp), intent(in) :: few(n), many(n), total(n), u(n)
        real(dp), intent(out) :: x(n)
        real(dp), dimension(lanes) :: weight, rest, left
        real(dp), parameter :: ones(lanes) = 1, downs(lanes) = -1
        integer(i8) :: i, step

        do i = 1, n, lanes
            associate (m => few(i:i + lanes - 1), other => many(i:i + lanes - 1), all => total(i:i + lanes - 1))
                weight = 1
                do step = 0, int(maxval(m), i8) - 1
                    left = max(all - real(step, dp), 1.0_dp)
                    weight = max(weight * ((left - merge(other, 0.0_dp, real(step, dp) < m)) / left), least_weight)
                end do
                rest = (all - m - other) + 1
                call count_lanes(weight, few(i), downs, many(i), downs, rest, ones, u(i), x(i))
            end associate
        end do
    end subroutine count_hypergeometrics

    !> From P(0) = `weight`, with P(k + 1) / P(k) = (a + a_step k) (b + b_step k) / ((k + 1) (c + c_step k)).
    subroutine count_lanes(weight, a, a_step, b, b_step, c, c_step, u, x)
        real(dp), intent(inout) :: weight(lanes)
        real(dp), dimension(lanes), intent(in) :: a, a_step, b, b_step, c, c_step, u
        real(dp), intent(out) :: x(lanes)
        real(dp) :: left(lanes), nearest_call(lanes), k, ratio
        integer(i8) :: step, i, pending

        left = u
        nearest_call = merge(1.0_dp, 0.0_dp, weight > least_weight)
        x = 0
        do step = 0, most_steps
            k = real(step, dp)
            pending = 0
            do i = 1, lanes
                left(i) = left(i) - weight(i)
                x(i) = x(i) + merge(1.0_dp, 0.0_dp, left(i) > 0)
                nearest_call(i) = min(nearest_call(i), abs(left(i)))
                pending = ior(pending, not(transfer(left(i), pending)))
                ratio = ((a(i) + a_step(i) * k) * (b(i) + b_step(i) * k)) / ((k + 1) * (c(i) + c_step(i) * k))
                weight(i) = max(weight(i) * ratio, least_weight)
            end do
            if (pending >= 0) exit
        end do
        x = merge(x, -1.0_dp, min(nearest_call - 1e-10_dp, -left) > 0)
    end subroutine count_lanes

    include "elementary.inc"
end module g05_counting_kernels
