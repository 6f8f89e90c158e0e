! What the modules in modules/ call. Users compile those, so these arguments never change.
! A form is five integers: the binary digits of the caller's kind, the rank, and three extents, which are 1 beyond it.

!> The form of an operation's result. B's is all 0 if there is one operand; EYE's order is A's first extent.
subroutine g05py_imsl_result_form(name, aform, bform, cform)
    use g05_imsl_operations, only: result_form
    use g05_kinds, only: i8
    implicit none(type, external)
    character(*), intent(in) :: name
    integer(i8), intent(in) :: aform(5), bform(5)
    integer(i8), intent(out) :: cform(5)

    cform = result_form(name, aform, bform)
end subroutine g05py_imsl_result_form

!> An operation of LINEAR_OPERATORS. `a` and `b` are work copies, and `c` is NaN after a failure.
subroutine g05py_imsl_operate(name, aform, a, bform, b, c)
    use, intrinsic :: iso_c_binding, only: c_int32_t
    use g05_imsl_operations, only: apply, result_form
    use g05_kinds, only: dp, i8
    use g05_severities, only: inform
    implicit none(type, external)
    character(*), intent(in) :: name
    integer(i8), intent(in) :: aform(5), bform(5)
    real(dp), intent(inout) :: a(*), b(*), c(*)

    call inform(0_c_int32_t, 0_c_int32_t)
    call apply(name, aform, a, bform, b, result_form(name, aform, bform), c)
end subroutine g05py_imsl_operate

!> LIN_SOL_GEN or LIN_SOL_SELF. `shapes` are those of the caller's A, B, X, PIVOTS, DET and AINV, with -1 for what is
!> absent, and the arrays here are work copies. `outcome` is 0 for a failure, 1 if `b` holds X, and 2 if the caller's A
!> is also to get the factors.
subroutine g05py_imsl_lin_sol(name, bits, shapes, n, nrhs, a, b, pivots, det, ainv, loptions, options, outcome)
    use, intrinsic :: iso_c_binding, only: c_int32_t
    use g05_imsl_systems, only: solve_system
    use g05_kinds, only: dp, i8
    use g05_severities, only: inform
    implicit none(type, external)
    character(*), intent(in) :: name
    integer(i8), intent(in) :: bits, shapes(2, 6), n, nrhs, loptions
    real(dp), intent(inout) :: a(*), b(*), det(2), ainv(*)
    integer(i8), intent(inout) :: pivots(*)
    real(dp), intent(in) :: options(2, loptions)
    integer, intent(out) :: outcome

    call inform(0_c_int32_t, 0_c_int32_t)
    call solve_system(name, bits, shapes, n, nrhs, a, b, pivots, det, ainv, options, outcome)
end subroutine g05py_imsl_lin_sol

!> Report that a module could not allocate an array.
subroutine g05py_imsl_no_memory(routine)
    use g05_checks, only: no_memory
    implicit none(type, external)
    character(*), intent(in) :: routine

    if (no_memory(.false., routine)) return
end subroutine g05py_imsl_no_memory
