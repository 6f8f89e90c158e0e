!> Gamma variates of scale 1 by Schmeiser and Lal (1980), algorithm G4PE, and for shapes below 1 by Ahrens and Dieter
!> (1974), algorithm GS. A variate is never 0.
module g05_schmeiser_gamma
    use g05_ahrens_dieter_kernels, only: ahrens_dieter_trials
    use g05_blocks, only: fill_by_rejection
    use g05_continuous, only: fill_exponential
    use g05_elementary, only: clamped, exp_in_range, log_in_range
    use g05_kinderman_ramage, only: fill_kinderman_ramage
    use g05_kinds, only: dp, i8
    use g05_math_kernels, only: log_block
    use g05_stream, only: stream_t, max_rejections, next_uniform, stalled, stopped
    use g05_ten_regions, only: side_t, fill_by_ten_regions, log_factor
    implicit none(type, external)
    private
    public :: fill_schmeiser_gamma, fill_log_schmeiser_gamma

    real(dp), parameter :: inverse_e = 0.36787944117144233_dp
    !> Keeps log(u) / shape finite. Any smaller shape gives the least variate too.
    real(dp), parameter :: least_shape = 1e-300_dp
    !> The density at an inflection is exp((log(1 + r) - r) / r**2) = even(r**2) + r odd(r**2). These are Chebyshev
    !> interpolants for r**2 <= 1/2, good to 4e-16, which spare a one-value call the wait for log and exp.
    real(dp), parameter :: even_terms(0:15) = [ &
        0.6065306597126336_dp, -0.11793651716652855_dp, -0.04981101839652877_dp, -0.025110610910461854_dp, &
        -0.014183060803455754_dp, -0.00868594199550316_dp, -0.005629810424415405_dp, -0.0040509546220663375_dp, &
        -0.0014307169703688307_dp, -0.008259549401286575_dp, 0.020291862498403677_dp, -0.055788738723954644_dp, &
        0.09559227891051096_dp, -0.11538926872591115_dp, 0.08264587745261426_dp, -0.029166052411594867_dp]
    real(dp), parameter :: odd_terms(0:15) = [ &
        0.20217688657087765_dp, 0.07450592671795711_dp, 0.034766609569890285_dp, 0.018651758742851247_dp, &
        0.011002822617909006_dp, 0.006960101926310539_dp, 0.004623594979478135_dp, 0.003414420271556894_dp, &
        0.0011162944702335278_dp, 0.007557972729387394_dp, -0.018981060521720605_dp, 0.051883416331432786_dp, &
        -0.08900730774840351_dp, 0.10733261605209166_dp, -0.07686452104133523_dp, 0.027083113356479914_dp]

contains

    subroutine fill_schmeiser_gamma(stream, shape, n, x)
        type(stream_t), intent(inout) :: stream
        real(dp), intent(in) :: shape
        integer(i8), intent(in) :: n
        real(dp), intent(out) :: x(n)

        if (shape > 1) then
            call fill_above_one(stream, shape - 1, n, x)
        else if (shape == 1) then
            call fill_exponential(stream, 1.0_dp, n, x)
            if (.not. stopped(stream)) x = max(x, tiny(x))
        else if (shape == 0.5_dp) then
            call fill_kinderman_ramage(stream, n, x)
            if (.not. stopped(stream)) x = max(x * x / 2, tiny(x))
        else if (n == 1) then
            x(1) = next_below_one(stream, shape)
        else
            call fill_below_one(stream, shape, 0.0_dp, n, x)
        end if
    end subroutine fill_schmeiser_gamma

    !> weight * log(g) for the same variates g, before they underflow. Finite for 0 < weight <= min(shape, 1).
    subroutine fill_log_schmeiser_gamma(stream, shape, weight, n, x)
        type(stream_t), intent(inout) :: stream
        real(dp), intent(in) :: shape, weight
        integer(i8), intent(in) :: n
        real(dp), intent(out) :: x(n)

        if (shape < 1 .and. shape /= 0.5_dp) then
            call fill_below_one(stream, shape, weight, n, x)
        else
            call fill_schmeiser_gamma(stream, shape, n, x)
            if (stopped(stream)) return
            call log_block(n, x)
            x = weight * x
        end if
    end subroutine fill_log_schmeiser_gamma

    !> With r = +-1 / sqrt(mode), an inflection is at mode (1 + r) and its foot at mode (1 + r)**2. So the density at
    !> the foot is the square of that at the inflection, over e.
    subroutine fill_above_one(stream, mode, n, x)
        type(stream_t), intent(inout) :: stream
        real(dp), intent(in), value :: mode
        integer(i8), intent(in) :: n
        real(dp), intent(out) :: x(n)
        type(side_t) :: left, right
        real(dp) :: root, inverse, r, even, odd, above, below, law(6)

        root = sqrt(mode)
        inverse = 1 / mode
        r = root * inverse
        ! The copy of a constructor would wait for the division, and stall the call.
        law(1:2) = mode
        law(3) = inverse
        law(4:5) = 0
        law(6) = huge(mode)
        if (mode >= 2) then
            even = polynomial(even_terms, inverse)
            odd = r * polynomial(odd_terms, inverse)
            above = even + odd
            below = even - odd
        else
            above = exp_in_range(log_factor(mode, r))
            below = 0
            if (mode > 1) below = exp_in_range(log_factor(mode, -r))
        end if
        left = side_t(0, 0, mode, 0, 0, 0, 0)
        if (mode > 1) left = side_t(mode - root, (root - 1)**2, root, root - 1, below, (below * inverse_e) * below, &
            (root - 1) * ((root - 1) / (2 * root - 1)))
        right = side_t(mode + root, mode + (2 * root + 1), root, root + 1, above, (above * inverse_e) * above, &
            (root + 1) * ((root + 1) / (2 * root + 1)))
        call fill_by_ten_regions(stream, law, left, right, n, x)
    end subroutine fill_above_one

    !> By Estrin's scheme.
    pure real(dp) function polynomial(c, z)
        real(dp), intent(in) :: c(0:15), z
        real(dp) :: z2, z4

        z2 = z * z
        z4 = z2 * z2
        polynomial = (((c(0) + c(1) * z) + z2 * (c(2) + c(3) * z)) &
            + z4 * ((c(4) + c(5) * z) + z2 * (c(6) + c(7) * z))) &
            + (z4 * z4) * (((c(8) + c(9) * z) + z2 * (c(10) + c(11) * z)) &
            + z4 * ((c(12) + c(13) * z) + z2 * (c(14) + c(15) * z)))
    end function polynomial

    subroutine fill_below_one(stream, shape, weight, n, x)
        type(stream_t), intent(inout) :: stream
        real(dp), intent(in) :: shape, weight
        integer(i8), intent(in) :: n
        real(dp), intent(out) :: x(n)

        call fill_by_rejection(stream, ahrens_dieter_trials, &
            [shape, 1 + shape * inverse_e, 1 / max(shape, least_shape), weight], n, x)
    end subroutine fill_below_one

    !> The kernel's trial, one arm at a time. The bounds on exp(-x) leave a margin, so they never overrule its test.
    real(dp) function next_below_one(stream, shape) result(x)
        type(stream_t), intent(inout) :: stream
        real(dp), intent(in), value :: shape
        real(dp) :: top, power, u, v
        integer(i8) :: trial

        top = 1 + shape * inverse_e
        power = 1 / max(shape, least_shape)
        do trial = 1, max_rejections
            u = next_uniform(stream)
            v = next_uniform(stream)
            if (u >= 1) cycle
            if (top * u <= 1) then
                x = exp_in_range(clamped(log_in_range(top * u) * power, -708.0_dp, 0.0_dp))
                if (v < 0.999999_dp - x) return
                if (v * (1 + x) > 1.000001_dp) cycle
                if (log_in_range(v) + x <= 0) return
            else
                x = -log_in_range((top - top * u) * power)
                if (log_in_range(v) + (1 - shape) * log_in_range(x) <= 0) return
            end if
        end do
        stream%status = stalled
        x = 0
    end function next_below_one
end module g05_schmeiser_gamma
