!> Machine constants, for I = 1 to 8: TINY, HUGE, EPSILON / 2, EPSILON, log10(2), NaN, and plus and minus infinity.
!! double: dmach
!! errors: kept
function amach(i) result(y)
    use g05_checks, only: failed
    use g05_imsl_checks, only: argument
    use g05_kinds, only: dp, i8, wp => sp
    implicit none(type, external)
    integer, intent(in) :: i
    real(wp) :: y
    character(*), parameter :: me = "amach"
    real(wp), parameter :: numbers(5) = [tiny(y), huge(y), epsilon(y) / 2, epsilon(y), log10(2.0_wp)]

    y = transfer(-1_i8, y)  ! NaN
    if (failed(i >= 1 .and. i <= 8, argument + 1, "1 <= I <= 8", i, me)) return
    if (i <= size(numbers)) y = numbers(i)
    if (i >= 7) y = real(transfer(merge(2047_i8, -1_i8, i == 7) * 2_i8**52, 1.0_dp), wp)  ! an infinity's bits
end function amach

!> Machine constants, for I = 1 to 12: the bits, characters, base, digits and greatest value of an integer; the base of
!> reals; then the digits and the least and greatest exponent, in single and in double precision.
!! errors: kept
function imach(i) result(y)
    use g05_checks, only: failed
    use g05_imsl_checks, only: argument
    use g05_kinds, only: dp, sp
    implicit none(type, external)
    integer, intent(in) :: i
    integer :: y
    character(*), parameter :: me = "imach"
    integer, parameter :: numbers(12) = [bit_size(y), bit_size(y) / 8, radix(y), digits(y), huge(y), radix(1.0_dp), &
        digits(1.0_sp), minexponent(1.0_sp), maxexponent(1.0_sp), &
        digits(1.0_dp), minexponent(1.0_dp), maxexponent(1.0_dp)]

    y = 0
    if (failed(i >= 1 .and. i <= size(numbers), argument + 1, "1 <= I <= 12", i, me)) return
    y = numbers(i)
end function imach

!> A mathematical or physical constant by its name, such as 'PI', 'E' or 'Planck', in either case. Physical constants
!> are CODATA's of 2022 in SI units, so the vendor's older ones differ in their last digits.
!! arguments: recalled
function const(name) result(y)
    use g05_checks, only: failed
    use g05_imsl_checks, only: argument
    use g05_kinds, only: dp, i8, wp => sp
    use g05_named_constants, only: named_constant
    implicit none(type, external)
    character(*), intent(in) :: name
    real(wp) :: y
    character(*), parameter :: me = "const"
    real(dp) :: value

    y = transfer(-1_i8, y)  ! NaN
    value = named_constant(name)
    if (failed(value > 0, argument + 1, "NAME is that of a known constant", name, me)) return
    y = real(value, wp)
end function const
