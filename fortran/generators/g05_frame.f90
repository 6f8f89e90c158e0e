!> The frame that every STATE shares:  length, tag, generator, format, <body>, position, tag, stride, check, tag.
module g05_frame
    use g05_kinds, only: i4, i8
    implicit none(type, external)
    private
    public :: write_frame, has_frame, has_stride, set_stride, unsigned, to_word

    integer, parameter, public :: genid_basic = 1, genid_wichmann_hill_1 = 2, genid_twister = 3, &
        genid_wichmann_hill_2 = 4, genid_acorn = 5, genid_mrg32k3a = 6, genid_philox = 101
    !> Generators 1 and 2 before they took the complement of each value. No caller's STATE may name these.
    integer, parameter, public :: genid_plain_basic = 0, genid_plain_wichmann_hill = -1
    !> Nor this: see g05_lehmer.
    integer, parameter, public :: genid_plain_lehmer = -2

    integer, parameter, public :: length_at = 1, genid_at = 3, body_at = 5, frame_length = 9
    !> Counted back from the last word.
    integer, parameter, public :: position_back = 4, stride_back = 2

    !> The vendor's dumps show these two tags and format 0, so its states of generators 1 and 4 are ours too.
    integer, parameter :: usual_tag = 1234, wichmann_hill_2_tag = 4826, format_version = 0
    !> Some generators take time in proportion to the stride, so from here on the next word must vouch for it.
    integer, parameter :: long_stride = 4096

contains

    !> Frame a body of zeros.
    pure subroutine write_frame(genid, length, state)
        integer, intent(in) :: genid, length
        integer, intent(out) :: state(length)
        integer :: tag

        tag = merge(wichmann_hill_2_tag, usual_tag, genid == genid_wichmann_hill_2)
        state(:body_at - 1) = [length, tag, genid, format_version]
        state(body_at:) = 0
        state(length - 3:) = [tag, 1, 1, tag]
    end subroutine write_frame

    !> Whether a state has a whole frame of this length. The far end is read only if the header agrees.
    pure logical function has_frame(state, length)
        integer, intent(in) :: state(*), length

        has_frame = state(length_at) == length .and. state(4) == format_version &
            .and. (state(2) == usual_tag .or. state(2) == wichmann_hill_2_tag)
        if (has_frame) has_frame = state(length) == state(2)
    end function has_frame

    !> Whether the stride of a whole frame is in range, and not made long by damage.
    pure logical function has_stride(state)
        integer, intent(in) :: state(*)

        associate (stride => state(state(length_at) - stride_back), check => state(state(length_at) - 1))
            has_stride = stride >= 1 .and. stride < long_stride
            if (stride >= long_stride) has_stride = shiftr(stride, 31) == 0 .and. check == 1 + stride / long_stride
        end associate
    end function has_stride

    pure subroutine set_stride(state, stride)
        integer, intent(inout) :: state(*)
        integer, intent(in) :: stride

        state(state(length_at) - stride_back) = stride
        state(state(length_at) - 1) = 1 + stride / long_stride
    end subroutine set_stride

    !> The low 32 bits of a word, as a number in 0..2**32-1.
    elemental integer(i8) function unsigned(word)
        integer, intent(in) :: word

        unsigned = iand(int(word, i8), 2_i8**32 - 1)
    end function unsigned

    !> The word that holds the low 32 bits of a number; signed, so that both integer widths store the same value.
    elemental integer function to_word(number)
        integer(i8), intent(in) :: number

        to_word = int(shifta(shiftl(number, 32), 32), i4)
    end function to_word
end module g05_frame
