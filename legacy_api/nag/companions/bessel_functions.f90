!> The Bessel function J0. No finite X is too large.
!! arguments: recalled
function s17aef(x, ifail) result(y)
    use g05_checks, only: failed, finite
    use g05_kinds, only: dp
    use g05_wide_math, only: wide, bessel_j0
    implicit none(type, external)
    real(dp), intent(in) :: x
    integer, intent(inout) :: ifail
    real(dp) :: y
    character(*), parameter :: me = "s17aef"

    y = 0
    if (failed(finite(x), 1, "X is finite", x, me, ifail)) return
    y = real(bessel_j0(real(x, wide)), dp)
    ifail = 0
end function s17aef

!> The Bessel function J1. No finite X is too large.
!! arguments: recalled
function s17aff(x, ifail) result(y)
    use g05_checks, only: failed, finite
    use g05_kinds, only: dp
    use g05_wide_math, only: wide, bessel_j1
    implicit none(type, external)
    real(dp), intent(in) :: x
    integer, intent(inout) :: ifail
    real(dp) :: y
    character(*), parameter :: me = "s17aff"

    y = 0
    if (failed(finite(x), 1, "X is finite", x, me, ifail)) return
    y = real(bessel_j1(real(x, wide)), dp)
    ifail = 0
end function s17aff

!> The Bessel functions J(Z) of the orders FNU to FNU + N - 1, for FNU up to 1e7. With SCAL = 'S' they are multiplied by
!> exp(-|Im Z|), and with 'U' they are not. NZ counts those that underflow, which are set to 0.
!! arguments: recalled
subroutine s17def(fnu, z, n, scal, cy, nz, ifail)
    use g05_checks, only: failed, finite, no_memory, non_negative
    use g05_complex_bessel, only: damped_bessel_j, greatest_damping, greatest_order
    use g05_errors, only: fail, text
    use g05_faults, only: real_fault
    use g05_kinds, only: dp, i8
    use g05_wide_math, only: wide, abs, exp
    implicit none(type, external)
    real(dp), intent(in) :: fnu
    complex(dp), intent(in) :: z
    integer, intent(in) :: n
    character, intent(in) :: scal
    complex(dp), intent(out) :: cy(n)
    integer, intent(out) :: nz
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "s17def"
    complex(wide), allocatable :: values(:)
    logical :: is_zero
    integer(i8) :: k
    integer :: status

    if (failed(non_negative(fnu), 1, "FNU >= 0", fnu, me, ifail)) return
    if (.not. (finite(z%re) .and. finite(z%im))) then
        call refuse_z(1, "Z is finite")
        return
    end if
    if (failed(n >= 1, 1, "N >= 1", n, me, ifail)) return
    if (failed(scan(scal, "SsUu") > 0, 1, "SCAL = 'U' or 'S'", scal, me, ifail)) return
    if (failed(fnu <= greatest_order, 5, "FNU <= 1e7", fnu, me, ifail)) return
    allocate (values(n), stat=status)
    if (no_memory(status == 0, me, ifail)) return
    call damped_bessel_j(fnu, z, values)
    if (scan(scal, "Uu") > 0) then
        values(:) = values * exp(real(min(abs(z%im), greatest_damping), wide))
        if (abs(z%im) > greatest_damping .or. any(abs(values) > huge(fnu))) then
            call refuse_z(2, "with SCAL = 'U', |Im Z| <= 1e4 and no result overflows")
            return
        end if
    end if
    is_zero = .not. max(abs(z%re), abs(z%im)) > 0
    nz = 0
    do k = 1, n
        if (abs(values(k)) < tiny(fnu) .and. .not. is_zero) then
            values(k) = 0
            nz = nz + 1
        end if
        cy(k) = cmplx(values(k), kind=dp)
    end do
    ifail = 0

contains

    subroutine refuse_z(code, constraint)
        integer, intent(in) :: code
        character(*), intent(in) :: constraint

        call fail(code, real_fault, "Z", "On entry, Z = (" // text(z%re) // ", " // text(z%im) // "). Constraint: " &
            // constraint // ".", me, ifail)
    end subroutine refuse_z
end subroutine s17def

!> The modified Bessel function I0. If it overflows, IFAIL is 1 and the result is the nearest double.
!! long name: nagf_specfun_bessel_i0_real
function s18aef(x, ifail) result(y)
    use g05_complex_bessel, only: wide_bessel_i
    use g05_function_checks, only: beyond_range, no_number
    use g05_kinds, only: dp
    use g05_wide_math, only: wide
    implicit none(type, external)
    real(dp), intent(in) :: x
    integer, intent(inout) :: ifail
    real(dp) :: y
    character(*), parameter :: me = "s18aef"
    real(wide) :: exact

    y = 0
    if (no_number(x, 1, me, ifail)) return
    exact = wide_bessel_i(0, x)
    y = real(min(exact, real(huge(y), wide)), dp)
    if (beyond_range(exact > huge(y), "overflows", x, 1, me, ifail)) return
    ifail = 0
end function s18aef

!> The modified Bessel function I1. If it overflows, IFAIL is 1 and the result is the nearest double.
!! arguments: recalled
function s18aff(x, ifail) result(y)
    use g05_complex_bessel, only: wide_bessel_i
    use g05_function_checks, only: beyond_range, no_number
    use g05_kinds, only: dp
    use g05_wide_math, only: wide
    implicit none(type, external)
    real(dp), intent(in) :: x
    integer, intent(inout) :: ifail
    real(dp) :: y
    character(*), parameter :: me = "s18aff"
    real(wide) :: exact

    y = 0
    if (no_number(x, 1, me, ifail)) return
    exact = wide_bessel_i(1, x)
    y = real(sign(min(abs(exact), real(huge(y), wide)), exact), dp)
    if (beyond_range(abs(exact) > huge(y), "overflows", x, 1, me, ifail)) return
    ifail = 0
end function s18aff
