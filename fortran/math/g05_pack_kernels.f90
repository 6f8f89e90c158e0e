!> Packing by a mask, which no compiler vectorizes. The leading whole vectors go through pack.c on x86.
module g05_pack_kernels
    use g05_kinds, only: dp, i4, i8
    use g05_level_kernels, only: level
    implicit none(type, external)
    private
    public :: pack_outside

    abstract interface
        integer(i8) function vector_pack(n, x, lower, upper, kept, places) bind(c)
            import :: dp, i4, i8
            implicit none(type, external)
            integer(i8), intent(in), value :: n
            real(dp), intent(in) :: x(n)
            real(dp), intent(in), value :: lower, upper
            real(dp), intent(inout) :: kept(n)
            integer(i4), intent(inout) :: places(n)
        end function vector_pack
    end interface
    procedure(vector_pack), bind(c, name="g05_pack_outside_v3") :: pack_v3
    procedure(vector_pack), bind(c, name="g05_pack_outside_v4") :: pack_v4

contains

    !> Copy the `total` values below `lower` or above `upper` to the front of `kept`, and their indices to `places`.
    !> The rest of those two arrays is overwritten.
    subroutine pack_outside(n, x, lower, upper, kept, places, total)
        integer(i8), intent(in) :: n
        real(dp), intent(in) :: x(n), lower, upper
        real(dp), intent(inout) :: kept(n)
        integer(i4), intent(inout) :: places(n)
        integer(i8), intent(out) :: total
        integer(i8) :: i, whole

        whole = merge(n - iand(n, 7_i8), 0_i8, level > 1)
        total = 0
        if (level == 3) total = pack_v3(whole, x, lower, upper, kept, places)
        if (level == 4) total = pack_v4(whole, x, lower, upper, kept, places)
        do i = whole + 1, n
            kept(total + 1) = x(i)
            places(total + 1) = int(i, i4)
            total = total + merge(1, 0, x(i) < lower) + merge(1, 0, x(i) > upper)
        end do
    end subroutine pack_outside
end module g05_pack_kernels
