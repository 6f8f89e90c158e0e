!> The Moore-Penrose inverse of any matrix, and its product with another. `noise` is the relative spacing of the
!> numbers in which A was given: a matrix that is singular to that precision is taken as singular.
module g05_least_squares
    use g05_dense, only: solve, singular, not_converged, lacks_memory
    use g05_kinds, only: dp, i4, i8
    use g05_lapack, only: dgelss
    implicit none(type, external)
    private
    public :: solve_any, invert_any

contains

    !> The shortest X that minimizes |A X - B|.
    subroutine solve_any(a, b, noise, x, status)
        real(dp), intent(in), contiguous :: a(:, :), b(:, :)
        real(dp), intent(in) :: noise
        real(dp), intent(out), contiguous :: x(:, :)
        integer, intent(out) :: status

        status = 0
        x = 0
        if (size(a, kind=i8) == 0 .or. size(b, kind=i8) == 0) return
        status = singular
        if (size(a, 1) == size(a, 2)) call solve_scaled(a, b, noise, x, status)
        if (status == singular) call solve_by_svd(a, b, noise, x, status)
    end subroutine solve_any

    recursive subroutine invert_any(a, noise, x, status)
        real(dp), intent(in), contiguous :: a(:, :)
        real(dp), intent(in) :: noise
        real(dp), intent(out), contiguous :: x(:, :)
        integer, intent(out) :: status
        real(dp), allocatable :: identity(:, :), wide(:, :), tall(:, :)
        integer(i8) :: m, n, i

        m = size(a, 1, i8)
        n = size(a, 2, i8)
        if (m > n) then  ! the identity of order m might not fit
            allocate (wide(n, m), tall(m, n), stat=status)
            if (status /= 0) status = lacks_memory
            if (status /= 0) return
            wide(:, :) = transpose(a)
            call invert_any(wide, noise, tall, status)
            if (status == 0) x = transpose(tall)
        else
            allocate (identity(m, m), source=0.0_dp, stat=status)
            if (status /= 0) status = lacks_memory
            if (status /= 0) return
            do i = 1, m
                identity(i, i) = 1
            end do
            call solve_any(a, identity, noise, x, status)
        end if
    end subroutine invert_any

    !> Rows and columns are scaled by powers of 2, so that a choice of units does not make A seem singular.
    subroutine solve_scaled(a, b, noise, x, status)
        real(dp), intent(in), contiguous :: a(:, :), b(:, :)
        real(dp), intent(in) :: noise
        real(dp), intent(out), contiguous :: x(:, :)
        integer, intent(out) :: status
        real(dp), allocatable :: scaled(:, :)
        integer, allocatable :: rows(:), columns(:)
        real(dp) :: rcond
        integer(i8) :: n, j

        n = size(a, 1, i8)
        allocate (scaled(n, n), rows(n), columns(n), stat=status)
        if (status /= 0) status = lacks_memory
        if (status /= 0) return
        do j = 1, n
            rows(j) = -exponent(maxval(abs(a(j, :))))
        end do
        do j = 1, n
            scaled(:, j) = scale(a(:, j), rows)
            columns(j) = -exponent(maxval(abs(scaled(:, j))))
            scaled(:, j) = scale(scaled(:, j), columns(j))
        end do
        do j = 1, size(b, 2, i8)
            x(:, j) = scale(b(:, j), rows)
        end do
        call solve(scaled, x, rcond, status)
        if (status /= 0) return
        if (rcond < noise) status = singular
        if (status /= 0) return
        do j = 1, size(b, 2, i8)
            x(:, j) = scale(x(:, j), columns)
        end do
    end subroutine solve_scaled

    subroutine solve_by_svd(a, b, noise, x, status)
        real(dp), intent(in), contiguous :: a(:, :), b(:, :)
        real(dp), intent(in) :: noise
        real(dp), intent(out), contiguous :: x(:, :)
        integer, intent(out) :: status
        real(dp), allocatable :: copy(:, :), sides(:, :), s(:), work(:)
        real(dp) :: cut, wanted(1)
        integer(i4) :: m, n, k, rank, info

        m = size(a, 1, i4)
        n = size(a, 2, i4)
        k = size(b, 2, i4)
        ! What the rounding of A's elements, or that of the decomposition, can make of a singular value of 0.
        cut = max(noise * sqrt(real(min(m, n), dp)), epsilon(cut) * max(m, n))
        allocate (copy(m, n), sides(max(m, n), k), s(min(m, n)), source=0.0_dp, stat=status)
        if (status == 0) then
            copy(:, :) = a
            sides(:m, :) = b
            call dgelss(m, n, k, copy, m, sides, max(m, n), s, cut, rank, wanted, -1_i4, info)
            status = lacks_memory
            if (wanted(1) >= 1 .and. wanted(1) <= huge(m)) allocate (work(int(wanted(1), i8)), stat=status)
        end if
        if (status /= 0) status = lacks_memory
        if (status /= 0) return
        call dgelss(m, n, k, copy, m, sides, max(m, n), s, cut, rank, work, size(work, kind=i4), info)
        if (info /= 0) status = not_converged
        x = sides(:n, :)
    end subroutine solve_by_svd
end module g05_least_squares
