! Quasi-random sequences for pyshim.qmc.

!> A new sequence in `d` dimensions.
!! python: let length = 32 * d + 7
subroutine g05py_quasi_start(family, d, length, iref, ifail)
    use g05_checks, only: failed
    use g05_quasi, only: faure, start_sequence
    use g05_quasi_checks, only: bad_dimension
    implicit none(type, external)
    integer, intent(in) :: family, d, length
    integer, intent(out) :: iref(length)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "quasi_start"

    if (failed(family >= 1 .and. family <= faure, 1, "family in 1..4", family, me, ifail)) return
    if (bad_dimension(family, d, 2, me, ifail)) return
    iref = 0
    call start_sequence(family, d, 0, iref)
    ifail = 0
end subroutine g05py_quasi_start

!> Scramble a new sequence in base 2 linearly.
!! python: need iref(_layouts.iref_length(iref))
subroutine g05py_quasi_scramble(scrambling, iref, state, ifail)
    use g05_checks, only: bad_state, failed, finish
    use g05_digital, only: word_digits
    use g05_quasi, only: family_of, faure, scramble_sequence
    use g05_quasi_checks, only: bad_iref
    use g05_stream, only: stream_t
    implicit none(type, external)
    integer, intent(in) :: scrambling
    integer, intent(inout) :: iref(*), ifail
    integer, intent(inout), target :: state(*)
    character(*), parameter :: me = "quasi_scramble"
    type(stream_t) :: stream

    if (bad_iref(iref, 2, me, ifail)) return
    if (failed(family_of(iref) /= faure, 2, "family is not Faure", family_of(iref), me, ifail)) return
    if (bad_state(state, stream, 3, me, ifail)) return
    call scramble_sequence(stream, scrambling, word_digits, iref)
    call finish(stream, 3, me, ifail)
end subroutine g05py_quasi_scramble

!> Fill the columns of x with the points from number `position` on.
!! python: need iref(_layouts.iref_length(iref))
subroutine g05py_quasi_points(position, iref, d, n, x, ifail)
    use g05_checks, only: failed
    use g05_digital, only: point_count
    use g05_kinds, only: dp, i8
    use g05_quasi, only: dimensions_of, next_points, seek
    use g05_quasi_checks, only: bad_iref
    implicit none(type, external)
    integer(i8), intent(in) :: position, d, n
    integer, intent(inout) :: iref(*), ifail
    real(dp), intent(inout) :: x(d, n)
    character(*), parameter :: me = "quasi_points"

    if (bad_iref(iref, 2, me, ifail)) return
    if (failed(d == dimensions_of(iref), 3, "d is that of the sequence", d, me, ifail)) return
    if (failed(position >= 0 .and. position <= point_count - n, 1, "0 <= position <= 2**31 - n", position, n, me, &
        ifail)) return
    call seek(iref, position)
    call next_points(iref, n, .true., x, d)
    ifail = 0
end subroutine g05py_quasi_points

!> Nested uniform scrambling of the columns of x, which are points of a sequence of this family.
subroutine g05py_quasi_nest(family, d, keys, n, x)
    use g05_faure, only: faure_base
    use g05_kinds, only: dp, i8
    use g05_quasi, only: faure
    use g05_quasi_maps, only: scramble_nested
    implicit none(type, external)
    integer, intent(in) :: family
    integer(i8), intent(in) :: d, n
    integer(i8), intent(in) :: keys(2, d)
    real(dp), intent(inout) :: x(d, n)

    call scramble_nested(merge(faure_base(min(d, 41_i8)), 2_i8, family == faure), d, keys, n, x)
end subroutine g05py_quasi_nest

!> Turn quasi-random coordinates into standard Normals.
subroutine g05py_quasi_normals(n, x)
    use g05_kinds, only: dp, i8
    use g05_quasi_maps, only: to_standard_normal
    implicit none(type, external)
    integer(i8), intent(in) :: n
    real(dp), intent(inout) :: x(n)

    call to_standard_normal(n, x)
end subroutine g05py_quasi_normals
