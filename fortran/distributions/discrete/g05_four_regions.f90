!> Rejection from a triangle, two parallelograms and two exponential tails: PTPE for the Poisson law (Schmeiser and
!> Kachitvichyanukul 1981) and BTPE for the binomial (Kachitvichyanukul and Schmeiser 1988). Two uniforms a trial.
module g05_four_regions
    use g05_block_size, only: block_trials
    use g05_elementary, only: log_in_range, portable_exp
    use g05_kinds, only: dp, i8
    use g05_saddle_point, only: log_poisson_probability
    use g05_stream, only: stream_t, draw, max_rejections, next_uniform, stalled, stopped
    implicit none(type, external)
    private
    public :: fill_ptpe, fill_btpe

    type :: hat_t
        !> `last` is the top of the support. The triangle covers the values within `reach` of the mode.
        integer(i8) :: mode, last, reach
        !> P(k + 1) / P(k) = (rise - odds k) / (k + 1). For the Poisson law `odds` is 0.
        real(dp) :: mean, variance, rise, odds
        !> The parallelograms' height, the tails' rates, and the running areas of the four regions.
        real(dp) :: c, left_rate, right_rate, p1, p2, p3, p4
    end type hat_t

    integer(i8), parameter :: rejected = -1
    !> Within so many values of the mode, a product of ratios is quicker than logarithms.
    integer(i8), parameter :: near = 20
    !> A call for many variates keeps the probabilities that it has needed, this far from the mode.
    integer(i8), parameter :: kept = 1023, many = 48

contains

    !> For a mean of 15 or more.
    subroutine fill_ptpe(stream, mean, n, x)
        type(stream_t), intent(inout) :: stream
        real(dp), intent(in), value :: mean
        integer(i8), intent(in), value :: n
        integer, intent(out) :: x(n)
        type(hat_t) :: hat
        real(dp) :: fraction

        hat%mode = int(mean, i8)
        hat%last = huge(x)
        hat%reach = int(2.195_dp * sqrt(real(hat%mode, dp)) - 2.2_dp, i8)
        hat%mean = mean
        hat%variance = mean
        hat%rise = mean
        hat%odds = 0
        hat%c = 0.133_dp + 8.56_dp / (6.83_dp + mean)
        fraction = mean - real(hat%mode, dp)
        call set_areas(hat, 0.109_dp + 8.25_dp / (10.86_dp + mean), (real(hat%reach, dp) + fraction) / mean, &
            (real(hat%reach + 1, dp) - fraction) / real(hat%mode + hat%reach + 1, dp))
        call fill_under(stream, hat, n, x)
    end subroutine fill_ptpe

    !> For p <= 1/2 and a mean of 10 or more.
    subroutine fill_btpe(stream, trials, p, n, x)
        type(stream_t), intent(inout) :: stream
        integer(i8), intent(in), value :: trials, n
        real(dp), intent(in), value :: p
        integer, intent(out) :: x(n)
        type(hat_t) :: hat
        real(dp) :: q, peak, fraction

        q = 1 - p
        hat%mean = real(trials, dp) * p
        hat%variance = hat%mean * q
        peak = hat%mean + p
        hat%mode = int(peak, i8)
        hat%last = trials
        hat%reach = int(2.195_dp * sqrt(hat%variance) - 4.6_dp * q, i8)
        hat%odds = p / q
        hat%rise = real(trials, dp) * hat%odds
        hat%c = 0.134_dp + 20.5_dp / (15.3_dp + real(hat%mode, dp))
        fraction = peak - real(hat%mode, dp)
        call set_areas(hat, hat%c, (real(hat%reach, dp) + fraction) / (peak - real(hat%mode - hat%reach, dp) * p), &
            (real(hat%reach + 1, dp) - fraction) / (real(hat%mode + hat%reach + 1, dp) * q))
        call fill_under(stream, hat, n, x)
    end subroutine fill_btpe

    !> `left` and `right` are the shares by which the probabilities fall where the tails begin.
    pure subroutine set_areas(hat, left_height, left, right)
        type(hat_t), intent(inout) :: hat
        real(dp), intent(in), value :: left_height, left, right

        hat%left_rate = left * (1 + left / 2)
        hat%right_rate = right * (1 + right / 2)
        hat%p1 = real(hat%reach, dp) + 0.5_dp
        hat%p2 = hat%p1 * (1 + 2 * hat%c)
        hat%p3 = hat%p2 + left_height / hat%left_rate
        hat%p4 = hat%p3 + hat%c / hat%right_rate
    end subroutine set_areas

    subroutine fill_under(stream, hat, n, x)
        type(stream_t), intent(inout) :: stream
        type(hat_t), intent(in) :: hat
        integer(i8), intent(in), value :: n
        integer, intent(out) :: x(n)
        real(dp) :: w, v
        integer(i8) :: i, trial, k

        if (n >= many) then
            call fill_in_blocks(stream, hat, n, x)
            return
        end if
        do i = 1, n
            do trial = 1, max_rejections
                w = hat%p4 * next_uniform(stream)
                v = next_uniform(stream)
                if (w <= hat%p1) then
                    k = in_triangle(hat, w, v)
                    exit
                end if
                call propose(hat, w, v, k)
                if (k == rejected) cycle
                if (is_under(hat, k, v)) exit
            end do
            if (trial > max_rejections) then
                stream%status = stalled
                x(i:) = 0
                return
            end if
            x(i) = int(k)
        end do
    end subroutine fill_under

    !> The trials outside the triangle are set aside and run together, so that few branches depend on chance.
    subroutine fill_in_blocks(stream, hat, n, x)
        type(stream_t), intent(inout) :: stream
        type(hat_t), intent(in) :: hat
        integer(i8), intent(in), value :: n
        integer, intent(out) :: x(n)
        real(dp) :: u(2, block_trials), heights(-kept:kept), v
        integer(i8) :: found(block_trials), outside(block_trials), done, before, count, others, failures, i, k

        heights = -1
        done = 0
        failures = 0
        do while (done < n .and. .not. stopped(stream))
            count = min(block_trials, n - done)
            call draw(stream, 2 * count, u)
            others = 0
            do i = 1, count
                found(i) = in_triangle(hat, hat%p4 * u(1, i), u(2, i))
                outside(others + 1) = i
                others = others + merge(1, 0, hat%p4 * u(1, i) > hat%p1)
            end do
            do i = 1, others
                v = u(2, outside(i))
                call propose(hat, hat%p4 * u(1, outside(i)), v, k)
                if (k == rejected) then
                    found(outside(i)) = rejected
                else if (abs(k - hat%mode) > kept) then
                    found(outside(i)) = merge(k, rejected, is_under(hat, k, v))
                else
                    if (heights(k - hat%mode) < 0) heights(k - hat%mode) = height(hat, k)
                    found(outside(i)) = ior(k, -merge(1_i8, 0_i8, v > heights(k - hat%mode)))
                end if
            end do
            before = done
            do i = 1, count
                x(done + 1) = int(found(i))
                done = done + merge(1, 0, found(i) /= rejected)
            end do
            failures = merge(0_i8, failures + count, done > before)
            if (failures >= max_rejections) stream%status = stalled
        end do
        if (stream%status == stalled) x(done + 1:) = 0
    end subroutine fill_in_blocks

    pure integer(i8) function in_triangle(hat, w, v) result(k)
        type(hat_t), intent(in) :: hat
        real(dp), intent(in), value :: w, v

        k = hat%mode - hat%reach + int(hat%p1 - hat%p1 * v + w, i8)
    end function in_triangle

    !> The point (k, v) of a trial outside the triangle. A k outside the support is `rejected`.
    pure subroutine propose(hat, w, v, k)
        type(hat_t), intent(in) :: hat
        real(dp), intent(in), value :: w
        real(dp), intent(inout) :: v
        integer(i8), intent(out) :: k
        real(dp) :: along

        if (w <= hat%p2) then
            along = (w - hat%p1) / hat%c
            k = hat%mode - hat%reach + int(along, i8)
            v = v * hat%c + 1 - abs(hat%p1 - along) / hat%p1
        else if (w <= hat%p3) then
            k = max(hat%mode - hat%reach + floor(log_in_range(v) / hat%left_rate, i8), rejected)
            v = v * (w - hat%p2) * hat%left_rate
        else
            k = hat%mode + hat%reach + 1 + int(-log_in_range(v) / hat%right_rate, i8)
            if (k > hat%last) k = rejected
            v = v * (w - hat%p3) * hat%right_rate
        end if
    end subroutine propose

    !> Whether v <= height(hat, k). BTPE's bounds about the Normal curve, widened for rounding, settle most cases.
    pure logical function is_under(hat, k, v)
        type(hat_t), intent(in) :: hat
        integer(i8), intent(in), value :: k
        real(dp), intent(in), value :: v
        real(dp) :: distance, share, excess

        distance = real(abs(k - hat%mode), dp)
        if (distance > near .and. distance < hat%variance / 2 - 1) then
            share = distance / hat%variance
            excess = log_in_range(max(v, tiny(v))) + distance * share / 2
            is_under = excess < 0
            if (abs(excess) > share * ((distance * (distance / 3 + 0.625_dp) + 1.0_dp / 6) / hat%variance + 0.5_dp) &
                + 1e-9_dp) return
        end if
        is_under = v <= height(hat, k)
    end function is_under

    !> P(k) / P(mode). A binomial probability is proportional to the product of two Poisson ones.
    pure real(dp) function height(hat, k)
        type(hat_t), intent(in) :: hat
        integer(i8), intent(in), value :: k
        real(dp) :: above, below, logarithm
        integer(i8) :: j

        if (abs(k - hat%mode) <= near .and. hat%mean < 2.0_dp**48) then
            above = 1
            below = 1
            do j = min(k, hat%mode), max(k, hat%mode) - 1
                above = above * (hat%rise - hat%odds * real(j, dp))
                below = below * real(j + 1, dp)
            end do
            height = merge(above, below, k > hat%mode) / merge(below, above, k > hat%mode)
            return
        end if
        logarithm = log_poisson_probability(real(k, dp), hat%mean) &
            - log_poisson_probability(real(hat%mode, dp), hat%mean)
        if (hat%odds > 0) logarithm = logarithm &
            + (log_poisson_probability(real(hat%last - k, dp), hat%mean / hat%odds) &
            - log_poisson_probability(real(hat%last - hat%mode, dp), hat%mean / hat%odds))
        height = portable_exp(max(logarithm, -700.0_dp))
    end function height
end module g05_four_regions
