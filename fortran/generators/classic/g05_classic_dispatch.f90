!> Hands each classic engine to its family.
submodule (g05_classic) g05_classic_dispatch
    use g05_classic_kernels, only: scale_block
    use g05_classic_table, only: classic_length, family_of, core_at, room_at, congruential, shuffled, lagged, &
        combined, twister_32, twister_64, table_of_singles
    use g05_combined, only: combined_next, combined_is_valid, combined_raw, combined_skip
    use g05_congruential, only: congruential_is_valid, congruential_largest, congruential_raw, congruential_skip, &
        lehmer_integer, lehmer_single, shuffled_raw
    use g05_distance, only: bit_length, residue, steps
    use g05_frame, only: genid_at, has_frame, length_at, position_back, stride_back, has_stride
    use g05_kinds, only: i16
    use g05_lagged, only: lagged_is_valid, lagged_largest, lagged_raw
    use g05_lagged_skip, only: lagged_skip
    use g05_plain_twisters, only: twister_64_raw, twister_64_skip, twister_raw
    use g05_twister, only: twister_skip
    implicit none(type, external)

    integer(i8), parameter :: piece = 512
    !> A jump costs a squaring for each binary digit, and the period that would shorten it is not always known.
    integer(i8), parameter :: most_skip_bits = 1025
    !> Distances of up to so many digits are walked. The jumps may therefore count on passing every lag.
    integer(i8), parameter :: walked_bits = 16

contains

    pure module function classic_is_valid(state) result(valid)
        integer, intent(in) :: state(*)
        logical :: valid
        integer :: length

        length = classic_length(state(genid_at), state(room_at))
        valid = length > 0
        if (valid) valid = has_frame(state, length)
        if (.not. valid) return
        associate (position => state(length - position_back), stride => state(length - stride_back))
            valid = position >= 0 .and. has_stride(state)
            if (.not. valid) return
            select case (family_of(state(genid_at)))
            case (congruential)
                valid = congruential_is_valid(state(core_at))
            case (shuffled)
                valid = congruential_is_valid(state(core_at)) .and. stride == 1
            case (lagged)
                valid = lagged_is_valid(length - position_back - core_at, state(core_at), position)
            case (combined)
                valid = combined_is_valid(state(core_at))
            case (twister_32)
                valid = position <= 624
            case default
                valid = position <= 312
            end select
        end associate
    end function classic_is_valid

    module subroutine classic_fill(state, n, u)
        integer, intent(inout) :: state(*)
        integer(i8), intent(in) :: n
        real(dp), intent(out) :: u(n)
        integer(i8) :: x(piece), done, count, largest
        real(dp) :: divisor

        if (family_of(state(genid_at)) == combined) then
            do done = 1, n
                call pass_stride(state)
                u(done) = combined_next(state(core_at))
            end do
            return
        end if
        largest = classic_largest(state)
        divisor = real(shiftr(largest, 32), dp) * 2.0_dp**32 + real(ibits(largest, 0, 32) + 1, dp)
        do done = 0, n - 1, piece
            count = min(piece, n - done)
            call classic_raw(state, count, x)
            call scale_block(count, x, divisor, u(done + 1))
        end do
    end subroutine classic_fill

    module subroutine classic_raw(state, n, x)
        integer, intent(inout) :: state(*)
        integer(i8), intent(in) :: n
        integer(i8), intent(out) :: x(n)
        integer(i8) :: i

        if (state(state(length_at) - stride_back) == 1) then
            call run(state, n, x)
        else
            do i = 1, n
                call pass_stride(state)
                call run(state, 1_i8, x(i))
            end do
        end if
    end subroutine classic_raw

    !> Pass over the values that belong to the other streams of a leap-frog.
    subroutine pass_stride(state)
        integer, intent(inout) :: state(*)

        associate (stride => state(state(length_at) - stride_back))
            if (stride > 1) call classic_skip(state, steps(stride - 1_i8))
        end associate
    end subroutine pass_stride

    subroutine run(state, n, x)
        integer, intent(inout) :: state(*)
        integer(i8), intent(in) :: n
        integer(i8), intent(out) :: x(n)

        associate (position => state(state(length_at) - position_back))
            select case (family_of(state(genid_at)))
            case (congruential)
                call congruential_raw(state(core_at), n, x)
            case (shuffled)
                call shuffled_raw(state(core_at), n, x)
                if (position == table_of_singles) x = lehmer_integer(lehmer_single(x))
            case (lagged)
                call lagged_raw(state(core_at), position, n, x)
            case (combined)
                call combined_raw(state(core_at), n, x)
            case (twister_32)
                call twister_raw(state(core_at), position, 1, n, x)
            case default
                call twister_64_raw(state(core_at), position, n, x)
            end select
        end associate
    end subroutine run

    pure module function classic_largest(state) result(largest)
        integer, intent(in) :: state(*)
        integer(i8) :: largest

        select case (family_of(state(genid_at)))
        case (congruential, shuffled)
            largest = congruential_largest(state(core_at))
        case (lagged)
            largest = lagged_largest(state(core_at))
        case (twister_64)
            largest = -1
        case default
            largest = 2_i8**32 - 1
        end select
    end function classic_largest

    pure module function classic_skip_bits(state) result(bits)
        integer, intent(in) :: state(*)
        integer(i8) :: bits

        bits = merge(0_i8, most_skip_bits, family_of(state(genid_at)) == shuffled)
    end function classic_skip_bits

    module subroutine classic_skip(state, distance)
        integer, intent(inout) :: state(*)
        type(distance_t), intent(in) :: distance
        integer(i8) :: x(piece), left

        associate (family => family_of(state(genid_at)), position => state(state(length_at) - position_back))
            if (bit_length(distance) <= merge(walked_bits / 2, walked_bits, family == congruential)) then
                do left = int(residue(distance, 2_i16**walked_bits), i8), 1, -piece
                    call run(state, min(left, piece), x)
                end do
                return
            end if
            select case (family)
            case (congruential)
                call congruential_skip(state(core_at), distance)
            case (lagged)
                call lagged_skip(state(core_at), position, distance)
            case (combined)
                call combined_skip(state(core_at), distance)
            case (twister_32)
                call twister_skip(state(core_at), position, distance)
            case default
                call twister_64_skip(state(core_at), position, distance)
            end select
        end associate
    end subroutine classic_skip
end submodule g05_classic_dispatch
