!> The Normal and log-normal quasi-random entries, with a point in each row of QUAS (`sorder` = 1) or each column (2).
module g05_quasi_calls
    use g05_checks, only: failed
    use g05_kinds, only: dp, i8
    use g05_quasi, only: dimensions_of, next_points
    use g05_quasi_checks, only: bad_iref, bad_moments, exhausted
    use g05_quasi_maps, only: to_normal
    implicit none(type, external)
    private
    public :: normal_points

contains

    subroutine normal_points(logarithmic, sorder, xmean, std, n, quas, ldquas, iref, me, ifail)
        logical, intent(in) :: logarithmic
        integer, intent(in) :: sorder, n, ldquas
        real(dp), intent(in) :: xmean(*), std(*)
        real(dp), intent(inout) :: quas(*)
        integer, intent(inout) :: iref(*), ifail
        character(*), intent(in) :: me
        integer(i8) :: d

        if (bad_iref(iref, 1, me, ifail, n)) return
        if (failed(n >= 0, 2, "N >= 0", n, me, ifail)) return
        d = dimensions_of(iref)
        if (bad_moments(xmean(:d), std(:d), 1, logarithmic, 5, 3, me, ifail)) return
        if (exhausted(n, iref, 4, me, ifail)) return
        if (failed(ldquas >= n .or. sorder == 2, 6, "LDQUAS >= N", ldquas, n, me, ifail)) return
        if (failed(ldquas >= d .or. sorder == 1, 6, "LDQUAS >= IDIM", int(ldquas, i8), d, me, ifail)) return
        call next_points(iref, int(n, i8), sorder == 2, quas, int(ldquas, i8))
        call to_normal(xmean(:d), std(:d), logarithmic, int(n, i8), sorder == 2, quas, int(ldquas, i8))
        ifail = 0
    end subroutine normal_points
end module g05_quasi_calls
