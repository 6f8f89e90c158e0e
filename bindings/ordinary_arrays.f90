! Parameters for each value, which pyshim/_generator/varying.py has found to be in the ranges that the engine names.

!> Gamma.
subroutine g05py_gamma_each(n, shapes, scales, state, x, ifail)
    use g05_checks, only: bad_state, finish
    use g05_kinds, only: dp, i8
    use g05_stream, only: stream_t
    use g05_varying_shapes, only: fill_each_shape
    implicit none(type, external)
    integer(i8), intent(in) :: n
    real(dp), intent(in) :: shapes(n), scales(n)
    integer, intent(inout), target :: state(*)
    real(dp), intent(inout) :: x(n)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "gamma"
    type(stream_t) :: stream

    if (bad_state(state, stream, 4, me, ifail)) return
    call fill_each_shape(stream, .false., n, shapes, scales, x)
    call finish(stream, 4, me, ifail)
end subroutine g05py_gamma_each

!> Beta.
subroutine g05py_beta_each(n, a, b, state, x, ifail)
    use g05_checks, only: bad_state, finish
    use g05_kinds, only: dp, i8
    use g05_stream, only: stream_t
    use g05_varying_shapes, only: fill_each_shape
    implicit none(type, external)
    integer(i8), intent(in) :: n
    real(dp), intent(in) :: a(n), b(n)
    integer, intent(inout), target :: state(*)
    real(dp), intent(inout) :: x(n)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "beta"
    type(stream_t) :: stream

    if (bad_state(state, stream, 4, me, ifail)) return
    call fill_each_shape(stream, .true., n, a, b, x)
    call finish(stream, 4, me, ifail)
end subroutine g05py_beta_each

!> Negative binomial.
subroutine g05py_negative_binomial_each(n, counts, p, state, x, ifail)
    use g05_checks, only: bad_state, finish
    use g05_kinds, only: dp, i8
    use g05_stream, only: stream_t
    use g05_varying_counts, only: fill_each_negative_binomial
    implicit none(type, external)
    integer(i8), intent(in) :: n
    real(dp), intent(in) :: counts(n), p(n)
    integer, intent(inout), target :: state(*)
    integer(i8), intent(inout) :: x(n)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "negative_binomial"
    type(stream_t) :: stream

    if (bad_state(state, stream, 4, me, ifail)) return
    call fill_each_negative_binomial(stream, n, counts, p, x)
    call finish(stream, 4, me, ifail)
end subroutine g05py_negative_binomial_each

!> Hypergeometric.
subroutine g05py_hypergeometric_each(n, ngood, nbad, nsample, state, x, ifail)
    use g05_checks, only: bad_state, finish
    use g05_kinds, only: i8
    use g05_stream, only: stream_t
    use g05_varying_counts, only: fill_each_hypergeometric
    implicit none(type, external)
    integer(i8), intent(in) :: n
    integer(i8), intent(in) :: ngood(n), nbad(n), nsample(n)
    integer, intent(inout), target :: state(*)
    integer(i8), intent(inout) :: x(n)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "hypergeometric"
    type(stream_t) :: stream

    if (bad_state(state, stream, 5, me, ifail)) return
    call fill_each_hypergeometric(stream, n, ngood, nbad, nsample, x)
    call finish(stream, 5, me, ifail)
end subroutine g05py_hypergeometric_each
