!> Binomial variates, by a walk up to a mean of 10 and by BTPE beyond, and multinomial vectors made of them.
module g05_walk_or_btpe
    use g05_elementary, only: exp_in_range, portable_log1p
    use g05_four_regions, only: fill_btpe
    use g05_kinds, only: dp, sp, i8
    use g05_real_arrays, only: reals_t, element
    use g05_stream, only: stream_t, note_work, stopped
    use g05_walk, only: walk_t, certain, fill_by_walk, single_epsilon
    implicit none(type, external)
    private
    public :: fill_walk_or_btpe, fill_conditional_binomials

contains

    !> For trials >= 0 and 0 <= p <= 1.
    subroutine fill_walk_or_btpe(stream, trials, p, n, x)
        type(stream_t), intent(inout) :: stream
        integer(i8), intent(in), value :: trials, n
        real(dp), intent(in), value :: p
        integer, intent(out) :: x(n)
        real(dp) :: lesser

        if (p >= 1) then
            call fill_by_walk(stream, certain(trials), n, x)
        else if (is_walked(trials, p)) then
            call fill_by_walk(stream, binomial_walk(trials, p), n, x)
        else
            lesser = min(p, 1 - p)
            if (is_walked(trials, lesser)) then
                call fill_by_walk(stream, binomial_walk(trials, lesser), n, x)
            else
                call fill_btpe(stream, trials, lesser, n, x)
            end if
            if (p > 0.5_dp .and. .not. stopped(stream)) x = int(trials) - x
        end if
    end subroutine fill_walk_or_btpe

    !> The limit allows for rounding to single precision, so that 100 trials of 0.1 walk in either precision.
    !> Only 64-bit counts can reach the mean of 256.
    pure logical function is_walked(trials, p)
        integer(i8), intent(in), value :: trials
        real(dp), intent(in), value :: p

        is_walked = real(trials, dp) * p <= merge(256.0_dp, real(nearest(10.0_sp, 1.0_sp), dp), p < single_epsilon)
    end function is_walked

    pure type(walk_t) function binomial_walk(trials, p) result(walk)
        integer(i8), intent(in), value :: trials
        real(dp), intent(in), value :: p
        real(dp) :: none, power
        integer(i8) :: bits

        if (trials < 64) then
            none = 1
            power = 1 - p
            bits = trials
            do
                if (btest(bits, 0)) none = none * power
                bits = shiftr(bits, 1)
                if (bits == 0) exit
                power = power * power
            end do
        else
            none = exp_in_range(real(trials, dp) * portable_log1p(-p))
        end if
        walk = walk_t(first=0, last=trials, start=none, a=real(trials, dp), a_step=-1, b=p, c=1 - p)
    end function binomial_walk

    !> A vector in each row of x, for weights that sum to `total`. An outcome draws nothing if it has no weight, if it
    !> is the last that has any, or if no trials remain.
    subroutine fill_conditional_binomials(stream, trials, weights, total, x)
        type(stream_t), intent(inout) :: stream
        integer(i8), intent(in) :: trials
        type(reals_t), intent(in) :: weights
        real(dp), intent(in) :: total
        integer, intent(inout) :: x(:, :)
        real(dp) :: rest, weight
        integer(i8) :: i, j, last, left
        integer :: drawn(1)

        do last = size(x, 2, i8), 2, -1
            if (element(weights, last) > 0) exit
        end do
        do i = 1, size(x, 1, i8)
            left = trials
            rest = total
            do j = 1, last - 1
                weight = element(weights, j)
                drawn = 0
                if (left > 0 .and. weight > 0) then
                    call fill_walk_or_btpe(stream, left, weight / max(rest, weight), 1_i8, drawn)
                end if
                x(i, j) = drawn(1)
                left = left - drawn(1)
                rest = rest - weight
            end do
            x(i, last) = int(left)
            x(i, last + 1:) = 0
            call note_work(stream, 8 * last)
            if (stopped(stream)) return
        end do
    end subroutine fill_conditional_binomials
end module g05_walk_or_btpe
