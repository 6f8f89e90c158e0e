!> The named discrete distributions, with parameters of either precision. A parameter at the end of its range gives
!> the value that is then certain, for one uniform each.
module g05_imsl_counts
    use, intrinsic :: iso_c_binding, only: c_bool, c_int
    use g05_checks, only: failed, non_negative, positive
    use g05_discrete_laws, only: fits, geometric_law, log_series_law, negative_binomial_law, poisson_law
    use g05_geometric, only: fill_geometric, geometric_count
    use g05_imsl_checks, only: argument
    use g05_imsl_state, only: borrow_stream, hidden_uniform, return_stream, single_table
    use g05_integer_output, only: integers
    use g05_kinds, only: dp, i8
    use g05_stream, only: stream_t
    use g05_walk_or_btpe, only: fill_walk_or_btpe
    use g05_walk_or_kemp, only: fill_walk_or_kemp
    use g05_walk_or_mixture, only: fill_walk_or_mixture
    use g05_walk_or_ptpe, only: fill_walk_or_ptpe
    use g05_walk_or_urn, only: fill_walk_or_urn
    implicit none(type, external)
    private
    public :: draw_poisson, draw_binomial, draw_geometric, draw_hypergeometric, draw_logarithmic, draw_negative_binomial

    !> A law whose mean and scale are below this fits an integer, with no need to work it out.
    real(dp), parameter :: modest = 1e6_dp
    character(*), parameter :: to_fit = " enough that no variate overflows an integer"

    interface
        logical(c_bool) function has_listener() bind(c, name="g05_has_listener")
            import :: c_bool
            implicit none(type, external)
        end function has_listener
    end interface

contains

    !> The caller's largest integer. That of the C library is an int, whatever the default integer.
    integer(i8) function largest()
        largest = merge(int(huge(1_c_int), i8), int(huge(1), i8), logical(has_listener()))
    end function largest

    !> Whether 0 <= p <= top. The bits of such numbers are in the same order, and a NaN's raise no exception.
    pure logical function is_up_to(p, top)
        real(dp), intent(in), value :: p, top

        is_up_to = non_negative(p) .and. transfer(p, 0_i8) <= transfer(top, 0_i8)
    end function is_up_to

    subroutine draw_poisson(nr, theta, ir)
        integer, intent(in) :: nr
        real(dp), intent(in) :: theta
        integer, intent(out) :: ir(nr)
        character(*), parameter :: me = "rnpoi"
        type(stream_t) :: stream

        if (failed(nr >= 0, argument + 1, "NR >= 0", nr, me)) return
        if (failed(non_negative(theta), argument + 2, "THETA >= 0", theta, me)) return
        if (theta > modest) then
            if (failed(fits(poisson_law(min(theta, 1e30_dp)), largest()), argument + 2, "THETA is small" // to_fit, &
                theta, me)) return
        end if
        if (nr == 0) return
        call borrow_stream(stream, single_table)
        call fill_walk_or_ptpe(stream, theta, int(nr, i8), ir)
        call return_stream(stream, me)
    end subroutine draw_poisson

    subroutine draw_binomial(nr, n, p, ir)
        integer, intent(in) :: nr, n
        real(dp), intent(in) :: p
        integer, intent(out) :: ir(nr)
        character(*), parameter :: me = "rnbin"
        type(stream_t) :: stream

        if (failed(nr >= 0, argument + 1, "NR >= 0", nr, me)) return
        if (failed(n >= 0, argument + 2, "N >= 0", n, me)) return
        if (failed(is_up_to(p, 1.0_dp), argument + 3, "0 <= P <= 1", p, me)) return
        if (nr == 0) return
        call borrow_stream(stream, single_table)
        call fill_walk_or_btpe(stream, int(n, i8), p, int(nr, i8), ir)
        call return_stream(stream, me)
    end subroutine draw_binomial

    subroutine draw_geometric(nr, p, ir)
        integer, intent(in) :: nr
        real(dp), intent(in) :: p
        integer, intent(out), target :: ir(nr)
        character(*), parameter :: me = "rngeo"
        type(stream_t) :: stream

        if (failed(nr >= 0, argument + 1, "NR >= 0", nr, me)) return
        if (failed(positive(p) .and. is_up_to(p, 1.0_dp), argument + 2, "0 < P <= 1", p, me)) return
        if (p < 1 / modest) then
            if (failed(fits(geometric_law(max(p, 1e-30_dp)), largest() - 1), argument + 2, "P is large" // to_fit, p, &
                me)) return
        end if
        if (nr == 0) return
        if (nr == 1) then
            ir(1) = int(min(1 + geometric_count(p, hidden_uniform(single_table), .false.), int(huge(1), i8)))
            return
        end if
        call borrow_stream(stream, single_table)
        call fill_geometric(stream, p, 1_i8, int(nr, i8), integers(int(nr, i8), ir))
        call return_stream(stream, me)
    end subroutine draw_geometric

    subroutine draw_hypergeometric(nr, n, m, l, ir)
        integer, intent(in) :: nr, n, m, l
        integer, intent(out) :: ir(nr)
        character(*), parameter :: me = "rnhyp"
        type(stream_t) :: stream

        if (failed(nr >= 0, argument + 1, "NR >= 0", nr, me)) return
        if (failed(n >= 0, argument + 2, "N >= 0", n, me)) return
        if (failed(m >= 0, argument + 3, "M >= 0", m, me)) return
        if (failed(l >= n, argument + 4, "L >= N", l, n, me)) return
        if (failed(l >= m, argument + 4, "L >= M", l, m, me)) return
        if (nr == 0) return
        call borrow_stream(stream, single_table)
        call fill_walk_or_urn(stream, int(n, i8), int(m, i8), int(l, i8), int(nr, i8), ir)
        call return_stream(stream, me)
    end subroutine draw_hypergeometric

    subroutine draw_logarithmic(nr, a, ir)
        integer, intent(in) :: nr
        real(dp), intent(in) :: a
        integer, intent(out) :: ir(nr)
        character(*), parameter :: me = "rnlgr"
        type(stream_t) :: stream

        if (failed(nr >= 0, argument + 1, "NR >= 0", nr, me)) return
        if (failed(is_up_to(a, nearest(1.0_dp, -1.0_dp)), argument + 2, "0 <= A < 1", a, me)) return
        if (a > 1 - 1 / modest) then
            if (failed(fits(log_series_law(a), largest()), argument + 2, "A is small" // to_fit, a, me)) return
        end if
        if (nr == 0) return
        call borrow_stream(stream, single_table)
        call fill_walk_or_kemp(stream, a, int(nr, i8), ir)
        call return_stream(stream, me)
    end subroutine draw_logarithmic

    subroutine draw_negative_binomial(nr, rk, p, ir)
        integer, intent(in) :: nr
        real(dp), intent(in) :: rk, p
        integer, intent(out) :: ir(nr)
        character(*), parameter :: me = "rnnbn"
        type(stream_t) :: stream

        if (failed(nr >= 0, argument + 1, "NR >= 0", nr, me)) return
        if (failed(non_negative(rk), argument + 2, "RK >= 0", rk, me)) return
        if (failed(is_up_to(p, nearest(1.0_dp, -1.0_dp)), argument + 3, "0 <= P < 1", p, me)) return
        if (max(rk, 1.0_dp) > modest * (1 - p)) then
            if (failed(is_held(), argument + 2, "RK is small" // to_fit // " with this P", rk, p, me)) return
        end if
        if (nr == 0) return
        call borrow_stream(stream, single_table)
        call fill_walk_or_mixture(stream, rk, p, int(nr, i8), ir)
        call return_stream(stream, me)

    contains

        logical function is_held()
            ! The moments of a law far too large would overflow.
            is_held = rk * p < 1e30_dp
            if (is_held) is_held = fits(negative_binomial_law(rk, p, 1 - p), largest())
        end function is_held
    end subroutine draw_negative_binomial
end module g05_imsl_counts
