!> The chi-square deviate for a lower tail probability.
!! long name: nagf_stat_inv_cdf_chisq
function g01fcf(p, df, ifail) result(x)
    use g05_checks, only: failed, non_negative, positive
    use g05_kinds, only: dp
    use g05_quantile_checks, only: finish_quantile
    use g05_quantiles, only: gamma_quantile
    implicit none(type, external)
    real(dp), intent(in) :: p, df
    integer, intent(inout) :: ifail
    real(dp) :: x
    character(*), parameter :: me = "g01fcf"

    x = 0
    if (failed(non_negative(p) .and. p < 1, 1, "0 <= P < 1", p, me, ifail)) return
    if (failed(positive(df), 2, "DF > 0", df, me, ifail)) return
    x = gamma_quantile(p, df / 2, 2.0_dp)
    call finish_quantile(x, p, 3, me, ifail)
end function g01fcf
