!> Gamma and beta variates with parameters of their own for each, which are those of one call for each.
module g05_varying_shapes
    use g05_beta, only: fill_beta
    use g05_block_size, only: block_trials
    use g05_blocks, only: given_up
    use g05_gamma, only: fill_gamma
    use g05_kinds, only: dp, i8
    use g05_stream, only: stream_t, draw, stopped
    use g05_varying_kernels, only: columns, lanes, otherwise, plan_betas, plan_gammas, rows, walk
    implicit none(type, external)
    private
    public :: fill_each_shape

contains

    !> The parameters are a and b, or the shape and the scale, within the ranges of g05_varying_kernels.
    subroutine fill_each_shape(stream, is_beta, n, first, second, x)
        type(stream_t), intent(inout) :: stream
        logical, intent(in) :: is_beta
        integer(i8), intent(in) :: n
        real(dp), intent(in) :: first(n), second(n)
        real(dp), intent(out) :: x(n)
        real(dp) :: plan(rows, columns), found(rows)
        integer(i8) :: start, count, done, last

        ! Idle lanes compute on these, and on what an earlier block has left.
        plan = 0.5_dp
        plan(:, 3) = 2
        do start = 0, n - 1, block_trials
            count = min(block_trials, n - start)
            if (is_beta) call plan_betas(count, first(start + 1), second(start + 1), plan)
            if (.not. is_beta) call plan_gammas(count, first(start + 1), second(start + 1), plan)
            done = 0
            do while (done < count)
                last = done
                do while (last < count .and. plan(last + 1, 1) > otherwise)
                    last = last + 1
                end do
                if (last > done) then
                    call run_trials(stream, plan, last, found, done)
                else
                    done = done + 1
                    if (is_beta) call fill_beta(stream, first(start + done), second(start + done), 1_i8, found(done))
                    if (.not. is_beta) call fill_gamma(stream, 1.0_dp, second(start + done), 1_i8, found(done))
                end if
                if (stopped(stream)) return
            end do
            x(start + 1:start + count) = found(:count)
        end do
    end subroutine fill_each_shape

    !> Up to variate `last`. There are never more trials in hand than variates owed.
    subroutine run_trials(stream, plan, last, x, done)
        type(stream_t), intent(inout) :: stream
        real(dp), intent(in) :: plan(rows, columns)
        integer(i8), intent(in) :: last
        real(dp), intent(inout) :: x(rows)
        integer(i8), intent(inout) :: done
        real(dp) :: u(2 * rows)
        integer(i8) :: owed, failures

        failures = 0
        do while (done < last)
            if (given_up(stream, failures, x(done + 1:last))) return
            owed = last - done
            call draw(stream, 2 * owed, u)
            u(2 * owed + 1:2 * (owed + lanes)) = 0.5_dp
            call walk(plan, owed, u, x, done)
            failures = merge(failures + owed, 0_i8, last - done == owed)
        end do
    end subroutine run_trials
end module g05_varying_shapes
