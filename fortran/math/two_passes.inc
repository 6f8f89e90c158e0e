! `log_in_range` and `exp_in_range` of up to a block, in two passes. Each has a chain of dependence short enough for the
! processor to overlap several vectors. Include elementary.inc too.

!> The first pass of a logarithm.
elemental subroutine begin_log(x, whole, f, s)
    real(dp), intent(in), value :: x
    real(dp), intent(out) :: whole, f, s
    real(dp), parameter :: log_2 = 0.6931471805599453_dp
    real(dp) :: k

    call reduce_for_log(x, k, f)
    whole = k * log_2
    s = f / (2 + f)
end subroutine begin_log

elemental real(dp) function ended_log(whole, f, s)
    real(dp), intent(in) :: whole, f, s

    ended_log = whole + (f - defect_by_series(f, s))
end function ended_log

!> In place.
pure subroutine take_exponentials(n, x)
    integer(i8), intent(in), value :: n
    real(dp), intent(inout) :: x(n)
    real(dp) :: power(block_size), r
    integer(i8) :: i, k

    do i = 1, n
        call split_for_exp(x(i), k, r)
        power(i) = power_of_two(k)
        x(i) = r
    end do
    x = (1 + excess_by_series(x)) * power(:n)
end subroutine take_exponentials
