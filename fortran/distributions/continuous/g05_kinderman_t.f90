!> Student's t by Kinderman, Monahan and Ramage (1977), algorithm TMX: a triangle on (-2, 2), and rejection beyond it.
module g05_kinderman_t
    use g05_elementary, only: log1p_in_range, log_in_range
    use g05_feed, only: feed_t, refill
    use g05_gamma, only: studentize
    use g05_kinderman_ramage, only: fill_kinderman_ramage
    use g05_kinds, only: dp, i8
    use g05_schmeiser_chi, only: fill_half_chi_or_log
    use g05_stream, only: stream_t, max_rejections, stalled, stopped
    implicit none(type, external)
    private
    public :: fill_kinderman_t

contains

    subroutine fill_kinderman_t(stream, df, n, x)
        type(stream_t), intent(inout) :: stream
        real(dp), intent(in) :: df
        integer(i8), intent(in) :: n
        real(dp), intent(out) :: x(n)
        type(feed_t) :: feed
        real(dp) :: u, share, stretch
        integer(i8) :: i, owed

        if (df < 1) then
            call fill_by_quotients(stream, df, n, x)
            return
        end if
        share = triangle_share(df)
        stretch = 1 / share
        feed%left = 0
        do i = 1, n
            owed = 2 * (n - i + 1)
            u = next_fed(feed, stream, owed)
            if (u < share) then
                x(i) = 2 * (u * stretch + next_fed(feed, stream, owed - 1) - 1)
                cycle
            end if
            x(i) = beyond_triangle(feed, stream, owed, df)
            if (stopped(stream)) then
                if (stream%status == stalled) x(i:) = 0
                return
            end if
        end do
    end subroutine fill_kinderman_t

    !> Below one degree of freedom the tails are too heavy for the envelope. Each variate is a Normal, and then its
    !> chi-square.
    subroutine fill_by_quotients(stream, df, n, x)
        type(stream_t), intent(inout) :: stream
        real(dp), intent(in) :: df
        integer(i8), intent(in) :: n
        real(dp), intent(out) :: x(n)
        integer(i8) :: i

        do i = 1, n
            call fill_kinderman_ramage(stream, 1_i8, x(i))
            call studentize(stream, fill_half_chi_or_log, df, 1_i8, x(i))
            if (stream%status == stalled) x(i:) = 0
            if (stopped(stream)) return
        end do
    end subroutine fill_by_quotients

    !> Twice the density at 0. Gamma(h + 1/2) / Gamma(h) has an asymptotic series in y = h - 1/4, which takes no
    !> logarithm, and is good to rounding from h = 12.
    pure real(dp) function triangle_share(df) result(share)
        real(dp), intent(in) :: df
        real(dp), parameter :: four_over_pi = 1.2732395447351628_dp, c(5) = [1 / 2.0_dp**6, -19 / 2.0_dp**13, &
            631 / 2.0_dp**19, -174317 / 2.0_dp**27, 20491783 / 2.0_dp**33]
        real(dp) :: h, above, below, z

        h = df / 2
        above = 1
        below = 1
        do while (h < 12)
            above = above * (h * (h + 1))
            below = below * ((h + 0.5_dp) * (h + 1.5_dp))
            h = h + 2
        end do
        z = (1 / (h - 0.25_dp))**2
        share = sqrt(four_over_pi * (h - 0.25_dp) / df) * (above / below) &
            * ((1 + c(1) * z) + (z * z) * ((c(2) + c(3) * z) + (z * z) * (c(4) + c(5) * z)))
    end function triangle_share

    !> The envelope is flat out to 1.7922, higher from there to 2, and 1 / x**2 beyond.
    real(dp) function beyond_triangle(feed, stream, owed, df) result(x)
        type(feed_t), intent(inout) :: feed
        type(stream_t), intent(inout) :: stream
        integer(i8), intent(in), value :: owed
        real(dp), intent(in), value :: df
        real(dp) :: s, v, height
        integer(i8) :: trial

        do trial = 1, max_rejections
            s = 1.568017632_dp * next_fed(feed, stream, owed)
            v = next_fed(feed, stream, owed - 1)
            if (s > 0.568017632_dp) then
                s = 1.068017632_dp - s
                if (s == 0) cycle
                x = 1 / s
                height = v * (s * s)
            else if (s > 0.08312_dp) then
                x = (s - 0.08312_dp) * (1 / 0.13528_dp) - 1.7922_dp
                height = v * 0.13528_dp + (1 - abs(x) / 2)
            else
                x = 5 * s - 0.2078_dp
                x = x + sign(1.7922_dp, x)
                height = v * 0.2_dp + max(1 - abs(x) / 2, 0.0_dp)
            end if
            if (log_in_range(height) <= -((df + 1) / 2) * log1p_in_range(x * x / df)) return
        end do
        stream%status = stalled
        x = 0
    end function beyond_triangle

    include "feed.inc"
end module g05_kinderman_t
