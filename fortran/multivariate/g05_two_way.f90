!> Random two-way tables with given totals, by Patefield's (1981) algorithm AS 159.
!>
!> A record is a header with the number of rows, the number of columns, the grand total, and then log k! from k = 0.
module g05_two_way
    use g05_elementary, only: portable_exp
    use g05_gamma_function, only: portable_log_gamma
    use g05_kinds, only: dp, i8
    use g05_records, only: has_header, header, is_word, table_record
    use g05_saddle_point, only: saddle_point_probability
    use g05_stream, only: next_uniform, note_work, stream_t, stopped
    implicit none(type, external)
    private
    public :: two_way_length, set_up_two_way, holds_two_way, fill_two_way, fill_default_two_way

    !> Counts above this are not exact as reals.
    integer(i8), parameter, public :: largest_total = 2_i8**53
    !> Differences of larger log-factorials would lose too many digits.
    integer(i8), parameter :: last_tabulated = 2047
    integer(i8), parameter, public :: longest_two_way = 4 + last_tabulated

contains

    pure integer(i8) function two_way_length(total)
        integer(i8), intent(in) :: total

        two_way_length = 4 + min(total, last_tabulated)
    end function two_way_length

    pure subroutine set_up_two_way(rows, columns, total, r)
        integer(i8), intent(in) :: rows, columns, total
        real(dp), intent(out) :: r(two_way_length(total))
        integer(i8) :: k

        r(:3) = [header(table_record, rows), real(columns, dp), real(total, dp)]
        do k = 0, min(total, last_tabulated)
            r(4 + k) = portable_log_gamma(k + 1.0_dp)
        end do
    end subroutine set_up_two_way

    pure logical function holds_two_way(r, rows, columns, total)
        real(dp), intent(in) :: r(3)
        integer(i8), intent(in) :: rows, columns, total

        holds_two_way = has_header(r(1), table_record, rows) .and. is_word(r(2), columns) .and. is_word(r(3), total)
    end function holds_two_way

    !> Row by row, each cell but the last of its row or column is hypergeometric, and takes one uniform.
    subroutine fill_two_way(stream, r, row_totals, column_totals, table)
        type(stream_t), intent(inout) :: stream
        real(dp), intent(in) :: r(*)
        integer(i8), intent(in) :: row_totals(:), column_totals(:)
        integer(i8), intent(out) :: table(:, :)
        integer(i8) :: i, rows

        rows = size(row_totals, kind=i8)
        ! The last row holds what is left of each column.
        table(rows, :) = column_totals
        do i = 1, rows - 1
            call take_row(stream, r, row_totals(i), table(rows, :), table(i, :))
        end do
    end subroutine fill_two_way

    !> Draw a row with this total out of what is `left` of each column.
    subroutine take_row(stream, r, total, left, row)
        type(stream_t), intent(inout) :: stream
        real(dp), intent(in) :: r(*)
        integer(i8), intent(in) :: total
        integer(i8), intent(inout) :: left(:)
        integer(i8), intent(out) :: row(:)
        integer(i8) :: j, columns, pool, owed

        columns = size(left, kind=i8)
        row = 0
        pool = sum(left)
        owed = total
        do j = 1, columns - 1
            if (pool == 0 .or. stopped(stream)) exit
            row(j) = cell(stream, r(4), owed, left(j), pool)
            owed = owed - row(j)
            pool = pool - left(j)
        end do
        if (stopped(stream)) return
        row(columns) = owed
        left = left - row
    end subroutine take_row

    !> The same for a caller's default integers. `ok` is false if memory ran out.
    subroutine fill_default_two_way(stream, r, row_totals, column_totals, table, ok, transposed)
        type(stream_t), intent(inout) :: stream
        real(dp), intent(in) :: r(*)
        integer, intent(in) :: row_totals(:), column_totals(:)
        integer, intent(inout) :: table(:, :)
        logical, intent(out) :: ok
        logical, intent(in), optional :: transposed
        integer(i8), allocatable :: left(:), row(:)
        integer(i8) :: i
        integer :: failure
        logical :: across

        across = .false.
        if (present(transposed)) across = transposed
        allocate(left(size(column_totals)), row(size(column_totals)), stat=failure)
        ok = failure == 0
        if (.not. ok) return
        left(:) = column_totals
        do i = 1, size(row_totals, kind=i8)
            if (i < size(row_totals, kind=i8)) then
                call take_row(stream, r, int(row_totals(i), i8), left, row)
            else
                row(:) = left
            end if
            if (across) then
                table(:, i) = int(row)
            else
                table(i, :) = int(row)
            end if
        end do
    end subroutine fill_default_two_way

    !> The count shared by a row and a column of these totals. The search goes outward from the mean, upward first.
    integer(i8) function cell(stream, log_factorial, row, column, total) result(k)
        type(stream_t), intent(inout) :: stream
        real(dp), intent(in) :: log_factorial(0:*)
        integer(i8), intent(in) :: row, column, total
        real(dp) :: u, up, down
        integer(i8) :: least, most, rest, start, step

        u = next_uniform(stream)
        rest = total - row - column
        least = max(0_i8, -rest)
        most = min(row, column)
        start = max(least, min(most, int(real(row, dp) * column / total + 0.5_dp, i8)))
        k = start
        if (least == most) return
        associate (margins => [row, total - row, column, total - column], cells => [k, row - k, column - k, rest + k])
            if (total <= last_tabulated) then
                up = portable_exp(sum(log_factorial(margins)) - log_factorial(total) - sum(log_factorial(cells)))
            else
                up = saddle_point_probability(real(margins, dp), real(cells, dp), real(total, dp))
            end if
        end associate
        down = up
        u = u - up
        step = 0
        do while (u > 0 .and. max(up, down) > epsilon(u)**2)
            step = step + 1
            k = min(start + step, most)
            up = merge(up * (real(row - k + 1, dp) * (column - k + 1) / (real(k, dp) * (rest + k))), 0.0_dp, &
                start + step <= most)
            u = u - up
            if (u <= 0) exit
            k = max(start - step, least)
            down = merge(down * (real(k + 1, dp) * (rest + k + 1) / (real(row - k, dp) * (column - k))), 0.0_dp, &
                start - step >= least)
            u = u - down
        end do
        ! Rounding can leave the whole sum just short of u.
        if (u > 0) k = start
        call note_work(stream, step + 1)
    end function cell
end module g05_two_way
