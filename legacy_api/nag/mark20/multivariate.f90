! Marks 20 and 21: the multivariate Normal and t distributions, and their copulas. Of C the upper triangle is read.
! The modes are not numbered as in the successors.

!> One Normal vector with mean `xmu` and covariance `c`.
!! `mode` 0 sets up `r` and draws, 1 only sets it up, and 2 draws from it.
!! stream: remembered; the first vector, but not the numbers of the modes
!! successor: g05rzf
subroutine g05lzf(mode, n, xmu, c, ldc, x, igen, iseed, r, nr, ifail)
    use g05_elliptical, only: normal_tails
    use g05_kinds, only: dp
    use g05_mark20_modes, only: bad_mode, serve_elliptical
    implicit none(type, external)
    integer, intent(in) :: mode, n, ldc, igen, nr
    real(dp), intent(in) :: xmu(n), c(ldc, n)
    real(dp), intent(out) :: x(n)
    real(dp), intent(inout) :: r(nr)
    integer, intent(inout) :: iseed(4), ifail
    character(*), parameter :: me = "g05lzf"

    if (bad_mode(mode, 2, me, ifail)) return
    call serve_elliptical(mode, normal_tails, n, c, ldc, 1, x, 1, igen, iseed, r, nr, ["N ", "NR"], &
        [2, 3, 0, 0, 4, 5, 6, 7], me, ifail, xmu)
end subroutine g05lzf

!> Normal vectors with mean `xmu` and covariance `c`, one a row, in the modes of G05LZF. The values depend on `n`.
!! stream: unconfirmed
!! successor: g05rzf
!! python: let ldx = max(n, 0)
subroutine g05lyf(mode, m, xmu, c, ldc, n, x, ldx, igen, iseed, r, lr, ifail)
    use g05_elliptical, only: normal_tails
    use g05_kinds, only: dp
    use g05_mark20_modes, only: bad_mode, serve_elliptical
    implicit none(type, external)
    integer, intent(in) :: mode, m, ldc, n, ldx, igen, lr
    real(dp), intent(in) :: xmu(m), c(ldc, m)
    real(dp), intent(out) :: x(ldx, m)
    real(dp), intent(inout) :: r(lr)
    integer, intent(inout) :: iseed(4), ifail
    character(*), parameter :: me = "g05lyf"

    if (bad_mode(mode, 2, me, ifail)) return
    call serve_elliptical(mode, normal_tails, m, c, ldc, n, x, ldx, igen, iseed, r, lr, ["M ", "LR"], &
        [2, 3, 4, 5, 6, 7, 8, 9], me, ifail, xmu)
end subroutine g05lyf

!> Multivariate t vectors with mean `xmu` and covariance `c` * df / (df - 2), one a row, in the modes of G05LZF.
!! stream: unconfirmed
!! successor: g05ryf
!! python: let ldx = max(n, 0)
subroutine g05lxf(mode, df, m, xmu, c, ldc, n, x, ldx, igen, iseed, r, lr, ifail)
    use g05_checks, only: failed
    use g05_kinds, only: dp
    use g05_mark20_modes, only: bad_mode, serve_elliptical
    implicit none(type, external)
    integer, intent(in) :: mode, df, m, ldc, n, ldx, igen, lr
    real(dp), intent(in) :: xmu(m), c(ldc, m)
    real(dp), intent(out) :: x(ldx, m)
    real(dp), intent(inout) :: r(lr)
    integer, intent(inout) :: iseed(4), ifail
    character(*), parameter :: me = "g05lxf"

    if (bad_mode(mode, 2, me, ifail)) return
    if (failed(df >= 3, 2, "DF >= 3", df, me, ifail)) return
    call serve_elliptical(mode, real(df, dp), m, c, ldc, n, x, ldx, igen, iseed, r, lr, ["M ", "LR"], &
        [3, 4, 5, 6, 7, 8, 9, 10], me, ifail, xmu)
end subroutine g05lxf

!> Vectors of the Gaussian copula with covariance `c`, one a row, in the modes of G05LZF.
!! stream: unconfirmed
!! successor: g05rdf
!! python: let ldx = max(n, 0)
subroutine g05raf(mode, m, c, ldc, n, x, ldx, igen, iseed, r, lr, ifail)
    use g05_elliptical, only: normal_tails
    use g05_kinds, only: dp
    use g05_mark20_modes, only: bad_mode, serve_elliptical
    implicit none(type, external)
    integer, intent(in) :: mode, m, ldc, n, ldx, igen, lr
    real(dp), intent(in) :: c(ldc, m)
    real(dp), intent(out) :: x(ldx, m)
    real(dp), intent(inout) :: r(lr)
    integer, intent(inout) :: iseed(4), ifail
    character(*), parameter :: me = "g05raf"

    if (bad_mode(mode, 2, me, ifail)) return
    call serve_elliptical(mode, normal_tails, m, c, ldc, n, x, ldx, igen, iseed, r, lr, ["M ", "LR"], &
        [2, 3, 4, 5, 6, 7, 8, 9], me, ifail)
end subroutine g05raf

!> Vectors of the t copula with shape matrix `c`, one a row, in the modes of G05LZF.
!! stream: unconfirmed
!! successor: g05rcf
!! python: let ldx = max(n, 0)
subroutine g05rbf(mode, df, m, c, ldc, n, x, ldx, igen, iseed, r, lr, ifail)
    use g05_checks, only: failed
    use g05_kinds, only: dp
    use g05_mark20_modes, only: bad_mode, serve_elliptical
    implicit none(type, external)
    integer, intent(in) :: mode, df, m, ldc, n, ldx, igen, lr
    real(dp), intent(in) :: c(ldc, m)
    real(dp), intent(out) :: x(ldx, m)
    real(dp), intent(inout) :: r(lr)
    integer, intent(inout) :: iseed(4), ifail
    character(*), parameter :: me = "g05rbf"

    if (bad_mode(mode, 2, me, ifail)) return
    if (failed(df >= 3, 2, "DF >= 3", df, me, ifail)) return
    call serve_elliptical(mode, real(df, dp), m, c, ldc, n, x, ldx, igen, iseed, r, lr, ["M ", "LR"], &
        [3, 4, 5, 6, 7, 8, 9, 10], me, ifail)
end subroutine g05rbf
