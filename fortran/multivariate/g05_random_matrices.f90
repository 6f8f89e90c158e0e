!> Random orthogonal and correlation matrices, from Householder reflections.
!> Extents and leading dimensions must fit LAPACK's 32 bits. `ok` is false if they do not, or if memory ran out.
module g05_random_matrices
    use g05_kinds, only: dp, i4, i8
    use g05_lapack, only: dgemm, dlarf
    use g05_layout, only: normal_source
    use g05_stream, only: draw, next_uniform, note_work, stream_t, stopped
    implicit none(type, external)
    private
    public :: apply_orthogonal, fill_correlation, fill_orthogonal, correlation_from_vectors

contains

    !> Multiply the m by n matrix a, or the identity, by a Haar orthogonal matrix (Stewart 1980).
    !> The last sign is that of one more Normal or, with `uniform_sign`, of u - 1/2.
    subroutine apply_orthogonal(stream, normals, from_left, from_identity, m, n, a, lda, ok, uniform_sign)
        type(stream_t), intent(inout) :: stream
        procedure(normal_source) :: normals
        logical, intent(in) :: from_left, from_identity
        integer(i8), intent(in) :: m, n, lda
        real(dp), intent(inout) :: a(lda, n)
        logical, intent(out) :: ok
        logical, intent(in), optional :: uniform_sign
        real(dp), allocatable :: v(:), signs(:), work(:)
        real(dp) :: tau
        integer(i8) :: order, i, j
        integer :: failure

        order = merge(m, n, from_left)
        allocate(v(order), signs(order), work(max(m, n)), stat=failure)
        ok = failure == 0 .and. max(lda, n) <= huge(0_i4)
        if (.not. ok) return
        if (from_identity) then
            a(:m, :) = 0
            do j = 1, min(m, n)
                a(j, j) = 1
            end do
        end if
        do j = order - 1, 1, -1
            call normals(stream, order - j + 1, v(j:))
            call make_reflection(v(j:), tau, signs(j))
            ! Before row and column j an identity is still zero where this reflection acts.
            i = merge(j, 1_i8, from_identity)
            if (from_left .and. i <= n) call reflect("L", v(j:), tau, m - j + 1, n - i + 1, a(j, i), lda, work)
            if (.not. from_left .and. i <= m) call reflect("R", v(j:), tau, m - i + 1, n - j + 1, a(i, j), lda, work)
            call note_work(stream, m * n / 8)
            if (stopped(stream)) return
        end do
        signs(order) = last_sign(stream, normals, uniform_sign)
        do j = 1, n
            if (from_left) then
                a(:m, j) = a(:m, j) * signs
            else
                a(:m, j) = a(:m, j) * signs(j)
            end if
        end do
    end subroutine apply_orthogonal

    !> A symmetric matrix with these eigenvalues, rotated until its diagonal is 1 (Lin and Bendel 1985).
    !> What the eigenvalues' sum lacks of n stays on the diagonal.
    !>
    !> With `normals` the rotations start from Haar eigenvectors, and with `signed` too from those of apply_orthogonal
    !> from the left. Without, the reflections are made of uniforms, as some published matrices need; that start is not
    !> Haar. A rotation takes the smaller of its two angles for u > 1/2 or, with `small_angle_first`, for u < 1/2.
    subroutine fill_correlation(stream, n, eigenvalues, c, ldc, ok, normals, signed, small_angle_first)
        type(stream_t), intent(inout) :: stream
        integer(i8), intent(in) :: n, ldc
        real(dp), intent(in) :: eigenvalues(n)
        real(dp), intent(inout) :: c(ldc, n)
        logical, intent(out) :: ok
        procedure(normal_source), optional :: normals
        logical, intent(in), optional :: signed, small_angle_first
        real(dp), allocatable :: v(:), signs(:), work(:)
        real(dp) :: tau
        integer(i8) :: j
        integer :: failure

        allocate(v(n), signs(n), work(n), stat=failure)
        ok = failure == 0 .and. ldc <= huge(0_i4)
        if (.not. ok) return
        c(:n, :) = 0
        c(n, n) = eigenvalues(n)
        do j = n - 1, 1, -1
            c(j, j) = eigenvalues(j)
            if (present(normals)) then
                call normals(stream, n - j + 1, v(j:))
            else
                call draw(stream, n - j + 1, v(j:))
            end if
            call make_reflection(v(j:), tau, signs(j))
            call reflect("L", v(j:), tau, n - j + 1, n - j + 1, c(j, j), ldc, work)
            call reflect("R", v(j:), tau, n - j + 1, n - j + 1, c(j, j), ldc, work)
            call note_work(stream, n * n / 8)
            if (stopped(stream)) return
        end do
        if (present(normals) .and. is_set(signed)) then
            signs(n) = last_sign(stream, normals)
        else
            signs = 1
        end if
        do j = 1, n
            c(j:n, j) = c(j:n, j) * signs(j:) * signs(j)
            c(j, j + 1:) = c(j + 1:n, j)
        end do
        call rotate_to_unit_diagonal(stream, c(:n, :), 16 * n * epsilon(tau), is_set(small_angle_first))
    end subroutine fill_correlation

    !> A Haar orthogonal matrix whose longest reflection is drawn first (Heiberger 1978; Tanner and Thisted 1982).
    subroutine fill_orthogonal(stream, normals, n, a, work)
        type(stream_t), intent(inout) :: stream
        procedure(normal_source) :: normals
        integer(i8), intent(in) :: n
        real(dp), intent(out) :: a(n, n), work(n, 2)
        real(dp) :: tau, flip
        integer(i8) :: j

        a = 0
        do j = 1, n
            a(j, j) = 1
        end do
        do j = 1, n - 1
            call normals(stream, n - j + 1, work(j:, 1))
            call make_reflection(work(j:, 1), tau, flip)
            call reflect("R", work(j:, 1), tau, n, n - j + 1, a(1, j), n, work(:, 2))
            a(:, j) = -flip * a(:, j)
            call note_work(stream, n * n / 8)
            if (stopped(stream)) return
        end do
        a(:, n) = last_sign(stream, normals) * a(:, n)
    end subroutine fill_orthogonal

    !> Rotate a diag(eigenvalues) a', scaled to a trace of n, to a unit diagonal (Bendel and Mickey 1978). Each row in
    !> turn is paired with the last whose diagonal element is on the other side of 1. The orthogonal a is overwritten.
    subroutine correlation_from_vectors(n, eigenvalues, a, c)
        integer(i8), intent(in) :: n
        real(dp), intent(in) :: eigenvalues(n)
        real(dp), intent(inout) :: a(n, n)
        real(dp), intent(out) :: c(n, n)
        real(dp) :: tolerance, first, second, root
        integer(i8) :: i, j

        do j = 1, n
            a(:, j) = a(:, j) * sqrt(eigenvalues(j))
        end do
        call dgemm("N", "T", int(n, i4), int(n, i4), int(n, i4), n / sum(a**2), a, int(n, i4), a, int(n, i4), 0.0_dp, &
            c, int(n, i4))
        do j = 1, n
            c(j, j + 1:) = c(j + 1:, j)
        end do
        tolerance = 16 * n * epsilon(tolerance)
        do i = 1, n
            first = c(i, i) - 1
            do j = n, i + 1, -1
                second = c(j, j) - 1
                if (first * second >= 0 .or. min(abs(first), abs(second)) <= tolerance) cycle
                ! The root with the plus sign, in the form that does not cancel.
                root = sqrt(c(i, j)**2 - first * second) + abs(c(i, j))
                call rotate(c, i, j, merge(root / second, -first / root, c(i, j) >= 0))
                exit
            end do
            c(i, i) = 1
        end do
        c = min(max(c, -1.0_dp), 1.0_dp)
    end subroutine correlation_from_vectors

    pure logical function is_set(option)
        logical, intent(in), optional :: option

        is_set = .false.
        if (present(option)) is_set = option
    end function is_set

    !> Turn x into the v of I - tau v v', the reflection that takes x to `flip` times its length on the first axis.
    pure subroutine make_reflection(v, tau, flip)
        real(dp), intent(inout) :: v(:)
        real(dp), intent(out) :: tau, flip
        real(dp) :: length

        length = sqrt(sum(v * v))
        flip = -sign(1.0_dp, v(1))
        v(1) = v(1) - flip * length
        tau = 0
        if (length > 0) tau = 1 / (length * abs(v(1)))
    end subroutine make_reflection

    subroutine reflect(side, v, tau, m, n, a, lda, work)
        character, intent(in) :: side
        real(dp), intent(in) :: v(*), tau
        integer(i8), intent(in) :: m, n, lda
        real(dp), intent(inout) :: a(*), work(*)

        call dlarf(side, int(m, i4), int(n, i4), v, 1_i4, tau, a, int(lda, i4), work)
    end subroutine reflect

    real(dp) function last_sign(stream, normals, uniform_sign)
        type(stream_t), intent(inout) :: stream
        procedure(normal_source) :: normals
        logical, intent(in), optional :: uniform_sign
        real(dp) :: z(1)

        if (is_set(uniform_sign)) then
            z = next_uniform(stream) - 0.5_dp
        else
            call normals(stream, 1_i8, z)
        end if
        last_sign = sign(1.0_dp, z(1))
    end function last_sign

    !> Each rotation joins a random diagonal element above 1 with one below, and makes the earlier of them 1.
    subroutine rotate_to_unit_diagonal(stream, c, tolerance, small_angle_first)
        type(stream_t), intent(inout) :: stream
        real(dp), intent(inout) :: c(:, :)
        real(dp), intent(in) :: tolerance
        logical, intent(in) :: small_angle_first
        real(dp) :: u(3), a, b, root
        integer(i8) :: n, i, j, rotation, above, below

        n = size(c, 1, i8)
        do rotation = 1, n - 1
            above = count([(c(i, i) - 1 > tolerance, i = 1, n)], kind=i8)
            below = count([(1 - c(i, i) > tolerance, i = 1, n)], kind=i8)
            if (min(above, below) == 0) exit
            call draw(stream, 3_i8, u)
            above = member(1.0_dp, min(int(above * u(1), i8) + 1, above))
            below = member(-1.0_dp, min(int(below * u(2), i8) + 1, below))
            i = min(above, below)
            j = max(above, below)
            a = c(i, i) - 1
            b = c(j, j) - 1
            root = c(i, j) + sign(sqrt(c(i, j)**2 - a * b), c(i, j))
            call rotate(c, i, j, merge(a / root, root / b, merge(u(3) < 0.5_dp, u(3) > 0.5_dp, small_angle_first)))
        end do
        do i = 1, n
            if (abs(c(i, i) - 1) <= tolerance) c(i, i) = 1
        end do
    contains
        !> The index of the rank-th diagonal element on this side of 1.
        pure integer(i8) function member(side, rank)
            real(dp), intent(in) :: side
            integer(i8), intent(in) :: rank
            integer(i8) :: seen

            seen = 0
            do member = 1, n - 1
                if (side * (c(member, member) - 1) > tolerance) seen = seen + 1
                if (seen == rank) return
            end do
        end function member
    end subroutine rotate_to_unit_diagonal

    !> Rotate rows and columns i and j by the tangent that makes c(i, i) equal to 1. Symmetry and trace are kept.
    pure subroutine rotate(c, i, j, tangent)
        real(dp), intent(inout) :: c(:, :)
        integer(i8), intent(in) :: i, j
        real(dp), intent(in) :: tangent
        real(dp) :: cosine, sine, first, second, between, held
        integer(i8) :: k

        cosine = 1 / sqrt(1 + tangent**2)
        sine = cosine * tangent
        first = c(i, i)
        second = c(j, j)
        between = cosine * sine * (first - second) + (cosine - sine) * (cosine + sine) * c(i, j)
        do k = 1, size(c, 1, i8)
            if (k == i .or. k == j) cycle
            held = c(k, i)
            c(k, i) = cosine * held - sine * c(k, j)
            c(k, j) = sine * held + cosine * c(k, j)
            c(i, k) = c(k, i)
            c(j, k) = c(k, j)
        end do
        c(i, i) = 1
        c(j, j) = second + (first - 1)
        c(i, j) = between
        c(j, i) = between
    end subroutine rotate
end module g05_random_matrices
