!> Methods that old programs copied from textbooks, and that no faster sampler can replace without changing the stream.
module g05_textbook
    use g05_block_size, only: block_size
    use g05_kinds, only: dp, i8
    use g05_math_kernels, only: log_block
    use g05_stream, only: stream_t, draw, max_rejections, stalled, stopped
    implicit none(type, external)
    private
    public :: fill_polar, fill_binomial_by_sum

contains

    !> Standard Normals by Marsaglia and Bray (1964), in pairs. For odd n the last pair gives only its first value.
    subroutine fill_polar(stream, n, x)
        type(stream_t), intent(inout) :: stream
        integer(i8), intent(in) :: n
        real(dp), intent(out) :: x(n)
        real(dp) :: v(block_size), w(block_size / 2), y(block_size / 2)
        integer(i8) :: done, trials, kept, failures, count, i

        done = 0
        failures = 0
        do while (done < n .and. .not. stopped(stream))
            trials = min(block_size, n - done + 1) / 2
            call draw(stream, 2 * trials, v)
            v(:2 * trials) = 2 * v(:2 * trials) - 1
            kept = 0
            do i = 1, trials
                w(kept + 1) = v(2 * i - 1)**2 + v(2 * i)**2
                v(2 * kept + 1) = v(2 * i - 1)
                v(2 * kept + 2) = v(2 * i)
                kept = kept + merge(1, 0, w(kept + 1) < 1) - merge(1, 0, w(kept + 1) <= 0)
            end do
            y(:kept) = w(:kept)
            call log_block(kept, y)
            y(:kept) = sqrt(-2 * y(:kept) / w(:kept))
            do i = 1, kept
                v(2 * i - 1:2 * i) = v(2 * i - 1:2 * i) * y(i)
            end do
            count = min(2 * kept, n - done)
            x(done + 1:done + count) = v(:count)
            done = done + count
            failures = merge(0_i8, failures + trials, kept > 0)
            if (failures >= max_rejections) stream%status = stalled
        end do
    end subroutine fill_polar

    !> Each variate counts the uniforms at most p among the next `trials`.
    subroutine fill_binomial_by_sum(stream, trials, p, n, x)
        type(stream_t), intent(inout) :: stream
        integer(i8), intent(in) :: trials, n
        real(dp), intent(in) :: p
        integer(i8), intent(out) :: x(n)
        real(dp) :: u(block_size)
        integer(i8) :: done, variates, counted, width, i

        x = 0
        if (trials == 0) return
        ! A block holds several whole variates, or a part of one.
        do done = 0, n - 1, max(block_size / trials, 1_i8)
            variates = min(max(block_size / trials, 1_i8), n - done)
            do counted = 0, trials - 1, block_size
                width = min(block_size, trials - counted)
                call draw(stream, variates * width, u)
                if (stopped(stream)) return
                do i = 1, variates
                    x(done + i) = x(done + i) + count(u((i - 1) * width + 1:i * width) <= p, kind=i8)
                end do
            end do
        end do
    end subroutine fill_binomial_by_sum
end module g05_textbook
