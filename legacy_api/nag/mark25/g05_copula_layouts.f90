!> What the Archimedean and Plackett entries share: the storage order, and the error numbers around it.
module g05_copula_layouts
    use g05_checks, only: bad_state, failed, finish
    use g05_copulas, only: fill_archimedean, fill_pairs
    use g05_kinds, only: dp, i8
    use g05_layout, only: in_columns, in_rows, layout_t
    use g05_model_checks, only: finish_with_memory, too_short
    use g05_stream, only: stream_t
    implicit none(type, external)
    private
    public :: draw_pairs, draw_archimedean

contains

    subroutine draw_pairs(family, n, theta, sorder, state, x, ldx, sdx, routine, ifail)
        integer, intent(in) :: family, n, sorder, ldx, sdx
        real(dp), intent(in) :: theta
        integer, intent(inout), target :: state(*)
        real(dp), intent(inout) :: x(*)
        character(*), intent(in) :: routine
        integer, intent(inout) :: ifail
        type(stream_t) :: stream
        type(layout_t) :: layout

        if (bad_layout(n, 2, sorder, ldx, sdx, layout, 4, routine, ifail)) return
        if (bad_state(state, stream, 1, routine, ifail)) return
        call fill_pairs(stream, family, theta, layout, x)
        call finish(stream, 1, routine, ifail)
    end subroutine draw_pairs

    subroutine draw_archimedean(family, n, m, theta, sorder, state, x, ldx, sdx, routine, ifail)
        integer, intent(in) :: family, n, m, sorder, ldx, sdx
        real(dp), intent(in) :: theta
        integer, intent(inout), target :: state(*)
        real(dp), intent(inout) :: x(*)
        character(*), intent(in) :: routine
        integer, intent(inout) :: ifail
        type(stream_t) :: stream
        type(layout_t) :: layout
        logical :: ok

        if (failed(m >= 2, 4, "M >= 2", m, routine, ifail)) return
        if (bad_layout(n, m, sorder, ldx, sdx, layout, 5, routine, ifail)) return
        if (bad_state(state, stream, 1, routine, ifail)) return
        call fill_archimedean(stream, family, theta, layout, x, ok)
        call finish_with_memory(stream, ok, 1, routine, ifail)
    end subroutine draw_archimedean

    !> `code` is that of SORDER.
    logical function bad_layout(n, m, sorder, ldx, sdx, layout, code, routine, ifail)
        integer, intent(in) :: n, m, sorder, ldx, sdx, code
        type(layout_t), intent(out) :: layout
        character(*), intent(in) :: routine
        integer, intent(inout) :: ifail

        bad_layout = .true.
        if (failed(n >= 0, 3, "N >= 0", n, routine, ifail)) return
        if (failed(sorder == 1 .or. sorder == 2, code, "SORDER = 1 or 2", sorder, routine, ifail)) return
        if (too_short("LDX", ldx, int(merge(n, m, sorder == 1), i8), code + 2, routine, ifail)) return
        if (too_short("SDX", sdx, int(merge(m, n, sorder == 1), i8), code + 3, routine, ifail)) return
        bad_layout = .false.
        layout = in_rows(int(n, i8), int(m, i8), int(ldx, i8))
        if (sorder == 2) layout = in_columns(int(n, i8), int(m, i8), int(ldx, i8))
    end function bad_layout
end module g05_copula_layouts
