!> Vectors that resemble a sample, each a random combination of a row's nearest neighbours (Taylor and Thompson 1986).
module g05_neighbours
    use g05_kinds, only: dp, i8
    use g05_sorting, only: sort_order
    use g05_stream, only: stream_t, draw, next_uniform, note_work
    implicit none(type, external)
    private
    public :: neighbours_t, prepare_neighbours, draw_from_neighbours

    !> The caller puts the sample in `x`, an observation a row. Its squares must be far from overflow.
    type :: neighbours_t
        real(dp), allocatable :: x(:, :)
        real(dp), allocatable, private :: distances(:), weights(:)
        !> Column s of `found` lists the neighbours of row owner(s), nearest first, to save a second search.
        integer(i8), allocatable, private :: found(:, :), owner(:), order(:), scratch(:)
    end type neighbours_t

    !> Beyond so many neighbours it pays to sort all the distances.
    integer(i8), parameter :: few = 100
    integer(i8), parameter :: most_remembered = 2_i8**23

contains

    !> Make room for `rows` observations of k variables, from which n vectors will be drawn with m neighbours each.
    subroutine prepare_neighbours(work, rows, k, m, n, ok)
        type(neighbours_t), intent(out) :: work
        integer(i8), intent(in) :: rows, k, m, n
        logical, intent(out) :: ok
        integer(i8) :: slots
        integer :: status

        slots = max(min(rows, min(n, rows)**2, most_remembered / m), 1_i8)
        allocate (work%x(rows, k), work%distances(rows), work%weights(m), work%found(m, slots), work%owner(slots), &
            work%order(rows), work%scratch(rows), stat=status)
        ok = status == 0
        if (ok) work%owner(:) = 0
    end subroutine prepare_neighbours

    !> One uniform picks a row, and then one weights each neighbour, from the row itself outward.
    subroutine draw_from_neighbours(stream, work, vector)
        type(stream_t), intent(inout) :: stream
        type(neighbours_t), intent(inout) :: work
        real(dp), intent(out) :: vector(:)
        real(dp) :: mean, shift
        integer(i8) :: rows, m, row, slot, j, l

        rows = size(work%x, 1, i8)
        m = size(work%weights, kind=i8)
        row = min(int(rows * next_uniform(stream), i8) + 1, rows)
        slot = 1 + mod(row - 1, size(work%owner, kind=i8))
        if (work%owner(slot) /= row) then
            call search(work, row, m)
            work%found(:, slot) = work%order(:m)
            work%owner(slot) = row
            call note_work(stream, size(work%x, kind=i8))
        end if
        call draw(stream, m, work%weights)
        work%weights(:) = (1 + sqrt(3.0_dp * (m - 1)) * (2 * work%weights - 1)) / m
        do j = 1, size(vector, kind=i8)
            mean = 0
            shift = 0
            do l = 1, m
                mean = mean + work%x(work%found(l, slot), j)
            end do
            mean = mean / m
            do l = 1, m
                shift = shift + work%weights(l) * (work%x(work%found(l, slot), j) - mean)
            end do
            vector(j) = mean + shift
        end do
    end subroutine draw_from_neighbours

    !> Put the m rows nearest to this one at the start of `order`. Of two that are as near, the earlier comes first.
    subroutine search(work, row, m)
        type(neighbours_t), intent(inout) :: work
        integer(i8), intent(in) :: row, m
        real(dp) :: reach
        integer(i8) :: rows, i, j, at

        rows = size(work%x, 1, i8)
        associate (distances => work%distances, order => work%order)
            distances = 0
            do j = 1, size(work%x, 2, i8)
                call add_squares(rows, work%x(:, j), work%x(row, j), distances)
            end do
            if (m > few) then
                call sort_order(rows, distances, .false., order, work%scratch)
                return
            end if
            reach = huge(reach)
            do i = 1, rows
                if (distances(i) >= reach) cycle
                do at = min(i, m), 2, -1
                    if (distances(order(at - 1)) <= distances(i)) exit
                    order(at) = order(at - 1)
                end do
                order(at) = i
                if (i >= m) reach = distances(order(m))
            end do
        end associate
    end subroutine search

    pure subroutine add_squares(n, x, centre, sums)
        integer(i8), intent(in) :: n
        real(dp), intent(in) :: x(n), centre
        real(dp), intent(inout) :: sums(n)

        sums = sums + (x - centre)**2
    end subroutine add_squares
end module g05_neighbours
