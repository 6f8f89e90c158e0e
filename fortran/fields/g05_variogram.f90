!> The preset variograms. As in the vendor's manual, a "variogram" here is a correlation function of the lag.
module g05_variogram
    use g05_bessel, only: bessel_k_t, plan_bessel_k, scaled_bessel_j, scaled_bessel_k, sincos
    use g05_elementary, only: portable_exp, portable_log, portable_log1p
    use g05_embedding, only: correlation_t
    use g05_kinds, only: dp, i8
    use g05_math_kernels, only: exp_block, log_block
    implicit none(type, external)
    private
    public :: variogram_t, last_variogram, fractional, parameter_count, check_parameter, prepare_variogram

    integer, parameter :: stable = 1, cauchy = 2, differential = 3, exponential = 4, gaussian = 5, nugget = 6, &
                          spherical = 7, bessel = 8, hole = 9, matern = 10, compact_matern = 11, hyperbolic = 12, &
                          cosine = 13, fractional = 14
    integer, parameter :: last_variogram(2) = [fractional, hyperbolic]  !! In one dimension, and in two.

    !> The parameters are a length for each axis, then a support for each, then those of the shape.
    integer, parameter :: per_axis(fractional) = [1, 1, 1, 1, 1, 0, 1, 1, 1, 1, 2, 1, 1, 0]
    integer, parameter :: shapes(fractional) = [1, 1, 0, 0, 0, 0, 0, 1, 0, 1, 1, 3, 0, 2]
    real(dp), parameter :: least = 1e-50_dp, greatest = 1e50_dp, farthest = 1e300_dp

    type, extends(correlation_t) :: variogram_t
        private
        integer :: model = nugget, norm = 2
        real(dp) :: length(2) = 1, support(2) = 1, shape(3) = 0
        type(bessel_k_t) :: mixture
    contains
        procedure :: evaluate
    end type variogram_t

contains

    pure integer function parameter_count(model, axes)
        integer, intent(in) :: model, axes

        parameter_count = per_axis(model) * axes + shapes(model)
    end function parameter_count

    !> Whether parameter i may be x, and the rule for it, whose first word is its name.
    pure subroutine check_parameter(model, axes, i, given, legal, rule)
        integer, intent(in) :: model, axes, i
        real(dp), intent(in) :: given
        logical, intent(out) :: legal
        character(32), intent(out) :: rule
        integer(i8), parameter :: infinity = shiftl(2047_i8, 52)
        real(dp) :: x
        integer :: shape

        shape = i - per_axis(model) * axes
        ! A NaN, which the caller may be trapping, is never compared: it counts as an infinity.
        x = transfer(merge(infinity, transfer(given, infinity), ibclr(transfer(given, infinity), 63) > infinity), x)
        legal = x > 0 .and. x <= huge(x)
        if (shape < 1) then
            rule = merge("length > 0 ", "support > 0", i <= axes)
        else if (model == stable) then
            rule = "nu in [0, 2]"
            legal = x >= 0 .and. x <= 2
        else if (model == cauchy) then
            rule = "nu > 0"
        else if (model == bessel) then
            rule = merge("nu in [-0.5, 1e50]", "nu in [0, 1e50]   ", axes == 1)
            legal = x >= merge(-0.5_dp, 0.0_dp, axes == 1) .and. x <= greatest
        else if (model == fractional) then
            rule = merge("hurst in (0, 1)", "delta > 0      ", shape == 1)
            if (shape == 1) legal = x > 0 .and. x < 1
        else if (model == hyperbolic .and. shape == 1) then
            rule = "order in [-1e50, 1e50]"
            legal = abs(x) <= greatest
        else
            rule = trim(merge("nu   ", merge("delta", "kappa", shape == 2), shape == 1)) // " in [1e-50, 1e50]"
            legal = x >= least .and. x <= greatest
        end if
    end subroutine check_parameter

    subroutine prepare_variogram(self, model, axes, norm, parameters, allocated)
        type(variogram_t), intent(out) :: self
        integer, intent(in) :: model, axes, norm
        real(dp), intent(in) :: parameters(:)
        logical, intent(out) :: allocated

        self%model = model
        self%norm = merge(1, norm, axes == 1)
        if (per_axis(model) > 0) self%length(:axes) = parameters(:axes)
        if (per_axis(model) > 1) self%support(:axes) = parameters(axes + 1:2 * axes)
        self%shape(:shapes(model)) = parameters(per_axis(model) * axes + 1:)
        if (model == fractional) self%length(1) = self%shape(2)
        allocated = .true.
        if (model == hyperbolic) then
            call plan_bessel_k(self%mixture, self%shape(1), self%shape(2), self%shape(3), allocated)
        else if (model == matern .or. model == compact_matern) then
            call plan_bessel_k(self%mixture, self%shape(1), 0.0_dp, 1.0_dp, allocated)
        end if
    end subroutine prepare_variogram

    subroutine evaluate(self, x, y, g)
        class(variogram_t), intent(in) :: self
        real(dp), intent(in), contiguous :: x(:), y(:)
        real(dp), intent(out), contiguous :: g(:)
        real(dp) :: sine, other, taper
        integer(i8) :: i, n

        n = size(g, kind=i8)
        g = distance(self%norm, in_units(x, self%length(1)), in_units(y, self%length(2)))
        associate (nu => self%shape(1))
            select case (self%model)
            case (stable)
                g = max(g, nearest(0.0_dp, 1.0_dp))
                call log_block(n, g)
                g = min(nu * g, 700.0_dp)
                call exp_block(n, g)
                g = -g
                call exp_block(n, g)
            case (exponential, gaussian)
                g = -g * merge(min(g, greatest), 1.0_dp, self%model == gaussian)
                call exp_block(n, g)
            case (cauchy)
                where (g < greatest)
                    g = -nu * portable_log1p(g * g)
                else where
                    g = -nu * (2 * portable_log(g))
                end where
                call exp_block(n, g)
            case (differential)
                g = wendland(g)
            case (spherical)
                g = (1 - min(g, 1.0_dp))**2 * (1 + min(g, 1.0_dp) / 2)
            case (bessel)
                g = scaled_bessel_j(nu, g)
            case (hole, cosine)
                do i = 1, n
                    call sincos(g(i), sine, other)
                    if (self%model == hole .and. g(i) > 1e-9_dp) other = sine / g(i)
                    g(i) = other
                end do
            case (matern, hyperbolic)
                do i = 1, n
                    g(i) = scaled_bessel_k(self%mixture, g(i))
                end do
            case (compact_matern)
                do i = 1, n
                    taper = wendland(distance(self%norm, in_units(in_units(x(i), self%length(1)), self%support(1)), &
                                              in_units(in_units(y(i), self%length(2)), self%support(2))))
                    if (taper > 0) taper = taper * scaled_bessel_k(self%mixture, g(i))
                    g(i) = taper
                end do
            case (fractional)
                g = fractional_noise(2 * self%shape(1), g)
            case default
                g = 0
            end select
        end associate
        g = merge(g, 1.0_dp, abs(x) + abs(y) > 0)
    end subroutine evaluate

    !> |lag| / length, short of overflow.
    elemental real(dp) function in_units(lag, length)
        real(dp), intent(in) :: lag, length

        in_units = min(abs(lag), 1e308_dp * min(length, 1.0_dp)) / length
    end function in_units

    !> Finite whatever x and y are, and without underflow in the squares.
    elemental real(dp) function distance(norm, x, y)
        integer, intent(in) :: norm
        real(dp), intent(in) :: x, y
        real(dp) :: long, short

        long = min(max(abs(x), abs(y)), farthest)
        short = min(abs(x), abs(y), farthest)
        distance = merge(long + short, long * sqrt(1 + (short / max(long, tiny(x)))**2), norm == 1)
    end function distance

    elemental real(dp) function wendland(r)
        real(dp), intent(in) :: r
        real(dp) :: x

        x = min(r, 1.0_dp)
        wendland = (1 + x * (8 + x * (25 + x * 32))) * (((1 - x)**2)**2)**2
    end function wendland

    !> (|r - 1|**p + (r + 1)**p) / 2 - r**p. Far out those terms cancel, so their binomial series is summed instead.
    elemental real(dp) function fractional_noise(p, r) result(g)
        real(dp), intent(in) :: p, r
        real(dp) :: term
        integer :: k

        if (r < 2) then
            ! A small power would turn the rounding in a lag of one step into a large error.
            g = (power(merge(abs(r - 1), 0.0_dp, abs(r - 1) > 4 * epsilon(r)), p) + power(r + 1, p)) / 2 - power(r, p)
            return
        end if
        term = p * (p - 1) / 2
        g = term
        do k = 4, 60, 2
            term = term * ((p - (k - 2)) * (p - (k - 1)) / (k * (k - 1))) / r / r
            g = g + term
            if (abs(term) <= 1e-17_dp * abs(g)) exit
        end do
        g = g * power(r, p - 2)
    end function fractional_noise

    elemental real(dp) function power(x, p)
        real(dp), intent(in) :: x, p

        power = portable_exp(p * portable_log(x))
    end function power
end module g05_variogram
