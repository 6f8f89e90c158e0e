!> Put a value at the front of a history, newest first. Swapping beats a call of memmove at the usual few lags.
pure subroutine push(n, history, newest)
    integer(i8), intent(in) :: n
    real(dp), intent(inout) :: history(n)
    real(dp), intent(in) :: newest
    real(dp) :: carried, held
    integer(i8) :: i

    carried = newest
    do i = 1, n
        held = history(i)
        history(i) = carried
        carried = held
    end do
end subroutine push
