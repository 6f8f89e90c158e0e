!> The Cholesky factor with diagonal pivoting, where some columns may be held at the front or the back.
module g05_pivoted_cholesky
    use g05_dense, only: mirror_upper, not_definite
    use g05_kinds, only: dp, i4, i8
    implicit none(type, external)
    private
    public :: factor_pivoted

contains

    !> Dongarra et al. (1979), chapter 8: replace the upper triangle of a by R with R'R = P'AP, and the rest by zeros.
    !> Columns whose `order` is positive go first and those with a negative one last; it returns the column in each
    !> place. A row of which no more than `tolerance` is left, relative to the diagonal of A, becomes zero.
    pure subroutine factor_pivoted(a, tolerance, order, roots, status)
        real(dp), intent(inout), contiguous :: a(:, :)
        real(dp), intent(in) :: tolerance
        integer(i4), intent(inout), contiguous :: order(:)
        !> Work space, for the square roots of the diagonal of A.
        real(dp), intent(out), contiguous :: roots(:)
        integer, intent(out) :: status
        integer(i4) :: n, first_free, last_free, j, k, best
        logical :: in_front

        n = size(a, 1, i4)
        status = not_definite
        call mirror_upper(a)
        do k = 1, n
            if (a(k, k) < 0) return
            roots(k) = sqrt(a(k, k))
        end do
        first_free = 1
        do k = 1, n
            in_front = order(k) > 0
            order(k) = merge(-k, k, order(k) < 0)
            if (.not. in_front) cycle
            call exchange(a, order, k, first_free)
            first_free = first_free + 1_i4
        end do
        last_free = n
        do k = n, first_free, -1
            if (order(k) > 0) cycle
            order(k) = -order(k)
            call exchange(a, order, k, last_free)
            last_free = last_free - 1_i4
        end do
        do k = 1, n
            best = k
            do j = k + 1_i4, merge(last_free, k, k >= first_free)
                if (a(j, j) > a(best, best)) best = j
            end do
            call exchange(a, order, k, best)
            if (a(k, k) <= 4 * (n + 1.0_dp) * epsilon(a) * roots(order(k))**2 &
                .and. within(tolerance * roots(order(k)))) then
                a(k:, k) = 0
            else
                if (a(k, k) <= 0) return
                ! Twice what Cauchy and Schwarz allow, which keeps an indefinite matrix from overflowing.
                if (.not. within(2 * sqrt(a(k, k)))) return
                a(k:, k) = a(k:, k) / sqrt(a(k, k))
            end if
            call eliminate(a, int(k, i8))
        end do
        status = 0
    contains
        pure logical function within(reach)
            real(dp), intent(in) :: reach
            integer(i4) :: i

            within = .true.
            do i = k, n
                within = within .and. abs(a(i, k)) <= reach * roots(order(i))
            end do
        end function within
    end subroutine factor_pivoted

    !> Column k holds row k of the factor: take it out of the later columns, and move it to its place.
    pure subroutine eliminate(a, k)
        real(dp), intent(inout), contiguous :: a(:, :)
        integer(i8), intent(in) :: k
        integer(i8) :: i, j

        do j = k + 1, size(a, 2, i8)
            a(k, j) = a(j, k)
            do i = k + 1, size(a, 1, i8)
                a(i, j) = a(i, j) - a(i, k) * a(k, j)
            end do
        end do
        a(k + 1:, k) = 0
    end subroutine eliminate

    pure subroutine exchange(a, order, j, k)
        real(dp), intent(inout), contiguous :: a(:, :)
        integer(i4), intent(inout), contiguous :: order(:)
        integer(i4), intent(in) :: j, k
        integer(i4) :: i

        if (j == k) return
        order([j, k]) = order([k, j])
        do i = 1, size(order, kind=i4)
            a(i, [j, k]) = a(i, [k, j])
        end do
        do i = 1, size(order, kind=i4)
            a([j, k], i) = a([k, j], i)
        end do
    end subroutine exchange
end module g05_pivoted_cholesky
