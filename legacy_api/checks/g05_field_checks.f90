!> What the random field entries share. A function reports a failure itself, and is true if the entry must return.
module g05_field_checks
    use g05_checks, only: bad_state, failed, finish, non_negative, positive, each_within
    use g05_embedding, only: correlation_t, embed, embedded, embedding_t, least_size, no_memory
    use g05_errors, only: fail, out_of_memory, text
    use g05_faults, only: integer_fault, integer_array_fault, real_array_fault, callback_fault, memory_fault
    use g05_field, only: fill_fields
    use g05_kinds, only: dp, i8
    use g05_stream, only: stream_t
    use g05_variogram, only: check_parameter, last_variogram, parameter_count, prepare_variogram, variogram_t
    implicit none(type, external)
    private
    public :: bad_axis, bad_options, bad_variogram, set_up_line, set_up_grid, bad_sizes, draw_fields
    public :: not_embedded

contains

    !> Check the ends of an axis, and enter it in `grid`.
    logical function bad_axis(axis, points, low, high, grid, code, routine, ifail) result(bad)
        integer, intent(in) :: axis, points, code
        real(dp), intent(in) :: low, high
        type(embedding_t), intent(inout) :: grid
        character(*), intent(in) :: routine
        integer, intent(inout) :: ifail
        character(*), parameter :: rules(2) = ["XMIN is a finite way below XMAX", "YMIN is a finite way below YMAX"]

        grid%points(axis) = points
        grid%step(axis) = (high - low) / points
        bad = failed(positive(grid%step(axis)), code, rules(axis), low, high, routine, ifail)
    end function bad_axis

    !> Check MAXM, VAR, PAD and ICORR, which have these four codes, and enter them in `grid`.
    logical function bad_options(maxm, var, pad, icorr, grid, codes, routine, ifail) result(bad)
        integer, intent(in) :: maxm(:), pad, icorr, codes(4)
        real(dp), intent(in) :: var
        type(embedding_t), intent(inout) :: grid
        character(*), intent(in) :: routine
        integer, intent(inout) :: ifail

        bad = .true.
        if (too_small("MAXM", maxm, least_size(grid%points, grid%even), codes(1), routine, ifail)) return
        if (failed(non_negative(var), codes(2), "VAR >= 0", var, routine, ifail)) return
        if (failed(pad == 0 .or. pad == 1, codes(3), "PAD = 0 or 1", pad, routine, ifail)) return
        if (failed(icorr >= 0 .and. icorr <= 2, codes(4), "ICORR = 0, 1 or 2", icorr, routine, ifail)) return
        grid%variance = var
        grid%pad_with_values = pad == 1
        grid%correction = icorr
        bad = .false.
    end function bad_options

    !> Check ICOV1 or ICOV2, NP and PARAMS, which have these three codes, and prepare the variogram.
    logical function bad_variogram(model, axes, norm, np, params, variogram, codes, routine, ifail) result(bad)
        integer, intent(in) :: model, axes, norm, np, codes(3)
        real(dp), intent(in) :: params(np)
        type(variogram_t), intent(out) :: variogram
        character(*), intent(in) :: routine
        integer, intent(inout) :: ifail
        character(*), parameter :: rules(2) = ["1 <= ICOV1 <= 14", "1 <= ICOV2 <= 12"]
        character(32) :: rule
        logical :: legal
        integer :: i

        bad = .true.
        if (failed(model >= 1 .and. model <= last_variogram(axes), codes(1), rules(axes), model, routine, ifail)) return
        if (failed(np == parameter_count(model, axes), codes(2), "NP = " // text(parameter_count(model, axes)) &
            // " for this variogram", np, routine, ifail)) return
        do i = 1, np
            call check_parameter(model, axes, i, params(i), legal, rule)
            if (legal) cycle
            call fail(codes(3), real_array_fault, "PARAMS", "On entry, PARAMS(" // text(i) // ") = " &
                // text(params(i)) // ". Constraint: " // trim(rule) // ", and finite.", routine, ifail)
            return
        end do
        call prepare_variogram(variogram, model, axes, norm, params, legal)
        bad = .not. legal
        if (bad) call fail(out_of_memory, memory_fault, "", "The variogram's table could not be allocated.", &
            routine, ifail)
    end function bad_variogram

    subroutine set_up_line(grid, correlation, maxm, lam, m, approx, rho, icount, eig, code, routine, ifail)
        type(embedding_t), intent(inout) :: grid
        class(correlation_t), intent(in) :: correlation
        integer, intent(in) :: maxm, code
        real(dp), intent(out) :: lam(*), rho, eig(3)
        integer, intent(out) :: m, approx, icount
        character(*), intent(in) :: routine
        integer, intent(inout) :: ifail
        integer :: sizes(2)

        call set_up_grid(grid, correlation, [maxm, 1], lam, sizes, approx, rho, icount, eig, code, routine, ifail)
        m = sizes(1)
    end subroutine set_up_line

    !> `code` is that of a variogram whose values are not a correlation.
    subroutine set_up_grid(grid, correlation, maxm, lam, m, approx, rho, icount, eig, code, routine, ifail)
        type(embedding_t), intent(inout) :: grid
        class(correlation_t), intent(in) :: correlation
        integer, intent(in) :: maxm(2), code
        real(dp), intent(out) :: lam(*), rho, eig(3)
        integer, intent(out) :: m(2), approx, icount
        character(*), intent(in) :: routine
        integer, intent(inout) :: ifail
        integer :: status

        call embed(grid, correlation, int(maxm, i8), lam, status)
        m = int(grid%m)
        approx = merge(1, 0, grid%negatives > 0)
        rho = grid%rho
        icount = int(min(grid%negatives, int(huge(icount), i8)))
        eig = grid%error
        if (.not. not_embedded(status, grid%m, code, routine, ifail)) ifail = 0
    end subroutine set_up_grid

    logical function not_embedded(status, m, code, routine, ifail)
        integer, intent(in) :: status, code
        integer(i8), intent(in) :: m(2)
        character(*), intent(in) :: routine
        integer, intent(inout) :: ifail

        not_embedded = status /= embedded
        if (status == no_memory) then
            call fail(out_of_memory, memory_fault, "", "The work space for an embedding of " // text(m(1)) // " by " &
                // text(m(2)) // " could not be allocated.", routine, ifail)
        else if (not_embedded) then
            call fail(code, callback_fault, "", &
                "The variogram is not a correlation: it gave a value that is not finite, or one at lag 0 " &
                // "that is not positive.", routine, ifail)
        end if
    end function not_embedded

    !> NS, S and M of a call that draws fields.
    logical function bad_sizes(ns, s, m, routine, ifail) result(bad)
        integer, intent(in) :: ns(:), s, m(:)
        character(*), intent(in) :: routine
        integer, intent(inout) :: ifail

        bad = .true.
        if (too_small("NS", ns, [1_i8, 1_i8], 1, routine, ifail)) return
        if (failed(s >= 1, 2, "S >= 1", s, routine, ifail)) return
        bad = too_small("M", m, max(1_i8, 2 * (ns - 1_i8)), 3, routine, ifail)
    end function bad_sizes

    !> For an argument that is a scalar in one dimension, and a pair in two.
    logical function too_small(name, values, least, code, routine, ifail)
        character(*), intent(in) :: name, routine
        integer, intent(in) :: values(:), code
        integer(i8), intent(in) :: least(:)
        integer, intent(inout) :: ifail
        character(3) :: subscript
        integer :: i

        i = findloc(values < least(:size(values)), .true., dim=1)
        too_small = i > 0
        if (.not. too_small) return
        subscript = merge("(" // text(i) // ")", "   ", size(values) > 1)
        call fail(code, merge(integer_array_fault, integer_fault, size(values) > 1), name, &
            "On entry, " // name // trim(subscript) // " = " // text(values(i)) &
            // ". Constraint: " // name // trim(subscript) // " >= " // text(least(i)) // ".", routine, ifail)
    end function too_small

    !> Check LAM, RHO and STATE, whose codes run on from `code`, and draw.
    subroutine draw_fields(ns, s, m, lam, rho, state, z, ldz, code, routine, ifail)
        integer, intent(in) :: ns(2), s, m(2), code
        real(dp), intent(in) :: lam(int(m(1), i8) * m(2)), rho
        integer, intent(inout), target :: state(*)
        real(dp), intent(inout) :: z(*)
        integer(i8), intent(in) :: ldz
        character(*), intent(in) :: routine
        integer, intent(inout) :: ifail
        real(dp), parameter :: greatest = 1e290_dp  ! leaves the transform room to add without overflow
        real(dp), allocatable :: work(:, :)
        type(stream_t) :: stream
        logical :: allocated
        integer :: status

        if (failed(each_within(0, greatest), code, "0 <= LAM <= 1e290", lam, routine, ifail)) return
        if (failed(positive(rho), code + 1, "0 < RHO <= 1", rho, routine, ifail)) return
        if (failed(rho <= 1, code + 1, "0 < RHO <= 1", rho, routine, ifail)) return
        if (bad_state(state, stream, code + 2, routine, ifail)) return
        allocate (work(size(lam, kind=i8), 2), stat=status)
        allocated = status == 0
        if (allocated) call fill_fields(stream, int(ns, i8), int(m, i8), lam, rho, work, int(s, i8), z, ldz, allocated)
        if (not_embedded(merge(embedded, no_memory, allocated), int(m, i8), code, routine, ifail)) return
        call finish(stream, code + 2, routine, ifail)
    end subroutine draw_fields
end module g05_field_checks
