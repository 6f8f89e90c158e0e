!> Poisson, binomial and geometric variates with parameters of their own for each variate, a block at a time.
!> An array of parameters that is shorter than the result is used again and again.
module g05_varying_laws
    use g05_block_size, only: block_size
    use g05_blocks, only: job_t, run_in_parts
    use g05_discrete_kernels, only: binomial_quantiles, geometric_counts_each
    use g05_discrete_laws, only: binomial, binomial_law, geometric, poisson_law
    use g05_discrete_quantile, only: quantile
    use g05_kinds, only: dp, i8
    use g05_stream, only: stream_t, draw
    implicit none(type, external)
    private
    public :: fill_each, invert_binomials

    type, extends(job_t) :: varying_job_t
        integer :: family
        real(dp), pointer, contiguous :: p(:)
        integer(i8), pointer, contiguous :: x(:), trials(:) => null()
    contains
        procedure :: run_block
    end type varying_job_t

contains

    !> For Poisson variates, p holds the means. Geometric ones count from 1, and only binomial ones have trials.
    subroutine fill_each(stream, family, p, n, x, trials)
        type(stream_t), intent(inout) :: stream
        integer, intent(in) :: family
        real(dp), intent(in), target, contiguous :: p(:)
        integer(i8), intent(in) :: n
        integer(i8), intent(out), target :: x(n)
        integer(i8), intent(in), target, contiguous, optional :: trials(:)
        type(varying_job_t) :: job

        job%family = family
        job%p => p
        job%x => x
        if (present(trials)) job%trials => trials
        call run_in_parts(stream, job, n)
    end subroutine fill_each

    subroutine run_block(job, stream, offset, n)
        class(varying_job_t), intent(in) :: job
        type(stream_t), intent(inout) :: stream
        integer(i8), intent(in) :: offset, n
        real(dp) :: u(block_size), p(block_size), other(block_size)
        integer(i8) :: at(block_size), trials(block_size), i

        call draw(stream, n, u)
        call cycle_through(size(job%p, kind=i8), offset, n, at)
        p(:n) = job%p(at(:n))
        associate (x => job%x(offset + 1:offset + n))
            if (job%family == geometric) then
                call geometric_counts_each(n, u, p, 1_i8, x)
            else if (job%family == binomial) then
                call cycle_through(size(job%trials, kind=i8), offset, n, at)
                trials(:n) = job%trials(at(:n))
                other(:n) = 1 - p(:n)
                call invert_binomials(n, trials, p, other, u, x)
            else
                other(:n) = 0
                call binomial_quantiles(n, p, other, u, x)
                do i = 1, n
                    if (x(i) < 0) x(i) = quantile(poisson_law(p(i)), u(i))
                end do
            end if
        end associate
    end subroutine run_block

    pure subroutine cycle_through(period, offset, n, at)
        integer(i8), intent(in), value :: period, offset, n
        integer(i8), intent(out) :: at(n)
        integer(i8) :: i, next

        next = mod(offset, period)
        do i = 1, n
            next = merge(1_i8, next + 1, next == period)
            at(i) = next
        end do
    end subroutine cycle_through

    !> For n <= block_size, with q = 1 - p. The kernel counts whichever outcome is the rarer.
    subroutine invert_binomials(n, trials, p, q, u, x)
        integer(i8), intent(in) :: n, trials(n)
        real(dp), intent(in) :: p(n), q(n), u(n)
        integer(i8), intent(out) :: x(n)
        real(dp) :: mean(block_size), rarer(block_size), mirrored(block_size)
        integer(i8) :: i

        if (n < 4) then
            x = -1
        else
            rarer(:n) = min(p, q)
            mean(:n) = real(trials, dp) * rarer(:n)
            mirrored(:n) = abs(merge(1.0_dp, 0.0_dp, p > q) - u)
            call binomial_quantiles(n, mean, rarer, mirrored, x)
        end if
        do i = 1, n
            if (x(i) < 0) then
                x(i) = quantile(binomial_law(trials(i), p(i), q(i)), u(i))
            else
                x(i) = abs(iand(trials(i), -merge(1_i8, 0_i8, p(i) > q(i))) - x(i))
            end if
        end do
    end subroutine invert_binomials
end module g05_varying_laws
