! Stationary Gaussian fields on a line, and fractional Brownian motion.

!> Set up a field on `ns` cell midpoints, with the correlation that `cov1` gives for a lag x >= 0.
!! `lam(:m)` gets the square roots of the embedding's eigenvalues; `approx` is 1 if negative ones were set to 0.
!! long name: nagf_rand_field_1d_user_setup
!! python: work iuser(1)
!! python: work ruser(1)
subroutine g05zmf(ns, xmin, xmax, maxm, var, cov1, pad, icorr, lam, xx, m, approx, rho, icount, eig, iuser, ruser, &
                  ifail)
    use g05_embedding, only: cell_midpoints, embedding_t
    use g05_field_callbacks, only: correlation_1d, user_correlation_t
    use g05_field_checks, only: bad_axis, bad_options, set_up_line
    use g05_checks, only: failed
    use g05_kinds, only: dp
    implicit none(type, external)
    integer, intent(in) :: ns, maxm, pad, icorr
    real(dp), intent(in) :: xmin, xmax, var
    procedure(correlation_1d) :: cov1
    real(dp), intent(out) :: lam(maxm), xx(ns)
    integer, intent(out) :: m, approx, icount
    real(dp), intent(out) :: rho, eig(3)
    integer, intent(inout), target :: iuser(*)
    real(dp), intent(inout), target :: ruser(*)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "g05zmf"
    type(embedding_t) :: grid
    type(user_correlation_t) :: user

    if (failed(ns >= 1, 1, "NS >= 1", ns, me, ifail)) return
    if (bad_axis(1, ns, xmin, xmax, grid, 2, me, ifail)) return
    if (bad_options([maxm], var, pad, icorr, grid, [4, 5, 7, 8], me, ifail)) return
    user%on_line => cov1
    user%iuser => iuser(1:1)
    user%ruser => ruser(1:1)
    call cell_midpoints(xmin, xmax, xx)
    call set_up_line(grid, user, maxm, lam, m, approx, rho, icount, eig, 6, me, ifail)
end subroutine g05zmf

!> Set up a field on `ns` cell midpoints, with preset variogram number `icov1`.
!! long name: nagf_rand_field_1d_predef_setup
subroutine g05znf(ns, xmin, xmax, maxm, var, icov1, np, params, pad, icorr, lam, xx, m, approx, rho, icount, eig, &
                  ifail)
    use g05_checks, only: failed, positive
    use g05_embedding, only: cell_midpoints, embedding_t
    use g05_field_checks, only: bad_axis, bad_options, bad_variogram, set_up_line
    use g05_kinds, only: dp
    use g05_variogram, only: fractional, variogram_t
    implicit none(type, external)
    integer, intent(in) :: ns, maxm, icov1, np, pad, icorr
    real(dp), intent(in) :: xmin, xmax, var, params(np)
    real(dp), intent(out) :: lam(maxm), xx(ns)
    integer, intent(out) :: m, approx, icount
    real(dp), intent(out) :: rho, eig(3)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "g05znf"
    type(embedding_t) :: grid
    type(variogram_t) :: variogram
    real(dp) :: low

    if (failed(ns >= 1, 1, "NS >= 1", ns, me, ifail)) return
    if (failed(icov1 /= fractional .or. positive(xmax), 3, "XMAX > 0", xmax, me, ifail)) return
    low = merge(0.0_dp, xmin, icov1 == fractional)
    if (bad_axis(1, ns, low, xmax, grid, 2, me, ifail)) return
    if (bad_options([maxm], var, pad, icorr, grid, [4, 5, 9, 10], me, ifail)) return
    if (bad_variogram(icov1, 1, 1, np, params, variogram, [6, 7, 8], me, ifail)) return
    call cell_midpoints(low, xmax, xx)
    call set_up_line(grid, variogram, maxm, lam, m, approx, rho, icount, eig, 8, me, ifail)
end subroutine g05znf

!> `s` realizations of a field that G05ZMF or G05ZNF set up, one a column of `z`.
!! long name: nagf_rand_field_1d_generate
!! stream: published; with RHO = 1
!! python: keep m
!! python: need lam(m)
subroutine g05zpf(ns, s, m, lam, rho, state, z, ifail)
    use g05_field_checks, only: bad_sizes, draw_fields
    use g05_kinds, only: dp, i8
    implicit none(type, external)
    integer, intent(in) :: ns, s, m
    real(dp), intent(in) :: lam(*), rho
    integer, intent(inout), target :: state(*)
    real(dp), intent(out) :: z(ns, s)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "g05zpf"

    if (bad_sizes([ns], s, [m], me, ifail)) return
    call draw_fields([ns, 1], s, [m, 1], lam, rho, state, z, int(ns, i8), 4, me, ifail)
end subroutine g05zpf

!> `s` paths of fractional Brownian motion with Hurst index `h`, in `ns` steps from 0 to `xmax`.
!! `lam` comes from G05ZNF with `icov1` = 14, `var` = 1 and `params` = (h, xmax / ns).
!! long name: nagf_rand_field_fracbm_generate
!! stream: published; with RHO = 1
!! python: keep m
!! python: need lam(m)
subroutine g05ztf(ns, s, m, xmax, h, lam, rho, state, z, xx, ifail)
    use g05_checks, only: failed, positive
    use g05_field, only: sum_fractional_noise
    use g05_field_checks, only: bad_sizes, draw_fields
    use g05_kinds, only: dp, i8
    implicit none(type, external)
    integer, intent(in) :: ns, s, m
    real(dp), intent(in) :: xmax, h, lam(*), rho
    integer, intent(inout), target :: state(*)
    real(dp), intent(out) :: z(ns + 1, s), xx(ns + 1)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "g05ztf"
    integer(i8) :: i

    if (bad_sizes([ns], s, [m], me, ifail)) return
    if (failed(positive(xmax), 4, "XMAX > 0", xmax, me, ifail)) return
    if (failed(positive(h), 5, "0 < H < 1", h, me, ifail)) return
    if (failed(h < 1, 5, "0 < H < 1", h, me, ifail)) return
    call draw_fields([ns, 1], s, [m, 1], lam, rho, state, z, ns + 1_i8, 6, me, ifail)
    if (ifail /= 0) return
    call sum_fractional_noise(h, xmax / ns, int(ns, i8), int(s, i8), z)
    do i = 0, ns
        xx(i + 1) = min(i * (xmax / ns), xmax)
    end do
end subroutine g05ztf
