!> Beta variates, by one of four methods of rejection.
module g05_beta
    use g05_beta_kernels, only: atkinson_trials, cheng_trials, cheng_unit_trials, johnk_trials
    use g05_blocks, only: fill_by_rejection
    use g05_elementary, only: clamped, log_in_range, portable_exp, portable_expm1, portable_log1p
    use g05_kinds, only: dp, i8
    use g05_stream, only: stream_t, max_rejections, next_uniform, stalled
    implicit none(type, external)
    private
    public :: fill_beta

contains

    subroutine fill_beta(stream, a, b, n, x)
        type(stream_t), intent(inout) :: stream
        real(dp), intent(in) :: a, b
        integer(i8), intent(in) :: n
        real(dp), intent(out) :: x(n)
        real(dp) :: small, large, side, width, t, low, high, p(6)

        small = min(a, b)
        large = max(a, b)
        side = merge(1, 0, a <= b)
        if (small > 1) then
            width = bb_width(small, large)
            call fill_by_rejection(stream, cheng_trials, [small, large, side, width, small * width], n, x)
        else if (large < 0.5_dp) then
            call fill_by_rejection(stream, johnk_trials, [small, large, side], n, x)
        else if (large > 1 .and. small < 1) then
            t = (1 - small) / (large + (1 - small))
            if (.not. t > 0) t = nearest(t, 1.0_dp)
            low = large * t
            high = small * portable_exp(large * portable_log1p(-t))
            p = [small, large, side, t, low / (low + high), high / (low + high)]
            if (n == 1) then
                x(1) = next_by_atkinson(stream, p)
            else
                call fill_by_rejection(stream, atkinson_trials, p, n, x)
            end if
        else
            ! Algorithm BC leads with the larger parameter, so v changes sign, and so does the side of a tie.
            side = merge(1, 0, a < b)
            if (small == 1) then
                call fill_by_rejection(stream, cheng_unit_trials, [small, large, side], n, x)
            else
                call fill_by_rejection(stream, cheng_trials, &
                    [small, large, side, -1 / max(small, 1e-300_dp), -1.0_dp], n, x)
            end if
        end if
    end subroutine fill_beta

    !> The kernel's trial, one arm at a time. The lower bounds leave a margin, so they never overrule its test.
    real(dp) function next_by_atkinson(stream, p) result(x)
        type(stream_t), intent(inout) :: stream
        real(dp), intent(in) :: p(6)
        real(dp) :: u, v
        integer(i8) :: trial

        associate (small => p(1), large => p(2), t => p(4), below => p(5), above => p(6))
            do trial = 1, max_rejections
                u = next_uniform(stream)
                v = next_uniform(stream)
                if (u >= 1) cycle
                if (u <= below) then
                    x = log_in_range(u * (1 / below)) * (1 / max(small, 1e-300_dp))
                    x = clamped(t * portable_exp(x), 0.0_dp, 1.0_dp)
                    if (v < 0.999999_dp - max(large - 1, 1.0_dp) * x) exit
                    if (log_in_range(v) <= portable_log1p(-x) * (large - 1)) exit
                else
                    x = log_in_range((1 - u) * (1 / max(above, 2.0_dp**(-100)))) * (1 / large)
                    x = clamped(t - (1 - t) * portable_expm1(x), 0.0_dp, 1.0_dp)
                    if (v * (1 + (1 - small) * ((x - t) / t)) < 0.999999_dp) exit
                    if (log_in_range(v) <= portable_log1p((x - t) / t) * (small - 1)) exit
                end if
            end do
        end associate
        if (.not. p(3) > 0) x = 1 - x
        if (trial <= max_rejections) return
        stream%status = stalled
        x = 0
    end function next_by_atkinson

    include "bb_width.inc"
end module g05_beta
