!> Order statistics of a sample, without drawing the rest of it.
module g05_order_statistics
    use g05_block_size, only: block_size
    use g05_continuous, only: fill_exponential
    use g05_elementary, only: below_one, clamped
    use g05_kinds, only: dp, i8
    use g05_math_kernels, only: exp_block
    use g05_schmeiser_beta, only: fill_schmeiser_beta
    use g05_stream, only: stream_t, stopped
    implicit none(type, external)
    private
    public :: fill_uniform_order

contains

    !> Those of ranks first to last among n uniforms, rising, and strictly between 0 and 1.
    subroutine fill_uniform_order(stream, first, last, n, x)
        type(stream_t), intent(inout) :: stream
        integer(i8), intent(in) :: first, last, n
        real(dp), intent(out) :: x(first:last)

        if (first == 1 .and. last == n) then
            call fill_by_spacings(stream, n, x)
        else
            call fill_downward(stream, first, last, n, x)
        end if
    end subroutine fill_uniform_order

    !> The spacings are n + 1 exponentials over their sum.
    subroutine fill_by_spacings(stream, n, x)
        type(stream_t), intent(inout) :: stream
        integer(i8), intent(in) :: n
        real(dp), intent(out) :: x(n)
        real(dp) :: top(1)
        integer(i8) :: i

        call fill_exponential(stream, 1.0_dp, n, x)
        if (stopped(stream)) return
        call fill_exponential(stream, 1.0_dp, 1_i8, top)
        do i = 2, n
            x(i) = x(i - 1) + x(i)
        end do
        x = clamped(x / max(x(n) + top(1), tiny(x)), tiny(x), below_one)
    end subroutine fill_by_spacings

    !> The last is a beta variate, and that of rank i is the greatest of i uniforms below the next.
    subroutine fill_downward(stream, first, last, n, x)
        type(stream_t), intent(inout) :: stream
        integer(i8), intent(in) :: first, last, n
        real(dp), intent(out) :: x(first:last)
        real(dp) :: ratio(block_size)
        integer(i8) :: above, count, j

        call fill_schmeiser_beta(stream, real(last, dp), real(n - last + 1, dp), .true., 1_i8, x(last))
        do above = last, first + 1, -block_size
            if (stopped(stream)) return
            count = min(block_size, above - first)
            call fill_exponential(stream, 1.0_dp, count, ratio)
            do j = 1, count
                ratio(j) = -ratio(j) / (above - j)
            end do
            call exp_block(count, ratio)
            do j = 1, count
                x(above - j) = max(x(above - j + 1) * ratio(j), tiny(x))
            end do
        end do
    end subroutine fill_downward
end module g05_order_statistics
