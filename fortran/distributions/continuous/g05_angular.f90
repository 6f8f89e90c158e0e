!> Cauchy and von Mises variates.
module g05_angular
    use g05_angular_kernels, only: cauchy_trials, to_whole_angle, von_mises_disc_trials, von_mises_trials
    use g05_block_size, only: block_size
    use g05_blocks, only: fill_by_rejection, fill_by_uneven_rejection, uneven_trial_kernel
    use g05_kinds, only: dp, i8
    use g05_stream, only: stream_t, stopped
    implicit none(type, external)
    private
    public :: fill_cauchy, fill_von_mises, fill_von_mises_by_disc

contains

    subroutine fill_cauchy(stream, median, scale, n, x)
        type(stream_t), intent(inout) :: stream
        real(dp), intent(in) :: median, scale
        integer(i8), intent(in) :: n
        real(dp), intent(out) :: x(n)

        call fill_by_rejection(stream, cauchy_trials, [median, scale], n, x)
    end subroutine fill_cauchy

    !> Angles in [-pi, pi] about 0. The sign takes a third uniform: after a success only, unless `always_signed`.
    subroutine fill_von_mises(stream, kappa, n, x, always_signed)
        type(stream_t), intent(inout) :: stream
        real(dp), intent(in) :: kappa
        integer(i8), intent(in) :: n
        real(dp), intent(out) :: x(n)
        logical, intent(in), optional :: always_signed
        integer :: on_failure

        on_failure = 2
        if (present(always_signed)) on_failure = merge(3, 2, always_signed)
        call fill_angles(stream, von_mises_trials, kappa, on_failure, n, x)
    end subroutine fill_von_mises

    !> The same distribution, with a point in a disc for each trial's cosine and sign.
    subroutine fill_von_mises_by_disc(stream, kappa, n, x)
        type(stream_t), intent(inout) :: stream
        real(dp), intent(in) :: kappa
        integer(i8), intent(in) :: n
        real(dp), intent(out) :: x(n)

        call fill_angles(stream, von_mises_disc_trials, kappa, 3, n, x)
    end subroutine fill_von_mises_by_disc

    subroutine fill_angles(stream, trials, kappa, on_failure, n, x)
        type(stream_t), intent(inout) :: stream
        procedure(uneven_trial_kernel) :: trials
        real(dp), intent(in) :: kappa
        integer, intent(in) :: on_failure
        integer(i8), intent(in) :: n
        real(dp), intent(out) :: x(n)
        integer(i8), parameter :: piece = 8 * block_size
        real(dp) :: bounded, p(3)
        integer(i8) :: done, count

        bounded = min(kappa, 1e20_dp)
        p(1) = 0.5_dp + 0.5_dp / (sqrt(1 + 4 * bounded**2) + 2 * bounded)
        p(2) = sqrt(p(1) / 2) / sqrt(p(1) / 2 + kappa)
        p(3) = on_failure
        do done = 0, n - 1, piece
            count = min(piece, n - done)
            call fill_by_uneven_rejection(stream, trials, 3_i8, p, count, x(done + 1))
            if (stopped(stream)) return
            call to_whole_angle(count, x(done + 1))
        end do
    end subroutine fill_angles
end module g05_angular
