! Quasi-random sequences whose dimensions advance apart. They need LIREF >= 33 * IDIM + 7.

!> The next `n` values of dimensions `fdim` to `ldim`. A dimension is a column of `quas` if `sorder` is 1, else a row.
!! long name: nagf_rand_quasi_uniform_bydim
!! stream: published
!! python: need iref(_layouts.iref_length(iref))
!! python: let ldquas = n if sorder == 1 else ldim - fdim + 1
!! python: new quas(ldquas, ldim - fdim + 1 if sorder == 1 else n)
subroutine g05ypf(sorder, n, fdim, ldim, quas, ldquas, iref, ifail)
    use g05_kinds, only: dp, i8
    use g05_quasi, only: next_coordinates
    use g05_quasi_checks, only: bad_range
    implicit none(type, external)
    integer, intent(in) :: sorder, n, fdim, ldim, ldquas
    real(dp), intent(inout) :: quas(ldquas, *)
    integer, intent(inout) :: iref(*), ifail
    character(*), parameter :: me = "g05ypf"

    if (bad_range(sorder, n, fdim, ldim, ldquas, iref, 3, me, ifail)) return
    call next_coordinates(iref, int(fdim, i8), int(ldim, i8), int(n, i8), sorder == 2, quas, int(ldquas, i8))
    ifail = 0
end subroutine g05ypf

!> The next `n` values of dimensions `fdim` to `ldim`, Normal in each dimension.
!! `xmean` and `std` are indexed by dimension.
!! long name: nagf_rand_quasi_normal_bydim
!! stream: published
!! python: need xmean(ldim)
!! python: need std(ldim)
!! python: need iref(_layouts.iref_length(iref))
!! python: let ldquas = n if sorder == 1 else ldim - fdim + 1
!! python: new quas(ldquas, ldim - fdim + 1 if sorder == 1 else n)
subroutine g05yqf(sorder, n, xmean, std, fdim, ldim, quas, ldquas, iref, ifail)
    use g05_kinds, only: dp, i8
    use g05_quasi, only: next_coordinates
    use g05_quasi_checks, only: bad_moments, bad_range
    use g05_quasi_maps, only: to_normal
    implicit none(type, external)
    integer, intent(in) :: sorder, n, fdim, ldim, ldquas
    real(dp), intent(in) :: xmean(*), std(*)
    real(dp), intent(inout) :: quas(ldquas, *)
    integer, intent(inout) :: iref(*), ifail
    character(*), parameter :: me = "g05yqf"

    if (bad_range(sorder, n, fdim, ldim, ldquas, iref, 5, me, ifail)) return
    if (bad_moments(xmean(:ldim), std(:ldim), fdim, .false., 3, 4, me, ifail)) return
    call next_coordinates(iref, int(fdim, i8), int(ldim, i8), int(n, i8), sorder == 2, quas, int(ldquas, i8))
    call to_normal(xmean(fdim:ldim), std(fdim:ldim), .false., int(n, i8), sorder == 2, quas, int(ldquas, i8))
    ifail = 0
end subroutine g05yqf

!> The next `n` values of dimensions `fdim` to `ldim`, log-normal in each dimension.
!! `xmean` and `std` are indexed by dimension, and belong to the underlying Normal distribution.
!! long name: nagf_rand_quasi_lognormal_bydim
!! stream: published
!! python: need xmean(ldim)
!! python: need std(ldim)
!! python: need iref(_layouts.iref_length(iref))
!! python: let ldquas = n if sorder == 1 else ldim - fdim + 1
!! python: new quas(ldquas, ldim - fdim + 1 if sorder == 1 else n)
subroutine g05yrf(sorder, n, xmean, std, fdim, ldim, quas, ldquas, iref, ifail)
    use g05_kinds, only: dp, i8
    use g05_quasi, only: next_coordinates
    use g05_quasi_checks, only: bad_moments, bad_range
    use g05_quasi_maps, only: to_normal
    implicit none(type, external)
    integer, intent(in) :: sorder, n, fdim, ldim, ldquas
    real(dp), intent(in) :: xmean(*), std(*)
    real(dp), intent(inout) :: quas(ldquas, *)
    integer, intent(inout) :: iref(*), ifail
    character(*), parameter :: me = "g05yrf"

    if (bad_range(sorder, n, fdim, ldim, ldquas, iref, 5, me, ifail)) return
    if (bad_moments(xmean(:ldim), std(:ldim), fdim, .true., 3, 4, me, ifail)) return
    call next_coordinates(iref, int(fdim, i8), int(ldim, i8), int(n, i8), sorder == 2, quas, int(ldquas, i8))
    call to_normal(xmean(fdim:ldim), std(fdim:ldim), .true., int(n, i8), sorder == 2, quas, int(ldquas, i8))
    ifail = 0
end subroutine g05yrf
