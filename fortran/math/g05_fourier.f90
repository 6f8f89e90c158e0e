!> The unscaled two-dimensional Fourier transform of any size, in place.
!!
!! A long axis of length a * b is folded into an a by b array and transformed both ways (Bailey 1990), so the work
!! space grows only with its square root. Its frequencies are then left transposed; `read_corner` sorts them out.
module g05_fourier
    use g05_fourier_kernels, only: multiply_rows
    use g05_fourier_lines, only: lines_t, plan_lines, transform_lines
    use g05_kinds, only: dp, i8
    use g05_math_kernels, only: sincos_block
    implicit none(type, external)
    private
    public :: fourier_t, plan_fourier, transform, read_corner

    integer(i8), parameter :: longest_line = 4096

    type :: axis_t
        type(lines_t) :: a, b  !! `a%length` is 1 unless the axis is folded.
    end type axis_t

    type :: fourier_t
        private
        integer(i8) :: m(2) = 1
        type(axis_t) :: axis(2)
    end type fourier_t

contains

    subroutine plan_fourier(plan, m, allocated)
        type(fourier_t), intent(out) :: plan
        integer(i8), intent(in) :: m(2)
        logical, intent(out) :: allocated
        integer(i8) :: a
        integer :: i

        plan%m = m
        do i = 1, 2
            a = merge(int(sqrt(real(m(i), dp)), i8), 1_i8, m(i) > longest_line)
            do while (mod(m(i), a) /= 0)
                a = a - 1
            end do
            allocated = .true.
            if (a > 1) call plan_lines(plan%axis(i)%a, a, product(m) / a, allocated)
            if (allocated) call plan_lines(plan%axis(i)%b, m(i) / a, product(m) / m(i) * a, allocated)
            if (.not. allocated) return
        end do
    end subroutine plan_fourier

    !> Only the first `columns` frequencies along the second axis need come out right.
    subroutine transform(plan, columns, re, im)
        type(fourier_t), intent(inout) :: plan
        integer(i8), intent(in) :: columns
        real(dp), intent(inout) :: re(*), im(*)

        call transform_axis(plan%axis(2), plan%m(1), 1_i8, re, im)
        call transform_axis(plan%axis(1), 1_i8, merge(columns, plan%m(2), plan%axis(2)%a%length == 1), re, im)
    end subroutine transform

    subroutine transform_axis(axis, inner, outer, re, im)
        type(axis_t), intent(inout) :: axis
        integer(i8), intent(in) :: inner, outer
        real(dp), intent(inout) :: re(*), im(*)

        call transform_lines(axis%b, inner * axis%a%length, outer, re, im)
        if (axis%a%length == 1) return
        call twiddle(inner, axis%a%length, axis%b%length, outer, re, im)
        call transform_lines(axis%a, inner, axis%b%length * outer, re, im)
    end subroutine transform_axis

    subroutine twiddle(inner, a, b, outer, re, im)
        integer(i8), intent(in) :: inner, a, b, outer
        real(dp), intent(inout) :: re(inner, 0:a - 1, 0:b - 1, outer), im(inner, 0:a - 1, 0:b - 1, outer)
        integer(i8), parameter :: piece = 512
        real(dp) :: turns(piece), sine(piece), cosine(piece)
        integer(i8) :: j, first, count, k

        do j = 1, b - 1
            do first = 0, a - 1, piece
                count = min(piece, a - first)
                do k = 1, count
                    turns(k) = -real(j * (first + k - 1), dp) / (a * b)
                end do
                call sincos_block(count, turns, sine, cosine)
                do k = 1, outer
                    call multiply_rows(inner, count, cosine, sine, re(1, first, j, k), im(1, first, j, k))
                end do
            end do
        end do
    end subroutine twiddle

    !> Copy the lowest `n(1)` by `n(2)` frequencies of one part of a transform, in their natural order.
    pure subroutine read_corner(plan, n, part, corner)
        type(fourier_t), intent(in) :: plan
        integer(i8), intent(in) :: n(2)
        real(dp), intent(in) :: part(0:plan%m(1) - 1, 0:plan%m(2) - 1)
        real(dp), intent(out) :: corner(0:n(1) - 1, 0:n(2) - 1)
        integer(i8) :: j, column, first, a, b, high

        a = plan%axis(1)%a%length
        b = plan%axis(1)%b%length
        do j = 0, n(2) - 1
            column = j / plan%axis(2)%b%length + plan%axis(2)%a%length * mod(j, plan%axis(2)%b%length)
            do first = 0, n(1) - 1, b
                high = first / b
                corner(first:min(first + b, n(1)) - 1, j) = part(high:high + a * (min(b, n(1) - first) - 1):a, column)
            end do
        end do
    end subroutine read_corner
end module g05_fourier
