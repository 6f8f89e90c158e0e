!> The hidden state that all Mark 19 routines share: the generator in use, and the fraction that G05DDF carries.
module g05_mark19_state
    use g05_basic, only: basic_start, plain_basic_next, plain_basic_value, set_plain_basic
    use g05_brent_normal, only: brent_normal, fresh_carry
    use g05_checks, only: failed, finish, finite
    use g05_errors, only: default_mode, fail, out_of_memory, unexpected_error
    use g05_faults, only: memory_fault
    use g05_frame, only: body_at, genid_at, genid_plain_basic, genid_plain_wichmann_hill, genid_wichmann_hill_1
    use g05_hidden_lock, only: lock_hidden, unlock_hidden
    use g05_kinds, only: dp, i8
    use g05_seeding, only: seed_state
    use g05_stream, only: stream_t, attach, next_uniform, note_work
    use g05_wichmann_hill, only: wichmann_hill_1_length
    implicit none(type, external)
    private
    public :: borrow_stream, return_stream, finish_hidden, hidden_uniform, hidden_normal, hidden_normals
    public :: choose_generator, restart, snapshot_t, snapshot, restore, not_finite

    !> The set of Wichmann-Hill parameters that G05ZAF selects.
    integer, parameter, public :: wichmann_hill_set = 1

    !> `x` is the original generator's integer, and `w` those of the other. Only the one in use counts.
    type :: snapshot_t
        logical :: is_original = .true.
        integer(i8) :: x = 0
        integer :: w(4) = 0
        real(dp) :: carry = fresh_carry
    end type snapshot_t

    !> A program that seeds nothing starts from 123456789 * (2**32 + 1).
    integer, target :: original(6) = [6, 0, genid_plain_basic, 0, 123456789, 123456789]
    !> Seeded from `last_seed` whenever it comes into use.
    integer, target :: wichmann_hill(wichmann_hill_1_length) = 0
    integer(i8) :: last_seed = 0
    logical :: is_original = .true.
    real(dp) :: carry = fresh_carry

contains

    !> Take the lock and attach a stream. Make every check first, and call `return_stream` before reporting anything.
    subroutine borrow_stream(stream)
        type(stream_t), intent(out) :: stream

        call lock_hidden()
        if (is_original) then
            call attach(stream, original)
        else
            call attach(stream, wichmann_hill)
        end if
    end subroutine borrow_stream

    subroutine return_stream(stream)
        type(stream_t), intent(inout) :: stream

        nullify (stream%words)
        call unlock_hidden()
    end subroutine return_stream

    !> Return the stream, and end an entry that has an IFAIL. `had_memory` is the engine's word on its work space.
    subroutine finish_hidden(stream, routine, ifail, had_memory)
        type(stream_t), intent(inout) :: stream
        character(*), intent(in) :: routine
        integer, intent(inout) :: ifail
        logical, intent(in), optional :: had_memory

        call return_stream(stream)
        if (present(had_memory)) then
            if (.not. had_memory) then
                call fail(out_of_memory, memory_fault, "", "The work space could not be allocated.", routine, ifail)
                return
            end if
        end if
        call finish(stream, unexpected_error, routine, ifail)
    end subroutine finish_hidden

    !> One uniform, taking the lock itself.
    real(dp) function hidden_uniform() result(u)
        call lock_hidden()
        if (is_original) then
            u = plain_basic_next(original(body_at:))
        else
            u = wichmann_hill_uniform()
        end if
        call unlock_hidden()
    end function hidden_uniform

    real(dp) function wichmann_hill_uniform() result(u)
        type(stream_t) :: stream

        call attach(stream, wichmann_hill)
        u = next_uniform(stream)
    end function wichmann_hill_uniform

    !> One standard Normal from the borrowed stream.
    real(dp) function hidden_normal(stream) result(z)
        type(stream_t), intent(inout) :: stream

        z = brent_normal(stream, carry)
    end function hidden_normal

    !> The same, in the form that the engine takes as a source of Normals.
    subroutine hidden_normals(stream, n, x)
        type(stream_t), intent(inout) :: stream
        integer(i8), intent(in) :: n
        real(dp), intent(out) :: x(n)
        integer(i8) :: i

        do i = 1, n
            x(i) = hidden_normal(stream)
        end do
        call note_work(stream, 2 * n)
    end subroutine hidden_normals

    !> Choosing the generator that is in use changes nothing.
    subroutine choose_generator(wants_original)
        logical, intent(in) :: wants_original

        call lock_hidden()
        if (is_original .and. .not. wants_original) call seed_wichmann_hill()
        is_original = wants_original
        call unlock_hidden()
    end subroutine choose_generator

    subroutine restart(seed)
        integer(i8), intent(in) :: seed

        call lock_hidden()
        last_seed = seed
        carry = fresh_carry
        call set_plain_basic(basic_start(seed), original(body_at:))
        if (.not. is_original) call seed_wichmann_hill()
        call unlock_hidden()
    end subroutine restart

    !> As G05KFF expands one seed, of which the low 31 bits serve.
    subroutine seed_wichmann_hill()
        call seed_state(genid_wichmann_hill_1, wichmann_hill_set, [int(ibits(last_seed, 0, 31))], &
            wichmann_hill_1_length, wichmann_hill)
        wichmann_hill(genid_at) = genid_plain_wichmann_hill
    end subroutine seed_wichmann_hill

    subroutine snapshot(saved)
        type(snapshot_t), intent(out) :: saved

        call lock_hidden()
        saved = snapshot_t(is_original, plain_basic_value(original(body_at:)), wichmann_hill(body_at:body_at + 3), &
            carry)
        call unlock_hidden()
    end subroutine snapshot

    subroutine restore(saved)
        type(snapshot_t), intent(in) :: saved

        call lock_hidden()
        is_original = saved%is_original
        carry = saved%carry
        if (is_original) then
            call set_plain_basic(saved%x, original(body_at:))
        else
            call seed_wichmann_hill()
            wichmann_hill(body_at:body_at + 3) = saved%w
        end if
        call unlock_hidden()
    end subroutine restore

    !> The check of the functions that have no IFAIL: a NaN or an infinity for A or B is a hard failure.
    logical function not_finite(a, b, routine)
        real(dp), intent(in) :: a, b
        character(*), intent(in) :: routine
        integer :: ifail

        not_finite = .not. (finite(a) .and. finite(b))
        if (.not. not_finite) return
        ifail = default_mode()
        if (failed(finite(a), 1, "A is finite", a, routine, ifail)) return
        if (failed(finite(b), 2, "B is finite", b, routine, ifail)) return
    end function not_finite
end module g05_mark19_state
