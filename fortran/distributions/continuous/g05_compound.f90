!> The Wald, Zipf and noncentral distributions.
module g05_compound
    use g05_block_size, only: block_size
    use g05_blocks, only: fill_by_rejection
    use g05_compound_kernels, only: to_noncentral_excess, wald_trials, zipf_trials
    use g05_continuous, only: fill_normal
    use g05_elementary, only: portable_exp, portable_expm1, portable_log
    use g05_gamma, only: fill_fisher_f, fill_gamma, fill_log_gamma, unweighted
    use g05_kinds, only: dp, i8
    use g05_stream, only: stream_t, draw, stopped
    implicit none(type, external)
    private
    public :: fill_wald, fill_zipf, fill_noncentral_chi_square, fill_noncentral_f

    real(dp), parameter :: largest = huge(1.0_dp), least = transfer(1_i8, 1.0_dp)

contains

    !> The inverse Gaussian, with variance mean**3 / shape.
    subroutine fill_wald(stream, mean, shape, n, x)
        type(stream_t), intent(inout) :: stream
        real(dp), intent(in) :: mean, shape
        integer(i8), intent(in) :: n
        real(dp), intent(out) :: x(n)
        real(dp) :: bounded

        ! Beyond this ratio the law is Levy's to rounding, whatever the mean.
        bounded = merge(shape * 1e100_dp, mean, mean * 1e-100_dp > shape)
        call fill_by_rejection(stream, wald_trials, [bounded, bounded / shape / 2], n, x)
    end subroutine fill_wald

    !> k = 1, 2, ... below 2**63, with probability proportional to k**(-a), for a > 1.
    subroutine fill_zipf(stream, a, n, x)
        type(stream_t), intent(inout) :: stream
        real(dp), intent(in) :: a
        integer(i8), intent(in) :: n
        integer(i8), intent(out) :: x(n)
        real(dp), parameter :: log_2 = 0.6931471805599453_dp
        real(dp) :: values(block_size), p(4), excess
        integer(i8) :: done, count

        excess = min(a - 1, 2000.0_dp)
        p = [excess, -portable_expm1(-63 * log_2 * excess), portable_exp(-63 * log_2 * excess), &
            -portable_expm1(-log_2 * excess)]
        do done = 0, n - 1, block_size
            count = min(block_size, n - done)
            call fill_by_rejection(stream, zipf_trials, p, count, values)
            if (stopped(stream)) return
            x(done + 1:done + count) = int(values(:count), i8)
        end do
    end subroutine fill_zipf

    subroutine fill_noncentral_chi_square(stream, df, noncentrality, n, x)
        type(stream_t), intent(inout) :: stream
        real(dp), intent(in) :: df, noncentrality
        integer(i8), intent(in) :: n
        real(dp), intent(out) :: x(n)

        call fill_noncentral_gamma(stream, df / 2, noncentrality / 2, 2.0_dp, n, x)
    end subroutine fill_noncentral_chi_square

    !> Gamma variates whose shape is increased by a Poisson variate: all n central parts, and then the rest.
    subroutine fill_noncentral_gamma(stream, shape, mean, scale, n, x)
        type(stream_t), intent(inout) :: stream
        real(dp), intent(in) :: shape, mean, scale
        integer(i8), intent(in) :: n
        real(dp), intent(out) :: x(n)
        real(dp) :: rest(block_size)
        integer(i8) :: done, count
        logical :: by_normal

        ! With a degree of freedom to spare, one shifted Normal carries the whole noncentrality.
        by_normal = shape >= 0.5_dp .and. mean > 0
        if (by_normal .and. .not. shape > 0.5_dp) then
            x = 0
        else
            call fill_gamma(stream, merge(shape - 0.5_dp, shape, by_normal), scale, n, x)
        end if
        if (.not. mean > 0) return
        do done = 0, n - 1, block_size
            if (stopped(stream)) return
            count = min(block_size, n - done)
            if (by_normal) then
                call fill_normal(stream, sqrt(mean), sqrt(0.5_dp), count, rest)
                rest(:count) = rest(:count)**2
            else
                call fill_excess(stream, mean, count, rest)
            end if
            x(done + 1:done + count) = min(x(done + 1:done + count) + scale * rest(:count), largest)
        end do
    end subroutine fill_noncentral_gamma

    !> For n <= block_size.
    subroutine fill_excess(stream, mean, n, x)
        type(stream_t), intent(inout) :: stream
        real(dp), intent(in) :: mean
        integer(i8), intent(in) :: n
        real(dp), intent(out) :: x(n)
        real(dp) :: u(3 * block_size)

        call draw(stream, 3 * n, u)
        call to_noncentral_excess(n, mean, u, x)
    end subroutine fill_excess

    subroutine fill_noncentral_f(stream, df1, df2, noncentrality, n, x)
        type(stream_t), intent(inout) :: stream
        real(dp), intent(in) :: df1, df2, noncentrality
        integer(i8), intent(in) :: n
        real(dp), intent(out) :: x(n)
        real(dp) :: g(block_size), a, b
        integer(i8) :: done, count

        a = max(df1 / 2, least)
        b = max(df2 / 2, least)
        if (.not. noncentrality > 0) then
            call fill_fisher_f(stream, df1, df2, n, x)
            return
        end if
        do done = 0, n - 1, block_size
            count = min(block_size, n - done)
            associate (part => x(done + 1:done + count))
                if (min(a, b) < 0.1_dp) then
                    call fill_ratio_by_logs(stream, a, b, noncentrality / 2, count, part)
                else
                    call fill_noncentral_gamma(stream, a, noncentrality / 2, 1.0_dp, count, part)
                    call fill_gamma(stream, b, 1 / b, count, g)
                    part = min(part / a / max(g(:count), tiny(g)), largest)
                end if
            end associate
            if (stopped(stream)) return
        end do
    end subroutine fill_noncentral_f

    !> For n <= block_size, and shapes so small that a gamma variate can underflow.
    subroutine fill_ratio_by_logs(stream, a, b, mean, n, x)
        type(stream_t), intent(inout) :: stream
        real(dp), intent(in) :: a, b, mean
        integer(i8), intent(in) :: n
        real(dp), intent(out) :: x(n)
        real(dp) :: other(block_size), weight

        weight = min(a, b)
        if (a < 0.5_dp) then
            call fill_log_gamma(stream, a, weight, n, x)
            call fill_excess(stream, mean, n, other)
            where (other(:n) > 0) x = weight * portable_log(portable_exp(unweighted(x, weight)) + other(:n))
        else
            call fill_noncentral_gamma(stream, a, mean, 1.0_dp, n, x)
            x = weight * portable_log(max(x, least))
        end if
        call fill_log_gamma(stream, b, weight, n, other)
        x = min(portable_exp(unweighted(x - other(:n), weight) + (portable_log(b) - portable_log(a))), largest)
    end subroutine fill_ratio_by_logs
end module g05_compound
