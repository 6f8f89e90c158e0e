! IMSL: Cholesky and LU factors, and determinants from them.
! Outputs are intent(inout), or a compiler could drop what the caller had stored in an input that shares their array.

!> R with R'R = A in the upper triangle of `fact`, from that of `a`, and an estimate of the reciprocal condition number.
!> The rest of `fact` is left alone. `a` and `fact` may be one array.
!! arguments: recalled
!! module: a, fact, rcond, n = size(a, 2), lda = size(a, 1), ldfact = size(fact, 1)
subroutine lfcds(n, a, lda, fact, ldfact, rcond)
    use g05_checks, only: failed
    use g05_dense, only: estimate_condition, factor_definite, mirror_upper, one_norm
    use g05_imsl_checks, only: argument
    use g05_imsl_dense, only: bad_square, no_result, warn_if_ill
    use g05_kinds, only: dp, wp => sp, i8
    use g05_matrix_copies, only: copy_t, copy_out, upper_part
    use g05_real_arrays, only: reals
    implicit none(type, external)
    integer, intent(in) :: n, lda, ldfact
    real(wp), intent(in), target :: a(lda, n)
    real(wp), intent(inout), target :: fact(ldfact, n)
    real(wp), intent(out) :: rcond
    character(*), parameter :: me = "lfcds"
    type(copy_t), target :: r
    real(dp) :: norm, estimate
    integer :: status

    if (bad_square(n, reals(size(a, kind=i8), a), lda, upper_part, "A", r, me)) return
    if (failed(ldfact >= n, argument + 5, "LDFACT >= N", ldfact, n, me)) return
    call mirror_upper(r%x)
    norm = one_norm(r%x)
    call factor_definite(r%x, status)
    if (status == 0) call estimate_condition(r%x, .true., norm, estimate, status)
    if (no_result(status, 2, "A", me)) return
    call copy_out(r%x, upper_part, reals(size(fact, kind=i8), fact), ldfact)
    rcond = real(estimate, wp)
    call warn_if_ill(estimate, reals(size(a, kind=i8), a), me)
end subroutine lfcds

!> R with R'R = A in the upper triangle of `fact`, from that of `a`, and R' in the lower. They may be one array.
!! arguments: recalled
!! module: a, fact, n = size(a, 2), lda = size(a, 1), ldfact = size(fact, 1)
subroutine lftds(n, a, lda, fact, ldfact)
    use g05_checks, only: failed
    use g05_dense, only: factor_definite, mirror_upper
    use g05_imsl_checks, only: argument
    use g05_imsl_dense, only: bad_square, no_result
    use g05_kinds, only: wp => sp, i8
    use g05_matrix_copies, only: copy_t, copy_out, upper_part, whole
    use g05_real_arrays, only: reals
    implicit none(type, external)
    integer, intent(in) :: n, lda, ldfact
    real(wp), intent(in), target :: a(lda, n)
    real(wp), intent(inout), target :: fact(ldfact, n)
    character(*), parameter :: me = "lftds"
    type(copy_t), target :: r
    integer :: status

    if (bad_square(n, reals(size(a, kind=i8), a), lda, upper_part, "A", r, me)) return
    if (failed(ldfact >= n, argument + 5, "LDFACT >= N", ldfact, n, me)) return
    call factor_definite(r%x, status)
    if (no_result(status, 2, "A", me)) return
    call mirror_upper(r%x)
    call copy_out(r%x, whole, reals(size(fact, kind=i8), fact), ldfact)
end subroutine lftds

!> R with R'R = P'AP for a semi-definite matrix, with zeros below it. With `pivot`, columns whose `ipvt` is positive go
!> first, negative last, and the rest by size; `ipvt` returns their order. `a` and `fact` may be one array.
subroutine lchrg(n, a, lda, pivot, ipvt, fact, ldfact)
    use g05_imsl_factors, only: factor_in_order
    use g05_kinds, only: wp => sp, i8
    use g05_real_arrays, only: reals
    implicit none(type, external)
    integer, intent(in) :: n, lda, ldfact
    real(wp), intent(in), target :: a(lda, n)
    logical, intent(in) :: pivot
    integer, intent(inout) :: ipvt(n)
    real(wp), intent(inout), target :: fact(ldfact, n)

    call factor_in_order(n, reals(size(a, kind=i8), a), lda, pivot, ipvt, reals(size(fact, kind=i8), fact), ldfact)
end subroutine lchrg

!> LCHRG, where `ipvt` may be left out. It pivots unless told not to.
!! module: a, fact, n = size(a, 2), lda = size(a, 1), pivot = .true., ipvt = none, ldfact = size(fact, 1)
!! module: let listed = size(ipvt)
subroutine s_lchrg(n, a, lda, pivot, ipvt, fact, ldfact, listed)
    use g05_imsl_factors, only: factor_in_order
    use g05_kinds, only: wp => sp, i8
    use g05_real_arrays, only: reals
    implicit none(type, external)
    integer, intent(in) :: n, lda, ldfact, listed
    real(wp), intent(in), target :: a(lda, n)
    logical, intent(in) :: pivot
    integer, intent(inout) :: ipvt(listed)
    real(wp), intent(inout), target :: fact(ldfact, n)

    call factor_in_order(n, reals(size(a, kind=i8), a), lda, pivot, ipvt, reals(size(fact, kind=i8), fact), ldfact)
end subroutine s_lchrg

!> LU factors by partial pivoting, in LINPACK's layout. A singular matrix is a fatal error, but its factors are stored.
!> `a` and `fact` may be one array.
!! arguments: recalled
!! module: a, fact, ipvt, n = size(a, 2), lda = size(a, 1), ldfact = size(fact, 1)
subroutine lftrg(n, a, lda, fact, ldfact, ipvt)
    use g05_checks, only: failed
    use g05_dense, only: factor_general
    use g05_imsl_checks, only: argument
    use g05_imsl_factors, only: no_pivots, to_linpack_layout
    use g05_imsl_dense, only: bad_square, no_result, overflows
    use g05_kinds, only: wp => sp, i4, i8
    use g05_matrix_copies, only: copy_t, copy_out, whole
    use g05_real_arrays, only: reals
    implicit none(type, external)
    integer, intent(in) :: n, lda, ldfact
    real(wp), intent(in), target :: a(lda, n)
    real(wp), intent(inout), target :: fact(ldfact, n)
    integer, intent(out) :: ipvt(n)
    character(*), parameter :: me = "lftrg"
    type(copy_t), target :: factors
    integer(i4), pointer, contiguous :: pivots(:)
    integer :: status

    if (bad_square(n, reals(size(a, kind=i8), a), lda, whole, "A", factors, me)) return
    if (failed(ldfact >= n, argument + 5, "LDFACT >= N", ldfact, n, me)) return
    if (no_pivots(factors, pivots, me)) return
    call factor_general(factors%x, pivots, status)
    if (overflows(factors%x, reals(size(fact, kind=i8), fact), "FACT", me)) return
    call to_linpack_layout(factors%x, pivots)
    call copy_out(factors%x, whole, reals(size(fact, kind=i8), fact), ldfact)
    ipvt = pivots
    if (no_result(status, 2, "A", me)) return
end subroutine lftrg

!> The determinant from LFTRG's factors, as `det1` * 10**`det2` with 1 <= |`det1`| < 10, or 0.
!! module: fact, ipvt, det1, det2, n = size(fact, 2), ldfact = size(fact, 1)
subroutine lfdrg(n, fact, ldfact, ipvt, det1, det2)
    use g05_checks, only: each_within, failed
    use g05_determinants, only: decimal_t
    use g05_imsl_checks, only: argument
    use g05_imsl_factors, only: decimal_determinant
    use g05_imsl_dense, only: bad_square
    use g05_kinds, only: wp => sp, i8
    use g05_matrix_copies, only: copy_t, diagonal_part
    use g05_real_arrays, only: reals
    implicit none(type, external)
    integer, intent(in) :: n, ldfact, ipvt(n)
    real(wp), intent(in), target :: fact(ldfact, n)
    real(wp), intent(out) :: det1, det2
    character(*), parameter :: me = "lfdrg"
    type(copy_t), target :: diagonal
    type(decimal_t) :: d
    integer :: k

    if (bad_square(n, reals(size(fact, kind=i8), fact), ldfact, diagonal_part, "FACT", diagonal, me)) return
    if (failed(each_within(1, n), argument + 4, "1 <= IPVT <= N", ipvt, me)) return
    do k = 1, n
        if (ipvt(k) /= k) diagonal%x(k, 1) = -diagonal%x(k, 1)
    end do
    d = decimal_determinant(diagonal%x(:, 1), .false., reals(size(fact, kind=i8), fact))
    det1 = real(d%value, wp)
    det2 = real(d%power, wp)
end subroutine lfdrg

!> The determinant from a Cholesky factor, as `det1` * 10**`det2` with 1 <= `det1` < 10, or 0.
!! arguments: recalled
!! module: fact, det1, det2, n = size(fact, 2), ldfact = size(fact, 1)
subroutine lfdds(n, fact, ldfact, det1, det2)
    use g05_determinants, only: decimal_t
    use g05_imsl_factors, only: decimal_determinant
    use g05_imsl_dense, only: bad_square
    use g05_kinds, only: wp => sp, i8
    use g05_matrix_copies, only: copy_t, diagonal_part
    use g05_real_arrays, only: reals
    implicit none(type, external)
    integer, intent(in) :: n, ldfact
    real(wp), intent(in), target :: fact(ldfact, n)
    real(wp), intent(out) :: det1, det2
    type(copy_t), target :: diagonal
    type(decimal_t) :: d

    if (bad_square(n, reals(size(fact, kind=i8), fact), ldfact, diagonal_part, "FACT", diagonal, "lfdds")) return
    d = decimal_determinant(diagonal%x(:, 1), .true., reals(size(fact, kind=i8), fact))
    det1 = real(d%value, wp)
    det2 = real(d%power, wp)
end subroutine lfdds
