! The Brownian bridge for pyshim.bridge.

!> The plan of a bridge. `times` are distinct and after `t0`, in the order of construction, so the greatest is first.
subroutine g05py_bridge_plan(t0, n, times, plan, ifail)
    use g05_bridge, only: for_paths, no_memory, plan_bridge
    use g05_checks, only: failed, positive, each_within
    use g05_errors, only: out_of_memory
    use g05_kinds, only: dp, i8
    implicit none(type, external)
    integer(i8), intent(in) :: n
    real(dp), intent(in) :: t0, times(n)
    real(dp), intent(out) :: plan(12 * n)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "BrownianBridge"
    integer(i8) :: status

    if (failed(n >= 1, 2, "n >= 1", n, me, ifail)) return
    if (failed(positive(times(1) - t0), 1, "times end a finite way after t0", times(1), t0, me, ifail)) return
    if (failed(each_within(nearest(t0, 1.0_dp), nearest(times(1), -1.0_dp)), 3, "times lie between the ends", &
        times(2:), me, ifail)) return
    call plan_bridge(for_paths, t0, times(1), times(2:), plan, status)
    if (failed(status /= no_memory, out_of_memory, "n times fit the memory", n, me, ifail)) return
    if (failed(status == 0, 4, "times are distinct", times(status + 1), me, ifail)) return
    ifail = 0
end subroutine g05py_bridge_plan

!> Fill the columns of x with paths, their increments or their slopes (`form` 0, 1, 2), from the columns of z.
!! python: need plan(_layouts.rcomm_length(plan))
subroutine g05py_bridge_paths(plan, form, d, factor, start, pinned, finish, normals, paths, z, values, x, ifail)
    use g05_bridge, only: for_paths, interior_times, is_plan
    use g05_checks, only: failed
    use g05_kinds, only: dp, i8
    use g05_wiener, only: wiener_paths
    implicit none(type, external)
    integer, intent(in) :: form, pinned
    integer(i8), intent(in) :: d, normals, paths, values
    real(dp), intent(in) :: plan(*), factor(d, d), start(d), finish(d), z(normals, paths)
    real(dp), intent(inout) :: x(values, paths)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "BrownianBridge"
    integer(i8) :: given

    given = merge(d, 0_i8, pinned /= 0)
    if (failed(is_plan(plan, for_paths), 1, "plan is not corrupt", plan(1), me, ifail)) return
    if (failed(values == d * (interior_times(plan) + 1), 2, "values fit the plan", values, me, ifail)) return
    if (failed(normals == values - given, 3, "normals fit the plan", normals, me, ifail)) return
    call wiener_paths(plan, form, factor, start, finish(:given), paths, .true., z, normals, x, values)
    ifail = 0
end subroutine g05py_bridge_paths

!> The lower Cholesky factor of a covariance that may be singular.
!! python: work packed(d * (d + 1) / 2)
subroutine g05py_bridge_factor(d, cov, factor, semi_definite, packed)
    use g05_cholesky, only: before, factor_covariance
    use g05_kinds, only: dp, i8
    implicit none(type, external)
    integer(i8), intent(in) :: d
    real(dp), intent(in) :: cov(d, d)
    real(dp), intent(out) :: factor(d, d), packed(d * (d + 1) / 2)
    logical, intent(out) :: semi_definite
    integer(i8) :: j

    call factor_covariance(d, cov, d, packed, semi_definite)
    factor = 0
    do j = 1, d
        factor(j:, j) = packed(before(d, j) + j:before(d, j) + d)
    end do
end subroutine g05py_bridge_factor
