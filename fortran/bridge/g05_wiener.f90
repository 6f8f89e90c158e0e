!> Wiener paths from Normal numbers, by a Brownian bridge: Glasserman (2004), section 3.1.
module g05_wiener
    use g05_bridge, only: interior_times, step_words, steps_at, times_at
    use g05_kinds, only: dp, i8
    implicit none(type, external)
    private
    public :: wiener_paths, as_paths, as_increments, as_slopes

    !> What is delivered: the path at each time after the first, its differences, or those over the time steps.
    integer, parameter :: as_paths = 0, as_increments = 1, as_slopes = 2
    integer, parameter :: max_width = 128

contains

    !> Each path is a column of z and of x, or a row of each. Only the lower triangle of `factor` is read.
    !! If `start` is empty the paths leave from 0, and if `finish` is empty their end is free.
    pure subroutine wiener_paths(plan, form, factor, start, finish, paths, in_columns, z, ldz, x, ldx)
        real(dp), intent(in) :: plan(*), factor(:, :), z(0:*)
        integer, intent(in) :: form
        integer(i8), intent(in) :: paths, ldz, ldx
        logical, intent(in) :: in_columns
        real(dp), intent(inout) :: x(0:*)
        real(dp), intent(in) :: start(:), finish(:)
        integer(i8) :: n, done, width, z_stride(2), x_stride(2)

        ! Several paths go through each step together. Columns are far apart, so only a few of them fit the cache.
        width = merge(8, max_width, in_columns)
        z_stride = merge([ldz, 1_i8], [1_i8, ldz], in_columns)
        x_stride = merge([ldx, 1_i8], [1_i8, ldx], in_columns)
        n = interior_times(plan)
        do done = 0, paths - 1, width
            call build(n, plan(times_at), plan(steps_at(n)), factor, min(width, paths - done), &
                       z(done * z_stride(1)), z_stride(1), z_stride(2), &
                       x(done * x_stride(1)), x_stride(1), x_stride(2), start, finish)
            if (form /= as_paths) then
                call difference(n, plan(times_at), form == as_slopes, size(factor, 1, i8), min(width, paths - done), &
                                x(done * x_stride(1)), x_stride(1), x_stride(2), start)
            end if
        end do
    end subroutine wiener_paths

    !> Entry e of path p, both from 0, is `x(p * x_path + e * x_entry)`, and likewise in z.
    pure subroutine build(n, t, steps, factor, paths, z, z_path, z_entry, x, x_path, x_entry, start, finish)
        integer(i8), intent(in), value :: n, paths, z_path, z_entry, x_path, x_entry
        real(dp), intent(in) :: t(0:n + 1), steps(step_words, n), factor(:, :), z(0:*)
        real(dp), intent(inout) :: x(0:*)
        real(dp), intent(in) :: start(:), finish(:)
        real(dp) :: value(max_width), rule(step_words), origin
        integer(i8) :: d, group, step, k, j, p, here, left, right

        d = size(factor, 1, i8)
        origin = 0
        rule = 0
        do step = 0, n
            if (step > 0) rule = steps(:, max(step, 1_i8))
            group = step - merge(1, 0, size(finish) > 0)
            do k = 1, d
                if (size(start) > 0) origin = start(k)
                value(:paths) = 0
                do j = 1, merge(k, 0_i8, group >= 0)
                    do p = 0, paths - 1
                        value(p + 1) = value(p + 1) + factor(k, j) * z(p * z_path + (group * d + j - 1) * z_entry)
                    end do
                end do
                if (step == 0) then
                    here = (n * d + k - 1) * x_entry
                    value(:paths) = origin + sqrt(t(n + 1) - t(0)) * value(:paths)
                    if (size(finish) > 0) value(:paths) = finish(k)
                else
                    here = ((int(rule(1), i8) - 1) * d + k - 1) * x_entry
                    left = ((int(rule(2), i8) - 1) * d + k - 1) * x_entry
                    right = ((int(rule(3), i8) - 1) * d + k - 1) * x_entry
                    if (left < 0) then
                        do p = 0, paths - 1
                            value(p + 1) = (rule(4) * origin + rule(5) * x(p * x_path + right)) + rule(6) * value(p + 1)
                        end do
                    else
                        do p = 0, paths - 1
                            value(p + 1) = (rule(4) * x(p * x_path + left) + rule(5) * x(p * x_path + right)) &
                                           + rule(6) * value(p + 1)
                        end do
                    end if
                end if
                do p = 0, paths - 1
                    x(p * x_path + here) = value(p + 1)
                end do
            end do
        end do
    end subroutine build

    pure subroutine difference(n, t, per_time, d, paths, x, x_path, x_entry, start)
        integer(i8), intent(in), value :: n, d, paths, x_path, x_entry
        real(dp), intent(in) :: t(0:n + 1)
        logical, intent(in) :: per_time
        real(dp), intent(inout) :: x(0:*)
        real(dp), intent(in) :: start(:)
        real(dp) :: before(max_width), divisor
        integer(i8) :: i, k, p, here

        do i = n + 1, 1, -1
            divisor = merge(t(i) - t(i - 1), 1.0_dp, per_time)
            do k = 1, d
                here = ((i - 1) * d + k - 1) * x_entry
                if (i > 1) then
                    do p = 0, paths - 1
                        before(p + 1) = x(p * x_path + here - d * x_entry)
                    end do
                else
                    before(:paths) = 0
                    if (size(start) > 0) before(:paths) = start(k)
                end if
                do p = 0, paths - 1
                    x(p * x_path + here) = (x(p * x_path + here) - before(p + 1)) / divisor
                end do
            end do
        end do
    end subroutine difference
end module g05_wiener
