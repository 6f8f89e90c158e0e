! The parts of a trial of Best (1978), algorithm XG. Include elementary.inc too.

!> The candidate is shape - 1 + y. The powers of 2 change no digit, and keep the largest shapes from overflow.
elemental subroutine propose(shape, u1, u2, y, bar)
    real(dp), intent(in), value :: shape, u1, u2
    real(dp), intent(out) :: y, bar
    real(dp) :: w

    w = clamped(u1 * (1 - u1), 2.0_dp**(-70), 1.0_dp)
    y = sqrt((3 * (shape * 2.0_dp**(-80)) - 0.75_dp * 2.0_dp**(-80)) / w) * ((u1 - 0.5_dp) * 2.0_dp**40)
    bar = merge((64 * w) * (w * w) * (u2 * u2), 2.0_dp, u1 < 1)
end subroutine propose

!> Half the log of the height that `bar` must not pass: d log(g / d) - y with d = shape - 1, in a form that a large
!> shape does not cancel.
elemental real(dp) function log_root_height(d, y)
    real(dp), intent(in) :: d, y

    log_root_height = d * log1p_minus_x(clamped(y * (1 / d), epsilon(d) / 2 - 1, huge(d)))
end function log_root_height

elemental real(dp) function height(log_root)
    real(dp), intent(in) :: log_root

    height = exp_in_range(2 * clamped(log_root, -350.0_dp, 0.0_dp))
end function height
