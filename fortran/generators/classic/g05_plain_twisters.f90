!> The Mersenne Twisters as their authors give them: the words of MT19937, and MT19937-64 (Nishimura 2000).
!> The core of the latter is its 312 numbers, each as two words, lowest first; `position` counts those already used.
module g05_plain_twisters
    use, intrinsic :: iso_fortran_env, only: int8
    use g05_distance, only: distance_t, residue
    use g05_frame, only: to_word
    use g05_kinds, only: dp, i8, i16
    use g05_recurrences, only: jump_by_xor
    use g05_twister, only: twister_fill
    use g05_wide_words, only: binary_digits, joined
    implicit none(type, external)
    private
    public :: twister_raw, twister_64_raw, twister_64_skip, store_numbers, seeded_numbers, keyed_numbers

    integer, parameter, public :: twister_words = 624
    integer(i8), parameter :: length = 312, middle = 156, degree = 19937
    integer(i8), parameter :: twist_row = ior(shiftl(int(z"B5026F5A", i8), 32), int(z"A96619E9", i8))

contains

    !> MT19937's tempered words. Generator 3 divides each, with its top bit flipped, by 2**32 - 1: this undoes that.
    subroutine twister_raw(mt, position, stride, n, x)
        integer, intent(inout) :: mt(twister_words), position
        integer, intent(in) :: stride
        integer(i8), intent(in) :: n
        integer(i8), intent(out) :: x(n)
        real(dp) :: u(twister_words)
        integer(i8) :: done, count

        do done = 0, n - 1, twister_words
            count = min(size(u, kind=i8), n - done)
            call twister_fill(mt, position, stride, count, u)
            x(done + 1:done + count) = ieor(int(u(:count) * (2.0_dp**32 - 1) + 0.25_dp, i8), 2_i8**31)
        end do
    end subroutine twister_raw

    !> Append the next `length` numbers to these.
    pure subroutine extend(numbers)
        integer(i8), intent(inout) :: numbers(2 * length)
        integer(i8) :: i

        do i = 1, length
            numbers(i + length) = ieor(numbers(i + middle), &
                ieor(shiftr(merge_bits(numbers(i + 1), numbers(i), 2_i8**31 - 1), 1), &
                iand(-iand(numbers(i + 1), 1_i8), twist_row)))
        end do
    end subroutine extend

    pure subroutine store_numbers(numbers, core)
        integer(i8), intent(in) :: numbers(length)
        integer, intent(out) :: core(2, length)

        core(1, :) = to_word(numbers)
        core(2, :) = to_word(shiftr(numbers, 32))
    end subroutine store_numbers

    elemental integer(i8) function tempered(number) result(z)
        integer(i8), intent(in) :: number

        z = ieor(number, iand(shiftr(number, 29), int(z"5555555555555555", i8)))
        z = ieor(z, iand(shiftl(z, 17), int(z"71D67FFFEDA60000", i8)))
        z = ieor(z, iand(shiftl(z, 37), shiftl(int(z"FFF7EEE0", i8), 32)))
        z = ieor(z, shiftr(z, 43))
    end function tempered

    pure subroutine twister_64_raw(core, position, n, x)
        integer, intent(inout) :: core(2, length), position
        integer(i8), intent(in) :: n
        integer(i8), intent(out) :: x(n)
        integer(i8) :: numbers(2 * length), done, count

        done = 0
        do while (done < n)
            if (position >= length) then
                numbers(:length) = joined(core(1, :), core(2, :))
                call extend(numbers)
                call store_numbers(numbers(length + 1:), core)
                position = 0
            end if
            count = min(length - position, n - done)
            associate (used => core(:, position + 1:position + count))
                x(done + 1:done + count) = tempered(joined(used(1, :), used(2, :)))
            end associate
            position = position + int(count)
            done = done + count
        end do
    end subroutine twister_64_raw

    !> The oldest number's low bits lie outside the recurrence, so the jump starts one block on.
    pure subroutine twister_64_skip(core, position, distance)
        integer, intent(inout) :: core(2, length), position
        type(distance_t), intent(in) :: distance
        integer(i8), allocatable :: numbers(:)
        integer(i8) :: later(length), first, arrival

        allocate (numbers(degree + 3 * length))
        numbers(:length) = joined(core(1, :), core(2, :))
        do first = 1, degree + length, length
            call extend(numbers(first:first + 2 * length - 1))
        end do
        arrival = modulo(position + int(residue(distance, int(length, i16)), i8) - 1, length) + 1
        call jump_by_xor(characteristic_lags(), binary_digits(distance, length + arrival - position), &
            numbers(length + 1:), length, later)
        call store_numbers(later, core)
        position = int(arrival)
    end subroutine twister_64_skip

    !> The closed form of the characteristic polynomial in Matsumoto and Nishimura (1998), by Horner's rule.
    pure function characteristic_lags() result(lags)
        integer, allocatable :: lags(:)
        integer(int8), allocatable :: terms(:)
        integer :: bit, less

        allocate (terms(0:degree), source=0_int8)
        terms(0) = 1
        do bit = 0, 63
            less = merge(1, 0, bit < 31)
            terms(:) = ieor(eoshift(terms, less - length), eoshift(terms, less - middle))
            if (btest(twist_row, bit)) terms(0) = 1
        end do
        allocate (lags, source=pack([(int(degree) - bit, bit = 0, int(degree) - 1)], terms(:degree - 1) /= 0))
    end function characteristic_lags

    !> A number of 32 or 64 bits with its top two folded onto its lowest, times a factor.
    pure integer(i8) function stirred(bits, number, factor)
        integer, intent(in) :: bits
        integer(i8), intent(in) :: number, factor

        stirred = ieor(number, shiftr(number, bits - 2)) * factor
    end function stirred

    !> The authors' seeding of 2002 (32 bits) and 2004 (64 bits), continued for any count.
    pure function seeded_numbers(bits, seed, count) result(x)
        integer, intent(in) :: bits, count
        integer(i8), intent(in) :: seed
        integer(i8), allocatable :: x(:)
        integer :: i

        allocate (x(count), source=seed)
        do i = 2, count
            x(i) = iand(stirred(bits, x(i - 1), merge(1812433253_i8, 6364136223846793005_i8, bits == 32)) + i - 1, &
                maskr(bits, i8))
        end do
    end function seeded_numbers

    !> Their seeding by an array of any length.
    pure function keyed_numbers(bits, key) result(x)
        integer, intent(in) :: bits
        integer(i8), intent(in) :: key(:)
        integer(i8), allocatable :: x(:)
        integer(i8) :: factors(2), n, mixed, round, at, j

        factors = merge([1664525_i8, 1566083941_i8], [3935559000370003845_i8, 2862933555777941757_i8], bits == 32)
        n = twister_words * 32 / bits
        allocate (x, source=seeded_numbers(bits, 19650218_i8, int(n)))
        mixed = max(n, size(key, kind=i8))
        do round = 0, mixed + n - 2
            at = mod(round, n - 1) + 2
            if (round < mixed) then
                j = mod(round, size(key, kind=i8))
                x(at) = ieor(x(at), stirred(bits, x(at - 1), factors(1))) + key(j + 1) + j
            else
                x(at) = ieor(x(at), stirred(bits, x(at - 1), factors(2))) - (at - 1)
            end if
            x(at) = iand(x(at), maskr(bits, i8))
            if (at == n) x(1) = x(n)
        end do
        x(1) = shiftl(1_i8, bits - 1)
    end function keyed_numbers
end module g05_plain_twisters
