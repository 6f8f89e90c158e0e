!> Probabilities of large counts, to full precision.
module g05_saddle_point
    use g05_elementary, only: portable_exp, portable_log
    use g05_gamma_function, only: deviance, log_root_two_pi, stirling_error
    use g05_kinds, only: dp
    implicit none(type, external)
    private
    public :: log_poisson_probability, saddle_point_probability

contains

    pure real(dp) function log_poisson_probability(x, mean)
        real(dp), intent(in) :: x, mean

        log_poisson_probability = -deviance(x, mean) - beyond_power(x)
    end function log_poisson_probability

    !> The probability of a 2 by 2 table in Loader's (2000) form, which has no large terms to cancel.
    pure real(dp) function saddle_point_probability(margins, cells, total) result(p)
        real(dp), intent(in) :: margins(4), cells(4), total

        p = portable_exp(sum(beyond_power(margins)) - beyond_power(total) - sum(beyond_power(cells)) &
            - sum(deviance(cells, margins([1, 1, 2, 2]) * margins([3, 4, 3, 4]) / total)))
    end function saddle_point_probability

    !> log(x!) - log((x / e)**x).
    elemental real(dp) function beyond_power(x)
        real(dp), intent(in) :: x

        beyond_power = 0
        if (x > 0) beyond_power = stirling_error(x) + log_root_two_pi + portable_log(x) / 2
    end function beyond_power
end module g05_saddle_point
