!> Digital sequences in base 2, in the Gray code order of Antonov and Saleev (1979).
!!
!! A coordinate is a word of 31 binary digits, the first digit in the top bit. Point p is the XOR of the direction
!! numbers `v(:, j)` that the Gray code of p picks, and of point 0. `point` always holds the next point to deliver.
module g05_digital
    use g05_digital_kernels, only: gray_code_run
    use g05_kinds, only: dp, i4, i8
    implicit none(type, external)
    private
    public :: word_digits, point_count, jump, digital_columns, digital_rows

    integer, parameter :: word_digits = 31
    integer(i8), parameter :: point_count = 2_i8**word_digits
    integer, parameter :: word_mask = int(point_count - 1)
    real(dp), parameter :: last_place = 1.0_dp / point_count

contains

    !> Move dimensions `first:last` from point `from` to point `to`, in at most 31 steps.
    pure subroutine jump(d, v, first, last, from, to, point)
        integer(i8), intent(in) :: d, first, last, from, to
        integer, intent(in) :: v(d, word_digits)
        integer, intent(inout) :: point(d)
        integer(i8) :: change
        integer :: j

        change = ieor(gray_code(from), gray_code(to))
        do j = 1, word_digits
            if (btest(change, j - 1)) point(first:last) = ieor(point(first:last), v(first:last, j))
        end do
    end subroutine jump

    !> Points `position` to `position + n - 1`, one a column. Aligned runs of them go to the kernel.
    subroutine digital_columns(d, v, first, last, position, point, n, x, ld)
        integer(i8), intent(in) :: d, first, last, position, n, ld
        integer, intent(in) :: v(d, word_digits)
        integer, intent(inout) :: point(d)
        real(dp), intent(inout) :: x(first:first + ld - 1, *)
        integer(i8), parameter :: depth = 7, run = 2**depth, height = 512
        integer(i4) :: low_directions(height * depth), word(height)
        integer(i8) :: i, j, top, rows

        i = 0
        do while (i < n)
            if (n - i >= run .and. iand(position + i, run - 1) == 0) then
                do top = first, last, height
                    rows = min(height, last - top + 1)
                    do j = 1, depth
                        low_directions((j - 1) * rows + 1:j * rows) = int(v(top:top + rows - 1, j), i4)
                    end do
                    word(:rows) = int(point(top:top + rows - 1), i4)
                    call gray_code_run(rows, depth, low_directions, word, ld, x(top, i + 1))
                    point(top:top + rows - 1) = word(:rows)
                end do
                i = i + run
            else
                i = i + 1
                x(first:last, i) = coordinate(point(first:last))
            end if
            if (position + i < point_count) then
                point(first:last) = ieor(point(first:last), v(first:last, direction_into(position + i)))
            end if
        end do
    end subroutine digital_columns

    !> The same points, one a row. Within an aligned run the offsets from its first point are always the same,
    !! which leaves no chain from value to value.
    pure subroutine digital_rows(d, v, first, last, position, point, n, x, ld)
        integer(i8), intent(in) :: d, first, last, position, n, ld
        integer, intent(in) :: v(d, word_digits)
        integer, intent(inout) :: point(d)
        real(dp), intent(inout) :: x(ld, first:*)
        integer(i8), parameter :: run = 32
        integer :: offset(0:run - 1), word
        integer(i8) :: i, k

        offset = 0
        do k = first, last
            if (n >= run) then
                do i = 1, run - 1
                    offset(i) = ieor(offset(i - 1), v(k, direction_into(i)))
                end do
            end if
            word = point(k)
            i = 0
            do while (i < n)
                if (n - i >= run .and. iand(position + i, run - 1) == 0) then
                    x(i + 1:i + run, k) = coordinate(ieor(word, offset))
                    word = ieor(word, offset(run - 1))
                    i = i + run
                else
                    i = i + 1
                    x(i, k) = coordinate(word)
                end if
                if (position + i < point_count) word = ieor(word, v(k, direction_into(position + i)))
            end do
            point(k) = word
        end do
    end subroutine digital_rows

    !> The mask keeps even a damaged word within [0, 1).
    elemental real(dp) function coordinate(word)
        integer, intent(in) :: word

        coordinate = iand(word, word_mask) * last_place
    end function coordinate

    !> The direction number in which point p differs from point p - 1.
    elemental integer function direction_into(p)
        integer(i8), intent(in) :: p

        direction_into = trailz(p) + 1
    end function direction_into

    !> Cut to 31 digits, so that the end of the sequence has the code of its last point.
    elemental integer(i8) function gray_code(p)
        integer(i8), intent(in) :: p

        gray_code = iand(ieor(p, shiftr(p, 1)), point_count - 1)
    end function gray_code
end module g05_digital
