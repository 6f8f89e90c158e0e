! The textbook samplers and the tables of pyshim.methods.

!> Box-Muller Normals in the order drawn. For odd n the last pair gives only its cosine value.
subroutine g05py_sample_box_muller(n, state, x, ifail)
    use g05_checks, only: bad_state, finish
    use g05_continuous, only: fill_box_muller
    use g05_kinds, only: dp, i8
    use g05_stream, only: stream_t
    implicit none(type, external)
    integer(i8), intent(in) :: n
    integer, intent(inout), target :: state(*)
    real(dp), intent(out) :: x(n)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "box_muller"
    type(stream_t) :: stream

    if (bad_state(state, stream, 2, me, ifail)) return
    call fill_box_muller(stream, n - mod(n, 2_i8), x)
    if (mod(n, 2_i8) == 1) call fill_box_muller(stream, 1_i8, x(n))
    call finish(stream, 2, me, ifail)
end subroutine g05py_sample_box_muller

!> Normals by the polar method.
subroutine g05py_sample_polar(n, state, x, ifail)
    use g05_checks, only: bad_state, finish
    use g05_kinds, only: dp, i8
    use g05_stream, only: stream_t
    use g05_textbook, only: fill_polar
    implicit none(type, external)
    integer(i8), intent(in) :: n
    integer, intent(inout), target :: state(*)
    real(dp), intent(out) :: x(n)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "polar"
    type(stream_t) :: stream

    if (bad_state(state, stream, 2, me, ifail)) return
    call fill_polar(stream, n, x)
    call finish(stream, 2, me, ifail)
end subroutine g05py_sample_polar

!> Binomial variates as sums of Bernoulli draws.
subroutine g05py_sample_binomial_by_sum(n, trials, p, state, x, ifail)
    use g05_checks, only: bad_state, failed, finish
    use g05_kinds, only: dp, i8
    use g05_stream, only: stream_t
    use g05_textbook, only: fill_binomial_by_sum
    implicit none(type, external)
    integer(i8), intent(in) :: n, trials
    real(dp), intent(in) :: p
    integer, intent(inout), target :: state(*)
    integer(i8), intent(out) :: x(n)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "binomial_by_sum"
    type(stream_t) :: stream

    if (failed(trials >= 0 .and. trials < 2_i8**53, 2, "trials >= 0 and below 2**53", trials, me, ifail)) return
    if (failed(p >= 0 .and. p <= 1, 3, "p is in [0, 1]", p, me, ifail)) return
    if (bad_state(state, stream, 4, me, ifail)) return
    call fill_binomial_by_sum(stream, trials, p, n, x)
    call finish(stream, 4, me, ifail)
end subroutine g05py_sample_binomial_by_sum

!> Poisson variates by a product of uniforms, which would underflow for a greater mean.
subroutine g05py_sample_poisson_by_product(n, lam, state, x, ifail)
    use g05_checks, only: bad_state, failed, finish
    use g05_kinds, only: dp, i8
    use g05_poisson, only: poisson_by_product
    use g05_stream, only: stream_t, stopped
    implicit none(type, external)
    integer(i8), intent(in) :: n
    real(dp), intent(in) :: lam
    integer, intent(inout), target :: state(*)
    integer(i8), intent(out) :: x(n)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "poisson_by_product"
    type(stream_t) :: stream
    integer(i8) :: i

    if (failed(lam >= 0 .and. lam <= 700, 2, "lam is in [0, 700]", lam, me, ifail)) return
    if (bad_state(state, stream, 3, me, ifail)) return
    do i = 1, n
        x(i) = poisson_by_product(stream, lam)
        if (stopped(stream)) exit
    end do
    call finish(stream, 3, me, ifail)
end subroutine g05py_sample_poisson_by_product

!> The cumulative probabilities and the guide for positive finite weights. The last element of f is 1.
subroutine g05py_build_guide(count, weights, length, f, guide)
    use g05_discrete_table, only: accumulate, build_guide
    use g05_kinds, only: dp, i4, i8
    implicit none(type, external)
    integer(i8), intent(in) :: count, length
    real(dp), intent(in) :: weights(count)
    real(dp), intent(out) :: f(count)
    integer(i4), intent(out) :: guide(length)

    call accumulate(count, weights, .false., f)
    f(count) = 1
    call build_guide(count, f, length - 1, guide)
end subroutine g05py_build_guide

!> Indices from 0, by inversion.
subroutine g05py_draw_from_guide(n, count, f, length, guide, state, x, ifail)
    use g05_checks, only: bad_state, finish
    use g05_discrete_table, only: fill_from_guide
    use g05_integer_output, only: integers
    use g05_kinds, only: dp, i4, i8
    use g05_stream, only: stream_t
    implicit none(type, external)
    integer(i8), intent(in) :: n, count, length
    real(dp), intent(in) :: f(count)
    integer(i4), intent(in) :: guide(length)
    integer, intent(inout), target :: state(*)
    integer(i8), intent(out), target :: x(n)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "GuideTable"
    type(stream_t) :: stream

    if (bad_state(state, stream, 1, me, ifail)) return
    call fill_from_guide(stream, count, f, length - 1, guide, 0_i8, n, integers(n, x))
    call finish(stream, 1, me, ifail)
end subroutine g05py_draw_from_guide

!> The alias table for weights with a positive finite sum.
subroutine g05py_build_alias(count, weights, cut, alias, ifail)
    use g05_alias, only: build_alias
    use g05_checks, only: failed
    use g05_discrete_table, only: accurate_sum
    use g05_kinds, only: dp, i8
    implicit none(type, external)
    integer(i8), intent(in) :: count
    real(dp), intent(in) :: weights(count)
    real(dp), intent(out) :: cut(count)
    integer, intent(out) :: alias(count)
    integer, intent(inout) :: ifail
    logical :: ok

    cut = real(count, dp) * (weights / accurate_sum(weights))
    call build_alias(count, cut, alias, ok)
    if (failed(ok, 1, "count of the weights fits in memory", count, "AliasTable", ifail)) return
    ifail = 0
end subroutine g05py_build_alias

!> Indices from 0, by the alias method.
subroutine g05py_draw_from_alias(n, count, cut, alias, state, x, ifail)
    use g05_alias, only: fill_from_alias
    use g05_checks, only: bad_state, finish
    use g05_integer_output, only: integers
    use g05_kinds, only: dp, i8
    use g05_stream, only: stream_t
    implicit none(type, external)
    integer(i8), intent(in) :: n, count
    real(dp), intent(in) :: cut(count)
    integer, intent(in) :: alias(count)
    integer, intent(inout), target :: state(*)
    integer(i8), intent(out), target :: x(n)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "AliasTable"
    type(stream_t) :: stream

    if (bad_state(state, stream, 1, me, ifail)) return
    call fill_from_alias(stream, count, cut, alias, 0_i8, n, integers(n, x))
    call finish(stream, 1, me, ifail)
end subroutine g05py_draw_from_alias
