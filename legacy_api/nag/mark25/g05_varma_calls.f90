!> The vector ARMA entry, with a series in each row of X (`sorder` = 1) or each column (2).
module g05_varma_calls
    use g05_checks, only: bad_state, each_finite, failed
    use g05_kinds, only: dp, i8
    use g05_layout, only: inverted_normals
    use g05_model_checks, only: bad_record, bad_triangle, bad_varma, finish_with_memory, too_short
    use g05_stream, only: stream_t
    use g05_varma, only: fill_varma, holds_varma, set_up_varma, start_varma, varma_length
    implicit none(type, external)
    private
    public :: draw_varma

contains

    !> G05PJF. VAR is by columns in either order.
    subroutine draw_varma(sorder, mode, n, k, xmean, ip, phi, iq, theta, var, ldvar, r, lr, state, x, ldx, me, ifail)
        integer, intent(in) :: sorder, mode, n, k, ip, iq, ldvar, lr, ldx
        real(dp), intent(in) :: xmean(k), phi(*), theta(*), var(ldvar, k)
        real(dp), intent(inout) :: r(lr), x(ldx, *)
        integer, intent(inout), target :: state(*)
        integer, intent(inout) :: ifail
        character(*), intent(in) :: me
        type(stream_t) :: stream
        integer(i8) :: m, p, q
        integer :: status
        real(dp) :: evidence
        logical :: ok

        m = k
        p = ip
        q = iq
        if (failed(mode >= 0 .and. mode <= 3, 1, "0 <= MODE <= 3", mode, me, ifail)) return
        if (failed(n >= 0, 2, "N >= 0", n, me, ifail)) return
        if (failed(k >= 1, 3, "K >= 1", k, me, ifail)) return
        if (failed(ip >= 0, 5, "IP >= 0", ip, me, ifail)) return
        if (failed(iq >= 0, 7, "IQ >= 0", iq, me, ifail)) return
        if (too_short("LR", lr, varma_length(m, p, q), 12, me, ifail)) return
        if (bad_state(state, stream, 13, me, ifail)) return
        if (failed(ldx >= k .or. sorder == 2 .or. mode == 0, 15, "LDX >= K", ldx, k, me, ifail)) return
        if (failed(ldx >= n .or. sorder == 1 .or. mode == 0, 15, "LDX >= N", ldx, n, me, ifail)) return
        if (mode == 1 .or. mode == 3) then
            if (bad_record(holds_varma(r, m, p, q), "K, IP and IQ", 11, me, ifail)) return
        else
            if (failed(each_finite, 4, "XMEAN is finite", xmean, me, ifail)) return
            if (failed(each_finite, 6, "PHI is finite", phi(:m * m * p), me, ifail)) return
            if (failed(each_finite, 8, "THETA is finite", theta(:m * m * q), me, ifail)) return
            if (failed(ldvar >= k, 10, "LDVAR >= K", ldvar, k, me, ifail)) return
            if (bad_triangle("VAR", var(:k, :), .false., 9, me, ifail)) return
            call set_up_varma(m, xmean, p, phi, q, theta, var, .true., r, status, evidence)
            if (bad_varma(status, evidence, ["PHI  ", "THETA", "VAR  "], var, [6, 8, 9, 20, 21, 22, 23], me, &
                ifail)) return
        end if
        ok = .true.
        if (mode /= 1) call start_varma(stream, inverted_normals, r, ok)
        if (mode > 0 .and. ok) call fill_varma(stream, inverted_normals, r, int(n, i8), x, int(ldx, i8), ok, &
            in_rows=sorder == 2)
        call finish_with_memory(stream, ok, 13, me, ifail)
    end subroutine draw_varma
end module g05_varma_calls
