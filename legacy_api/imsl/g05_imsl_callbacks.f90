!> A caller's function of either precision, so that what calls it is written once.
module g05_imsl_callbacks
    use g05_environment, only: mode_kind, resume_mode, suspend_mode
    use g05_kinds, only: dp, sp
    implicit none(type, external)
    private
    public :: function_t, single_function, double_function, single_function_of, double_function_of
    public :: mass_t, single_mass, double_mass, single_mass_of, double_mass_of, value_at

    abstract interface
        function single_function(x) result(y)
            import :: sp
            implicit none(type, external)
            real(sp), intent(in) :: x
            real(sp) :: y
        end function single_function

        function double_function(x) result(y)
            import :: dp
            implicit none(type, external)
            real(dp), intent(in) :: x
            real(dp) :: y
        end function double_function

        function single_mass(ix) result(p)
            import :: sp
            implicit none(type, external)
            integer, intent(in) :: ix
            real(sp) :: p
        end function single_mass

        function double_mass(ix) result(p)
            import :: dp
            implicit none(type, external)
            integer, intent(in) :: ix
            real(dp) :: p
        end function double_mass
    end interface

    !> A function of a real. Exactly one pointer is associated.
    type :: function_t
        procedure(single_function), pointer, nopass :: narrow => null()
        procedure(double_function), pointer, nopass :: wide => null()
    end type function_t

    !> Likewise, of an integer.
    type :: mass_t
        procedure(single_mass), pointer, nopass :: narrow => null()
        procedure(double_mass), pointer, nopass :: wide => null()
    end type mass_t

    interface value_at
        procedure :: function_at, mass_at
    end interface value_at

contains

    type(function_t) function single_function_of(f) result(held)
        procedure(single_function) :: f

        held%narrow => f
    end function single_function_of

    type(function_t) function double_function_of(f) result(held)
        procedure(double_function) :: f

        held%wide => f
    end function double_function_of

    type(mass_t) function single_mass_of(f) result(held)
        procedure(single_mass) :: f

        held%narrow => f
    end function single_mass_of

    type(mass_t) function double_mass_of(f) result(held)
        procedure(double_mass) :: f

        held%wide => f
    end function double_mass_of

    real(dp) function function_at(f, x) result(y)
        type(function_t), intent(in) :: f
        real(dp), intent(in) :: x
        integer(mode_kind) :: mode

        mode = suspend_mode()
        if (associated(f%narrow)) then
            y = f%narrow(real(x, sp))
        else
            y = f%wide(x)
        end if
        call resume_mode(mode)
    end function function_at

    real(dp) function mass_at(f, ix) result(p)
        type(mass_t), intent(in) :: f
        integer, intent(in) :: ix
        integer(mode_kind) :: mode

        mode = suspend_mode()
        if (associated(f%narrow)) then
            p = f%narrow(ix)
        else
            p = f%wide(ix)
        end if
        call resume_mode(mode)
    end function mass_at
end module g05_imsl_callbacks
