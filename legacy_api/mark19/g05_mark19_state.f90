!> The hidden state that all Mark 19 routines share: one generator, and the fraction that G05DDF carries.
module g05_mark19_state
    use g05_basic, only: basic_start, plain_basic_next, plain_basic_value, set_plain_basic
    use g05_brent_normal, only: brent_normal, fresh_carry
    use g05_checks, only: failed, finite
    use g05_errors, only: default_mode
    use g05_frame, only: body_at, genid_plain_basic
    use g05_hidden_lock, only: lock_hidden, unlock_hidden
    use g05_kinds, only: dp, i8
    use g05_stream, only: stream_t, attach
    implicit none(type, external)
    private
    public :: borrow_stream, return_stream, hidden_uniform, hidden_normal, restart, snapshot, restore, not_finite

    !> A program that seeds nothing starts from 123456789 * (2**32 + 1).
    integer, target :: state(6) = [6, 0, genid_plain_basic, 0, 123456789, 123456789]
    real(dp) :: carry = fresh_carry

contains

    !> Take the lock and attach a stream. Make every check first, and call `return_stream` before reporting anything.
    subroutine borrow_stream(stream)
        type(stream_t), intent(out) :: stream

        call lock_hidden()
        call attach(stream, state)
    end subroutine borrow_stream

    subroutine return_stream(stream)
        type(stream_t), intent(inout) :: stream

        nullify (stream%words)
        call unlock_hidden()
    end subroutine return_stream

    !> One uniform, taking the lock itself.
    real(dp) function hidden_uniform() result(u)
        call lock_hidden()
        u = plain_basic_next(state(body_at:))
        call unlock_hidden()
    end function hidden_uniform

    !> One standard Normal from the borrowed stream.
    real(dp) function hidden_normal(stream) result(z)
        type(stream_t), intent(inout) :: stream

        z = brent_normal(stream, carry)
    end function hidden_normal

    subroutine restart(seed)
        integer(i8), intent(in) :: seed

        call restore(basic_start(seed), fresh_carry)
    end subroutine restart

    subroutine snapshot(x, fraction)
        integer(i8), intent(out) :: x
        real(dp), intent(out) :: fraction

        call lock_hidden()
        x = plain_basic_value(state(body_at:))
        fraction = carry
        call unlock_hidden()
    end subroutine snapshot

    subroutine restore(x, fraction)
        integer(i8), intent(in) :: x
        real(dp), intent(in) :: fraction

        call lock_hidden()
        call set_plain_basic(x, state(body_at:))
        carry = fraction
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
