!> Random two-way tables with few items, by Boyett's (1979) algorithm AS 144.
module g05_boyett
    use g05_integer_output, only: integers
    use g05_kinds, only: i8
    use g05_permutation, only: permute_downward
    use g05_stream, only: stream_t
    implicit none(type, external)
    private
    public :: fill_boyett

contains

    !> Shuffle the items, each labelled with its row, and deal them to the columns. `labels` is work space.
    subroutine fill_boyett(stream, row_totals, column_totals, total, labels, table)
        type(stream_t), intent(inout) :: stream
        integer(i8), intent(in) :: row_totals(:), column_totals(:), total
        integer(i8), intent(out), target :: labels(total)
        integer(i8), intent(out) :: table(:, :)
        integer(i8) :: i, j, at

        at = 0
        do i = 1, size(row_totals, kind=i8)
            labels(at + 1:at + row_totals(i)) = i
            at = at + row_totals(i)
        end do
        call permute_downward(stream, total, total - 1, integers(total, labels))
        table = 0
        at = 0
        do j = 1, size(column_totals, kind=i8)
            do i = at + 1, at + column_totals(j)
                table(labels(i), j) = table(labels(i), j) + 1
            end do
            at = at + column_totals(j)
        end do
    end subroutine fill_boyett
end module g05_boyett
