!> The bivariate Normal distribution function, as a sum of positive terms, so that a tiny value keeps its digits.
module g05_bivariate_normal
    use g05_gauss_legendre, only: nodes, weights
    use g05_kinds, only: dp
    implicit none(type, external)
    private
    public :: bivariate_normal_cdf

    real(dp), parameter :: pi = acos(-1.0_dp), root_half = sqrt(0.5_dp)
    !> No double can hold the Normal tail beyond this.
    real(dp), parameter :: far = 40

contains

    !> P(U <= x, V <= y) for finite x and y, and |rho| <= 1. The derivative in rho is the density (Plackett, 1954),
    !> which is integrated from rho = -1.
    elemental real(dp) function bivariate_normal_cdf(x, y, rho) result(p)
        real(dp), intent(in) :: x, y, rho
        real(dp) :: low, high

        low = max(-far, min(x, y, far))
        high = min(far, max(x, y, -far))
        if (rho >= 1) then
            p = erfc(-low * root_half) / 2
            return
        end if
        p = between(-high, low)
        if (rho > -1) p = min(1.0_dp, p + exp(-max(low**2, high**2) / 2) / pi &
            * density_integral(abs(high + low), high - low, sqrt((1 + rho) / (1 - rho))))
    end function bivariate_normal_cdf

    !> P(left < U < right), for left + right <= 0.
    elemental real(dp) function between(left, right) result(p)
        real(dp), intent(in) :: left, right

        if (right <= left) then
            p = 0
        else if (right >= 0) then
            p = (erf(right * root_half) - erf(left * root_half)) / 2
        else if ((right - left) * (1 - left) < 2) then
            p = (right - left) * sum(weights * exp(-(left + (right - left) * nodes)**2 / 2)) / sqrt(2 * pi)
        else
            p = (erfc(-right * root_half) - erfc(-left * root_half)) / 2
        end if
    end function between

    !> The integral of exp(-(a / w - b w)**2 / 8) / (1 + w**2) over 0 < w < limit, where w**2 stands for
    !> (1 + rho) / (1 - rho). In log w the integrand is log-concave, so the panels go down until one adds nothing.
    elemental real(dp) function density_integral(a, b, limit) result(total)
        real(dp), intent(in) :: a, b, limit
        !> Where b w - a / w passes this, the integrand is below rounding.
        real(dp), parameter :: cutoff = 19
        real(dp) :: top, depth, edge, width, part, w(size(nodes))

        top = limit
        if (b * top - a / top > cutoff) top = (cutoff + sqrt(cutoff**2 + 4 * a * b)) / (2 * b)
        total = 0
        depth = 0
        do
            edge = top * exp(-depth)
            width = 1 / (1.5_dp + (a / edge + b * edge) * (4 + abs(a / edge - b * edge)) / 16)
            w = top * exp(-(depth + width * nodes))
            part = width * sum(weights * exp(-(a / w - b * w)**2 / 8) * (w / (1 + w * w)))
            total = total + part
            if (part <= epsilon(total) * total) exit
            depth = depth + width
        end do
    end function density_integral
end module g05_bivariate_normal
