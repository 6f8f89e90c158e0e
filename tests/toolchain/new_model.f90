!> Procedures as newer programs have them.
! allow(implicit-external-procedures, missing-intent, interface-implicit-typing)
module walk
    use, intrinsic :: iso_fortran_env, only: int64
    use nag_library, only: wp => nag_wp, uniforms => g05saf
    implicit none
    private
    public :: drift, path, advance, draws, total, scaled, hold, maybe, big, apply, walker_t
    integer, parameter :: long = selected_real_kind(15)
    real(wp) :: drift = 0.5_wp
    real(long), allocatable :: path(:)
    integer :: hidden
    type :: walker_t
        real :: x
    end type walker_t
contains
    subroutine advance(state, x)
        integer, intent(inout) :: state(:)
        real(wp), intent(inout) :: x
        real(wp) :: u(1)
        call draws(1, state, u)
        x = x + drift + u(1)
        path = [x]
    end subroutine advance

    subroutine draws(n, state, u)
        integer, value :: n
        integer :: state(*)
        real(wp), intent(out) :: u(n)
        integer :: ifail
        ifail = 0
        call uniforms(n, state, u, ifail)
    end subroutine draws

    pure function total(x) result(s)
        real(long), intent(in) :: x(:, :)
        real(kind(1d0)) :: s
        s = sum(x(:, 1))
    end function total

    complex(wp) function scaled(z, flip)
        complex(wp), intent(in) :: z
        logical, value :: flip
        scaled = merge(-z, z, flip)
    end function scaled

    integer(int64) function big(n)
        integer(int64), intent(in) :: n
        big = n + 1
    end function big

    real(wp) function apply(f, x)
        interface
            real(wp) function f(t)
                import :: wp
                real(wp), intent(in) :: t
            end function f
        end interface
        real(wp), intent(in) :: x
        apply = f(x)
    end function apply

    subroutine hold(walker)
        type(walker_t), intent(inout) :: walker
        walker%x = 0
    end subroutine hold

    subroutine maybe(n)
        integer, intent(in), optional :: n
        if (present(n)) hidden = n
    end subroutine maybe
end module walk
