!> A caller's matrix times an upper triangle, in place and with no work space. The sums are in double precision and in
!> a fixed order, which BLAS does not promise.
module g05_upper_product
    use g05_kinds, only: dp, sp, i8
    use g05_real_arrays, only: reals_t, is_single
    implicit none(type, external)
    private
    public :: multiply_by_upper

    integer(i8), parameter :: tile = 128

contains

    !> Replace the n by k matrix x by x u. The two have one precision, and the lower triangle of u is not read.
    subroutine multiply_by_upper(n, k, u, ldu, x, ldx)
        integer(i8), intent(in) :: n, k, ldu, ldx
        type(reals_t), intent(in) :: u, x

        if (is_single(x)) then
            call multiply_single(n, k, u%narrow, ldu, x%narrow, ldx)
        else
            call multiply_double(n, k, u%wide, ldu, x%wide, ldx)
        end if
    end subroutine multiply_by_upper

    pure subroutine multiply_single(n, k, u, ldu, x, ldx)
        integer(i8), intent(in) :: n, k, ldu, ldx
        real(sp), intent(in) :: u(ldu, k)
        real(sp), intent(inout) :: x(ldx, k)
        include "upper_product.inc"
    end subroutine multiply_single

    pure subroutine multiply_double(n, k, u, ldu, x, ldx)
        integer(i8), intent(in) :: n, k, ldu, ldx
        real(dp), intent(in) :: u(ldu, k)
        real(dp), intent(inout) :: x(ldx, k)
        include "upper_product.inc"
    end subroutine multiply_double
end module g05_upper_product
