! IMSL: quantiles and order statistics of a sample, in which NaN marks a missing value.

!> Sample quantiles `q`, interpolated at the places p (n + 1), with the data `xlo` and `xhi` on either side.
!! module: x, nqprop, qprop, q, xlo, xhi, nmiss, nobs = size(x)
subroutine eqtil(nobs, x, nqprop, qprop, q, xlo, xhi, nmiss)
    use g05_checks, only: each_within, failed, finite, no_memory
    use g05_imsl_checks, only: argument
    use g05_imsl_samples, only: no_sorted_sample
    use g05_kinds, only: dp, i8, wp => sp
    use g05_ordering, only: interpolate_sorted
    use g05_real_arrays, only: reals
    implicit none(type, external)
    integer, intent(in) :: nobs, nqprop
    real(wp), intent(in), target :: x(nobs)
    real(wp), intent(in) :: qprop(nqprop)
    real(wp), intent(out) :: q(nqprop), xlo(nqprop), xhi(nqprop)
    integer, intent(out) :: nmiss
    character(*), parameter :: me = "eqtil"
    type(each_within), parameter :: inside = each_within(transfer(1_i8, 1.0_dp), 1 - epsilon(1.0_dp) / 2)
    real(dp), allocatable :: sorted(:), p(:)
    real(dp) :: place
    integer(i8) :: i
    integer :: n, status

    if (no_sorted_sample(nobs, reals(int(nobs, i8), x), sorted, n, me)) return
    if (failed(finite(sorted(1)), argument + 2, "X is finite or missing", sorted(1), me)) return
    if (failed(finite(sorted(n)), argument + 2, "X is finite or missing", sorted(n), me)) return
    if (failed(nqprop >= 1, argument + 3, "NQPROP >= 1", nqprop, me)) return
    allocate (p(nqprop), stat=status)
    if (no_memory(status == 0, me)) return
    p(:) = qprop
    if (failed(inside, argument + 4, "0 < QPROP < 1", p, me)) return
    do i = 1, nqprop
        place = max(1.0_dp, min(p(i) * (n + 1.0_dp), real(n, dp)))
        ! A proportion such as 0.1 is not exact, and should still land on a datum.
        if (abs(place - anint(place)) <= min(epsilon(x) * place, 1e-3_dp)) place = anint(place)
        q(i) = real(interpolate_sorted(sorted(:n), place), wp)
        xlo(i) = real(sorted(floor(place)), wp)
        xhi(i) = real(sorted(ceiling(place)), wp)
        if (q(i) <= xlo(i)) xhi(i) = q(i)
        if (q(i) >= xhi(i)) xlo(i) = q(i)
    end do
    nmiss = nobs - n
end subroutine eqtil

!> Order statistics: those of the ranks `ios` (`iopt` = 0), or the `nos` least (1) or greatest (2), ascending.
!! module: x, nos, os, nmiss, nobs = size(x), iopt = 1, ios = none
!! module: need ios(merge(nos, 0, iopt == 0))
subroutine ordst(nobs, x, nos, iopt, ios, os, nmiss)
    use g05_checks, only: each_within, failed
    use g05_errors, only: text
    use g05_imsl_checks, only: argument
    use g05_imsl_samples, only: no_sorted_sample
    use g05_kinds, only: dp, i8, wp => sp
    use g05_real_arrays, only: reals
    implicit none(type, external)
    integer, intent(in) :: nobs, nos, iopt, ios(*)
    real(wp), intent(in), target :: x(nobs)
    real(wp), intent(out) :: os(nos)
    integer, intent(out) :: nmiss
    character(*), parameter :: me = "ordst"
    real(dp), allocatable :: sorted(:)
    integer(i8) :: i
    integer :: n

    if (no_sorted_sample(nobs, reals(int(nobs, i8), x), sorted, n, me)) return
    if (failed(nos >= 1, argument + 3, "NOS >= 1", nos, me)) return
    if (failed(iopt >= 0 .and. iopt <= 2, argument + 4, "0 <= IOPT <= 2", iopt, me)) return
    if (iopt == 0) then
        if (failed(each_within(1, n), argument + 5, "1 <= IOS <= " // text(n), ios(:nos), me)) return
        do i = 1, nos
            os(i) = real(sorted(ios(i)), wp)
        end do
    else
        if (failed(nos <= n, argument + 3, "NOS <= NOBS-NMISS", nos, n, me)) return
        i = merge(0, n - nos, iopt == 1)
        os = real(sorted(i + 1:i + nos), wp)
    end if
    nmiss = nobs - n
end subroutine ordst
