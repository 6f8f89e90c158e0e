!> What the four GARCH entries share. R holds a header with IQ, then IP, the model's form, and the history.
module g05_garch_calls
    use g05_checks, only: bad_state, failed, finite
    use g05_garch, only: exponential_garch, fill_garch, garch_t, start_garch
    use g05_kinds, only: dp, i8
    use g05_layout, only: inverted_normals
    use g05_model_checks, only: bad_garch, bad_record, finish_in_range, too_short
    use g05_records, only: garch_record, has_header, header, is_word
    use g05_stream, only: stream_t
    implicit none(type, external)
    private
    public :: draw_garch

contains

    !> `least_lr` is the vendor's minimum where that is known, else 0.
    subroutine draw_garch(form, dist, num, ip, iq, theta, gamma, df, ht, et, fcall, r, lr, least_lr, state, me, ifail)
        integer, intent(in) :: form, num, ip, iq, df, lr
        character, intent(in) :: dist
        real(dp), intent(in) :: theta(*), gamma
        real(dp), intent(inout) :: ht(*), et(*), r(*)
        logical, intent(in) :: fcall
        integer(i8), intent(in) :: least_lr
        integer, intent(inout), target :: state(*)
        character(*), intent(in) :: me
        integer, intent(inout) :: ifail
        type(stream_t) :: stream
        type(garch_t) :: model
        integer(i8) :: length, failed_at
        integer :: at
        logical :: holds

        ! The exponential model has no GAMMA, so its DF and all after it come one place earlier.
        at = merge(6, 7, form == exponential_garch)
        model = garch_t(form, ip, iq, gamma, 0)
        length = 3 + model%q + model%p
        if (failed(scan(dist, "NTnt") > 0, 1, "DIST = 'N' or 'T'", dist, me, ifail)) return
        if (failed(num >= 0, 2, "NUM >= 0", num, me, ifail)) return
        if (failed(ip >= 0, 3, "IP >= 0", ip, me, ifail)) return
        if (failed(iq >= 1, 4, "IQ >= 1", iq, me, ifail)) return
        if (failed(finite(gamma), 6, "GAMMA is finite", gamma, me, ifail)) return
        if (bad_garch(model, theta, 5, merge(20, 5, form == exponential_garch), me, ifail)) return
        if (scan(dist, "Tt") > 0) then
            if (failed(df >= 3, at, "DF >= 3", df, me, ifail)) return
            model%df = df
        end if
        if (too_short("LR", lr, max(length, least_lr), at + 5, me, ifail)) return
        if (bad_state(state, stream, at + 6, me, ifail)) return
        if (fcall) then
            r(:3) = [header(garch_record, model%q), real(ip, dp), real(form, dp)]
            call start_garch(model, theta, r(4:length))
        else
            holds = has_header(r(1), garch_record, model%q) .and. is_word(r(2), model%p) &
                .and. is_word(r(3), int(form, i8)) .and. all(finite(r(4:length)))
            if (bad_record(holds, "IP and IQ", at + 4, me, ifail)) return
        end if
        call fill_garch(stream, inverted_normals, model, theta, r(4:length), int(num, i8), ht, et, failed_at)
        call finish_in_range(stream, failed_at, 20, at + 6, me, ifail)
    end subroutine draw_garch
end module g05_garch_calls
