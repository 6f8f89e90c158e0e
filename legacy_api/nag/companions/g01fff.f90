!> The gamma deviate for a lower tail probability, with shape `a` and scale `b`. It has full accuracy whatever `tol`.
!! long name: nagf_stat_inv_cdf_gamma
function g01fff(p, a, b, tol, ifail) result(x)
    use g05_checks, only: failed, finite, non_negative, positive
    use g05_kinds, only: dp
    use g05_quantile_checks, only: finish_quantile
    use g05_quantiles, only: gamma_quantile
    implicit none(type, external)
    real(dp), intent(in) :: p, a, b, tol
    integer, intent(inout) :: ifail
    real(dp) :: x
    character(*), parameter :: me = "g01fff"

    x = 0
    if (failed(non_negative(p) .and. p < 1, 1, "0 <= P < 1", p, me, ifail)) return
    if (failed(positive(a) .and. a <= 1e6_dp, 2, "0 < A <= 1.0E6", a, me, ifail)) return
    if (failed(positive(b), 2, "B > 0", b, me, ifail)) return
    if (failed(finite(tol), 2, "TOL is finite", tol, me, ifail)) return
    x = gamma_quantile(p, a, b)
    call finish_quantile(x, p, 3, me, ifail)
end function g01fff
