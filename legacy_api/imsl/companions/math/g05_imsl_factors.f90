!> What IMSL's factorizations need beyond the engine's, for either precision.
module g05_imsl_factors
    use g05_checks, only: failed, no_memory
    use g05_dense_work, only: reserve
    use g05_determinants, only: decimal_t, determinant_of, normalize
    use g05_imsl_checks, only: argument
    use g05_imsl_dense, only: bad_square, no_result, no_room, precision_of
    use g05_kinds, only: dp, i4, i8
    use g05_matrix_copies, only: copy_t, copy_out, upper_part, whole
    use g05_pivoted_cholesky, only: factor_pivoted
    use g05_real_arrays, only: reals_t, rounded
    implicit none(type, external)
    private
    public :: no_pivots, to_linpack_layout, decimal_determinant, factor_in_order

contains

    !> Room for a pivot to each row of the copy.
    logical function no_pivots(copy, pivots, routine)
        type(copy_t), intent(inout), target :: copy
        integer(i4), intent(out), pointer, contiguous :: pivots(:)
        character(*), intent(in) :: routine
        integer :: status

        status = 0
        call reserve(copy%space, size(copy%x, 1, i8), pivots, status)
        no_pivots = no_memory(status == 0, routine)
    end function no_pivots

    !> LINPACK negates the multipliers, and does not move them when later steps exchange rows.
    pure subroutine to_linpack_layout(a, pivots)
        real(dp), intent(inout), contiguous :: a(:, :)
        integer(i4), intent(in) :: pivots(:)
        real(dp) :: held
        integer(i8) :: j, k

        do j = 1, size(a, 2, i8)
            do k = size(a, 1, i8), j + 1, -1
                held = a(k, j)
                a(k, j) = a(pivots(k), j)
                a(pivots(k), j) = held
            end do
            a(j + 1:, j) = -a(j + 1:, j)
        end do
    end subroutine to_linpack_layout

    !> Its value is still below 10 in the precision of `fact`.
    type(decimal_t) function decimal_determinant(diagonal, squared, fact) result(d)
        real(dp), intent(in) :: diagonal(:)
        logical, intent(in) :: squared
        type(reals_t), intent(in) :: fact

        d = determinant_of(diagonal, squared)
        call normalize(d)
        if (abs(rounded(fact, d%value)) >= 10) d = decimal_t(sign(1.0_dp, d%value), d%power + 1)
    end function decimal_determinant

    !> LCHRG. With an empty `ipvt` every column is free.
    subroutine factor_in_order(n, a, lda, pivot, ipvt, fact, ldfact)
        integer, intent(in) :: n, lda, ldfact
        type(reals_t), intent(in) :: a, fact
        logical, intent(in) :: pivot
        integer, intent(inout) :: ipvt(:)
        character(*), parameter :: me = "lchrg"
        type(copy_t), target :: r, work
        integer(i4), pointer, contiguous :: order(:)
        logical :: listed
        integer :: status

        if (bad_square(n, a, lda, upper_part, "A", r, me)) return
        listed = pivot .and. size(ipvt) > 0
        if (failed(.not. listed .or. size(ipvt) >= n, argument + 5, "N <= the size of IPVT", n, size(ipvt), me)) return
        if (failed(ldfact >= n, argument + 7, "LDFACT >= N", ldfact, n, me)) return
        if (no_room(work, n, 1, me)) return
        if (no_pivots(r, order, me)) return
        order = merge(0_i4, 1_i4, pivot)
        if (listed) order = int(min(max(ipvt(:n), -1), 1), i4)
        call factor_pivoted(r%x, 4 * (n + 1.0_dp) * precision_of(a), order, work%x(:, 1), status)
        if (no_result(status, 1, "A", me)) return
        call copy_out(r%x, whole, fact, ldfact)
        if (listed) ipvt(:n) = order
    end subroutine factor_in_order
end module g05_imsl_factors
