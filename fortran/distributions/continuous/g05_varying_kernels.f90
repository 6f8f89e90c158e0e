!> Trials for gamma and beta variates that each have parameters of their own, with the bits of the kernels for one set.
!> Which variate a trial serves depends on those before it. So a few trials run at once as if all would pass, and the
!> first that fails ends the run.
module g05_varying_kernels
    use g05_block_size, only: block_trials
    use g05_kinds, only: dp, i8
    implicit none(type, external)
    private
    public :: plan_gammas, plan_betas, walk

    !> The build unrolls a loop of eight before it can be vectorized.
    integer(i8), parameter, public :: lanes = 12, rows = block_trials + lanes, columns = 7
    !> The first column of a plan names the method.
    real(dp), parameter, public :: by_best = 1, by_switching = 2, by_cheng = 3, otherwise = 0
    real(dp), parameter :: below_one = 1 - epsilon(1.0_dp) / 2

contains

    !> For shapes from 1e-3 to 1e100, and scales up to that.
    subroutine plan_gammas(n, shape, scale, plan)
        integer(i8), intent(in) :: n
        real(dp), intent(in) :: shape(n), scale(n)
        real(dp), intent(inout) :: plan(rows, columns)
        real(dp) :: tail(block_trials)

        plan(:n, 1) = merge(by_best, 0.0_dp, shape > 1) + merge(by_switching, 0.0_dp, shape < 1)
        plan(:n, 2) = scale
        plan(:n, 3) = max(shape, 1 + epsilon(shape))
        plan(:n, 7) = sqrt(3 * plan(:n, 3) - 0.75_dp) / (plan(:n, 3) - 1)
        if (minval(shape) >= 1) return
        plan(:n, 4) = min(shape, below_one)
        tail(:n) = plan(:n, 4) * portable_exp(plan(:n, 4) - 1)
        plan(:n, 5) = (1 - plan(:n, 4)) / ((1 - plan(:n, 4)) + tail(:n))
        plan(:n, 6) = tail(:n) / ((1 - plan(:n, 4)) + tail(:n))
    end subroutine plan_gammas

    !> For parameters from 1e-3 to 1e15. It covers Cheng's BB, and his BC but for the smallest parameters.
    subroutine plan_betas(n, a, b, plan)
        integer(i8), intent(in) :: n
        real(dp), intent(in) :: a(n), b(n)
        real(dp), intent(inout) :: plan(rows, columns)
        real(dp) :: small, large, width, is_bb, is_bc
        integer(i8) :: i

        do i = 1, n
            small = min(a(i), b(i))
            large = max(a(i), b(i))
            width = bb_width(max(small, 1 + epsilon(small)), max(large, 1 + epsilon(small)))
            is_bb = merge(1.0_dp, 0.0_dp, small > 1)
            is_bc = merge(1.0_dp, 0.0_dp, min(small - 0.11_dp, 1 - large, large - 0.5_dp) > 0)
            plan(i, 1) = by_cheng * (is_bb + is_bc)
            plan(i, 2) = small / large
            plan(i, 3) = large
            plan(i, 4) = merge(width, -1 / max(small, 0.11_dp), small > 1)
            plan(i, 5) = merge(small * width, -1.0_dp, small > 1)
            plan(i, 6) = merge(1.0_dp, 0.0_dp, a(i) < b(i)) + merge(is_bb, 0.0_dp, a(i) <= b(i))
        end do
    end subroutine plan_betas

    !> Spend all these trials on the variates after the first `done`, of which there are at least as many. The arrays
    !> must hold harmless values for `lanes` more.
    subroutine walk(plan, trials, u, x, done)
        real(dp), intent(in) :: plan(rows, columns)
        integer(i8), intent(in) :: trials
        real(dp), intent(in) :: u(2, trials + lanes)
        real(dp), intent(inout) :: x(rows)
        integer(i8), intent(inout) :: done
        integer(i8) :: spent, at, stops, fails, i, passed, first
        integer(i8), parameter :: bits(lanes) = [(shiftl(1_i8, i), i = 0, lanes - 1)]
        real(dp) :: method, u1(rows), reach(rows), log_bar(rows)
        logical :: has_best

        spent = 0
        first = done + 1
        has_best = .false.
        do while (spent < trials)
            at = done + 1
            method = plan(at, 1)
            if (method < by_switching) then
                if (.not. has_best) call prepare_best(trials + lanes, u, u1, reach, log_bar)
                has_best = .true.
                call best_lanes(plan(at, 3), plan(at, 7), u(1, spent + 1), u1(spent + 1), reach(spent + 1), &
                    log_bar(spent + 1), x(at))
            else if (method < by_cheng) then
                call switching_lanes(plan(at, 2), plan(at, 4), plan(at, 5), plan(at, 6), u(1, spent + 1), x(at))
            else
                call cheng_lanes(plan(at, 2), plan(at, 3), plan(at, 4), plan(at, 5), plan(at, 6), &
                    u(1, spent + 1), x(at))
            end if
            stops = iany(merge(bits, 0_i8, abs(plan(at:at + lanes - 1, 1) - method) > 0))
            stops = ior(stops, shiftl(1_i8, min(lanes, trials - spent)))
            fails = iany(merge(bits, 0_i8, x(at:at + lanes - 1) < 0))
            passed = trailz(ior(stops, fails))
            done = done + passed
            spent = spent + passed + merge(0_i8, 1_i8, btest(stops, passed))
        end do
        if (has_best) call finish_best(done - first + 1, plan(first, 1), plan(first, 2), plan(first, 3), x(first))
    end subroutine walk

    !> Each run waits for the last, so Best's test has only what needs the shape, and the variate is made afterwards.
    subroutine prepare_best(n, u, u1, reach, log_bar)
        integer(i8), intent(in) :: n
        real(dp), intent(in) :: u(2, n)
        real(dp), intent(out) :: u1(n), reach(n), log_bar(n)

        u1 = u(1, :)
        ! With this shape the candidate's step is (u - 1/2) / sqrt(u (1 - u)).
        call propose(7 / 12.0_dp, u(1, :), u(2, :), reach, log_bar)
        log_bar = log_in_range(log_bar)
    end subroutine prepare_best

    !> It gives the first uniform, or a negative number if the trial fails. A close call is made as in `best_trials`.
    subroutine best_lanes(shape, stretch, u, u1, reach, log_bar, x)
        real(dp), intent(in) :: shape(lanes), stretch(lanes), u(2, lanes), u1(lanes), reach(lanes), log_bar(lanes)
        real(dp), intent(out) :: x(lanes)
        real(dp) :: t, log_height, lead, y(lanes), bar(lanes)
        integer(i8) :: i, doubts

        doubts = 0
        do i = 1, lanes
            t = stretch(i) * reach(i)
            log_height = 2 * (shape(i) - 1) * log1p_minus_x(clamped(t, epsilon(t) - 1, huge(t)))
            lead = log_height - log_bar(i)
            x(i) = sign(u1(i), min(lead, 1 + t))
            lead = 1e-9_dp * (1 - log_height) - abs(lead) * min(1 + t, 1.0_dp)
            doubts = ior(doubts, merge(1_i8, 0_i8, min(lead, t + 1.000001_dp) > 0))
        end do
        if (doubts == 0) return
        call propose(shape, u(1, :), u(2, :), y, bar)
        x = verdict(u(1, :), bar <= merge(height(log_root_height(shape - 1, y)), -1.0_dp, (shape - 1) + y > 0))
    end subroutine best_lanes

    subroutine finish_best(n, method, scale, shape, x)
        integer(i8), intent(in) :: n
        real(dp), intent(in) :: method(n), scale(n), shape(n)
        real(dp), intent(inout) :: x(n)
        real(dp) :: y(block_trials), bar(block_trials)

        call propose(shape, merge(x, 0.5_dp, method < by_switching), 1.0_dp, y(:n), bar(:n))
        x = merge(scale * ((shape - 1) + y(:n)), x, method < by_switching)
    end subroutine finish_best

    subroutine switching_lanes(scale, shape, below, above, u, x)
        real(dp), intent(in) :: scale(lanes), shape(lanes), below(lanes), above(lanes), u(2, lanes)
        real(dp), intent(out) :: x(lanes)
        integer(i8), parameter :: n = lanes
        real(dp), dimension(n) :: t, exponent, first, log_second, depth, log_ratio

        t = 1 - shape
        exponent = 1 / shape
        include "switching_trial.inc"
        x = verdict(scale * x, log_second <= 0)
    end subroutine switching_lanes

    !> As `cheng_trials`, without its care for extreme parameters.
    subroutine cheng_lanes(ratio, large, width, slope, side, u, x)
        real(dp), intent(in) :: ratio(lanes), large(lanes), width(lanes), slope(lanes), side(lanes), u(2, lanes)
        real(dp), intent(out) :: x(lanes)
        real(dp), dimension(lanes) :: u1, logit, bar, fraction, power, log_height
        integer(i8) :: k(lanes)

        u1 = min(u(1, :), below_one)
        bar = (4 * u1) * ((1 - u1) * u(2, :)) + merge(0.0_dp, 2.0_dp, u(1, :) < 1)
        logit = log_in_range(u1 / (1 - u1))
        call reduce_for_exp(width * logit, k, fraction)
        power = power_of_two(k)
        x = ratio * (power * fraction + power)
        log_height = log1p_in_range(ratio / (1 + ratio) * (power * fraction + (power - 1)))
        log_height = slope * logit - large * ((1 + ratio) * log_height)
        x = verdict(merge(x, 1.0_dp, side > 0) / (1 + x), bar <= exp_in_range(clamped(log_height, -700.0_dp, 0.0_dp)))
    end subroutine cheng_lanes

    include "bb_width.inc"
    include "best_trial.inc"
    include "elementary.inc"
    include "verdict.inc"
end module g05_varying_kernels
