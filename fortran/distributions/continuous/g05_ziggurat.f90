!> Normal variates by the ziggurat of Marsaglia and Tsang (2000). The layer and the place in it come from different
!> uniforms, as Doornik (2005) advises: a uniform of 31 bits has too few for both.
module g05_ziggurat
    use g05_elementary, only: exp_in_range, log_in_range
    use g05_feed, only: feed_t, refill
    use g05_kinds, only: dp, i8
    use g05_stream, only: stream_t, max_rejections, stalled, stopped
    use g05_ziggurat_table, only: layers, edge, height
    implicit none(type, external)
    private
    public :: fill_ziggurat

contains

    subroutine fill_ziggurat(stream, n, x)
        type(stream_t), intent(inout) :: stream
        integer(i8), intent(in) :: n
        real(dp), intent(out) :: x(n)
        type(feed_t) :: feed
        integer(i8) :: i

        feed%left = 0
        do i = 1, n
            x(i) = variate(feed, stream, 2 * (n - i + 1))
            if (stopped(stream)) then
                if (stream%status == stalled) x(i:) = 0
                return
            end if
        end do
    end subroutine fill_ziggurat

    real(dp) function variate(feed, stream, owed) result(x)
        type(feed_t), intent(inout) :: feed
        type(stream_t), intent(inout) :: stream
        integer(i8), intent(in), value :: owed
        integer(i8) :: trial, layer
        real(dp) :: y

        do trial = 1, max_rejections
            layer = min(int(layers * next_fed(feed, stream, owed), i8), layers - 1)
            x = (2 * next_fed(feed, stream, owed - 1) - 1) * edge(layer)
            if (abs(x) < edge(layer + 1)) return
            if (layer == 0) then
                x = sign(tail(feed, stream, owed), x)
                return
            end if
            y = height(layer) + (height(layer + 1) - height(layer)) * next_fed(feed, stream, owed - 1)
            if (y < exp_in_range(-x * x / 2)) return
        end do
        stream%status = stalled
    end function variate

    !> Marsaglia (1964).
    real(dp) function tail(feed, stream, owed) result(x)
        type(feed_t), intent(inout) :: feed
        type(stream_t), intent(inout) :: stream
        integer(i8), intent(in), value :: owed
        integer(i8) :: trial
        real(dp) :: excess

        do trial = 1, max_rejections
            excess = -log_in_range(next_fed(feed, stream, owed)) / edge(1)
            x = edge(1) + excess
            if (-2 * log_in_range(next_fed(feed, stream, owed - 1)) >= excess**2) return
        end do
        stream%status = stalled
    end function tail

    include "feed.inc"
end module g05_ziggurat
