! What the modules in modules/ call. Users compile those, so these arguments never change. No jump leads here, so each
! entry itself clears what IERCD reports.

!> Check the set-up of a Faure sequence, and supply `base` and `skip` where their flags are 0. `ok` is 1 on success.
subroutine g05py_imsl_faure_init(ndim, has_base, base, has_skip, skip, ok)
    use, intrinsic :: iso_c_binding, only: c_int32_t
    use g05_imsl_quasi, only: set_up_faure
    use g05_severities, only: inform
    implicit none(type, external)
    integer, intent(in) :: ndim, has_base, has_skip
    integer, intent(inout) :: base, skip
    integer, intent(out) :: ok

    call inform(0_c_int32_t, 0_c_int32_t)
    ok = merge(1, 0, set_up_faure(ndim, has_base /= 0, base, has_skip /= 0, skip))
end subroutine g05py_imsl_faure_init

!> The `count` points after the first `skip`, which advances. `ndim` = 0 stands for a STATE that was never set up.
!! double: g05py_imsl_dfaure_next
!! python: let length = ndim
subroutine g05py_imsl_faure_next(ndim, base, skip, length, count, points)
    use, intrinsic :: iso_c_binding, only: c_int32_t
    use g05_imsl_quasi, only: next_faure_points
    use g05_kinds, only: wp => sp, i8
    use g05_real_arrays, only: reals
    use g05_severities, only: inform
    implicit none(type, external)
    integer, intent(in) :: ndim, base, length, count
    integer, intent(inout) :: skip
    real(wp), intent(out), target :: points(length, count)

    call inform(0_c_int32_t, 0_c_int32_t)
    call next_faure_points(ndim, base, skip, length, count, reals(size(points, kind=i8), points))
end subroutine g05py_imsl_faure_next

!> RAND_GEN. An array that is absent has the length -1, and `options` holds the integers of IOPT.
!! double: g05py_imsl_drand_gen
!! python: keep lirnd lin lout
subroutine g05py_imsl_rand_gen(n, x, lirnd, irnd, lin, istate_in, lout, istate_out, loptions, options)
    use, intrinsic :: iso_c_binding, only: c_int32_t
    use g05_imsl_rand_gen, only: draw_apart
    use g05_kinds, only: wp => sp, i8
    use g05_real_arrays, only: reals
    use g05_severities, only: inform
    implicit none(type, external)
    integer(i8), intent(in) :: n, lirnd, lin, lout, loptions
    real(wp), intent(out), target :: x(n)
    integer, intent(inout) :: irnd(lirnd), istate_out(lout)
    integer, intent(in) :: istate_in(lin), options(loptions)

    call inform(0_c_int32_t, 0_c_int32_t)
    call draw_apart(n, reals(n, x), lirnd, irnd, lin, istate_in, lout, istate_out, options)
end subroutine g05py_imsl_rand_gen
