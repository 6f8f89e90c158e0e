!> Trials for the two distributions that come from a random angle: Cauchy and von Mises.
module g05_angular_kernels
    use g05_block_size, only: block_size
    use g05_kinds, only: dp, i8
    implicit none(type, external)
    private
    public :: cauchy_trials, von_mises_trials, von_mises_disc_trials, to_whole_angle

contains

    !> The ratio of the coordinates of a point in the upper half-disc. p = [median, semi-interquartile range].
    subroutine cauchy_trials(n, p, u, x)
        integer(i8), intent(in) :: n
        real(dp), intent(in) :: p(*), u(2, n)
        real(dp), intent(out) :: x(n)
        real(dp) :: across
        integer(i8) :: i

        do i = 1, n
            across = 2 * u(1, i) - 1
            x(i) = verdict(clamped(p(1) + p(2) * across / u(2, i), -huge(x), huge(x)), across**2 + u(2, i)**2 <= 1)
        end do
    end subroutine cauchy_trials

    !> Best and Fisher (1979) in half-angles, where no concentration cancels. With their r, p = [kappa (r - 1),
    !> sqrt((r - 1) / (r + 1)), the uniforms that a failure spends]. x is the tangent of half the variate.
    subroutine von_mises_trials(n, p, u, x, spent)
        integer(i8), intent(in) :: n
        real(dp), intent(in) :: p(*), u(*)
        real(dp), intent(out) :: x(n)
        integer(i8), intent(out) :: spent(n)
        real(dp) :: c(block_size), sine, cosine
        integer(i8) :: i, on_failure

        on_failure = int(p(3), i8)
        do i = 1, n
            call sincos_turns(u(i) / 4, sine, cosine)
            sine = p(2) * sine
            cosine = clamped(cosine, 2.0_dp**(-60), 1.0_dp)
            c(i) = clamped(p(1) / (cosine**2 + sine**2), 0.0_dp, 700.0_dp)
            x(i) = merge(sine, -sine, u(i + 2) > 0.5_dp) / cosine
        end do
        c(:n) = c(:n) * exp_in_range(1 - c(:n))
        x = verdict(x, u(2:n + 1) <= c(:n))
        spent = merge(3_i8, on_failure, u(2:n + 1) <= c(:n))
    end subroutine von_mises_trials

    !> The same, with the half-angle and its sign taken from a point in the unit disc. A point outside spends two
    !> uniforms, and any other trial three.
    subroutine von_mises_disc_trials(n, p, u, x, spent)
        integer(i8), intent(in) :: n
        real(dp), intent(in) :: p(*), u(*)
        real(dp), intent(out) :: x(n)
        integer(i8), intent(out) :: spent(n)
        real(dp) :: c(block_size), squares(block_size), across, up
        integer(i8) :: i

        do i = 1, n
            across = 2 * u(i) - 1
            up = clamped(abs(2 * u(i + 1) - 1), 2.0_dp**(-60), 1.0_dp)
            squares(i) = across**2 + up**2
            across = p(2) * across
            c(i) = clamped(p(1) * squares(i) / (up**2 + across**2), 0.0_dp, 700.0_dp)
            x(i) = across / up
        end do
        c(:n) = c(:n) * exp_in_range(1 - c(:n))
        x = verdict(verdict(x, u(3:n + 2) <= c(:n)), squares(:n) <= 1)
        spent = merge(3_i8, 2_i8, squares(:n) <= 1)
    end subroutine von_mises_disc_trials

    !> From the tangent of half an angle to the angle.
    subroutine to_whole_angle(n, x)
        integer(i8), intent(in) :: n
        real(dp), intent(inout) :: x(n)

        x = 2 * portable_atan(x)
    end subroutine to_whole_angle

    include "elementary.inc"
    include "verdict.inc"
end module g05_angular_kernels
