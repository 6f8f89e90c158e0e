! The multivariate Normal and t distributions, and their copulas.

!> Multivariate Normal variates with mean `xmu` and covariance `c`, one a row. The values depend on `n`.
!! `mode` 0 sets up `r`, 1 generates from it, and 2 does both; 3 and 4 are 1 and 2 with one variate a column.
!! long name: nagf_rand_multivar_normal
!! stream: published
!! python: let ldx = max(n, 0) if mode < 3 else m
!! python: new x(ldx, m if mode < 3 else n)
subroutine g05rzf(mode, n, m, xmu, c, ldc, r, lr, state, x, ldx, ifail)
    use g05_checks, only: failed
    use g05_elliptical_modes, only: run_mode
    use g05_kinds, only: dp
    implicit none(type, external)
    integer, intent(in) :: mode, n, m, ldc, lr, ldx
    real(dp), intent(in) :: xmu(m), c(ldc, m)
    real(dp), intent(inout) :: r(lr), x(ldx, *)
    integer, intent(inout), target :: state(*)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "g05rzf"

    if (failed(mode >= 0 .and. mode <= 4, 1, "0 <= MODE <= 4", mode, me, ifail)) return
    call run_mode(mode, n, m, c, ldc, r, lr, state, x, ldx, me, ifail, xmu=xmu)
end subroutine g05rzf

!> Multivariate t variates with mean `xmu` and covariance `c` * df / (df - 2), in modes 0 to 2 of G05RZF.
!! long name: nagf_rand_multivar_students_t
!! stream: published
!! python: let ldx = max(n, 0)
!! python: new x(n, m)
subroutine g05ryf(mode, n, df, m, xmu, c, ldc, r, lr, state, x, ldx, ifail)
    use g05_checks, only: failed
    use g05_elliptical_modes, only: run_mode
    use g05_kinds, only: dp
    implicit none(type, external)
    integer, intent(in) :: mode, n, df, m, ldc, lr, ldx
    real(dp), intent(in) :: xmu(m), c(ldc, m)
    real(dp), intent(inout) :: r(lr), x(ldx, m)
    integer, intent(inout), target :: state(*)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "g05ryf"

    if (failed(mode >= 0 .and. mode <= 2, 1, "0 <= MODE <= 2", mode, me, ifail)) return
    call run_mode(mode, n, m, c, ldc, r, lr, state, x, ldx, me, ifail, df, xmu)
end subroutine g05ryf

!> Variates of the Gaussian copula with covariance `c`, in modes 0 to 2 of G05RZF.
!! long name: nagf_rand_copula_normal
!! stream: published
!! python: let ldx = max(n, 0)
!! python: new x(n, m)
subroutine g05rdf(mode, n, m, c, ldc, r, lr, state, x, ldx, ifail)
    use g05_checks, only: failed
    use g05_elliptical_modes, only: run_mode
    use g05_kinds, only: dp
    implicit none(type, external)
    integer, intent(in) :: mode, n, m, ldc, lr, ldx
    real(dp), intent(in) :: c(ldc, m)
    real(dp), intent(inout) :: r(lr), x(ldx, m)
    integer, intent(inout), target :: state(*)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "g05rdf"

    if (failed(mode >= 0 .and. mode <= 2, 1, "0 <= MODE <= 2", mode, me, ifail)) return
    call run_mode(mode, n, m, c, ldc, r, lr, state, x, ldx, me, ifail)
end subroutine g05rdf

!> Variates of the t copula with shape matrix `c`, in modes 0 to 2 of G05RZF.
!! long name: nagf_rand_copula_students_t
!! stream: published
!! python: let ldx = max(n, 0)
!! python: new x(n, m)
subroutine g05rcf(mode, n, df, m, c, ldc, r, lr, state, x, ldx, ifail)
    use g05_checks, only: failed
    use g05_elliptical_modes, only: run_mode
    use g05_kinds, only: dp
    implicit none(type, external)
    integer, intent(in) :: mode, n, df, m, ldc, lr, ldx
    real(dp), intent(in) :: c(ldc, m)
    real(dp), intent(inout) :: r(lr), x(ldx, m)
    integer, intent(inout), target :: state(*)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "g05rcf"

    if (failed(mode >= 0 .and. mode <= 2, 1, "0 <= MODE <= 2", mode, me, ifail)) return
    call run_mode(mode, n, m, c, ldc, r, lr, state, x, ldx, me, ifail, df)
end subroutine g05rcf
