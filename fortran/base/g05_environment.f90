!> The caller's rounding mode, set aside and put back; see environment.h.
module g05_environment
    use, intrinsic :: iso_c_binding, only: mode_kind => c_int32_t
    implicit none(type, external)
    private
    public :: mode_kind, put_mode_back, resume_mode, set_rounding_aside, suspend_mode

    interface
        integer(mode_kind) function set_rounding_aside() bind(c, name="g05py_set_rounding_aside")
            import :: mode_kind
            implicit none(type, external)
        end function set_rounding_aside

        subroutine put_mode_back(mode) bind(c, name="g05py_put_mode_back")
            import :: mode_kind
            implicit none(type, external)
            integer(mode_kind), intent(in), value :: mode
        end subroutine put_mode_back

        integer(mode_kind) function suspend_mode() bind(c, name="g05_suspend_mode")
            import :: mode_kind
            implicit none(type, external)
        end function suspend_mode

        subroutine resume_mode(mode) bind(c, name="g05_resume_mode")
            import :: mode_kind
            implicit none(type, external)
            integer(mode_kind), intent(in), value :: mode
        end subroutine resume_mode
    end interface
end module g05_environment
