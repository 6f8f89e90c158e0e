!> The deviate of Student's t for a probability, with `tail` as in G01FAF.
!! long name: nagf_stat_inv_cdf_students_t
function g01fbf(tail, p, df, ifail) result(x)
    use g05_checks, only: failed, finite
    use g05_kinds, only: dp
    use g05_quantile_checks, only: bad_tail, finish_quantile
    use g05_quantiles, only: student_t_half_width
    implicit none(type, external)
    character, intent(in) :: tail
    real(dp), intent(in) :: p, df
    integer, intent(inout) :: ifail
    real(dp) :: x
    character(*), parameter :: me = "g01fbf"
    real(dp) :: inside, outside, side

    x = 0
    if (bad_tail(tail, p, inside, outside, side, me, ifail)) return
    if (failed(finite(df) .and. df >= 1, 3, "DF >= 1", df, me, ifail)) return
    x = side * student_t_half_width(inside, outside, df)
    call finish_quantile(x, p, 2, me, ifail)
end function g01fbf
