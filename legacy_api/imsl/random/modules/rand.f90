! RAND(A) has the shape and kind of A. A call that suits no specific, such as RAND(0), is left to the compiler's own.
! For the same reason it is not in the table of routines: a scan would claim every such call.
module rand_int
    use, intrinsic :: iso_fortran_env, only: dp => real64, sp => real32, i8 => int64
    use rand_gen_int, only: rand_gen
    implicit none(type, external)
    private
    public :: rand

    interface rand
        module procedure single_0, single_1, single_2, single_3, double_0, double_1, double_2, double_3
    end interface rand

contains

    function single_0(a) result(x)
        real(sp), intent(in) :: a
        real(sp) :: x, one(1)

        call rand_gen(one)
        x = transfer(one(1), a)
    end function single_0

    function single_1(a) result(x)
        real(sp), intent(in) :: a(:)
        real(sp) :: x(size(a, 1, i8))

        call rand_gen(x)
    end function single_1

    function single_2(a) result(x)
        real(sp), intent(in) :: a(:, :)
        real(sp) :: x(size(a, 1, i8), size(a, 2, i8))

        call fill_single(size(x, kind=i8), x)
    end function single_2

    function single_3(a) result(x)
        real(sp), intent(in) :: a(:, :, :)
        real(sp) :: x(size(a, 1, i8), size(a, 2, i8), size(a, 3, i8))

        call fill_single(size(x, kind=i8), x)
    end function single_3

    subroutine fill_single(n, x)
        integer(i8), intent(in) :: n
        real(sp), intent(out) :: x(n)

        call rand_gen(x)
    end subroutine fill_single

    function double_0(a) result(x)
        real(dp), intent(in) :: a
        real(dp) :: x, one(1)

        call rand_gen(one)
        x = transfer(one(1), a)
    end function double_0

    function double_1(a) result(x)
        real(dp), intent(in) :: a(:)
        real(dp) :: x(size(a, 1, i8))

        call rand_gen(x)
    end function double_1

    function double_2(a) result(x)
        real(dp), intent(in) :: a(:, :)
        real(dp) :: x(size(a, 1, i8), size(a, 2, i8))

        call fill_double(size(x, kind=i8), x)
    end function double_2

    function double_3(a) result(x)
        real(dp), intent(in) :: a(:, :, :)
        real(dp) :: x(size(a, 1, i8), size(a, 2, i8), size(a, 3, i8))

        call fill_double(size(x, kind=i8), x)
    end function double_3

    subroutine fill_double(n, x)
        integer(i8), intent(in) :: n
        real(dp), intent(out) :: x(n)

        call rand_gen(x)
    end subroutine fill_double
end module rand_int
