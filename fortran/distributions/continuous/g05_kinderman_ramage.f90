!> Normal variates by Kinderman and Ramage (1976): a triangle, three bands between it and the density, and the tails.
module g05_kinderman_ramage
    use g05_block_size, only: block_size
    use g05_elementary, only: clamped, exp_in_range, log_in_range
    use g05_feed, only: feed_t, refill
    use g05_kinds, only: dp, i8
    use g05_math_kernels, only: exp_block
    use g05_stream, only: stream_t, max_rejections, next_uniform, stalled, stopped
    implicit none(type, external)
    private
    public :: fill_kinderman_ramage, fill_kinderman_log_normal

    real(dp), parameter :: corner = 2.216035867166471_dp
    !> The first uniform chooses the part: the triangle, a band, the upper tail or the lower.
    real(dp), parameter :: band_from(3) = [0.884070402298758_dp, 0.911312780288703_dp, 0.958720824790463_dp], &
        tails_from = 0.973310954173898_dp, lower_tail_from = 0.986655477086949_dp

contains

    subroutine fill_kinderman_ramage(stream, n, x)
        type(stream_t), intent(inout) :: stream
        integer(i8), intent(in) :: n
        real(dp), intent(out) :: x(n)
        type(feed_t) :: feed
        real(dp) :: u
        integer(i8) :: i, owed

        feed%left = 0
        if (n == 1) then
            u = next_uniform(stream)
            if (u < band_from(1)) then
                x(1) = in_triangle(u, next_uniform(stream))
            else
                x(1) = beyond_triangle(feed, stream, 2_i8, u)
            end if
            return
        end if
        do i = 1, n
            owed = 2 * (n - i + 1)
            u = next_fed(feed, stream, owed)
            if (u < band_from(1)) then
                x(i) = in_triangle(u, next_fed(feed, stream, owed - 1))
                cycle
            end if
            x(i) = beyond_triangle(feed, stream, owed, u)
            if (stopped(stream)) then
                if (stream%status == stalled) x(i:) = 0
                return
            end if
        end do
    end subroutine fill_kinderman_ramage

    !> The mean and deviation are those of the logarithm. A variate is never 0.
    subroutine fill_kinderman_log_normal(stream, mean, deviation, n, x)
        type(stream_t), intent(inout) :: stream
        real(dp), intent(in) :: mean, deviation
        integer(i8), intent(in) :: n
        real(dp), intent(out) :: x(n)
        real(dp), parameter :: log_least = -708.39_dp, log_largest = 709.78_dp
        integer(i8) :: done, count

        do done = 0, n - 1, block_size
            count = min(block_size, n - done)
            associate (part => x(done + 1:done + count))
                call fill_kinderman_ramage(stream, count, part)
                if (stopped(stream)) return
                ! In 64ths, which cannot overflow.
                part = 64 * clamped(mean / 64 + (deviation / 64) * part, log_least / 64, log_largest / 64)
                call exp_block(count, part)
            end associate
        end do
    end subroutine fill_kinderman_log_normal

    pure real(dp) function in_triangle(u, v) result(x)
        real(dp), intent(in) :: u, v

        x = corner * (1.131131635444180_dp * u + v - 1)
    end function in_triangle

    !> The test t >= 0 is the correction of Tirler, Dalgaard, Hormann and Leydold (2004).
    real(dp) function beyond_triangle(feed, stream, owed, u) result(x)
        type(feed_t), intent(inout) :: feed
        type(stream_t), intent(inout) :: stream
        integer(i8), intent(in), value :: owed
        real(dp), intent(in), value :: u
        real(dp), parameter :: start(3) = [0.479727404222441_dp, 0.479727404222441_dp, corner], &
            width(3) = [-0.595507138015940_dp, 1.105473661022070_dp, -0.630834801921960_dp], &
            sure(3) = [0.805577924423817_dp, 0.872834976671790_dp, 0.755591531667601_dp], &
            height(3) = [0.053377549506886_dp, 0.049264496373128_dp, 0.034240503750111_dp]
        real(dp) :: v, w, t
        integer(i8) :: trial, band

        band = 1 + merge(1, 0, u >= band_from(2)) + merge(1, 0, u >= band_from(3))
        do trial = 1, max_rejections
            v = next_fed(feed, stream, owed)
            w = next_fed(feed, stream, owed - 1)
            if (u >= tails_from) then
                t = corner**2 - 2 * log_in_range(w)
                x = sign(sqrt(t), lower_tail_from - u)
                if (v * v * t <= corner**2) return
            else
                t = start(band) + width(band) * min(v, w)
                if (t < 0) cycle
                x = -sign(t, v - w)
                if (max(v, w) <= sure(band)) return
                if (height(band) * abs(v - w) <= 0.398942280401433_dp * exp_in_range(-t * t / 2) &
                    - 0.180025191068563_dp * (corner - t)) return
            end if
        end do
        stream%status = stalled
        x = 0
    end function beyond_triangle

    include "feed.inc"
end module g05_kinderman_ramage
