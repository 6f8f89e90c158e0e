! Wiener paths and their increments, by a Brownian bridge.

!> Prepare a Brownian bridge for G05XBF. `times` holds the interior times in their order of construction.
!! long name: nagf_rand_bb_init
subroutine g05xaf(t0, tend, times, ntimes, rcomm, ifail)
    use g05_bridge, only: for_paths
    use g05_bridge_checks, only: set_up_bridge
    use g05_kinds, only: dp
    implicit none(type, external)
    integer, intent(in) :: ntimes
    real(dp), intent(in) :: t0, tend, times(ntimes)
    real(dp), intent(out) :: rcomm(12 * (ntimes + 1))
    integer, intent(inout) :: ifail

    call set_up_bridge(for_paths, t0, tend, ntimes, times, rcomm, "g05xaf", ifail)
end subroutine g05xaf

!> Paths of a Wiener process, free (`a` = 0) or pinned to `term` (`a` = 1), from the Normal numbers `z`.
!! `c` is a lower Cholesky factor of the covariance. A path is a column of `z` and `b` if `rcord` is 1, else a row.
!! long name: nagf_rand_bb
!! python: need rcomm(_layouts.rcomm_length(rcomm))
!! python: need z(ldz, npaths if rcord == 1 else d * (_layouts.rcomm_times(rcomm) - (a != 0)))
!! python: need c(ldc, d)
!! python: let ldb = d * _layouts.rcomm_times(rcomm) if rcord == 1 else npaths
!! python: new b(ldb, npaths if rcord == 1 else d * _layouts.rcomm_times(rcomm))
subroutine g05xbf(npaths, rcord, d, start, a, term, z, ldz, c, ldc, b, ldb, rcomm, ifail)
    use g05_bridge, only: for_paths
    use g05_bridge_checks, only: bad_paths
    use g05_checks, only: failed, each_finite
    use g05_kinds, only: dp, i8
    use g05_wiener, only: as_paths, wiener_paths
    implicit none(type, external)
    integer, intent(in) :: npaths, rcord, d, a, ldz, ldc, ldb
    real(dp), intent(in) :: start(d), term(d), z(ldz, *), c(ldc, *), rcomm(*)
    real(dp), intent(inout) :: b(ldb, *)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "g05xbf"

    if (bad_paths(for_paths, npaths, rcord, d, a, z, ldz, c, ldc, ldb, rcomm, me, ifail)) return
    if (failed(each_finite, 9, "START is finite", start, me, ifail)) return
    if (failed(each_finite, 9, "TERM is finite", term(:a * d), me, ifail)) return
    call wiener_paths(rcomm, as_paths, c(:d, :d), start, term(:a * d), int(npaths, i8), rcord == 1, &
                      z, int(ldz, i8), b, int(ldb, i8))
    ifail = 0
end subroutine g05xbf

!> Prepare a Brownian bridge for G05XDF. `times` holds the interior times in their order of construction.
!! long name: nagf_rand_bb_inc_init
subroutine g05xcf(t0, tend, times, ntimes, rcomm, ifail)
    use g05_bridge, only: for_increments
    use g05_bridge_checks, only: set_up_bridge
    use g05_kinds, only: dp
    implicit none(type, external)
    integer, intent(in) :: ntimes
    real(dp), intent(in) :: t0, tend, times(ntimes)
    real(dp), intent(out) :: rcomm(12 * (ntimes + 1))
    integer, intent(inout) :: ifail

    call set_up_bridge(for_increments, t0, tend, ntimes, times, rcomm, "g05xcf", ifail)
end subroutine g05xcf

!> Increments of Wiener paths, each divided by its time step. With `a` = 1 a path ends `diff` from where it starts.
!! long name: nagf_rand_bb_inc
!! python: need rcomm(_layouts.rcomm_length(rcomm))
!! python: need z(ldz, npaths if rcord == 1 else d * (_layouts.rcomm_times(rcomm) - (a != 0)))
!! python: need c(ldc, d)
!! python: let ldb = d * _layouts.rcomm_times(rcomm) if rcord == 1 else npaths
!! python: new b(ldb, npaths if rcord == 1 else d * _layouts.rcomm_times(rcomm))
subroutine g05xdf(npaths, rcord, d, a, diff, z, ldz, c, ldc, b, ldb, rcomm, ifail)
    use g05_bridge, only: for_increments
    use g05_bridge_checks, only: bad_paths
    use g05_checks, only: failed, each_finite
    use g05_kinds, only: dp, i8
    use g05_wiener, only: as_slopes, wiener_paths
    implicit none(type, external)
    integer, intent(in) :: npaths, rcord, d, a, ldz, ldc, ldb
    real(dp), intent(in) :: diff(d), z(ldz, *), c(ldc, *), rcomm(*)
    real(dp), intent(inout) :: b(ldb, *)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "g05xdf"

    if (bad_paths(for_increments, npaths, rcord, d, a, z, ldz, c, ldc, ldb, rcomm, me, ifail)) return
    if (failed(each_finite, 9, "DIFF is finite", diff(:a * d), me, ifail)) return
    call wiener_paths(rcomm, as_slopes, c(:d, :d), diff(:0), diff(:a * d), int(npaths, i8), rcord == 1, &
                      z, int(ldz, i8), b, int(ldb, i8))
    ifail = 0
end subroutine g05xdf

!> Put rising times into a bisection order, after those whose indices are in `move`.
!! Midpoints round down for `bgord` 1 and 3, and up for 2 and 4; a level runs rightward for 1 and 2, else leftward.
!! long name: nagf_rand_bb_make_bridge_order
subroutine g05xef(bgord, t0, tend, ntimes, intime, nmove, move, times, ifail)
    use g05_bridge_checks, only: not_rising
    use g05_bridge_order, only: bisection_order, move_to_front
    use g05_checks, only: failed, each_within
    use g05_errors, only: fail, out_of_memory, text
    use g05_faults, only: integer_array_fault
    use g05_kinds, only: dp, i8
    implicit none(type, external)
    integer, intent(in) :: bgord, ntimes, nmove
    real(dp), intent(in) :: t0, tend, intime(ntimes)
    integer, intent(in) :: move(nmove)
    real(dp), intent(out) :: times(ntimes)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "g05xef"
    integer(i8), allocatable :: order(:)
    logical, allocatable :: moved(:)
    integer(i8) :: repeated
    integer :: status

    if (failed(bgord >= 1 .and. bgord <= 4, 2, "BGORD = 1, 2, 3 or 4", bgord, me, ifail)) return
    if (failed(ntimes >= 1, 4, "NTIMES >= 1", ntimes, me, ifail)) return
    if (failed(nmove >= 0 .and. nmove <= ntimes, 5, "0 <= NMOVE <= NTIMES", nmove, ntimes, me, ifail)) return
    if (not_rising(t0, intime, tend, 6, me, ifail)) return
    if (failed(each_within(1, ntimes), 7, "1 <= MOVE <= NTIMES", move, me, ifail)) return
    allocate (order(ntimes), moved(ntimes), stat=status)
    if (failed(status == 0, out_of_memory, "NTIMES is small enough for the memory", ntimes, me, ifail)) return
    call bisection_order(mod(bgord, 2) == 0, bgord > 2, order)
    call move_to_front(move, order, moved, repeated)
    if (repeated > 0) then
        call fail(8, integer_array_fault, "MOVE", "On entry, MOVE(" // text(repeated) // ") = " &
            // text(move(repeated)) // ". Constraint: no two entries of MOVE are equal.", me, ifail)
        return
    end if
    times = intime(order)
    ifail = 0
end subroutine g05xef
