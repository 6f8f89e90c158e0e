!> The Dirichlet and multinomial entries, with a variate in each row of X (`sorder` = 1) or each column (2).
module g05_vector_calls
    use g05_checks, only: bad_state, each_positive, failed, finish, no_memory
    use g05_gamma, only: fill_dirichlet
    use g05_integer_output, only: integers
    use g05_kinds, only: dp, i8
    use g05_multinomial, only: fill_multinomial
    use g05_probabilities, only: bad_probabilities
    use g05_reference_vector, only: holds_multinomial, law_words, store_multinomial
    use g05_stream, only: stream_t
    use g05_table_modes, only: bad_request, bad_vector, from_vector, set_up, set_up_and_draw
    implicit none(type, external)
    private
    public :: draw_dirichlet, draw_multinomial

contains

    !> G05SEF.
    subroutine draw_dirichlet(sorder, n, m, a, state, x, ldx, me, ifail)
        integer, intent(in) :: sorder, n, m, ldx
        real(dp), intent(in) :: a(m)
        integer, intent(inout), target :: state(*)
        real(dp), intent(inout) :: x(ldx, *)
        integer, intent(inout) :: ifail
        character(*), intent(in) :: me
        type(stream_t) :: stream

        if (failed(n >= 0, 1, "N >= 0", n, me, ifail)) return
        if (failed(m >= 1, 2, "M >= 1", m, me, ifail)) return
        if (failed(each_positive, 3, "A > 0", a, me, ifail)) return
        if (bad_state(state, stream, 4, me, ifail)) return
        if (failed(ldx >= n .or. sorder == 2, 6, "LDX >= N", ldx, n, me, ifail)) return
        if (failed(ldx >= m .or. sorder == 1, 6, "LDX >= M", ldx, m, me, ifail)) return
        call fill_dirichlet(stream, a, int(n, i8), x, steps(sorder, ldx))
        call finish(stream, 4, me, ifail)
    end subroutine draw_dirichlet

    !> G05TGF.
    subroutine draw_multinomial(sorder, mode, n, m, k, p, r, lr, state, x, ldx, me, ifail)
        integer, intent(in) :: sorder, mode, n, m, k, lr, ldx
        real(dp), intent(in) :: p(k)
        real(dp), intent(inout) :: r(lr)
        integer, intent(inout), target :: state(*)
        integer, intent(inout), target :: x(ldx, *)
        integer, intent(inout) :: ifail
        character(*), intent(in) :: me
        type(stream_t) :: stream
        logical :: ok

        if (bad_request(mode, n, me, ifail)) return
        if (failed(m >= 0, 3, "M >= 0", m, me, ifail)) return
        if (failed(k >= 2, 4, "K >= 2", k, me, ifail)) return
        if (bad_probabilities(p, "P", 5, me, ifail)) return
        ok = mode == from_vector
        if (ok) ok = holds_multinomial(int(m, i8), p, int(lr, i8), r)
        if (bad_vector(mode, ok, lr, int(law_words, i8), [6, 7], me, ifail)) return
        if (mode == set_up) then
            call store_multinomial(int(m, i8), p, r)
            ifail = 0
            return
        end if
        if (bad_state(state, stream, 8, me, ifail)) return
        if (failed(ldx >= n .or. sorder == 2, 10, "LDX >= N", ldx, n, me, ifail)) return
        if (failed(ldx >= k .or. sorder == 1, 10, "LDX >= K", ldx, k, me, ifail)) return
        if (mode == set_up_and_draw) call store_multinomial(int(m, i8), p, r)
        call fill_multinomial(stream, int(m, i8), int(k, i8), p, int(n, i8), &
            integers(int(ldx, i8) * merge(k, n, sorder == 1), x), steps(sorder, ldx), ok)
        if (no_memory(ok, me, ifail)) return
        call finish(stream, 8, me, ifail)
    end subroutine draw_multinomial

    !> The distances between variates and between their components.
    pure function steps(sorder, ldx)
        integer, intent(in) :: sorder, ldx
        integer(i8) :: steps(2)

        steps = 1
        steps(3 - sorder) = ldx
    end function steps
end module g05_vector_calls
