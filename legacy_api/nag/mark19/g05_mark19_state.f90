!> The hidden state that all Mark 19 routines share: the generator in use, and the fraction that G05DDF carries.
!> It is whole at every instant: see "Hidden states" in docs/architecture.md.
module g05_mark19_state
    use g05_basic, only: basic_start, plain_basic_step, plain_basic_value, set_plain_basic
    use g05_brent_normal, only: brent_normal, fresh_carry, plain_brent_normal
    use g05_checks, only: failed, finish, finite
    use g05_errors, only: default_mode, fail, out_of_memory, unexpected_error
    use g05_faults, only: memory_fault
    use g05_frame, only: body_at, genid_at, genid_plain_basic, genid_plain_wichmann_hill, genid_wichmann_hill_1
    use g05_hidden_lock, only: is_alone, lanes, lock_hidden, unlock_hidden
    use g05_kinds, only: dp, i8
    use g05_seeding, only: seed_state
    use g05_stream, only: stream_t, attach, next_uniform, note_work
    use g05_wichmann_hill, only: wichmann_hill_1_length
    implicit none(type, external)
    private
    public :: borrow_stream, return_stream, finish_hidden, hidden_uniform, hidden_normal, hidden_normals
    public :: choose_generator, restart, snapshot_t, snapshot, restore, not_finite, lone_normal

    !> The set of Wichmann-Hill parameters that G05ZAF selects.
    integer, parameter, public :: wichmann_hill_set = 1

    !> `x` is the original generator's integer, and `w` those of the other. Only the one in use counts.
    !> A program that seeds nothing starts from this `x`.
    type :: snapshot_t
        logical :: is_original = .true.
        integer(i8) :: x = 123456789 * (2_i8**32 + 1)
        integer :: w(4) = 1
        real(dp) :: carry = fresh_carry
    end type snapshot_t

    !> What a draw works on. `seedings` is the count of them when it began.
    type :: lane_t
        integer :: original(6) = [6, 0, genid_plain_basic, 0, 0, 0]
        integer :: wichmann_hill(wichmann_hill_1_length) = 0
        real(dp) :: carry = fresh_carry
        integer(i8) :: seedings = 0
    end type lane_t

    !> The state is `kept(now())`.
    type(snapshot_t), volatile :: kept(0:1)
    integer(i8), volatile :: version = 0, seedings = 0, under_way = 0
    type(lane_t), target :: work(0:lanes - 1)
    !> The Wichmann-Hill generator is seeded from this whenever it comes into use.
    integer(i8) :: last_seed = 0

contains

    integer(i8) function now()
        now = iand(version, 1_i8)
    end function now

    !> That of the latest draw to begin.
    integer(i8) function lane()
        lane = modulo(under_way, int(lanes, i8))
    end function lane

    subroutine publish(is_original, x, w, carry)
        logical, value :: is_original
        integer(i8), value :: x
        integer, intent(in) :: w(4)
        real(dp), value :: carry
        integer(i8) :: next

        next = version + 1
        !$omp flush release
        kept(iand(next, 1_i8))%is_original = is_original
        kept(iand(next, 1_i8))%carry = carry
        if (is_original) then
            kept(iand(next, 1_i8))%x = x
        else
            kept(iand(next, 1_i8))%x = kept(now())%x
            kept(iand(next, 1_i8))%w = w
        end if
        !$omp flush release
        version = next
    end subroutine publish

    !> Take the lock and attach a stream. Make every check first, and call `return_stream` before reporting anything.
    subroutine borrow_stream(stream)
        type(stream_t), intent(out) :: stream
        integer(i8) :: at

        call lock_hidden()
        under_way = under_way + 1
        associate (own => work(lane()))
            own%seedings = seedings
            at = now()
            own%carry = kept(at)%carry
            if (kept(at)%is_original) then
                call set_plain_basic(kept(at)%x, own%original(body_at:))
                call attach(stream, own%original)
            else
                if (own%wichmann_hill(1) == 0) call seed_wichmann_hill(own%wichmann_hill)
                own%wichmann_hill(body_at:body_at + 3) = kept(at)%w
                call attach(stream, own%wichmann_hill)
            end if
        end associate
    end subroutine borrow_stream

    subroutine return_stream(stream)
        type(stream_t), intent(inout) :: stream

        associate (own => work(lane()))
            if (own%seedings == seedings) call publish(stream%words(genid_at) == genid_plain_basic, &
                plain_basic_value(own%original(body_at:)), own%wichmann_hill(body_at:), own%carry)
        end associate
        under_way = under_way - 1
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
        if (is_alone()) then
            if (stepped(u)) return
        end if
        u = locked_uniform()
    end function hidden_uniform

    real(dp) function locked_uniform() result(u)
        logical :: has_stepped

        call lock_hidden()
        has_stepped = stepped(u)
        call unlock_hidden()
        if (.not. has_stepped) u = borrowed_uniform()
    end function locked_uniform

    !> A step of the original generator, if that is in use.
    logical function stepped(u)
        real(dp), intent(out) :: u
        integer(i8) :: at, x

        at = now()
        stepped = kept(at)%is_original
        if (.not. stepped) return
        x = kept(at)%x
        u = plain_basic_step(x)
        kept(at)%x = x
    end function stepped

    !> One standard Normal, taking the lock itself.
    real(dp) function lone_normal() result(z)
        type(stream_t) :: stream
        integer(i8) :: at, x, seen
        real(dp) :: carry
        logical :: must_lock

        must_lock = .not. is_alone()
        if (must_lock) call lock_hidden()
        seen = seedings
        at = now()
        if (kept(at)%is_original) then
            x = kept(at)%x
            carry = kept(at)%carry
            z = plain_brent_normal(x, carry)
            if (seen == seedings) call publish(.true., x, [0, 0, 0, 0], carry)
        else
            call borrow_stream(stream)
            z = hidden_normal(stream)
            call return_stream(stream)
        end if
        if (must_lock) call unlock_hidden()
    end function lone_normal

    real(dp) function borrowed_uniform() result(u)
        type(stream_t) :: stream

        call borrow_stream(stream)
        u = next_uniform(stream)
        call return_stream(stream)
    end function borrowed_uniform

    !> One standard Normal from the borrowed stream.
    real(dp) function hidden_normal(stream) result(z)
        type(stream_t), intent(inout) :: stream

        z = brent_normal(stream, work(lane())%carry)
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
        type(snapshot_t) :: state

        call lock_hidden()
        call snapshot(state)
        if (state%is_original .neqv. wants_original) then
            state%is_original = wants_original
            if (.not. wants_original) state%w = wichmann_hill_start()
            call restore(state)
        end if
        call unlock_hidden()
    end subroutine choose_generator

    subroutine restart(seed)
        integer(i8), intent(in) :: seed
        type(snapshot_t) :: state

        call lock_hidden()
        last_seed = seed
        state%is_original = kept(now())%is_original
        state%x = basic_start(seed)
        if (.not. state%is_original) then
            state%w = wichmann_hill_start()
            kept(now())%x = state%x
        end if
        call restore(state)
        call unlock_hidden()
    end subroutine restart

    function wichmann_hill_start() result(w)
        integer :: w(4), state(wichmann_hill_1_length)

        call seed_wichmann_hill(state)
        w = state(body_at:body_at + 3)
    end function wichmann_hill_start

    !> As G05KFF expands one seed, of which the low 31 bits serve.
    subroutine seed_wichmann_hill(state)
        integer, intent(out) :: state(wichmann_hill_1_length)

        call seed_state(genid_wichmann_hill_1, wichmann_hill_set, [int(ibits(last_seed, 0, 31))], &
            wichmann_hill_1_length, state)
        state(genid_at) = genid_plain_wichmann_hill
    end subroutine seed_wichmann_hill

    !> It waits for no draw.
    subroutine snapshot(saved)
        type(snapshot_t), intent(out) :: saved
        integer(i8) :: seen

        do
            seen = version
            !$omp flush acquire
            saved%is_original = kept(iand(seen, 1_i8))%is_original
            saved%x = kept(iand(seen, 1_i8))%x
            saved%w = kept(iand(seen, 1_i8))%w
            saved%carry = kept(iand(seen, 1_i8))%carry
            !$omp flush acquire
            if (version == seen) exit
        end do
    end subroutine snapshot

    subroutine restore(saved)
        type(snapshot_t), intent(in) :: saved

        call lock_hidden()
        seedings = seedings + 1
        call publish(saved%is_original, saved%x, saved%w, saved%carry)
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
