!> The correlation of Normal scores (van der Waerden 1952), which no increasing map of a variable changes.
module g05_normal_scores
    use g05_kinds, only: dp, i8
    use g05_math_kernels, only: normal_quantile_block
    use g05_sorting, only: sort_order
    implicit none(type, external)
    private
    public :: score_correlation

contains

    !> Of m variables, none constant, with n finite observations each. `ok` is false if memory runs out.
    subroutine score_correlation(n, m, x, correlation, ok)
        integer(i8), intent(in) :: n, m
        real(dp), intent(in) :: x(n, m)
        real(dp), intent(out) :: correlation(m, m)
        logical, intent(out) :: ok
        real(dp), allocatable :: by_rank(:), z(:, :)
        integer(i8), allocatable :: order(:), scratch(:)
        integer(i8) :: i, j
        integer :: status

        allocate (by_rank(n), z(n, m), order(n), scratch(n), stat=status)
        ok = status == 0
        if (.not. ok) return
        do i = 1, n
            by_rank(i) = real(i, dp) / real(n + 1, dp)
        end do
        call normal_quantile_block(n, by_rank)
        do j = 1, m
            call sort_order(n, x(:, j), .false., order, scratch)
            call assign_scores(x(:, j), order, by_rank, z(:, j))
            z(:, j) = z(:, j) / sqrt(sum(z(:, j)**2))
            do i = 1, j - 1
                correlation(i, j) = max(-1.0_dp, min(dot_product(z(:, i), z(:, j)), 1.0_dp))
                correlation(j, i) = correlation(i, j)
            end do
            correlation(j, j) = 1
        end do
    end subroutine score_correlation

    !> Equal values share the mean of their scores, so the scores still sum to 0.
    pure subroutine assign_scores(x, order, by_rank, z)
        real(dp), intent(in) :: x(:), by_rank(:)
        integer(i8), intent(in) :: order(:)
        real(dp), intent(out) :: z(:)
        integer(i8) :: first, last

        first = 1
        do last = 1, size(x, kind=i8)
            if (last < size(x, kind=i8)) then
                if (x(order(last + 1)) <= x(order(last))) cycle
            end if
            z(order(first:last)) = sum(by_rank(first:last)) / real(last - first + 1, dp)
            first = last + 1
        end do
    end subroutine assign_scores
end module g05_normal_scores
