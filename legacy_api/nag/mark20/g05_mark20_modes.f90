!> The bodies that Mark 20's entries share, once each has checked its own parameters.
module g05_mark20_modes
    use g05_checks, only: failed, finite, each_finite
    use g05_continuous, only: fill_box_muller
    use g05_discrete_laws, only: law_t
    use g05_elliptical, only: elliptical_length, fill_elliptical, holds_copula, holds_normal, set_up_copula, &
        set_up_normal
    use g05_errors, only: fail, text
    use g05_faults, only: set_up_fault
    use g05_garch, only: coefficient_count, fill_garch, garch_t, start_garch
    use g05_kinds, only: dp, i8
    use g05_layout, only: in_rows, inverted_normals
    use g05_mark20_state, only: bad_seeds, finish_seeds, seeds_t
    use g05_model_checks, only: bad_garch, bad_record, bad_triangle, finish_in_range, refuse_covariance, too_short
    use g05_quasi, only: family_of, max_dimensions, max_skip, next_points, start_sequence
    use g05_quasi_checks, only: bad_iref, exhausted
    use g05_reference_vector, only: holds_law, law_words, store_law
    use g05_table_modes, only: from_vector, run_mode, set_up, without_vector
    implicit none(type, external)
    private
    public :: bad_mode, serve_law, serve_elliptical, serve_garch, start_points, serve_points

contains

    logical function bad_mode(mode, last, routine, ifail)
        integer, intent(in) :: mode, last
        character(*), intent(in) :: routine
        integer, intent(inout) :: ifail

        bad_mode = failed(mode >= 0 .and. mode <= last, 1, merge("0 <= MODE <= 2", "0 <= MODE <= 3", last == 2), mode, &
            routine, ifail)
    end function bad_mode

    !> A discrete distribution. The error numbers of N, NR, R and the seeds run from `code`.
    subroutine serve_law(mode, law, n, x, igen, iseed, r, nr, code, routine, ifail)
        integer, intent(in) :: mode, n, igen, nr, code
        type(law_t), intent(in) :: law
        integer, intent(inout) :: x(n), iseed(4), ifail
        real(dp), intent(inout) :: r(nr)
        character(*), intent(in) :: routine
        type(seeds_t), target :: seeds

        if (failed(n >= 1 .or. mode == set_up, code, "N >= 1", n, routine, ifail)) return
        if (mode /= without_vector) then
            if (too_short("NR", nr, int(law_words, i8), code + 1, routine, ifail)) return
        end if
        if (mode == set_up) then
            call store_law(law, int(nr, i8), r)
            ifail = 0
            return
        else if (mode == from_vector) then
            if (bad_record(holds_law(law, int(nr, i8), r), "parameters", code + 2, routine, ifail)) return
        end if
        if (bad_seeds(igen, iseed, seeds, code + 3, routine, ifail)) return
        call run_mode(mode, law, seeds%stream, n, r, nr, x)
        call finish_seeds(seeds, iseed, routine, ifail)
    end subroutine serve_law

    !> Normal or t vectors or, without `xmu`, those of their copula. MODE 0 sets up R and draws, 1 only sets up, and
    !> 2 only draws. `codes` are the error numbers of M, LDC, N, LDX, the length of R, C, R and the seeds.
    subroutine serve_elliptical(mode, df, m, c, ldc, n, x, ldx, igen, iseed, r, lr, names, codes, routine, ifail, xmu)
        integer, intent(in) :: mode, m, ldc, n, ldx, igen, lr, codes(8)
        real(dp), intent(in) :: df, c(ldc, *)
        real(dp), intent(inout) :: x(*), r(lr)
        integer, intent(inout) :: iseed(4), ifail
        character(2), intent(in) :: names(2)  !! What the entry calls M and LR.
        character(*), intent(in) :: routine
        real(dp), intent(in), optional :: xmu(m)
        integer, parameter :: only_set_up = 1, only_draw = 2
        type(seeds_t), target :: seeds
        integer(i8) :: order, row
        logical :: ok

        order = m
        if (failed(m >= 1, codes(1), trim(names(1)) // " >= 1", m, routine, ifail)) return
        if (failed(ldc >= m .or. mode == only_draw, codes(2), "LDC >= " // trim(names(1)), ldc, m, &
            routine, ifail)) return
        if (mode /= only_set_up) then
            if (failed(n >= 1, codes(3), "N >= 1", n, routine, ifail)) return
            if (failed(ldx >= n, codes(4), "LDX >= N", ldx, n, routine, ifail)) return
            if (bad_seeds(igen, iseed, seeds, codes(8), routine, ifail)) return
        end if
        if (too_short(names(2), lr, elliptical_length(order), codes(5), routine, ifail)) return
        if (mode /= only_draw) then
            if (bad_triangle("C", c(:m, :m), .true., codes(6), routine, ifail)) return
            if (present(xmu)) then
                if (failed(each_finite, codes(6), "XMU is finite", xmu, routine, ifail)) return
                call set_up_normal(order, xmu, c, int(ldc, i8), r, ok, order=row)
            else
                call set_up_copula(order, c, int(ldc, i8), r, ok, row)
            end if
            if (.not. ok) call refuse_covariance("C", row, c(row, row), codes(6), routine, ifail)
            if (.not. ok) return
        end if
        ok = merge(holds_normal(r, order), holds_copula(r, order), present(xmu))
        if (bad_record(ok, trim(names(1)), codes(7), routine, ifail)) return
        if (mode == only_set_up) then
            ifail = 0
        else
            call fill_elliptical(seeds%stream, fill_box_muller, r, df, in_rows(int(n, i8), order, int(ldx, i8)), x)
            call finish_seeds(seeds, iseed, routine, ifail)
        end if
    end subroutine serve_elliptical

    !> RVEC starts with the history. If that leaves room, its last word names the format, the model and its orders.
    subroutine serve_garch(form, dist, num, ip, iq, theta, gamma, df, ht, et, fcall, rvec, igen, iseed, routine, ifail)
        integer, intent(in) :: form, num, ip, iq, igen
        character, intent(in) :: dist
        real(dp), intent(in) :: theta(*), gamma, df
        real(dp), intent(inout) :: ht(*), et(*), rvec(40)
        logical, intent(in) :: fcall
        integer, intent(inout) :: iseed(4), ifail
        character(*), intent(in) :: routine
        type(seeds_t), target :: seeds
        type(garch_t) :: model
        real(dp) :: seal
        integer(i8) :: failed_at
        logical :: holds

        if (failed(scan(dist, "NTnt") > 0, 1, "DIST = 'N' or 'T'", dist, routine, ifail)) return
        if (failed(num >= 0, 1, "NUM >= 0", num, routine, ifail)) return
        if (failed(ip >= 0 .and. ip <= 20, 1, "0 <= IP <= 20", ip, routine, ifail)) return
        if (failed(iq >= 1 .and. iq <= 20, 1, "1 <= IQ <= 20", iq, routine, ifail)) return
        if (failed(finite(gamma), 1, "GAMMA is finite", gamma, routine, ifail)) return
        model = garch_t(form, ip, iq, gamma, 0)
        if (scan(dist, "Tt") > 0) then
            if (failed(finite(df) .and. df > 2, 1, "DF > 2", df, routine, ifail)) return
            model%df = df
        end if
        if (bad_garch(model, theta(:coefficient_count(model)), 1, 2, routine, ifail)) return
        if (bad_seeds(igen, iseed, seeds, 3, routine, ifail)) return
        seal = 7100000 + 10000 * form + 100 * ip + iq
        if (fcall) then
            rvec(40) = seal
            call start_garch(model, theta, rvec)
        else
            holds = all(finite(rvec(:ip + iq))) .and. (ip + iq == 40 .or. rvec(40) == seal)
            if (failed(holds, 1, "IP, IQ and RVEC are as the last call left them", ip, routine, ifail)) return
        end if
        call fill_garch(seeds%stream, inverted_normals, model, theta, rvec, int(num, i8), ht, et, failed_at)
        if (failed_at == 0) then
            call finish_seeds(seeds, iseed, routine, ifail)
        else
            call finish_in_range(seeds%stream, failed_at, 2, 3, routine, ifail)
        end if
    end subroutine serve_garch

    subroutine start_points(family, idim, iskip, iref, routine, ifail)
        integer, intent(in) :: family, idim, iskip
        integer, intent(inout) :: iref(*), ifail
        character(*), intent(in) :: routine

        if (failed(idim >= 1 .and. idim <= max_dimensions(family), 1, "1 <= IDIM <= " // text(max_dimensions(family)), &
            idim, routine, ifail)) return
        if (failed(iskip >= 0 .and. iskip <= max_skip, 2, "0 <= ISKIP <= 2**30", iskip, routine, ifail)) return
        call start_sequence(family, idim, iskip, iref)
        ifail = 0
    end subroutine start_points

    subroutine serve_points(family, n, quasi, iref, routine, ifail)
        integer, intent(in) :: family, n
        real(dp), intent(inout) :: quasi(*)
        integer, intent(inout) :: iref(*), ifail
        character(*), intent(in) :: routine

        if (failed(n >= 1, 1, "N >= 1", n, routine, ifail)) return
        if (bad_iref(iref, 1, routine, ifail, n)) return
        if (family_of(iref) /= family) then
            call fail(1, set_up_fault, "IREF", "On entry, IREF was set up for another kind of sequence.", &
                routine, ifail)
        else if (.not. exhausted(n, iref, 2, routine, ifail)) then
            call next_points(iref, int(n, i8), .false., quasi, int(n, i8))
            ifail = 0
        end if
    end subroutine serve_points
end module g05_mark20_modes
