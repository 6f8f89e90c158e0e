!> The lock that an entry holds while it changes a hidden state; see lock.c. Savers do without it. Report a failure or
!> call a user's function only after releasing it, since neither need return.
module g05_hidden_lock
    use, intrinsic :: iso_c_binding, only: c_f_pointer, c_int8_t, c_ptr, c_associated
    implicit none(type, external)
    private
    public :: lock_hidden, unlock_hidden, is_alone

    !> So many draws can be under way in one thread, each in a signal handler that interrupted the last.
    integer, parameter, public :: lanes = 4

    !> The C library's flag for a process of one thread, if it has one. lock.c defines this.
    type(c_ptr), bind(c, name="g05_single_threaded"), protected :: single_threaded

    interface
        subroutine lock_hidden() bind(c, name="g05_lock_hidden")
            implicit none(type, external)
        end subroutine lock_hidden

        subroutine unlock_hidden() bind(c, name="g05_unlock_hidden")
            implicit none(type, external)
        end subroutine unlock_hidden
    end interface

contains

    !> Whether the lock can be skipped. Without its two calls, a draw of one value saves no registers.
    logical function is_alone()
        integer(c_int8_t), pointer :: flag

        is_alone = c_associated(single_threaded)
        if (.not. is_alone) return
        call c_f_pointer(single_threaded, flag)
        is_alone = flag /= 0
    end function is_alone
end module g05_hidden_lock
