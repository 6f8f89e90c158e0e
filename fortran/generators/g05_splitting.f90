!> Skip-ahead and leap-frog. Both count in the values that the state would have given, strides included.
module g05_splitting
    use g05_acorn, only: acorn_skip
    use g05_basic, only: basic_skip, basic_stride
    use g05_classic, only: classic_skip, classic_skip_bits, first_classic
    use g05_distance, only: distance_t, scaled, steps
    use g05_frame, only: body_at, genid_at, length_at, position_back, stride_back, genid_acorn, genid_basic, &
        genid_mrg32k3a, genid_philox, genid_twister, genid_wichmann_hill_1, genid_wichmann_hill_2, set_stride
    use g05_kinds, only: i4, i8
    use g05_mrg32k3a, only: mrg32k3a_skip, mrg32k3a_stride
    use g05_philox, only: philox_skip
    use g05_twister, only: twister_skip
    use g05_wichmann_hill, only: wichmann_hill_skip, wichmann_hill_stride
    implicit none(type, external)
    private
    public :: can_skip, skip_bits, skip_ahead, most_streams, leap_frog

contains

    !> Whether the generator skips any distance, and quickly enough to start a thread with.
    pure logical function can_skip(state)
        integer, intent(in) :: state(*)

        can_skip = (state(genid_at) >= genid_basic .and. state(genid_at) <= genid_mrg32k3a) &
            .or. state(genid_at) == genid_philox
    end function can_skip

    !> The most binary digits that the distance of a skip may have; 0 if the generator cannot skip.
    pure integer(i8) function skip_bits(state)
        integer, intent(in) :: state(*)

        skip_bits = merge(huge(0_i8), 0_i8, can_skip(state))
        if (state(genid_at) >= first_classic) skip_bits = classic_skip_bits(state)
    end function skip_bits

    !> Leave the state as drawing that many values would.
    subroutine skip_ahead(state, distance)
        integer, intent(inout) :: state(*)
        type(distance_t), intent(in) :: distance

        associate (genid => state(genid_at), position => state(state(length_at) - position_back), &
                stride => int(state(state(length_at) - stride_back), i8))
            select case (genid)
            case (genid_basic)
                call basic_skip(state(body_at), distance)
            case (genid_wichmann_hill_1, genid_wichmann_hill_2)
                call wichmann_hill_skip(genid, state(body_at), distance)
            case (genid_twister)
                call twister_skip(state(body_at), position, scaled(distance, stride))
            case (genid_acorn)
                call acorn_skip(state(body_at), state(body_at + 1), state(body_at + 3), distance)
            case (genid_mrg32k3a)
                call mrg32k3a_skip(state(body_at), distance)
            case (genid_philox)
                call philox_skip(state(body_at), position, scaled(distance, stride))
            case default
                call classic_skip(state, scaled(distance, stride))
            end select
        end associate
    end subroutine skip_ahead

    !> The largest n that `leap_frog` takes, or 0 if it takes none. A stride that is stored must fit a word.
    pure integer function most_streams(state)
        integer, intent(in) :: state(*)

        select case (state(genid_at))
        case (genid_basic, genid_wichmann_hill_1, genid_wichmann_hill_2, genid_mrg32k3a)
            most_streams = huge(0)
        case (genid_twister, genid_philox, first_classic:)
            most_streams = merge(huge(0_i4), 0_i4, skip_bits(state) > 0) / state(state(length_at) - stride_back)
        case default
            most_streams = 0
        end select
    end function most_streams

    !> Keep values k + n - 1, k + 2n - 1, ... of the stream.
    subroutine leap_frog(state, n, k)
        integer, intent(inout) :: state(*)
        integer, intent(in) :: n, k

        if (n == 1) return
        call skip_ahead(state, steps(k - 1_i8))
        select case (state(genid_at))
        case (genid_basic)
            call basic_stride(state(body_at), steps(int(n, i8)))
        case (genid_wichmann_hill_1, genid_wichmann_hill_2)
            call wichmann_hill_stride(state(genid_at), state(body_at), steps(int(n, i8)))
        case (genid_mrg32k3a)
            call mrg32k3a_stride(state(body_at), steps(int(n, i8)))
        case default
            call set_stride(state, state(state(length_at) - stride_back) * n)
        end select
    end subroutine leap_frog
end module g05_splitting
