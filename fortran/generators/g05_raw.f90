!> The native integers of every generator, one for each uniform.
module g05_raw
    use g05_basic, only: from_limbs
    use g05_block_size, only: block_size
    use g05_classic, only: classic_largest, classic_raw
    use g05_frame, only: body_at, genid_at, position_back, stride_back, genid_acorn, genid_basic, genid_mrg32k3a, &
        genid_philox, genid_twister, genid_wichmann_hill_1, genid_wichmann_hill_2
    use g05_kinds, only: dp, i8
    use g05_mrg32k3a, only: mrg32k3a_moduli
    use g05_philox, only: philox_raw
    use g05_plain_twisters, only: twister_raw
    use g05_stream, only: stream_t, draw, next_uniform, note_work, stopped
    implicit none(type, external)
    private
    public :: fill_raw, largest_raw

    !> The word of MRG32k3a's body that is 1 if it divides by m1 + 1.
    integer, parameter :: odd_at = body_at + 6

contains

    !> Unsigned, so -1 stands for 2**64 - 1.
    pure integer(i8) function largest_raw(state) result(largest)
        integer, intent(in) :: state(*)

        select case (state(genid_at))
        case (genid_basic)
            largest = 2_i8**59 - 1
        case (genid_wichmann_hill_1, genid_wichmann_hill_2, genid_twister)
            largest = 2_i8**32 - 1
        case (genid_acorn)
            largest = merge(2_i8**30, 2_i8**60, state(body_at + 1) == 1) - 1
        case (genid_mrg32k3a)
            largest = mrg32k3a_moduli(1)
        case (genid_philox)
            largest = -1
        case default
            largest = classic_largest(state)
        end select
    end function largest_raw

    subroutine fill_raw(stream, n, x)
        type(stream_t), intent(inout) :: stream
        integer(i8), intent(in) :: n
        integer(i8), intent(out) :: x(n)
        integer(i8) :: done

        do done = 0, n - 1, block_size
            call raw_block(stream, min(block_size, n - done), x(done + 1))
            call note_work(stream, min(block_size, n - done))
            if (stopped(stream)) return
        end do
    end subroutine fill_raw

    !> A Wichmann-Hill generator has no integer of its own, and gives the first 32 bits of its uniform.
    subroutine raw_block(stream, n, x)
        type(stream_t), intent(inout) :: stream
        integer(i8), intent(in) :: n
        integer(i8), intent(out) :: x(n)
        real(dp) :: u(block_size)
        integer, pointer, contiguous :: state(:)
        integer(i8) :: i

        state => stream%words
        associate (position => state(size(state) - position_back), stride => state(size(state) - stride_back))
            select case (state(genid_at))
            case (genid_basic, genid_acorn)
                ! Their uniforms are rounded, so the integer is read from the state.
                do i = 1, n
                    u(i) = next_uniform(stream)
                    x(i) = latest_integer(state)
                end do
            case (genid_wichmann_hill_1, genid_wichmann_hill_2)
                call draw(stream, n, u)
                x = min(int(u(:n) * 2.0_dp**32, i8), 2_i8**32 - 1)
            case (genid_twister)
                call twister_raw(state(body_at:), position, stride, n, x)
            case (genid_mrg32k3a)
                call draw(stream, n, u)
                x = int(u(:n) * real(mrg32k3a_moduli(1) + state(odd_at), dp) + 0.5_dp, i8)
            case (genid_philox)
                call philox_raw(state(body_at:), position, stride, n, x)
            case default
                call classic_raw(state, n, x)
            end select
        end associate
    end subroutine raw_block

    !> The basic generator's x, or the leading one or two words of ACORN's last sum.
    pure integer(i8) function latest_integer(state) result(x)
        integer, intent(in) :: state(*)

        if (state(genid_at) == genid_basic) then
            x = from_limbs(state(body_at)) / 2
        else
            associate (top => body_at + 2 + (state(body_at) + 1) * state(body_at + 1))
                x = state(top)
                if (state(body_at + 1) > 1) x = shiftl(x, 30) + state(top - 1)
            end associate
        end if
    end function latest_integer
end module g05_raw
