!> Negative binomial and hypergeometric variates with parameters of their own for each. Short laws are counted side by
!> side, and the others inverted one by one.
module g05_varying_counts
    use g05_block_size, only: block_size
    use g05_counting_kernels, only: count_hypergeometrics, count_negative_binomials, lanes
    use g05_discrete_laws, only: hypergeometric_law, negative_binomial_law
    use g05_discrete_quantile, only: quantile
    use g05_kinds, only: dp, i8
    use g05_stream, only: stream_t, draw, stopped
    implicit none(type, external)
    private
    public :: fill_each_negative_binomial, fill_each_hypergeometric

    !> The largest mean, and the widest support, that are counted.
    integer(i8), parameter :: short = 128

contains

    !> For laws that are summable, with the probability q of a failure.
    subroutine fill_each_negative_binomial(stream, n, failures, q, x)
        type(stream_t), intent(inout) :: stream
        integer(i8), intent(in) :: n
        real(dp), intent(in) :: failures(n), q(n)
        integer(i8), intent(out) :: x(n)
        real(dp), dimension(block_size + lanes) :: u, own_failures, own_q, own_u, found
        integer(i8) :: places(block_size + 1), start, count, kept, i

        do start = 0, n - 1, block_size
            count = min(block_size, n - start)
            call draw(stream, count, u)
            kept = 0
            do i = start + 1, start + count
                places(kept + 1) = i
                kept = kept + merge(1_i8, 0_i8, failures(i) * (1 - q(i)) <= short * q(i))
            end do
            own_failures(:kept) = failures(places(:kept))
            own_q(:kept) = q(places(:kept))
            own_u(:kept) = u(places(:kept) - start)
            own_failures(kept + 1:kept + lanes) = 1
            own_q(kept + 1:kept + lanes) = 1
            own_u(kept + 1:kept + lanes) = 0.5_dp
            call count_negative_binomials(padded(kept), own_failures, own_q, own_u, found)
            x(start + 1:start + count) = -1
            x(places(:kept)) = int(found(:kept), i8)
            do i = start + 1, start + count
                if (x(i) < 0) x(i) = quantile(negative_binomial_law(failures(i), 1 - q(i), q(i)), u(i - start))
            end do
            if (stopped(stream)) return
        end do
    end subroutine fill_each_negative_binomial

    !> For populations below 2**52.
    subroutine fill_each_hypergeometric(stream, n, good, bad, sample, x)
        type(stream_t), intent(inout) :: stream
        integer(i8), intent(in) :: n, good(n), bad(n), sample(n)
        integer(i8), intent(out) :: x(n)
        real(dp), dimension(block_size + lanes) :: u, few, many, total, own_u, found
        integer(i8) :: places(block_size + 1), start, count, kept, i, least, marked, drawn

        do start = 0, n - 1, block_size
            count = min(block_size, n - start)
            call draw(stream, count, u)
            kept = 0
            do i = start + 1, start + count
                ! Good items beyond the least possible are as many as the bad ones that stay behind.
                least = max(sample(i) - bad(i), 0_i8)
                marked = merge(bad(i), good(i), least > 0)
                drawn = merge(good(i) + bad(i) - sample(i), sample(i), least > 0)
                places(kept + 1) = i
                few(kept + 1) = real(min(marked, drawn), dp)
                many(kept + 1) = real(max(marked, drawn), dp)
                total(kept + 1) = real(good(i) + bad(i), dp)
                own_u(kept + 1) = u(i - start)
                kept = kept + merge(1_i8, 0_i8, min(marked, drawn) <= short)
            end do
            few(kept + 1:kept + lanes) = 0
            many(kept + 1:kept + lanes) = 0
            total(kept + 1:kept + lanes) = 1
            own_u(kept + 1:kept + lanes) = 0.5_dp
            call count_hypergeometrics(padded(kept), few, many, total, own_u, found)
            x(start + 1:start + count) = -1
            do i = 1, kept
                if (found(i) >= 0) x(places(i)) = int(found(i), i8) + max(sample(places(i)) - bad(places(i)), 0_i8)
            end do
            do i = start + 1, start + count
                if (x(i) < 0) x(i) = quantile(hypergeometric_law(sample(i), good(i) + bad(i), good(i)), u(i - start))
            end do
            if (stopped(stream)) return
        end do
    end subroutine fill_each_hypergeometric

    pure integer(i8) function padded(n)
        integer(i8), intent(in) :: n

        padded = (n + lanes - 1) / lanes * lanes
    end function padded
end module g05_varying_counts
