! The one single-precision entry that the build does not derive: a copy of R for each variate would cost too much.

!> G05EYF in single precision.
!! stream: published
!! successor: g05tdf
!! python: skip
function g05eye(r, nr) result(k)
    use g05_kinds, only: dp, sp, i8
    use g05_mark19_state, only: borrow_stream, hidden_uniform, return_stream
    use g05_mark19_vectors, only: refuse_vector
    use g05_reference_vector, only: is_stored, law_words, next_stored
    use g05_single, only: is_own_table, unpack_record, widened
    use g05_stream, only: stream_t
    implicit none(type, external)
    integer, intent(in) :: nr
    real(sp), intent(in) :: r(nr)
    integer :: k
    type(stream_t) :: stream
    real(dp) :: head(law_words), u
    integer(i8) :: below, left, half

    k = 0
    head = 0
    head(:min(nr, law_words)) = widened(r(:min(nr, law_words)))
    call unpack_record(head(:min(nr, law_words)))
    if (.not. is_stored(int(nr, i8), head)) then
        call refuse_vector(nr, "g05eye")
    else if (is_own_table(head(1))) then
        ! The head gives the first value and the count, and the steps follow its four words.
        u = hidden_uniform()
        below = 0
        left = int(head(3), i8)
        do while (left > 1)
            half = left / 2
            if (r(4 + below + half) < u) below = below + half
            left = left - half
        end do
        k = int(int(head(2), i8) + below)
    else
        call borrow_stream(stream)
        k = int(next_stored(stream, head))
        call return_stream(stream)
    end if
end function g05eye
