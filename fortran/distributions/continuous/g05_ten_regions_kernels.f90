!> Blocks of trials under the envelope of g05_ten_regions, which describes the arguments.
module g05_ten_regions_kernels
    use g05_block_size, only: block_size
    use g05_kinds, only: dp, i8
    implicit none(type, external)
    private
    public :: find_region_trials, run_region_trials

contains

    !> A trial's first uniform tells how many it spends. Find the trials that start among n <= block_size uniforms,
    !> and how many more uniforms the last one needs.
    subroutine find_region_trials(n, edge, u, starts, trials, lacking)
        integer(i8), intent(in) :: n
        real(dp), intent(in) :: edge(0:10), u(n)
        integer(i8), intent(out) :: starts(n), trials, lacking
        integer(i8) :: next(block_size), i, at, found
        real(dp) :: s

        do i = 1, n
            s = u(i) * edge(10)
            next(i) = i + 1 + merge(1_i8, 0_i8, s > edge(4)) + merge(1_i8, 0_i8, s > edge(6)) &
                - merge(1_i8, 0_i8, s > edge(8))
        end do
        found = 0
        at = 1
        do while (at <= n)
            found = found + 1
            starts(found) = at
            at = next(at)
        end do
        trials = found
        lacking = at - 1 - n
    end subroutine find_region_trials

    !> x is the variate, or minus infinity.
    subroutine run_region_trials(n, edge, table, law, starts, u, x)
        integer(i8), intent(in) :: n, starts(n)
        real(dp), intent(in) :: edge(0:10), table(4, 10), law(6), u(*)
        real(dp), intent(out) :: x(n)
        integer(i8), parameter :: lanes = 8, room = block_size + lanes, third(5:10) = [0, 0, 1, 1, 0, 0]
        real(dp) :: s(block_size), t(room), w(room), base(room), rise(room), point(room), origin(room), stretch(room)
        integer(i8) :: region(block_size), places(room), k(room), i, j, m, padded

        do i = 1, n
            s(i) = u(starts(i)) * edge(10)
        end do
        do i = 1, n
            region(i) = region_of(edge, s(i), 1, 10)
        end do
        do i = 1, n
            j = region(i)
            s(i) = share_of(j, edge(j - 1), edge(j), s(i))
            x(i) = clamped(table(1, j) + table(2, j) * s(i), tiny(s), law(6))
        end do
        m = 0
        do i = 1, n
            places(m + 1) = i
            m = m + merge(1, 0, region(i) > 4)
        end do
        if (m == 0) return
        ! Repeats make up whole vectors.
        padded = (m + lanes - 1) / lanes * lanes
        places(m + 1:padded) = places(m)
        do i = 1, padded
            j = places(i)
            k(i) = region(j)
            t(i) = s(j)
            w(i) = max(u(starts(j) + 1), u(starts(j) + 1 + third(k(i))))
            origin(i) = table(1, k(i))
            stretch(i) = table(2, k(i))
            base(i) = table(3, k(i))
            rise(i) = table(4, k(i))
        end do
        call judge(padded, law, k, origin, stretch, base, rise, t, w, point)
        do i = 1, m
            x(places(i)) = point(i)
        end do
    end subroutine run_region_trials

    subroutine judge(n, law, k, origin, stretch, base, rise, t, w, x)
        integer(i8), intent(in) :: n, k(n)
        real(dp), intent(in) :: law(6), origin(n), stretch(n), base(n), rise(n), t(n), w(n)
        real(dp), intent(out) :: x(n)
        real(dp) :: y(block_size), sure(block_size), height(block_size)

        call lift(k, base, rise, t, w, y(:n), sure(:n))
        x = log_in_range(t)
        x = origin + stretch * merge(x, w, k > 8)
        height(:n) = log_factor(law(2), (x - law(1)) * law(3))
        if (law(4) > 0) height(:n) = height(:n) + log_factor(law(4), (law(1) - x) * law(5))
        height(:n) = height(:n) - log_in_range(y(:n))
        height(:n) = merge(0.0_dp, height(:n), y(:n) <= sure(:n))
        height(:n) = merge(height(:n), -1.0_dp, y(:n) > 0)
        height(:n) = merge(height(:n), -1.0_dp, x > 0)
        height(:n) = merge(height(:n), -1.0_dp, x <= law(6))
        x = verdict(x, height(:n) >= 0)
    end subroutine judge

    include "ten_regions.inc"
    include "elementary.inc"
    include "verdict.inc"
end module g05_ten_regions_kernels
