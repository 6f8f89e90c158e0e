! NAG's chapter C06: complex Fourier transforms, with a negative exponent, over the root of the number of values.

!> The Fourier transform of x + iy, of any length, scaled by 1 / sqrt(n).
subroutine c06ecf(x, y, n, ifail)
    use g05_checked_transform, only: checked_transform
    use g05_checks, only: failed
    use g05_kinds, only: dp
    implicit none(type, external)
    integer, intent(in) :: n
    real(dp), intent(inout) :: x(n), y(n)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "c06ecf"

    if (failed(n >= 1, 3, "N >= 1", n, me, ifail)) return
    call checked_transform(n, 1, x, y, me, ifail)
end subroutine c06ecf

!> As C06ECF; `work` is not used.
subroutine c06fcf(x, y, n, work, ifail)
    use g05_checked_transform, only: checked_transform
    use g05_checks, only: failed
    use g05_kinds, only: dp
    implicit none(type, external)
    integer, intent(in) :: n
    real(dp), intent(inout) :: x(n), y(n), work(n)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "c06fcf"

    if (failed(n >= 1, 3, "N >= 1", n, me, ifail)) return
    call checked_transform(n, 1, x, y, me, ifail)
end subroutine c06fcf

!> Negate the imaginary parts `y`. Before and after a transform, this makes it the inverse.
subroutine c06gcf(y, n, ifail)
    use g05_checks, only: failed
    use g05_kinds, only: dp
    implicit none(type, external)
    integer, intent(in) :: n
    real(dp), intent(inout) :: y(n)
    integer, intent(inout) :: ifail

    if (failed(n >= 1, 1, "N >= 1", n, "c06gcf", ifail)) return
    y = -y
    ifail = 0
end subroutine c06gcf

!> The two-dimensional Fourier transform of x + iy, scaled by 1 / sqrt(m n). `trigm`, `trign` and `work` are not used,
!! so `init` = I, S and R do the same.
!! arguments: recalled
subroutine c06fuf(m, n, x, y, init, trigm, trign, work, ifail)
    use g05_checked_transform, only: checked_transform
    use g05_checks, only: failed
    use g05_kinds, only: dp
    implicit none(type, external)
    integer, intent(in) :: m, n
    real(dp), intent(inout) :: x(m * n), y(m * n), trigm(2 * m), trign(2 * n), work(2 * m * n)
    character, intent(in) :: init
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "c06fuf"

    if (failed(m >= 1, 1, "M >= 1", m, me, ifail)) return
    if (failed(n >= 1, 2, "N >= 1", n, me, ifail)) return
    if (failed(scan(init, "IiSsRr") > 0, 3, "INIT = 'I', 'S' or 'R'", init, me, ifail)) return
    call checked_transform(m, n, x, y, me, ifail)
end subroutine c06fuf
