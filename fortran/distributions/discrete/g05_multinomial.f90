!> Multinomial counts by conditional binomials.
!>
!> The likeliest outcome is drawn first, for every row. Then, row by row, each other outcome but the last takes one
!> uniform, even when no trials are left.
module g05_multinomial
    use g05_block_size, only: block_size
    use g05_discrete, only: fill_law
    use g05_discrete_laws, only: binomial_law
    use g05_discrete_quantile, only: quantile
    use g05_integer_output, only: integers_t, integers, put
    use g05_kinds, only: dp, i8
    use g05_stream, only: stream_t, draw, stopped
    use g05_varying_laws, only: invert_binomials
    implicit none(type, external)
    private
    public :: multinomial_t, prepare_multinomial, draw_likeliest, complete_rows, fill_multinomial

    type :: multinomial_t
        integer(i8) :: trials, outcomes, likeliest
        !> The chances for and against each outcome, given those drawn before it.
        real(dp), allocatable :: p(:), q(:)
    end type multinomial_t

contains

    !> Rows of counts, with row i and outcome j at 1 + (i - 1) strides(1) + (j - 1) strides(2) of `out`.
    !> The total of the weights is positive and finite. `ok` is false, and nothing is drawn, if memory is short.
    subroutine fill_multinomial(stream, trials, outcomes, weights, rows, out, strides, ok)
        type(stream_t), intent(inout) :: stream
        integer(i8), intent(in) :: trials, outcomes, rows, strides(2)
        real(dp), intent(in) :: weights(outcomes)
        type(integers_t), intent(in) :: out
        logical, intent(out) :: ok
        type(multinomial_t) :: plan

        call prepare_multinomial(trials, outcomes, weights, plan, ok)
        if (.not. ok) return
        call draw_likeliest(stream, plan, rows, out, 1 + (plan%likeliest - 1) * strides(2), strides(1))
        call complete_rows(stream, plan, rows, out, strides)
    end subroutine fill_multinomial

    !> The weight still to come is summed from the end, since subtraction would leave rounding errors in place of 0.
    subroutine prepare_multinomial(trials, outcomes, weights, plan, ok)
        integer(i8), intent(in) :: trials, outcomes
        real(dp), intent(in) :: weights(outcomes)
        type(multinomial_t), intent(out) :: plan
        logical, intent(out) :: ok
        real(dp) :: later
        integer(i8) :: j
        integer :: status

        allocate (plan%p(outcomes), stat=status)
        if (status == 0) allocate (plan%q(outcomes), stat=status)
        ok = status == 0
        if (.not. ok) return
        plan%trials = trials
        plan%outcomes = outcomes
        plan%likeliest = maxloc(weights, dim=1, kind=i8)
        later = 0
        do j = outcomes, 1, -1
            if (j /= plan%likeliest) call condition(j)
        end do
        call condition(plan%likeliest)

    contains

        subroutine condition(j)
            integer(i8), intent(in) :: j

            plan%p(j) = 0
            plan%q(j) = 1
            if (.not. weights(j) > 0) return
            plan%p(j) = weights(j) / (later + weights(j))
            plan%q(j) = later / (later + weights(j))
            later = later + weights(j)
        end subroutine condition
    end subroutine prepare_multinomial

    !> The counts of the likeliest outcome go to `start`, start + stride, ... of `out`.
    subroutine draw_likeliest(stream, plan, rows, out, start, stride)
        type(stream_t), intent(inout) :: stream
        type(multinomial_t), intent(in) :: plan
        integer(i8), intent(in) :: rows, start, stride
        type(integers_t), intent(in) :: out
        integer(i8), target :: counts(4 * block_size)
        integer(i8) :: done, n, i

        do done = 0, rows - 1, size(counts, kind=i8)
            n = min(size(counts, kind=i8), rows - done)
            if (plan%outcomes == 1) then
                counts(:n) = plan%trials
            else
                call fill_law(stream, binomial_law(plan%trials, plan%p(plan%likeliest), plan%q(plan%likeliest)), n, &
                    integers(n, counts))
            end if
            if (stopped(stream)) return
            do i = 1, n
                call put(out, start + (done + i - 1) * stride, counts(i))
            end do
        end do
    end subroutine draw_likeliest

    !> Fill rows that hold the count of the likeliest outcome. A batch of rows goes through each outcome together.
    subroutine complete_rows(stream, plan, rows, out, strides)
        type(stream_t), intent(inout) :: stream
        type(multinomial_t), intent(in) :: plan
        integer(i8), intent(in) :: rows, strides(2)
        type(integers_t), intent(in) :: out
        integer(i8), parameter :: room = 4 * block_size, widest = 256
        real(dp) :: u(room), column(widest), p(widest), q(widest)
        integer(i8) :: left(widest), counts(widest), draws, batch, done, n, i, j, step, at, used

        if (plan%outcomes == 1) return
        draws = plan%outcomes - 2
        batch = max(min(room / max(draws, 1_i8), widest), 1_i8)
        do done = 0, rows - 1, batch
            if (stopped(stream)) return
            n = min(batch, rows - done)
            at = 1 + done * strides(1) + (plan%likeliest - 1) * strides(2)
            if (associated(out%wide)) then
                left(:n) = plan%trials - out%wide(at:at + (n - 1) * strides(1):strides(1))
            else
                left(:n) = plan%trials - out%narrow(at:at + (n - 1) * strides(1):strides(1))
            end if
            do step = 1, draws + 1
                j = step + merge(1, 0, step >= plan%likeliest)
                ! Only a batch of one row can need more uniforms than there is room for.
                used = mod(step - 1, room)
                if (used == 0 .and. step <= draws) call draw(stream, min(n * draws - step + 1, room), u)
                if (step > draws) then
                    counts(:n) = left(:n)
                else if (n == 1) then
                    counts(1) = conditional_count(left(1), plan%p(j), plan%q(j), u(used + 1))
                else
                    column(:n) = u(step:n * draws:draws)
                    p(:n) = plan%p(j)
                    q(:n) = plan%q(j)
                    call invert_binomials(n, left, p, q, column, counts)
                end if
                do i = 1, n
                    left(i) = left(i) - counts(i)
                    call put(out, 1 + (done + i - 1) * strides(1) + (j - 1) * strides(2), counts(i))
                end do
            end do
        end do
    end subroutine complete_rows

    !> Most counts of a long row are 0, which F(0) >= 1 - mean shows at once.
    integer(i8) function conditional_count(trials, p, q, u)
        integer(i8), intent(in) :: trials
        real(dp), intent(in) :: p, q, u

        conditional_count = 0
        if (u > 1 - 1e-11_dp - real(trials, dp) * p) conditional_count = quantile(binomial_law(trials, p, q), u)
    end function conditional_count
end module g05_multinomial
