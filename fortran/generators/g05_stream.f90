!> The one interface behind which every generator gives uniforms in (0, 1].
module g05_stream
    use g05_acorn, only: acorn_fill, acorn_is_valid, acorn_length
    use g05_basic, only: basic_fill, basic_is_valid, basic_length, basic_next, plain_basic_fill, plain_basic_next
    use g05_classic, only: classic_fill, classic_is_valid
    use g05_frame, only: body_at, genid_at, length_at, position_back, stride_back, has_frame, genid_acorn, &
        genid_basic, genid_mrg32k3a, genid_philox, genid_plain_basic, genid_plain_wichmann_hill, genid_twister, &
        genid_wichmann_hill_1, genid_wichmann_hill_2, has_stride, genid_plain_lehmer
    use g05_kinds, only: dp, i4, i8
    use g05_lehmer, only: lehmer_uniform, lehmer_fill
    use g05_mrg32k3a, only: mrg32k3a_fill, mrg32k3a_is_valid, mrg32k3a_length, mrg32k3a_next
    use g05_philox, only: philox_fill, philox_length, philox_next
    use g05_system, only: interrupt_pending
    use g05_twister, only: skipping_twister_length, twister_fill, twister_length, twister_next, twister_uniform
    use g05_wichmann_hill, only: wichmann_hill_1_length, wichmann_hill_2_length, wichmann_hill_fill, &
        wichmann_hill_is_valid, wichmann_hill_next
    implicit none(type, external)
    private
    public :: stream_t, is_valid, attach, next_uniform, draw, peeked, note_work, stopped, drew_at_once

    !> A sampler that cannot go on leaves one of the last two in `status`, and returns.
    integer, parameter, public :: flowing = 0, stalled = 1, interrupted = 2
    !> So many rejections in a row mean a generator that is stuck, not bad luck.
    integer(i8), parameter, public :: max_rejections = 10000
    integer(i8), parameter :: draws_between_polls = 2_i8**21

    !> A view of a caller's STATE, for the length of one call.
    type :: stream_t
        integer, pointer, contiguous :: words(:)
        integer :: status
        integer(i8) :: unpolled
        !> The uniforms drawn since `attach`. A plain Lehmer state, and raw integers, are not counted.
        integer(i8) :: drawn
    end type stream_t

contains

    !> A constant-time check, after which no content can lead a generator out of bounds.
    pure logical function is_valid(state)
        integer, intent(in) :: state(*)

        ! The two generators that old programs call a value at a time get a test short enough to inline.
        if (state(genid_at) == genid_basic) then
            is_valid = is_valid_basic(state)
        else if (state(genid_at) == genid_twister) then
            is_valid = is_valid_twister(state)
        else
            is_valid = is_valid_otherwise(state)
        end if
    end function is_valid

    pure logical function is_valid_basic(state) result(is_valid)
        integer, intent(in) :: state(*)

        is_valid = has_frame(state, basic_length)
        if (is_valid) is_valid = basic_is_valid(state(body_at))
    end function is_valid_basic

    pure logical function is_valid_twister(state) result(is_valid)
        integer, intent(in) :: state(*)

        is_valid = state(length_at) == twister_length .or. state(length_at) == skipping_twister_length
        if (is_valid) is_valid = has_counts(state, 624)
    end function is_valid_twister

    pure logical function is_valid_otherwise(state) result(is_valid)
        integer, intent(in) :: state(*)
        integer :: length

        length = state(length_at)
        is_valid = .false.
        if (length < basic_length) return
        select case (state(genid_at))
        case (genid_wichmann_hill_1)
            if (has_frame(state, wichmann_hill_1_length)) is_valid = wichmann_hill_is_valid(2, state(body_at))
        case (genid_wichmann_hill_2)
            if (has_frame(state, wichmann_hill_2_length)) is_valid = wichmann_hill_is_valid(4, state(body_at))
        case (genid_acorn)
            if (has_frame(state, acorn_length(state(body_at), state(body_at + 1)))) then
                is_valid = acorn_is_valid(state(body_at))
            end if
        case (genid_mrg32k3a)
            if (has_frame(state, mrg32k3a_length)) is_valid = mrg32k3a_is_valid(state(body_at))
        case (genid_philox)
            if (length == philox_length) is_valid = has_counts(state, 1)
        case default
            is_valid = classic_is_valid(state)
        end select
    end function is_valid_otherwise

    !> Whether the frame is whole, with a position and a stride in range.
    pure logical function has_counts(state, last_position)
        integer, intent(in) :: state(*), last_position

        has_counts = has_frame(state, state(length_at))
        if (.not. has_counts) return
        associate (position => state(state(length_at) - position_back))
            has_counts = position >= 0 .and. position <= last_position .and. has_stride(state)
        end associate
    end function has_counts

    !> The state must be valid, and a target for as long as the stream is used.
    subroutine attach(stream, state)
        type(stream_t), intent(out) :: stream
        integer, intent(inout), target :: state(*)

        stream%words => state(1:state(length_at))
        stream%status = flowing
        stream%unpolled = 0
        stream%drawn = 0
    end subroutine attach

    !> Check the state and draw one uniform, if that takes no call: the commonest request of an old program.
    logical function drew_at_once(state, u) result(drew)
        integer, intent(inout) :: state(*)
        real(dp), intent(inout) :: u
        integer :: length, used

        drew = .false.
        if (state(genid_at) == genid_twister) then
            if (.not. is_valid_twister(state)) return
            length = state(length_at)
            used = state(length - position_back)
            if (used == 624 .or. state(length - stride_back) /= 1) return
            state(length - position_back) = used + 1
            u = twister_uniform(int(state(body_at + used), i4))
            drew = .true.
        else if (state(genid_at) == genid_basic) then
            drew = is_valid_basic(state)
            if (drew) u = basic_next(state(body_at))
        end if
    end function drew_at_once

    real(dp) function next_uniform(stream) result(u)
        type(stream_t), intent(inout) :: stream

        ! This step is so short that a call would double its cost.
        if (stream%words(genid_at) == genid_plain_lehmer) then
            u = lehmer_uniform(stream%words(body_at:body_at + 1))
        else
            stream%drawn = stream%drawn + 1
            u = step(stream%words)
        end if
    end function next_uniform

    real(dp) function step(state) result(u)
        integer, intent(inout) :: state(*)

        if (state(genid_at) == genid_basic) then
            u = basic_next(state(body_at))
        else if (state(genid_at) == genid_twister .and. state(state(length_at) - stride_back) == 1) then
            u = twister_next(state(body_at), state(state(length_at) - position_back))
        else if (state(genid_at) == genid_plain_basic) then
            u = plain_basic_next(state(body_at))
        else
            u = step_otherwise(state)
        end if
    end function step

    real(dp) function step_otherwise(state) result(u)
        integer, intent(inout) :: state(*)
        real(dp) :: one(1)

        if (state(genid_at) == genid_mrg32k3a) then
            u = mrg32k3a_next(state(body_at))
        else if (state(genid_at) == genid_philox) then
            u = philox_next(state(body_at), state(philox_length - position_back), state(philox_length - stride_back))
        else if (state(genid_at) == genid_wichmann_hill_1) then
            u = wichmann_hill_next(state(body_at))
        else
            call fill(state, 1_i8, one)
            u = one(1)
        end if
    end function step_otherwise

    !> The next n uniforms.
    subroutine draw(stream, n, u)
        type(stream_t), intent(inout) :: stream
        integer(i8), intent(in) :: n
        real(dp), intent(out) :: u(n)

        if (n == 2 .and. stream%words(genid_at) <= genid_twister .and. stream%words(genid_at) > genid_plain_lehmer) then
            u(1) = step(stream%words)
            u(2) = step(stream%words)
        else
            call fill(stream%words, n, u)
        end if
        stream%drawn = stream%drawn + n
        call note_work(stream, n)
    end subroutine draw

    !> The next n uniforms, without advancing. It is false where a copy of the state would cost too much.
    logical function peeked(stream, n, u)
        type(stream_t), intent(inout) :: stream
        integer(i8), intent(in) :: n
        real(dp), intent(inout) :: u(n)
        integer :: copy(mrg32k3a_length), length, position

        length = size(stream%words)
        if (stream%words(genid_at) == genid_twister) then
            position = stream%words(length - position_back)
            peeked = stream%words(length - stride_back) == 1 .and. position + n <= 624
            if (peeked) call twister_fill(stream%words(body_at:), position, 1, n, u)
        else
            peeked = length <= size(copy)
            if (.not. peeked) return
            copy(:length) = stream%words
            call fill(copy, n, u)
        end if
    end function peeked

    !> Whether the generator is stuck or the caller has asked to stop.
    pure logical function stopped(stream)
        type(stream_t), intent(in) :: stream

        stopped = stream%status /= flowing
    end function stopped

    !> Count work in draws, and now and then ask whether the caller wants to stop.
    subroutine note_work(stream, draws)
        type(stream_t), intent(inout) :: stream
        integer(i8), intent(in) :: draws

        stream%unpolled = stream%unpolled + draws
        if (stream%unpolled < draws_between_polls) return
        stream%unpolled = 0
        if (interrupt_pending()) stream%status = interrupted
    end subroutine note_work

    subroutine fill(state, n, u)
        integer, intent(inout) :: state(*)
        integer(i8), intent(in) :: n
        real(dp), intent(out) :: u(n)

        associate (genid => state(genid_at), length => state(length_at))
            select case (genid)
            case (genid_basic)
                call basic_fill(state(body_at), n, u)
            case (genid_plain_basic)
                call plain_basic_fill(state(body_at), n, u)
            case (genid_plain_lehmer)
                call lehmer_fill(state(body_at), n, u)
            case (genid_wichmann_hill_1, genid_wichmann_hill_2, genid_plain_wichmann_hill)
                call wichmann_hill_fill(genid, state(body_at), n, u)
            case (genid_twister)
                call twister_fill(state(body_at), state(length - position_back), state(length - stride_back), n, u)
            case (genid_acorn)
                call acorn_fill(state(body_at), state(body_at + 1), state(body_at + 3), n, u)
            case (genid_mrg32k3a)
                call mrg32k3a_fill(state(body_at), n, u)
            case (genid_philox)
                call philox_fill(state(body_at), state(length - position_back), state(length - stride_back), n, u)
            case default
                call classic_fill(state, n, u)
            end select
        end associate
    end subroutine fill
end module g05_stream
