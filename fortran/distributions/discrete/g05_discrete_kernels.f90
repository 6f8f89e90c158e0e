!> Block inversion of the discrete distributions. A result below 0 is not settled, and is left to the caller.
module g05_discrete_kernels
    use g05_block_size, only: block_size
    use g05_kinds, only: dp, i4, i8
    use g05_math_kernels, only: normal_quantile_block
    implicit none(type, external)
    private
    public :: look_up, guided_look_up, expanded_quantiles, binomial_quantiles, geometric_counts, geometric_counts_each
    public :: kemp_counts, scaled_integers, narrow

    integer(i8), parameter :: piece = 256, lanes = 32
    real(dp), parameter :: largest_count = nearest(2.0_dp**63, -1.0_dp)

contains

    !> x = first + the guide's entry for u, for n <= block_size. Each word of `unsettled` marks the negative ones
    !> among 64.
    subroutine look_up(n, u, cells, guide, first, x, unsettled)
        integer(i8), intent(in), value :: n, cells, first
        real(dp), intent(in) :: u(n)
        integer(i4), intent(in) :: guide(0:cells)
        integer(i8), intent(out) :: x(n), unsettled(0:(n - 1) / 64)
        integer(i4) :: found(block_size)
        integer(i8) :: i

        found(:n) = int(u * real(cells, dp), i4)
        ! Plain loads beat the gather that the compiler would make of them.
        !GCC$ novector
        do i = 1, n
            found(i) = guide(found(i))
        end do
        call add_and_mark(n, found, first, x, unsettled)
    end subroutine look_up

    !> x = first + the number of steps below u, for n <= 128. `table` holds the count - 1 >= 3 steps and then each
    !> cell's start, and no content of it leads out of bounds. Each word of `unsettled` marks, among 64 values, those
    !> in the first or last place or over two steps beyond their start.
    subroutine guided_look_up(n, u, count, cells, table, first, x, unsettled)
        integer(i8), intent(in), value :: n, count, cells, first
        real(dp), intent(in) :: u(n), table(count - 1 + cells)
        integer(i8), intent(out) :: x(n), unsettled(0:(n - 1) / 64)
        integer(i4) :: found(128)
        integer(i8) :: i, start

        found(:n) = int(min(u * real(cells, dp), real(cells - 1, dp)), i4)
        !GCC$ novector
        do i = 1, n
            start = whole(table(count + found(i)))
            start = merge(start, 0_i8, blt(start, count - 3))
            found(i) = int(ior(start - is_below(table(start + 1), u(i)) - is_below(table(start + 2), u(i)), &
                is_below(table(start + 3), u(i))), i4)
        end do
        found(:n) = merge(found(:n), -1_i4, found(:n) /= 0)
        call add_and_mark(n, found, first, x, unsettled)
    end subroutine guided_look_up

    !> -1 if a < b and otherwise 0, for numbers that are not negative. Their bits compare quicker than they do.
    elemental integer(i8) function is_below(a, b)
        real(dp), intent(in) :: a, b

        is_below = shifta(transfer(a, 0_i8) - transfer(b, 0_i8), 63)
    end function is_below

    subroutine add_and_mark(n, found, first, x, unsettled)
        integer(i8), intent(in), value :: n, first
        integer(i4), intent(in) :: found(n)
        integer(i8), intent(out) :: x(n), unsettled(0:(n - 1) / 64)
        integer(i8) :: word, i, j, marks
        integer(i8), parameter :: bit(64) = [(ibset(0_i8, i), i = 0, 63)]

        do word = 0, (n - 1) / 64
            marks = 0
            do i = 1, min(64_i8, n - 64 * word)
                j = found(64 * word + i)
                x(64 * word + i) = first + j
                marks = ior(marks, iand(bit(i), -shiftr(j, 63)))
            end do
            unsettled(word) = marks
        end do
    end subroutine add_and_mark

    !> One nearly Normal law of mean centre + p(1) and variance p(2), with p(3:4) as in `expansion`.
    subroutine expanded_quantiles(n, u, centre, p, x)
        integer(i8), intent(in), value :: n, centre
        real(dp), intent(in) :: u(n), p(4)
        integer(i8), intent(out) :: x(n)
        real(dp) :: z(piece), deviation, y, top
        integer(i8) :: done, m, i

        deviation = sqrt(p(2))
        do done = 0, n - 1, piece
            m = min(piece, n - done)
            z(:m) = u(done + 1:done + m)
            call normal_quantile_block(m, z)
            do i = 1, m
                y = p(1) + expansion(z(i), deviation, 1 / deviation, p(3), p(4))
                top = round_up(y)
                x(done + i) = ior(centre + whole(top), merge(0_i8, -1_i8, &
                    is_settled(top - y, u(done + i), z(i), deviation, 1 / deviation, p(3), 0.0_dp)))
            end do
        end do
    end subroutine expanded_quantiles

    !> Binomial laws, each of its own mean and p <= 1/2. With p = 0 a law is Poisson.
    subroutine binomial_quantiles(n, mean, p, u, x)
        integer(i8), intent(in), value :: n
        real(dp), intent(in) :: mean(n), p(n), u(n)
        integer(i8), intent(out) :: x(n)
        real(dp) :: z(piece), deviation, y, top
        integer(i8) :: done, m, i, k

        do done = 0, n - 1, piece
            m = min(piece, n - done)
            if (count(is_narrow(mean(done + 1:done + m), p(done + 1:done + m)), kind=i8) < m) then
                z(:m) = u(done + 1:done + m)
                call normal_quantile_block(m, z)
                do i = 1, m
                    k = done + i
                    deviation = sqrt(max(mean(k) * (1 - p(k)), 1.0_dp))
                    y = mean(k) + expansion(z(i), deviation, 1 / deviation, 1 - 2 * p(k), 1 - 6 * p(k) * (1 - p(k)))
                    top = round_up(y)
                    x(k) = ior(whole(top), merge(0_i8, -1_i8, &
                        is_settled(top - y, u(k), z(i), deviation, 1 / deviation, 1.0_dp, mean(k))))
                end do
            end if
            do k = done + 1, done + m, lanes
                call count_up(min(lanes, n - k + 1), mean(k), p(k), u(k), x(k))
            end do
        end do
    end subroutine binomial_quantiles

    elemental logical function is_narrow(mean, p)
        real(dp), intent(in) :: mean, p

        is_narrow = mean * (1 - p) < 10
    end function is_narrow

    !> Sum the probabilities from 0 for the narrow laws among these, all in step.
    subroutine count_up(n, mean, p, u, x)
        integer(i8), intent(in), value :: n
        real(dp), intent(in) :: mean(n), p(n), u(n)
        integer(i8), intent(inout) :: x(n)
        real(dp), dimension(lanes) :: rise, odds, weight, left, closest, steps
        real(dp) :: k, inverse
        integer(i8) :: i, step

        if (count(is_narrow(mean, p), kind=i8) == 0) return
        rise = 0
        odds = 0
        left = 0
        rise(:n) = merge(mean, 0.0_dp, is_narrow(mean, p))
        left(:n) = merge(u, 0.0_dp, is_narrow(mean, p))
        odds(:n) = max(p, 2.0_dp**(-200))
        weight = 1
        weight(:n) = exp_in_range(rise(:n) * (log1p_minus_x(-odds(:n)) / odds(:n) - 1))
        rise = rise / (1 - odds)
        odds = odds / (1 - odds)
        closest = 1
        steps = 0
        do step = 0, 63
            k = real(step, dp)
            inverse = 1 / (k + 1)
            do i = 1, lanes
                left(i) = left(i) - weight(i)
                steps(i) = steps(i) + merge(1.0_dp, 0.0_dp, left(i) > 0)
                closest(i) = min(closest(i), abs(left(i)))
                weight(i) = weight(i) * (max(rise(i) - k * odds(i), 0.0_dp) * inverse)
            end do
            if (iand(step, 1_i8) == 0) cycle
            if (count(left > 0, kind=i8) == 0) exit
        end do
        steps = merge(steps, -1.0_dp, min(closest - 1e-11_dp, -left) > 0)
        x = merge(whole(steps(:n)), x, is_narrow(mean, p))
    end subroutine count_up

    !> first + the whole part of `geometric_ratio`.
    subroutine geometric_counts(n, u, rate, upward, first, x)
        integer(i8), intent(in), value :: n, upward, first
        real(dp), intent(in), value :: rate
        real(dp), intent(inout) :: u(n)
        integer(i8), intent(out) :: x(n)

        if (upward /= 0) then
            u = geometric_ratio(u, rate, .true.)
        else
            u = geometric_ratio(u, rate, .false.)
        end if
        if (rate < -2.0_dp**(-40)) then
            x = first - whole(round_up(-u))
        else
            x = first + int(u, i8)
        end if
    end subroutine geometric_counts

    !> Downward, with a p for each variate.
    subroutine geometric_counts_each(n, u, p, first, x)
        integer(i8), intent(in), value :: n, first
        real(dp), intent(in) :: u(n), p(n)
        integer(i8), intent(out) :: x(n)

        x = first + int(geometric_ratio(u, portable_log1p(-p), .false.), i8)
    end subroutine geometric_counts_each

    !> Kemp (1981), Appl. Statist. 30, 249-253: a log-series variate is geometric with ratio 1 - (1 - a)**u.
    !> rate = log(1 - a).
    subroutine kemp_counts(n, v, u, rate, x)
        integer(i8), intent(in), value :: n
        real(dp), intent(in) :: v(n), u(n)
        real(dp), intent(in), value :: rate
        integer(i8), intent(out) :: x(n)

        x = 1 + int(min(log_in_range(v) / portable_log1p(-exp_in_range(rate * u)), largest_count), i8)
    end subroutine kemp_counts

    !> low + min(floor(width u), width - 1), for a width up to 2**51.
    !> `near` counts the products that are within `margin` of an integer.
    subroutine scaled_integers(n, u, low, width, margin, x, near)
        integer(i8), intent(in), value :: n, low
        real(dp), intent(in) :: u(n)
        real(dp), intent(in), value :: width, margin
        integer(i8), intent(out) :: x(n), near
        real(dp) :: top
        integer(i8) :: i, found

        found = 0
        do i = 1, n
            top = round_up(-width * u(i))
            x(i) = low - whole(max(top, 1 - width))
            found = found + merge(1_i8, 0_i8, abs(top + width * u(i) - 0.5_dp) >= 0.5_dp - margin)
        end do
        near = found
    end subroutine scaled_integers

    !> Copy to 32 bits. The parameters were checked, so the cap has a probability below 2**-53.
    subroutine narrow(n, wide, x)
        integer(i8), intent(in), value :: n
        integer(i8), intent(in) :: wide(n)
        integer(i4), intent(out) :: x(n)

        x = int(min(wide, int(huge(x), i8)), i4)
    end subroutine narrow

    !> INT for a whole number below 2**51 in size. Before AVX-512 the instruction has no vector form.
    elemental integer(i8) function whole(y)
        real(dp), intent(in) :: y
        real(dp), parameter :: rounder = 1.5_dp * 2.0_dp**52

        whole = transfer(y + rounder, whole) - transfer(rounder, whole)
    end function whole

    include "elementary.inc"
    include "cornish_fisher.inc"
    include "geometric.inc"
end module g05_discrete_kernels
