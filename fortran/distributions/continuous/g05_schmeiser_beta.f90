!> Beta variates by Schmeiser and Babu (1980), algorithm B4PE, and by simpler methods where that does not apply.
module g05_schmeiser_beta
    use g05_beta, only: fill_beta
    use g05_beta_kernels, only: johnk_trials, to_power
    use g05_blocks, only: fill_by_inversion, fill_by_rejection
    use g05_elementary, only: below_one, clamped, exp_in_range, log_in_range
    use g05_kinds, only: dp, i8
    use g05_stream, only: stream_t, max_rejections, next_uniform, stalled, stopped
    use g05_ten_regions, only: side_t, fill_by_ten_regions, log_factor
    implicit none(type, external)
    private
    public :: fill_schmeiser_beta

contains

    !> The variates lie strictly between 0 and 1. `brief` asks for Cheng's method, whose set-up is shorter, in place
    !> of B4PE.
    subroutine fill_schmeiser_beta(stream, a, b, brief, n, x)
        type(stream_t), intent(inout) :: stream
        real(dp), intent(in) :: a, b
        logical, intent(in) :: brief
        integer(i8), intent(in) :: n
        real(dp), intent(out) :: x(n)
        integer(i8) :: i

        ! Beyond 1e150 the products in the set-up of B4PE would overflow.
        if (min(a, b) > 1 .and. max(a, b) < 1e150_dp .and. .not. brief) then
            call fill_above_one(stream, a - 1, b - 1, n, x)
            return
        else if (min(a, b) > 1 .and. max(a, b) < 1e5_dp) then
            do i = 1, n
                x(i) = next_by_cheng(stream, a, b)
            end do
        else if (b == 1) then
            call fill_by_inversion(stream, to_power, [1 / max(a, 1e-300_dp), 1.0_dp], n, x)
        else if (a == 1) then
            call fill_by_inversion(stream, to_power, [1 / max(b, 1e-300_dp), 0.0_dp], n, x)
        else if (max(a, b) < 1) then
            call fill_by_rejection(stream, johnk_trials, [min(a, b), max(a, b), merge(1.0_dp, 0.0_dp, a <= b)], n, x)
        else
            call fill_beta(stream, a, b, n, x)
        end if
        if (.not. stopped(stream)) x = clamped(x, tiny(x), below_one)
    end subroutine fill_schmeiser_beta

    !> Cheng (1978), algorithm BB, with his squeeze, which is quicker for one variate than the kernel of g05_beta. Its
    !> terms cancel for large parameters.
    real(dp) function next_by_cheng(stream, a, b) result(x)
        type(stream_t), intent(inout) :: stream
        real(dp), intent(in), value :: a, b
        real(dp), parameter :: log_4 = 1.3862943611198906_dp, one_plus_log_5 = 2.6094379124341003_dp
        real(dp) :: small, large, width, u, z, logit, w, r
        integer(i8) :: trial

        small = min(a, b)
        large = max(a, b)
        width = sqrt(((a - 1) + (b - 1)) / (a * (b - 1) + b * (a - 1)))
        do trial = 1, max_rejections
            u = next_uniform(stream)
            z = u * u * next_uniform(stream)
            if (u >= 1) cycle
            logit = log_in_range(u / (1 - u))
            w = small * exp_in_range(width * logit)
            r = (small * width + 1) * logit - log_4
            x = merge(w, large, a <= b) / (large + w)
            if ((small + r) + (one_plus_log_5 - 5 * z) >= w) return
            if (r + (a + b) * log_in_range((a + b) / (large + w)) >= log_in_range(z)) return
        end do
        stream%status = stalled
        x = 0
    end function next_by_cheng

    !> For the density x**p (1 - x)**q.
    subroutine fill_above_one(stream, p, q, n, x)
        type(stream_t), intent(inout) :: stream
        real(dp), intent(in), value :: p, q
        integer(i8), intent(in) :: n
        real(dp), intent(out) :: x(n)
        type(side_t) :: left, right
        real(dp) :: mode, rest

        mode = p / (p + q)
        rest = q / (p + q)
        left = lower_side(p, q, mode, rest)
        right = lower_side(q, p, rest, mode)
        right%inflection = mode + right%inner
        right%foot = right%inflection + right%outer
        call fill_by_ten_regions(stream, [mode, p, 1 / mode, q, 1 / rest, below_one], left, right, n, x)
    end subroutine fill_above_one

    !> The upper side is its mirror image, which keeps its digits when the mode is near 1.
    pure type(side_t) function lower_side(p, q, mode, rest) result(side)
        real(dp), intent(in) :: p, q, mode, rest
        real(dp) :: away(2), height(2)

        side = side_t(0, 0, mode, 0, 0, 0, 0)
        if (p <= 1) return
        side%inner = min(sqrt(p * q / ((p - 1) + q)) / (p + q), mode)
        side%inflection = mode - side%inner
        side%outer = min(side%inflection * ((rest + side%inner) / ((p + q) * side%inner)), side%inflection)
        side%foot = side%inflection - side%outer
        away = [side%inner, side%inner + side%outer]
        height = exp_in_range(log_factor(p, -away / mode) + log_factor(q, away / rest))
        side%high = height(1)
        side%low = minval(height)
        side%tail = side%foot * ((rest + away(2)) / ((p + q) * away(2)))
    end function lower_side
end module g05_schmeiser_beta
