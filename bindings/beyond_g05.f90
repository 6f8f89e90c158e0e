! The samplers of pyshim.Generator that NumPy has and G05 lacks.

!> Laplace.
subroutine g05py_sample_laplace(n, loc, scale, state, x, ifail)
    use g05_blocks, only: fill_by_inversion
    use g05_checks, only: bad_state, failed, finish, finite, non_negative
    use g05_closed_form_kernels, only: to_laplace
    use g05_kinds, only: dp, i8
    use g05_stream, only: stream_t
    implicit none(type, external)
    integer(i8), intent(in) :: n
    real(dp), intent(in) :: loc, scale
    integer, intent(inout), target :: state(*)
    real(dp), intent(out) :: x(n)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "laplace"
    type(stream_t) :: stream

    if (failed(finite(loc), 2, "loc is finite", loc, me, ifail)) return
    if (failed(non_negative(scale), 3, "scale >= 0", scale, me, ifail)) return
    if (bad_state(state, stream, 4, me, ifail)) return
    call fill_by_inversion(stream, to_laplace, [loc, scale], n, x)
    call finish(stream, 4, me, ifail)
end subroutine g05py_sample_laplace

!> Gumbel, for maxima.
subroutine g05py_sample_gumbel(n, loc, scale, state, x, ifail)
    use g05_blocks, only: fill_by_inversion
    use g05_checks, only: bad_state, failed, finish, finite, non_negative
    use g05_closed_form_kernels, only: to_gumbel
    use g05_kinds, only: dp, i8
    use g05_stream, only: stream_t
    implicit none(type, external)
    integer(i8), intent(in) :: n
    real(dp), intent(in) :: loc, scale
    integer, intent(inout), target :: state(*)
    real(dp), intent(out) :: x(n)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "gumbel"
    type(stream_t) :: stream

    if (failed(finite(loc), 2, "loc is finite", loc, me, ifail)) return
    if (failed(non_negative(scale), 3, "scale >= 0", scale, me, ifail)) return
    if (bad_state(state, stream, 4, me, ifail)) return
    call fill_by_inversion(stream, to_gumbel, [loc, scale], n, x)
    call finish(stream, 4, me, ifail)
end subroutine g05py_sample_gumbel

!> Rayleigh.
subroutine g05py_sample_rayleigh(n, scale, state, x, ifail)
    use g05_blocks, only: fill_by_inversion
    use g05_checks, only: bad_state, failed, finish, non_negative
    use g05_closed_form_kernels, only: to_rayleigh
    use g05_kinds, only: dp, i8
    use g05_stream, only: stream_t
    implicit none(type, external)
    integer(i8), intent(in) :: n
    real(dp), intent(in) :: scale
    integer, intent(inout), target :: state(*)
    real(dp), intent(out) :: x(n)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "rayleigh"
    type(stream_t) :: stream

    if (failed(non_negative(scale), 2, "scale >= 0", scale, me, ifail)) return
    if (bad_state(state, stream, 3, me, ifail)) return
    call fill_by_inversion(stream, to_rayleigh, [scale], n, x)
    call finish(stream, 3, me, ifail)
end subroutine g05py_sample_rayleigh

!> Pareto of the second kind (Lomax).
subroutine g05py_sample_pareto(n, a, state, x, ifail)
    use g05_blocks, only: fill_by_inversion
    use g05_checks, only: bad_state, failed, finish, positive
    use g05_closed_form_kernels, only: to_lomax
    use g05_kinds, only: dp, i8
    use g05_stream, only: stream_t
    implicit none(type, external)
    integer(i8), intent(in) :: n
    real(dp), intent(in) :: a
    integer, intent(inout), target :: state(*)
    real(dp), intent(out) :: x(n)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "pareto"
    type(stream_t) :: stream

    if (failed(positive(a), 2, "a > 0", a, me, ifail)) return
    if (bad_state(state, stream, 3, me, ifail)) return
    call fill_by_inversion(stream, to_lomax, [1 / max(a, tiny(a))], n, x)
    call finish(stream, 3, me, ifail)
end subroutine g05py_sample_pareto

!> The power function distribution.
subroutine g05py_sample_power(n, a, state, x, ifail)
    use g05_blocks, only: fill_by_inversion
    use g05_checks, only: bad_state, failed, finish, positive
    use g05_closed_form_kernels, only: to_power
    use g05_kinds, only: dp, i8
    use g05_stream, only: stream_t
    implicit none(type, external)
    integer(i8), intent(in) :: n
    real(dp), intent(in) :: a
    integer, intent(inout), target :: state(*)
    real(dp), intent(out) :: x(n)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "power"
    type(stream_t) :: stream

    if (failed(positive(a), 2, "a > 0", a, me, ifail)) return
    if (bad_state(state, stream, 3, me, ifail)) return
    call fill_by_inversion(stream, to_power, [1 / max(a, 1e-300_dp)], n, x)
    call finish(stream, 3, me, ifail)
end subroutine g05py_sample_power

!> Wald.
subroutine g05py_sample_wald(n, mean, scale, state, x, ifail)
    use g05_checks, only: bad_state, failed, finish, positive
    use g05_compound, only: fill_wald
    use g05_kinds, only: dp, i8
    use g05_stream, only: stream_t
    implicit none(type, external)
    integer(i8), intent(in) :: n
    real(dp), intent(in) :: mean, scale
    integer, intent(inout), target :: state(*)
    real(dp), intent(out) :: x(n)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "wald"
    type(stream_t) :: stream

    if (failed(positive(mean), 2, "mean > 0", mean, me, ifail)) return
    if (failed(positive(scale), 3, "scale > 0", scale, me, ifail)) return
    if (bad_state(state, stream, 4, me, ifail)) return
    call fill_wald(stream, mean, scale, n, x)
    call finish(stream, 4, me, ifail)
end subroutine g05py_sample_wald

!> Noncentral chi-square.
subroutine g05py_sample_noncentral_chisquare(n, df, nonc, state, x, ifail)
    use g05_checks, only: bad_state, failed, finish, non_negative, positive
    use g05_compound, only: fill_noncentral_chi_square
    use g05_kinds, only: dp, i8
    use g05_stream, only: stream_t
    implicit none(type, external)
    integer(i8), intent(in) :: n
    real(dp), intent(in) :: df, nonc
    integer, intent(inout), target :: state(*)
    real(dp), intent(out) :: x(n)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "noncentral_chisquare"
    type(stream_t) :: stream

    if (failed(positive(df), 2, "df > 0", df, me, ifail)) return
    if (failed(non_negative(nonc), 3, "nonc >= 0", nonc, me, ifail)) return
    if (bad_state(state, stream, 4, me, ifail)) return
    call fill_noncentral_chi_square(stream, df, nonc, n, x)
    call finish(stream, 4, me, ifail)
end subroutine g05py_sample_noncentral_chisquare

!> Noncentral F.
subroutine g05py_sample_noncentral_f(n, dfnum, dfden, nonc, state, x, ifail)
    use g05_checks, only: bad_state, failed, finish, non_negative, positive
    use g05_compound, only: fill_noncentral_f
    use g05_kinds, only: dp, i8
    use g05_stream, only: stream_t
    implicit none(type, external)
    integer(i8), intent(in) :: n
    real(dp), intent(in) :: dfnum, dfden, nonc
    integer, intent(inout), target :: state(*)
    real(dp), intent(out) :: x(n)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "noncentral_f"
    type(stream_t) :: stream

    if (failed(positive(dfnum), 2, "dfnum > 0", dfnum, me, ifail)) return
    if (failed(positive(dfden), 3, "dfden > 0", dfden, me, ifail)) return
    if (failed(non_negative(nonc), 4, "nonc >= 0", nonc, me, ifail)) return
    if (bad_state(state, stream, 5, me, ifail)) return
    call fill_noncentral_f(stream, dfnum, dfden, nonc, n, x)
    call finish(stream, 5, me, ifail)
end subroutine g05py_sample_noncentral_f

!> Zipf.
subroutine g05py_sample_zipf(n, a, state, x, ifail)
    use g05_checks, only: bad_state, failed, finish, finite
    use g05_compound, only: fill_zipf
    use g05_kinds, only: dp, i8
    use g05_stream, only: stream_t
    implicit none(type, external)
    integer(i8), intent(in) :: n
    real(dp), intent(in) :: a
    integer, intent(inout), target :: state(*)
    integer(i8), intent(out) :: x(n)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "zipf"
    type(stream_t) :: stream

    if (failed(finite(a) .and. a > 1, 2, "a > 1", a, me, ifail)) return
    if (bad_state(state, stream, 3, me, ifail)) return
    call fill_zipf(stream, a, n, x)
    call finish(stream, 3, me, ifail)
end subroutine g05py_sample_zipf
