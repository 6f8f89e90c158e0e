!> The lock that an entry holds while it changes a hidden state; see lock.c. Savers do without it. Report a failure or
!> call a user's function only after releasing it, since neither need return.
module g05_hidden_lock
    implicit none(type, external)
    private
    public :: lock_hidden, unlock_hidden

    !> So many draws can be under way in one thread, each in a signal handler that interrupted the last.
    integer, parameter, public :: lanes = 4

    interface
        subroutine lock_hidden() bind(c, name="g05_lock_hidden")
            implicit none(type, external)
        end subroutine lock_hidden

        subroutine unlock_hidden() bind(c, name="g05_unlock_hidden")
            implicit none(type, external)
        end subroutine unlock_hidden
    end interface
end module g05_hidden_lock
