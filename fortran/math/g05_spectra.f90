!> Eigenvalues and singular values of finite matrices. Each procedure overwrites its matrix.
module g05_spectra
    use g05_dense_work, only: space_t, reserve, reserve_work, extent, leading, not_converged
    use g05_kinds, only: dp, i4, i8
    use g05_lapack, only: dgees, dgeev, dgeqrf, dgesvd, dormqr, dsyev
    implicit none(type, external)
    private
    public :: symmetric_eigen, general_eigen, schur_form, singular_values, singular_vectors, change_basis

contains

    !> The values ascend. With `vectors`, those replace the columns of a.
    subroutine symmetric_eigen(a, upper, vectors, values, status)
        real(dp), intent(inout), contiguous :: a(:, :)
        logical, intent(in) :: upper, vectors
        real(dp), intent(out), contiguous :: values(:)
        integer, intent(out) :: status
        type(space_t), target :: space
        real(dp), pointer, contiguous :: work(:, :)
        integer(i4) :: info

        status = 0
        call reserve_work(space, 3 * size(a, 1, i8), extent(a, 1), work, status)
        if (status /= 0) return
        call dsyev(merge("V", "N", vectors), merge("U", "L", upper), extent(a, 1), a, leading(a), values, work, &
            extent(work, 1), info)
        if (info /= 0) status = not_converged
    end subroutine symmetric_eigen

    !> The right vectors, unless that array is empty. A conjugate pair has two columns: the real and the imaginary
    !> part of the first one's vector.
    subroutine general_eigen(a, real_parts, imaginary_parts, vectors, status)
        real(dp), intent(inout), contiguous :: a(:, :)
        real(dp), intent(out), contiguous :: real_parts(:), imaginary_parts(:), vectors(:, :)
        integer, intent(out) :: status
        type(space_t), target :: space
        real(dp), pointer, contiguous :: work(:, :)
        real(dp) :: unused(1, 1)
        integer(i4) :: info

        status = 0
        call reserve_work(space, 4 * size(a, 1, i8), extent(a, 1), work, status)
        if (status /= 0) return
        call dgeev("N", merge("V", "N", size(vectors, kind=i8) > 0), extent(a, 1), a, leading(a), real_parts, &
            imaginary_parts, unused, 1_i4, vectors, leading(vectors), work, extent(work, 1), info)
        if (info /= 0) status = not_converged
    end subroutine general_eigen

    !> Replace a by T, where A = Z T Z'.
    subroutine schur_form(a, real_parts, imaginary_parts, z, status)
        real(dp), intent(inout), contiguous :: a(:, :)
        real(dp), intent(out), contiguous :: real_parts(:), imaginary_parts(:), z(:, :)
        integer, intent(out) :: status
        type(space_t), target :: space
        real(dp), pointer, contiguous :: work(:, :)
        logical(i4) :: unused(1)
        integer(i4) :: selected, info

        status = 0
        call reserve_work(space, 3 * size(a, 1, i8), extent(a, 1), work, status)
        if (status /= 0) return
        call dgees("V", "N", is_stable, extent(a, 1), a, leading(a), selected, real_parts, imaginary_parts, z, &
            leading(z), work, extent(work, 1), unused, info)
        if (info /= 0) status = not_converged
    end subroutine schur_form

    !> LAPACK takes a test to sort by, even when it does not sort.
    logical(i4) function is_stable(real_part, imaginary_part)
        real(dp), intent(in) :: real_part, imaginary_part

        is_stable = hypot(real_part, imaginary_part) < 1
    end function is_stable

    !> They descend.
    subroutine singular_values(a, s, status)
        real(dp), intent(inout), contiguous :: a(:, :)
        real(dp), intent(out), contiguous :: s(:)
        integer, intent(out) :: status
        real(dp) :: no_left(0, 0), no_right(0, 0)

        call singular_vectors(a, s, no_left, no_right, status)
    end subroutine singular_values

    !> A = left diag(s) right, with min(m, n) values. A factor whose array is empty is not computed.
    subroutine singular_vectors(a, s, left, right, status)
        use, intrinsic :: ieee_exceptions, only: ieee_get_status, ieee_set_halting_mode, ieee_set_status, &
            ieee_status_type, ieee_support_halting, ieee_usual
        real(dp), intent(inout), contiguous :: a(:, :)
        real(dp), intent(out), contiguous :: s(:), left(:, :), right(:, :)
        integer, intent(out) :: status
        type(space_t), target :: space
        type(ieee_status_type) :: before
        real(dp), pointer, contiguous :: work(:, :)
        integer(i4) :: info, k

        status = 0
        k = min(extent(a, 1), extent(a, 2))
        call reserve_work(space, 4_i8 * k + max(extent(a, 1), extent(a, 2)), k, work, status)
        if (status /= 0) return
        ! For values alone, LAPACK tests the arithmetic by dividing by zero, which the caller may be trapping.
        call ieee_get_status(before)
        if (ieee_support_halting(ieee_usual(1))) call ieee_set_halting_mode(ieee_usual, .false._i4)
        call dgesvd(merge("S", "N", size(left, kind=i8) > 0), merge("S", "N", size(right, kind=i8) > 0), extent(a, 1), &
            extent(a, 2), a, leading(a), s, left, leading(left), right, leading(right), work, extent(work, 1), info)
        call ieee_set_status(before)
        if (info /= 0) status = not_converged
    end subroutine singular_vectors

    !> Replace b by Q'B, where Q is square and orthogonal, and starts with the orthonormal columns of `basis`.
    subroutine change_basis(basis, b, status)
        real(dp), intent(in), contiguous :: basis(:, :)
        real(dp), intent(inout), contiguous :: b(:, :)
        integer, intent(out) :: status
        type(space_t), target :: spaces(3)
        real(dp), pointer, contiguous :: q(:, :), scales(:, :), work(:, :)
        integer(i4) :: info, i

        status = 0
        call reserve(spaces(1), size(basis, 1, i8), size(basis, 2, i8), q, status)
        call reserve(spaces(2), size(basis, 2, i8), 1_i8, scales, status)
        call reserve_work(spaces(3), size(basis, 2, i8) + size(b, 2, i8), extent(basis, 2), work, status)
        if (status /= 0) return
        q = basis
        call dgeqrf(extent(q, 1), extent(q, 2), q, leading(q), scales, work, extent(work, 1), info)
        call dormqr("L", "T", extent(b, 1), extent(b, 2), extent(q, 2), q, leading(q), scales, b, leading(b), work, &
            extent(work, 1), info)
        ! The triangular factor of orthonormal columns is a diagonal of signs.
        do i = 1, extent(q, 2)
            if (q(i, i) < 0) b(i, :) = -b(i, :)
        end do
    end subroutine change_basis
end module g05_spectra
