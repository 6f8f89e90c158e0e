! Mark 19: saving and restoring the hidden state, in the form of the one checkpoint of the vendor's that is known.
!   IA(2:6)  the generator's integer in base 4096, highest digit first
!   IA(1)    their sum
!   XA(3)    the fraction that G05DDF carries; XA(2) = 256 and XA(4) = -1, as in that checkpoint
!   XA(1)    IA(1) / 4096 + XA(2) + XA(3) + XA(4)
!   IA(7:9)  0
! For the Wichmann-Hill generator the form is our own: IA(2:5) are its four integers, IA(6) = 0, which the original
! generator's odd integer never gives, and IA(7) is the format, 1. IA(1) is the sum of all these, modulo 2**15.

!> Save the hidden state.
!! stream: published; for the draws that follow, not for the saved words
!! successor: g05kff
!! python: let ni = 9
!! python: let nx = 4
subroutine g05cff(ia, ni, xa, nx, ifail)
    use g05_checks, only: failed
    use g05_kinds, only: dp
    use g05_mark19_state, only: snapshot, snapshot_t
    implicit none(type, external)
    integer, intent(in) :: ni, nx
    integer, intent(out) :: ia(ni)
    real(dp), intent(out) :: xa(nx)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "g05cff"
    type(snapshot_t) :: saved

    if (failed(ni >= 9, 1, "NI >= 9", ni, me, ifail)) return
    if (failed(nx >= 4, 2, "NX >= 4", nx, me, ifail)) return
    call snapshot(saved)
    if (saved%is_original) then
        ia(2:9) = [int(ibits(saved%x, [48, 36, 24, 12, 0], 12)), 0, 0, 0]
    else
        ia(2:9) = [saved%w, 0, 1, 0, 0]
    end if
    ia(1) = mod(sum(ia(2:9)), 2**15)
    ! Only the fraction's exponent matters, and from the middle of its range that survives being rounded in a file.
    if (saved%carry > 0 .and. saved%carry < 1) saved%carry = set_exponent(0.75_dp, exponent(saved%carry))
    xa(2:4) = [256.0_dp, saved%carry, -1.0_dp]
    xa(1) = ia(1) / 4096.0_dp + sum(xa(2:4))
    ifail = 0
end subroutine g05cff

!> Restore the hidden state from what G05CFF saved.
!! stream: published; for the draws that follow, not for the saved words
!! successor: g05kff
subroutine g05cgf(ia, ni, xa, nx, ifail)
    use g05_checks, only: failed, finite
    use g05_errors, only: fail, text
    use g05_faults, only: state_fault
    use g05_frame, only: genid_wichmann_hill_1
    use g05_kinds, only: dp, i8
    use g05_mark19_state, only: restore, snapshot_t, wichmann_hill_set
    use g05_wichmann_hill, only: wichmann_hill_moduli
    implicit none(type, external)
    integer, intent(in) :: ni, nx
    integer, intent(in) :: ia(ni)
    real(dp), intent(in) :: xa(nx)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "g05cgf"
    !> Files of these reals are often written with few digits.
    real(dp), parameter :: rounding = 1e-2_dp
    type(snapshot_t) :: saved
    logical :: whole

    if (failed(ni >= 9, 1, "NI >= 9", ni, me, ifail)) return
    if (failed(nx >= 4, 2, "NX >= 4", nx, me, ifail)) return
    if (failed(finite(xa(:4)), 3, "XA is finite", xa(:4), me, ifail)) return
    saved%is_original = btest(ia(6), 0)
    if (saved%is_original) then
        ! The vendor's check word may count IA(7:9), which are 0 in the known checkpoint.
        whole = all(ia(2:6) >= 0 .and. ia(2:6) < 4096) .and. ia(2) < 2048
        if (whole) whole = ia(1) == sum(ia(2:6)) .or. ia(1) == sum(ia(2:9))
        saved%x = sum(shiftl(int(ia(2:6), i8), [48, 36, 24, 12, 0]))
    else
        whole = all(ia(2:5) > 0 .and. ia(2:5) < wichmann_hill_moduli(genid_wichmann_hill_1, wichmann_hill_set)) &
            .and. all(ia(6:7) == [0, 1]) .and. ia(1) == mod(sum(ia(2:7)), 2**15)
        saved%w = ia(2:5)
    end if
    if (.not. whole) then
        call fail(3, state_fault, "IA", "On entry, IA(1:6) = " // text(ia(1)) // ", " // text(ia(2)) // ", " &
            // text(ia(3)) // ", " // text(ia(4)) // ", " // text(ia(5)) // ", " // text(ia(6)) &
            // ". Constraint: IA is as G05CFF left it.", me, ifail)
        return
    end if
    if (failed([abs(xa(1) - (ia(1) / 4096.0_dp + sum(xa(2:4)))) <= rounding], 3, &
        "XA(1) is the check value that G05CFF left", xa(1:1), me, ifail)) return
    saved%carry = min(abs(xa(3)), 1.0_dp)
    call restore(saved)
    ifail = 0
end subroutine g05cgf
