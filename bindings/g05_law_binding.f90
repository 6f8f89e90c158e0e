!> What the bindings of the named discrete distributions share.
module g05_law_binding
    use g05_checks, only: bad_state, finish
    use g05_discrete, only: fill_law
    use g05_discrete_laws, only: law_t, is_long_tailed
    use g05_discrete_mixtures, only: fill_long_tailed
    use g05_integer_output, only: integers
    use g05_kinds, only: dp, i8
    use g05_stream, only: stream_t
    implicit none(type, external)
    private
    public :: sample_law

    !> Ten standard deviations below 2**63.
    real(dp), parameter, public :: largest_mean = 9.223372006484771e18_dp
    character(*), parameter, public :: poisson_range = "0 <= lam <= 9.223372006e18"

contains

    subroutine sample_law(law, n, state, x, state_code, routine, ifail)
        type(law_t), intent(in) :: law
        integer(i8), intent(in) :: n
        integer, intent(inout), target :: state(*)
        integer(i8), intent(out), target :: x(n)
        integer, intent(in) :: state_code
        character(*), intent(in) :: routine
        integer, intent(inout) :: ifail
        type(stream_t) :: stream

        if (bad_state(state, stream, state_code, routine, ifail)) return
        if (n > 0 .and. is_long_tailed(law)) then
            call fill_long_tailed(stream, law, n, integers(n, x))
        else if (n > 0) then
            call fill_law(stream, law, n, integers(n, x))
        end if
        call finish(stream, state_code, routine, ifail)
    end subroutine sample_law
end module g05_law_binding
