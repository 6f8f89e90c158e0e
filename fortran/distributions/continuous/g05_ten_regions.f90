!> Rejection from a bell-shaped density under an envelope of ten regions: Schmeiser and Lal (1980) for the gamma,
!> Schmeiser and Babu (1980) for the beta. Each side of the mode has a rectangle under the density and one across it
!> as far as the inflection, then a rectangle under it and a triangle across it as far as the foot of the tangent
!> there, and then an exponential tail. Odd regions are on the left.
module g05_ten_regions
    use g05_block_size, only: block_size
    use g05_blocks, only: given_up, rejected
    use g05_elementary, only: clamped, log1p_minus_x, log_in_range
    use g05_kinds, only: dp, i4, i8
    use g05_pack_kernels, only: pack_outside
    use g05_stream, only: stream_t, draw, max_rejections, next_uniform, stalled, stopped
    use g05_ten_regions_kernels, only: find_region_trials, run_region_trials
    implicit none(type, external)
    private
    public :: side_t, fill_by_ten_regions, log_factor

    !> The inflection and the foot; the widths from the mode to the one and on to the other; the density at each, as a
    !> share of that at the mode; and the mean length of the tail.
    type :: side_t
        real(dp) :: inflection, foot, inner, outer, high, low, tail
    end type side_t

    !> Fewer variates than this are quicker one at a time.
    integer(i8), parameter :: few = 24

contains

    !> law = [mode, a, 1 / mode, b, 1 / (1 - mode), the greatest variate] for the density x**a (1 - x)**b, or, with
    !> b = 0, for x**a exp(-x).
    subroutine fill_by_ten_regions(stream, law, left, right, n, x)
        type(stream_t), intent(inout) :: stream
        real(dp), intent(in) :: law(6)
        type(side_t), intent(in) :: left, right
        integer(i8), intent(in) :: n
        real(dp), intent(out) :: x(n)
        ! The running areas; and for each region the origin and stretch of x, and the base and rise of the height.
        real(dp) :: edge(0:10), table(4, 10)
        integer(i8) :: done, i

        edge(0) = 0
        edge(1) = left%high * left%inner
        edge(2) = edge(1) + right%high * right%inner
        call add_pair(edge(2:4), left%low * left%outer, right%low * right%outer)
        call add_pair(edge(4:6), (1 - left%high) * left%inner, (1 - right%high) * right%inner)
        call add_pair(edge(6:8), (left%high - left%low) * (left%outer / 2), &
            (right%high - right%low) * (right%outer / 2))
        call add_pair(edge(8:10), left%low * left%tail, right%low * right%tail)
        table(:2, 1) = [left%inflection, left%inner]
        table(:2, 2) = [law(1), right%inner]
        table(:2, 3) = [left%foot, left%outer]
        table(:2, 4) = [right%inflection, right%outer]
        table(:, 5) = [left%inflection, left%inner, left%high, 1 - left%high]
        table(:, 6) = [law(1), right%inner, right%high, 1 - right%high]
        table(:, 7) = [left%foot, left%outer, left%low, left%high - left%low]
        table(:, 8) = [right%foot, -right%outer, right%low, right%high - right%low]
        table(:, 9) = [left%foot, left%tail, 0.0_dp, left%low]
        table(:, 10) = [right%foot, -right%tail, 0.0_dp, right%low]
        done = 0
        if (n >= few) call fill_most(stream, edge, table, law, n, x, done)
        do i = done + 1, n
            if (stopped(stream)) exit
            x(i) = next_variate(stream, edge, table, law)
            if (stream%status == stalled) x(i:) = 0
        end do
    end subroutine fill_by_ten_regions

    !> In pairs, the chain of sums is half as long.
    pure subroutine add_pair(edge, left, right)
        real(dp), intent(inout) :: edge(3)
        real(dp), intent(in) :: left, right

        edge(2) = edge(1) + left
        edge(3) = edge(1) + (left + right)
    end subroutine add_pair

    !> Each variate spends at least one uniform, so a block of as many as are owed never overdraws the stream.
    subroutine fill_most(stream, edge, table, law, n, x, done)
        type(stream_t), intent(inout) :: stream
        real(dp), intent(in) :: edge(0:10), table(4, 10), law(6)
        integer(i8), intent(in) :: n
        real(dp), intent(out) :: x(n)
        integer(i8), intent(inout) :: done
        real(dp) :: u(block_size + 2), candidates(block_size)
        integer(i8) :: starts(block_size), count, trials, lacking, accepted, failures, i
        integer(i4) :: places(block_size)

        failures = 0
        do while (n - done >= few)
            if (given_up(stream, failures, x(done + 1:))) return
            count = min(block_size, n - done)
            call draw(stream, count, u)
            call find_region_trials(count, edge, u, starts, trials, lacking)
            do i = 1, lacking
                u(count + i) = next_uniform(stream)
            end do
            call run_region_trials(trials, edge, table, law, starts, u, candidates)
            call pack_outside(trials, candidates, rejected, rejected, x(done + 1), places, accepted)
            failures = merge(0_i8, failures + trials, accepted > 0)
            done = done + accepted
        end do
    end subroutine fill_most

    real(dp) function next_variate(stream, edge, table, law) result(x)
        type(stream_t), intent(inout) :: stream
        real(dp), intent(in) :: edge(0:10), table(4, 10), law(6)
        real(dp) :: s, t, w, y, sure, height
        integer(i8) :: trial, k

        do trial = 1, max_rejections
            s = next_uniform(stream) * edge(10)
            if (s <= edge(4)) then
                k = region_of(edge, s, 1, 4)
                t = share_of(k, edge(k - 1), edge(k), s)
                x = clamped(table(1, k) + table(2, k) * t, tiny(x), law(6))
                return
            end if
            k = region_of(edge, s, 5, 10)
            t = share_of(k, edge(k - 1), edge(k), s)
            w = next_uniform(stream)
            if (s > edge(6) .and. s <= edge(8)) w = max(w, next_uniform(stream))
            call lift(k, table(3, k), table(4, k), t, w, y, sure)
            if (k > 8) w = log_in_range(t)
            x = table(1, k) + table(2, k) * w
            if (y <= 0 .or. x <= 0 .or. x > law(6)) cycle
            if (y <= sure) return
            height = log_factor(law(2), (x - law(1)) * law(3))
            if (law(4) > 0) height = height + log_factor(law(4), (law(1) - x) * law(5))
            if (height >= log_in_range(y)) return
        end do
        stream%status = stalled
        x = 0
    end function next_variate

    include "ten_regions.inc"
end module g05_ten_regions
