!> The two long-tailed laws as mixtures, whose cost does not grow with the tail.
module g05_discrete_mixtures
    use g05_block_size, only: block_size
    use g05_discrete, only: fill_law
    use g05_discrete_kernels, only: kemp_counts
    use g05_discrete_laws, only: law_t, is_normal_to_rounding, is_summable, log_series, poisson_law
    use g05_discrete_quantile, only: quantile
    use g05_elementary, only: portable_log1p
    use g05_gamma, only: fill_gamma
    use g05_integer_output, only: integers_t, put, put_block
    use g05_kinds, only: dp, i8
    use g05_sorting, only: sort_order
    use g05_stream, only: stream_t, draw, next_uniform, stopped
    implicit none(type, external)
    private
    public :: fill_long_tailed, fill_log_series_sorted

contains

    !> By inversion where a table of the law is affordable, and as a mixture beyond.
    subroutine fill_long_tailed(stream, law, n, out)
        type(stream_t), intent(inout) :: stream
        type(law_t), intent(in) :: law
        integer(i8), intent(in) :: n
        type(integers_t), intent(in) :: out

        if (law%family == log_series .and. law%scale > 0.999_dp) then
            call fill_log_series_by_pairs(stream, law%scale, n, out)
        else if (is_summable(law) .or. is_normal_to_rounding(law)) then
            call fill_law(stream, law, n, out)
        else
            call fill_gamma_poisson(stream, law%parameters(1), law%scale / law%decay, n, out)
        end if
    end subroutine fill_long_tailed

    subroutine fill_gamma_poisson(stream, shape, scale, n, out)
        type(stream_t), intent(inout) :: stream
        real(dp), intent(in) :: shape, scale
        integer(i8), intent(in) :: n
        type(integers_t), intent(in) :: out
        real(dp) :: mean(1)
        integer(i8) :: i

        do i = 1, n
            call fill_gamma(stream, shape, scale, 1_i8, mean)
            if (stopped(stream)) return
            call put(out, i, quantile(poisson_law(mean(1)), next_uniform(stream)))
        end do
    end subroutine fill_gamma_poisson

    subroutine fill_log_series_by_pairs(stream, a, n, out)
        type(stream_t), intent(inout) :: stream
        real(dp), intent(in) :: a
        integer(i8), intent(in) :: n
        type(integers_t), intent(in) :: out
        integer(i8), parameter :: pairs = block_size / 2
        real(dp) :: both(2, pairs), v(pairs), u(pairs)
        integer(i8) :: x(pairs), done, m

        do done = 0, n - 1, pairs
            m = min(pairs, n - done)
            call draw(stream, 2 * m, both)
            v(:m) = both(1, :m)
            u(:m) = both(2, :m)
            call kemp_counts(m, v, u, portable_log1p(-a), x)
            call put_block(out, done, m, x)
            if (stopped(stream)) return
        end do
    end subroutine fill_log_series_by_pairs

    !> Kemp's mixture with all n first uniforms drawn at once; the second ones go to them in ascending order.
    !> `ok` is false, and nothing is drawn, if there is no memory for the sort.
    subroutine fill_log_series_sorted(stream, a, n, out, ok)
        type(stream_t), intent(inout) :: stream
        real(dp), intent(in) :: a
        integer(i8), intent(in) :: n
        type(integers_t), intent(in) :: out
        logical, intent(out) :: ok
        real(dp), allocatable :: first(:)
        integer(i8), allocatable :: order(:, :)
        real(dp) :: v(block_size), u(block_size)
        integer(i8) :: x(block_size), done, m, i
        integer :: status

        ok = .true.
        if (n <= 1) then
            call fill_log_series_by_pairs(stream, a, n, out)
            return
        end if
        allocate (first(n), stat=status)
        if (status == 0) allocate (order(n, 2), stat=status)
        ok = status == 0
        if (.not. ok) return
        call draw(stream, n, first)
        call sort_order(n, first, .false., order(:, 1), order(:, 2))
        do done = 0, n - 1, block_size
            m = min(block_size, n - done)
            call draw(stream, m, u)
            v(:m) = first(order(done + 1:done + m, 1))
            call kemp_counts(m, v, u, portable_log1p(-a), x)
            do i = 1, m
                call put(out, order(done + i, 1), x(i))
            end do
            if (stopped(stream)) return
        end do
    end subroutine fill_log_series_sorted
end module g05_discrete_mixtures
