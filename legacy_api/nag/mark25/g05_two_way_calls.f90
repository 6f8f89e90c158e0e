!> The entry for two-way tables, with X as the table (`sorder` = 1) or its transpose (2).
module g05_two_way_calls
    use g05_checks, only: bad_state, each_non_negative, failed
    use g05_kinds, only: dp, i8
    use g05_model_checks, only: bad_record, bad_totals, finish_with_memory, too_short
    use g05_stream, only: stream_t
    use g05_two_way, only: fill_default_two_way, holds_two_way, set_up_two_way, two_way_length
    implicit none(type, external)
    private
    public :: draw_two_way

contains

    !> G05PZF.
    subroutine draw_two_way(sorder, mode, nrow, ncol, totr, totc, r, lr, state, x, ldx, me, ifail)
        integer, intent(in) :: sorder, mode, nrow, ncol, lr, ldx
        integer, intent(in) :: totr(nrow), totc(ncol)
        real(dp), intent(inout) :: r(lr)
        integer, intent(inout), target :: state(*)
        integer, intent(inout) :: x(ldx, *), ifail
        character(*), intent(in) :: me
        type(stream_t) :: stream
        integer(i8) :: total
        logical :: ok

        if (failed(mode >= 0 .and. mode <= 2, 1, "0 <= MODE <= 2", mode, me, ifail)) return
        if (failed(nrow >= 2, 2, "NROW >= 2", nrow, me, ifail)) return
        if (failed(ncol >= 2, 3, "NCOL >= 2", ncol, me, ifail)) return
        if (failed(each_non_negative, 4, "TOTR >= 0", totr, me, ifail)) return
        if (failed(each_non_negative, 5, "TOTC >= 0", totc, me, ifail)) return
        if (bad_totals("TOTR", sum(real(totr, dp)), "TOTC", sum(real(totc, dp)), total, 15, me, ifail)) return
        if (too_short("LR", lr, two_way_length(total), 7, me, ifail)) return
        if (mode > 0) then
            if (bad_state(state, stream, 8, me, ifail)) return
            if (failed(ldx >= nrow .or. sorder == 2, 10, "LDX >= NROW", ldx, nrow, me, ifail)) return
            if (failed(ldx >= ncol .or. sorder == 1, 10, "LDX >= NCOL", ldx, ncol, me, ifail)) return
        end if
        if (mode /= 1) call set_up_two_way(int(nrow, i8), int(ncol, i8), total, r)
        ok = holds_two_way(r, int(nrow, i8), int(ncol, i8), total)
        if (bad_record(ok, "NROW, NCOL and grand total", 6, me, ifail)) return
        if (mode == 0) then
            ifail = 0
        else
            call fill_default_two_way(stream, r, totr, totc, &
                x(:merge(nrow, ncol, sorder == 1), :merge(ncol, nrow, sorder == 1)), ok, transposed=sorder == 2)
            call finish_with_memory(stream, ok, 8, me, ifail)
        end if
    end subroutine draw_two_way
end module g05_two_way_calls
