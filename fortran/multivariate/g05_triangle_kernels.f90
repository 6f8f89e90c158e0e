!> Arithmetic on a lower triangle packed by columns. Every sum has a fixed order, which BLAS does not promise.
module g05_triangle_kernels
    use g05_kinds, only: dp, i8
    use g05_level_kernels, only: level
    implicit none(type, external)
    private
    public :: subtract_earlier_columns, map_variate, map_variates

    !> Four columns of a tile fill half the vector registers.
    integer(i8), parameter :: tile_rows = merge(32, merge(8, 4, level > 1), level > 3)

contains

    !> The Cholesky update of rows j..m of column j by the finished columns before it.
    subroutine subtract_earlier_columns(m, j, finished, column)
        integer(i8), intent(in) :: m, j
        real(dp), intent(in) :: finished(*)
        real(dp), intent(inout) :: column(j:m)
        integer(i8) :: i, k, a, b, c, d

        do k = 1, j - 4, 4
            a = before(m, k)
            b = before(m, k + 1)
            c = before(m, k + 2)
            d = before(m, k + 3)
            do i = j, m
                column(i) = column(i) - ((finished(a + j) * finished(a + i) + finished(b + j) * finished(b + i)) &
                    + (finished(c + j) * finished(c + i) + finished(d + j) * finished(d + i)))
            end do
        end do
        do k = j - mod(j - 1, 4_i8), j - 1
            a = before(m, k)
            column = column - finished(a + j) * finished(a + j:a + m)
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
        real(dp), allocatable :: tile(:, :)
        real(dp) :: scales(tile_rows)
        integer(i8) :: first, rows, i, j, at
        integer :: failure

        failure = 1
        if (n > tile_rows / 4) allocate(tile(tile_rows, m), source=0.0_dp, stat=failure)
        if (failure /= 0) then
            do i = 1, n
                call map_variate(m, mean, factor, scale(i), component_step, x(1 + (i - 1) * variate_step))
            end do
            return
        end if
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

    !> Last components first, so each z is overwritten only when nothing needs it any more.
    pure subroutine map_tile(m, mean, factor, scale, z)
        integer(i8), intent(in) :: m
        real(dp), intent(in) :: mean(m), factor(*), scale(tile_rows)
        real(dp), intent(inout) :: z(tile_rows, m)
        real(dp), dimension(tile_rows) :: a, b, c, d
        integer(i8) :: i, j, k, at

        do j = m - 3, 1, -4
            d = 0 + factor(before(m, j + 3) + j + 3) * z(:, j + 3)
            at = before(m, j + 2) + j
            d = d + factor(at + 3) * z(:, j + 2)
            c = 0 + factor(at + 2) * z(:, j + 2)
            at = before(m, j + 1) + j
            d = d + factor(at + 3) * z(:, j + 1)
            c = c + factor(at + 2) * z(:, j + 1)
            b = 0 + factor(at + 1) * z(:, j + 1)
            a = 0
            do k = j, 1, -1
                at = at - (m - k)
                do i = 1, tile_rows
                    a(i) = a(i) + factor(at) * z(i, k)
                    b(i) = b(i) + factor(at + 1) * z(i, k)
                    c(i) = c(i) + factor(at + 2) * z(i, k)
                    d(i) = d(i) + factor(at + 3) * z(i, k)
                end do
            end do
            z(:, j) = mean(j) + scale * a
            z(:, j + 1) = mean(j + 1) + scale * b
            z(:, j + 2) = mean(j + 2) + scale * c
            z(:, j + 3) = mean(j + 3) + scale * d
        end do
        do j = mod(m, 4_i8), 1, -1
            a = 0
            do k = j, 1, -1
                a = a + factor(before(m, k) + j) * z(:, k)
            end do
            z(:, j) = mean(j) + scale * a
        end do
    end subroutine map_tile

    include "packed_triangle.inc"
end module g05_triangle_kernels
