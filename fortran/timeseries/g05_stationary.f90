!> The dense linear algebra of a stationary vector series. Every input must be finite.
module g05_stationary
    use g05_cholesky, only: factor_covariance
    use g05_kinds, only: dp, i4, i8
    use g05_lapack, only: dgeev, dgemm, dsyev
    implicit none(type, external)
    private
    public :: spectral_radius, stationary_covariance, eigenvector_root, triangular_root

    integer, parameter, public :: solved = 0, no_memory = 1, no_convergence = 2

contains

    !> The largest modulus of an eigenvalue of the companion matrix with these first rows.
    subroutine spectral_radius(top, radius, status)
        real(dp), intent(in) :: top(:, :)
        real(dp), intent(out) :: radius
        integer, intent(out) :: status
        real(dp), allocatable :: a(:, :), re(:), im(:), work(:)
        real(dp) :: no_left(1), no_right(1)
        integer(i4) :: n, k, i, info

        radius = 0
        status = solved
        k = size(top, 1, i4)
        n = size(top, 2, i4)
        if (n == 0) return
        allocate(a(n, n), re(n), im(n), work(64 * n), source=0.0_dp, stat=status)
        if (status /= 0) then
            status = no_memory
            return
        end if
        a(:k, :) = top
        do i = k + 1_i4, n
            a(i, i - k) = 1
        end do
        call dgeev("N", "N", n, a, n, re, im, no_left, 1_i4, no_right, 1_i4, work, size(work, kind=i4), info)
        status = merge(solved, no_convergence, info == 0)
        radius = maxval(hypot(re, im))
    end subroutine spectral_radius

    !> Replace Q by the G with G = A G A' + Q, by Smith's doubling: step j adds 2**j terms of the series. A is lost.
    subroutine stationary_covariance(a, g, status)
        real(dp), intent(inout), contiguous :: a(:, :), g(:, :)
        integer, intent(out) :: status
        real(dp), allocatable :: work(:, :)
        integer(i4) :: n
        integer :: step

        n = size(a, 1, i4)
        allocate(work(n, n), stat=status)
        if (status /= 0) then
            status = no_memory
            return
        end if
        do step = 1, 64
            if (.not. all(abs(g) <= huge(g))) exit
            if (all(abs(a) < epsilon(a)**2)) return
            call dgemm("N", "N", n, n, n, 1.0_dp, a, n, g, n, 0.0_dp, work, n)
            call dgemm("N", "T", n, n, n, 1.0_dp, work, n, a, n, 1.0_dp, g, n)
            call dgemm("N", "N", n, n, n, 1.0_dp, a, n, a, n, 0.0_dp, work, n)
            a = work
        end do
        status = no_convergence
    end subroutine stationary_covariance

    !> V sqrt(lambda) for a covariance, with the eigenvalues ascending and each vector's largest element positive.
    subroutine eigenvector_root(covariance, root, status)
        real(dp), intent(in) :: covariance(:, :)
        real(dp), intent(out) :: root(size(covariance, 1), size(covariance, 1))
        integer, intent(out) :: status
        real(dp), allocatable :: lambda(:), work(:)
        integer(i4) :: n, j, largest, info

        n = size(covariance, 1, i4)
        allocate(lambda(n), work(64 * n), stat=status)
        if (status /= 0) then
            status = no_memory
            return
        end if
        root = covariance
        call dsyev("V", "U", n, root, n, lambda, work, size(work, kind=i4), info)
        status = merge(solved, no_convergence, info == 0)
        if (status /= solved) return
        do j = 1, n
            ! Of elements equal but for rounding the first counts, so that every LAPACK gives the same signs.
            largest = findloc(abs(root(:, j)) >= (1 - 1e-10_dp) * maxval(abs(root(:, j))), .true., 1, kind=i4)
            root(:, j) = root(:, j) * sign(sqrt(max(lambda(j), 0.0_dp)), root(max(largest, 1_i4), j))
        end do
    end subroutine eigenvector_root

    !> The packed Cholesky factor of a covariance that a computation may have left slightly indefinite.
    subroutine triangular_root(covariance, root, status)
        real(dp), intent(in), contiguous :: covariance(:, :)
        real(dp), intent(inout) :: root(*)
        integer, intent(out) :: status
        real(dp), parameter :: shifts(4) = [0.0_dp, 1e-12_dp, 1e-10_dp, 1e-8_dp]
        logical :: ok
        integer :: i

        status = solved
        associate (n => size(covariance, 1, i8))
            do i = 1, size(shifts)
                call factor_covariance(n, covariance, n, root, ok, shifts(i) * maxval(covariance))
                if (ok) return
            end do
        end associate
        status = no_convergence
    end subroutine triangular_root
end module g05_stationary
