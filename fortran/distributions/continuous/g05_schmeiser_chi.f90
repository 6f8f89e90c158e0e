!> Chi-square variates from those of g05_schmeiser_gamma, and their ratios.
module g05_schmeiser_chi
    use g05_block_size, only: block_size
    use g05_elementary, only: log_in_range
    use g05_gamma, only: fill_gamma_ratio, halved, small_shape
    use g05_kinds, only: dp, i8
    use g05_math_kernels, only: log_block
    use g05_schmeiser_gamma, only: fill_log_schmeiser_gamma, fill_schmeiser_gamma
    use g05_stream, only: stream_t, draw, next_uniform, stopped
    implicit none(type, external)
    private
    public :: fill_schmeiser_chi_square, fill_schmeiser_f, fill_half_chi_or_log

    !> A whole shape up to this is a sum of exponentials.
    real(dp), parameter :: most_terms = 8

contains

    subroutine fill_schmeiser_chi_square(stream, df, n, x)
        type(stream_t), intent(inout) :: stream
        real(dp), intent(in) :: df
        integer(i8), intent(in) :: n
        real(dp), intent(out) :: x(n)

        call fill_half_chi(stream, halved(df), n, x)
        if (.not. stopped(stream)) x = 2 * min(x, huge(x) / 2)
    end subroutine fill_schmeiser_chi_square

    !> All n numerators, and then all n denominators. A variate is never 0.
    subroutine fill_schmeiser_f(stream, df1, df2, n, x)
        type(stream_t), intent(inout) :: stream
        real(dp), intent(in) :: df1, df2
        integer(i8), intent(in) :: n
        real(dp), intent(out) :: x(n)

        call fill_gamma_ratio(stream, fill_half_chi_or_log, df1, df2, n, x)
        if (.not. stopped(stream)) x = max(x, tiny(x))
    end subroutine fill_schmeiser_f

    !> A `gamma_source` for g05_gamma.
    subroutine fill_half_chi_or_log(stream, shape, weight, n, x)
        type(stream_t), intent(inout) :: stream
        real(dp), intent(in) :: shape, weight
        integer(i8), intent(in) :: n
        real(dp), intent(out) :: x(n)

        if (weight < small_shape .and. shape < 1) then
            call fill_log_schmeiser_gamma(stream, shape, weight, n, x)
            return
        end if
        call fill_half_chi(stream, shape, n, x)
        if (stopped(stream)) return
        ! A uniform of 1 gives the least variate, and a quotient by that would overflow.
        x = max(x, 1e-290_dp)
        if (weight >= small_shape) return
        call log_block(n, x)
        x = weight * x
    end subroutine fill_half_chi_or_log

    subroutine fill_half_chi(stream, shape, n, x)
        type(stream_t), intent(inout) :: stream
        real(dp), intent(in) :: shape
        integer(i8), intent(in) :: n
        real(dp), intent(out) :: x(n)
        real(dp) :: running
        integer(i8) :: terms, j

        terms = int(min(shape, most_terms), i8)
        if (terms /= shape) then
            call fill_schmeiser_gamma(stream, shape, n, x)
        else if (n == 1) then
            running = 1
            do j = 1, terms
                running = running * next_uniform(stream)
            end do
            x(1) = max(-log_in_range(running), tiny(x))
        else
            call fill_by_products(stream, terms, n, x)
        end if
    end subroutine fill_half_chi

    subroutine fill_by_products(stream, terms, n, x)
        type(stream_t), intent(inout) :: stream
        integer(i8), intent(in) :: terms, n
        real(dp), intent(out) :: x(n)
        real(dp) :: u(block_size), running(block_size)
        integer(i8) :: done, count, j

        do done = 0, n - 1, block_size / terms
            count = min(block_size / terms, n - done)
            call draw(stream, count * terms, u)
            running(:count) = u(1:count * terms:terms)
            do j = 2, terms
                running(:count) = running(:count) * u(j:count * terms:terms)
            end do
            call log_block(count, running)
            x(done + 1:done + count) = max(-running(:count), tiny(x))
            if (stopped(stream)) return
        end do
    end subroutine fill_by_products
end module g05_schmeiser_chi
