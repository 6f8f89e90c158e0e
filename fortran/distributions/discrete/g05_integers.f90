!> Uniform integers and logical values.
module g05_integers
    use g05_block_size, only: block_size
    use g05_blocks, only: job_t, run_in_parts
    use g05_discrete_kernels, only: scaled_integers
    use g05_elementary, only: below_one
    use g05_frame, only: genid_at, genid_philox
    use g05_integer_output, only: integers_t, mapping_t, fill_by_mapping, put
    use g05_kinds, only: dp, i8, i16
    use g05_raw, only: largest_raw
    use g05_stream, only: stream_t, draw, max_rejections, next_uniform, stalled, stopped
    implicit none(type, external)
    private
    public :: scaled_integer, fill_integers, fill_unbiased_integers, fill_logicals

    integer(i8), parameter :: sign_bit = ibset(0_i8, 63)

    type, extends(mapping_t) :: range_job_t
        integer(i8) :: low, high
    contains
        procedure :: map => scale_block
    end type range_job_t

    type, extends(job_t) :: logical_job_t
        real(dp) :: p
        logical, pointer, contiguous :: x(:)
    contains
        procedure :: run_block => compare_block
    end type logical_job_t

contains

    !> min(high, low + floor((high - low + 1) u)).
    elemental integer(i8) function scaled_integer(low, high, u)
        integer(i8), intent(in) :: low, high
        real(dp), intent(in) :: u

        if (low > -2_i8**61 .and. high < 2_i8**61) then
            scaled_integer = min(high, low + int(real(high - low + 1, dp) * u, i8))
        else
            scaled_integer = int(min(int(high, i16), low + int(real(int(high, i16) - low + 1, dp) * u, i16)), i8)
        end if
    end function scaled_integer

    !> `scaled_integer` of one uniform each.
    subroutine fill_integers(stream, low, high, n, out)
        type(stream_t), intent(inout) :: stream
        integer(i8), intent(in) :: low, high, n
        type(integers_t), intent(in) :: out
        type(range_job_t) :: job

        if (n == 1) then
            call put(out, 1_i8, scaled_integer(low, high, next_uniform(stream)))
        else
            job = range_job_t(low=low, high=high)
            call fill_by_mapping(stream, job, n, out)
        end if
    end subroutine fill_integers

    subroutine scale_block(job, n, u, x)
        class(range_job_t), intent(in) :: job
        integer(i8), intent(in) :: n
        real(dp), intent(inout) :: u(n)
        integer(i8), intent(out) :: x(n)
        integer(i8) :: ignored

        if (int(job%high, i16) - job%low < 2_i8**50) then
            call scaled_integers(n, u, job%low, real(job%high - job%low + 1, dp), 0.0_dp, x, ignored)
        else
            x = scaled_integer(job%low, job%high, u)
        end if
    end subroutine scale_block

    !> low to high, each exactly as likely as the next. A block holds no more trials than variates still owed.
    subroutine fill_unbiased_integers(stream, low, high, n, x)
        type(stream_t), intent(inout) :: stream
        integer(i8), intent(in) :: low, high, n
        integer(i8), intent(out) :: x(n)
        real(dp) :: u(block_size)
        integer(i8) :: done, count, accepted, failures, parts, extent
        integer :: bits, widest, digit

        ! high - low as an unsigned word.
        extent = ieor(int(int(high, i16) - low - 2_i16**63, i8), sign_bit)
        call usable_bits(stream%words, bits, widest, digit)
        parts = merge(1, (63 - leadz(extent)) / digit + 1, 64 - leadz(extent) <= widest)
        done = 0
        failures = 0
        do while (done < n .and. .not. stopped(stream))
            count = min(block_size / parts, n - done)
            call draw(stream, parts * count, u)
            if (parts == 1) then
                call multiply_words(count, u, bits, low, extent + 1, x(done + 1), accepted)
            else
                call join_digits(count, parts, u, digit, low, extent, x(done + 1), accepted)
            end if
            done = done + accepted
            failures = merge(0_i8, failures + count, accepted > 0)
            if (failures >= max_rejections) stream%status = stalled
        end do
    end subroutine fill_unbiased_integers

    !> A uniform is read as a word of `bits`, which serves a range of up to `widest` bits. A wider range is joined from
    !> digits, whose length divides 64.
    pure subroutine usable_bits(state, bits, widest, digit)
        integer, intent(in) :: state(*)
        integer, intent(out) :: bits, widest, digit
        integer(i8) :: largest
        integer :: held

        bits = merge(53, 32, state(genid_at) == genid_philox)
        widest = bits
        digit = merge(32, 16, bits == 53)
        if (bits == 53) return
        largest = largest_raw(state)
        if (bge(largest, 2_i8**32 - 2_i8**8)) return
        held = 64 - leadz(largest)
        if (popcnt(largest) == held) then
            ! A multiplicative generator modulo a power of two has constant bits among its lowest three.
            bits = max(held - 3, 1)
            widest = bits
        else
            ! No power of two divides its values evenly, so each integer must get thousands of them.
            widest = max(held - 13, 1)
        end if
        do while (digit > widest)
            digit = digit / 2
        end do
    end subroutine usable_bits

    !> Lemire (2019), ACM TOMACS 29: the high part of word * width, unless its low part marks a surplus word.
    subroutine multiply_words(n, u, bits, low, width, x, accepted)
        integer(i8), intent(in), value :: n, low, width
        real(dp), intent(in) :: u(n)
        integer, intent(in), value :: bits
        integer(i8), intent(out) :: x(n), accepted
        integer(i16) :: product
        integer(i8) :: surplus, factor, kept, i, close
        real(dp) :: words

        words = below_one * real(shiftl(1_i8, bits), dp)
        ! Away from the integers, the product in reals has the same whole part, and no word is surplus.
        if (n >= 8 .and. width < shiftl(1_i8, max(bits - 13, 0))) then
            call scaled_integers(n, u, low, real(width, dp), 4 * real(width, dp) / words, x, close)
            accepted = n
            if (close == 0) return
        end if
        ! With the point of the product at bit 64, its parts are the two halves.
        factor = shiftl(1_i8, 63 - bits)
        surplus = mod(shiftl(1_i8, bits), width) * factor
        kept = 0
        do i = 1, n
            product = int(int(u(i) * words, i8) * factor, i16) * (2 * width)
            x(kept + 1) = low + int(shiftr(product, 64), i8)
            if (int(ibits(product, 1, 63), i8) < surplus) cycle
            kept = kept + 1
        end do
        accepted = kept
    end subroutine multiply_words

    !> Join the leading bits of several uniforms, keep as many as `extent` has, and reject what exceeds it.
    pure subroutine join_digits(n, parts, u, digit, low, extent, x, accepted)
        integer(i8), intent(in), value :: n, parts, low, extent
        real(dp), intent(in) :: u(parts, n)
        integer, intent(in), value :: digit
        integer(i8), intent(out) :: x(n), accepted
        integer(i8) :: word, i, part, surplus, kept
        real(dp) :: digits

        digits = below_one * real(shiftl(1_i8, digit), dp)
        surplus = parts * digit - (64 - leadz(extent))
        kept = 0
        do i = 1, n
            word = ior(shiftl(int(u(1, i) * digits, i8), digit), int(u(2, i) * digits, i8))
            do part = 3, parts
                word = ior(shiftl(word, digit), int(u(part, i) * digits, i8))
            end do
            word = shiftr(word, iand(surplus, 63_i8))
            x(kept + 1) = low + word  ! wraps, as the word is unsigned
            kept = kept + merge(1, 0, ble(word, extent))
        end do
        accepted = kept
    end subroutine join_digits

    !> True where u < p. The uniform 1 counts as the double below it, so p = 1 is always true.
    subroutine fill_logicals(stream, p, n, x)
        type(stream_t), intent(inout) :: stream
        real(dp), intent(in) :: p
        integer(i8), intent(in) :: n
        logical, intent(out), target :: x(n)
        type(logical_job_t) :: job

        job%p = merge(2.0_dp, p, p >= 1)
        job%x => x
        if (n == 1) then
            x(1) = next_uniform(stream) < job%p
        else
            call run_in_parts(stream, job, n)
        end if
    end subroutine fill_logicals

    subroutine compare_block(job, stream, offset, n)
        class(logical_job_t), intent(in) :: job
        type(stream_t), intent(inout) :: stream
        integer(i8), intent(in) :: offset, n
        real(dp) :: u(block_size)

        call draw(stream, n, u)
        job%x(offset + 1:offset + n) = u(:n) < job%p
    end subroutine compare_block
end module g05_integers
