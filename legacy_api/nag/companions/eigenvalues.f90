! NAG: eigenvalues and singular values. The callers' work arrays are not needed, so any length will do.

!> The eigenvalues of a symmetric matrix, ascending. With `job` = 'V', orthonormal eigenvectors overwrite `a`.
!! arguments: recalled
subroutine f02faf(job, uplo, n, a, lda, w, work, lwork, ifail)
    use g05_checks, only: failed
    use g05_kinds, only: dp
    use g05_matrix_copies, only: copy_t, lower_part, upper_part
    use g05_nag_dense, only: bad_square, bad_job, no_result
    use g05_spectra, only: symmetric_eigen
    implicit none(type, external)
    character, intent(in) :: job, uplo
    integer, intent(in) :: n, lda, lwork
    real(dp), intent(inout) :: a(lda, n)
    real(dp), intent(out) :: w(n), work(lwork)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "f02faf"
    type(copy_t), target :: copy
    logical :: vectors, upper
    integer :: status

    if (bad_job(job, vectors, me, ifail)) return
    if (failed(scan(uplo, "ULul") > 0, 1, "UPLO = 'U' or 'L'", uplo, me, ifail)) return
    upper = scan(uplo, "Uu") > 0
    if (bad_square(n, a, lda, merge(upper_part, lower_part, upper), 1, copy, me, ifail)) return
    call symmetric_eigen(copy%x, upper, vectors, w, status)
    if (no_result(status, 2, me, ifail)) return
    if (vectors) a(:n, :) = copy%x
    ifail = 0
end subroutine f02faf

!> The eigenvalues of a general matrix. With `job` = 'V', also the Schur form A = Z T Z', where T overwrites `a`.
!! arguments: recalled
subroutine f02eaf(job, n, a, lda, wr, wi, z, ldz, work, lwork, ifail)
    use g05_checks, only: failed
    use g05_kinds, only: dp
    use g05_matrix_copies, only: copy_t, whole
    use g05_nag_dense, only: bad_square, bad_job, no_result, no_room
    use g05_spectra, only: general_eigen, schur_form
    implicit none(type, external)
    character, intent(in) :: job
    integer, intent(in) :: n, lda, ldz, lwork
    real(dp), intent(inout) :: a(lda, n)
    real(dp), intent(out) :: wr(n), wi(n), z(ldz, *), work(lwork)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "f02eaf"
    type(copy_t), target :: t, basis
    logical :: vectors
    integer :: status

    if (bad_job(job, vectors, me, ifail)) return
    if (bad_square(n, a, lda, whole, 1, t, me, ifail)) return
    if (failed(ldz >= n .or. .not. vectors, 1, "LDZ >= N", ldz, n, me, ifail)) return
    if (no_room(basis, n, merge(n, 0, vectors), me, ifail)) return
    if (vectors) then
        call schur_form(t%x, wr, wi, basis%x, status)
    else
        call general_eigen(t%x, wr, wi, basis%x, status)
    end if
    if (no_result(status, 2, me, ifail)) return
    if (vectors) a(:n, :) = t%x
    if (vectors) z(:n, :n) = basis%x
    ifail = 0
end subroutine f02eaf

!> The eigenvalues of a general matrix. With `job` = 'V', also the real and imaginary parts of its right eigenvectors,
!> each of unit length and with its largest element real.
!! arguments: recalled
subroutine f02ebf(job, n, a, lda, wr, wi, vr, ldvr, vi, ldvi, work, lwork, ifail)
    use g05_checks, only: failed
    use g05_kinds, only: dp
    use g05_matrix_copies, only: copy_t, whole
    use g05_nag_dense, only: bad_square, bad_job, no_result, no_room
    use g05_spectra, only: general_eigen
    implicit none(type, external)
    character, intent(in) :: job
    integer, intent(in) :: n, lda, ldvr, ldvi, lwork
    real(dp), intent(inout) :: a(lda, n)
    real(dp), intent(out) :: wr(n), wi(n), vr(ldvr, *), vi(ldvi, *), work(lwork)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "f02ebf"
    type(copy_t), target :: copy, packed
    logical :: vectors
    integer :: status, j

    if (bad_job(job, vectors, me, ifail)) return
    if (bad_square(n, a, lda, whole, 1, copy, me, ifail)) return
    if (failed(ldvr >= n .or. .not. vectors, 1, "LDVR >= N", ldvr, n, me, ifail)) return
    if (failed(ldvi >= n .or. .not. vectors, 1, "LDVI >= N", ldvi, n, me, ifail)) return
    if (no_room(packed, n, merge(n, 0, vectors), me, ifail)) return
    call general_eigen(copy%x, wr, wi, packed%x, status)
    if (no_result(status, 2, me, ifail)) return
    j = 1
    do while (vectors .and. j <= n)
        vr(:n, j) = packed%x(:, j)
        vi(:n, j) = 0
        if (wi(j) > 0) then
            vi(:n, j) = packed%x(:, j + 1)
            vr(:n, j + 1) = packed%x(:, j)
            vi(:n, j + 1) = -packed%x(:, j + 1)
        end if
        j = j + merge(2, 1, wi(j) > 0)
    end do
    ifail = 0
end subroutine f02ebf

!> A = Q D P', with `sv` descending and `b` replaced by Q'B. A wanted Q overwrites `a` if `m` >= `n`, and else goes in
!> `q`. A wanted P' goes in `pt` if Q has taken `a`, and else overwrites `a`.
!! arguments: recalled
subroutine f02wef(m, n, a, lda, ncolb, b, ldb, wantq, q, ldq, sv, wantp, pt, ldpt, work, ifail)
    use g05_checks, only: failed
    use g05_kinds, only: dp
    use g05_matrix_copies, only: copy_t, whole
    use g05_nag_dense, only: bad_matrix, no_result, no_room
    use g05_spectra, only: change_basis, singular_vectors
    implicit none(type, external)
    integer, intent(in) :: m, n, lda, ncolb, ldb, ldq, ldpt
    real(dp), intent(inout) :: a(lda, n), b(ldb, ncolb)
    logical, intent(in) :: wantq, wantp
    real(dp), intent(out) :: q(ldq, *), sv(min(m, n)), pt(ldpt, *), work(*)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "f02wef"
    type(copy_t), target :: copy, sides, left, right
    logical :: q_in_a
    integer :: status, k

    k = min(m, n)
    q_in_a = wantq .and. m >= n
    if (failed(m >= 0, -1, "M >= 0", m, me, ifail)) return
    if (failed(n >= 0, -1, "N >= 0", n, me, ifail)) return
    if (failed(lda >= m, -1, "LDA >= M", lda, m, me, ifail)) return
    if (failed(ncolb >= 0, -1, "NCOLB >= 0", ncolb, me, ifail)) return
    if (failed(ldb >= m .or. ncolb == 0, -1, "LDB >= M", ldb, m, me, ifail)) return
    if (failed(ldq >= m .or. q_in_a .or. .not. wantq, -1, "LDQ >= M", ldq, m, me, ifail)) return
    if (failed(ldpt >= n .or. .not. (q_in_a .and. wantp), -1, "LDPT >= N", ldpt, n, me, ifail)) return
    if (bad_matrix(a, lda, m, n, whole, -1, "A", copy, me, ifail)) return
    if (bad_matrix(b, ldb, m, ncolb, whole, -1, "B", sides, me, ifail)) return
    if (no_room(left, m, merge(k, 0, wantq .or. ncolb > 0), me, ifail)) return
    if (no_room(right, merge(k, 0, wantp), n, me, ifail)) return
    call singular_vectors(copy%x, sv, left%x, right%x, status)
    if (status == 0 .and. ncolb > 0) call change_basis(left%x, sides%x, status)
    if (no_result(status, 1, me, ifail)) return
    if (ncolb > 0) b(:m, :) = sides%x
    if (q_in_a) then
        a(:m, :) = left%x
        if (wantp) pt(:n, :n) = right%x
    else
        if (wantq) q(:m, :m) = left%x
        if (wantp) a(:k, :) = right%x
    end if
    ifail = 0
end subroutine f02wef
