! Mark 19: multivariate Normals, time series and random matrices.

!> Set up `r` for G05EZF to give Normal vectors with mean `a` and covariance `c`, of which the upper triangle is read.
!! `eps` is the relative error of `c`: n * `eps` times its largest element is added to the diagonal.
!! stream: published; for n = 2
!! successor: g05rzf
!! python: let nr = (n + 1) * (n + 2) / 2
!! single: let eps = merge(max(eps, epsilon(eps)), eps, eps >= 0)
subroutine g05eaf(a, n, c, ic, eps, r, nr, ifail)
    use g05_checks, only: failed, non_negative, each_finite
    use g05_elliptical, only: elliptical_length, set_up_normal
    use g05_kinds, only: dp, i8
    use g05_model_checks, only: bad_triangle, refuse_covariance, too_short
    implicit none(type, external)
    integer, intent(in) :: n, ic, nr
    real(dp), intent(in) :: a(n), c(ic, n), eps
    real(dp), intent(out) :: r(nr)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "g05eaf"
    real(dp) :: largest
    integer(i8) :: j, row
    logical :: ok

    if (failed(n >= 1, 1, "N >= 1", n, me, ifail)) return
    if (failed(each_finite, 1, "A is finite", a, me, ifail)) return
    if (too_short("NR", nr, elliptical_length(int(n, i8)), 2, me, ifail)) return
    if (failed(ic >= n, 3, "IC >= N", ic, n, me, ifail)) return
    ! The slack admits a bound that was worked out in single precision.
    if (failed(non_negative(eps) .and. eps <= 0.1000001_dp / n, 4, "0 <= EPS <= 0.1 / N", eps, me, ifail)) return
    if (bad_triangle("C", c(:n, :), .true., 5, me, ifail)) return
    largest = 0
    do j = 1, n
        largest = max(largest, maxval(abs(c(:j, j))))
    end do
    call set_up_normal(int(n, i8), a, c, int(ic, i8), r, ok, n * max(eps, epsilon(eps) / 2) * largest, row)
    if (ok) then
        ifail = 0
    else
        call refuse_covariance("C", row, c(row, row), 5, me, ifail)
    end if
end subroutine g05eaf

!> A Normal vector from the distribution for which G05EAF set up `r`.
!! stream: published
!! successor: g05rzf
subroutine g05ezf(z, n, r, nr, ifail)
    use g05_checks, only: failed
    use g05_elliptical, only: elliptical_length, fill_elliptical, holds_normal, normal_tails
    use g05_kinds, only: dp, i8
    use g05_layout, only: in_columns
    use g05_mark19_state, only: borrow_stream, finish_hidden, hidden_normals
    use g05_model_checks, only: too_short
    use g05_stream, only: stream_t
    implicit none(type, external)
    integer, intent(in) :: n, nr
    real(dp), intent(out) :: z(n)
    real(dp), intent(in) :: r(nr)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "g05ezf"
    type(stream_t) :: stream

    if (failed(n >= 1, 1, "N >= 1", n, me, ifail)) return
    if (too_short("NR", nr, elliptical_length(int(n, i8)), 2, me, ifail)) return
    if (failed(holds_normal(r, int(n, i8)), 3, "N is as it was when G05EAF set up R", n, me, ifail)) return
    call borrow_stream(stream)
    call fill_elliptical(stream, hidden_normals, r, normal_tails, in_columns(1_i8, int(n, i8), int(n, i8)), z)
    call finish_hidden(stream, me, ifail)
end subroutine g05ezf

!> Set up `r` for G05EWF, and draw a stationary history, for the ARMA series with mean `e`, autoregression `a` and
!! weights `b` on the present and past standard Normals. `var` is the innovations' share of the autoregression's
!! variance.
!! stream: published; for one weight
!! successor: g05phf
!! python: let nr = na + nb + 4 + max(na, nb)
subroutine g05egf(e, a, na, b, nb, r, nr, var, ifail)
    use g05_arma, only: arma_length, innovation_share, set_up_arma, start_arma
    use g05_checks, only: failed, finite, each_finite
    use g05_kinds, only: dp, i8
    use g05_mark19_state, only: borrow_stream, finish_hidden, hidden_normals
    use g05_model_checks, only: too_short, unstable
    use g05_stream, only: stream_t
    implicit none(type, external)
    integer, intent(in) :: na, nb, nr
    real(dp), intent(in) :: e, a(na), b(nb)
    real(dp), intent(out) :: r(nr), var
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "g05egf"
    type(stream_t) :: stream
    integer(i8) :: lag
    real(dp) :: partial
    logical :: ok

    if (failed(na >= 0, 1, "NA >= 0", na, me, ifail)) return
    if (failed(finite(e), 1, "E is finite", e, me, ifail)) return
    if (failed(nb >= 1, 2, "NB >= 1", nb, me, ifail)) return
    if (failed(each_finite, 2, "B is finite", b, me, ifail)) return
    if (too_short("NR", nr, arma_length(int(na, i8), int(nb, i8)), 3, me, ifail)) return
    if (failed(each_finite, 4, "A is finite", a, me, ifail)) return
    call set_up_arma(e, a, b, r, lag, partial)
    if (unstable("A", lag, partial, 4, me, ifail)) return
    var = innovation_share(r)
    call borrow_stream(stream)
    call start_arma(stream, hidden_normals, r, ok)
    call finish_hidden(stream, me, ifail, ok)
end subroutine g05egf

!> The next term of the series for which G05EGF set up `r`.
!! stream: published
!! successor: g05phf
function g05ewf(r, nr, ifail) result(x)
    use g05_arma, only: fill_arma, holds_arma
    use g05_checks, only: failed
    use g05_kinds, only: dp, i8
    use g05_mark19_state, only: borrow_stream, finish_hidden, hidden_normals
    use g05_stream, only: stream_t
    implicit none(type, external)
    integer, intent(in) :: nr
    real(dp), intent(inout) :: r(nr)
    integer, intent(inout) :: ifail
    real(dp) :: x
    character(*), parameter :: me = "g05ewf"
    type(stream_t) :: stream
    real(dp) :: one(1)

    x = 0
    if (failed(holds_arma(r, int(nr, i8)), 1, "NR and R are as G05EGF or G05EWF left them", nr, me, ifail)) return
    call borrow_stream(stream)
    call fill_arma(stream, hidden_normals, r, 1_i8, one)
    call finish_hidden(stream, me, ifail)
    x = one(1)
end function g05ewf

!> Multiply `a` from `side` L or R by a random (Haar) orthogonal matrix. `init` I starts from the identity, N from `a`.
!! stream: published; for side R, and not the state on exit
!! successor: g05pxf
!! python: copy a
!! python: let m = lda
!! python: work wk(1)
subroutine g05gaf(side, init, m, n, a, lda, wk, ifail)
    use g05_kinds, only: dp, i8
    use g05_mark19_state, only: borrow_stream, finish_hidden, hidden_normals
    use g05_random_matrices, only: apply_orthogonal
    use g05_stream, only: stream_t
    use g05_withdrawn_checks, only: bad_orthogonal
    implicit none(type, external)
    character, intent(in) :: side, init
    integer, intent(in) :: m, n, lda
    real(dp), intent(inout) :: a(lda, n), wk(*)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "g05gaf"
    type(stream_t) :: stream
    logical :: ok

    if (bad_orthogonal(side, init, m, n, lda, me, ifail)) return
    call borrow_stream(stream)
    call apply_orthogonal(stream, hidden_normals, scan(side, "Ll") > 0, scan(init, "Ii") > 0, int(m, i8), int(n, i8), &
        a, int(lda, i8), ok, uniform_sign=.true.)
    call finish_hidden(stream, me, ifail, ok)
end subroutine g05gaf

!> A random correlation matrix with eigenvalues `d`, which must sum to n within `eps`.
!! stream: unconfirmed; it prints the one published matrix, of order 3, which leaves the rule for rotations open
!! successor: g05pyf
!! python: let ldc = n
!! python: work wk(1)
subroutine g05gbf(n, d, c, ldc, eps, wk, ifail)
    use g05_kinds, only: dp, i8
    use g05_mark19_state, only: borrow_stream, finish_hidden, hidden_normals
    use g05_random_matrices, only: fill_correlation
    use g05_stream, only: stream_t
    use g05_withdrawn_checks, only: bad_correlation
    implicit none(type, external)
    integer, intent(in) :: n, ldc
    real(dp), intent(in) :: d(n), eps
    real(dp), intent(out) :: c(ldc, n)
    real(dp), intent(inout) :: wk(*)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "g05gbf"
    type(stream_t) :: stream
    logical :: ok

    if (bad_correlation(n, d, ldc, eps, me, ifail)) return
    call borrow_stream(stream)
    call fill_correlation(stream, int(n, i8), d, c, int(ldc, i8), ok, hidden_normals, small_angle_first=.true.)
    call finish_hidden(stream, me, ifail, ok)
end subroutine g05gbf

!> A vector ARMA series, one time a column. `par` holds the `ip` matrices phi and the `iq` matrices theta, each by rows,
!! and then the mean if `mean` is M and not Z. Of the covariance `qq` the lower triangle is read.
!! `mode` S sets up `ref` and starts a series, R starts another from `ref`, and C continues the last.
!! stream: published; for `k` = 2, `ip` = 1, `iq` = 0, but we add the mean, which the printed series lacks
!! successor: g05pjf
!! python: new w(ik, n)
!! python: let liwork = 1
!! python: work iwork(1)
subroutine g05hdf(mode, k, ip, iq, mean, par, lpar, qq, ik, n, w, ref, lref, iwork, liwork, ifail)
    use g05_checks, only: failed, each_finite, no_memory
    use g05_kinds, only: dp, i8
    use g05_mark19_state, only: borrow_stream, finish_hidden, hidden_normals
    use g05_model_checks, only: bad_triangle, bad_varma, too_short
    use g05_stream, only: stream_t
    use g05_varma, only: fill_varma, holds_varma, set_up_varma, start_varma, varma_length
    implicit none(type, external)
    character, intent(in) :: mode, mean
    integer, intent(in) :: k, ip, iq, lpar, ik, n, lref, liwork
    real(dp), intent(in) :: par(lpar), qq(ik, k)
    real(dp), intent(out) :: w(ik, n)
    real(dp), intent(inout) :: ref(lref)
    integer, intent(inout) :: iwork(*), ifail
    character(*), parameter :: me = "g05hdf"
    type(stream_t) :: stream
    integer(i8) :: m, p, q
    logical :: ok

    m = k
    p = ip
    q = iq
    if (failed(scan(mode, "SRCsrc") > 0, 1, "MODE = 'S', 'R' or 'C'", mode, me, ifail)) return
    if (failed(k >= 1, 1, "K >= 1", k, me, ifail)) return
    if (failed(ip >= 0, 1, "IP >= 0", ip, me, ifail)) return
    if (failed(iq >= 0, 1, "IQ >= 0", iq, me, ifail)) return
    if (failed(ik >= k, 1, "IK >= K", ik, k, me, ifail)) return
    if (failed(n >= 0, 1, "N >= 0", n, me, ifail)) return
    if (too_short("LREF", lref, varma_length(m, p, q), 1, me, ifail)) return
    if (scan(mode, "Ss") > 0) then
        if (bad_model()) return
    else
        if (failed(holds_varma(ref, m, p, q), 7, "MODE = 'S' until REF is set up for this K, IP and IQ", mode, me, &
            ifail)) return
    end if
    ok = .true.
    call borrow_stream(stream)
    if (scan(mode, "Cc") == 0) call start_varma(stream, hidden_normals, ref, ok)
    if (ok) call fill_varma(stream, hidden_normals, ref, int(n, i8), w, int(ik, i8), ok)
    call finish_hidden(stream, me, ifail, ok)
contains
    logical function bad_model() result(bad)
        real(dp), allocatable :: matrices(:, :, :), means(:)
        real(dp) :: evidence
        integer(i8) :: words, used, row
        integer :: status

        bad = .true.
        words = m * m * (p + q)
        used = words + merge(m, 0_i8, scan(mean, "Mm") > 0)
        if (failed(scan(mean, "MZmz") > 0, 1, "MEAN = 'M' or 'Z'", mean, me, ifail)) return
        if (too_short("LPAR", lpar, used, 1, me, ifail)) return
        if (failed(each_finite, 1, "PAR is finite", par(:used), me, ifail)) return
        if (bad_triangle("QQ", qq(:k, :), .false., 2, me, ifail)) return
        allocate (matrices(m, m, p + q), means(m), source=0.0_dp, stat=status)
        if (no_memory(status == 0, me, ifail)) return
        do row = 0, m * (p + q) - 1
            matrices(mod(row, m) + 1, :, row / m + 1) = par(row * m + 1:row * m + m)
        end do
        means(:used - words) = par(words + 1:used)
        call set_up_varma(m, means, p, matrices(:, :, :p), q, matrices(:, :, p + 1:), qq, .true., ref, status, evidence)
        bad = bad_varma(status, evidence, ["PAR", "PAR", "QQ "], qq, [3, 3, 2, 4, 5, 2, 6], me, ifail)
    end function bad_model
end subroutine g05hdf
