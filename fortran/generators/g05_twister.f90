!> MT19937. The body is its 624 words, and `position` counts those of them already used.
module g05_twister
    use g05_distance, only: distance_t, bit_length, has_bit, residue, steps
    use g05_kinds, only: dp, i4, i8, i16
    use g05_polynomial_kernels, only: divide_by_x, square_polynomial
    use g05_twister_anchors, only: anchor_spacing, anchors
    use g05_twister_kernels, only: sum_windows, temper, twist
    implicit none(type, external)
    private
    public :: twister_uniform, twister_next, twister_fill, twister_skip

    !> Only the longer state may skip ahead, as in the vendor's library; ours leaves the extra words 0.
    integer, parameter, public :: twister_length = 633, skipping_twister_length = 1260
    integer(i8), parameter :: degree = 19937
    !> Below 2**jump_bits steps, twisting all the way is quicker than a polynomial jump.
    integer(i8), parameter :: jump_bits = 22

    ! The kernels take 32-bit words, which the caller's are not when default integers have 64 bits.
    interface twist_words
        procedure :: twist, twist_wide
    end interface twist_words
    interface temper_words
        procedure :: temper, temper_wide
    end interface temper_words

contains

    real(dp) function twister_next(mt, position) result(u)
        integer, intent(inout) :: mt(624), position
        integer :: used

        used = position
        if (used >= 624) then
            call twist_words(mt)
            used = 0
        end if
        position = used + 1
        u = twister_uniform(int(mt(used + 1), i4))
    end function twister_next

    subroutine twister_fill(mt, position, stride, n, u)
        integer, intent(inout) :: mt(624), position
        integer, intent(in) :: stride
        integer(i8), intent(in) :: n
        real(dp), intent(out) :: u(n)
        integer(i8) :: done, count, used

        if (stride > 1) then
            do done = 1, n
                call pass_over(mt, position, stride - 1_i8)
                u(done) = twister_next(mt, position)
            end do
            return
        end if
        used = position
        done = 0
        do while (done < n)
            if (used >= 624) then
                call twist_words(mt)
                used = 0
            end if
            count = min(624 - used, n - done)
            call temper_words(count, mt(used + 1:used + count), u(done + 1:done + count))
            used = used + count
            done = done + count
        end do
        position = int(used)
    end subroutine twister_fill

    !> Leaves the very words and position that drawing would.
    subroutine twister_skip(mt, position, distance)
        integer, intent(inout) :: mt(624), position
        type(distance_t), intent(in) :: distance

        if (bit_length(distance) <= jump_bits) then
            call pass_over(mt, position, int(residue(distance, 2_i16**jump_bits), i8))
        else
            call jump(mt, position, distance)
        end if
    end subroutine twister_skip

    subroutine pass_over(mt, position, count)
        integer, intent(inout) :: mt(624), position
        integer(i8), intent(in) :: count
        integer(i8) :: used

        if (count >= 2_i8**jump_bits) then
            call jump(mt, position, steps(count))
            return
        end if
        used = position + count
        do while (used > 624)
            call twist_words(mt)
            used = used - 624
        end do
        position = int(used)
    end subroutine pass_over

    !> Haramoto, Matsumoto, Nishimura, Panneton and L'Ecuyer (2008). The polynomial fixes only the top bit of the
    !> first word, so it stops one block short, and a twist gives the whole of the last.
    subroutine jump(mt, position, distance)
        integer, intent(inout) :: mt(624), position
        type(distance_t), intent(in) :: distance
        integer(i8) :: polynomial(0:311), arrival
        integer(i4) :: words(624)

        arrival = modulo(position + int(residue(distance, 624_i16), i8) - 1, 624_i8) + 1
        call power_of_x(distance, polynomial)
        call divide_by_x(624 + arrival - position, polynomial)
        words = int(mt, i4)
        call sum_windows(polynomial, words)
        call twist(words)
        mt = words
        position = int(arrival)
    end subroutine jump

    !> The period is 2**degree - 1, so `degree` squarings change nothing. A power of two starts from a table.
    subroutine power_of_x(distance, polynomial)
        type(distance_t), intent(in) :: distance
        integer(i8), intent(out) :: polynomial(0:311)
        integer(i8) :: place, squarings

        if (sum(popcnt(distance%digits)) == 1) then
            squarings = mod(bit_length(distance) - 1, degree)
            polynomial = anchors(:, squarings / anchor_spacing)
            squarings = mod(squarings, anchor_spacing)
        else
            polynomial = 0
            polynomial(0) = 1
            do place = bit_length(distance) - 1, distance%shift, -1
                call square_polynomial(merge(1_i8, 0_i8, has_bit(distance, place)), polynomial)
            end do
            squarings = mod(distance%shift, degree)
        end if
        do place = 1, squarings
            call square_polynomial(0_i8, polynomial)
        end do
    end subroutine power_of_x

    subroutine twist_wide(mt)
        integer(i8), intent(inout) :: mt(624)
        integer(i4) :: words(624)

        words = int(mt, i4)
        call twist(words)
        mt = words
    end subroutine twist_wide

    subroutine temper_wide(n, mt, u)
        integer(i8), intent(in) :: n, mt(n)
        real(dp), intent(out) :: u(n)
        integer(i4) :: words(624)

        words(:n) = int(mt, i4)
        call temper(n, words, u)
    end subroutine temper_wide

    include "twister_uniform.inc"
end module g05_twister
