!> The beta deviate for a lower tail probability. It has full accuracy whatever `tol` asks for.
!! long name: nagf_stat_inv_cdf_beta
function g01fef(p, a, b, tol, ifail) result(x)
    use g05_checks, only: failed, finite, non_negative, positive
    use g05_kinds, only: dp
    use g05_quantiles, only: beta_quantile
    implicit none(type, external)
    real(dp), intent(in) :: p, a, b, tol
    integer, intent(inout) :: ifail
    real(dp) :: x
    character(*), parameter :: me = "g01fef"

    x = 0
    if (failed(non_negative(p) .and. p <= 1, 1, "0 <= P <= 1", p, me, ifail)) return
    if (failed(positive(a) .and. a <= 1e6_dp, 2, "0 < A <= 1.0E6", a, me, ifail)) return
    if (failed(positive(b) .and. b <= 1e6_dp, 2, "0 < B <= 1.0E6", b, me, ifail)) return
    if (failed(finite(tol), 2, "TOL is finite", tol, me, ifail)) return
    x = beta_quantile(p, a, b)
    ifail = 0
end function g01fef
