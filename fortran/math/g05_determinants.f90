!> Determinants from triangular factors, as a value times a power of ten, so that none is out of range.
module g05_determinants
    use g05_kinds, only: dp, i8
    implicit none(type, external)
    private
    public :: determinant_of, normalize

    type, public :: decimal_t
        real(dp) :: value = 1
        integer(i8) :: power = 0
    end type decimal_t

contains

    !> The product of the diagonal, or its square. The power stays 0 while the numbers are moderate.
    pure type(decimal_t) function determinant_of(diagonal, squared) result(d)
        real(dp), intent(in) :: diagonal(:)
        logical, intent(in) :: squared
        type(decimal_t) :: factor
        integer(i8) :: j

        d = decimal_t()
        do j = 1, size(diagonal, kind=i8)
            factor = moderate(decimal_t(diagonal(j), 0))
            d = moderate(decimal_t(d%value * factor%value, d%power + factor%power))
        end do
        if (squared) d = decimal_t(d%value**2, 2 * d%power)
    end function determinant_of

    pure type(decimal_t) function moderate(d)
        type(decimal_t), intent(in) :: d

        moderate = d
        if (abs(d%value) > 1e150_dp .or. abs(d%value) < 1e-150_dp) call normalize(moderate)
    end function moderate

    !> Bring the value's size into [1, 10). Zero gets the power 0.
    pure subroutine normalize(d)
        type(decimal_t), intent(inout) :: d
        integer :: shift

        if (d%value == 0) then
            d = decimal_t(0, 0)
            return
        end if
        if (abs(d%value) < 1e-300_dp) d = decimal_t(d%value * 1e22_dp, d%power - 22)
        shift = floor(log10(abs(d%value)))
        if (shift >= 0) then
            d = decimal_t(d%value / 10**real(shift, dp), d%power + shift)
        else
            d = decimal_t(d%value * 10**real(-shift, dp), d%power + shift)
        end if
        ! Beside a power of ten, the logarithm can round to the wrong side.
        if (abs(d%value) < 1) d = decimal_t(d%value * 10, d%power - 1)
        if (abs(d%value) >= 10) d = decimal_t(d%value / 10, d%power + 1)
    end subroutine normalize
end module g05_determinants
