!> CHFAC and RNCOR, for either precision.
module g05_imsl_matrices
    use g05_block_size, only: block_size
    use g05_checks, only: each_non_negative, failed, no_memory, non_negative
    use g05_cholesky, only: before, factor_to_tolerance
    use g05_errors, only: fail, text
    use g05_faults, only: real_array_fault
    use g05_imsl_checks, only: argument, warn
    use g05_imsl_elements, only: bad_elements, read_matrix, write_matrix
    use g05_imsl_reals, only: table_for
    use g05_imsl_state, only: borrow_stream, return_stream
    use g05_kinds, only: dp, i4, i8
    use g05_lapack, only: dgemm
    use g05_layout, only: inverted_normals
    use g05_random_matrices, only: correlation_from_vectors, fill_orthogonal
    use g05_real_arrays, only: reals_t, elements, store
    use g05_stream, only: stream_t, stopped
    implicit none(type, external)
    private
    public :: factor_matrix, draw_matrices

    !> Eigenvalues and eigenvectors that were typed to four places pass.
    real(dp), parameter :: slack = 1e-3_dp

contains

    subroutine factor_matrix(n, a, lda, tol, irank, r, ldr)
        integer, intent(in) :: n, lda, ldr
        type(reals_t), intent(in) :: a, r
        real(dp), intent(in) :: tol
        integer, intent(inout) :: irank
        character(*), parameter :: me = "chfac"
        real(dp) :: small(block_size)
        real(dp), allocatable :: large(:)
        integer(i8) :: m
        integer :: status

        if (failed(n >= 1, argument + 1, "N >= 1", n, me)) return
        if (failed(lda >= n, argument + 3, "LDA >= N", lda, n, me)) return
        if (failed(non_negative(tol), argument + 4, "TOL >= 0", tol, me)) return
        if (failed(tol <= 1, argument + 4, "TOL <= 1", tol, me)) return
        if (failed(ldr >= n, argument + 7, "LDR >= N", ldr, n, me)) return
        if (bad_elements(a, lda, n, n, .true., 1e290_dp, argument + 2, "A", me)) return
        m = n
        if (m * (m + 3) / 2 <= block_size) then
            call factor_in(small, small(m + 1))
        else
            allocate (large(m * (m + 3) / 2), stat=status)
            if (no_memory(status == 0, me)) return
            call factor_in(large, large(m + 1))
        end if
    contains
        !> All of A is read before R is written.
        subroutine factor_in(column, packed)
            real(dp), intent(out) :: column(m), packed(m * (m + 1) / 2)
            integer(i8) :: i, j, rank, order

            do j = 1, m
                call elements(a, (j - 1) * lda, column(:j))
                do i = 1, j
                    packed(before(m, i) + j) = column(i)
                end do
            end do
            call factor_to_tolerance(m, tol, packed, rank, order)
            column = 0
            do j = 1, m
                do i = 1, j
                    column(i) = packed(before(m, i) + j)
                end do
                call store(r, (j - 1) * ldr, column)
            end do
            irank = int(rank)
            if (order > 0) call warn("The leading " // text(order) // " by " // text(order) &
                // " part of A is not nonnegative definite within TOL = " // text(tol) // ".", me)
        end subroutine factor_in
    end subroutine factor_matrix

    !> With IOPT = 0, EV, COR and LDCOR are not touched.
    subroutine draw_matrices(n, iopt, ev, a, lda, cor, ldcor)
        integer, intent(in) :: n, iopt, lda, ldcor
        type(reals_t), intent(in) :: ev, a, cor
        character(*), parameter :: me = "rncor"
        type(stream_t) :: stream
        real(dp), allocatable :: eigenvalues(:), vectors(:, :), c(:, :), work(:, :)
        integer :: status

        if (failed(n >= 2, argument + 1, "N >= 2", n, me)) return
        if (failed(iopt >= 0 .and. iopt <= 2, argument + 2, "IOPT is 0, 1 or 2", iopt, me)) return
        if (failed(lda >= n, argument + 5, "LDA >= N", lda, n, me)) return
        if (failed(iopt == 0 .or. ldcor >= n, argument + 7, "LDCOR >= N", ldcor, n, me)) return
        allocate (eigenvalues(n), vectors(n, n), c(n, n * min(iopt, 1)), work(n, 2), stat=status)
        if (no_memory(status == 0, me)) return
        if (iopt > 0) then
            call elements(ev, 0_i8, eigenvalues)
            if (failed(each_non_negative, argument + 3, "EV >= 0", eigenvalues, me)) return
            if (abs(sum(min(eigenvalues, 2.0_dp * n)) - n) > slack * n) then
                call fail(argument + 3, real_array_fault, "EV", "On entry, the mean of EV is " &
                    // text(sum(eigenvalues / n)) // ". Constraint: EV sums to N.", me)
                return
            end if
        end if
        if (iopt == 2) then
            if (bad_elements(a, lda, n, n, .false., 2.0_dp, argument + 4, "A", me)) return
            call read_matrix(a, lda, vectors)
            if (not_orthogonal(int(n, i4), vectors, c, me)) return
        else
            call borrow_stream(stream, table_for(a))
            call fill_orthogonal(stream, inverted_normals, int(n, i8), vectors, work)
            call return_stream(stream, me)
            if (stopped(stream)) return
            call write_matrix(a, lda, vectors)
        end if
        if (iopt == 0) return
        call correlation_from_vectors(int(n, i8), eigenvalues, vectors, c)
        call write_matrix(cor, ldcor, c)
    end subroutine draw_matrices

    logical function not_orthogonal(n, a, products, routine) result(bad)
        integer(i4), intent(in) :: n
        real(dp), intent(in) :: a(n, n)
        real(dp), intent(out) :: products(n, n)
        character(*), intent(in) :: routine
        integer(i4) :: i, j

        call dgemm("T", "N", n, n, n, 1.0_dp, a, n, a, n, 0.0_dp, products, n)
        bad = .false.
        do j = 1, n
            do i = 1, j
                bad = abs(products(i, j) - merge(1, 0, i == j)) > slack
                if (.not. bad) cycle
                call fail(argument + 4, real_array_fault, "A", "On entry, the product of columns " // text(i) &
                    // " and " // text(j) // " of A is " // text(products(i, j)) &
                    // ". Constraint: A is orthogonal.", routine)
                return
            end do
        end do
    end function not_orthogonal
end module g05_imsl_matrices
