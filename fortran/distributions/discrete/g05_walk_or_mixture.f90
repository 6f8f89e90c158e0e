!> Negative binomial variates: a walk while that is short, and otherwise a Poisson variate whose mean is gamma.
module g05_walk_or_mixture
    use g05_elementary, only: exp_in_range, portable_log1p
    use g05_kinds, only: dp, i8
    use g05_schmeiser_gamma, only: fill_schmeiser_gamma
    use g05_stream, only: stream_t, note_work, stopped
    use g05_walk, only: walk_t, fill_by_walk, single_epsilon
    use g05_walk_or_ptpe, only: fill_walk_or_ptpe
    implicit none(type, external)
    private
    public :: fill_walk_or_mixture

contains

    !> Successes of probability 0 <= p < 1 before so many failures, for a law that fits x.
    subroutine fill_walk_or_mixture(stream, failures, p, n, x)
        type(stream_t), intent(inout) :: stream
        real(dp), intent(in), value :: failures, p
        integer(i8), intent(in), value :: n
        integer, intent(out) :: x(n)
        real(dp), parameter :: largest_mean = real(huge(x), dp) * (1 - epsilon(p))
        real(dp) :: odds, start, gamma(1)
        integer(i8) :: i

        odds = p / (1 - p)
        start = 0
        if (failures * odds < 100) start = exp_in_range(failures * portable_log1p(-p))
        if (start > single_epsilon) then
            call fill_by_walk(stream, walk_t(first=0, last=huge(x), start=start, a=failures * p, a_step=p), n, x)
            return
        end if
        do i = 1, n
            call fill_schmeiser_gamma(stream, failures, 1_i8, gamma)
            if (stopped(stream)) return
            call fill_walk_or_ptpe(stream, min(gamma(1) * odds, largest_mean), 1_i8, x(i))
            call note_work(stream, 16_i8)
        end do
    end subroutine fill_walk_or_mixture
end module g05_walk_or_mixture
