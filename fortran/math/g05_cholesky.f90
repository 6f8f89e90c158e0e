!> The Cholesky factor of a covariance that may be singular. The published variates leave no room for pivoting.
module g05_cholesky
    use g05_kinds, only: dp, i8
    use g05_triangle_kernels, only: subtract_earlier_columns
    implicit none(type, external)
    private
    public :: factor_covariance, factor_to_tolerance, before

contains

    !> Factor the upper triangle of c, plus `shift` on the diagonal, as L L', with L packed by columns.
    !> `ok` is false if c is not finite, or not semi-definite to rounding; `order` is then the first row to show it.
    !>
    !> A pivot lost in rounding gives a zero column, so variates keep to the matrix's subspace. Without pivoting,
    !> rounding can grow until a true semi-definite matrix fails that way. The diagonal is then raised by its
    !> own rounding error, and at last by that of its largest element, which only an indefinite matrix fails.
    subroutine factor_covariance(m, c, ldc, factor, ok, shift, order)
        integer(i8), intent(in) :: m, ldc
        real(dp), intent(in) :: c(ldc, *)
        real(dp), intent(out) :: factor(m * (m + 1) / 2)
        logical, intent(out) :: ok
        real(dp), intent(in), optional :: shift
        integer(i8), intent(out), optional :: order
        real(dp) :: added, tolerance, largest
        integer(i8) :: j, failed_at

        added = 0
        if (present(shift)) added = shift
        tolerance = 4 * (m + 1) * epsilon(tolerance)
        largest = 0
        do j = 1, m
            if (c(j, j) > largest .and. c(j, j) <= huge(c)) largest = c(j, j)
        end do
        failed_at = attempt(1.0_dp, added)
        if (failed_at > 0) failed_at = attempt(1 + 2 * tolerance, added)
        if (failed_at > 0) failed_at = attempt(1.0_dp, added + 2 * tolerance * largest)
        ok = failed_at == 0
        if (present(order)) order = failed_at
    contains
        !> 0, or the row at which the matrix with this diagonal proves indefinite.
        integer(i8) function attempt(stretch, raise) result(row)
            real(dp), intent(in) :: stretch, raise
            real(dp) :: variance, pivot
            integer(i8) :: k, first, last

            do k = 1, m
                row = k
                first = before(m, k) + k
                last = before(m, k) + m
                variance = stretch * c(k, k) + raise
                if (.not. variance <= huge(c)) return
                factor(first:last) = c(k, k:m)
                factor(first) = variance
                call subtract_earlier_columns(m, k, factor(:first - 1), factor(first:last))
                pivot = factor(first)
                if (pivot <= tolerance * variance) then
                    if (negligible(k, variance, factor(first:last))) then
                        factor(first:last) = 0
                        cycle
                    end if
                end if
                if (.not. pivot > 0) return
                factor(first:last) = factor(first:last) * (1 / sqrt(pivot))
                factor(first) = sqrt(pivot)
            end do
            row = 0
        end function attempt

        !> Whether all that is left of column k is rounding error.
        pure logical function negligible(k, variance, column)
            integer(i8), intent(in) :: k
            real(dp), intent(in) :: variance, column(k:)
            integer(i8) :: i

            negligible = variance >= 0
            do i = k, m
                if (.not. negligible) return
                negligible = abs(column(i)) <= tolerance * sqrt(variance) * sqrt(abs(c(i, i)))
            end do
        end function negligible
    end subroutine factor_covariance

    !> Healy (1968): replace a packed lower triangle by its L. A pivot of at most `tolerance` times its diagonal
    !> element gives a zero column. `order` is 0, or the first row to show that the matrix is indefinite; L is then
    !> finite, but no factor. The elements must be far from overflow.
    subroutine factor_to_tolerance(m, tolerance, factor, rank, order)
        integer(i8), intent(in) :: m
        real(dp), intent(in) :: tolerance
        real(dp), intent(inout) :: factor(m * (m + 1) / 2)
        integer(i8), intent(out) :: rank, order
        real(dp) :: negligible, root, reach, bound
        integer(i8) :: k, i, at

        rank = 0
        order = m + 1
        do k = 1, m
            at = before(m, k)
            negligible = tolerance * abs(factor(at + k))
            call subtract_earlier_columns(m, k, factor(:at + k - 1), factor(at + k:at + m))
            if (factor(at + k) < -negligible) order = min(order, k)
            root = 0
            if (factor(at + k) > negligible) root = sqrt(factor(at + k))
            factor(at + k) = root
            if (root > 0) rank = rank + 1
            ! Twice what Cauchy and Schwarz allow beside this pivot, or beside the largest that counts as zero.
            reach = 2 * max(root, sqrt(negligible))
            do i = k + 1, m
                bound = reach * sqrt(abs(factor(before(m, i) + i)))
                if (abs(factor(at + i)) > bound) order = min(order, i)
                if (root > 0) then
                    factor(at + i) = min(max(factor(at + i), -bound), bound) / root
                else
                    factor(at + i) = 0
                end if
            end do
        end do
        if (order > m) order = 0
    end subroutine factor_to_tolerance

    include "packed_triangle.inc"
end module g05_cholesky
