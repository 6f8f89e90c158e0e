!> Gamma variates, and the distributions that are built from them.
module g05_gamma
    use g05_block_size, only: block_size
    use g05_blocks, only: fill_by_rejection, fill_by_uneven_rejection
    use g05_continuous, only: fill_box_muller, fill_exponential
    use g05_elementary, only: clamped, exp_in_range, log1p_minus_x, log_in_range, portable_exp, portable_log
    use g05_gamma_kernels, only: best_trials, switching_trials, thrifty_best_trials
    use g05_kinds, only: dp, i8
    use g05_math_kernels, only: exp_block, log_block
    use g05_stream, only: stream_t, max_rejections, next_uniform, stalled, stopped
    implicit none(type, external)
    private
    public :: fill_gamma, fill_thrifty_gamma, fill_log_gamma, fill_chi_square, fill_student_t, fill_fisher_f
    public :: fill_dirichlet, studentize, fill_gamma_ratio, halved, unweighted

    !> Below this shape a variate can underflow, so ratios of variates go through their logarithms.
    real(dp), parameter, public :: small_shape = 0.1_dp
    real(dp), parameter :: largest = huge(1.0_dp)

    abstract interface
        !> Unit-scale variates, or their weighted logarithms if the weight, the least shape in play, is small.
        subroutine gamma_source(stream, shape, weight, n, x)
            import :: stream_t, dp, i8
            implicit none(type, external)
            type(stream_t), intent(inout) :: stream
            real(dp), intent(in) :: shape, weight
            integer(i8), intent(in) :: n
            real(dp), intent(out) :: x(n)
        end subroutine gamma_source
    end interface

contains

    subroutine fill_gamma(stream, shape, scale, n, x)
        type(stream_t), intent(inout) :: stream
        real(dp), intent(in) :: shape, scale
        integer(i8), intent(in) :: n
        real(dp), intent(out) :: x(n)

        if (shape > 1 .and. n == 1) then
            x(1) = next_by_best(stream, shape, scale, thrifty=.false.)
        else if (shape > 1) then
            call fill_by_rejection(stream, best_trials, [shape, scale], n, x)
        else if (shape < 1) then
            call fill_by_switching(stream, shape, scale, 0.0_dp, n, x)
        else
            call fill_exponential(stream, scale, n, x)
        end if
    end subroutine fill_gamma

    !> The older order of draws: for shape > 1, a candidate that is not positive spends one uniform and not two.
    subroutine fill_thrifty_gamma(stream, shape, scale, n, x)
        type(stream_t), intent(inout) :: stream
        real(dp), intent(in) :: shape, scale
        integer(i8), intent(in) :: n
        real(dp), intent(out) :: x(n)

        if (shape > 1 .and. n == 1) then
            x(1) = next_by_best(stream, shape, scale, thrifty=.true.)
        else if (shape > 1) then
            call fill_by_uneven_rejection(stream, thrifty_best_trials, 2_i8, [shape, scale], n, x)
        else
            call fill_gamma(stream, shape, scale, n, x)
        end if
    end subroutine fill_thrifty_gamma

    !> One variate. Alone, a trial is quicker in logarithms, which run side by side; a close call goes the kernel's way.
    real(dp) function next_by_best(stream, shape, scale, thrifty) result(x)
        type(stream_t), intent(inout) :: stream
        real(dp), intent(in), value :: shape, scale
        logical, intent(in), value :: thrifty
        real(dp) :: u1, u2, y, bar, g, log_root, margin
        integer(i8) :: trial

        do trial = 1, max_rejections
            u1 = next_uniform(stream)
            call propose(shape, u1, 1.0_dp, y, bar)
            g = (shape - 1) + y
            if (thrifty .and. g <= 0) cycle
            u2 = next_uniform(stream)
            if (g <= 0 .or. u1 >= 1) cycle
            bar = bar * (u2 * u2)
            x = min(scale * g, largest)
            log_root = log_root_height(shape - 1, y)
            margin = 2 * log_root - log_in_range(bar)
            if (margin > 1e-9_dp) return
            if (margin < -1e-9_dp) cycle
            if (bar <= height(log_root)) return
        end do
        stream%status = stalled
        x = 0
    end function next_by_best

    !> weight * log(g) for the unit-scale variates g of `fill_gamma`. Finite for 0 < weight <= min(1e50 shape, 1).
    subroutine fill_log_gamma(stream, shape, weight, n, x)
        type(stream_t), intent(inout) :: stream
        real(dp), intent(in) :: shape, weight
        integer(i8), intent(in) :: n
        real(dp), intent(out) :: x(n)

        if (shape < 1) then
            call fill_by_switching(stream, shape, 1.0_dp, weight, n, x)
        else
            call fill_gamma(stream, shape, 1.0_dp, n, x)
            if (stopped(stream)) return
            call log_block(n, x)
            x = weight * max(x, -745.0_dp)
        end if
    end subroutine fill_log_gamma

    subroutine fill_by_switching(stream, shape, scale, weight, n, x)
        type(stream_t), intent(inout) :: stream
        real(dp), intent(in) :: shape, scale, weight
        integer(i8), intent(in) :: n
        real(dp), intent(out) :: x(n)
        real(dp) :: t, tail

        t = 1 - shape
        tail = shape * portable_exp(-t)
        call fill_by_rejection(stream, switching_trials, &
            [shape, scale, t / (t + tail), tail / (t + tail), weight], n, x)
    end subroutine fill_by_switching

    subroutine fill_chi_square(stream, df, n, x)
        type(stream_t), intent(inout) :: stream
        real(dp), intent(in) :: df
        integer(i8), intent(in) :: n
        real(dp), intent(out) :: x(n)

        call fill_gamma(stream, df / 2, 2.0_dp, n, x)
    end subroutine fill_chi_square

    !> All n Box-Muller Normals, and then all n chi-square variates.
    subroutine fill_student_t(stream, df, n, x)
        type(stream_t), intent(inout) :: stream
        real(dp), intent(in) :: df
        integer(i8), intent(in) :: n
        real(dp), intent(out) :: x(n)

        call fill_box_muller(stream, n, x)
        call studentize(stream, fill_gamma_or_log, df, n, x)
    end subroutine fill_student_t

    !> Turn Normals into variates of Student's t.
    subroutine studentize(stream, source, df, n, x)
        type(stream_t), intent(inout) :: stream
        procedure(gamma_source) :: source
        real(dp), intent(in) :: df
        integer(i8), intent(in) :: n
        real(dp), intent(inout) :: x(n)
        real(dp) :: g(block_size), shape
        integer(i8) :: done, count

        shape = halved(df)
        do done = 0, n - 1, block_size
            if (stopped(stream)) return
            count = min(block_size, n - done)
            call source(stream, shape, shape, count, g)
            if (stopped(stream)) return
            if (shape < small_shape) then
                g(:count) = (portable_log(shape) - g(:count) / shape) / 2
                ! The factor may overflow where the product does not, so the Normal takes a part of it first.
                where (g(:count) > 700)
                    x(done + 1:done + count) = x(done + 1:done + count) * 2.0_dp**128
                    g(:count) = g(:count) - 128 * portable_log(2.0_dp)
                end where
                call exp_block(count, g)
            else
                g(:count) = sqrt(shape / max(g(:count), tiny(g)))
            end if
            x(done + 1:done + count) = clamped(x(done + 1:done + count) * min(g(:count), largest), -largest, largest)
        end do
    end subroutine studentize

    subroutine fill_fisher_f(stream, df1, df2, n, x)
        type(stream_t), intent(inout) :: stream
        real(dp), intent(in) :: df1, df2
        integer(i8), intent(in) :: n
        real(dp), intent(out) :: x(n)

        call fill_gamma_ratio(stream, fill_gamma_or_log, df1, df2, n, x)
    end subroutine fill_fisher_f

    !> Variates of Fisher's F: all n numerators, and then all n denominators.
    subroutine fill_gamma_ratio(stream, source, df1, df2, n, x)
        type(stream_t), intent(inout) :: stream
        procedure(gamma_source) :: source
        real(dp), intent(in) :: df1, df2
        integer(i8), intent(in) :: n
        real(dp), intent(out) :: x(n)
        real(dp) :: g(block_size), a, b, weight
        integer(i8) :: done, count

        a = halved(df1)
        b = halved(df2)
        weight = min(a, b)
        call source(stream, a, weight, n, x)
        do done = 0, n - 1, block_size
            if (stopped(stream)) return
            count = min(block_size, n - done)
            call source(stream, b, weight, count, g)
            if (weight < small_shape) then
                g(:count) = unweighted(x(done + 1:done + count) - g(:count), weight) &
                    + (portable_log(b) - portable_log(a))
                call exp_block(count, g)
            else
                g(:count) = (x(done + 1:done + count) / a) / max(g(:count) / b, tiny(g))
            end if
            x(done + 1:done + count) = min(g(:count), largest)
        end do
    end subroutine fill_gamma_ratio

    !> A column of gamma variates for each shape in turn; then each row is divided by its sum.
    !> `steps` are the distances in x between rows and between columns.
    subroutine fill_dirichlet(stream, shapes, n, x, steps)
        type(stream_t), intent(inout) :: stream
        real(dp), intent(in) :: shapes(:)
        integer(i8), intent(in) :: n, steps(2)
        real(dp), intent(inout) :: x(*)
        real(dp) :: column(block_size), weight
        integer(i8) :: done, count, j, at

        ! A weight that is nearly subnormal would cost the other shapes' logarithms their digits.
        weight = max(minval(shapes), 1e-280_dp)
        do j = 1, size(shapes, kind=i8)
            do done = 0, n - 1, block_size
                count = min(block_size, n - done)
                call fill_gamma_or_log(stream, shapes(j), weight, count, column)
                if (stopped(stream)) return
                at = 1 + done * steps(1) + (j - 1) * steps(2)
                x(at:at + (count - 1) * steps(1):steps(1)) = column(:count)
            end do
        end do
        do done = 0, n - 1, block_size
            call normalize_rows(weight, maxval(shapes) > 1e290_dp, min(block_size, n - done), &
                size(shapes, kind=i8), x(1 + done * steps(1)), steps)
        end do
    end subroutine fill_dirichlet

    subroutine normalize_rows(weight, may_overflow, n, m, x, steps)
        real(dp), intent(in) :: weight
        logical, intent(in) :: may_overflow
        integer(i8), intent(in) :: n, m, steps(2)
        real(dp), intent(inout) :: x(0:*)
        real(dp) :: top(block_size), total(block_size), column(block_size)
        integer(i8) :: j, last

        last = (n - 1) * steps(1)
        if (weight < small_shape) then
            top(:n) = x(:last:steps(1))
            do j = 1, m - 1
                top(:n) = max(top(:n), x(j * steps(2):j * steps(2) + last:steps(1)))
            end do
        end if
        total(:n) = 0
        do j = 0, m - 1
            associate (values => x(j * steps(2):j * steps(2) + last:steps(1)))
                if (weight < small_shape) then
                    column(:n) = unweighted(values - top(:n), weight)
                    call exp_block(n, column)
                    values = column(:n)
                else
                    if (may_overflow) values = values * 2.0_dp**(-64)
                    ! A uniform of 1 gives an exponential of 0, and a row of those must still sum to 1.
                    values = max(values, tiny(values))
                end if
                total(:n) = total(:n) + values
            end associate
        end do
        do j = 0, m - 1
            associate (values => x(j * steps(2):j * steps(2) + last:steps(1)))
                values = values / total(:n)
            end associate
        end do
    end subroutine normalize_rows

    !> A logarithm without its small weight, held where no other factor can bring its exponential back into range.
    elemental real(dp) function unweighted(logarithm, weight)
        real(dp), intent(in) :: logarithm, weight

        unweighted = min(max(logarithm, -3000 * weight), 3000 * weight) / weight
    end function unweighted

    !> The shape for so many degrees of freedom. It must not round to 0.
    pure real(dp) function halved(df)
        real(dp), intent(in) :: df

        halved = df - df / 2
    end function halved

    !> The `gamma_source` of `fill_gamma`.
    subroutine fill_gamma_or_log(stream, shape, weight, n, x)
        type(stream_t), intent(inout) :: stream
        real(dp), intent(in) :: shape, weight
        integer(i8), intent(in) :: n
        real(dp), intent(out) :: x(n)

        if (weight < small_shape) then
            call fill_log_gamma(stream, shape, weight, n, x)
        else
            call fill_gamma(stream, shape, 1.0_dp, n, x)
        end if
    end subroutine fill_gamma_or_log

    include "best_trial.inc"
end module g05_gamma
