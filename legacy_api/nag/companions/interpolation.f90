! NAG's chapter E01: the monotone cubic Hermite interpolant.

!> The slopes of a piecewise cubic that is monotone wherever the data are.
!! long name: nagf_interp_dim1_monotonic
subroutine e01bef(n, x, f, d, ifail)
    use g05_kinds, only: dp
    use g05_overflow_checks, only: overflowed
    use g05_piecewise_cubics, only: monotone_slopes
    use g05_table_checks, only: bad_table
    implicit none(type, external)
    integer, intent(in) :: n
    real(dp), intent(in) :: x(n), f(n)
    real(dp), intent(out) :: d(n)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "e01bef"

    if (bad_table(n, x, f, me, ifail)) return
    call monotone_slopes(x, f, d)
    if (overflowed(d, huge(d), 6, "D", me, ifail)) return
    ifail = 0
end subroutine e01bef

!> Values of E01BEF's interpolant. Outside the data the end cubic goes on, and IFAIL is 4.
!! long name: nagf_interp_dim1_monotonic_eval
subroutine e01bff(n, x, f, d, m, px, pf, ifail)
    use g05_kinds, only: dp
    use g05_table_checks, only: evaluate_table
    implicit none(type, external)
    integer, intent(in) :: n, m
    real(dp), intent(in) :: x(n), f(n), d(n), px(m)
    real(dp), intent(out) :: pf(m)
    integer, intent(inout) :: ifail

    call evaluate_table(n, x, f, d, m, px, pf, "e01bff", ifail)
end subroutine e01bff

!> As E01BFF, with the first derivatives too.
subroutine e01bgf(n, x, f, d, m, px, pf, pd, ifail)
    use g05_kinds, only: dp
    use g05_table_checks, only: evaluate_table
    implicit none(type, external)
    integer, intent(in) :: n, m
    real(dp), intent(in) :: x(n), f(n), d(n), px(m)
    real(dp), intent(out) :: pf(m), pd(m)
    integer, intent(inout) :: ifail

    call evaluate_table(n, x, f, d, m, px, pf, "e01bgf", ifail, pd)
end subroutine e01bgf
