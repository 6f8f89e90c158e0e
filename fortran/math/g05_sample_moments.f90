!> Moments and autocorrelations of finite data. They are found in a unit near the largest datum, so no power overflows.
module g05_sample_moments
    use g05_kinds, only: dp, i8
    implicit none(type, external)
    private
    public :: moments_t, moments_of, pooled, unbiased_share, standardize, unit_for, autocovariances, bartlett_error

    type :: moments_t
        real(dp) :: weight = 0, mean = 0, least = 0, greatest = 0
        real(dp) :: unit = 1
        real(dp) :: central(2:4) = 0  !! Weighted means of the powers of (x - mean) / unit.
    end type moments_t

contains

    !> A power of two, above half of `largest`.
    pure real(dp) function unit_for(largest)
        real(dp), intent(in) :: largest

        unit_for = scale(1.0_dp, exponent(max(largest, tiny(largest))) - 1)
    end function unit_for

    !> The corrected two-pass method (Chan, Golub and LeVeque 1983). Data of weight zero play no part.
    pure type(moments_t) function moments_of(x, w) result(m)
        real(dp), intent(in) :: x(:)
        real(dp), intent(in), optional :: w(:)
        real(dp) :: centre, shift, d
        integer(i8) :: i

        m%least = huge(d)
        m%greatest = -huge(d)
        do i = 1, size(x, kind=i8)
            if (weight(i) <= 0) cycle
            m%weight = m%weight + weight(i)
            m%least = min(m%least, x(i))
            m%greatest = max(m%greatest, x(i))
        end do
        if (m%weight <= 0) then
            m = moments_t()
            return
        end if
        m%unit = unit_for(max(-m%least, m%greatest))
        centre = max(m%least / m%unit, min(mean_about(0.0_dp), m%greatest / m%unit))
        shift = mean_about(centre)
        m%mean = (centre + shift) * m%unit
        do i = 1, size(x, kind=i8)
            if (weight(i) <= 0) cycle
            d = (x(i) / m%unit - centre) - shift
            m%central = m%central + weight(i) / m%weight * d**2 * [1.0_dp, d, d**2]
        end do

    contains

        pure real(dp) function weight(at)
            integer(i8), intent(in) :: at

            weight = 1
            if (present(w)) weight = w(at)
        end function weight

        pure real(dp) function mean_about(origin) result(mean)
            real(dp), intent(in) :: origin
            integer(i8) :: at

            mean = 0
            do at = 1, size(x, kind=i8)
                if (weight(at) > 0) mean = mean + weight(at) / m%weight * (x(at) / m%unit - origin)
            end do
        end function mean_about
    end function moments_of

    !> The moments of two samples together. If b's weight is negative it is taken out of a, though not out of the range.
    pure type(moments_t) function pooled(a, b) result(m)
        type(moments_t), intent(in) :: a, b
        real(dp) :: gap

        if (a%weight + b%weight <= 0) then
            m = moments_t()
        else if (a%weight <= 0) then
            m = b
        else if (abs(b%weight) <= 0) then
            m = a
        else
            m = moments_t(a%weight + b%weight, 0, min(a%least, b%least), max(a%greatest, b%greatest))
            m%unit = max(a%unit, b%unit)
            gap = b%mean / m%unit - a%mean / m%unit
            m%mean = (a%mean / m%unit + b%weight / m%weight * gap) * m%unit
            m%central = share(a, -b%weight / m%weight * gap) + share(b, a%weight / m%weight * gap)
            m%central(2) = max(m%central(2), 0.0_dp)
        end if

    contains

        !> Of a part whose mean lies d above that of the whole.
        pure function share(part, d)
            type(moments_t), intent(in) :: part
            real(dp), intent(in) :: d
            real(dp) :: share(2:4), c(2:4)

            c = part%central * (part%unit / m%unit)**[2, 3, 4]
            share = part%weight / m%weight &
                * [c(2) + d**2, c(3) + d * (3 * c(2) + d**2), c(4) + d * (4 * c(3) + d * (6 * c(2) + d**2))]
        end function share
    end function pooled

    !> 1 - sum((w / total)**2), by a sum that does not cancel when one weight outweighs the rest.
    pure real(dp) function unbiased_share(w, total) result(share)
        real(dp), intent(in) :: w(:), total
        real(dp) :: before
        integer(i8) :: i

        share = 0
        before = 0
        do i = 1, size(w, kind=i8)
            share = share + 2 * (w(i) / total) * (before / total)
            before = before + w(i)
        end do
    end function unbiased_share

    !> With `share` times the total weight as the divisor of each moment. Constant data give three zeros.
    pure subroutine standardize(m, share, deviation, skewness, excess)
        type(moments_t), intent(in) :: m
        real(dp), intent(in) :: share
        real(dp), intent(out) :: deviation, skewness, excess

        deviation = 0
        skewness = 0
        excess = 0
        if (m%central(2) <= 0 .or. share <= 0) return
        deviation = sqrt(m%central(2) / share)
        skewness = m%central(3) / m%central(2) / deviation
        excess = m%central(4) / m%central(2) / deviation**2 - 3
        deviation = deviation * m%unit
    end subroutine standardize

    !> With divisor n, in the square of `unit`. x is overwritten.
    pure subroutine autocovariances(x, mean, c, unit)
        real(dp), intent(inout) :: x(:)
        real(dp), intent(in) :: mean
        real(dp), intent(out) :: c(0:), unit
        integer(i8) :: k, n

        n = size(x, kind=i8)
        unit = unit_for(max(maxval(abs(x)), abs(mean)))
        x = x / unit - mean / unit
        do k = 0, ubound(c, 1, i8)
            c(k) = dot_product(x(:n - k), x(k + 1:)) / real(n, dp)
        end do
    end subroutine autocovariances

    !> Bartlett's (1946) standard error of r(k) from n observations, with no correlation beyond the last of r.
    pure real(dp) function bartlett_error(r, k, n) result(error)
        real(dp), intent(in) :: r(0:)
        integer(i8), intent(in) :: k, n
        integer(i8) :: i

        error = 0
        do i = 1, ubound(r, 1, i8) + k
            error = error + (at(i + k) + at(abs(i - k)) - 2 * at(i) * r(k))**2
        end do
        error = sqrt(error / real(n, dp))

    contains

        pure real(dp) function at(lag)
            integer(i8), intent(in) :: lag

            at = 0
            if (lag <= ubound(r, 1, i8)) at = r(lag)
        end function at
    end function bartlett_error
end module g05_sample_moments
