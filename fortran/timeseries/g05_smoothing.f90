!> Simulation from exponential smoothing models.
!>
!> A history is the level, the trend, and the last `period` seasonal terms, newest first.
module g05_smoothing
    use g05_continuous, only: fill_box_muller, fill_uniform
    use g05_kinds, only: dp, i8
    use g05_stream, only: stream_t, stopped
    implicit none(type, external)
    private
    public :: smoothing_t, fill_smoothing

    integer, parameter, public :: single = 1, brown = 2, holt = 3, additive = 4, multiplicative = 5

    type :: smoothing_t
        integer :: form
        !> 0 unless the form is seasonal.
        integer(i8) :: period
        real(dp) :: level_rate, trend_rate, season_rate, damping
    end type smoothing_t

contains

    !> The next n terms. `failed_at` is 0, or the term that made the history infinite or NaN, as a zero level or
    !> season does in the multiplicative model; the history is then of no use.
    subroutine fill_smoothing(stream, model, variance, residuals, history, n, x, failed_at)
        type(stream_t), intent(inout) :: stream
        type(smoothing_t), intent(in) :: model
        real(dp), intent(in) :: variance, residuals(:)
        real(dp), intent(inout) :: history(2 + model%period)
        integer(i8), intent(in) :: n
        real(dp), intent(out) :: x(n)
        integer(i8), intent(out) :: failed_at

        failed_at = 0
        call draw_errors(stream, variance, residuals, n, x)
        if (.not. stopped(stream)) call run_smoothing(model, history, n, x, failed_at)
    end subroutine fill_smoothing

    !> Normal errors if the variance is positive; else errors resampled from the residuals, if any; else zeros.
    subroutine draw_errors(stream, variance, residuals, n, x)
        type(stream_t), intent(inout) :: stream
        real(dp), intent(in) :: variance, residuals(:)
        integer(i8), intent(in) :: n
        real(dp), intent(out) :: x(n)
        integer(i8) :: t, last

        last = size(residuals, kind=i8)
        if (variance > 0) then
            call fill_box_muller(stream, n, x)
            x = sqrt(variance) * x
        else if (last > 0) then
            call fill_uniform(stream, n, x)
            if (stopped(stream)) return
            do t = 1, n
                x(t) = residuals(max(1_i8, min(int(last * x(t), i8) + 1, last)))
            end do
        else
            x = 0
        end if
    end subroutine draw_errors

    !> Turn the errors in x into the series.
    pure subroutine run_smoothing(model, history, n, x, failed_at)
        type(smoothing_t), intent(in) :: model
        real(dp), intent(inout) :: history(2 + model%period)
        integer(i8), intent(in) :: n
        real(dp), intent(inout) :: x(n)
        integer(i8), intent(out) :: failed_at
        real(dp) :: level, trend, season
        integer(i8) :: t, oldest

        level = history(1)
        trend = history(2)
        season = 0
        oldest = model%period
        do t = 1, n
            if (model%period > 0) season = history(2 + oldest)
            call step(model, level, trend, season, x(t))
            failed_at = t
            if (.not. all(abs([level, trend, season]) <= huge(x))) return
            if (model%period == 0) cycle
            history(2 + oldest) = season
            oldest = merge(oldest - 1, model%period, oldest > 1)
        end do
        failed_at = 0
        history(:2) = [level, trend]
        ! The seasons were a ring. Three reversals put the newest first again.
        call reverse(history(3:2 + oldest))
        call reverse(history(3 + oldest:))
        call reverse(history(3:))
    end subroutine run_smoothing

    !> Add the forecast to the error in x, and update the model's three parts by that observation.
    pure subroutine step(model, level, trend, season, x)
        type(smoothing_t), intent(in) :: model
        real(dp), intent(inout) :: level, trend, season, x
        real(dp) :: old, expected

        old = level
        associate (alpha => model%level_rate, gamma => model%trend_rate, beta => model%season_rate)
            select case (model%form)
            case (single)
                x = old + x
                level = alpha * x + (1 - alpha) * old
            case (brown)
                x = old + trend / alpha + x
                level = alpha * x + (1 - alpha) * old
                trend = alpha * (level - old) + (1 - alpha) * trend
            case default
                expected = old + model%damping * trend
                if (model%form == multiplicative) then
                    x = expected * season + x
                    level = alpha * x / season + (1 - alpha) * expected
                    season = beta * x / level + (1 - beta) * season
                else
                    x = expected + season + x
                    level = alpha * (x - season) + (1 - alpha) * expected
                    if (model%form == additive) season = beta * (x - level) + (1 - beta) * season
                end if
                trend = gamma * (level - old) + (1 - gamma) * model%damping * trend
            end select
        end associate
    end subroutine step

    pure subroutine reverse(x)
        real(dp), intent(inout) :: x(:)
        integer(i8) :: i, j

        do i = 1, size(x, kind=i8) / 2
            j = size(x, kind=i8) + 1 - i
            x([i, j]) = [x(j), x(i)]
        end do
    end subroutine reverse
end module g05_smoothing
