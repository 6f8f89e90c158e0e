!> What the routines with a MODE and a reference vector R have in common.
module g05_table_modes
    use g05_checks, only: bad_state, failed, finish, non_negative, each_non_negative
    use g05_discrete, only: fill_law
    use g05_discrete_laws, only: law_t, fits
    use g05_errors, only: fail, text
    use g05_faults, only: real_fault, size_fault, vector_fault
    use g05_integer_output, only: integers
    use g05_kinds, only: dp, i8
    use g05_probabilities, only: bad_probabilities, decreases
    use g05_reference_vector, only: fill_stored, holds_law, holds_parameters, law_words, next_stored, store_law
    use g05_stream, only: stream_t, attach, is_valid
    implicit none(type, external)
    private
    public :: bad_request, bad_vector, bad_table, is_probability, overflows, served, serve_law, run_mode

    integer, parameter, public :: set_up = 0, from_vector = 1, set_up_and_draw = 2, without_vector = 3
    integer(i8), parameter, public :: largest_integer = huge(1)

contains

    elemental logical function is_probability(p)
        real(dp), intent(in) :: p

        is_probability = non_negative(p)
        if (is_probability) is_probability = p <= 1
    end function is_probability

    !> MODE and N are arguments 1 and 2.
    logical function bad_request(mode, n, routine, ifail) result(bad)
        integer, intent(in) :: mode, n
        character(*), intent(in) :: routine
        integer, intent(inout) :: ifail

        bad = failed(mode >= set_up .and. mode <= without_vector, 1, "MODE = 0, 1, 2 or 3", mode, routine, ifail)
        if (.not. bad) bad = failed(n >= 0, 2, "N >= 0", n, routine, ifail)
    end function bad_request

    !> True, and reported, if a variate could pass the limit. `name` and `value` are the argument to blame.
    logical function overflows(law, limit, code, name, value, routine, ifail)
        type(law_t), intent(in) :: law
        integer(i8), intent(in) :: limit
        integer, intent(in) :: code
        character(*), intent(in) :: name, routine
        real(dp), intent(in) :: value
        integer, intent(inout) :: ifail

        overflows = .not. fits(law, limit)
        if (overflows) call refuse()

    contains

        subroutine refuse()
            call fail(code, real_fault, name, "On entry, " // name // " = " // text(value) &
                // ", so a variate could exceed " // text(limit) // ", the largest integer.", routine, ifail)
        end subroutine refuse
    end function overflows

    !> Check R where the mode reads it (codes(1)), and its length where the mode sets it up (codes(2)).
    logical function bad_vector(mode, matches, lr, least, codes, routine, ifail) result(bad)
        integer, intent(in) :: mode, lr, codes(2)
        logical, intent(in) :: matches
        integer(i8), intent(in) :: least
        character(*), intent(in) :: routine
        integer, intent(inout) :: ifail

        bad = merge(.not. matches, mode /= without_vector .and. lr < least, mode == from_vector)
        if (bad) call refuse()

    contains

        subroutine refuse()
            if (mode == from_vector) then
                call fail(codes(1), vector_fault, "R", "On entry, R of length " // text(lr) &
                    // " has not been set up, is corrupt, or " &
                    // "was set up for other parameters. Call with MODE = 0 or 2 first.", routine, ifail)
            else
                call fail(codes(2), size_fault, "LR", "On entry, LR = " // text(lr) &
                    // ". Constraint: the length of R is at least " // text(least) // ".", routine, ifail)
            end if
        end subroutine refuse
    end function bad_vector

    !> Check probabilities, separate or cumulative, that must total 1.
    logical function bad_table(p, name, is_cumulative, code, routine, ifail) result(bad)
        real(dp), intent(in) :: p(:)
        logical, intent(in) :: is_cumulative
        integer, intent(in) :: code
        character(*), intent(in) :: name, routine
        integer, intent(inout) :: ifail

        if (.not. is_cumulative) then
            bad = bad_probabilities(p, name, code, routine, ifail)
            return
        end if
        bad = failed(each_non_negative, code, name // " >= 0", p, routine, ifail)
        if (.not. bad) bad = decreases(p, name, code, routine, ifail)
        if (.not. bad) bad = bad_probabilities(p(size(p, kind=i8):), name, code, routine, ifail)
    end function bad_table

    !> The short way through mode 1, which never makes the law: a, b and c are its parameters.
    !> It is false, having done nothing, for any other mode and for a call that is to be refused.
    logical function served(mode, family, a, b, c, n, r, lr, state, x, r_at, routine, ifail)
        integer, intent(in), value :: mode, family, n, lr, r_at
        real(dp), intent(in), value :: a, b, c
        real(dp), intent(in) :: r(lr)
        integer, intent(inout), target :: state(*), x(n)
        character(*), intent(in) :: routine
        integer, intent(inout) :: ifail
        type(stream_t) :: stream

        served = mode == from_vector
        if (served) served = holds_parameters(family, a, b, c, int(lr, i8), r)
        if (served) served = is_valid(state)
        if (.not. served) return
        call attach(stream, state)
        if (n == 1) then
            x(1) = int(next_stored(stream, r))
        else
            call fill_stored(stream, r, int(n, i8), integers(int(n, i8), x))
        end if
        call finish(stream, r_at + 2, routine, ifail)
    end function served

    !> The rest of an entry, once its parameters are checked. R, LR and STATE are arguments r_at, r_at + 1, r_at + 2.
    subroutine serve_law(mode, law, n, r, lr, state, x, r_at, routine, ifail)
        integer, intent(in) :: mode, n, lr, r_at
        type(law_t), intent(in) :: law
        real(dp), intent(inout) :: r(lr)
        integer, intent(inout), target :: state(*)
        integer, intent(inout) :: x(n), ifail
        character(*), intent(in) :: routine
        type(stream_t) :: stream
        logical :: matches

        matches = mode == from_vector
        if (matches) matches = holds_law(law, int(lr, i8), r)
        if (bad_vector(mode, matches, lr, int(law_words, i8), [r_at, r_at + 1], routine, ifail)) return
        if (mode == set_up) then
            call store_law(law, int(lr, i8), r)
            ifail = 0
        else
            if (bad_state(state, stream, r_at + 2, routine, ifail)) return
            call run_mode(mode, law, stream, n, r, lr, x)
            call finish(stream, r_at + 2, routine, ifail)
        end if
    end subroutine serve_law

    subroutine run_mode(mode, law, stream, n, r, lr, x)
        integer, intent(in) :: mode, n, lr
        type(law_t), intent(in) :: law
        type(stream_t), intent(inout) :: stream
        real(dp), intent(inout) :: r(lr)
        integer, intent(inout), target :: x(n)

        if (mode == set_up .or. mode == set_up_and_draw) call store_law(law, int(lr, i8), r)
        if (mode == without_vector) then
            call fill_law(stream, law, int(n, i8), integers(int(n, i8), x))
        else if (mode /= set_up) then
            call fill_stored(stream, r, int(n, i8), integers(int(n, i8), x))
        end if
    end subroutine run_mode
end module g05_table_modes
