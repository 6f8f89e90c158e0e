! Stationary Gaussian fields on a rectangle.

!> Set up a field on `ns(1)` by `ns(2)` cell midpoints, with the correlation that `cov2` gives for a lag (x, y).
!! `even` is 1 if that keeps its value when x or y alone changes sign, and 0 if not.
!! long name: nagf_rand_field_2d_user_setup
!! python: work iuser(1)
!! python: work ruser(1)
subroutine g05zqf(ns, xmin, xmax, ymin, ymax, maxm, var, cov2, even, pad, icorr, lam, xx, yy, m, approx, rho, &
                  icount, eig, iuser, ruser, ifail)
    use g05_checks, only: failed
    use g05_embedding, only: cell_midpoints, embedding_t
    use g05_field_callbacks, only: correlation_2d, user_correlation_t
    use g05_field_checks, only: bad_axis, bad_options, set_up_grid
    use g05_kinds, only: dp
    implicit none(type, external)
    integer, intent(in) :: ns(2), maxm(2), even, pad, icorr
    real(dp), intent(in) :: xmin, xmax, ymin, ymax, var
    procedure(correlation_2d) :: cov2
    real(dp), intent(out) :: lam(maxm(1) * maxm(2)), xx(ns(1)), yy(ns(2))
    integer, intent(out) :: m(2), approx, icount
    real(dp), intent(out) :: rho, eig(3)
    integer, intent(inout), target :: iuser(*)
    real(dp), intent(inout), target :: ruser(*)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "g05zqf"
    type(embedding_t) :: grid
    type(user_correlation_t) :: user

    if (failed(ns >= 1, 1, "NS >= 1", ns, me, ifail)) return
    if (bad_axis(1, ns(1), xmin, xmax, grid, 2, me, ifail)) return
    if (bad_axis(2, ns(2), ymin, ymax, grid, 4, me, ifail)) return
    if (failed(even == 0 .or. even == 1, 9, "EVEN = 0 or 1", even, me, ifail)) return
    grid%even = even == 1
    if (bad_options(maxm, var, pad, icorr, grid, [6, 7, 10, 11], me, ifail)) return
    user%on_plane => cov2
    user%iuser => iuser(1:1)
    user%ruser => ruser(1:1)
    call cell_midpoints(xmin, xmax, xx)
    call cell_midpoints(ymin, ymax, yy)
    call set_up_grid(grid, user, maxm, lam, m, approx, rho, icount, eig, 8, me, ifail)
end subroutine g05zqf

!> Set up a field on `ns(1)` by `ns(2)` cell midpoints, with preset variogram number `icov2` of the 1-norm or 2-norm.
!! long name: nagf_rand_field_2d_predef_setup
subroutine g05zrf(ns, xmin, xmax, ymin, ymax, maxm, var, icov2, norm, np, params, pad, icorr, lam, xx, yy, m, &
                  approx, rho, icount, eig, ifail)
    use g05_checks, only: failed
    use g05_embedding, only: cell_midpoints, embedding_t
    use g05_field_checks, only: bad_axis, bad_options, bad_variogram, set_up_grid
    use g05_kinds, only: dp
    use g05_variogram, only: variogram_t
    implicit none(type, external)
    integer, intent(in) :: ns(2), maxm(2), icov2, norm, np, pad, icorr
    real(dp), intent(in) :: xmin, xmax, ymin, ymax, var, params(np)
    real(dp), intent(out) :: lam(maxm(1) * maxm(2)), xx(ns(1)), yy(ns(2))
    integer, intent(out) :: m(2), approx, icount
    real(dp), intent(out) :: rho, eig(3)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "g05zrf"
    type(embedding_t) :: grid
    type(variogram_t) :: variogram

    if (failed(ns >= 1, 1, "NS >= 1", ns, me, ifail)) return
    if (bad_axis(1, ns(1), xmin, xmax, grid, 2, me, ifail)) return
    if (bad_axis(2, ns(2), ymin, ymax, grid, 4, me, ifail)) return
    if (bad_options(maxm, var, pad, icorr, grid, [6, 7, 12, 13], me, ifail)) return
    if (failed(norm == 1 .or. norm == 2, 9, "NORM = 1 or 2", norm, me, ifail)) return
    if (bad_variogram(icov2, 2, norm, np, params, variogram, [8, 10, 11], me, ifail)) return
    call cell_midpoints(xmin, xmax, xx)
    call cell_midpoints(ymin, ymax, yy)
    call set_up_grid(grid, variogram, maxm, lam, m, approx, rho, icount, eig, 11, me, ifail)
end subroutine g05zrf

!> `s` realizations of a field that G05ZQF or G05ZRF set up, one a column of `z`, with x running fastest.
!! long name: nagf_rand_field_2d_generate
!! stream: published; with RHO = 1
!! python: need lam(m(1) * m(2))
subroutine g05zsf(ns, s, m, lam, rho, state, z, ifail)
    use g05_field_checks, only: bad_sizes, draw_fields
    use g05_kinds, only: dp, i8
    implicit none(type, external)
    integer, intent(in) :: ns(2), s, m(2)
    real(dp), intent(in) :: lam(*), rho
    integer, intent(inout), target :: state(*)
    real(dp), intent(out) :: z(ns(1) * ns(2), s)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "g05zsf"

    if (bad_sizes(ns, s, m, me, ifail)) return
    call draw_fields(ns, s, m, lam, rho, state, z, product(int(ns, i8)), 4, me, ifail)
end subroutine g05zsf
