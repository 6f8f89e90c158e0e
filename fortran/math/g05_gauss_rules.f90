!> Gauss quadrature. The nodes are the eigenvalues of a Jacobi matrix (Golub and Welsch 1969). The weights come from the
!> recurrence and not from eigenvectors, so the smallest keep their relative accuracy.
module g05_gauss_rules
    use, intrinsic :: ieee_arithmetic, only: ieee_is_finite
    use g05_gamma_function, only: log_beta
    use g05_kinds, only: dp, i4, i8
    use g05_lapack, only: dsterf
    implicit none(type, external)
    private
    public :: gauss_rule

    !> (1 - x)**alpha (1 + x)**beta, x**alpha exp(-x), exp(-x**2) and 1 / cosh(x).
    integer, parameter, public :: jacobi = 1, laguerre = 2, hermite = 3, hyperbolic_secant = 4
    real(dp), parameter :: pi = acos(-1.0_dp), log_greatest_mass = 700

    !> The recurrence at one point, after m steps: the orthonormal polynomial of degree m - 1, a multiple of the next
    !> with its slope, and the sum of the squares before that with its slope. The polynomials are over 2**shift.
    type :: values_t
        real(dp) :: before = 0, last = 1, slope = 0, squares = 0, squares_slope = 0
        integer(i8) :: shift = 0
    end type values_t

contains

    !> The nodes x ascend, and include the none, one or two that are `fixed`. `found` is false if there is no such rule
    !> with positive weights, or it is out of range. `work` has two columns as long as x.
    subroutine gauss_rule(family, alpha, beta, fixed, x, w, work, found)
        integer, intent(in) :: family
        real(dp), intent(in) :: alpha, beta, fixed(:)
        real(dp), intent(out), contiguous :: x(:), w(:), work(:, :)
        logical, intent(out) :: found
        real(dp) :: mass
        integer(i8) :: n, i, held(2)
        integer(i4) :: info

        n = size(x, kind=i8)
        associate (a => work(:, 1), b => work(:, 2))
            call recurrence(family, alpha, beta, a, b, mass)
            found = mass > 0 .and. n <= huge(info)
            if (found .and. size(fixed) > 0) call fix_nodes(fixed, a, b, found)
            if (found) found = all(ieee_is_finite(a)) .and. all(ieee_is_finite(b))
            if (found) found = all(b(2:) > 0)
            if (.not. found) return
            x = a
            w(:n - 1) = b(2:)
            call dsterf(int(n, i4), x, w, info)
            held = 0
            do i = 1, size(fixed)
                held(i) = minloc(abs(x - fixed(i)), dim=1, kind=i8)
                x(held(i)) = fixed(i)
            end do
            ! An even weight function has an exactly symmetric rule.
            if (all(abs(a) <= 0) .and. size(fixed) == 0) then
                do i = 1, (n + 1) / 2
                    x(i) = (x(i) - x(n + 1 - i)) / 2
                    x(n + 1 - i) = 0 - x(i)
                end do
            end if
            do i = 1, n
                call polish(a, b, mass, any(held == i), x(i), w(i))
            end do
        end associate
        found = info == 0 .and. all(ieee_is_finite(x)) .and. all(ieee_is_finite(w))
        if (found) found = abs(sum(w) / mass - 1) < 1e-8_dp
    end subroutine gauss_rule

    !> The diagonal a, the elements b(k) between rows k - 1 and k, and the integral of the weight, or 0 if that is huge.
    pure subroutine recurrence(family, alpha, beta, a, b, mass)
        integer, intent(in) :: family
        real(dp), intent(in) :: alpha, beta
        real(dp), intent(out) :: a(0:), b(0:), mass
        real(dp) :: s, k, t
        integer(i8) :: i

        a = 0
        b = 0
        mass = 0
        select case (family)
        case (jacobi)
            s = (alpha + 1) + (beta + 1)
            t = (s - 1) * log(2.0_dp) + log_beta(alpha + 1, beta + 1)
            if (t < log_greatest_mass) mass = exp(t)
            if (s < 150) mass = 2**(s - 1) * (gamma(alpha + 1) / gamma(s)) * gamma(beta + 1)
            a(0) = (beta - alpha) / s
            do i = 1, ubound(a, 1, i8)
                k = real(i, dp)
                t = 2 * (k - 1) + s
                a(i) = (beta - alpha) / t * ((alpha + beta) / (t + 2))
                b(i) = 4 * k * (k + alpha) * (k + beta) / (t**2 * (t + 1))
                if (i > 1) b(i) = b(i) * (k - 2 + s) / (t - 1)
            end do
        case (laguerre)
            if (log_gamma(alpha + 1) < log_greatest_mass) mass = gamma(alpha + 1)
            do i = 0, ubound(a, 1, i8)
                k = real(i, dp)
                a(i) = 2 * k + 1 + alpha
                if (i > 0) b(i) = k * (k + alpha)
            end do
        case default
            mass = merge(sqrt(pi), pi, family == hermite)
            do i = 1, ubound(a, 1, i8)
                k = real(i, dp)
                b(i) = merge(k / 2, (k * pi / 2)**2, family == hermite)
            end do
        end select
        b = sqrt(b)
    end subroutine recurrence

    !> Change the last row so that the fixed nodes are eigenvalues: Golub (1973), SIAM Review 15, 318-334, section 7.
    pure subroutine fix_nodes(fixed, a, b, found)
        real(dp), intent(in) :: fixed(:)
        real(dp), intent(inout) :: a(:), b(:)
        logical, intent(out) :: found
        type(values_t) :: v
        real(dp) :: ratio(2), square
        integer(i8) :: n, i

        n = size(a, kind=i8)
        ratio = 0
        do i = 1, merge(size(fixed), 0, n > 1)
            v = values_at(a(:n - 1), b, fixed(i))
            found = abs(v%last) > abs(v%before) * 1e-150_dp
            if (.not. found) return
            ratio(i) = v%before / v%last
        end do
        if (size(fixed) == 2) then
            found = abs(ratio(2) - ratio(1)) > 0
            if (.not. found) return
            square = (fixed(2) - fixed(1)) / (ratio(2) - ratio(1))
            b(n) = sqrt(max(square, 0.0_dp))
            a(n) = (fixed(1) * ratio(2) - fixed(2) * ratio(1)) / (ratio(2) - ratio(1))
        else
            found = .true.
            a(n) = fixed(1) - b(n)**2 * ratio(1)
        end if
    end subroutine fix_nodes

    !> Two Newton steps for a node. The weight follows the second even where that is too small to move the node.
    pure subroutine polish(a, b, mass, is_fixed, x, w)
        real(dp), intent(in) :: a(:), b(:), mass
        logical, intent(in) :: is_fixed
        real(dp), intent(inout) :: x
        real(dp), intent(out) :: w
        type(values_t) :: v
        real(dp) :: step
        integer :: pass

        step = 0
        do pass = 1, 2
            v = values_at(a, b, x)
            if (is_fixed .or. abs(v%slope) <= 0) exit
            step = v%last / v%slope
            x = x - step
        end do
        w = scale(mass / (v%squares - step * v%squares_slope), -2 * int(min(v%shift, 2000_i8)))
    end subroutine polish

    pure type(values_t) function values_at(a, b, x) result(v)
        real(dp), intent(in) :: a(:), b(:), x
        real(dp) :: p, slope, slope_before, factor
        integer(i8) :: k

        v = values_t()
        slope_before = 0
        do k = 1, size(a, kind=i8)
            factor = merge(1.0_dp, b(k), k == 1)
            p = v%last / factor
            slope = v%slope / factor
            if (abs(p) > 2.0_dp**50 .and. abs(p) <= huge(p)) then
                v%shift = v%shift + exponent(p)
                factor = scale(1.0_dp, -exponent(p))
                p = p * factor
                slope = slope * factor
                v%before = v%before * factor
                slope_before = slope_before * factor
                v%squares = v%squares * factor**2
                v%squares_slope = v%squares_slope * factor**2
            end if
            v%squares = v%squares + p**2
            v%squares_slope = v%squares_slope + 2 * p * slope
            v%last = (x - a(k)) * p - b(k) * v%before
            v%slope = p + (x - a(k)) * slope - b(k) * slope_before
            v%before = p
            slope_before = slope
        end do
    end function values_at
end module g05_gauss_rules
