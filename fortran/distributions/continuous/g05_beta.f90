!> Beta variates, by one of four methods of rejection.
module g05_beta
    use g05_beta_kernels, only: atkinson_trials, cheng_trials, cheng_unit_trials, johnk_trials
    use g05_blocks, only: fill_by_rejection
    use g05_elementary, only: portable_exp, portable_log1p
    use g05_kinds, only: dp, i8
    use g05_stream, only: stream_t
    implicit none(type, external)
    private
    public :: fill_beta

contains

    subroutine fill_beta(stream, a, b, n, x)
        type(stream_t), intent(inout) :: stream
        real(dp), intent(in) :: a, b
        integer(i8), intent(in) :: n
        real(dp), intent(out) :: x(n)
        real(dp) :: small, large, side, width, t, low, high

        small = min(a, b)
        large = max(a, b)
        side = merge(1, 0, a <= b)
        if (small > 1) then
            ! Algorithm BB: sqrt((a + b - 2) / (2 a b - a - b)), arranged against cancellation and overflow.
            width = sqrt((((small - 1) / large + (large - 1) / large) / 2) &
                / ((small / 2) * ((large - 1) / large) + (small - 1) / 2))
            call fill_by_rejection(stream, cheng_trials, [small, large, side, width, small * width], n, x)
        else if (large < 0.5_dp) then
            call fill_by_rejection(stream, johnk_trials, [small, large, side], n, x)
        else if (large > 1 .and. small < 1) then
            t = (1 - small) / (large + (1 - small))
            if (.not. t > 0) t = nearest(t, 1.0_dp)
            low = large * t
            high = small * portable_exp(large * portable_log1p(-t))
            call fill_by_rejection(stream, atkinson_trials, &
                [small, large, side, t, low / (low + high), high / (low + high)], n, x)
        else
            ! Algorithm BC leads with the larger parameter, so v changes sign, and so does the side of a tie.
            side = merge(1, 0, a < b)
            if (small == 1) then
                call fill_by_rejection(stream, cheng_unit_trials, [small, large, side], n, x)
            else
                call fill_by_rejection(stream, cheng_trials, &
                    [small, large, side, -1 / max(small, tiny(a)), -1.0_dp], n, x)
            end if
        end if
    end subroutine fill_beta
end module g05_beta
