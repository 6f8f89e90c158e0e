!> RNARM and RNNPP, for either precision.
module g05_imsl_processes
    use g05_block_size, only: block_size
    use g05_checks, only: each_within, failed, finite, non_negative, positive
    use g05_errors, only: fail, text
    use g05_faults, only: callback_fault, real_array_fault, result_fault
    use g05_imsl_callbacks, only: function_t, value_at
    use g05_imsl_checks, only: argument, warn
    use g05_imsl_reals, only: table_for
    use g05_imsl_state, only: borrow_stream, return_stream
    use g05_kinderman_ramage, only: fill_kinderman_ramage
    use g05_kinds, only: dp, sp, i8
    use g05_real_arrays, only: reals_t, element, is_single, store
    use g05_stream, only: stream_t, stopped
    use g05_subset_arma, only: filter_at_lags, longest_lag
    use g05_thinning, only: thinning_t, candidate_time, give_rate, is_hopeless, longest_lull, needs_rate
    implicit none(type, external)
    private
    public :: draw_series, draw_events

    type(each_within), parameter :: each_lag = each_within(1, huge(1.0_dp))
    !> By what share of THEMAX a rate may pass its bounds without a warning: they are often rounded.
    real(dp), parameter :: slack = 1e-4_dp

contains

    subroutine draw_series(nw, cnst, npar, par, lagar, npma, pma, lagma, iadist, avar, a, wi, w, routine)
        integer, intent(in) :: nw, npar, npma, iadist
        integer, intent(in) :: lagar(npar), lagma(npma)
        real(dp), intent(in) :: cnst, avar
        type(reals_t), intent(in) :: par, pma, a, wi, w
        character(*), intent(in) :: routine
        real(dp) :: held

        if (failed(nw >= 0, argument + 1, "NW >= 0", nw, routine)) return
        if (failed(finite(cnst), argument + 2, "CNST is finite", cnst, routine)) return
        if (failed(npar >= 0, argument + 3, "NPAR >= 0", npar, routine)) return
        if (not_finite(par, int(npar, i8), 4, "PAR", routine)) return
        if (failed(each_lag, argument + 5, "LAGAR >= 1", lagar, routine)) return
        if (failed(npma >= 0, argument + 6, "NPMA >= 0", npma, routine)) return
        if (not_finite(pma, int(npma, i8), 7, "PMA", routine)) return
        if (failed(each_lag, argument + 8, "LAGMA >= 1", lagma, routine)) return
        if (failed(iadist == 0 .or. iadist == 1, argument + 9, "IADIST = 0 or 1", iadist, routine)) return
        if (iadist == 0) then
            if (failed(non_negative(avar), argument + 10, "AVAR >= 0", avar, routine)) return
        else if (not_finite(a, nw + longest_lag(lagma), 11, "A", routine)) then
            return
        end if
        if (not_finite(wi, longest_lag(lagar), 12, "WI", routine)) return
        if (nw == 0) return
        if (iadist == 0) then
            if (.not. drew_noise(sqrt(avar), nw + longest_lag(lagma), a, routine)) return
        end if
        call filter_at_lags(cnst, par, lagar, pma, lagma, a, wi, int(nw, i8), w, held)
        if (held > 0) call warn("The series would overflow, and was held within " // text(held) // " of 0.", routine)
    end subroutine draw_series

    logical function not_finite(x, n, place, name, routine) result(bad)
        type(reals_t), intent(in) :: x
        integer(i8), intent(in) :: n
        integer, intent(in) :: place
        character(*), intent(in) :: name, routine
        integer(i8) :: at

        do at = 1, n
            if (.not. finite(element(x, at))) exit
        end do
        bad = at <= n
        if (bad) call fail(argument + place, real_array_fault, name, "On entry, " // name // "(" // text(at) &
            // ") = " // text(element(x, at)) // ". Constraint: " // name // " is finite.", routine)
    end function not_finite

    logical function drew_noise(deviation, count, a, routine) result(drew)
        real(dp), intent(in) :: deviation
        integer(i8), intent(in) :: count
        type(reals_t), intent(in) :: a
        character(*), intent(in) :: routine
        type(stream_t) :: stream
        real(dp) :: z(4 * block_size)
        integer(i8) :: done, n

        call borrow_stream(stream, table_for(a))
        do done = 0, count - 1, size(z, kind=i8)
            n = min(size(z, kind=i8), count - done)
            call fill_kinderman_ramage(stream, n, z)
            if (stopped(stream)) exit
            z(:n) = deviation * z(:n)
            call store(a, done, z(:n))
        end do
        drew = .not. stopped(stream)
        call return_stream(stream, routine)
    end function drew_noise

    subroutine draw_events(timbeg, timend, ftheta, themin, themax, neub, ne, r, routine)
        real(dp), intent(in) :: timbeg, timend, themin, themax
        type(function_t), intent(in) :: ftheta
        integer, intent(in) :: neub
        integer, intent(inout) :: ne
        type(reals_t), intent(in) :: r
        character(*), intent(in) :: routine
        type(thinning_t) :: process

        if (failed(finite(timbeg), argument + 1, "TIMBEG is finite", timbeg, routine)) return
        if (failed(finite(timend), argument + 2, "TIMEND is finite", timend, routine)) return
        if (failed(timend >= timbeg, argument + 2, "TIMEND >= TIMBEG", timend, timbeg, routine)) return
        if (failed(timend / 2 - timbeg / 2 <= merge(real(huge(1.0_sp), dp), huge(1.0_dp), is_single(r)) / 2, &
            argument + 2, "TIMEND does not overflow when reduced by TIMBEG", timend, timbeg, routine)) return
        if (failed(non_negative(themin), argument + 4, "THEMIN >= 0", themin, routine)) return
        if (failed(positive(themax), argument + 5, "THEMAX > 0", themax, routine)) return
        if (failed(themax >= themin, argument + 5, "THEMAX >= THEMIN", themax, themin, routine)) return
        if (failed(neub >= 0, argument + 6, "NEUB >= 0", neub, routine)) return
        process = thinning_t(timbeg, timend, themin, themax, neub)
        if (neub > 0) call thin(process, ftheta, r, routine)
        ne = int(process%events)
    end subroutine draw_events

    !> The caller's function may draw too, so the stream is given back for each call of it.
    subroutine thin(process, ftheta, r, routine)
        type(thinning_t), intent(inout) :: process
        type(function_t), intent(in) :: ftheta
        type(reals_t), intent(in) :: r
        character(*), intent(in) :: routine
        type(stream_t) :: stream
        real(dp) :: rate, stray_time, stray_rate
        logical :: more, strayed

        strayed = .false.
        do while (process%events < process%most_events)
            call borrow_stream(stream, table_for(r))
            more = needs_rate(stream, process, r)
            call return_stream(stream, routine)
            if (stopped(stream)) return
            if (.not. more) exit
            rate = value_at(ftheta, candidate_time(process))
            if (.not. finite(rate)) then
                call fail(argument + 3, callback_fault, "FTHETA", "FTHETA(" // text(candidate_time(process)) &
                    // ") = " // text(rate) // ". Constraint: the rate is finite.", routine)
                return
            end if
            if (.not. strayed) then
                strayed = rate < process%least - slack * process%greatest .or. rate / (1 + slack) > process%greatest
                stray_time = candidate_time(process)
                stray_rate = rate
            end if
            call give_rate(process, rate, r)
            if (is_hopeless(process)) then
                call fail(argument + 5, result_fault, "THEMAX", "With THEMAX = " // text(process%greatest) // ", " &
                    // text(longest_lull) // " times in a row were rejected, and TIMEND is out of reach.", routine)
                return
            end if
        end do
        if (strayed) call warn("FTHETA(" // text(stray_time) // ") = " // text(stray_rate) // " is not between " &
            // "THEMIN = " // text(process%least) // " and THEMAX = " // text(process%greatest) &
            // ", so the nearer of those stood for it.", routine)
    end subroutine thin
end module g05_imsl_processes
