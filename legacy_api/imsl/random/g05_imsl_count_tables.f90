!> RNMTN and RNTAB: matrices of counts with given totals.
module g05_imsl_count_tables
    use g05_boyett, only: fill_boyett
    use g05_checks, only: each_non_negative, failed, no_memory, non_negative
    use g05_errors, only: fail, text
    use g05_faults, only: integer_array_fault, real_array_fault
    use g05_imsl_checks, only: argument
    use g05_imsl_state, only: borrow_stream, return_stream, single_table
    use g05_kinds, only: dp, i8, i16
    use g05_real_arrays, only: reals_t, element
    use g05_stream, only: stream_t
    use g05_two_way, only: fill_two_way, largest_total, longest_two_way, set_up_two_way, two_way_length
    use g05_walk_or_btpe, only: fill_conditional_binomials
    implicit none(type, external)
    private
    public :: draw_multinomial, draw_two_way

    !> How far from 1 the total probability may be.
    real(dp), parameter :: slack = 1e-3_dp

contains

    subroutine draw_multinomial(nr, n, k, p, ir, ldir)
        integer, intent(in) :: nr, n, k, ldir
        type(reals_t), intent(in) :: p
        integer, intent(inout) :: ir(ldir, k)
        character(*), parameter :: me = "rnmtn"
        type(stream_t) :: stream
        real(dp) :: total, share
        integer(i8) :: j, possible, last

        if (failed(nr >= 0, argument + 1, "NR >= 0", nr, me)) return
        if (failed(n >= 0, argument + 2, "N >= 0", n, me)) return
        if (failed(k >= 1, argument + 3, "K >= 1", k, me)) return
        total = 0
        possible = 0
        last = 1
        do j = 1, k
            share = element(p, j)
            if (.not. is_share(share)) then
                call fail(argument + 4, real_array_fault, "P", "On entry, P(" // text(j) // ") = " // text(share) &
                    // ". Constraint: 0 <= P <= 1.", me)
                return
            end if
            total = total + share
            if (share > 0) possible = possible + 1
            if (share > 0) last = j
        end do
        if (abs(total - 1) > slack) then
            call fail(argument + 4, real_array_fault, "P", "On entry, P sums to " // text(total) &
                // ". Constraint: it sums to 1.", me)
            return
        end if
        if (failed(ldir >= nr, argument + 6, "LDIR >= NR", ldir, nr, me)) return
        if (nr == 0 .or. n == 0 .or. possible == 1) then
            ir(:nr, :) = 0
            ir(:nr, last) = n
            return
        end if
        call borrow_stream(stream, single_table)
        call fill_conditional_binomials(stream, int(n, i8), p, total, ir(:nr, :))
        call return_stream(stream, me)
    end subroutine draw_multinomial

    pure logical function is_share(p)
        real(dp), intent(in) :: p

        is_share = non_negative(p)
        if (is_share) is_share = p <= 1 + slack
    end function is_share

    subroutine draw_two_way(ido, nrow, ncol, nrtot, nctot, itab, lditab)
        integer, intent(in) :: ido, nrow, ncol, lditab
        integer, intent(in) :: nrtot(nrow), nctot(ncol)
        integer, intent(inout) :: itab(lditab, ncol)
        character(*), parameter :: me = "rntab"
        type(stream_t) :: stream
        integer(i8), allocatable :: table(:, :), rows(:), columns(:), labels(:)
        real(dp) :: record(longest_two_way)
        integer(i8) :: total
        integer :: j, status
        logical :: is_sparse

        if (failed(ido >= 0 .and. ido <= 3, argument + 1, "0 <= IDO <= 3", ido, me)) return
        if (failed(nrow >= 1, argument + 2, "NROW >= 1", nrow, me)) return
        if (failed(ncol >= 1, argument + 3, "NCOL >= 1", ncol, me)) return
        if (failed(each_non_negative, argument + 4, "NRTOT >= 0", nrtot, me)) return
        if (failed(each_non_negative, argument + 5, "NCTOT >= 0", nctot, me)) return
        total = capped_sum(nrtot)
        if (total /= capped_sum(nctot) .or. total > largest_total) then
            call fail(argument + 5, integer_array_fault, "NCTOT", "On entry, NRTOT sums to " // text(total) &
                // " and NCTOT to " // text(capped_sum(nctot)) &
                // ". Constraint: the sums are equal, and at most 2**53.", me)
            return
        end if
        if (failed(lditab >= nrow, argument + 7, "LDITAB >= NROW", lditab, nrow, me)) return
        if (nrow == 1 .or. ncol == 1 .or. total <= 1) then
            ! Only one table has these totals.
            do j = 1, ncol
                itab(:nrow, j) = min(nrtot, nctot(j))
            end do
            return
        end if
        is_sparse = total / 2 < int(nrow, i8) * ncol
        allocate (table(nrow, ncol), rows(nrow), columns(ncol), labels(merge(total, 0_i8, is_sparse)), stat=status)
        if (no_memory(status == 0, me)) return
        rows(:) = nrtot
        columns(:) = nctot
        ! A total that the log-factorials do not reach makes no use of them.
        if (.not. is_sparse .and. two_way_length(total) > two_way_length(total - 1)) then
            call set_up_two_way(int(nrow, i8), int(ncol, i8), total, record)
        end if
        call borrow_stream(stream, single_table)
        if (is_sparse) then
            call fill_boyett(stream, rows, columns, total, labels, table)
        else
            call fill_two_way(stream, record, rows, columns, table)
        end if
        itab(:nrow, :) = int(table)
        call return_stream(stream, me)
    end subroutine draw_two_way

    pure integer(i8) function capped_sum(totals)
        integer, intent(in) :: totals(:)

        capped_sum = int(min(sum(int(totals, i16)), int(huge(1_i8), i16)), i8)
    end function capped_sum
end module g05_imsl_count_tables
