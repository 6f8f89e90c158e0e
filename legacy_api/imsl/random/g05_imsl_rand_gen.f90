!> RAND_GEN and RAND: the GFSR of option 7, with a hidden state of its own.
module g05_imsl_rand_gen
    use g05_block_size, only: block_size
    use g05_checks, only: failed, finish
    use g05_classic_seeding, only: seed_classic
    use g05_classic_table, only: classic_length, core_at, genid_imsl
    use g05_elementary, only: below_one
    use g05_errors, only: fail, text, unexpected_error
    use g05_faults, only: integer_array_fault, size_fault, state_fault
    use g05_frame, only: length_at, position_back
    use g05_hidden_lock, only: lock_hidden, unlock_hidden
    use g05_imsl_checks, only: argument
    use g05_imsl_record, only: get_table, table_room
    use g05_imsl_rounding, only: narrow_block, within_unit
    use g05_imsl_state, only: apart_table, borrow_apart, return_apart, set_table
    use g05_kinds, only: dp, i4, i8
    use g05_lagged, only: ring_at
    use g05_real_arrays, only: reals_t, is_single
    use g05_stream, only: stream_t, draw, stopped
    implicit none(type, external)
    private
    public :: draw_apart

    character(*), parameter :: me = "rand_gen"
    !> Not a seed that programs give RNSET, or the two streams would be one under option 7.
    integer, parameter :: first_seed = 1618033988
    !> ISTATE holds the number of its format, the position in the ring, and the ring.
    integer, parameter :: format_1 = 52101, ring_length = 1563
    integer(i8), parameter :: saved_length = ring_length + 2
    integer, parameter :: seed_option = 1, modulus_option = 2, start_option = 3

contains

    !> A negative length stands for an array that is absent. A seed among the options wins over `istate_in`.
    subroutine draw_apart(n, x, lirnd, irnd, lin, istate_in, lout, istate_out, options)
        integer(i8), intent(in) :: n, lirnd, lin, lout
        type(reals_t), intent(in) :: x
        integer, intent(inout) :: irnd(lirnd), istate_out(lout)
        integer, intent(in) :: istate_in(lin), options(:)
        type(stream_t) :: stream
        real(dp) :: u(block_size)
        integer(i8) :: done, count
        integer :: seed

        if (failed(n >= 0, argument + 1, "N >= 0", n, me)) return
        if (is_short("IRND", 2, lirnd, n)) return
        if (is_short("ISTATE_IN", 3, lin, saved_length)) return
        if (is_short("ISTATE_OUT", 4, lout, saved_length)) return
        if (lin >= 0) then
            if (is_foreign(istate_in)) return
        end if
        if (bad_options(options, seed)) return

        if (n == 0 .and. seed == 0 .and. lin < 0) then
            if (lout >= 0) call save_at_once(istate_out)
            return
        end if
        call lock_hidden()
        if (seed > 0 .or. lin >= 0) call restart(seed, istate_in)
        call borrow_apart(stream, first_seed)
        do done = 0, n - 1, block_size
            count = min(block_size, n - done)
            call draw(stream, count, u)
            u(:count) = min(u(:count), below_one)
            if (is_single(x)) then
                call narrow_block(count, u, within_unit, x%narrow(done + 1:))
            else
                x%wide(done + 1:done + count) = u(:count)
            end if
            if (lirnd >= 0) irnd(done + 1:done + count) = int(u(:count) * 2.0_dp**31)
            if (stopped(stream)) exit
        end do
        if (lout >= 0) call write_out(stream%words, istate_out)
        call return_apart(stream)
        call unlock_hidden()
        call finish(stream, unexpected_error, me)
    end subroutine draw_apart

    subroutine start(seed, state)
        integer, intent(in) :: seed
        integer, intent(out) :: state(table_room)

        call seed_classic(genid_imsl + 7, 1, [seed], state(:classic_length(genid_imsl + 7, 1)))
    end subroutine start

    !> From the seed, or if that is 0 from `saved`.
    subroutine restart(seed, saved)
        integer, intent(in) :: seed, saved(*)
        integer :: state(table_room), ring

        if (seed > 0) then
            call start(seed, state)
        else
            call get_table(apart_table, state)
            if (state(length_at) == 0) call start(first_seed, state)
            ring = core_at - 1 + ring_at(state(core_at:))
            state(state(length_at) - position_back) = saved(2)
            state(ring:ring + ring_length - 1) = saved(3:saved_length)
        end if
        call set_table(apart_table, state)
    end subroutine restart

    subroutine save_at_once(saved)
        integer, intent(out) :: saved(saved_length)
        integer :: state(table_room)

        call get_table(apart_table, state)
        if (state(length_at) == 0) call start(first_seed, state)
        call write_out(state, saved)
    end subroutine save_at_once

    subroutine write_out(state, saved)
        integer, intent(in), contiguous :: state(:)
        integer, intent(out) :: saved(saved_length)
        integer :: ring

        ring = core_at - 1 + ring_at(state(core_at:))
        saved(:2) = [format_1, state(state(length_at) - position_back)]
        saved(3:) = state(ring:ring + ring_length - 1)
    end subroutine write_out

    logical function is_short(name, place, length, needed)
        character(*), intent(in) :: name
        integer, intent(in) :: place
        integer(i8), intent(in) :: length, needed

        is_short = length >= 0 .and. length < needed
        if (is_short) call fail(argument + place, size_fault, name, "On entry, " // name // " has " // text(length) &
            // " elements. Constraint: at least " // text(needed) // ".", me)
    end function is_short

    logical function is_foreign(saved)
        integer, intent(in) :: saved(saved_length)

        is_foreign = saved(1) /= format_1 .or. saved(2) < 0 .or. saved(2) >= ring_length &
            .or. any(shiftr(saved(3:), 31) /= 0) .or. all(saved(3:) == 0)
        if (is_foreign) call fail(argument + 3, state_fault, "ISTATE_IN", "On entry, ISTATE_IN starts with " &
            // text(saved(1)) // ", " // text(saved(2)) // ". Constraint: it is as ISTATE_OUT left it.", me)
    end function is_foreign

    !> `seed` is 0 if they give none. A 0 among them is passed over, since programs clear the array with it.
    logical function bad_options(options, seed) result(bad)
        integer, intent(in) :: options(:)
        integer, intent(out) :: seed
        integer(i8) :: at

        seed = 0
        bad = .false.
        at = 1
        do while (at <= size(options, kind=i8) .and. .not. bad)
            select case (options(at))
            case (0, start_option)
                at = at + 1
            case (seed_option, modulus_option)
                if (at == size(options, kind=i8)) then
                    call refuse("the next element holds its value")
                else if (options(at) == seed_option) then
                    seed = merge(first_seed, options(at + 1), options(at + 1) == 0)
                    if (seed < 0 .or. seed > huge(1_i4)) then
                        at = at + 1
                        call refuse("a seed is from 0 to 2**31 - 1")
                    end if
                end if
                at = at + 2
            case default
                call refuse("an option is 0, 1, 2 or 3")
            end select
        end do
    contains
        subroutine refuse(constraint)
            character(*), intent(in) :: constraint

            bad = .true.
            call fail(argument + 5, integer_array_fault, "IOPT", "On entry, IOPT(" // text(at) // ") = " &
                // text(options(at)) // ". Constraint: " // constraint // ".", me)
        end subroutine refuse
    end function bad_options
end module g05_imsl_rand_gen
