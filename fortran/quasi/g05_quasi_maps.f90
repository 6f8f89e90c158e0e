!> Maps applied in place to quasi-random points: to Normal and log-normal coordinates, and nested scrambling.
module g05_quasi_maps
    use g05_block_size, only: block_size
    use g05_digital, only: point_count
    use g05_elementary, only: portable_exp, portable_log, sincos_turns
    use g05_faure, only: digit_count
    use g05_kinds, only: dp, i8
    use g05_math_kernels, only: exp_block, normal_quantile_block
    use g05_nested_kernels, only: nest_binary, nest_in_base
    implicit none(type, external)
    private
    public :: to_standard_normal, to_normal, to_normal_pairs, scramble_nested, farthest_normal

    !> A coordinate of 0 stands for the first of 2**31 cells, and is read as that cell's middle.
    real(dp), parameter :: for_zero = 0.5_dp / point_count
    real(dp), parameter :: farthest_normal = 6.7_dp  !! No standard Normal made here is greater in size.

contains

    subroutine to_standard_normal(n, x)
        integer(i8), intent(in) :: n
        real(dp), intent(inout) :: x(n)

        x = merge(x, for_zero, x > 0)
        call normal_quantile_block(n, x)
    end subroutine to_standard_normal

    !> By inversion, for n points of `size(mean)` dimensions; then the exponential if `logarithmic`.
    subroutine to_normal(mean, deviation, logarithmic, n, in_columns, x, ld)
        real(dp), intent(in) :: mean(:), deviation(:)
        logical, intent(in) :: logarithmic, in_columns
        integer(i8), intent(in) :: n, ld
        real(dp), intent(inout) :: x(ld, *)
        integer(i8) :: rows, column, first, last

        rows = merge(size(mean, kind=i8), n, in_columns)
        do column = 1, merge(n, size(mean, kind=i8), in_columns)
            do first = 1, rows, block_size
                last = min(rows, first + block_size - 1)
                call to_standard_normal(last - first + 1, x(first:last, column))
                if (in_columns) then
                    x(first:last, column) = mean(first:last) + deviation(first:last) * x(first:last, column)
                else
                    x(first:last, column) = mean(column) + deviation(column) * x(first:last, column)
                end if
                x(first:last, column) = min(max(x(first:last, column), -huge(x)), huge(x))
                if (logarithmic) call exp_block(last - first + 1, x(first:last, column))
            end do
        end do
    end subroutine to_normal

    !> By Box and Muller's transform of each pair of coordinates of one point.
    subroutine to_normal_pairs(mean, deviation, logarithmic, x)
        real(dp), intent(in) :: mean(:), deviation(:)
        logical, intent(in) :: logarithmic
        real(dp), intent(inout) :: x(:)
        real(dp) :: radius, sine, cosine
        integer :: j

        do j = 1, size(x) - 1, 2
            radius = sqrt(-2 * portable_log(merge(x(j), for_zero, x(j) > 0)))
            call sincos_turns(x(j + 1), sine, cosine)
            x(j:j + 1) = mean(j:j + 1) + deviation(j:j + 1) * (radius * [cosine, sine])
        end do
        x = min(max(x, -huge(x)), huge(x))
        if (logarithmic) x = portable_exp(x)
    end subroutine to_normal_pairs

    !> Nested uniform scrambling of points in columns, with two 32-bit keys for each dimension.
    subroutine scramble_nested(base, d, keys, n, x)
        integer(i8), intent(in) :: base, d, keys(2, d), n
        real(dp), intent(inout) :: x(d, n)
        integer(i8), parameter :: rows = 8, columns = 256  ! a cache line of dimensions at a time
        real(dp) :: u(columns, rows)
        integer(i8) :: done, count, above, k, i

        do done = 0, n - 1, columns
            count = min(columns, n - done)
            do above = 0, d - 1, rows
                associate (tile => x(above + 1:min(d, above + rows), done + 1:done + count))
                    do i = 1, count
                        u(i, :size(tile, 1)) = tile(:, i)
                    end do
                    do k = 1, size(tile, 1)
                        if (base == 2) then
                            call nest_binary(keys(:, above + k), count, u(:, k))
                        else
                            call nest_in_base(base, digit_count(point_count - 1, base), keys(:, above + k), count, &
                                              u(:, k))
                        end if
                    end do
                    do i = 1, count
                        tile(:, i) = u(i, :size(tile, 1))
                    end do
                end associate
            end do
        end do
    end subroutine scramble_nested
end module g05_quasi_maps
