!> Points spread evenly on the unit sphere.
module g05_sphere
    use g05_block_size, only: block_trials
    use g05_kinds, only: dp, i8
    use g05_layout, only: normal_source
    use g05_stream, only: stream_t, draw, max_rejections, stalled, stopped
    implicit none(type, external)
    private
    public :: fill_sphere

contains

    !> n points in k >= 2 dimensions, one after another. Up to 4 dimensions they come from points in a disc
    !> (Marsaglia 1972), and beyond that from Normals.
    subroutine fill_sphere(stream, normals, k, n, x)
        type(stream_t), intent(inout) :: stream
        procedure(normal_source) :: normals
        integer(i8), intent(in) :: k, n
        real(dp), intent(out) :: x(k, n)
        real(dp) :: squares, v(2)
        integer(i8) :: i

        select case (k)
        case (3)
            ! The pairs lie packed at the start of x, so the last is spread out first.
            call fill_disc(stream, n, x)
            if (stopped(stream)) return
            do i = n, 1, -1
                v = pair(x, i)
                squares = sum(v**2)
                x(:2, i) = 2 * sqrt(1 - squares) * v
                x(3, i) = 1 - 2 * squares
            end do
        case (4)
            call fill_disc(stream, 2 * n, x)
            if (stopped(stream)) return
            do i = 1, n
                x(3:, i) = x(3:, i) * sqrt((1 - sum(x(:2, i)**2)) / sum(x(3:, i)**2))
            end do
        case default
            if (k == 2) then
                call fill_disc(stream, n, x)
            else
                call normals(stream, k * n, x)
            end if
            do i = 1, n
                if (stopped(stream)) return
                squares = sum(x(:, i)**2)
                if (squares == 0) stream%status = stalled
                x(:, i) = x(:, i) / sqrt(max(squares, tiny(squares)))
            end do
        end select
    end subroutine fill_sphere

    pure function pair(v, i)
        real(dp), intent(in) :: v(2, *)
        integer(i8), intent(in) :: i
        real(dp) :: pair(2)

        pair = v(:, i)
    end function pair

    !> Points inside the unit circle, other than its centre, by rejection from the square.
    subroutine fill_disc(stream, n, v)
        type(stream_t), intent(inout) :: stream
        integer(i8), intent(in) :: n
        real(dp), intent(out) :: v(2, n)
        real(dp) :: u(2, block_trials), squares
        integer(i8) :: done, before, trials, failures, i

        done = 0
        failures = 0
        do while (done < n .and. .not. stopped(stream))
            trials = min(block_trials, n - done)
            call draw(stream, 2 * trials, u)
            before = done
            do i = 1, trials
                v(:, done + 1) = 2 * u(:, i) - 1
                squares = sum(v(:, done + 1)**2)
                done = done + merge(1, 0, squares < 1) - merge(1, 0, squares <= 0)
            end do
            failures = merge(0_i8, failures + trials, done > before)
            if (failures >= max_rejections) stream%status = stalled
        end do
    end subroutine fill_disc
end module g05_sphere
