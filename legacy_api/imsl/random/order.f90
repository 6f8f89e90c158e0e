! IMSL: order statistics.

!> Order statistics `ifirst` to `ilast` of `n` uniform variates, in rising order.
!! stream: remembered; no example has the whole sample, or ranks near the low end
!! python: as random_order_uniform(ifirst, ilast, n)
subroutine rnuno(ifirst, ilast, n, r)
    use g05_imsl_whole, only: bad_ranks, draw_order
    use g05_kinds, only: wp => sp, i8
    use g05_real_arrays, only: reals
    implicit none(type, external)
    integer, intent(in) :: ifirst, ilast, n
    real(wp), intent(out), target :: r(ilast - ifirst + 1)
    character(*), parameter :: me = "rnuno"

    if (bad_ranks(ifirst, ilast, n, me)) return
    call draw_order(.false., ifirst, ilast, n, reals(size(r, kind=i8), r), me)
end subroutine rnuno

!> Order statistics `ifirst` to `ilast` of `n` standard Normal variates, in rising order.
!! stream: published; no example has the whole sample, or ranks near the low end
!! python: as random_order_normal(ifirst, ilast, n)
subroutine rnnos(ifirst, ilast, n, r)
    use g05_imsl_whole, only: bad_ranks, draw_order
    use g05_kinds, only: wp => sp, i8
    use g05_real_arrays, only: reals
    implicit none(type, external)
    integer, intent(in) :: ifirst, ilast, n
    real(wp), intent(out), target :: r(ilast - ifirst + 1)
    character(*), parameter :: me = "rnnos"

    if (bad_ranks(ifirst, ilast, n, me)) return
    call draw_order(.true., ifirst, ilast, n, reals(size(r, kind=i8), r), me)
end subroutine rnnos
