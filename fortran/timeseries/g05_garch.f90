!> Four GARCH(p, q) models. The coefficients theta are the constant, q alphas, q phis (exponential only) and p betas.
!>
!> A history is the last q shocks and then the last p variances, each newest first. The exponential model keeps
!> standardized shocks and logarithms of variances instead.
module g05_garch
    use g05_elementary, only: portable_exp
    use g05_gamma, only: fill_student_t
    use g05_gamma_function, only: log_gamma_ratio
    use g05_kinds, only: dp, i8
    use g05_layout, only: normal_source
    use g05_stream, only: stream_t, stopped
    implicit none(type, external)
    private
    public :: garch_t, coefficient_count, persistence, start_garch, fill_garch

    !> A past shock e adds alpha (e + gamma)**2, alpha (|e| + gamma e)**2, or (alpha + gamma [e < 0]) e**2.
    integer, parameter, public :: shifted_garch = 1, scaled_garch = 2, gjr_garch = 3, exponential_garch = 4

    type :: garch_t
        integer :: form
        integer(i8) :: p, q
        real(dp) :: gamma
        !> 0 for Normal shocks, else more than 2 for Student's t of unit variance.
        real(dp) :: df
    end type garch_t

contains

    pure integer(i8) function coefficient_count(model)
        type(garch_t), intent(in) :: model

        coefficient_count = 1 + merge(2, 1, model%form == exponential_garch) * model%q + model%p
    end function coefficient_count

    !> The sum of the alphas and betas, or of the betas alone in the exponential model.
    pure real(dp) function persistence(model, theta)
        type(garch_t), intent(in) :: model
        real(dp), intent(in) :: theta(*)

        persistence = sum(theta(merge(2 + 2 * model%q, 2_i8, model%form == exponential_garch):coefficient_count(model)))
    end function persistence

    !> No earlier shocks, and the variance at which the symmetric model rests. There is no burn-in.
    pure subroutine start_garch(model, theta, history)
        type(garch_t), intent(in) :: model
        real(dp), intent(in) :: theta(*)
        real(dp), intent(out) :: history(model%q + model%p)

        history(:model%q) = 0
        history(model%q + 1:) = theta(1) / (1 - persistence(model, theta))
    end subroutine start_garch

    !> The next n variances and shocks. `failed_at` is 0, or the term whose variance left the range of the reals.
    subroutine fill_garch(stream, normals, model, theta, history, n, variances, shocks, failed_at)
        type(stream_t), intent(inout) :: stream
        procedure(normal_source) :: normals
        type(garch_t), intent(in) :: model
        real(dp), intent(in) :: theta(*)
        real(dp), intent(inout) :: history(model%q + model%p)
        integer(i8), intent(in) :: n
        real(dp), intent(out) :: variances(n), shocks(n)
        integer(i8), intent(out) :: failed_at
        integer(i8) :: t

        failed_at = 0
        if (model%df > 0) then
            ! One at a time, since a block of t variates depends on its length.
            do t = 1, n
                call fill_student_t(stream, model%df, 1_i8, shocks(t:t))
                if (stopped(stream)) return
            end do
            shocks = shocks * sqrt((model%df - 2) / model%df)
        else
            call normals(stream, n, shocks)
            if (stopped(stream)) return
        end if
        associate (q => model%q, last => coefficient_count(model))
            if (model%form == exponential_garch) then
                call run_exponential(model, theta(1), theta(2:q + 1), theta(q + 2:2 * q + 1), theta(2 * q + 2:last), &
                    history(:q), history(q + 1:), n, variances, shocks, failed_at)
            else
                call run_quadratic(model, theta(1), theta(2:q + 1), theta(q + 2:last), history(:q), history(q + 1:), &
                    n, variances, shocks, failed_at)
            end if
        end associate
    end subroutine fill_garch

    pure subroutine run_quadratic(model, constant, alpha, beta, e, h, n, variances, shocks, failed_at)
        type(garch_t), intent(in) :: model
        real(dp), intent(in) :: constant, alpha(model%q), beta(model%p)
        integer(i8), intent(in) :: n
        real(dp), intent(inout) :: e(model%q), h(model%p), variances(n), shocks(n)
        integer(i8), intent(inout) :: failed_at
        real(dp) :: variance
        integer(i8) :: t

        do t = 1, n
            variance = constant + sum(beta * h)
            select case (model%form)
            case (shifted_garch)
                variance = variance + sum(alpha * (e + model%gamma)**2)
            case (scaled_garch)
                variance = variance + sum(alpha * (abs(e) + model%gamma * e)**2)
            case default
                variance = variance + sum((alpha + model%gamma * (0.5_dp - sign(0.5_dp, e))) * e**2)
            end select
            variances(t) = variance
            if (.not. (variance >= 0 .and. variance <= huge(h))) then
                failed_at = t
                return
            end if
            shocks(t) = shocks(t) * sqrt(variance)
            call push(model%q, e, shocks(t))
            call push(model%p, h, variance)
        end do
    end subroutine run_quadratic

    !> Nelson (1991).
    pure subroutine run_exponential(model, constant, alpha, phi, beta, z, log_h, n, variances, shocks, failed_at)
        type(garch_t), intent(in) :: model
        real(dp), intent(in) :: constant, alpha(model%q), phi(model%q), beta(model%p)
        integer(i8), intent(in) :: n
        real(dp), intent(inout) :: z(model%q), log_h(model%p), variances(n), shocks(n)
        integer(i8), intent(inout) :: failed_at
        real(dp), parameter :: pi = 3.141592653589793_dp
        real(dp) :: mean_size, log_variance
        integer(i8) :: t

        mean_size = sqrt(2 / pi)
        if (model%df > 0) then
            mean_size = sqrt((model%df - 2) / pi) * portable_exp(-log_gamma_ratio((model%df - 1) / 2, 0.5_dp))
        end if
        do t = 1, n
            log_variance = constant + sum(alpha * z + phi * (abs(z) - mean_size)) + sum(beta * log_h)
            variances(t) = portable_exp(log_variance)
            if (.not. abs(log_variance) < 708) then
                failed_at = t
                return
            end if
            call push(model%q, z, shocks(t))
            call push(model%p, log_h, log_variance)
            shocks(t) = shocks(t) * sqrt(variances(t))
        end do
    end subroutine run_exponential

    include "push.inc"
end module g05_garch
