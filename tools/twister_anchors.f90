!> Print the module that holds x**(2**k) modulo MT19937's polynomial for every 128th k, from which a jump by any power
!> of two is a few squarings away.
program twister_anchors
    use g05_kinds, only: i8
    use g05_polynomial_kernels, only: square_polynomial
    implicit none(type, external)
    integer, parameter :: gap = 128, last = 155
    integer(i8) :: polynomial(0:311)
    integer :: k

    print "(a)", "module g05_twister_anchors", "use g05_kinds", "implicit none", "private"
    print "(a, i0)", "integer(i8), parameter, public :: anchor_spacing = ", gap
    print "(a, i0, a)", "integer(i8), public, protected :: anchors(0:311, 0:", last, ")"
    polynomial = 0
    polynomial(0) = 2
    do k = 0, gap * last
        if (mod(k, gap) == 0) then
            print "(a, i0, a)", "data anchors(:, ", k / gap, ") / &"
            print "(4(i0, '_i8, '), '&')", polynomial(:307)
            print "(3(i0, '_i8, '), i0, '_i8 /')", polynomial(308:)
        end if
        call square_polynomial(0_i8, polynomial)
    end do
    print "(a)", "end module"
end program twister_anchors
