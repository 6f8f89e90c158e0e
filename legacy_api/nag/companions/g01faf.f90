!> The standard Normal deviate for a probability: `tail` is L (lower), U (upper), S (both tails) or C (between them).
!! long name: nagf_stat_inv_cdf_normal
function g01faf(tail, p, ifail) result(x)
    use g05_kinds, only: dp
    use g05_quantile_checks, only: bad_tail
    use g05_quantiles, only: normal_half_width
    implicit none(type, external)
    character, intent(in) :: tail
    real(dp), intent(in) :: p
    integer, intent(inout) :: ifail
    real(dp) :: x
    real(dp) :: inside, outside, side

    x = 0
    if (bad_tail(tail, p, inside, outside, side, "g01faf", ifail)) return
    x = side * normal_half_width(inside, outside)
    ifail = 0
end function g01faf
