!> Passes of Stockham's self-sorting fast Fourier transform, on separate real and imaginary parts.
!!
!! A pass splits transforms of length `radix * m` into `radix` of length m. The first index runs over the s
!! transforms that lie side by side, and is the vector loop. `root(k * stride)` is exp(-2 pi i k / (radix * m)).
module g05_fourier_kernels
    use g05_kinds, only: dp, i8
    implicit none(type, external)
    private
    public :: radix_4_pass, any_radix_pass, multiply_rows

contains

    pure subroutine radix_4_pass(s, m, stride, root_re, root_im, x_re, x_im, y_re, y_im)
        integer(i8), intent(in) :: s, m, stride
        real(dp), intent(in) :: root_re(0:4 * m * stride - 1), root_im(0:4 * m * stride - 1)
        real(dp), intent(in) :: x_re(s, 0:m - 1, 0:3), x_im(s, 0:m - 1, 0:3)
        real(dp), intent(out) :: y_re(s, 0:3, 0:m - 1), y_im(s, 0:3, 0:m - 1)
        integer(i8) :: p

        do p = 0, m - 1
            call butterflies(s, root_re([p, 2 * p, 3 * p] * stride), root_im([p, 2 * p, 3 * p] * stride), &
                             x_re(:, p, 0), x_re(:, p, 1), x_re(:, p, 2), x_re(:, p, 3), &
                             x_im(:, p, 0), x_im(:, p, 1), x_im(:, p, 2), x_im(:, p, 3), &
                             y_re(:, 0, p), y_re(:, 1, p), y_re(:, 2, p), y_re(:, 3, p), &
                             y_im(:, 0, p), y_im(:, 1, p), y_im(:, 2, p), y_im(:, 3, p))
        end do
    end subroutine radix_4_pass

    !> Each column is an argument of its own, which tells the compiler that none overlap.
    pure subroutine butterflies(s, c, d, a0, a1, a2, a3, b0, b1, b2, b3, u0, u1, u2, u3, v0, v1, v2, v3)
        integer(i8), intent(in) :: s
        real(dp), intent(in) :: c(3), d(3)
        real(dp), intent(in), dimension(s) :: a0, a1, a2, a3, b0, b1, b2, b3
        real(dp), intent(out), dimension(s) :: u0, u1, u2, u3, v0, v1, v2, v3
        real(dp) :: re, im
        integer(i8) :: q

        do q = 1, s
            u0(q) = (a0(q) + a2(q)) + (a1(q) + a3(q))
            v0(q) = (b0(q) + b2(q)) + (b1(q) + b3(q))
            re = (a0(q) - a2(q)) + (b1(q) - b3(q))
            im = (b0(q) - b2(q)) - (a1(q) - a3(q))
            u1(q) = re * c(1) - im * d(1)
            v1(q) = re * d(1) + im * c(1)
            re = (a0(q) + a2(q)) - (a1(q) + a3(q))
            im = (b0(q) + b2(q)) - (b1(q) + b3(q))
            u2(q) = re * c(2) - im * d(2)
            v2(q) = re * d(2) + im * c(2)
            re = (a0(q) - a2(q)) - (b1(q) - b3(q))
            im = (b0(q) - b2(q)) + (a1(q) - a3(q))
            u3(q) = re * c(3) - im * d(3)
            v3(q) = re * d(3) + im * c(3)
        end do
    end subroutine butterflies

    !> By the defining sum, so for a small radix only.
    pure subroutine any_radix_pass(radix, s, m, stride, root_re, root_im, x_re, x_im, y_re, y_im)
        integer(i8), intent(in) :: radix, s, m, stride
        real(dp), intent(in) :: root_re(0:radix * m * stride - 1), root_im(0:radix * m * stride - 1)
        real(dp), intent(in) :: x_re(s, 0:m - 1, 0:radix - 1), x_im(s, 0:m - 1, 0:radix - 1)
        real(dp), intent(out) :: y_re(s, 0:radix - 1, 0:m - 1), y_im(s, 0:radix - 1, 0:m - 1)
        integer(i8) :: p, k, j, power
        real(dp) :: c, d

        do p = 0, m - 1
            do k = 0, radix - 1
                y_re(:, k, p) = 0
                y_im(:, k, p) = 0
                power = p * k
                do j = 0, radix - 1
                    c = root_re(power * stride)
                    d = root_im(power * stride)
                    y_re(:, k, p) = y_re(:, k, p) + (x_re(:, p, j) * c - x_im(:, p, j) * d)
                    y_im(:, k, p) = y_im(:, k, p) + (x_re(:, p, j) * d + x_im(:, p, j) * c)
                    power = power + k * m
                    if (power >= radix * m) power = power - radix * m
                end do
            end do
        end do
    end subroutine any_radix_pass

    !> Multiply each row, element by element, by the complex vector `by`.
    pure subroutine multiply_rows(rows, n, by_re, by_im, re, im)
        integer(i8), intent(in) :: rows, n
        real(dp), intent(in) :: by_re(n), by_im(n)
        real(dp), intent(inout) :: re(rows, n), im(rows, n)
        real(dp) :: old
        integer(i8) :: i, k

        do k = 1, n
            do i = 1, rows
                old = re(i, k)
                re(i, k) = old * by_re(k) - im(i, k) * by_im(k)
                im(i, k) = old * by_im(k) + im(i, k) * by_re(k)
            end do
        end do
    end subroutine multiply_rows
end module g05_fourier_kernels
