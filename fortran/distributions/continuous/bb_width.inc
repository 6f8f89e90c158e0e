!> For Cheng's algorithm BB: sqrt((a + b - 2) / (2 a b - a - b)), arranged against cancellation and overflow.
elemental real(dp) function bb_width(small, large)
    real(dp), intent(in) :: small, large

    bb_width = sqrt((((small - 1) / large + (large - 1) / large) / 2) &
        / ((small / 2) * ((large - 1) / large) + (small - 1) / 2))
end function bb_width
