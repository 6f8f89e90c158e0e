!> Gaussian fields and fractional Brownian motion, drawn from a circulant embedding.
module g05_field
    use g05_continuous, only: fill_normal
    use g05_elementary, only: portable_exp, portable_log
    use g05_fourier, only: fourier_t, plan_fourier, read_corner, transform
    use g05_kinds, only: dp, i8
    use g05_stream, only: stream_t, stopped
    implicit none(type, external)
    private
    public :: fill_fields, sum_fractional_noise

contains

    !> One field to the top of each column of z. The real and imaginary parts of one transform are two independent
    !! fields, so an odd count costs as much as the next even one. Nothing is drawn unless `allocated`.
    subroutine fill_fields(stream, points, m, roots, rho, work, count, z, ld, allocated)
        type(stream_t), intent(inout) :: stream
        integer(i8), intent(in) :: points(2), m(2), count, ld
        real(dp), intent(in) :: roots(product(m)), rho
        real(dp), intent(out) :: work(product(m), 2)
        real(dp), intent(inout) :: z(ld, *)
        logical, intent(out) :: allocated
        type(fourier_t) :: plan
        integer(i8) :: done, part

        call plan_fourier(plan, m, allocated)
        if (.not. allocated) return
        do done = 0, count - 1, 2
            call fill_normal(stream, 0.0_dp, sqrt(rho / product(m)), 2 * product(m), work)
            if (stopped(stream)) return
            work(:, 1) = work(:, 1) * roots
            work(:, 2) = work(:, 2) * roots
            call transform(plan, points(2), work(:, 1), work(:, 2))
            do part = 1, min(2_i8, count - done)
                call read_corner(plan, points, work(:, part), z(1, done + part))
            end do
        end do
    end subroutine fill_fields

    !> Turn unit fractional noise in `z(:steps, :)` into paths that start at 0, over time steps of `step`.
    pure subroutine sum_fractional_noise(hurst, step, steps, count, z)
        real(dp), intent(in) :: hurst, step
        integer(i8), intent(in) :: steps, count
        real(dp), intent(inout) :: z(steps + 1, count)
        real(dp) :: scale, total, noise
        integer(i8) :: i, path

        scale = portable_exp(hurst * portable_log(step))
        do path = 1, count
            total = 0
            do i = 1, steps
                noise = z(i, path)
                z(i, path) = scale * total
                total = total + noise
            end do
            z(steps + 1, path) = scale * total
        end do
    end subroutine sum_fractional_noise
end module g05_field
