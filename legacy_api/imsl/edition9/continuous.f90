! IMSL, edition 9: continuous distributions. Each call advances the caller's DSEED.

!> Uniform variates in (0, 1).
!! stream: remembered
!! python: as ggubs(dseed, nr)
subroutine ggubs(dseed, nr, r)
    use g05_imsl_dseed, only: draw_singles, uniform
    use g05_kinds, only: dp, sp
    implicit none(type, external)
    real(dp), intent(inout) :: dseed
    integer, intent(in) :: nr
    real(sp), intent(out) :: r(nr)

    call draw_singles(uniform, 0.0_sp, dseed, nr, 2, r, "ggubs")
end subroutine ggubs

!> Standard Normal variates, by inversion.
!! stream: remembered
!! python: as ggnml(dseed, nr)
subroutine ggnml(dseed, nr, r)
    use g05_imsl_dseed, only: draw_singles, normal
    use g05_kinds, only: dp, sp
    implicit none(type, external)
    real(dp), intent(inout) :: dseed
    integer, intent(in) :: nr
    real(sp), intent(out) :: r(nr)

    call draw_singles(normal, 0.0_sp, dseed, nr, 2, r, "ggnml")
end subroutine ggnml

!> Standard Normal variates, by the polar method. An odd `nr` drops the second of the last pair.
!! stream: unconfirmed
!! arguments: recalled
!! python: as ggnpm(dseed, nr)
subroutine ggnpm(dseed, nr, r)
    use g05_imsl_dseed, only: draw_singles, polar
    use g05_kinds, only: dp, sp
    implicit none(type, external)
    real(dp), intent(inout) :: dseed
    integer, intent(in) :: nr
    real(sp), intent(out) :: r(nr)

    call draw_singles(polar, 0.0_sp, dseed, nr, 2, r, "ggnpm")
end subroutine ggnpm

!> One uniform variate in (0, 1).
!! stream: remembered
!! python: as ggubfs(dseed)
function ggubfs(dseed) result(u)
    use g05_imsl_dseed, only: bad_seed, next_single
    use g05_kinds, only: dp, sp, i4
    implicit none(type, external)
    real(dp), intent(inout) :: dseed
    real(sp) :: u

    u = transfer(-1_i4, u)  ! NaN
    if (bad_seed(dseed, 1, "ggubfs")) return
    u = next_single(dseed)
end function ggubfs

!> One standard Normal variate: the next of GGNML.
!! stream: unconfirmed
!! arguments: recalled
!! python: as ggnqf(dseed)
function ggnqf(dseed) result(z)
    use g05_elementary, only: normal_quantile
    use g05_imsl_dseed, only: bad_seed, next_single
    use g05_kinds, only: dp, sp, i4
    implicit none(type, external)
    real(dp), intent(inout) :: dseed
    real(sp) :: z

    z = transfer(-1_i4, z)  ! NaN
    if (bad_seed(dseed, 1, "ggnqf")) return
    z = real(normal_quantile(real(next_single(dseed), dp)), sp)
end function ggnqf

!> Exponential variates with mean `xm`.
!! stream: unconfirmed
!! arguments: recalled
!! python: as ggexn(dseed, xm, nr)
subroutine ggexn(dseed, xm, nr, r)
    use g05_checks, only: failed, positive
    use g05_imsl_checks, only: argument
    use g05_imsl_dseed, only: draw_singles, exponential
    use g05_kinds, only: dp, sp
    implicit none(type, external)
    real(dp), intent(inout) :: dseed
    real(sp), intent(in) :: xm
    integer, intent(in) :: nr
    real(sp), intent(out) :: r(nr)
    character(*), parameter :: me = "ggexn"

    if (failed(positive(real(xm, dp)), argument + 2, "XM > 0", real(xm, dp), me)) return
    call draw_singles(exponential, xm, dseed, nr, 3, r, me)
end subroutine ggexn

!> Gamma variates with shape `a`, as RNGAM draws them. `wk` is not used.
!! stream: unconfirmed
!! arguments: recalled
!! python: work wk(1)
!! python: as ggamr(dseed, a, nr)
subroutine ggamr(dseed, a, nr, wk, r)
    use g05_checks, only: failed, positive
    use g05_imsl_checks, only: argument
    use g05_imsl_dseed, only: draw_singles, gamma_law
    use g05_kinds, only: dp, sp
    implicit none(type, external)
    real(dp), intent(inout) :: dseed
    real(sp), intent(in) :: a
    integer, intent(in) :: nr
    real(sp), intent(inout) :: wk(*)
    real(sp), intent(out) :: r(nr)
    character(*), parameter :: me = "ggamr"

    if (failed(positive(real(a, dp)), argument + 2, "A > 0", real(a, dp), me)) return
    call draw_singles(gamma_law, a, dseed, nr, 3, r, me)
end subroutine ggamr

!> Uniform variates in (0, 1), shuffled by a table that each call fills anew, whatever `iopt` is.
!! stream: unconfirmed
!! arguments: recalled
!! python: let iopt = 1
!! python: as gguw(dseed, nr)
subroutine gguw(dseed, nr, iopt, r)
    use g05_checks, only: failed
    use g05_imsl_checks, only: argument
    use g05_imsl_dseed, only: bad_seed, draw_shuffled
    use g05_kinds, only: dp, sp
    implicit none(type, external)
    real(dp), intent(inout) :: dseed
    integer, intent(in) :: nr, iopt
    real(sp), intent(out) :: r(nr)
    character(*), parameter :: me = "gguw"

    if (bad_seed(dseed, 1, me)) return
    if (failed(nr >= 0, argument + 2, "NR >= 0", nr, me)) return
    if (nr > 0) call draw_shuffled(dseed, r, me)
end subroutine gguw
