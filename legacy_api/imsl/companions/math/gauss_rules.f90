! IMSL: Gauss quadrature.

!> A Gauss, Radau or Lobatto rule, with ascending nodes. `iweigh` is 1 Legendre, 2 and 3 Chebyshev, 4 Hermite, 5 Jacobi,
!! 6 generalized Laguerre or 7 1 / cosh(x).
!! module: n, qx, qw, iweigh = 1, alpha = 2, betaw = 2, nfix = 0, qxfix = none
subroutine gqrul(n, iweigh, alpha, betaw, nfix, qxfix, qx, qw)
    use g05_checks, only: each_finite, failed, no_memory, positive
    use g05_errors, only: fail, text
    use g05_faults, only: result_fault
    use g05_gauss_rules, only: gauss_rule, hermite, hyperbolic_secant, jacobi, laguerre
    use g05_imsl_checks, only: argument
    use g05_kinds, only: dp, wp => sp
    implicit none(type, external)
    integer, intent(in) :: n, iweigh, nfix
    real(wp), intent(in) :: alpha, betaw, qxfix(nfix)
    real(wp), intent(out) :: qx(n), qw(n)
    character(*), parameter :: me = "gqrul"
    integer, parameter :: families(7) = [jacobi, jacobi, jacobi, hermite, jacobi, laguerre, hyperbolic_secant]
    real(dp), parameter :: powers(7) = [0, -1, 1, 0, 0, 0, 0] * 0.5_dp
    real(dp), allocatable :: x(:), w(:), work(:, :)
    real(dp) :: a, b, fixed(2)
    integer :: status
    logical :: found

    if (failed(n >= 1, argument + 1, "N >= 1", n, me)) return
    if (failed(iweigh >= 1 .and. iweigh <= 7, argument + 2, "1 <= IWEIGH <= 7", iweigh, me)) return
    a = powers(iweigh)
    b = a
    if (iweigh == 5 .or. iweigh == 6) a = real(alpha, dp)
    if (iweigh == 5) b = real(betaw, dp)
    if (failed(positive(a + 1), argument + 3, "ALPHA > -1", a, me)) return
    if (failed(positive(b + 1), argument + 4, "BETAW > -1", b, me)) return
    if (failed(nfix >= 0 .and. nfix <= 2, argument + 5, "0 <= NFIX <= 2", nfix, me)) return
    if (failed(nfix <= n, argument + 5, "NFIX <= N", nfix, n, me)) return
    fixed(:nfix) = real(qxfix, dp)
    if (failed(each_finite, argument + 6, "QXFIX is finite", fixed(:nfix), me)) return
    allocate (x(n), w(n), work(n, 2), stat=status)
    if (no_memory(status == 0, me)) return
    call gauss_rule(families(iweigh), a, b, fixed(:nfix), x, w, work, found)
    if (found) found = maxval(abs(x)) <= huge(qx) .and. maxval(w) <= huge(qw)
    if (found) then
        qx = real(x, wp)
        qw = real(w, wp)
    else if (nfix > 0) then
        call fail(1, result_fault, "QXFIX", "No rule with positive weights in range has these fixed nodes; QXFIX(" &
            // text(nfix) // ") = " // text(fixed(nfix)) // ".", me)
    else
        call fail(1, result_fault, "ALPHA", "The weights are out of range for ALPHA = " // text(a) // ".", me)
    end if
end subroutine gqrul
