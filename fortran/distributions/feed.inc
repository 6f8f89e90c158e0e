!> The next uniform. The sampler is sure to spend `owed` more, this one among them, so the stream is never overdrawn.
real(dp) function next_fed(feed, stream, owed) result(u)
    type(feed_t), intent(inout) :: feed
    type(stream_t), intent(inout) :: stream
    integer(i8), intent(in), value :: owed

    if (feed%left == 0) call refill(feed, stream, owed)
    feed%left = feed%left - 1
    u = feed%u(feed%count - feed%left)
end function next_fed
