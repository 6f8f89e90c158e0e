!> RNMVGC, RNMVTC and CANCOR, for either precision.
module g05_imsl_copulas
    use g05_checks, only: failed, finite, no_memory
    use g05_elliptical, only: elliptical_length, fill_elliptical, normal_tails, set_up_copula_from_root
    use g05_errors, only: fail, text
    use g05_faults, only: real_array_fault, size_fault
    use g05_imsl_checks, only: argument
    use g05_imsl_elements, only: read_matrix
    use g05_imsl_reals, only: as_single
    use g05_imsl_state, only: borrow_stream, return_stream, double_table, single_table
    use g05_kinds, only: dp, sp, i8
    use g05_layout, only: in_columns, inverted_normals
    use g05_normal_scores, only: score_correlation
    use g05_real_arrays, only: reals_t, holds_singles => is_single, store
    use g05_stream, only: stream_t, stopped
    implicit none(type, external)
    private
    public :: draw_copula, draw_one_vector, single_scores, double_scores

contains

    !> `count` vectors, one after another. `columns` is the second extent of the caller's CHOL, and `length` the room in
    !> the caller's R.
    subroutine draw_copula(is_t, df, is_single, n, columns, length, chol, count, r)
        logical, intent(in) :: is_t, is_single
        integer, intent(in) :: n, columns, length, count
        real(dp), intent(in) :: df, chol(n, *)
        type(reals_t), intent(in) :: r
        character(6) :: me
        type(stream_t) :: stream
        real(dp), allocatable :: record(:), vector(:)
        real(dp) :: squares
        integer :: status, chol_code, j

        me = merge("rnmvtc", "rnmvgc", is_t)
        chol_code = argument + merge(2, 1, is_t)
        if (is_t) then
            if (failed(finite(df) .and. df > 2, argument + 1, "DF > 2", df, me)) return
        end if
        if (n < 1 .or. columns /= n .or. length < n) then
            call fail(chol_code, size_fault, "CHOL", "On entry, CHOL is " // text(n) // " by " // text(columns) &
                // " and R has " // text(length) &
                // " elements. Constraint: CHOL is n by n, with 1 <= n <= the size of R.", me)
            return
        end if
        if (failed(count >= 0, chol_code + 1, "size >= 0", count, me)) return
        do j = 1, n
            squares = sum(chol(:j, j)**2)
            if (abs(squares - 1) <= 2e-3_dp) cycle
            call fail(chol_code, real_array_fault, "CHOL", "On entry, the squares of CHOL(1:" // text(j) // ", " &
                // text(j) // ") sum to " // text(squares) &
                // ". Constraint: CHOL is the upper Cholesky factor of a correlation matrix.", me)
            return
        end do
        allocate (record(elliptical_length(int(n, i8))), vector(n), stat=status)
        if (no_memory(status == 0, me) .or. count == 0) return
        call set_up_copula_from_root(int(n, i8), chol, record)
        call borrow_stream(stream, merge(single_table, double_table, is_single))
        do j = 1, count
            call fill_elliptical(stream, inverted_normals, record, merge(df, normal_tails, is_t), &
                in_columns(1_i8, int(n, i8), int(n, i8)), vector)
            if (stopped(stream)) exit
            if (is_single) vector(:) = as_single(vector)
            call store(r, (j - 1_i8) * n, vector)
        end do
        call return_stream(stream, me)
    end subroutine draw_copula

    !> The same for one vector, with a factor of either precision.
    subroutine draw_one_vector(is_t, df, n, columns, length, chol, r)
        logical, intent(in) :: is_t
        real(dp), intent(in) :: df
        integer, intent(in) :: n, columns, length
        type(reals_t), intent(in) :: chol, r
        real(dp), allocatable :: factor(:, :)
        integer :: status

        allocate (factor(n, columns), stat=status)
        if (no_memory(status == 0, merge("rnmvtc", "rnmvgc", is_t))) return
        call read_matrix(chol, n, factor)
        call draw_copula(is_t, df, holds_singles(r), n, columns, length, factor, 1, r)
    end subroutine draw_one_vector

    !> `rows` and `columns` are the extents of the caller's CORR.
    subroutine double_scores(nseq, nvar, devt, rows, columns, corr)
        integer, intent(in) :: nseq, nvar, rows, columns
        real(dp), intent(in) :: devt(nseq, nvar)
        real(dp), intent(inout) :: corr(rows, columns)
        character(*), parameter :: me = "cancor"
        integer :: i, j
        logical :: ok

        if (failed(nseq >= 2, argument + 1, "NSEQ >= 2, the rows of DEVT", nseq, me)) return
        if (rows /= nvar .or. columns /= nvar) then
            call fail(argument + 2, size_fault, "CORR", "On entry, CORR is " // text(rows) // " by " // text(columns) &
                // " and DEVT has " // text(nvar) // " columns. Constraint: these are all equal.", me)
            return
        end if
        do j = 1, nvar
            do i = nseq, 1, -1
                if (.not. finite(devt(i, j))) exit
            end do
            if (i == 0) then
                if (maxval(devt(:, j)) > minval(devt(:, j))) cycle
            end if
            call fail(argument + 1, real_array_fault, "DEVT", "On entry, DEVT(" // text(max(i, 1)) // ", " // text(j) &
                // ") = " // text(devt(max(i, 1), j)) // ". Constraint: each column is finite, and not constant.", me)
            return
        end do
        call score_correlation(int(nseq, i8), int(nvar, i8), devt, corr, ok)
        if (no_memory(ok, me)) return
    end subroutine double_scores

    subroutine single_scores(nseq, nvar, devt, rows, columns, corr)
        integer, intent(in) :: nseq, nvar, rows, columns
        real(sp), intent(in) :: devt(nseq, nvar)
        real(sp), intent(inout) :: corr(rows, columns)
        real(dp), allocatable :: wide_devt(:, :), wide_corr(:, :)
        real(dp), parameter :: unset = -2
        integer :: status

        allocate (wide_devt(nseq, nvar), wide_corr(rows, columns), stat=status)
        if (no_memory(status == 0, "cancor")) return
        wide_devt(:, :) = devt
        wide_corr(:, :) = unset
        call double_scores(nseq, nvar, wide_devt, rows, columns, wide_corr)
        if (all(wide_corr > unset)) corr = real(wide_corr, sp)
    end subroutine single_scores
end module g05_imsl_copulas
