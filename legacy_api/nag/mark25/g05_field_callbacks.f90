!> The caller's variogram, as the engine sees it.
module g05_field_callbacks
    use g05_checks, only: finite
    use g05_embedding, only: correlation_t
    use g05_environment, only: mode_kind, resume_mode, suspend_mode
    use g05_kinds, only: dp
    implicit none(type, external)
    private
    public :: correlation_1d, correlation_2d, user_correlation_t

    abstract interface
        subroutine correlation_1d(x, gamma, iuser, ruser)
            import :: dp
            implicit none(type, external)
            real(dp), intent(in) :: x
            real(dp), intent(out) :: gamma
            integer, intent(inout) :: iuser(*)
            real(dp), intent(inout) :: ruser(*)
        end subroutine correlation_1d

        subroutine correlation_2d(x, y, gamma, iuser, ruser)
            import :: dp
            implicit none(type, external)
            real(dp), intent(in) :: x, y
            real(dp), intent(out) :: gamma
            integer, intent(inout) :: iuser(*)
            real(dp), intent(inout) :: ruser(*)
        end subroutine correlation_2d
    end interface

    type, extends(correlation_t) :: user_correlation_t
        procedure(correlation_1d), pointer, nopass :: on_line => null()
        procedure(correlation_2d), pointer, nopass :: on_plane => null()
        !> The first elements of the caller's arrays, whose lengths only the callback knows.
        integer, pointer, contiguous :: iuser(:) => null()
        real(dp), pointer, contiguous :: ruser(:) => null()
    contains
        procedure :: evaluate
    end type user_correlation_t

contains

    !> A callback that fails answers NaN, and is not asked again.
    subroutine evaluate(self, x, y, g)
        class(user_correlation_t), intent(in) :: self
        real(dp), intent(in), contiguous :: x(:), y(:)
        real(dp), intent(out), contiguous :: g(:)
        integer :: i
        integer(mode_kind) :: mode

        mode = suspend_mode()
        do i = 1, size(g)
            if (associated(self%on_line)) then
                call self%on_line(x(i), g(i), self%iuser, self%ruser)
            else
                call self%on_plane(x(i), y(i), g(i), self%iuser, self%ruser)
            end if
            if (.not. finite(g(i))) exit
        end do
        call resume_mode(mode)
    end subroutine evaluate
end module g05_field_callbacks
