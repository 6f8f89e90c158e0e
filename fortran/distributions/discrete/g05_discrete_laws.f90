!> The named distributions on the integers, in the one form that their inversion needs.
module g05_discrete_laws
    use g05_kinds, only: dp, i8, i16
    implicit none(type, external)
    private
    public :: law_t, poisson_law, binomial_law, negative_binomial_law, hypergeometric_law, log_series_law, geometric_law
    public :: fits, span, is_long_tailed, is_nearly_normal, is_normal_to_rounding, is_summable, shifted

    !> Reference vectors store these numbers.
    integer, parameter, public :: poisson = 1, binomial = 2, negative_binomial = 3, hypergeometric = 4, &
        log_series = 5, geometric = 6

    !> Counting from `centre`, the integer nearest the mean, keeps every unit of a result beyond 2**53.
    type :: law_t
        integer :: family
        real(dp) :: parameters(3)
        !> The support.
        integer(i8) :: first, last
        integer(i8) :: centre = 0
        !> The mean less `centre`.
        real(dp) :: offset = 0
        real(dp) :: variance = 0
        !> The third and fourth cumulants over the variance.
        real(dp) :: third = 1, fourth = 1
        !> At k = centre + j, P(k + 1) / P(k) = scale (a(0) + a(1) j) (b(0) + b(1) j) / ((k + 1) (c(0) + c(1) j)).
        real(dp) :: scale = 1, a(0:1) = [1, 0], b(0:1) = [1, 0], c(0:1) = [1, 0]
        !> 1 less the limit of that ratio in an unbounded tail.
        real(dp) :: decay = 1
    end type law_t

    real(dp), parameter :: largest_count = nearest(2.0_dp**63, -1.0_dp)

contains

    pure type(law_t) function poisson_law(mean) result(law)
        real(dp), intent(in) :: mean

        law%family = poisson
        law%parameters = [mean, 0.0_dp, 0.0_dp]
        law%first = 0
        law%last = merge(huge(1_i8), 0_i8, mean > 0)
        call set_mean(law, mean)
        law%variance = mean
        law%scale = mean
    end function poisson_law

    !> `complement` is 1 - p, for a caller who knows it better than the subtraction would.
    pure type(law_t) function binomial_law(trials, p, complement) result(law)
        integer(i8), intent(in) :: trials
        real(dp), intent(in) :: p
        real(dp), intent(in), optional :: complement
        real(dp) :: q

        q = 1 - p
        if (present(complement)) q = complement
        law%family = binomial
        law%parameters = [real(trials, dp), p, q]
        law%first = merge(0_i8, trials, q > 0)
        law%last = merge(trials, 0_i8, p > 0)
        call set_mean(law, real(trials, dp) * min(p, q))
        if (p > q) then
            law%centre = trials - law%centre
            law%offset = -law%offset
        end if
        law%variance = real(trials, dp) * p * q
        law%third = q - p
        law%fourth = 1 - 6 * p * q
        law%scale = p / max(q, tiny(q))
        law%a = [real(trials - law%centre, dp), -1.0_dp]
    end function binomial_law

    !> Successes of probability p before so many failures of probability q = 1 - p > 0.
    pure type(law_t) function negative_binomial_law(failures, p, q) result(law)
        real(dp), intent(in) :: failures, p, q
        real(dp) :: mean

        mean = failures * p / q
        law%family = negative_binomial
        law%parameters = [failures, p, q]
        law%first = 0
        law%last = merge(huge(1_i8), 0_i8, mean > 0)
        call set_mean(law, mean)
        ! No law with a smaller q fits an integer, and these must not overflow before it is refused.
        associate (held => max(q, 1e-100_dp))
            law%variance = mean / held
            law%third = (1 + p) / held
            law%fourth = 1 + 6 * p / (held * held)
        end associate
        law%scale = p
        law%a = [failures + real(law%centre, dp), 1.0_dp]
        law%decay = q
    end function negative_binomial_law

    !> Marked items in a sample drawn without replacement.
    pure type(law_t) function hypergeometric_law(sample, population, marked) result(law)
        integer(i8), intent(in) :: sample, population, marked
        integer(i16) :: product
        real(dp) :: total, marked_spread, sample_spread

        law%family = hypergeometric
        law%parameters = real([sample, population, marked], dp)
        law%first = max(0_i8, sample - (population - marked))
        law%last = min(sample, marked)
        law%centre = law%first
        if (law%first == law%last) return
        total = real(population, dp)
        product = int(sample, i16) * marked
        law%centre = int((product + population / 2) / population, i8)
        law%offset = real(int(product - int(law%centre, i16) * population, i8), dp) / total
        marked_spread = real(marked, dp) * real(population - marked, dp)
        sample_spread = real(sample, dp) * real(population - sample, dp)
        law%variance = marked_spread * sample_spread / (total * total * (total - 1))
        law%a = [real(marked - law%centre, dp), -1.0_dp]
        law%b = [real(sample - law%centre, dp), -1.0_dp]
        law%c = [real((population - marked) - (sample - law%centre), dp) + 1, 1.0_dp]
        if (population < 4) return
        law%third = real(population - marked - marked, dp) * real(population - sample - sample, dp) &
            / (total * (total - 2))
        law%fourth = (total * (total + 1) - 6 * (marked_spread + sample_spread) + 6 * law%variance * (5 * total - 6)) &
            / ((total - 2) * (total - 3))
    end function hypergeometric_law

    !> P(k) proportional to a**k / k for k >= 1, with 0 <= a < 1. It is never near Normal, so its moments are left out.
    pure type(law_t) function log_series_law(a) result(law)
        real(dp), intent(in) :: a

        law = law_t(log_series, [0.0_dp, a, 1 - a], 1, merge(huge(1_i8), 1_i8, a > 0), centre=1, scale=a, a=[1, 1], &
            decay=1 - a)
    end function log_series_law

    !> Failures before the first success of probability p > 0. Its quantile has a closed form, which needs no moments.
    pure type(law_t) function geometric_law(p) result(law)
        real(dp), intent(in) :: p

        law = law_t(geometric, [p, 0.0_dp, 0.0_dp], 0, merge(huge(1_i8), 0_i8, p < 1), decay=p)
    end function geometric_law

    pure subroutine set_mean(law, mean)
        type(law_t), intent(inout) :: law
        real(dp), intent(in) :: mean

        law%centre = int(min(mean + 0.5_dp, largest_count), i8)
        law%offset = mean - real(law%centre, dp)
    end subroutine set_mean

    !> Whether a value above `limit` has a probability below 2**-53, by Bernstein's inequality.
    pure logical function fits(law, limit)
        type(law_t), intent(in) :: law
        integer(i8), intent(in) :: limit

        if (law%first == law%last .or. law%family == binomial .or. law%family == hypergeometric) then
            fits = law%last <= limit
        else
            fits = law%offset + sqrt(74 * law%variance) + 37 / law%decay <= real(limit - law%centre, dp)
        end if
    end function fits

    !> About how many values have a probability that matters to a double.
    pure real(dp) function span(law)
        type(law_t), intent(in) :: law

        span = min(20 * sqrt(law%variance) + merge(45 / law%decay, 20.0_dp, is_long_tailed(law)), &
            real(law%last - law%first, dp) + 1)
    end function span

    pure logical function is_long_tailed(law)
        type(law_t), intent(in) :: law

        is_long_tailed = law%family == negative_binomial .or. law%family == log_series
    end function is_long_tailed

    !> Whether the error bound of the Cornish-Fisher expansion holds.
    pure logical function is_nearly_normal(law)
        type(law_t), intent(in) :: law

        is_nearly_normal = law%variance >= 10 * max(law%third, 1.0_dp)**2
    end function is_nearly_normal

    !> Whether that error is below 1e-15 in probability.
    pure logical function is_normal_to_rounding(law)
        type(law_t), intent(in) :: law

        is_normal_to_rounding = law%variance > 2.0_dp**30 * max(law%third, 1.0_dp)**2
    end function is_normal_to_rounding

    !> Whether the distribution function is defined as a sum of probabilities, and so may be tabulated.
    pure logical function is_summable(law)
        type(law_t), intent(in) :: law

        is_summable = law%family /= geometric .and. .not. is_normal_to_rounding(law) .and. span(law) <= 2.0_dp**21
    end function is_summable

    !> centre + steps, held within the support.
    pure integer(i8) function shifted(law, steps)
        type(law_t), intent(in) :: law
        real(dp), intent(in) :: steps

        shifted = int(max(min(steps, largest_count), -largest_count), i8)
        shifted = law%centre + max(min(shifted, law%last - law%centre), law%first - law%centre)
    end function shifted
end module g05_discrete_laws
