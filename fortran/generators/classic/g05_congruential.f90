!> x = (a x + c) mod m for any m up to 2**64, plain or shuffled as Learmonth and Lewis (1973) do it.
!> The core is a, c, m - 1 and x, each as two words, lowest first; then the shuffle table, if there is one.
module g05_congruential
    use g05_classic_kernels, only: lehmer_block
    use g05_distance, only: distance_t, product_mod
    use g05_frame, only: to_word, unsigned
    use g05_kinds, only: dp, sp, i8, i16
    use g05_lehmer, only: lehmer_modulus
    use g05_wide_words, only: binary_digits, halves, joined, narrowed, widened
    implicit none(type, external)
    private
    public :: congruential_start, congruential_is_valid, congruential_largest, congruential_raw, congruential_skip
    public :: congruential_refill, fill_shuffle_table, shuffled_raw, lehmer_single, lehmer_integer

    integer, parameter, public :: congruential_words = 8, shuffle_size = 128
    integer, parameter, public :: a_at = 1, c_at = 3, largest_at = 5, x_at = 7

contains

    pure integer(i8) function field(core, at)
        integer, intent(in) :: core(congruential_words), at

        field = joined(core(at), core(at + 1))
    end function field

    !> As in C++, the seed is reduced, and a 0 that would stay 0 becomes 1.
    pure subroutine congruential_start(a, c, m, seed, core)
        integer(i16), intent(in) :: a, c, m, seed
        integer, intent(out) :: core(congruential_words)

        core = [halves(narrowed(a)), halves(narrowed(c)), halves(narrowed(m - 1)), &
            halves(narrowed(max(mod(seed, m), merge(1_i16, 0_i16, c == 0))))]
    end subroutine congruential_start

    !> A random x. Without an increment it is prime to m, which gives the longest period.
    pure subroutine congruential_refill(bits, core)
        integer(i8), intent(in) :: bits
        integer, intent(inout) :: core(congruential_words)
        integer(i16) :: m, x

        m = widened(congruential_largest(core)) + 1
        x = mod(widened(bits), m)
        do while (field(core, c_at) == 0 .and. common_divisor(m, x) > 1)
            x = x + 1
        end do
        core(x_at:) = halves(narrowed(x))
    end subroutine congruential_refill

    pure integer(i16) function common_divisor(m, x) result(divisor)
        integer(i16), intent(in) :: m, x
        integer(i16) :: rest, next

        divisor = m
        rest = x
        do while (rest > 0)
            next = mod(divisor, rest)
            divisor = rest
            rest = next
        end do
    end function common_divisor

    pure integer(i8) function congruential_largest(core)
        integer, intent(in) :: core(congruential_words)

        congruential_largest = field(core, largest_at)
    end function congruential_largest

    pure logical function congruential_is_valid(core) result(valid)
        integer, intent(in) :: core(congruential_words)

        associate (largest => congruential_largest(core))
            valid = field(core, a_at) /= 0 .and. ble(field(core, a_at), largest) &
                .and. ble(field(core, c_at), largest) .and. ble(field(core, x_at), largest)
        end associate
    end function congruential_is_valid

    subroutine congruential_raw(core, n, x)
        integer, intent(inout) :: core(congruential_words)
        integer(i8), intent(in) :: n
        integer(i8), intent(out) :: x(n)
        integer(i8) :: a, c, largest, last, i

        if (n < 1) return
        a = field(core, a_at)
        c = field(core, c_at)
        largest = field(core, largest_at)
        last = field(core, x_at)
        if (largest == lehmer_modulus - 1 .and. c == 0) then
            call lehmer_block(a, last, n, x)
        else if (iand(largest, largest + 1) == 0) then
            do i = 1, n
                last = a * last + c
                x(i) = iand(last, largest)
            end do
        else if (shiftr(largest, 31) == 0) then
            do i = 1, n
                last = mod(a * last + c, largest + 1)
                x(i) = last
            end do
        else
            do i = 1, n
                last = narrowed(affine(widened(a), widened(last), widened(c), widened(largest) + 1))
                x(i) = last
            end do
        end if
        core(x_at) = to_word(x(n))
        core(x_at + 1) = to_word(shiftr(x(n), 32))
    end subroutine congruential_raw

    pure integer(i16) function affine(a, x, c, m)
        integer(i16), intent(in) :: a, x, c, m

        affine = product_mod(a, x, m) + c
        if (affine >= m) affine = affine - m
    end function affine

    !> Brown (1994): any number of steps is again a map x -> factor x + offset.
    pure subroutine congruential_skip(core, distance)
        integer, intent(inout) :: core(congruential_words)
        type(distance_t), intent(in) :: distance
        integer(i16) :: a, m, factor, offset
        integer :: i

        a = widened(field(core, a_at))
        m = widened(congruential_largest(core)) + 1
        factor = 1
        offset = 0
        associate (digits => binary_digits(distance, 0_i8))
            do i = 1, size(digits)
                offset = affine(factor, offset, offset, m)
                factor = product_mod(factor, factor, m)
                if (.not. digits(i)) cycle
                offset = affine(a, offset, widened(field(core, c_at)), m)
                factor = product_mod(a, factor, m)
            end do
        end associate
        core(x_at:) = halves(narrowed(affine(factor, widened(field(core, x_at)), offset, m)))
    end subroutine congruential_skip

    subroutine fill_shuffle_table(core)
        integer, intent(inout) :: core(congruential_words + shuffle_size)
        integer(i8) :: x(shuffle_size)

        call congruential_raw(core, size(x, kind=i8), x)
        core(congruential_words + 1:) = to_word(x)
    end subroutine fill_shuffle_table

    !> The low bits of each new x choose the entry that is delivered, and x takes its place.
    subroutine shuffled_raw(core, n, x)
        integer, intent(inout) :: core(congruential_words + shuffle_size)
        integer(i8), intent(in) :: n
        integer(i8), intent(out) :: x(n)
        integer(i8) :: i, at, delivered

        call congruential_raw(core, n, x)
        do i = 1, n
            at = congruential_words + 1 + iand(x(i), shuffle_size - 1_i8)
            delivered = unsigned(core(at))
            core(at) = to_word(x(i))
            x(i) = delivered
        end do
    end subroutine shuffled_raw

    !> The uniform of x modulo 2**31 - 1 in single precision, below 1.
    elemental real(dp) function lehmer_single(x)
        integer(i8), intent(in) :: x

        lehmer_single = min(real(real(x, dp) / lehmer_modulus, sp), nearest(1.0_sp, -1.0_sp))
    end function lehmer_single

    !> The x whose uniform is nearest to u.
    elemental integer(i8) function lehmer_integer(u)
        real(dp), intent(in) :: u

        lehmer_integer = max(1_i8, min(int(u * lehmer_modulus + 0.5_dp, i8), lehmer_modulus - 1))
    end function lehmer_integer
end module g05_congruential
