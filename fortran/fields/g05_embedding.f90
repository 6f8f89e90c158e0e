!> Circulant embedding of a stationary covariance on a grid: Dietrich and Newsam (1997), Wood and Chan (1994).
!! A line is a grid with one point along its second axis.
module g05_embedding
    use g05_fourier, only: fourier_t, plan_fourier, read_corner, transform
    use g05_kinds, only: dp, i8
    implicit none(type, external)
    private
    public :: correlation_t, embedding_t, least_size, grown_size, table_shape, embed, embed_table, cell_midpoints
    public :: embedded, no_memory, not_a_correlation

    integer, parameter :: embedded = 0, no_memory = 1, not_a_correlation = 2
    integer, parameter :: keep_trace = 0, root_of_trace = 1
    !> An eigenvalue above minus this part of the greatest is negative by rounding only.
    real(dp), parameter :: rounding = 64 * epsilon(1.0_dp)

    type, abstract :: correlation_t
    contains
        procedure(correlation_at), deferred :: evaluate
    end type correlation_t

    abstract interface
        !> The correlation at each lag (x, y). After a value that is not finite the rest of g need not be set.
        subroutine correlation_at(self, x, y, g)
            import :: correlation_t, dp
            implicit none(type, external)
            class(correlation_t), intent(in) :: self
            real(dp), intent(in), contiguous :: x(:), y(:)
            real(dp), intent(out), contiguous :: g(:)
        end subroutine correlation_at
    end interface

    type :: embedding_t
        integer(i8) :: points(2) = 1
        real(dp) :: step(2) = 1, variance = 1
        logical :: even = .true.  !! The correlation keeps its value when x or y alone changes sign.
        logical :: pad_with_values = .true.  !! Otherwise it counts as 0 at lags beyond the grid.
        integer :: correction = keep_trace
        ! What the embedding came to:
        integer(i8) :: m(2) = 1
        integer(i8) :: negatives = 0
        real(dp) :: rho = 1
        real(dp) :: error(3) = 0  !! The least eigenvalue; the negative ones' sum of squares, and of sizes.
    end type embedding_t

contains

    pure subroutine cell_midpoints(low, high, x)
        real(dp), intent(in) :: low, high
        real(dp), intent(out) :: x(:)
        integer(i8) :: i

        do i = 1, size(x, kind=i8)
            x(i) = low + (i - 0.5_dp) * ((high - low) / size(x, kind=i8))
        end do
    end subroutine cell_midpoints

    !> An uneven correlation needs an odd size, in which a lag and its opposite never share a place.
    elemental integer(i8) function least_size(points, even) result(m)
        integer(i8), intent(in) :: points
        logical, intent(in) :: even

        m = 1
        do while (m < 2 * (min(points, 2_i8**60) - 1))
            m = m * merge(2, 3, even)
        end do
    end function least_size

    !> The size to try after m, or m at the limit. Along an axis of one point growth cannot help.
    elemental integer(i8) function grown_size(m, limit, even)
        integer(i8), intent(in) :: m, limit
        logical, intent(in) :: even

        grown_size = m
        if (m > 1 .and. m <= limit / merge(2, 3, even)) grown_size = m * merge(2, 3, even)
    end function grown_size

    !> Index k of a table, from 0, stands for the lag k if k <= m / 2, and k - m otherwise.
    pure function table_shape(self) result(extent)
        type(embedding_t), intent(in) :: self
        integer(i8) :: extent(2)

        extent = merge(self%m / 2 + 1, self%m, self%even)
    end function table_shape

    !> Grow the embedding until it is positive semi-definite, or reaches `limit` and is approximated.
    subroutine embed(self, correlation, limit, roots, status)
        type(embedding_t), intent(inout) :: self
        class(correlation_t), intent(in) :: correlation
        integer(i8), intent(in) :: limit(2)
        real(dp), intent(inout) :: roots(*)  !! The square roots of the eigenvalues.
        integer, intent(out) :: status
        real(dp), allocatable :: work(:, :)

        self%m = least_size(self%points, self%even)
        do
            allocate (work(product(self%m), 2), stat=status)
            if (status /= 0) status = no_memory
            if (status == embedded) call tabulate(self, correlation, table_shape(self), roots, status)
            if (status == embedded) call embed_table(self, roots, work, status)
            if (status /= embedded .or. self%negatives == 0) return
            if (all(grown_size(self%m, limit, self%even) == self%m)) return
            self%m = grown_size(self%m, limit, self%even)
            deallocate (work)
        end do
    end subroutine embed

    subroutine tabulate(self, correlation, extent, table, status)
        type(embedding_t), intent(in) :: self
        class(correlation_t), intent(in) :: correlation
        integer(i8), intent(in) :: extent(2)
        real(dp), intent(inout) :: table(0:product(extent) - 1)
        integer, intent(out) :: status
        integer(i8), parameter :: piece = 256
        real(dp) :: x(piece), y(piece), g(piece)
        integer(i8) :: place(piece), k1, k2, count, i

        status = not_a_correlation
        count = 0
        do k2 = 0, extent(2) - 1
            do k1 = 0, extent(1) - 1
                if (in_reach(self, 1, k1) .and. in_reach(self, 2, k2)) then
                    count = count + 1
                    x(count) = lag(k1, self%m(1)) * self%step(1)
                    y(count) = lag(k2, self%m(2)) * self%step(2)
                    place(count) = k1 + extent(1) * k2
                end if
                if (count < piece .and. (k1 < extent(1) - 1 .or. k2 < extent(2) - 1)) cycle
                call correlation%evaluate(x(:count), y(:count), g(:count))
                do i = 1, count
                    if (.not. abs(g(i)) <= huge(g)) return
                    table(place(i)) = g(i)
                end do
                count = 0
            end do
        end do
        status = embedded
    end subroutine tabulate

    !> One try, at the size `self%m`. On entry `roots` starts with the table of correlations.
    subroutine embed_table(self, roots, work, status)
        type(embedding_t), intent(inout) :: self
        real(dp), intent(inout) :: roots(product(self%m))
        real(dp), intent(out) :: work(product(self%m), 2)
        integer, intent(out) :: status
        type(fourier_t) :: plan
        logical :: allocated

        status = no_memory
        call plan_fourier(plan, self%m, allocated)
        if (.not. allocated) return
        call spread_table(self, table_shape(self), roots, work(:, 1))
        work(:, 2) = 0
        call transform(plan, self%m(2), work(:, 1), work(:, 2))
        call read_corner(plan, self%m, work(:, 1), roots)
        call take_roots(self, roots, status)
    end subroutine embed_table

    !> The first row of the circulant matrix.
    pure subroutine spread_table(self, extent, table, row)
        type(embedding_t), intent(in) :: self
        integer(i8), intent(in) :: extent(2)
        real(dp), intent(in) :: table(0:extent(1) - 1, 0:extent(2) - 1)
        real(dp), intent(out) :: row(0:self%m(1) - 1, 0:self%m(2) - 1)
        integer(i8) :: k, from, m

        m = self%m(1)
        do k = 0, self%m(2) - 1
            from = merge(k, self%m(2) - k, k < extent(2))
            row(:extent(1) - 1, k) = table(:, from)
            row(extent(1):, k) = table(m - extent(1):1:-1, from)
            if (.not. self%pad_with_values) row(self%points(1):m - self%points(1), k) = 0
            if (.not. in_reach(self, 2, k)) row(:, k) = 0
        end do
    end subroutine spread_table

    !> From the eigenvalues of the correlation to the roots of those of the covariance, the negative ones set to 0.
    pure subroutine take_roots(self, e, status)
        type(embedding_t), intent(inout) :: self
        real(dp), intent(inout), contiguous :: e(:)
        integer, intent(out) :: status
        real(dp) :: positive, greatest, least, negative, squares
        integer(i8) :: i

        positive = 0
        greatest = 0
        least = 0
        do i = 1, size(e, kind=i8)
            ! Written so that a NaN, from an overflow in the transform, reaches the sum.
            positive = positive + (abs(e(i)) + e(i)) / 2
            greatest = max(greatest, e(i))
            least = min(least, e(i))
        end do
        status = not_a_correlation
        if (.not. positive <= huge(e)) return
        self%negatives = 0
        self%rho = 1
        self%error = 0
        if (least < -rounding * greatest .and. self%variance > 0) then
            negative = -sum(e, mask=e < -rounding * greatest)
            squares = sum((self%variance * e)**2, mask=e < -rounding * greatest)
            if (.not. positive > negative) return
            self%negatives = count(e < -rounding * greatest, kind=i8)
            self%error = [self%variance * least, squares, self%variance * negative]
            if (self%correction == keep_trace) self%rho = (positive - negative) / positive
            if (self%correction == root_of_trace) self%rho = sqrt((positive - negative) / positive)
        end if
        e = sqrt(self%variance) * sqrt(max(e, 0.0_dp))
        status = embedded
    end subroutine take_roots

    pure logical function in_reach(self, axis, k)
        type(embedding_t), intent(in) :: self
        integer, intent(in) :: axis
        integer(i8), intent(in) :: k

        in_reach = self%pad_with_values .or. abs(lag(k, self%m(axis))) < self%points(axis)
    end function in_reach

    pure integer(i8) function lag(k, m)
        integer(i8), intent(in) :: k, m

        lag = merge(k, k - m, k <= m / 2)
    end function lag
end module g05_embedding
