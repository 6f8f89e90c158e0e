! Circulant embedding for pyshim.fields.

!> A preset variogram at the lags (x, y). `parameters` is in the order of G05ZNF or G05ZRF, and may run on.
subroutine g05py_variogram(model, axes, norm, parameters, n, x, y, g, ifail)
    use g05_checks, only: failed
    use g05_errors, only: out_of_memory
    use g05_kinds, only: dp, i8
    use g05_variogram, only: check_parameter, last_variogram, parameter_count, prepare_variogram, variogram_t
    implicit none(type, external)
    integer, intent(in) :: model, axes, norm
    integer(i8), intent(in) :: n
    real(dp), intent(in) :: parameters(5), x(n), y(n)
    real(dp), intent(out) :: g(n)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "Variogram"
    integer(i8), parameter :: piece = 256
    type(variogram_t) :: variogram
    character(32) :: rule
    logical :: ok
    integer :: i
    integer(i8) :: first, last

    if (failed(axes == 1 .or. axes == 2, 2, "axes = 1 or 2", axes, me, ifail)) return
    if (failed(model >= 1 .and. model <= last_variogram(axes), 1, "model is known", model, me, ifail)) return
    do i = 1, parameter_count(model, axes)
        call check_parameter(model, axes, i, parameters(i), ok, rule)
        if (failed(ok, 4, trim(rule), parameters(i), me, ifail)) return
    end do
    call prepare_variogram(variogram, model, axes, norm, parameters(:parameter_count(model, axes)), ok)
    if (failed(ok, out_of_memory, "model fits the memory", model, me, ifail)) return
    do first = 1, n, piece
        last = min(n, first + piece - 1)
        call variogram%evaluate(x(first:last), y(first:last), g(first:last))
    end do
    ifail = 0
end subroutine g05py_variogram

!> The first size of an embedding to try along an axis.
function g05py_least_embedding(points, even) result(m)
    use g05_embedding, only: least_size
    use g05_kinds, only: i8
    implicit none(type, external)
    integer(i8), intent(in) :: points
    integer, intent(in) :: even
    integer(i8) :: m

    m = least_size(points, even /= 0)
end function g05py_least_embedding

!> The next size to try, or m at the limit.
function g05py_grown_embedding(m, limit, even) result(grown)
    use g05_embedding, only: grown_size
    use g05_kinds, only: i8
    implicit none(type, external)
    integer(i8), intent(in) :: m, limit
    integer, intent(in) :: even
    integer(i8) :: grown

    grown = grown_size(m, limit, even /= 0)
end function g05py_grown_embedding

!> Replace the table of correlations at the start of `roots` by the square roots of the embedding's eigenvalues.
subroutine g05py_embed(points, even, pad, correction, variance, m1, m2, roots, work, negatives, rho, errors, ifail)
    use g05_checks, only: failed
    use g05_embedding, only: embed_table, embedding_t
    use g05_field_checks, only: not_embedded
    use g05_kinds, only: dp, i8
    implicit none(type, external)
    integer(i8), intent(in) :: points(2), m1, m2
    integer, intent(in) :: even, pad, correction
    real(dp), intent(in) :: variance
    real(dp), intent(inout) :: roots(m1, m2), work(m1, m2, 2)
    integer(i8), intent(out) :: negatives
    real(dp), intent(out) :: rho, errors(3)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "GaussianField"
    type(embedding_t) :: grid
    integer :: status

    if (failed(all(points >= 1 .and. points <= [m1, m2]), 1, "points fit the embedding", points(1), me, ifail)) return
    grid = embedding_t(points=points, variance=variance, even=even /= 0, pad_with_values=pad /= 0, &
                       correction=correction, m=[m1, m2])
    call embed_table(grid, roots, work, status)
    negatives = grid%negatives
    rho = grid%rho
    errors = grid%error
    if (.not. not_embedded(status, grid%m, 2, me, ifail)) ifail = 0
end subroutine g05py_embed

!> Put a field at the top of each column of z.
subroutine g05py_fields(points, m1, m2, roots, rho, work, state, ld, n, z, ifail)
    use g05_checks, only: bad_state, failed, finish
    use g05_embedding, only: embedded, no_memory
    use g05_field, only: fill_fields
    use g05_field_checks, only: not_embedded
    use g05_kinds, only: dp, i8
    use g05_stream, only: stream_t
    implicit none(type, external)
    integer(i8), intent(in) :: points(2), m1, m2, ld, n
    real(dp), intent(in) :: roots(m1, m2), rho
    real(dp), intent(inout) :: work(m1, m2, 2), z(ld, n)
    integer, intent(inout), target :: state(*)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "GaussianField"
    type(stream_t) :: stream
    logical :: allocated

    if (failed(all(points >= 1 .and. points <= [m1, m2]), 1, "points fit the embedding", points(1), me, ifail)) return
    if (failed(ld >= product(points), 2, "ld holds a field", ld, me, ifail)) return
    if (bad_state(state, stream, 3, me, ifail)) return
    call fill_fields(stream, points, [m1, m2], roots, rho, work, n, z, ld, allocated)
    if (not_embedded(merge(embedded, no_memory, allocated), [m1, m2], 0, me, ifail)) return
    call finish(stream, 3, me, ifail)
end subroutine g05py_fields

!> Turn the fractional noise above the last row of z into paths.
subroutine g05py_sum_fractional_noise(hurst, step, ld, n, z)
    use g05_field, only: sum_fractional_noise
    use g05_kinds, only: dp, i8
    implicit none(type, external)
    real(dp), intent(in) :: hurst, step
    integer(i8), intent(in) :: ld, n
    real(dp), intent(inout) :: z(ld, n)

    if (ld >= 1) call sum_fractional_noise(hurst, step, ld - 1, n, z)
end subroutine g05py_sum_fractional_noise
