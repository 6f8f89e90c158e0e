!> EVLSF and EVCSF, for either precision.
module g05_imsl_spectra
    use g05_checks, only: failed
    use g05_imsl_checks, only: argument
    use g05_imsl_dense, only: bad_square, no_result, no_room, overflows
    use g05_kinds, only: i8
    use g05_matrix_copies, only: copy_t, upper_part
    use g05_real_arrays, only: reals_t, store
    use g05_spectra, only: symmetric_eigen
    implicit none(type, external)
    private
    public :: eigen_by_size

contains

    subroutine eigen_by_size(n, a, lda, eval, me, evec, ldevec)
        integer, intent(in) :: n, lda
        type(reals_t), intent(in) :: a, eval
        character(*), intent(in) :: me
        type(reals_t), intent(in), optional :: evec
        integer, intent(in), optional :: ldevec
        type(copy_t), target :: vectors, values
        integer(i8) :: low, high, j, k
        integer :: status

        if (bad_square(n, a, lda, upper_part, "A", vectors, me)) return
        if (present(evec)) then
            if (failed(ldevec >= n, argument + 6, "LDEVEC >= N", ldevec, n, me)) return
        end if
        if (no_room(values, n, 1, me)) return
        call symmetric_eigen(vectors%x, .true., present(evec), values%x(:, 1), status)
        if (no_result(status, 1, "A", me)) return
        if (overflows(values%x, eval, "EVAL", me)) return
        ! The values ascend, so the largest that is left is at one end or the other.
        low = 1
        high = n
        do j = 1, n
            k = merge(high, low, abs(values%x(high, 1)) >= abs(values%x(low, 1)))
            if (k == high) then
                high = high - 1
            else
                low = low + 1
            end if
            call store(eval, j - 1, values%x(k:k, 1))
            if (.not. present(evec)) cycle
            if (-minval(vectors%x(:, k)) > maxval(vectors%x(:, k))) vectors%x(:, k) = -vectors%x(:, k)
            call store(evec, (j - 1) * ldevec, vectors%x(:, k))
        end do
    end subroutine eigen_by_size
end module g05_imsl_spectra
