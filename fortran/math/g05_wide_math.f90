!> The intrinsic functions of a scalar in the widest real of C, by C's own library. flang sends those of that kind to
!> a run-time library that Debian does not ship. Any other argument goes to the intrinsic of the same name.
module g05_wide_math
    use, intrinsic :: iso_c_binding, only: wide => c_long_double
    implicit none(type, external)
    private
    public :: wide, abs, exp, log, sqrt, sin, cos, erf, erfc, gamma, log_gamma, bessel_j0, bessel_j1

    ! gfortran 12 passes the arguments wrongly if these share an abstract interface.
    interface
        pure real(wide) function expl(x) bind(c)
            import :: wide
            implicit none(type, external)
            real(wide), intent(in), value :: x
        end function expl

        pure real(wide) function logl(x) bind(c)
            import :: wide
            implicit none(type, external)
            real(wide), intent(in), value :: x
        end function logl

        pure real(wide) function sqrtl(x) bind(c)
            import :: wide
            implicit none(type, external)
            real(wide), intent(in), value :: x
        end function sqrtl

        pure real(wide) function sinl(x) bind(c)
            import :: wide
            implicit none(type, external)
            real(wide), intent(in), value :: x
        end function sinl

        pure real(wide) function cosl(x) bind(c)
            import :: wide
            implicit none(type, external)
            real(wide), intent(in), value :: x
        end function cosl

        pure real(wide) function erfl(x) bind(c)
            import :: wide
            implicit none(type, external)
            real(wide), intent(in), value :: x
        end function erfl

        pure real(wide) function erfcl(x) bind(c)
            import :: wide
            implicit none(type, external)
            real(wide), intent(in), value :: x
        end function erfcl

        pure real(wide) function tgammal(x) bind(c)
            import :: wide
            implicit none(type, external)
            real(wide), intent(in), value :: x
        end function tgammal

        pure real(wide) function lgammal(x) bind(c)
            import :: wide
            implicit none(type, external)
            real(wide), intent(in), value :: x
        end function lgammal

        pure real(wide) function j0l(x) bind(c)
            import :: wide
            implicit none(type, external)
            real(wide), intent(in), value :: x
        end function j0l

        pure real(wide) function j1l(x) bind(c)
            import :: wide
            implicit none(type, external)
            real(wide), intent(in), value :: x
        end function j1l

        pure real(wide) function hypotl(x, y) bind(c)
            import :: wide
            implicit none(type, external)
            real(wide), intent(in), value :: x, y
        end function hypotl

        pure real(wide) function atan2l(x, y) bind(c)
            import :: wide
            implicit none(type, external)
            real(wide), intent(in), value :: x, y
        end function atan2l
    end interface

    interface abs
        procedure :: complex_abs
    end interface abs
    interface exp
        procedure :: expl, complex_exp
    end interface exp
    interface log
        procedure :: logl, complex_log
    end interface log
    interface sqrt
        procedure :: sqrtl, complex_sqrt
    end interface sqrt
    interface sin
        procedure :: sinl
    end interface sin
    interface cos
        procedure :: cosl
    end interface cos
    interface erf
        procedure :: erfl
    end interface erf
    interface erfc
        procedure :: erfcl
    end interface erfc
    interface gamma
        procedure :: tgammal
    end interface gamma
    interface log_gamma
        procedure :: lgammal
    end interface log_gamma
    interface bessel_j0
        procedure :: j0l
    end interface bessel_j0
    interface bessel_j1
        procedure :: j1l
    end interface bessel_j1

contains

    elemental real(wide) function complex_abs(z)
        complex(wide), intent(in) :: z

        complex_abs = hypotl(z%re, z%im)
    end function complex_abs

    pure complex(wide) function complex_exp(z)
        complex(wide), intent(in) :: z

        complex_exp = expl(z%re) * cmplx(cosl(z%im), sinl(z%im), wide)
    end function complex_exp

    pure complex(wide) function complex_log(z)
        complex(wide), intent(in) :: z

        complex_log = cmplx(logl(complex_abs(z)), atan2l(z%im, z%re), wide)
    end function complex_log

    pure complex(wide) function complex_sqrt(z)
        complex(wide), intent(in) :: z

        complex_sqrt = sqrtl(complex_abs(z)) * complex_exp(cmplx(0, atan2l(z%im, z%re) / 2, wide))
    end function complex_sqrt
end module g05_wide_math
