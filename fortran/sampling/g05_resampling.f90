!> Weighted samples with replacement: the schemes of Douc, Cappe and Moulines (2005), ISPA, 64-69.
module g05_resampling
    use g05_block_size, only: block_size
    use g05_discrete_table, only: accumulate, accurate_sum
    use g05_integer_output, only: integers_t, integers, put, put_block
    use g05_kinds, only: dp, i8
    use g05_multinomial, only: multinomial_t, complete_rows, draw_likeliest, prepare_multinomial
    use g05_stream, only: stream_t, draw, next_uniform, note_work, stopped
    use g05_weighted_selection, only: safe_scale
    implicit none(type, external)
    private
    public :: resample

    integer, parameter, public :: multinomial = 1, systematic = 2, residual = 3, stratified = 4
    !> Beyond this size, rounding could move an expected count by a whole unit.
    integer(i8), parameter, public :: largest_sample = 2_i8**48

contains

    !> Samples of size m from finite weights, not all 0. Sample s starts after (s - 1) stride elements of
    !> `out`: n counts, or else m positions from `first` on, in ascending order.
    !> `ok` is false, and nothing is drawn, if memory is short.
    subroutine resample(stream, scheme, n, weights, m, samples, as_counts, first, out, stride, ok)
        type(stream_t), intent(inout) :: stream
        integer, intent(in) :: scheme
        integer(i8), intent(in) :: n, m, samples, first, stride
        real(dp), intent(in) :: weights(n)
        logical, intent(in) :: as_counts
        type(integers_t), intent(in) :: out
        logical, intent(out) :: ok
        type(multinomial_t) :: plan
        real(dp), allocatable :: work(:), f(:)
        integer(i8), allocatable, target :: counts(:), certain(:), likeliest(:)
        integer(i8) :: s
        integer :: status

        allocate (work(n), stat=status)
        if (status == 0) allocate (counts(n), stat=status)
        if (status == 0) allocate (f(merge(n - 1, 0_i8, is_spaced())), stat=status)
        if (status == 0) allocate (certain(merge(n, 0_i8, scheme == residual)), stat=status)
        if (status == 0) allocate (likeliest(merge(0_i8, samples, is_spaced())), stat=status)
        ok = status == 0
        if (.not. ok) return
        work = weights * safe_scale(weights)
        if (is_spaced()) then
            call accumulate(n, work, .false., f)
        else
            if (scheme == residual) call split_expected_counts(m, work, certain)
            call prepare_multinomial(m - sum(certain), n, work, plan, ok)
            if (.not. ok) return
            call draw_likeliest(stream, plan, samples, integers(samples, likeliest), 1_i8, 1_i8)
        end if
        do s = 1, samples
            if (stopped(stream)) return
            if (scheme == systematic) then
                call count_evenly_spaced(next_uniform(stream), m, n, f, counts)
            else if (scheme == stratified) then
                call count_one_a_stratum(stream, m, n, f, counts)
            else
                counts(plan%likeliest) = likeliest(s)
                call complete_rows(stream, plan, 1_i8, integers(n, counts), [n, 1_i8])
                if (scheme == residual) counts = counts + certain
            end if
            if (stopped(stream)) return
            if (as_counts) then
                call put_block(out, (s - 1) * stride, n, counts)
            else
                call list_positions(counts, first, out, (s - 1) * stride)
            end if
            call note_work(stream, n)
        end do

    contains

        pure logical function is_spaced()
            is_spaced = scheme == systematic .or. scheme == stratified
        end function is_spaced
    end subroutine resample

    !> The whole parts of the expected counts; the weights become their fractions. An expected count that rounding has
    !> left just short of an integer is that integer, so equal weights give equal counts.
    pure subroutine split_expected_counts(m, weights, certain)
        integer(i8), intent(in) :: m
        real(dp), intent(inout) :: weights(:)
        integer(i8), intent(out) :: certain(:)

        weights = real(m, dp) * (weights / accurate_sum(weights))
        certain = int(weights * (1 + 4 * epsilon(1.0_dp)), i8)
        weights = max(weights - real(certain, dp), 0.0_dp)
    end subroutine split_expected_counts

    !> The points (i - 1 + u) / m in each bin of the steps f. A bin includes its upper end.
    pure subroutine count_evenly_spaced(u, m, n, f, counts)
        real(dp), intent(in) :: u
        integer(i8), intent(in) :: m, n
        real(dp), intent(in) :: f(n - 1)
        integer(i8), intent(out) :: counts(n)
        integer(i8) :: j, before, reached

        before = 0
        do j = 1, n - 1
            reached = int(real(m, dp) * f(j), i8)
            reached = min(reached + merge(1, 0, real(m, dp) * f(j) - real(reached, dp) >= u), m)
            counts(j) = max(reached - before, 0_i8)
            before = before + counts(j)
        end do
        counts(n) = m - before
    end subroutine count_evenly_spaced

    !> The same with a fresh uniform for each point.
    subroutine count_one_a_stratum(stream, m, n, f, counts)
        type(stream_t), intent(inout) :: stream
        integer(i8), intent(in) :: m, n
        real(dp), intent(in) :: f(n - 1)
        integer(i8), intent(out) :: counts(n)
        real(dp) :: u(block_size)
        integer(i8) :: done, i, j

        counts = 0
        j = 1
        do done = 0, m - 1, block_size
            call draw(stream, min(block_size, m - done), u)
            do i = 1, min(block_size, m - done)
                do while (j < n)
                    if (real(m, dp) * f(j) - real(done + i - 1, dp) >= u(i)) exit
                    j = j + 1
                end do
                counts(j) = counts(j) + 1
            end do
            if (stopped(stream)) return
        end do
    end subroutine count_one_a_stratum

    subroutine list_positions(counts, first, out, offset)
        integer(i8), intent(in) :: counts(:), first, offset
        type(integers_t), intent(in) :: out
        integer(i8) :: at, j, copy

        at = offset
        do j = 1, size(counts, kind=i8)
            do copy = 1, counts(j)
                call put(out, at + copy, first + j - 1)
            end do
            at = at + counts(j)
        end do
    end subroutine list_positions
end module g05_resampling
