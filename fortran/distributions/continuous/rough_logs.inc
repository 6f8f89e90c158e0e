! Logarithms in single precision, good to 4e-7 of their size. They settle the test of nearly every trial at a quarter of
! the cost; a block with a close call is judged again in full, so no variate depends on them.

!> Write a positive x as 2**k * (1 + f), with 1 + f between sqrt(1/2) and sqrt(2).
elemental subroutine reduce_roughly(x, k, f)
    real(sp), intent(in) :: x
    real(sp), intent(out) :: k, f
    integer(i4), parameter :: root_half = int(z"3F3504F3", i4), mantissa = 2**23 - 1
    integer(i4) :: bits

    bits = transfer(x, bits) - root_half
    k = real(shifta(bits, 23), sp)
    f = transfer(iand(bits, mantissa) + root_half, f) - 1
end subroutine reduce_roughly

!> The first pass of log(x). As in two_passes.inc, `ended_roughly` gives the value.
elemental subroutine begin_rough_log(x, part, f, s)
    real(sp), intent(in), value :: x
    real(sp), intent(out) :: part, f, s
    real(sp) :: k

    call reduce_roughly(x, k, f)
    part = k * log(2.0_sp) + f
    s = f / (2 + f)
end subroutine begin_rough_log

!> That of log(1 + x) - less, where `less` is 0 or x, which then does not cancel near 0.
elemental subroutine begin_rough_log1p(x, less, part, f, s)
    real(sp), intent(in), value :: x, less
    real(sp), intent(out) :: part, f, s
    real(sp) :: k

    call reduce_roughly(1 + x, k, f)
    f = merge(x, f, abs(k) < 1)
    part = k * log(2.0_sp) + (f - less)
    s = f / (2 + f)
end subroutine begin_rough_log1p

elemental real(sp) function ended_roughly(part, f, s)
    real(sp), intent(in) :: part, f, s

    ended_roughly = part - s * (f - (s * s) * ((2 / 3.0_sp + (s * s) * 0.4_sp) + (s * s)**2 * 0.293_sp))
end function ended_roughly
