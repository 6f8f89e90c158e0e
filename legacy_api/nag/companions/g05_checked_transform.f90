!> What NAG's Fourier transforms share once their sizes are checked.
module g05_checked_transform
    use g05_checks, only: each_finite, failed, no_memory
    use g05_kinds, only: dp, i8
    use g05_overflow_checks, only: overflowed
    use g05_unitary_fourier, only: unitary_transform
    implicit none(type, external)
    private
    public :: checked_transform

contains

    subroutine checked_transform(m, n, x, y, routine, ifail)
        integer, intent(in) :: m, n
        real(dp), intent(inout) :: x(int(m, i8) * n), y(int(m, i8) * n)
        character(*), intent(in) :: routine
        integer, intent(inout) :: ifail
        logical :: ok

        if (failed(each_finite, 7, "X is finite", x, routine, ifail)) return
        if (failed(each_finite, 7, "Y is finite", y, routine, ifail)) return
        call unitary_transform(int([m, n], i8), x, y, ok)
        if (no_memory(ok, routine, ifail)) return
        if (overflowed(x, huge(x), 8, "X", routine, ifail)) return
        if (overflowed(y, huge(y), 8, "Y", routine, ifail)) return
        ifail = 0
    end subroutine checked_transform
end module g05_checked_transform
