!> Vector ARMA series: X(t) - mean = sum Phi(l) (X(t - l) - mean) + e(t) - sum Theta(l) e(t - l).
!>
!> The history is the last p deviations and then the last q innovations, each newest first. A record is a header
!> with k, then p, q, the mean, the matrices Phi and -Theta, a root of the innovations' covariance, a root of the
!> history's stationary covariance (Shea 1988), and the history.
module g05_varma
    use g05_block_size, only: block_size
    use g05_cholesky, only: factor_covariance
    use g05_kinds, only: dp, i8
    use g05_layout, only: normal_source
    use g05_records, only: has_header, header, is_word, stored_size, varma_record
    use g05_stationary, only: eigenvector_root, no_memory, solved, spectral_radius, stationary_covariance, &
        triangular_root
    use g05_stream, only: note_work, stream_t, stopped
    implicit none(type, external)
    private
    public :: varma_length, set_up_varma, holds_varma, start_varma, fill_varma

    !> What set_up_varma reports.
    integer, parameter, public :: varma_ready = 0, varma_no_memory = 1, not_stationary = 2, not_invertible = 3, &
        not_covariance = 4, no_radius = 5, no_start = 6, no_noise_root = 7, no_start_root = 8
    !> The published series needs eigenvector roots. From this many series on, only triangles fit the callers' records.
    integer(i8), parameter :: triangular_from = 6
    !> A root nearer the unit circle than this may be on it but for rounding.
    real(dp), parameter :: largest_radius = 1 - 1e-13_dp

    !> The sizes of a record, and where its parts begin.
    type :: parts_t
        integer(i8) :: k, p, q, d, mean, coefficients, noise_root, start_root, history
    end type parts_t

contains

    !> The length of a record, or huge() if no memory could hold it.
    pure integer(i8) function varma_length(k, p, q)
        integer(i8), intent(in) :: k, p, q
        type(parts_t) :: at

        varma_length = huge(k)
        if (k * (real(p, dp) + q + 1) > 2.0_dp**24) return
        at = parts(k, p, q)
        varma_length = at%history + at%d - 1
    end function varma_length

    pure type(parts_t) function parts(k, p, q) result(at)
        integer(i8), intent(in) :: k, p, q

        at = parts_t(k, p, q, k * (p + q), 4, 4 + k, 0, 0, 0)
        at%noise_root = at%coefficients + k * at%d
        at%start_root = at%noise_root + merge(k * k, k * (k + 1) / 2, k < triangular_from)
        at%history = at%start_root + merge(at%d * at%d, at%d * (at%d + 1) / 2, k < triangular_from)
    end function parts

    pure type(parts_t) function stored_parts(r)
        real(dp), intent(in) :: r(3)

        stored_parts = parts(stored_size(r(1), varma_record), int(r(2), i8), int(r(3), i8))
    end function stored_parts

    pure logical function holds_varma(r, k, p, q)
        real(dp), intent(in) :: r(3)
        integer(i8), intent(in) :: k, p, q

        holds_varma = has_header(r(1), varma_record, k) .and. is_word(r(2), p) .and. is_word(r(3), q)
    end function holds_varma

    !> Store a model, which start_varma must then give a history. Of `covariance` the lower triangle is read, and
    !> phi and theta must be finite. `evidence` is the spectral radius, or the covariance's row, behind a refusal.
    subroutine set_up_varma(k, mean, p, phi, q, theta, covariance, must_invert, r, status, evidence)
        integer(i8), intent(in) :: k, p, q
        real(dp), intent(in) :: mean(k), phi(k, k * p), theta(k, k * q), covariance(:, :)
        logical, intent(in) :: must_invert
        real(dp), intent(inout) :: r(*)
        integer, intent(out) :: status
        real(dp), intent(out) :: evidence
        real(dp), allocatable :: noise(:, :)
        type(parts_t) :: at
        integer(i8) :: j, row
        integer :: failure
        logical :: ok

        r(1) = 0
        at = parts(k, p, q)
        call check_roots(phi, not_stationary, status, evidence)
        if (status == varma_ready .and. must_invert) call check_roots(theta, not_invertible, status, evidence)
        if (status /= varma_ready) return
        allocate(noise(k, k), stat=failure)
        status = merge(varma_ready, varma_no_memory, failure == 0)
        if (status /= varma_ready) return
        do j = 1, k
            noise(j:, j) = covariance(j:k, j)
            noise(j, j:) = covariance(j:k, j)
        end do
        call factor_covariance(k, noise, k, r(at%noise_root), ok, order=row)
        evidence = real(row, dp)
        status = merge(varma_ready, not_covariance, ok)
        if (ok) call take_root(k, noise, r(at%noise_root), no_noise_root, status)
        if (status == varma_ready .and. at%d > 0) call set_up_start(at, phi, theta, noise, r(at%start_root), status)
        if (status /= varma_ready) return
        r(:3) = [header(varma_record, k), real(p, dp), real(q, dp)]
        r(at%mean:at%mean + k - 1) = mean
        call join_coefficients(phi, theta, k, r(at%coefficients))
        r(at%history:at%history + at%d - 1) = 0
    end subroutine set_up_varma

    subroutine check_roots(matrices, refusal, status, radius)
        real(dp), intent(in) :: matrices(:, :)
        integer, intent(in) :: refusal
        integer, intent(out) :: status
        real(dp), intent(out) :: radius

        call spectral_radius(matrices, radius, status)
        status = outcome(status, no_radius)
        if (status == varma_ready .and. .not. radius < largest_radius) status = refusal
    end subroutine check_roots

    !> The history follows H(t) = A H(t - 1) + (e(t) in its newest deviation and in its newest innovation).
    subroutine set_up_start(at, phi, theta, noise, root, status)
        type(parts_t), intent(in) :: at
        real(dp), intent(in) :: phi(:, :), theta(:, :), noise(:, :)
        real(dp), intent(inout) :: root(*)
        integer, intent(out) :: status
        real(dp), allocatable :: a(:, :), g(:, :)
        integer(i8) :: i, j, newest(2)
        integer :: failure

        allocate(a(at%d, at%d), g(at%d, at%d), source=0.0_dp, stat=failure)
        status = merge(varma_ready, varma_no_memory, failure == 0)
        if (status /= varma_ready) return
        associate (k => at%k, deviations => at%k * at%p)
            if (at%p > 0) call join_coefficients(phi, theta, at%d, a)
            do i = k + 1, at%d
                if (i <= deviations .or. i > deviations + k) a(i, i - k) = 1
            end do
            newest = [0_i8, merge(deviations, 0_i8, at%q > 0)]
            do j = 1, 2
                do i = 1, 2
                    g(newest(i) + 1:newest(i) + k, newest(j) + 1:newest(j) + k) = noise
                end do
            end do
        end associate
        call stationary_covariance(a, g, status)
        status = outcome(status, no_start)
        if (status == varma_ready) call take_root(at%k, g, root, no_start_root, status)
    end subroutine set_up_start

    pure subroutine join_coefficients(phi, theta, leading, joined)
        real(dp), intent(in) :: phi(:, :), theta(:, :)
        integer(i8), intent(in) :: leading
        real(dp), intent(inout) :: joined(leading, size(phi, 2) + size(theta, 2))

        joined(:size(phi, 1), :size(phi, 2)) = phi
        joined(:size(phi, 1), size(phi, 2) + 1:) = -theta
    end subroutine join_coefficients

    subroutine take_root(k, covariance, root, refusal, status)
        integer(i8), intent(in) :: k
        real(dp), intent(in), contiguous :: covariance(:, :)
        real(dp), intent(inout) :: root(*)
        integer, intent(in) :: refusal
        integer, intent(out) :: status

        if (k < triangular_from) then
            call eigenvector_root(covariance, root, status)
        else
            call triangular_root(covariance, root, status)
        end if
        status = outcome(status, refusal)
    end subroutine take_root

    pure integer function outcome(solver_status, refusal)
        integer, intent(in) :: solver_status, refusal

        outcome = merge(varma_ready, merge(varma_no_memory, refusal, solver_status == no_memory), &
            solver_status == solved)
    end function outcome

    !> Draw a history from the stationary distribution. `ok` is false if memory ran out.
    subroutine start_varma(stream, normals, r, ok)
        type(stream_t), intent(inout) :: stream
        procedure(normal_source) :: normals
        real(dp), intent(inout) :: r(*)
        logical, intent(out) :: ok
        real(dp), allocatable :: z(:)
        type(parts_t) :: at
        integer :: failure

        at = stored_parts(r)
        allocate(z(at%d), stat=failure)
        ok = failure == 0
        if (.not. ok .or. at%d == 0) return
        call normals(stream, at%d, z)
        call multiply(at%d, at%d, r(at%start_root), at%k >= triangular_from, z, r(at%history))
    end subroutine start_varma

    !> The next n terms, one in each column of x, or row, from k Normals each. `ok` is false if memory ran out.
    subroutine fill_varma(stream, normals, r, n, x, ldx, ok, in_rows)
        type(stream_t), intent(inout) :: stream
        procedure(normal_source) :: normals
        real(dp), intent(inout) :: r(*)
        integer(i8), intent(in) :: n, ldx
        real(dp), intent(inout) :: x(ldx, *)
        logical, intent(out) :: ok
        logical, intent(in), optional :: in_rows
        real(dp), allocatable :: z(:, :), e(:)
        type(parts_t) :: at
        integer(i8) :: first, t, steps
        integer :: failure
        logical :: across

        across = .false.
        if (present(in_rows)) across = in_rows
        at = stored_parts(r)
        steps = max(1_i8, min(n, block_size / at%k))
        allocate(z(at%k, steps), e(at%k), stat=failure)
        ok = failure == 0
        if (.not. ok) return
        do first = 1, n, steps
            call normals(stream, at%k * min(steps, n - first + 1), z)
            call note_work(stream, steps * at%k * at%d / 8)
            if (stopped(stream)) return
            do t = first, min(first + steps - 1, n)
                call multiply(at%k, at%k, r(at%noise_root), at%k >= triangular_from, z(:, t - first + 1), e)
                associate (model => r(at%mean:at%history - 1), history => r(at%history:at%history + at%d - 1))
                    if (across) then
                        ! The Normals of this term are spent, so their place can hold it.
                        call advance(at, model, e, history, z(:, t - first + 1))
                        x(t, :at%k) = z(:, t - first + 1)
                    else
                        call advance(at, model, e, history, x(:at%k, t))
                    end if
                end associate
            end do
        end do
    end subroutine fill_varma

    pure subroutine advance(at, model, e, history, x)
        type(parts_t), intent(in) :: at
        real(dp), intent(in) :: model(at%mean:at%history - 1), e(at%k)
        real(dp), intent(inout) :: history(at%k, at%p + at%q)
        real(dp), intent(out) :: x(at%k)
        integer(i8) :: lag

        call multiply(at%k, at%d, model(at%coefficients), .false., history, x)
        x = x + e
        do lag = at%p + at%q, 2, -1
            history(:, lag) = history(:, lag - 1)
        end do
        if (at%p > 0) history(:, 1) = x
        if (at%q > 0) history(:, at%p + 1) = e
        x = x + model(:at%coefficients - 1)
    end subroutine advance

    !> y = A z, for a full matrix or a packed lower triangle.
    pure subroutine multiply(m, n, a, packed, z, y)
        integer(i8), intent(in) :: m, n
        real(dp), intent(in) :: a(*), z(n)
        logical, intent(in) :: packed
        real(dp), intent(out) :: y(m)
        integer(i8) :: j, top, used

        y = 0
        used = 0
        do j = 1, n
            top = merge(j, 1_i8, packed)
            y(top:) = y(top:) + a(used + 1:used + m - top + 1) * z(j)
            used = used + m - top + 1
        end do
    end subroutine multiply
end module g05_varma
