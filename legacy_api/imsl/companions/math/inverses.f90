! IMSL: inverses and linear systems.
! Outputs are intent(inout), or a compiler could drop what the caller had stored in an input that shares their array.

!> The inverse of a general matrix. `a` and `ainv` may be one array.
!! arguments: recalled
!! module: a, ainv, n = size(a, 2), lda = size(a, 1), ldainv = size(ainv, 1)
subroutine linrg(n, a, lda, ainv, ldainv)
    use g05_checks, only: failed
    use g05_dense, only: invert
    use g05_imsl_checks, only: argument
    use g05_imsl_dense, only: bad_square, deliver, no_result
    use g05_kinds, only: dp, wp => sp, i8
    use g05_matrix_copies, only: copy_t, whole
    use g05_real_arrays, only: reals
    implicit none(type, external)
    integer, intent(in) :: n, lda, ldainv
    real(wp), intent(in), target :: a(lda, n)
    real(wp), intent(inout), target :: ainv(ldainv, n)
    character(*), parameter :: me = "linrg"
    type(copy_t), target :: copy
    real(dp) :: rcond
    integer :: status

    if (bad_square(n, reals(size(a, kind=i8), a), lda, whole, "A", copy, me)) return
    if (failed(ldainv >= n, argument + 5, "LDAINV >= N", ldainv, n, me)) return
    call invert(copy%x, rcond, status)
    if (no_result(status, 2, "A", me)) return
    call deliver(copy%x, reals(size(ainv, kind=i8), ainv), ldainv, "AINV", me, rcond)
end subroutine linrg

!> The whole inverse of a positive definite matrix, from its upper triangle. `a` and `ainv` may be one array.
!! module: a, ainv, n = size(a, 2), lda = size(a, 1), ldainv = size(ainv, 1)
subroutine linds(n, a, lda, ainv, ldainv)
    use g05_checks, only: failed
    use g05_dense, only: invert_definite
    use g05_imsl_checks, only: argument
    use g05_imsl_dense, only: bad_square, deliver, no_result
    use g05_kinds, only: dp, wp => sp, i8
    use g05_matrix_copies, only: copy_t, upper_part
    use g05_real_arrays, only: reals
    implicit none(type, external)
    integer, intent(in) :: n, lda, ldainv
    real(wp), intent(in), target :: a(lda, n)
    real(wp), intent(inout), target :: ainv(ldainv, n)
    character(*), parameter :: me = "linds"
    type(copy_t), target :: copy
    real(dp) :: rcond
    integer :: status

    if (bad_square(n, reals(size(a, kind=i8), a), lda, upper_part, "A", copy, me)) return
    if (failed(ldainv >= n, argument + 5, "LDAINV >= N", ldainv, n, me)) return
    call invert_definite(copy%x, rcond, status)
    if (no_result(status, 2, "A", me)) return
    call deliver(copy%x, reals(size(ainv, kind=i8), ainv), ldainv, "AINV", me, rcond)
end subroutine linds

!> The inverse of the lower triangle of `a` if `ipath` = 1, or of the upper if 2, with zeros opposite. `a` and `ainv`
!> may be one array.
!! arguments: recalled
!! module: a, ainv, n = size(a, 2), lda = size(a, 1), ipath = 1, ldainv = size(ainv, 1)
subroutine linrt(n, a, lda, ipath, ainv, ldainv)
    use g05_checks, only: failed
    use g05_dense, only: invert_triangle
    use g05_imsl_checks, only: argument
    use g05_imsl_dense, only: bad_square, deliver, no_result
    use g05_kinds, only: wp => sp, i8
    use g05_matrix_copies, only: copy_t, lower_part, upper_part
    use g05_real_arrays, only: reals
    implicit none(type, external)
    integer, intent(in) :: n, lda, ipath, ldainv
    real(wp), intent(in), target :: a(lda, n)
    real(wp), intent(inout), target :: ainv(ldainv, n)
    character(*), parameter :: me = "linrt"
    type(copy_t), target :: copy
    integer :: status

    if (failed(ipath == 1 .or. ipath == 2, argument + 4, "IPATH is 1 or 2", ipath, me)) return
    if (bad_square(n, reals(size(a, kind=i8), a), lda, merge(lower_part, upper_part, ipath == 1), "A", copy, me)) return
    if (failed(ldainv >= n, argument + 6, "LDAINV >= N", ldainv, n, me)) return
    call invert_triangle(copy%x, ipath == 2, status)
    if (no_result(status, 1, "A", me)) return
    call deliver(copy%x, reals(size(ainv, kind=i8), ainv), ldainv, "AINV", me)
end subroutine linrt

!> Solve A x = b if `ipath` = 1, or A'x = b if 2, with iterative refinement. `b` and `x` may be one array.
!! module: a, b, x, n = size(a, 2), lda = size(a, 1), ipath = 1
subroutine lsarg(n, a, lda, b, ipath, x)
    use g05_checks, only: failed
    use g05_dense, only: estimate_condition, factor_general, not_converged, one_norm
    use g05_imsl_checks, only: argument
    use g05_imsl_factors, only: no_pivots
    use g05_imsl_dense, only: bad_square, bad_vector, deliver, no_result, no_room
    use g05_kinds, only: dp, wp => sp, i4, i8
    use g05_matrix_copies, only: copy_t, whole
    use g05_real_arrays, only: reals
    use g05_refinement, only: solve_refined
    implicit none(type, external)
    integer, intent(in) :: n, lda, ipath
    real(wp), intent(in), target :: a(lda, n), b(n)
    real(wp), intent(inout), target :: x(n)
    character(*), parameter :: me = "lsarg"
    type(copy_t), target :: matrix, side, factors, solution, residual
    integer(i4), pointer, contiguous :: pivots(:)
    real(dp) :: rcond
    integer :: status, j

    if (bad_square(n, reals(size(a, kind=i8), a), lda, whole, "A", factors, me)) return
    if (bad_vector(reals(size(b, kind=i8), b), n, 4, "B", side, me)) return
    if (failed(ipath == 1 .or. ipath == 2, argument + 5, "IPATH is 1 or 2", ipath, me)) return
    if (no_room(matrix, n, n, me)) return
    if (no_room(solution, n, 1, me)) return
    if (no_room(residual, n, 1, me)) return
    if (no_pivots(factors, pivots, me)) return
    do j = 1, n
        if (ipath == 2) factors%x(:, j) = a(j, :)
        matrix%x(:, j) = merge(a(:n, j), a(j, :), ipath == 1)
    end do
    call factor_general(factors%x, pivots, status)
    if (status == 0) call estimate_condition(factors%x, .false., one_norm(matrix%x), rcond, status)
    if (status == 0) call solve_refined(matrix%x, factors%x, pivots, side%x, solution%x, residual%x, status)
    ! Refinement stalls only where the condition number draws the warning.
    if (no_result(merge(0, status, status == not_converged), 2, "A", me)) return
    call deliver(solution%x, reals(size(x, kind=i8), x), n, "X", me, rcond)
end subroutine lsarg

!> Solve R'R x = b, with R from the upper triangle of `fact`. `b` and `x` may be one array.
!! arguments: recalled
!! module: fact, b, x, n = size(fact, 2), ldfact = size(fact, 1)
subroutine lfsds(n, fact, ldfact, b, x)
    use g05_dense, only: solve_definite
    use g05_imsl_dense, only: bad_square, bad_vector, deliver, no_result
    use g05_kinds, only: wp => sp, i8
    use g05_matrix_copies, only: copy_t, upper_part
    use g05_real_arrays, only: reals
    implicit none(type, external)
    integer, intent(in) :: n, ldfact
    real(wp), intent(in), target :: fact(ldfact, n), b(n)
    real(wp), intent(inout), target :: x(n)
    character(*), parameter :: me = "lfsds"
    type(copy_t), target :: r, side
    integer :: status

    if (bad_square(n, reals(size(fact, kind=i8), fact), ldfact, upper_part, "FACT", r, me)) return
    if (bad_vector(reals(size(b, kind=i8), b), n, 4, "B", side, me)) return
    call solve_definite(r%x, side%x, status)
    if (no_result(status, 1, "FACT", me)) return
    call deliver(side%x, reals(size(x, kind=i8), x), n, "X", me)
end subroutine lfsds
