!> Inversion by a walk up from the least value, each probability made from the one before. One uniform a variate.
module g05_walk
    use g05_block_size, only: block_size
    use g05_discrete_table, only: build_guide, count_on
    use g05_kinds, only: dp, i4, i8
    use g05_stream, only: stream_t, draw, next_uniform, stopped
    implicit none(type, external)
    private
    public :: walk_t, certain, fill_by_walk

    !> The methods that walk choose their branch by the machine epsilon of single precision.
    real(dp), parameter, public :: single_epsilon = 2.0_dp**(-23)

    type :: walk_t
        !> The support, and the probability of its least value.
        integer(i8) :: first, last
        real(dp) :: start
        !> At k = first + j, P(k + 1) / P(k) = (a + a_step j) (b + b_step j) / ((k + 1) (c + c_step j)).
        real(dp) :: a, a_step = 0, b = 1, b_step = 0, c = 1, c_step = 0
    end type walk_t

    !> The most steps that are summed. A longer walk subtracts, so that small terms still count.
    integer(i8), parameter :: summed = 1024
    !> Rounding can leave the whole sum short of u. The walk then ends at a falling term below this.
    real(dp), parameter :: negligible = 2.0_dp**(-70)
    integer(i8), parameter :: least_tabulated = 12, most_cells = 4096

contains

    pure type(walk_t) function certain(k)
        integer(i8), intent(in), value :: k

        certain = walk_t(first=k, last=k, start=1, a=0)
    end function certain

    subroutine fill_by_walk(stream, walk, n, x)
        type(stream_t), intent(inout) :: stream
        type(walk_t), intent(in) :: walk
        integer(i8), intent(in), value :: n
        integer, intent(out) :: x(n)
        integer(i8) :: i

        if (n >= least_tabulated) then
            call fill_by_table(stream, walk, n, x)
            return
        end if
        do i = 1, n
            x(i) = walked(walk, next_uniform(stream))
        end do
    end subroutine fill_by_walk

    pure real(dp) function ratio(walk, j)
        type(walk_t), intent(in) :: walk
        real(dp), intent(in), value :: j

        ratio = (walk%a + walk%a_step * j) * (walk%b + walk%b_step * j) &
            / ((real(walk%first + 1, dp) + j) * (walk%c + walk%c_step * j))
    end function ratio

    pure integer function walked(walk, uniform) result(k)
        type(walk_t), intent(in) :: walk
        real(dp), intent(in), value :: uniform
        real(dp) :: u, term, total, factor
        integer(i8) :: j

        u = uniform
        term = walk%start
        total = term
        if (walk%last - walk%first == 1) then
            ! A branch on u would be a coin toss.
            k = int(walk%first) + merge(1, 0, u > total)
            return
        end if
        do j = 0, min(walk%last, int(huge(k), i8)) - walk%first - 1
            if (u <= total) exit
            if (j >= summed) then
                u = u - total
                total = 0
            end if
            factor = ratio(walk, real(j, dp))
            if (term < negligible .and. factor < 1) exit
            term = term * factor
            total = total + term
        end do
        k = int(walk%first + j)
    end function walked

    !> The same sums, kept for as far as n variates are likely to reach. Any that passes them walks.
    subroutine fill_by_table(stream, walk, n, x)
        type(stream_t), intent(inout) :: stream
        type(walk_t), intent(in) :: walk
        integer(i8), intent(in), value :: n
        integer, intent(out) :: x(n)
        real(dp) :: f(summed), u(block_size), term, factor, enough
        integer(i4) :: guide(0:most_cells)
        integer(i8) :: steps, cells, done, count, i, j

        term = walk%start
        f(1) = term
        enough = 1 - 0.25_dp / real(n, dp)
        do steps = 1, min(summed - 1, walk%last - walk%first)
            factor = ratio(walk, real(steps - 1, dp))
            if (f(steps) >= enough .or. (term < negligible .and. factor < 1)) exit
            term = term * factor
            f(steps + 1) = f(steps) + term
        end do
        cells = min(2 * n, most_cells)
        call build_guide(steps + 1, f, cells, guide)
        do done = 0, n - 1, block_size
            count = min(block_size, n - done)
            call draw(stream, count, u)
            do i = 1, count
                j = guide(int(u(i) * real(cells, dp), i8))
                if (j < 0) j = count_on(steps + 1, f, u(i), not(j))
                if (j == steps) j = walked(walk, u(i)) - walk%first
                x(done + i) = int(walk%first + j)
            end do
            if (stopped(stream)) return
        end do
    end subroutine fill_by_table
end module g05_walk
