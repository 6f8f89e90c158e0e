! The quasi-random routines that were withdrawn at Mark 23.

!> With `fcall` true, start the Faure, Niederreiter or Sobol sequence (`seq` F, N or S); otherwise give its next point.
!! stream: unconfirmed
!! successor: g05ymf
subroutine g05yaf(fcall, seq, iskip, idim, quasi, iref, ifail)
    use g05_kinds, only: dp, i8
    use g05_quasi, only: next_points
    use g05_quasi_checks, only: bad_old_draw, bad_old_start
    implicit none(type, external)
    logical, intent(in) :: fcall
    character(1), intent(in) :: seq
    integer, intent(in) :: iskip, idim
    real(dp), intent(out) :: quasi(idim)
    integer, intent(inout) :: iref(2000), ifail
    character(*), parameter :: me = "g05yaf"

    if (fcall) then
        if (bad_old_start(seq, iskip, idim, iref, me, ifail)) return
    else
        if (bad_old_draw(idim, iref, me, ifail)) return
        call next_points(iref, 1_i8, .true., quasi, int(idim, i8))
    end if
    ifail = 0
end subroutine g05yaf

!> As G05YAF, but each pair of coordinates becomes Normal by Box and Muller's transform, or log-normal if `lnorm`.
!! stream: unconfirmed
!! successor: g05yjf
subroutine g05ybf(fcall, seq, lnorm, mean, std, iskip, idim, quasi, iref, ifail)
    use g05_checks, only: failed
    use g05_kinds, only: dp, i8
    use g05_quasi, only: next_points
    use g05_quasi_checks, only: bad_moments, bad_old_draw, bad_old_start
    use g05_quasi_maps, only: to_normal_pairs
    implicit none(type, external)
    logical, intent(in) :: fcall, lnorm
    character(1), intent(in) :: seq
    integer, intent(in) :: iskip, idim
    real(dp), intent(in) :: mean(idim), std(idim)
    real(dp), intent(out) :: quasi(idim)
    integer, intent(inout) :: iref(2000), ifail
    character(*), parameter :: me = "g05ybf"

    if (failed(idim >= 2 .and. idim <= 40 .and. mod(idim, 2) == 0, 1, "IDIM is even and in 2..40", idim, me, &
        ifail)) return
    if (bad_moments(mean, std, 1, lnorm, 1, 1, me, ifail)) return
    if (fcall) then
        if (bad_old_start(seq, iskip, idim, iref, me, ifail)) return
    else
        if (bad_old_draw(idim, iref, me, ifail)) return
        call next_points(iref, 1_i8, .true., quasi, int(idim, i8))
        call to_normal_pairs(mean, std, lnorm, quasi)
    end if
    ifail = 0
end subroutine g05ybf
