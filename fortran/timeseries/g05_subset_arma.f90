!> An ARMA recursion with chosen lags, from given noise and starting values. It need not be stationary.
module g05_subset_arma
    use g05_kinds, only: dp, sp, i8
    use g05_real_arrays, only: reals_t, element, is_single, store
    implicit none(type, external)
    private
    public :: longest_lag, filter_at_lags

contains

    pure integer(i8) function longest_lag(lags)
        integer, intent(in) :: lags(:)

        longest_lag = max(0, maxval(lags))
    end function longest_lag

    !> w(t) = constant + sum of ar(i) w(t - ar_lags(i)) + e(t) - sum of ma(j) e(t - ma_lags(j)), for t = 1 to n.
    !> `noise` is e from t = 1 less the longest MA lag, and `before` is w up to t = 0. All must be finite. Values are
    !> held within a bound that keeps the sums finite: `held` is that bound if one reached it, and otherwise 0.
    subroutine filter_at_lags(constant, ar, ar_lags, ma, ma_lags, noise, before, n, w, held)
        real(dp), intent(in) :: constant
        type(reals_t), intent(in) :: ar, ma, noise, before, w
        integer, intent(in) :: ar_lags(:), ma_lags(:)
        integer(i8), intent(in) :: n
        real(dp), intent(out) :: held
        real(dp) :: bound, level, total
        integer(i8) :: p, q, t, i, at

        p = longest_lag(ar_lags)
        q = longest_lag(ma_lags)
        bound = huge(bound) / real(size(ar_lags, kind=i8) + size(ma_lags, kind=i8) + 3, dp) &
            / max(largest(ar, size(ar_lags, kind=i8)), largest(ma, size(ma_lags, kind=i8)))
        if (is_single(w)) bound = min(bound, real(huge(1.0_sp), dp))
        held = 0
        level = bounded(constant)
        do t = 1, n
            total = level
            do i = 1, size(ar_lags, kind=i8)
                at = t - ar_lags(i)
                if (at > 0) then
                    total = total + element(ar, i) * element(w, at)
                else
                    total = total + element(ar, i) * bounded(element(before, p + at))
                end if
            end do
            total = total + bounded(element(noise, q + t))
            do i = 1, size(ma_lags, kind=i8)
                total = total - element(ma, i) * bounded(element(noise, q + t - ma_lags(i)))
            end do
            call store(w, t - 1, [bounded(total)])
        end do
    contains
        real(dp) function bounded(x)
            real(dp), intent(in) :: x

            bounded = x
            if (abs(x) <= bound) return
            bounded = sign(bound, x)
            held = bound
        end function bounded
    end subroutine filter_at_lags

    !> The greatest magnitude, or 1.
    pure real(dp) function largest(x, n)
        type(reals_t), intent(in) :: x
        integer(i8), intent(in) :: n
        integer(i8) :: i

        largest = 1
        do i = 1, n
            largest = max(largest, abs(element(x, i)))
        end do
    end function largest
end module g05_subset_arma
