!> IMSL's products of two matrices, for either precision.
module g05_imsl_products
    use g05_checks, only: failed
    use g05_dense, only: multiply
    use g05_imsl_checks, only: argument
    use g05_imsl_dense, only: bad_matrix, deliver, no_room
    use g05_matrix_copies, only: copy_t, whole
    use g05_real_arrays, only: reals_t
    implicit none(type, external)
    private
    public :: bad_first_matrix, form_product

contains

    !> Check the first four arguments, and copy A.
    logical function bad_first_matrix(nra, nca, a, lda, copy, routine) result(bad)
        integer, intent(in) :: nra, nca, lda
        type(reals_t), intent(in) :: a
        type(copy_t), intent(inout), target :: copy
        character(*), intent(in) :: routine

        bad = .true.
        if (failed(nra >= 0, argument + 1, "NRA >= 0", nra, routine)) return
        if (failed(nca >= 0, argument + 2, "NCA >= 0", nca, routine)) return
        if (failed(lda >= nra, argument + 4, "LDA >= NRA", lda, nra, routine)) return
        bad = bad_matrix(a, lda, nra, nca, whole, 3, "A", copy, routine)
    end function bad_first_matrix

    subroutine form_product(nra, nca, a, lda, turn_a, nrb, ncb, b, ldb, turn_b, nrc, ncc, c, ldc, me)
        integer, intent(in) :: nra, nca, lda, nrb, ncb, ldb, nrc, ncc, ldc
        type(reals_t), intent(in) :: a, b, c
        logical, intent(in) :: turn_a, turn_b
        character(*), intent(in) :: me
        type(copy_t), target :: left, right, answer
        integer :: rows, inner, columns

        rows = merge(nca, nra, turn_a)
        inner = merge(nra, nca, turn_a)
        columns = merge(nrb, ncb, turn_b)
        if (bad_first_matrix(nra, nca, a, lda, left, me)) return
        if (failed(nrb >= 0, argument + 5, "NRB >= 0", nrb, me)) return
        if (failed(ncb >= 0, argument + 6, "NCB >= 0", ncb, me)) return
        if (turn_b) then
            if (failed(ncb == inner, argument + 6, "NCB = NCA", ncb, inner, me)) return
        else
            if (failed(nrb == inner, argument + 5, merge("NRB = NRA", "NRB = NCA", turn_a), nrb, inner, me)) return
        end if
        if (failed(ldb >= nrb, argument + 8, "LDB >= NRB", ldb, nrb, me)) return
        if (failed(nrc == rows, argument + 9, merge("NRC = NCA", "NRC = NRA", turn_a), nrc, rows, me)) return
        if (failed(ncc == columns, argument + 10, merge("NCC = NRB", "NCC = NCB", turn_b), ncc, columns, me)) return
        if (failed(ldc >= nrc, argument + 12, "LDC >= NRC", ldc, nrc, me)) return
        if (bad_matrix(b, ldb, nrb, ncb, whole, 7, "B", right, me)) return
        if (no_room(answer, nrc, ncc, me)) return
        call multiply(left%x, turn_a, right%x, turn_b, answer%x)
        call deliver(answer%x, c, ldc, "C", me)
    end subroutine form_product
end module g05_imsl_products
