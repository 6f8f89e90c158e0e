! The Archimedean and Plackett copulas. Their values depend on N.

!> Pairs from the Clayton copula, one a row (`sorder` = 1) or a column (2).
!! As in the published values, the uniforms behind them are squeezed into (0.01, 1], so the margins are not exact.
!! long name: nagf_rand_copula_clayton_bivar
!! stream: published; for a negative theta
!! python: let ldx = max(n if sorder == 1 else 2, 0)
!! python: let sdx = max(2 if sorder == 1 else n, 0)
!! python: new x(ldx, sdx)
subroutine g05ref(n, theta, sorder, state, x, ldx, sdx, ifail)
    use g05_checks, only: failed, finite
    use g05_copula_layouts, only: draw_pairs
    use g05_copulas, only: squeezed_clayton
    use g05_kinds, only: dp
    implicit none(type, external)
    integer, intent(in) :: n, sorder, ldx, sdx
    real(dp), intent(in) :: theta
    integer, intent(inout), target :: state(*)
    real(dp), intent(inout) :: x(ldx, sdx)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "g05ref"

    if (failed(finite(theta) .and. theta >= -1, 2, "THETA >= -1", theta, me, ifail)) return
    call draw_pairs(squeezed_clayton, n, theta, sorder, state, x, ldx, sdx, me, ifail)
end subroutine g05ref

!> Pairs from the Frank copula, one a row (`sorder` = 1) or a column (2).
!! long name: nagf_rand_copula_frank_bivar
!! stream: published
!! python: let ldx = max(n if sorder == 1 else 2, 0)
!! python: let sdx = max(2 if sorder == 1 else n, 0)
!! python: new x(ldx, sdx)
subroutine g05rff(n, theta, sorder, state, x, ldx, sdx, ifail)
    use g05_checks, only: failed, finite
    use g05_copula_layouts, only: draw_pairs
    use g05_copulas, only: frank
    use g05_kinds, only: dp
    implicit none(type, external)
    integer, intent(in) :: n, sorder, ldx, sdx
    real(dp), intent(in) :: theta
    integer, intent(inout), target :: state(*)
    real(dp), intent(inout) :: x(ldx, sdx)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "g05rff"

    if (failed(finite(theta), 2, "THETA is finite", theta, me, ifail)) return
    call draw_pairs(frank, n, theta, sorder, state, x, ldx, sdx, me, ifail)
end subroutine g05rff

!> Pairs from the Plackett copula, one a row (`sorder` = 1) or a column (2).
!! long name: nagf_rand_copula_plackett_bivar
!! stream: published
!! python: let ldx = max(n if sorder == 1 else 2, 0)
!! python: let sdx = max(2 if sorder == 1 else n, 0)
!! python: new x(ldx, sdx)
subroutine g05rgf(n, theta, sorder, state, x, ldx, sdx, ifail)
    use g05_checks, only: failed, finite
    use g05_copula_layouts, only: draw_pairs
    use g05_copulas, only: plackett
    use g05_kinds, only: dp
    implicit none(type, external)
    integer, intent(in) :: n, sorder, ldx, sdx
    real(dp), intent(in) :: theta
    integer, intent(inout), target :: state(*)
    real(dp), intent(inout) :: x(ldx, sdx)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "g05rgf"

    if (failed(finite(theta) .and. theta >= 0, 2, "THETA >= 0", theta, me, ifail)) return
    call draw_pairs(plackett, n, theta, sorder, state, x, ldx, sdx, me, ifail)
end subroutine g05rgf

!> Variates of the Clayton copula in `m` dimensions, one a row (`sorder` = 1) or a column (2).
!! long name: nagf_rand_copula_clayton
!! stream: published; for theta > 1
!! python: let ldx = max(n if sorder == 1 else m, 0)
!! python: let sdx = max(m if sorder == 1 else n, 0)
!! python: new x(ldx, sdx)
subroutine g05rhf(n, m, theta, sorder, state, x, ldx, sdx, ifail)
    use g05_checks, only: failed, finite
    use g05_copula_layouts, only: draw_archimedean
    use g05_copulas, only: clayton, least_theta
    use g05_kinds, only: dp
    implicit none(type, external)
    integer, intent(in) :: n, m, sorder, ldx, sdx
    real(dp), intent(in) :: theta
    integer, intent(inout), target :: state(*)
    real(dp), intent(inout) :: x(ldx, sdx)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "g05rhf"

    if (failed(finite(theta) .and. theta >= least_theta, 2, "THETA >= 1.0E-6", theta, me, ifail)) return
    call draw_archimedean(clayton, n, m, theta, sorder, state, x, ldx, sdx, me, ifail)
end subroutine g05rhf

!> Variates of the Frank copula in `m` dimensions, one a row (`sorder` = 1) or a column (2).
!! long name: nagf_rand_copula_frank
!! stream: published
!! python: let ldx = max(n if sorder == 1 else m, 0)
!! python: let sdx = max(m if sorder == 1 else n, 0)
!! python: new x(ldx, sdx)
subroutine g05rjf(n, m, theta, sorder, state, x, ldx, sdx, ifail)
    use g05_checks, only: failed, finite
    use g05_copula_layouts, only: draw_archimedean
    use g05_copulas, only: frank, least_theta
    use g05_kinds, only: dp
    implicit none(type, external)
    integer, intent(in) :: n, m, sorder, ldx, sdx
    real(dp), intent(in) :: theta
    integer, intent(inout), target :: state(*)
    real(dp), intent(inout) :: x(ldx, sdx)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "g05rjf"

    if (failed(finite(theta) .and. theta >= least_theta, 2, "THETA >= 1.0E-6", theta, me, ifail)) return
    call draw_archimedean(frank, n, m, theta, sorder, state, x, ldx, sdx, me, ifail)
end subroutine g05rjf

!> Variates of the Gumbel-Hougaard copula in `m` dimensions, one a row (`sorder` = 1) or a column (2).
!! long name: nagf_rand_copula_gumbel
!! stream: published
!! python: let ldx = max(n if sorder == 1 else m, 0)
!! python: let sdx = max(m if sorder == 1 else n, 0)
!! python: new x(ldx, sdx)
subroutine g05rkf(n, m, theta, sorder, state, x, ldx, sdx, ifail)
    use g05_checks, only: failed, finite
    use g05_copula_layouts, only: draw_archimedean
    use g05_copulas, only: gumbel
    use g05_kinds, only: dp
    implicit none(type, external)
    integer, intent(in) :: n, m, sorder, ldx, sdx
    real(dp), intent(in) :: theta
    integer, intent(inout), target :: state(*)
    real(dp), intent(inout) :: x(ldx, sdx)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "g05rkf"

    if (failed(finite(theta) .and. theta >= 1, 2, "THETA >= 1", theta, me, ifail)) return
    call draw_archimedean(gumbel, n, m, theta, sorder, state, x, ldx, sdx, me, ifail)
end subroutine g05rkf
