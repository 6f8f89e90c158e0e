!> Linear scrambling of a digital sequence in base 2: Hong and Hickernell (2003), Algorithm 823.
!! `origin` is point 0, which takes the random shift.
module g05_scrambling
    use g05_digital, only: word_digits
    use g05_kinds, only: dp, i8
    use g05_stream, only: stream_t, draw
    implicit none(type, external)
    private
    public :: scramble_digits, scramble_order

contains

    !> After Owen: a lower triangular matrix and a shift for each dimension. Digits after the first `kept` become 0.
    subroutine scramble_digits(stream, kept, d, v, origin)
        type(stream_t), intent(inout) :: stream
        integer, intent(in) :: kept
        integer(i8), intent(in) :: d
        integer, intent(inout) :: v(d, word_digits)
        integer, intent(out) :: origin(d)
        integer :: bit(word_digits * (word_digits + 1) / 2), column(word_digits), old(word_digits), new(word_digits)
        integer :: i, j, used
        integer(i8) :: k

        do k = 1, d
            call draw_bits(stream, bit(:kept * (kept + 1) / 2))
            origin(k) = 0
            column = 0
            used = 0
            do i = kept, 1, -1
                origin(k) = ior(origin(k), shiftl(bit(used + 1), word_digits - i))
                column(i) = ibset(column(i), word_digits - i)
                column(i - 1:1:-1) = ior(column(i - 1:1:-1), shiftl(bit(used + 2:used + i), word_digits - i))
                used = used + i
            end do
            old = v(k, :)
            new = 0
            do j = 1, kept
                new = ieor(new, iand(column(j), -ibits(old, word_digits - j, 1)))
            end do
            v(k, :) = new
        end do
    end subroutine scramble_digits

    !> After Faure and Tezuka: one upper triangular matrix and one shift act on the number of the point.
    subroutine scramble_order(stream, d, v, origin)
        type(stream_t), intent(inout) :: stream
        integer(i8), intent(in) :: d
        integer, intent(inout) :: v(d, word_digits), origin(d)
        integer :: bit(word_digits, word_digits)  ! column i: digit i of the shift, then row i of the matrix
        integer :: i, j

        do i = 1, word_digits
            call draw_bits(stream, bit(i:, i))
            if (bit(i, i) == 1) origin = ieor(origin, v(:, i))
        end do
        do j = word_digits, 2, -1
            do i = 1, j - 1
                if (bit(j, i) == 1) v(:, j) = ieor(v(:, j), v(:, i))
            end do
        end do
    end subroutine scramble_order

    !> A bit costs one uniform, and is the parity of its third decimal.
    subroutine draw_bits(stream, bit)
        type(stream_t), intent(inout) :: stream
        integer, intent(out) :: bit(:)
        real(dp) :: u(word_digits * (word_digits + 1) / 2)

        call draw(stream, size(bit, kind=i8), u)
        bit = iand(int(1000 * u(:size(bit))), 1)
    end subroutine draw_bits
end module g05_scrambling
