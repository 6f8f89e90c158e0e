!> What the dense linear algebra shares: its statuses, and work space that costs no allocation while it is small.
module g05_dense_work
    use g05_kinds, only: dp, i4, i8
    implicit none(type, external)
    private
    public :: reserve, reserve_work, extent, leading, first_beyond, all_within

    integer, parameter, public :: singular = 1, not_definite = 2, not_converged = 3, lacks_memory = 4
    integer, parameter :: on_stack = 256

    !> Room for one real array and one of integers. It must be a target, and they last as long as it does.
    type, public :: space_t
        private
        real(dp) :: small(on_stack)
        real(dp), allocatable :: large(:, :)
        integer(i4) :: few(on_stack / 4)
        integer(i4), allocatable :: many(:)
    end type space_t

    !> reserve(space, extents..., array, status) sets the status to `lacks_memory`, or leaves it alone.
    interface reserve
        procedure :: reserve_matrix, reserve_integers
    end interface reserve

contains

    subroutine reserve_matrix(space, rows, columns, a, status)
        type(space_t), intent(inout), target :: space
        integer(i8), intent(in) :: rows, columns
        real(dp), intent(out), pointer, contiguous :: a(:, :)
        integer, intent(inout) :: status
        integer :: refused

        a => null()
        if (max(rows, columns) > huge(1_i4)) then
            status = lacks_memory
        else if (rows * columns <= on_stack) then
            a(1:rows, 1:columns) => space%small
        else
            allocate (space%large(rows, columns), stat=refused)
            if (refused == 0) a => space%large
            if (refused /= 0) status = lacks_memory
        end if
    end subroutine reserve_matrix

    subroutine reserve_integers(space, n, k, status)
        type(space_t), intent(inout), target :: space
        integer(i8), intent(in) :: n
        integer(i4), intent(out), pointer, contiguous :: k(:)
        integer, intent(inout) :: status
        integer :: refused

        k => null()
        if (n <= size(space%few)) then
            k => space%few(:n)
        else
            allocate (space%many(n), stat=refused)
            if (refused == 0) k => space%many
            if (refused /= 0) status = lacks_memory
        end if
    end subroutine reserve_integers

    !> A column of at least this length for LAPACK. For a large order it also has room for blocks of 64 columns.
    subroutine reserve_work(space, least, order, work, status)
        type(space_t), intent(inout), target :: space
        integer(i8), intent(in) :: least
        integer(i4), intent(in) :: order
        real(dp), intent(out), pointer, contiguous :: work(:, :)
        integer, intent(inout) :: status

        call reserve(space, max(least + merge(64_i8 * (order + 65_i8), 0_i8, order > 32), int(on_stack, i8)), 1_i8, &
            work, status)
    end subroutine reserve_work

    pure integer(i4) function extent(a, dimension)
        real(dp), intent(in) :: a(:, :)
        integer, intent(in) :: dimension

        extent = size(a, dimension, i4)
    end function extent

    !> LAPACK refuses a leading dimension of 0, even for an empty matrix.
    pure integer(i4) function leading(a)
        real(dp), intent(in) :: a(:, :)

        leading = max(size(a, 1, i4), 1_i4)
    end function leading

    !> The place of the first NaN or element larger than `limit`, or n + 1. Bits are compared, so NaN raises nothing.
    pure integer(i8) function first_beyond(n, x, limit) result(i)
        integer(i8), intent(in) :: n
        real(dp), intent(in) :: x(n), limit

        do i = 1, n
            if (iand(transfer(x(i), i), huge(i)) > transfer(limit, i)) return
        end do
    end function first_beyond

    pure logical function all_within(a, limit)
        real(dp), intent(in), contiguous :: a(:, :)
        real(dp), intent(in) :: limit

        all_within = first_beyond(size(a, kind=i8), a, limit) > size(a, kind=i8)
    end function all_within
end module g05_dense_work
