!> ACF in either precision and either form.
module g05_imsl_autocorrelations
    use, intrinsic :: ieee_arithmetic, only: ieee_quiet_nan, ieee_value
    use g05_checks, only: each_finite, failed, finite, no_memory
    use g05_errors, only: text
    use g05_imsl_checks, only: argument, warn
    use g05_imsl_printing, only: print_line, print_values
    use g05_kinds, only: dp, i8
    use g05_overflow_checks, only: overflowed
    use g05_real_arrays, only: reals_t, elements, store
    use g05_sample_moments, only: moments_t, autocovariances, bartlett_error, moments_of
    implicit none(type, external)
    private
    public :: correlate

contains

    !> `acv` and `seac` are filled if they are `wanted`. `largest` is the greatest real of the caller's precision.
    subroutine correlate(nobs, x, iprint, iseopt, imean, mean, maxlag, acv, ac, seac, wanted, largest)
        integer, intent(in) :: nobs, iprint, iseopt, imean, maxlag
        type(reals_t), intent(in) :: x, mean, acv, ac, seac
        logical, intent(in) :: wanted(2)
        real(dp), intent(in) :: largest
        character(*), parameter :: me = "acf"
        real(dp), allocatable :: series(:), c(:), r(:), errors(:)
        type(moments_t) :: m
        real(dp) :: centre(1), unit
        integer(i8) :: k, n
        integer :: status
        logical :: varies

        if (failed(nobs >= 2, argument + 1, "NOBS >= 2", nobs, me)) return
        if (failed(iprint >= 0 .and. iprint <= 3, argument + 3, "0 <= IPRINT <= 3", iprint, me)) return
        if (failed(iseopt >= 0 .and. iseopt <= 2, argument + 4, "0 <= ISEOPT <= 2", iseopt, me)) return
        if (failed(imean == 0 .or. imean == 1, argument + 5, "IMEAN = 0 or 1", imean, me)) return
        if (failed(maxlag >= 1 .and. maxlag < nobs, argument + 7, "1 <= MAXLAG < NOBS", maxlag, nobs, me)) return
        n = nobs
        allocate (series(n), c(0:maxlag), r(0:maxlag), errors(maxlag), stat=status)
        if (no_memory(status == 0, me)) return
        call elements(x, 0_i8, series)
        if (failed(each_finite, argument + 2, "X is finite", series, me)) return
        if (imean == 0) then
            call elements(mean, 0_i8, centre)
            if (failed(finite(centre(1)), argument + 6, "XMEAN is finite", centre(1), me)) return
        else
            m = moments_of(series)
            centre = m%mean
        end if
        call autocovariances(series, centre(1), c, unit)
        varies = c(0) > 0
        r = ieee_value(unit, ieee_quiet_nan)
        if (varies) r(:) = c / c(0)
        if (wanted(1) .or. iprint > 0) then
            c = (c * unit) * unit
            if (overflowed(c, largest, 2, "ACV", me)) return
        end if
        do k = 1, maxlag
            if (iseopt == 1) errors(k) = bartlett_error(r, k, n)
            if (iseopt == 2) errors(k) = sqrt(real(n - k, dp) / real(n, dp) / real(n + 2, dp))  ! Moran (1947)
        end do
        if (imean == 1) call store(mean, 0_i8, centre)
        if (wanted(1)) call store(acv, 0_i8, c)
        call store(ac, 0_i8, r)
        if (wanted(2) .and. iseopt > 0) call store(seac, 0_i8, errors)
        if (iprint > 0) call report()
        if (.not. varies) call warn("X does not vary, so AC is NaN.", me)

    contains

        subroutine report()
            character(*), parameter :: heading = "Lag                   Autocovariance     Correlation  Standard error"
            real(dp) :: line(3)
            integer :: columns

            call print_line("")
            call print_values("Mean", centre)
            call print_values("Variance", c(0:0))
            if (iprint == 1) return
            columns = merge(1, merge(2, 3, iseopt == 0), iprint == 2)
            call print_line("")
            call print_line(heading(:20 + 16 * columns))
            do k = 0, maxlag
                line(:2) = [c(k), r(k)]
                if (k > 0 .and. columns == 3) line(3) = errors(k)
                call print_values(text(k), line(:min(columns, merge(3, 2, k > 0))))
            end do
        end subroutine report
    end subroutine correlate
end module g05_imsl_autocorrelations
