! IMSL: the error system, and the settings that its programs make before they draw.

!> Say what errors of severity `iersvr` (1 to 5, or 0 for all) do: `ipact` is for printing and `isact` for stopping.
!! Each is -1 to leave it, 0 for off, 1 for on, or 2 for the default.
!! errors: kept
!! python: skip
subroutine erset(iersvr, ipact, isact)
    use g05_checks, only: failed
    use g05_imsl_checks, only: argument
    use g05_severities, only: prints, stops, terminal, usually_prints, usually_stops
    implicit none(type, external)
    integer, intent(in) :: iersvr, ipact, isact
    character(*), parameter :: me = "erset"
    integer :: i

    if (failed(iersvr >= 0 .and. iersvr <= terminal, argument + 1, "0 <= IERSVR <= 5", iersvr, me)) return
    if (failed(ipact >= -1 .and. ipact <= 2, argument + 2, "-1 <= IPACT <= 2", ipact, me)) return
    if (failed(isact >= -1 .and. isact <= 2, argument + 3, "-1 <= ISACT <= 2", isact, me)) return
    do i = max(iersvr, 1), merge(terminal, iersvr, iersvr == 0)
        if (ipact >= 0) prints(i) = merge(usually_prints(i), ipact == 1, ipact == 2)
        if (isact >= 0) stops(i) = merge(usually_stops(i), isact == 1, isact == 2)
    end do
end subroutine erset

!> The code of the error that this thread's latest IMSL routine reported, or 0.
!! errors: kept
!! python: skip
function iercd() result(code)
    use g05_kinds, only: i4
    use g05_severities, only: last_informed
    implicit none(type, external)
    integer :: code
    integer(i4) :: last_severity, last_code

    call last_informed(last_severity, last_code)
    code = last_code
end function iercd

!> The severity of the error that this thread's latest IMSL routine reported, or 0. Callers pass 1, which is not read.
!! errors: kept
!! python: skip
function n1rty(iopt) result(severity)
    use g05_kinds, only: i4
    use g05_severities, only: last_informed
    implicit none(type, external)
    integer, intent(in) :: iopt
    integer :: severity
    integer(i4) :: last_severity, last_code

    call last_informed(last_severity, last_code)
    severity = last_severity
end function n1rty

!> Get the unit for input (`n` = 1), output (2) or errors (3), or set it (-1, -2, -3).
!! errors: kept
!! python: skip
subroutine umach(n, nunit)
    use g05_checks, only: failed
    use g05_imsl_checks, only: argument
    use g05_severities, only: units
    implicit none(type, external)
    integer, intent(in) :: n
    ! It has no intent, since a caller that sets a unit passes a constant.
    ! allow(missing-intent)
    integer :: nunit

    if (failed(n /= 0 .and. n >= -3 .and. n <= 3, argument + 1, "N = 1, 2, 3, -1, -2 or -3", n, "umach")) return
    if (n > 0) nunit = units(n)
    if (n < 0) units(-n) = nunit
end subroutine umach

!> Announce the size of COMMON /WORKSP/. It does nothing, since work space is allocated.
!! errors: kept
!! python: skip
subroutine iwkin(nsu)
    implicit none(type, external)
    integer, intent(in) :: nsu
end subroutine iwkin
