!> The inner loop of a digital sequence in base 2.
module g05_digital_kernels
    use g05_kinds, only: dp, i4, i8
    implicit none(type, external)
    private
    public :: gray_code_run

contains

    !> Fill the top of 2**depth columns, starting from `word`, which is a point whose number is a multiple of that.
    !! `word` ends as the last of them.
    pure subroutine gray_code_run(rows, depth, v, word, ld, x)
        integer(i8), intent(in) :: rows, depth, ld
        integer(i4), intent(in) :: v(rows, 0:depth - 1)
        integer(i4), intent(inout) :: word(rows)
        real(dp), intent(inout) :: x(ld, 0:*)
        integer(i8) :: i, j, k

        x(:rows, 0) = iand(word, huge(word)) * 2.0_dp**(-31)
        do i = 1, shiftl(1_i8, depth) - 1
            j = trailz(i)
            do k = 1, rows
                word(k) = ieor(word(k), v(k, j))
                x(k, i) = iand(word(k), huge(word)) * 2.0_dp**(-31)
            end do
        end do
    end subroutine gray_code_run
end module g05_digital_kernels
