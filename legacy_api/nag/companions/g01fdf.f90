!> The deviate of the F distribution for a lower tail probability.
!! long name: nagf_stat_inv_cdf_f
function g01fdf(p, df1, df2, ifail) result(x)
    use g05_checks, only: failed, non_negative, positive
    use g05_kinds, only: dp
    use g05_quantile_checks, only: finish_quantile
    use g05_quantiles, only: f_quantile
    implicit none(type, external)
    real(dp), intent(in) :: p, df1, df2
    integer, intent(inout) :: ifail
    real(dp) :: x
    character(*), parameter :: me = "g01fdf"

    x = 0
    if (failed(non_negative(p) .and. p < 1, 1, "0 <= P < 1", p, me, ifail)) return
    if (failed(positive(df1), 2, "DF1 > 0", df1, me, ifail)) return
    if (failed(positive(df2), 2, "DF2 > 0", df2, me, ifail)) return
    x = f_quantile(p, df1, df2)
    call finish_quantile(x, p, 4, me, ifail)
end function g01fdf
