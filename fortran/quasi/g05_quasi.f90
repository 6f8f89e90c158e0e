!> A quasi-random sequence, held wholly in the caller's integer array.
!!
!! After the header come, for a sequence in base 2, the direction numbers `v(d, 31)`, the next point, and, if the
!! dimensions may advance apart, each one's position. A position p is stored as p - 1, which fits 32 bits.
module g05_quasi
    use g05_digital, only: word_digits, point_count, jump, digital_columns, digital_rows
    use g05_faure, only: faure_dimensions, faure_base, faure_points
    use g05_kinds, only: dp, i8
    use g05_niederreiter, only: niederreiter_dimensions, niederreiter_directions
    use g05_scrambling, only: scramble_digits, scramble_order
    use g05_sobol, only: dimensions_2003, dimensions_2008, sobol_directions
    use g05_stream, only: stream_t
    implicit none(type, external)
    private
    public :: sobol_2008, sobol_2003, niederreiter, faure, max_dimensions, max_skip, owen, faure_tezuka
    public :: sequence_length, start_sequence, scramble_sequence, seek, next_points, next_coordinates
    public :: is_sequence, family_of, dimensions_of, is_separable, in_step, points_left

    integer, parameter :: sobol_2008 = 1, sobol_2003 = 2, niederreiter = 3, faure = 4
    integer, parameter :: max_dimensions(4) = [dimensions_2008, dimensions_2003, niederreiter_dimensions, &
                                               faure_dimensions]
    integer, parameter :: max_skip = 2**30
    integer, parameter :: owen = 1, faure_tezuka = 2  !! Kinds of scrambling; their sum is both.

    integer, parameter :: format_1 = 5101
    integer, parameter :: at_format = 1, at_family = 2, at_dimensions = 3, at_flags = 4, at_position = 5, &
                          at_body_sum = 6, at_seal = 7, header = 7
    integer, parameter :: separable_flag = 0, unused_flag = 1
    integer(i8), parameter :: low_31 = 2_i8**31 - 1
    !> Summing the body costs as much as this many points, so it is done once in so many.
    integer(i8), parameter :: audit_period = 32

contains

    pure integer function sequence_length(family, d, separable)
        integer, intent(in) :: family, d
        logical, intent(in) :: separable

        sequence_length = header
        if (family /= faure) sequence_length = header + d * (word_digits + merge(2, 1, separable))
    end function sequence_length

    !> The first point will be number `skip + 1`; Faure's sequence starts where Fox starts it, whatever `skip` is.
    pure subroutine start_sequence(family, d, skip, iref, separable)
        integer, intent(in) :: family, d, skip
        integer, intent(inout) :: iref(*)
        logical, intent(in), optional :: separable  !! Keep a position for each dimension.

        iref(:header) = [format_1, family, d, ibset(0, unused_flag), -1, 0, 0]
        if (present(separable) .and. family /= faure) then
            if (separable) iref(at_flags) = ibset(iref(at_flags), separable_flag)
        end if
        if (family == faure) then
            call seek(iref, faure_base(dimensions_of(iref))**4 - 1)
            return
        else if (family == niederreiter) then
            call niederreiter_directions(dimensions_of(iref), iref(header + 1))
        else
            call sobol_directions(family == sobol_2003, dimensions_of(iref), iref(header + 1))
        end if
        iref(point_at(iref) + 1:point_at(iref) + d) = 0
        call leave_origin(iref, skip + 1_i8)
    end subroutine start_sequence

    !> Scramble a sequence in base 2 that has just been started. It keeps its position.
    subroutine scramble_sequence(stream, kind, digits, iref)
        type(stream_t), intent(inout) :: stream
        integer, intent(in) :: kind, digits
        integer, intent(inout) :: iref(*)
        integer(i8) :: d, position, point

        d = dimensions_of(iref)
        position = position_of(iref, 1_i8)
        point = point_at(iref)  ! gfortran 13 and later refuse this call in a selector's bounds
        associate (v => iref(header + 1:point), origin => iref(point + 1:point + d))
            origin = 0
            if (iand(kind, owen) /= 0) call scramble_digits(stream, digits, d, v, origin)
            if (iand(kind, faure_tezuka) /= 0) call scramble_order(stream, d, v, origin)
        end associate
        call leave_origin(iref, position)
    end subroutine scramble_sequence

    !> Finish a new body, which holds point 0, and go to `position`.
    pure subroutine leave_origin(iref, position)
        integer, intent(inout) :: iref(*)
        integer(i8), intent(in) :: position

        call set_position(iref, 1_i8, dimensions_of(iref), 0_i8)
        iref(at_body_sum) = body_sum(iref)
        call seek(iref, position)
    end subroutine leave_origin

    !> Make point number `position`, in 0..2**31, the next one. The dimensions must be in step.
    pure subroutine seek(iref, position)
        integer, intent(inout) :: iref(*)
        integer(i8), intent(in) :: position
        integer(i8) :: d, before

        d = dimensions_of(iref)
        before = moving_sum(iref, 1_i8, d)
        if (iref(at_family) /= faure) then
            call jump(d, iref(header + 1), 1_i8, d, position_of(iref, 1_i8), position, iref(point_at(iref) + 1))
        end if
        call set_position(iref, 1_i8, d, position)
        call reseal(iref, moving_sum(iref, 1_i8, d) - before)
    end subroutine seek

    !> The next n points, each a column of x or each a row.
    subroutine next_points(iref, n, in_columns, x, ld)
        integer, intent(inout) :: iref(*)
        integer(i8), intent(in) :: n, ld
        logical, intent(in) :: in_columns
        real(dp), intent(inout) :: x(ld, *)

        call next_coordinates(iref, 1_i8, dimensions_of(iref), n, in_columns, x, ld)
    end subroutine next_points

    !> The same for dimensions `first:last`, which must be in step, and be all unless the sequence is separable.
    subroutine next_coordinates(iref, first, last, n, in_columns, x, ld)
        integer, intent(inout) :: iref(*)
        integer(i8), intent(in) :: first, last, n, ld
        logical, intent(in) :: in_columns
        real(dp), intent(inout) :: x(ld, *)
        integer(i8) :: d, position, before

        if (n == 0) return
        d = dimensions_of(iref)
        position = position_of(iref, first)
        before = moving_sum(iref, first, last)
        if (iref(at_family) == faure) then
            call faure_points(d, position, n, in_columns, x, ld)
        else if (in_columns) then
            call digital_columns(d, iref(header + 1), first, last, position, iref(point_at(iref) + 1), n, x, ld)
        else
            call digital_rows(d, iref(header + 1), first, last, position, iref(point_at(iref) + 1), n, x, ld)
        end if
        call set_position(iref, first, last, position + n)
        iref(at_flags) = ibclr(iref(at_flags), unused_flag)
        call reseal(iref, moving_sum(iref, first, last) - before)
    end subroutine next_coordinates

    !> Whether `iref` is sound. The header, on which every index rests, is always checked. The body is checked before
    !! its first use, and whenever the n points to come take dimension 1 past a multiple of `audit_period`.
    pure logical function is_sequence(iref, n)
        integer, intent(in) :: iref(*)
        integer(i8), intent(in) :: n
        integer(i8) :: until_audit

        is_sequence = .false.
        if (iref(at_format) /= format_1) return
        if (iref(at_seal) /= seal(iref) .or. iref(at_family) < sobol_2008 .or. iref(at_family) > faure) return
        if (iref(at_dimensions) < 1 .or. iref(at_dimensions) > max_dimensions(iref(at_family))) return
        ! The seal misses a change of 2**31 - 1, and the flags decide the length.
        if (shiftr(iref(at_flags), 2) /= 0 .or. (iref(at_family) == faure .and. is_separable(iref))) return
        until_audit = audit_period - modulo(position_of(iref, 1_i8), audit_period)
        if (btest(iref(at_flags), unused_flag) .or. n >= until_audit) then
            if (iref(at_body_sum) /= body_sum(iref)) return
        end if
        is_sequence = .true.
    end function is_sequence

    !> Whether dimensions `first:last` stand at one and the same point of the sequence.
    pure logical function in_step(iref, first, last)
        integer, intent(in) :: iref(*)
        integer(i8), intent(in) :: first, last
        integer(i8) :: at

        at = position_at(iref, first)
        in_step = iref(at) >= -1 .and. iref(at) <= low_31 .and. all(iref(at:position_at(iref, last)) == iref(at))
    end function in_step

    pure integer(i8) function points_left(iref, dimension)
        integer, intent(in) :: iref(*)
        integer(i8), intent(in) :: dimension

        points_left = point_count - position_of(iref, dimension)
    end function points_left

    pure integer function family_of(iref)
        integer, intent(in) :: iref(*)

        family_of = iref(at_family)
    end function family_of

    pure integer(i8) function dimensions_of(iref)
        integer, intent(in) :: iref(*)

        dimensions_of = iref(at_dimensions)
    end function dimensions_of

    pure logical function is_separable(iref)
        integer, intent(in) :: iref(*)

        is_separable = btest(iref(at_flags), separable_flag)
    end function is_separable

    !> The word before the next point.
    pure integer(i8) function point_at(iref)
        integer, intent(in) :: iref(*)

        point_at = header + word_digits * dimensions_of(iref)
    end function point_at

    pure integer(i8) function position_at(iref, dimension)
        integer, intent(in) :: iref(*)
        integer(i8), intent(in) :: dimension

        position_at = at_position
        if (is_separable(iref)) position_at = point_at(iref) + dimensions_of(iref) + dimension
    end function position_at

    pure integer(i8) function position_of(iref, dimension)
        integer, intent(in) :: iref(*)
        integer(i8), intent(in) :: dimension

        position_of = min(int(iref(position_at(iref, dimension)), i8), low_31) + 1
    end function position_of

    pure subroutine set_position(iref, first, last, position)
        integer, intent(inout) :: iref(*)
        integer(i8), intent(in) :: first, last, position

        iref(position_at(iref, first):position_at(iref, last)) = int(position - 1)
    end subroutine set_position

    pure integer function body_sum(iref)
        integer, intent(in) :: iref(*)
        integer :: length

        length = sequence_length(iref(at_family), iref(at_dimensions), is_separable(iref))
        body_sum = int(iand(word_sum(iref(header + 1:length)), low_31))
    end function body_sum

    !> The part of the body's sum that changes as dimensions `first:last` advance.
    pure integer(i8) function moving_sum(iref, first, last)
        integer, intent(in) :: iref(*)
        integer(i8), intent(in) :: first, last

        moving_sum = 0
        if (iref(at_family) /= faure) moving_sum = word_sum(iref(point_at(iref) + first:point_at(iref) + last))
        if (is_separable(iref)) then
            moving_sum = moving_sum + word_sum(iref(position_at(iref, first):position_at(iref, last)))
        end if
    end function moving_sum

    pure integer(i8) function word_sum(words)
        integer, intent(in), contiguous :: words(:)

        word_sum = sum(iand(int(words, i8), low_31))
    end function word_sum

    pure subroutine reseal(iref, change_of_sum)
        integer, intent(inout) :: iref(*)
        integer(i8), intent(in) :: change_of_sum

        iref(at_body_sum) = int(modulo(iref(at_body_sum) + change_of_sum, low_31 + 1))
        iref(at_seal) = seal(iref)
    end subroutine reseal

    pure integer function seal(iref)
        integer, intent(in) :: iref(*)
        integer(i8), parameter :: weights(at_seal - 1) = [48271, 69621, 16807, 39373, 742937, 950705]

        seal = int(mod(sum(weights * iand(int(iref(:at_seal - 1), i8), 2 * low_31 + 1)), low_31))
    end function seal
end module g05_quasi
