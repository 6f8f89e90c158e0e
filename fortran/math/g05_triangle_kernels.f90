!> Arithmetic on a lower triangle packed by columns. Every sum has a fixed order, which BLAS does not promise.
module g05_triangle_kernels
    use, intrinsic :: iso_c_binding, only: c_intptr_t, c_loc
    use g05_kinds, only: dp, i8
    implicit none(type, external)
    private
    public :: subtract_earlier_columns, map_variate, map_variates

    integer(i8), parameter :: tile_rows = 32

contains

    !> The Cholesky update of rows j..m of column j by the finished columns before it.
    subroutine subtract_earlier_columns(m, j, finished, column)
        integer(i8), intent(in) :: m, j
        real(dp), intent(in) :: finished(*)
        real(dp), intent(inout) :: column(j:m)
        real(dp) :: row(8)
        integer(i8) :: i, k, at(8)

        do k = 0, j - 9, 8
            at = [(before(m, k + i), i = 1, 8)]
            row = finished(at + j)
            do i = j, m
                column(i) = column(i) &
                    - (((row(1) * finished(at(1) + i) + row(2) * finished(at(2) + i)) &
                    + (row(3) * finished(at(3) + i) + row(4) * finished(at(4) + i))) &
                    + ((row(5) * finished(at(5) + i) + row(6) * finished(at(6) + i)) &
                    + (row(7) * finished(at(7) + i) + row(8) * finished(at(8) + i))))
            end do
        end do
        do k = j - mod(j - 1, 8_i8), j - 1
            column = column - finished(before(m, k) + j) * finished(before(m, k) + j:before(m, k) + m)
        end do
    end subroutine subtract_earlier_columns

    !> Replace one vector z by mean + scale * L z.
    subroutine map_variate(m, mean, factor, scale, step, x)
        integer(i8), intent(in) :: m, step
        real(dp), intent(in) :: mean(m), factor(*), scale
        real(dp), intent(inout) :: x(step, *)
        real(dp) :: z
        integer(i8) :: k

        do k = m, 1, -1
            z = x(1, k)
            x(1, k) = 0
            x(1, k:m) = x(1, k:m) + factor(before(m, k) + k:before(m, k) + m) * z
        end do
        x(1, :m) = mean + scale * x(1, :m)
    end subroutine map_variate

    !> The same for n vectors, with the same bits. They go through a tile unless they are too few to fill it.
    subroutine map_variates(n, m, mean, factor, scale, variate_step, component_step, x)
        integer(i8), intent(in) :: n, m, variate_step, component_step
        real(dp), intent(in) :: mean(m), factor(*), scale(n)
        real(dp), intent(inout) :: x(*)
        real(dp), allocatable, target :: space(:)
        real(dp), pointer, contiguous :: tile(:, :)
        real(dp) :: scales(tile_rows)
        integer(i8) :: first, rows, i, j, at
        integer :: failure

        failure = 1
        if (n > tile_rows / 4) allocate(space(tile_rows * m + 8), source=0.0_dp, stat=failure)
        if (failure /= 0) then
            do i = 1, n
                call map_variate(m, mean, factor, scale(i), component_step, x(1 + (i - 1) * variate_step))
            end do
            return
        end if
        ! A vector that straddles two cache lines takes two loads.
        at = modulo(-transfer(c_loc(space), 0_c_intptr_t) / 8, 8_c_intptr_t)
        tile(1:tile_rows, 1:m) => space(at + 1:)
        do first = 0, n - 1, tile_rows
            rows = min(tile_rows, n - first)
            scales = 0
            scales(:rows) = scale(first + 1:first + rows)
            do j = 1, m
                at = 1 + first * variate_step + (j - 1) * component_step
                call copy_rows(rows, x(at), variate_step, tile(:, j), 1_i8)
            end do
            call map_tile(m, mean, factor, scales, tile)
            do j = 1, m
                at = 1 + first * variate_step + (j - 1) * component_step
                call copy_rows(rows, tile(:, j), 1_i8, x(at), variate_step)
            end do
        end do
    end subroutine map_variates

    pure subroutine copy_rows(rows, from, from_step, to, to_step)
        integer(i8), intent(in) :: rows, from_step, to_step
        real(dp), intent(in) :: from(*)
        real(dp), intent(inout) :: to(*)

        if (rows == tile_rows .and. from_step == to_step) then
            to(:tile_rows) = from(:tile_rows)
        else
            to(:1 + (rows - 1) * to_step:to_step) = from(:1 + (rows - 1) * from_step:from_step)
        end if
    end subroutine copy_rows

    !> Four components at a time and the last first, so each z is overwritten only when nothing needs it any more.
    pure subroutine map_tile(m, mean, factor, scale, z)
        integer(i8), intent(in) :: m
        real(dp), intent(in) :: mean(m), factor(*), scale(tile_rows)
        real(dp), intent(inout) :: z(tile_rows, m)
        real(dp) :: sums(tile_rows, 4)
        integer(i8) :: first, last, j, k

        do last = m, 1, -4
            first = max(last - 3, 1_i8)
            sums = 0
            do k = last, first, -1
                do j = k, last
                    sums(:, j - first + 1) = sums(:, j - first + 1) + factor(before(m, k) + j) * z(:, k)
                end do
            end do
            do k = first - 4, 1, -4
                call add_block(factor(before(m, k) + first), factor(before(m, k + 1) + first), &
                    factor(before(m, k + 2) + first), factor(before(m, k + 3) + first), z(:, k:k + 3), sums)
            end do
            do k = mod(first - 1, 4_i8), 1, -1
                do j = 1, 4
                    sums(:, j) = sums(:, j) + factor(before(m, k) + first + j - 1) * z(:, k)
                end do
            end do
            do j = first, last
                z(:, j) = mean(j) + scale * sums(:, j - first + 1)
            end do
        end do
    end subroutine map_tile

    !> A 4 by 4 block of the factor, with columns a to d, does 32 operations for 12 loads and stores.
    pure subroutine add_block(a, b, c, d, z, sums)
        real(dp), intent(in) :: a(4), b(4), c(4), d(4), z(tile_rows, 4)
        real(dp), intent(inout) :: sums(tile_rows, 4)
        integer(i8) :: i

        do i = 1, tile_rows
            sums(i, :) = (((sums(i, :) + d * z(i, 4)) + c * z(i, 3)) + b * z(i, 2)) + a * z(i, 1)
        end do
    end subroutine add_block

    include "packed_triangle.inc"
end module g05_triangle_kernels
