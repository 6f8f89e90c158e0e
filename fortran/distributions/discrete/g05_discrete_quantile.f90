!> Inversion of a law without a table.
module g05_discrete_quantile
    use g05_discrete_laws, only: law_t, binomial, geometric, hypergeometric, log_series, poisson, is_long_tailed, &
        is_nearly_normal, is_normal_to_rounding, is_summable, shifted
    use g05_discrete_sums, only: summed_quantile
    use g05_elementary, only: below_one, normal_quantile, portable_exp, portable_log, portable_log1p
    use g05_geometric, only: geometric_count
    use g05_incomplete, only: tails_t, beta_tails
    use g05_kinds, only: dp, i8
    implicit none(type, external)
    private
    public :: quantile

    !> Up to this distance from an end of the support, counting from that end beats the other methods.
    real(dp), parameter, public :: longest_count = 300
    integer(i8), parameter :: unsettled = -1

contains

    !> The least k with F(k) >= u. The quick methods come first, and each passes on a u too close to call.
    pure integer(i8) function quantile(law, u) result(k)
        type(law_t), intent(in) :: law
        real(dp), intent(in) :: u

        if (law%first == law%last) then
            k = law%first
        else if (law%family == geometric) then
            k = geometric_count(law%decay, u, .true.)
        else
            k = unsettled
            if (is_nearly_normal(law)) k = expanded(law, u)
            if (k == unsettled .and. law%family /= hypergeometric) k = counted(law, u)
            if (k == unsettled .and. is_long_tailed(law)) k = searched(law, min(u, below_one))
            if (k == unsettled) k = summed_quantile(law, u)
        end if
    end function quantile

    pure integer(i8) function expanded(law, u) result(k)
        type(law_t), intent(in) :: law
        real(dp), intent(in) :: u
        real(dp) :: z, deviation, y, top

        z = normal_quantile(u)
        deviation = sqrt(law%variance)
        y = law%offset + expansion(z, deviation, 1 / deviation, law%third, law%fourth)
        top = round_up(y)
        k = unsettled
        if (is_settled(top - y, u, z, deviation, 1 / deviation, law%third, 0.0_dp) .or. is_normal_to_rounding(law)) then
            k = shifted(law, top)
        end if
    end function expanded

    !> Sum the probabilities from the nearer end, where P(k + 1) / P(k) = (rise + slope k) / (k + 1).
    pure integer(i8) function counted(law, u) result(k)
        type(law_t), intent(in) :: law
        real(dp), intent(in) :: u
        real(dp) :: left, weight, rise, slope, step
        logical :: from_top

        k = unsettled
        from_top = law%family == binomial .and. law%parameters(2) > law%parameters(3)
        if (real(merge(law%last - law%centre, law%centre, from_top), dp) > longest_count) return
        step = 0
        associate (count => law%parameters(1), p => law%parameters(2), q => law%parameters(3))
            select case (law%family)
            case (poisson)
                slope = 0
                rise = count
                weight = portable_exp(-count)
            case (binomial)
                slope = -min(p, q) / max(p, q)
                rise = -count * slope
                weight = portable_exp(count * portable_log1p(-min(p, q)))
            case (log_series)
                step = 1
                slope = p
                rise = 0
                weight = -p / portable_log1p(-p)
            case default
                slope = p
                rise = count * p
                weight = portable_exp(count * portable_log(q))
                ! The logarithm of a q near 1 lacks the digits that a large count needs.
                if (p < q) weight = portable_exp(count * portable_log1p(-p))
            end select
        end associate
        left = merge(1 - u, u, from_top)
        do while (left > weight)
            if (step > 2 * longest_count) return
            left = left - weight
            weight = weight * (max(rise + slope * step, 0.0_dp) / (step + 1))
            step = step + 1
        end do
        if (min(left, weight - left) > 1e-11_dp) k = merge(law%last - int(step, i8), int(step, i8), from_top)
    end function counted

    !> Newton's method, kept in a bracket, on F(k) = I_q(failures, k + 1). The log series is the limit of
    !> no failures, given k > 0. Where a law is too wide to sum, this defines the result.
    pure integer(i8) function searched(law, u) result(k)
        type(law_t), intent(in) :: law
        real(dp), intent(in) :: u
        type(tails_t) :: tails
        real(dp) :: failures, log_odds, norm, excess, mass, guess
        integer(i8) :: low, high
        integer :: steps

        associate (p => law%parameters(2), q => law%parameters(3))
            failures = max(law%parameters(1), 2.0_dp**(-70))
            log_odds = portable_log(q / p)
            norm = 1
            if (law%family == log_series) norm = -1 / (failures * portable_log1p(-p))
            guess = first_guess(law, u)
            low = law%first
            high = law%last
            do steps = 1, 200
                k = low + (high - low) / 2
                if (steps < 100 .and. guess >= real(low, dp) .and. guess < real(high, dp)) k = max(int(guess, i8), low)
                tails = beta_tails(failures, real(k, dp) + 1, log_odds)
                excess = (1 - u) - norm * portable_exp(tails%log_upper)
                if (u < 0.5_dp .and. law%family /= log_series) excess = portable_exp(tails%log_lower) - u
                mass = norm * portable_exp(tails%log_density) / (p * (failures + real(k, dp)))
                if (excess >= 0) then
                    high = k
                    if (excess < mass) exit
                else
                    low = min(k, high - 1) + 1
                end if
                if (low >= high) exit
                guess = real(k, dp) + 1 - excess / max(mass, 1e-200_dp)
            end do
        end associate
        if (k /= high .or. .not. min(excess, mass - excess) > 1e-10_dp) k = merge(unsettled, high, is_summable(law))
    end function searched

    !> Wilson and Hilferty's cube, for a gamma law with the same first three moments.
    pure real(dp) function first_guess(law, u)
        type(law_t), intent(in) :: law
        real(dp), intent(in) :: u
        real(dp) :: shape, root

        if (law%family == log_series) then
            first_guess = max(0.5_dp * portable_exp(-u * portable_log(law%decay)), 1.0_dp)
        else
            shape = 4 * law%variance / law%third**2
            root = max(1 - 1 / (9 * shape) + normal_quantile(u) / (3 * sqrt(shape)), 0.0_dp)
            first_guess = real(law%centre, dp) + law%offset + law%third / 2 * shape * (root**3 - 1)
            first_guess = max(first_guess + 0.5_dp, 0.0_dp)
        end if
    end function first_guess

    include "cornish_fisher.inc"
end module g05_discrete_quantile
