!> LOGICAL arguments in both directions, whose bits differ between compilers.
program logicals
    use nag_library, only: nag_wp, g05cbf, g05dzf, g05exf, g05eyf, g05kff, g05saf, g05tbf
    implicit none(type, external)
    integer :: state(17), lstate, ifail, i
    logical :: tosses(9)
    real(nag_wp) :: r(20), u(1)

    lstate = size(state)
    ifail = 0
    call g05kff(1, 1, [7], 1, state, lstate, ifail)
    call g05tbf(9, 0.5_nag_wp, state, tosses, ifail)
    call g05saf(1, state, u, ifail)
    call g05cbf(0)
    print "(20l2, f8.4)", tosses, .not. tosses, g05dzf(1.0_nag_wp), .not. g05dzf(1.0_nag_wp), u
    do i = 0, 1
        call g05exf([0.25_nag_wp, 0.75_nag_wp + 0.25_nag_wp * i], 2, 0, i == 1, r, 20, ifail)
        print "(i2)", g05eyf(r, 20)
    end do
end program logicals
