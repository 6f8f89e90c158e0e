! Permutations and samples for pyshim.Generator. Positions count from 0.

!> Permute each column of x in place: upward, or else downward for so many steps.
subroutine g05py_permute(n, columns, x, downward_steps, state, ifail)
    use g05_checks, only: bad_state, failed, finish
    use g05_integer_output, only: integers
    use g05_kinds, only: i8
    use g05_permutation, only: permute, permute_downward
    use g05_stream, only: stream_t, stopped
    implicit none(type, external)
    integer(i8), intent(in) :: n, columns, downward_steps
    integer(i8), intent(inout), target :: x(n, columns)
    integer, intent(inout), target :: state(*)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "shuffle"
    type(stream_t) :: stream
    integer(i8) :: j

    if (failed(downward_steps <= n, 4, "steps <= n", downward_steps, n, me, ifail)) return
    if (bad_state(state, stream, 5, me, ifail)) return
    do j = 1, merge(columns, 0_i8, n > 1)
        if (downward_steps < 0) then
            call permute(stream, n, integers(n, x(:, j)))
        else
            call permute_downward(stream, n, downward_steps, integers(n, x(:, j)))
        end if
        if (stopped(stream)) exit
    end do
    call finish(stream, 5, me, ifail)
end subroutine g05py_permute

!> m of n positions, ascending or in random order.
subroutine g05py_select(routine, n, m, ascending, state, x, ifail)
    use g05_checks, only: bad_state, failed, finish, no_memory
    use g05_integer_output, only: integers
    use g05_kinds, only: i8
    use g05_selection, only: select_distinct, select_in_order
    use g05_stream, only: stream_t
    implicit none(type, external)
    character(*), intent(in) :: routine
    integer(i8), intent(in) :: n, m
    logical, intent(in) :: ascending
    integer, intent(inout), target :: state(*)
    integer(i8), intent(out), target :: x(m)
    integer, intent(inout) :: ifail
    type(stream_t) :: stream
    logical :: ok

    if (failed(m >= 0 .and. m <= n, 3, "0 <= size <= population", m, n, routine, ifail)) return
    if (bad_state(state, stream, 5, routine, ifail)) return
    if (ascending) then
        call select_in_order(stream, n, m, integers(m, x))
        x = x - 1
    else
        call select_distinct(stream, n, m, x, ok)
        if (no_memory(ok, routine, ifail)) return
    end if
    call finish(stream, 5, routine, ifail)
end subroutine g05py_select

!> m weighted positions without replacement. Probabilities are taken as given, and weights heaviest first.
subroutine g05py_select_weighted(routine, n, weights, are_probabilities, m, state, x, ifail)
    use g05_checks, only: bad_state, failed, finish, no_memory
    use g05_integer_output, only: integers
    use g05_kinds, only: dp, i8
    use g05_probabilities, only: bad_probabilities
    use g05_sampling_checks, only: bad_weights
    use g05_stream, only: stream_t
    use g05_weighted_selection, only: as_given, heaviest_first, select_weighted
    implicit none(type, external)
    character(*), intent(in) :: routine
    integer(i8), intent(in) :: n, m
    real(dp), intent(in) :: weights(n)
    logical, intent(in) :: are_probabilities
    integer, intent(inout), target :: state(*)
    integer(i8), intent(out), target :: x(m)
    integer, intent(inout) :: ifail
    type(stream_t) :: stream
    logical :: ok

    if (failed(m >= 0 .and. m <= n, 5, "0 <= size <= population", m, n, routine, ifail)) return
    if (are_probabilities) then
        if (bad_probabilities(weights, "p", 3, routine, ifail)) return
    end if
    if (bad_weights(weights, trim(merge("p      ", "weights", are_probabilities)), m, [3, 3], routine, ifail)) return
    if (bad_state(state, stream, 6, routine, ifail)) return
    call select_weighted(stream, n, weights, merge(as_given, heaviest_first, are_probabilities), 0_i8, m, &
        integers(m, x), ok)
    if (no_memory(ok, routine, ifail)) return
    call finish(stream, 6, routine, ifail)
end subroutine g05py_select_weighted

!> Weighted samples with replacement, one a column: m positions, or n counts.
!! python: let length = n if counts else m
subroutine g05py_resample(scheme, n, weights, m, samples, counts, length, state, x, ifail)
    use g05_checks, only: bad_state, failed, finish, no_memory
    use g05_integer_output, only: integers
    use g05_kinds, only: dp, i8
    use g05_resampling, only: largest_sample, resample
    use g05_sampling_checks, only: bad_weights
    use g05_stream, only: stream_t
    implicit none(type, external)
    integer, intent(in) :: scheme
    integer(i8), intent(in) :: n, m, samples, length
    real(dp), intent(in) :: weights(n)
    logical, intent(in) :: counts
    integer, intent(inout), target :: state(*)
    integer(i8), intent(out), target :: x(length, samples)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "resample"
    type(stream_t) :: stream
    logical :: ok

    if (bad_weights(weights, "weights", 1_i8, [3, 3], me, ifail)) return
    if (failed(m >= 0 .and. m <= largest_sample, 4, "0 <= size <= 2**48", m, me, ifail)) return
    if (failed(samples >= 0, 5, "samples >= 0", samples, me, ifail)) return
    if (bad_state(state, stream, 8, me, ifail)) return
    call resample(stream, scheme, n, weights, m, samples, counts, 0_i8, integers(length * samples, x), length, ok)
    if (no_memory(ok, me, ifail)) return
    call finish(stream, 8, me, ifail)
end subroutine g05py_resample
