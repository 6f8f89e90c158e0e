!> Products, inverses and linear systems. The elements must be finite and far from overflow. `rcond` is the reciprocal
!> of the condition number in the 1-norm. A matrix is `singular` if a pivot is zero or the result overflows.
module g05_dense
    use g05_dense_work, only: space_t, reserve, reserve_work, extent, leading, all_within, singular, not_definite, &
        not_converged, lacks_memory
    use g05_kinds, only: dp, i4, i8
    use g05_lapack, only: dgecon, dgemm, dgetrf, dgetri, dgetrs, dpocon, dpotrf, dpotri, dpotrs, dtrtri
    use g05_spectra, only: singular_values
    implicit none(type, external)
    private
    public :: multiply, mirror_upper, factor_general, invert, solve, solve_factored, estimate_condition, one_norm
    public :: factor_definite, invert_definite, solve_definite, invert_triangle, singular_values
    public :: singular, not_definite, not_converged, lacks_memory

    real(dp), parameter :: largest = huge(1.0_dp)

contains

    subroutine multiply(a, transposed_a, b, transposed_b, c)
        real(dp), intent(in), contiguous :: a(:, :), b(:, :)
        logical, intent(in) :: transposed_a, transposed_b
        real(dp), intent(out), contiguous :: c(:, :)

        c = 0
        if (size(a, kind=i8) == 0 .or. size(c, kind=i8) == 0) return
        call dgemm(merge("T", "N", transposed_a), merge("T", "N", transposed_b), extent(c, 1), extent(c, 2), &
            extent(a, merge(1, 2, transposed_a)), 1.0_dp, a, leading(a), b, leading(b), 1.0_dp, c, leading(c))
    end subroutine multiply

    pure subroutine mirror_upper(a)
        real(dp), intent(inout), contiguous :: a(:, :)
        integer(i8) :: i, j

        do j = 1, size(a, 2, i8)
            do i = j + 1, size(a, 1, i8)
                a(i, j) = a(j, i)
            end do
        end do
    end subroutine mirror_upper

    pure real(dp) function one_norm(a)
        real(dp), intent(in), contiguous :: a(:, :)
        integer(i8) :: j

        one_norm = 0
        do j = 1, size(a, 2, i8)
            one_norm = max(one_norm, sum(abs(a(:, j))))
        end do
    end function one_norm

    !> LU with partial pivoting, in LAPACK's layout. A zero pivot does not stop it.
    subroutine factor_general(a, pivots, status)
        real(dp), intent(inout), contiguous :: a(:, :)
        integer(i4), intent(out), contiguous :: pivots(:)
        integer, intent(out) :: status
        integer(i4) :: info

        call dgetrf(extent(a, 1), extent(a, 2), a, leading(a), pivots, info)
        status = merge(0, singular, info == 0 .and. all_within(a, largest))
    end subroutine factor_general

    subroutine invert(a, rcond, status)
        real(dp), intent(inout), contiguous :: a(:, :)
        real(dp), intent(out) :: rcond
        integer, intent(out) :: status
        type(space_t), target :: space
        real(dp), pointer, contiguous :: work(:, :)
        integer(i4), pointer, contiguous :: pivots(:)
        real(dp) :: norm
        integer(i4) :: info

        rcond = 0
        status = 0
        norm = one_norm(a)
        call reserve(space, size(a, 1, i8), pivots, status)
        call reserve_work(space, size(a, 1, i8), extent(a, 1), work, status)
        if (status == 0) call factor_general(a, pivots, status)
        if (status /= 0) return
        call dgetri(extent(a, 1), a, leading(a), pivots, work, extent(work, 1), info)
        call judge_inverse(a, norm, rcond, status)
    end subroutine invert

    !> With the inverse at hand, the exact condition number costs less than an estimate.
    pure subroutine judge_inverse(inverse, norm, rcond, status)
        real(dp), intent(in), contiguous :: inverse(:, :)
        real(dp), intent(in) :: norm
        real(dp), intent(inout) :: rcond
        integer, intent(out) :: status

        status = merge(0, singular, all_within(inverse, largest / (2.0_dp * leading(inverse))))
        if (status /= 0) return
        rcond = 1
        if (norm > 0) rcond = (1 / one_norm(inverse)) / norm
    end subroutine judge_inverse

    !> Replace a by its factors, and b by the solution.
    subroutine solve(a, b, rcond, status)
        real(dp), intent(inout), contiguous :: a(:, :), b(:, :)
        real(dp), intent(out) :: rcond
        integer, intent(out) :: status
        type(space_t), target :: space
        integer(i4), pointer, contiguous :: pivots(:)
        real(dp) :: norm

        rcond = 0
        status = 0
        norm = one_norm(a)
        call reserve(space, size(a, 1, i8), pivots, status)
        if (status == 0) call factor_general(a, pivots, status)
        if (status == 0) call estimate_condition(a, .false., norm, rcond, status)
        if (status == 0) call solve_factored(a, pivots, b, status)
    end subroutine solve

    subroutine solve_factored(factors, pivots, b, status)
        real(dp), intent(in), contiguous :: factors(:, :)
        integer(i4), intent(in), contiguous :: pivots(:)
        real(dp), intent(inout), contiguous :: b(:, :)
        integer, intent(out) :: status
        integer(i4) :: info

        call dgetrs("N", extent(b, 1), extent(b, 2), factors, leading(factors), pivots, b, leading(b), info)
        status = merge(0, singular, all_within(b, largest))
    end subroutine solve_factored

    !> From the matrix's 1-norm and its LU factors, or its upper Cholesky factor if it is `definite`.
    subroutine estimate_condition(factors, definite, norm, rcond, status)
        real(dp), intent(in), contiguous :: factors(:, :)
        logical, intent(in) :: definite
        real(dp), intent(in) :: norm
        real(dp), intent(out) :: rcond
        integer, intent(out) :: status
        type(space_t), target :: space
        real(dp), pointer, contiguous :: work(:, :)
        integer(i4), pointer, contiguous :: signs(:)
        integer(i4) :: info

        rcond = 0
        status = 0
        call reserve(space, size(factors, 1, i8), signs, status)
        call reserve(space, size(factors, 1, i8), 4_i8, work, status)
        if (status /= 0 .or. norm > largest) return
        if (definite) then
            call dpocon("U", extent(factors, 1), factors, leading(factors), norm, rcond, work, signs, info)
        else
            call dgecon("1", extent(factors, 1), factors, leading(factors), norm, rcond, work, signs, info)
        end if
    end subroutine estimate_condition

    !> Replace the upper triangle of a by R with R'R = A, and the rest by zeros.
    subroutine factor_definite(a, status)
        real(dp), intent(inout), contiguous :: a(:, :)
        integer, intent(out) :: status
        integer(i4) :: info
        integer(i8) :: j

        call dpotrf("U", extent(a, 1), a, leading(a), info)
        do j = 1, size(a, 2, i8)
            a(j + 1:, j) = 0
        end do
        status = merge(0, not_definite, info == 0 .and. all_within(a, largest))
    end subroutine factor_definite

    !> Replace a, of which the upper triangle is read, by the whole of its inverse.
    subroutine invert_definite(a, rcond, status)
        real(dp), intent(inout), contiguous :: a(:, :)
        real(dp), intent(out) :: rcond
        integer, intent(out) :: status
        real(dp) :: norm
        integer(i4) :: info

        rcond = 0
        call mirror_upper(a)
        norm = one_norm(a)
        call factor_definite(a, status)
        if (status /= 0) return
        call dpotri("U", extent(a, 1), a, leading(a), info)
        call mirror_upper(a)
        call judge_inverse(a, norm, rcond, status)
    end subroutine invert_definite

    !> Solve R'R X = B in place.
    subroutine solve_definite(r, b, status)
        real(dp), intent(in), contiguous :: r(:, :)
        real(dp), intent(inout), contiguous :: b(:, :)
        integer, intent(out) :: status
        integer(i4) :: info

        status = singular
        if (zero_on_diagonal(r)) return
        call dpotrs("U", extent(b, 1), extent(b, 2), r, leading(r), b, leading(b), info)
        if (all_within(b, largest)) status = 0
    end subroutine solve_definite

    !> The other triangle is left alone.
    subroutine invert_triangle(a, upper, status)
        real(dp), intent(inout), contiguous :: a(:, :)
        logical, intent(in) :: upper
        integer, intent(out) :: status
        integer(i4) :: info

        status = singular
        if (zero_on_diagonal(a)) return
        call dtrtri(merge("U", "L", upper), "N", extent(a, 1), a, leading(a), info)
        if (all_within(a, largest)) status = 0
    end subroutine invert_triangle

    pure logical function zero_on_diagonal(a) result(found)
        real(dp), intent(in), contiguous :: a(:, :)
        integer(i8) :: j

        found = .false.
        do j = 1, size(a, 2, i8)
            found = found .or. a(j, j) == 0
        end do
    end function zero_on_diagonal
end module g05_dense
