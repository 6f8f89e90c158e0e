!> The lock that every entry holds while it uses a hidden state; see lock.c. It is not recursive, so report a failure
!> or call a user's function only after releasing it.
module g05_hidden_lock
    implicit none(type, external)
    private
    public :: lock_hidden, unlock_hidden

    interface
        subroutine lock_hidden() bind(c, name="g05_lock_hidden")
            implicit none(type, external)
        end subroutine lock_hidden

        subroutine unlock_hidden() bind(c, name="g05_unlock_hidden")
            implicit none(type, external)
        end subroutine unlock_hidden
    end interface
end module g05_hidden_lock
