!> The continuous distributions that need no rejection.
module g05_continuous
    use g05_block_size, only: block_size
    use g05_blocks, only: fill_by_inversion
    use g05_elementary, only: clamped, log_in_range, normal_quantile, portable_log
    use g05_inversion_kernels, only: to_box_muller, to_exponential, to_interval, to_log_normal, to_logistic, &
        to_triangular, to_weibull
    use g05_kinds, only: dp, i8
    use g05_math_kernels, only: scaled_normal_quantiles
    use g05_stream, only: stream_t, draw, next_uniform, stopped
    implicit none(type, external)
    private
    public :: fill_uniform, fill_interval, fill_normal, fill_box_muller, fill_exponential, fill_exponential_mixture
    public :: fill_log_normal, fill_logistic, fill_triangular, fill_weibull
    public :: is_moderate, interval_point, exponential_point

contains

    !> Whether a parameter is so far from overflow that the functions of one uniform below can take it. A NaN is not.
    elemental logical function is_moderate(x)
        real(dp), intent(in) :: x

        is_moderate = ble(shiftl(transfer(x, 0_i8), 1), shiftl(transfer(1e300_dp, 0_i8), 1))
    end function is_moderate

    elemental real(dp) function interval_point(a, b, u)
        real(dp), intent(in), value :: a, b, u

        interval_point = clamped(a + (b - a) * u, min(a, b), max(a, b))
    end function interval_point

    elemental real(dp) function exponential_point(mean, u)
        real(dp), intent(in), value :: mean, u

        exponential_point = mean * abs(log_in_range(u))
    end function exponential_point

    !> The generator's own values, in (0, 1].
    subroutine fill_uniform(stream, n, x)
        type(stream_t), intent(inout) :: stream
        integer(i8), intent(in) :: n
        real(dp), intent(out) :: x(n)

        call fill_by_inversion(stream, leave_uniform, [0.0_dp], n, x)
    end subroutine fill_uniform

    subroutine leave_uniform(n, p, x)
        integer(i8), intent(in) :: n
        real(dp), intent(in) :: p(*)
        real(dp), intent(inout) :: x(n)
    end subroutine leave_uniform

    !> a + (b - a) u, kept between a and b, which may come in either order. `last` stands for b in that bound.
    subroutine fill_interval(stream, a, b, n, x, last)
        type(stream_t), intent(inout) :: stream
        real(dp), intent(in) :: a, b
        integer(i8), intent(in) :: n
        real(dp), intent(out) :: x(n)
        real(dp), intent(in), optional :: last
        real(dp) :: bound, shrink

        bound = b
        if (present(last)) bound = last
        shrink = merge(0.5_dp, 1.0_dp, max(abs(a), abs(b)) > huge(a) / 2)
        call fill_by_inversion(stream, to_interval, &
            [a * shrink, b * shrink - a * shrink, 3 - 2 * shrink, min(a, bound), max(a, bound)], n, x)
    end subroutine fill_interval

    !> By inversion.
    subroutine fill_normal(stream, mean, deviation, n, x)
        type(stream_t), intent(inout) :: stream
        real(dp), intent(in) :: mean, deviation
        integer(i8), intent(in) :: n
        real(dp), intent(out) :: x(n)

        if (n == 1) then
            x(1) = mean + deviation * normal_quantile(next_uniform(stream))
        else
            call fill_by_inversion(stream, scaled_normal_quantiles, [mean, deviation], n, x)
        end if
        if (max(abs(mean), abs(deviation)) > 1e300_dp) x = clamped(x, -huge(x), huge(x))
    end subroutine fill_normal

    !> Standard Normals by Box and Muller (1958). For odd n the first pair gives only its cosine value, which goes last.
    subroutine fill_box_muller(stream, n, x)
        type(stream_t), intent(inout) :: stream
        integer(i8), intent(in) :: n
        real(dp), intent(out) :: x(n)
        real(dp) :: pair(2)
        integer(i8) :: done, pairs

        if (mod(n, 2_i8) == 1) then
            call draw(stream, 2_i8, pair)
            call to_box_muller(1_i8, pair)
            x(n) = pair(1)
        end if
        do done = 0, n - 2, block_size
            pairs = min(block_size, n - done) / 2
            call draw(stream, 2 * pairs, x(done + 1))
            call to_box_muller(pairs, x(done + 1))
            if (stopped(stream)) return
        end do
    end subroutine fill_box_muller

    !> -mean log(u).
    subroutine fill_exponential(stream, mean, n, x)
        type(stream_t), intent(inout) :: stream
        real(dp), intent(in) :: mean
        integer(i8), intent(in) :: n
        real(dp), intent(out) :: x(n)

        if (n == 1 .and. is_moderate(mean)) then
            x(1) = exponential_point(mean, next_uniform(stream))
        else
            call fill_by_inversion(stream, to_exponential, [mean], n, x)
        end if
    end subroutine fill_exponential

    !> n exponentials, and then n uniforms that choose their means. The weights sum to 1, to rounding.
    subroutine fill_exponential_mixture(stream, means, weights, n, x)
        type(stream_t), intent(inout) :: stream
        real(dp), intent(in) :: means(:), weights(:)
        integer(i8), intent(in) :: n
        real(dp), intent(out) :: x(n)
        real(dp) :: u(block_size), chosen(block_size), below
        integer(i8) :: done, count, j

        call fill_exponential(stream, 1.0_dp, n, x)
        do done = 0, n - 1, block_size
            if (stopped(stream)) return
            count = min(block_size, n - done)
            call draw(stream, count, u)
            below = 0
            do j = 1, size(means, kind=i8)
                if (weights(j) > 0) chosen(:count) = merge(means(j), chosen(:count), u(:count) > below)
                below = below + weights(j)
            end do
            x(done + 1:done + count) = min(chosen(:count) * x(done + 1:done + count), huge(x))
        end do
    end subroutine fill_exponential_mixture

    !> The mean and deviation are those of the logarithm.
    subroutine fill_log_normal(stream, mean, deviation, n, x)
        type(stream_t), intent(inout) :: stream
        real(dp), intent(in) :: mean, deviation
        integer(i8), intent(in) :: n
        real(dp), intent(out) :: x(n)

        call fill_by_inversion(stream, to_log_normal, [mean, deviation], n, x)
    end subroutine fill_log_normal

    subroutine fill_logistic(stream, mean, scale, n, x)
        type(stream_t), intent(inout) :: stream
        real(dp), intent(in) :: mean, scale
        integer(i8), intent(in) :: n
        real(dp), intent(out) :: x(n)

        call fill_by_inversion(stream, to_logistic, [mean, scale], n, x)
    end subroutine fill_logistic

    subroutine fill_triangular(stream, least, mode, greatest, n, x)
        type(stream_t), intent(inout) :: stream
        real(dp), intent(in) :: least, mode, greatest
        integer(i8), intent(in) :: n
        real(dp), intent(out) :: x(n)
        real(dp) :: half_width, divisor

        ! Halves, because the width may overflow.
        half_width = greatest / 2 - least / 2
        divisor = merge(half_width, 1.0_dp, half_width > 0)
        call fill_by_inversion(stream, to_triangular, &
            [least, greatest, half_width, (mode / 2 - least / 2) / divisor, (greatest / 2 - mode / 2) / divisor], n, x)
    end subroutine fill_triangular

    !> The survival function is exp(-x**shape / mean_power): `mean_power` is the mean of x**shape, not the usual scale.
    subroutine fill_weibull(stream, shape, mean_power, n, x)
        type(stream_t), intent(inout) :: stream
        real(dp), intent(in) :: shape, mean_power
        integer(i8), intent(in) :: n
        real(dp), intent(out) :: x(n)

        if (shape == 1) then
            call fill_exponential(stream, mean_power, n, x)
        else
            call fill_by_inversion(stream, to_weibull, [1 / max(shape, 1e-300_dp), portable_log(mean_power)], n, x)
        end if
    end subroutine fill_weibull
end module g05_continuous
