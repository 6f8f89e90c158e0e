! IMSL: products and the transpose.
! Outputs are intent(inout), or a compiler could drop what the caller had stored in an input that shares their array.

!> C = A B. `c` may be one array with `a` or `b`.
!! arguments: recalled
!! module: a, b, c, nra = size(a, 1), nca = size(a, 2), lda = size(a, 1)
!! module: nrb = size(b, 1), ncb = size(b, 2), ldb = size(b, 1), nrc = size(c, 1), ncc = size(c, 2), ldc = size(c, 1)
subroutine mrrrr(nra, nca, a, lda, nrb, ncb, b, ldb, nrc, ncc, c, ldc)
    use g05_imsl_products, only: form_product
    use g05_kinds, only: wp => sp, i8
    use g05_real_arrays, only: reals
    implicit none(type, external)
    integer, intent(in) :: nra, nca, lda, nrb, ncb, ldb, nrc, ncc, ldc
    real(wp), intent(in), target :: a(lda, nca), b(ldb, ncb)
    real(wp), intent(inout), target :: c(ldc, ncc)

    call form_product(nra, nca, reals(size(a, kind=i8), a), lda, .false., &
        nrb, ncb, reals(size(b, kind=i8), b), ldb, .false., nrc, ncc, reals(size(c, kind=i8), c), ldc, "mrrrr")
end subroutine mrrrr

!> C = A'B. `c` may be one array with `a` or `b`.
!! arguments: recalled
!! module: a, b, c, nra = size(a, 1), nca = size(a, 2), lda = size(a, 1)
!! module: nrb = size(b, 1), ncb = size(b, 2), ldb = size(b, 1), nrc = size(c, 1), ncc = size(c, 2), ldc = size(c, 1)
subroutine mxtyf(nra, nca, a, lda, nrb, ncb, b, ldb, nrc, ncc, c, ldc)
    use g05_imsl_products, only: form_product
    use g05_kinds, only: wp => sp, i8
    use g05_real_arrays, only: reals
    implicit none(type, external)
    integer, intent(in) :: nra, nca, lda, nrb, ncb, ldb, nrc, ncc, ldc
    real(wp), intent(in), target :: a(lda, nca), b(ldb, ncb)
    real(wp), intent(inout), target :: c(ldc, ncc)

    call form_product(nra, nca, reals(size(a, kind=i8), a), lda, .true., &
        nrb, ncb, reals(size(b, kind=i8), b), ldb, .false., nrc, ncc, reals(size(c, kind=i8), c), ldc, "mxtyf")
end subroutine mxtyf

!> C = A B'. `c` may be one array with `a` or `b`.
!! arguments: recalled
!! module: a, b, c, nra = size(a, 1), nca = size(a, 2), lda = size(a, 1)
!! module: nrb = size(b, 1), ncb = size(b, 2), ldb = size(b, 1), nrc = size(c, 1), ncc = size(c, 2), ldc = size(c, 1)
subroutine mxytf(nra, nca, a, lda, nrb, ncb, b, ldb, nrc, ncc, c, ldc)
    use g05_imsl_products, only: form_product
    use g05_kinds, only: wp => sp, i8
    use g05_real_arrays, only: reals
    implicit none(type, external)
    integer, intent(in) :: nra, nca, lda, nrb, ncb, ldb, nrc, ncc, ldc
    real(wp), intent(in), target :: a(lda, nca), b(ldb, ncb)
    real(wp), intent(inout), target :: c(ldc, ncc)

    call form_product(nra, nca, reals(size(a, kind=i8), a), lda, .false., &
        nrb, ncb, reals(size(b, kind=i8), b), ldb, .true., nrc, ncc, reals(size(c, kind=i8), c), ldc, "mxytf")
end subroutine mxytf

!> B = A'A, in both triangles.
!! arguments: recalled
!! module: a, b, nra = size(a, 1), nca = size(a, 2), lda = size(a, 1), nb = size(b, 2), ldb = size(b, 1)
subroutine mxtxf(nra, nca, a, lda, nb, b, ldb)
    use g05_checks, only: failed
    use g05_dense, only: mirror_upper, multiply
    use g05_imsl_checks, only: argument
    use g05_imsl_dense, only: deliver, no_room
    use g05_imsl_products, only: bad_first_matrix
    use g05_kinds, only: wp => sp, i8
    use g05_matrix_copies, only: copy_t
    use g05_real_arrays, only: reals
    implicit none(type, external)
    integer, intent(in) :: nra, nca, lda, nb, ldb
    real(wp), intent(in), target :: a(lda, nca)
    real(wp), intent(inout), target :: b(ldb, nb)
    character(*), parameter :: me = "mxtxf"
    type(copy_t), target :: matrix, answer

    if (bad_first_matrix(nra, nca, reals(size(a, kind=i8), a), lda, matrix, me)) return
    if (failed(nb == nca, argument + 5, "NB = NCA", nb, nca, me)) return
    if (failed(ldb >= nb, argument + 7, "LDB >= NB", ldb, nb, me)) return
    if (no_room(answer, nb, nb, me)) return
    call multiply(matrix%x, .true., matrix%x, .false., answer%x)
    call mirror_upper(answer%x)
    call deliver(answer%x, reals(size(b, kind=i8), b), ldb, "B", me)
end subroutine mxtxf

!> y = A x if `ipath` = 1, or A'x if 2. `x` and `y` may be one array.
!! arguments: recalled
!! module: a, x, y, nra = size(a, 1), nca = size(a, 2), lda = size(a, 1), nx = size(x), ipath = 1, ny = size(y)
subroutine murrv(nra, nca, a, lda, nx, x, ipath, ny, y)
    use g05_checks, only: failed
    use g05_dense, only: multiply
    use g05_imsl_checks, only: argument
    use g05_imsl_dense, only: bad_vector, deliver, no_room
    use g05_imsl_products, only: bad_first_matrix
    use g05_kinds, only: wp => sp, i8
    use g05_matrix_copies, only: copy_t
    use g05_real_arrays, only: reals
    implicit none(type, external)
    integer, intent(in) :: nra, nca, lda, nx, ipath, ny
    real(wp), intent(in), target :: a(lda, nca), x(nx)
    real(wp), intent(inout), target :: y(ny)
    character(*), parameter :: me = "murrv"
    type(copy_t), target :: matrix, vector, answer
    integer :: rows, columns

    if (bad_first_matrix(nra, nca, reals(size(a, kind=i8), a), lda, matrix, me)) return
    if (failed(ipath == 1 .or. ipath == 2, argument + 7, "IPATH is 1 or 2", ipath, me)) return
    rows = merge(nra, nca, ipath == 1)
    columns = merge(nca, nra, ipath == 1)
    if (failed(nx == columns, argument + 5, merge("NX = NCA", "NX = NRA", ipath == 1), nx, columns, me)) return
    if (failed(ny == rows, argument + 8, merge("NY = NRA", "NY = NCA", ipath == 1), ny, rows, me)) return
    if (bad_vector(reals(size(x, kind=i8), x), nx, 6, "X", vector, me)) return
    if (no_room(answer, ny, 1, me)) return
    call multiply(matrix%x, ipath == 2, vector%x, .false., answer%x)
    call deliver(answer%x, reals(size(y, kind=i8), y), ny, "Y", me)
end subroutine murrv

!> B = A'. They may be one array.
!! arguments: recalled
!! module: a, b, nra = size(a, 1), nca = size(a, 2), lda = size(a, 1)
!! module: nrb = size(b, 1), ncb = size(b, 2), ldb = size(b, 1)
subroutine trnrr(nra, nca, a, lda, nrb, ncb, b, ldb)
    use g05_checks, only: failed
    use g05_imsl_checks, only: argument
    use g05_imsl_products, only: bad_first_matrix
    use g05_kinds, only: wp => sp, i8
    use g05_matrix_copies, only: copy_t
    use g05_real_arrays, only: reals
    implicit none(type, external)
    integer, intent(in) :: nra, nca, lda, nrb, ncb, ldb
    real(wp), intent(in), target :: a(lda, nca)
    real(wp), intent(inout), target :: b(ldb, ncb)
    character(*), parameter :: me = "trnrr"
    type(copy_t), target :: matrix
    integer(i8) :: i, j

    if (bad_first_matrix(nra, nca, reals(size(a, kind=i8), a), lda, matrix, me)) return
    if (failed(nrb == nca, argument + 5, "NRB = NCA", nrb, nca, me)) return
    if (failed(ncb == nra, argument + 6, "NCB = NRA", ncb, nra, me)) return
    if (failed(ldb >= nrb, argument + 8, "LDB >= NRB", ldb, nrb, me)) return
    do j = 1, ncb
        do i = 1, nrb
            b(i, j) = real(matrix%x(j, i), wp)
        end do
    end do
end subroutine trnrr

!> The bilinear form x'A y.
!! arguments: recalled
!! module: a, x, y, nra = size(a, 1), nca = size(a, 2), lda = size(a, 1)
function blinf(nra, nca, a, lda, x, y) result(form)
    use g05_imsl_dense, only: bad_vector, overflows
    use g05_imsl_products, only: bad_first_matrix
    use g05_kinds, only: dp, wp => sp, i8
    use g05_matrix_copies, only: copy_t
    use g05_real_arrays, only: reals
    implicit none(type, external)
    integer, intent(in) :: nra, nca, lda
    real(wp), intent(in), target :: a(lda, nca), x(nra), y(nca)
    real(wp) :: form
    character(*), parameter :: me = "blinf"
    type(copy_t), target :: matrix, left, right
    real(dp) :: total(1, 1)
    integer(i8) :: j

    form = transfer(-1_i8, form)  ! NaN
    if (bad_first_matrix(nra, nca, reals(size(a, kind=i8), a), lda, matrix, me)) return
    if (bad_vector(reals(size(x, kind=i8), x), nra, 5, "X", left, me)) return
    if (bad_vector(reals(size(y, kind=i8), y), nca, 6, "Y", right, me)) return
    total = 0
    do j = 1, nca
        total = total + dot_product(left%x(:, 1), matrix%x(:, j)) * right%x(j, 1)
    end do
    if (overflows(total, reals(size(a, kind=i8), a), "The result", me)) return
    form = real(total(1, 1), wp)
end function blinf
