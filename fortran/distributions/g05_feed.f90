!> Uniforms one at a time, drawn a block at a time, for a method whose trials spend different numbers of them.
!> A sampler gets `next_fed` inline with include "feed.inc".
module g05_feed
    use g05_block_size, only: block_size
    use g05_kinds, only: dp, i8
    use g05_stream, only: stream_t, draw, next_uniform
    implicit none(type, external)
    private
    public :: feed_t, refill

    !> Set `left` to 0 to start. A default value would have the whole block copied.
    type :: feed_t
        integer(i8) :: left, count
        real(dp) :: u(block_size)
    end type feed_t

contains

    subroutine refill(feed, stream, owed)
        type(feed_t), intent(inout) :: feed
        type(stream_t), intent(inout) :: stream
        integer(i8), intent(in), value :: owed

        feed%count = max(min(owed, block_size), 1_i8)
        feed%left = feed%count
        if (feed%count == 1) then
            feed%u(1) = next_uniform(stream)
        else
            call draw(stream, feed%count, feed%u)
        end if
    end subroutine refill
end module g05_feed
