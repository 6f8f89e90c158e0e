!> Weighted samples without replacement, in O(n + m log n) after any sort.
!>
!> Each pick inverts the running sum of the weights that are left. A binary tree holds the partial sums, as in Wong
!> and Easton (1980), SIAM J. Comput. 9, 111-113. Sums are formed afresh and never reduced by subtraction, so weights
!> of very different sizes keep their proportions.
module g05_weighted_selection
    use g05_block_size, only: block_size
    use g05_integer_output, only: integers_t, put
    use g05_kinds, only: dp, i8
    use g05_sorting, only: sort_order
    use g05_stream, only: stream_t, draw, stopped
    implicit none(type, external)
    private
    public :: select_weighted, safe_scale

    !> The order in which the running sum takes the weights.
    integer, parameter, public :: as_given = 1, reversed = 2, heaviest_first = 3

    !> Level k starts after start(k), and has an even length. Level 0 holds the weights.
    type :: tree_t
        real(dp), allocatable :: sums(:)
        integer(i8) :: start(0:64)
        integer :: top
    end type tree_t

contains

    !> A factor that keeps the sum of finite weights finite, and clear of the subnormals.
    pure real(dp) function safe_scale(weights)
        real(dp), intent(in) :: weights(:)
        real(dp) :: heaviest

        heaviest = maxval(weights)
        safe_scale = merge(2.0_dp**(-64), merge(2.0_dp**200, 1.0_dp, heaviest < 2.0_dp**700), heaviest > 2.0_dp**959)
    end function safe_scale

    !> m positions from `first` on, in the order of selection. At least m of the finite weights are positive.
    !> `ok` is false, and nothing is drawn, if memory is short.
    subroutine select_weighted(stream, n, weights, walk, first, m, out, ok)
        type(stream_t), intent(inout) :: stream
        integer(i8), intent(in) :: n, first, m
        real(dp), intent(in) :: weights(n)
        integer, intent(in) :: walk
        type(integers_t), intent(in) :: out
        logical, intent(out) :: ok
        type(tree_t) :: tree
        integer(i8), allocatable :: order(:), scratch(:)
        real(dp) :: u(block_size)
        integer(i8) :: done, i, leaf
        integer :: status

        status = 0
        if (walk == heaviest_first) then
            allocate (order(n), stat=status)
            if (status == 0) allocate (scratch(n), stat=status)
            if (status == 0) call sort_order(n, weights, .true., order, scratch)
            if (status == 0) deallocate (scratch)
        end if
        if (status == 0) allocate (tree%sums(2 * n + 132), stat=status)
        ok = status == 0
        if (.not. ok) return
        do i = 1, n
            tree%sums(i) = weights(position(i))
        end do
        call grow(tree, n, safe_scale(weights))
        do done = 0, m - 1, block_size
            call draw(stream, min(block_size, m - done), u)
            do i = 1, min(block_size, m - done)
                call pluck(tree, u(i), leaf)
                call put(out, done + i, first - 1 + position(leaf))
            end do
            if (stopped(stream)) return
        end do

    contains

        pure integer(i8) function position(leaf)
            integer(i8), intent(in) :: leaf

            position = merge(n + 1 - leaf, leaf, walk == reversed)
            if (walk == heaviest_first) position = order(leaf)
        end function position
    end subroutine select_weighted

    pure subroutine grow(tree, n, factor)
        type(tree_t), intent(inout) :: tree
        integer(i8), intent(in) :: n
        real(dp), intent(in) :: factor
        real(dp), parameter :: least = transfer(1_i8, 1.0_dp)
        integer(i8) :: length, below, above, i

        ! Scaling must not turn a positive weight into 0.
        tree%sums(:n) = max(tree%sums(:n) * factor, min(tree%sums(:n), least))
        tree%start(0) = 0
        tree%top = 0
        length = n
        do while (length > 1)
            below = tree%start(tree%top)
            tree%sums(below + length + 1) = 0
            length = (length + 1) / 2
            above = below + 2 * length
            do i = 1, length
                tree%sums(above + i) = tree%sums(below + 2 * i - 1) + tree%sums(below + 2 * i)
            end do
            tree%top = tree%top + 1
            tree%start(tree%top) = above
        end do
    end subroutine grow

    !> Remove the first leaf at which the running sum reaches u times the total. No step enters an empty branch.
    pure subroutine pluck(tree, u, leaf)
        type(tree_t), intent(inout) :: tree
        real(dp), intent(in) :: u
        integer(i8), intent(out) :: leaf
        real(dp) :: goal, left, total
        integer(i8) :: node, at, turn
        integer :: level

        goal = u * tree%sums(tree%start(tree%top) + 1)
        node = 0
        do level = tree%top - 1, 0, -1
            at = tree%start(level) + 2 * node
            left = tree%sums(at + 1)
            turn = iand(ior(merge(1, 0, goal > left), merge(1, 0, left <= 0)), merge(1, 0, tree%sums(at + 2) > 0))
            goal = goal - transfer(iand(transfer(left, turn), -turn), left)
            node = 2 * node + turn
        end do
        leaf = node + 1
        total = 0
        do level = 0, tree%top - 1
            tree%sums(tree%start(level) + node + 1) = total
            total = total + tree%sums(tree%start(level) + ieor(node, 1_i8) + 1)
            node = shiftr(node, 1)
        end do
        tree%sums(tree%start(tree%top) + 1) = total
    end subroutine pluck
end module g05_weighted_selection
