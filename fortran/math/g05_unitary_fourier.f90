!> The Fourier transform as a user expects it: in natural order, and scaled to keep the sum of squares.
module g05_unitary_fourier
    use g05_fourier, only: fourier_t, plan_fourier, transform, read_corner
    use g05_kinds, only: dp, i8
    use g05_sample_moments, only: unit_for
    implicit none(type, external)
    private
    public :: unitary_transform

contains

    !> Of a finite m(1) by m(2) array. If `ok` is false there was no memory, and nothing has changed.
    subroutine unitary_transform(m, re, im, ok)
        integer(i8), intent(in) :: m(2)
        real(dp), intent(inout) :: re(m(1) * m(2)), im(m(1) * m(2))
        logical, intent(out) :: ok
        type(fourier_t) :: plan
        real(dp), allocatable :: work(:)
        real(dp) :: unit, root
        integer :: status

        allocate (work(product(m)), stat=status)
        ok = status == 0
        if (ok) call plan_fourier(plan, m, ok)
        if (.not. ok) return
        ! In this unit no partial sum overflows.
        unit = unit_for(max(maxval(abs(re)), maxval(abs(im))))
        root = sqrt(real(product(m), dp))
        re = re / unit
        im = im / unit
        call transform(plan, m(2), re, im)
        call read_corner(plan, m, re, work)
        re = (work / root) * unit
        call read_corner(plan, m, im, work)
        im = (work / root) * unit
    end subroutine unitary_transform
end module g05_unitary_fourier
