! IMSL: ascending sorts. Each works on a copy, since the input and the output may be one array.

!> Sort reals into ascending order, with NaNs last. `ra` and `rb` may be one array.
!! arguments: recalled
!! module: ra, rb, n = size(ra)
subroutine svrgn(n, ra, rb)
    use g05_checks, only: failed, no_memory
    use g05_imsl_checks, only: argument
    use g05_kinds, only: dp, wp => sp
    use g05_ordering, only: sort
    implicit none(type, external)
    integer, intent(in) :: n
    real(wp), intent(in) :: ra(n)
    real(wp), intent(out) :: rb(n)
    character(*), parameter :: me = "svrgn"
    real(dp), allocatable :: work(:)
    integer :: status
    logical :: ok

    if (failed(n >= 0, argument + 1, "N >= 0", n, me)) return
    allocate (work(n), stat=status)
    if (no_memory(status == 0, me)) return
    work(:) = ra
    call sort(work, .false., ok)
    if (no_memory(ok, me)) return
    rb = real(work, wp)
end subroutine svrgn

!> Sort reals into ascending order, with NaNs last, and move `iperm` likewise; the caller sets it first. Ties keep
!! their order. `ra` and `rb` may be one array.
!! module: ra, rb, iperm, n = size(iperm)
subroutine svrgp(n, ra, rb, iperm)
    use g05_checks, only: failed, no_memory
    use g05_imsl_checks, only: argument
    use g05_kinds, only: dp, wp => sp
    use g05_ordering, only: sort
    implicit none(type, external)
    integer, intent(in) :: n
    real(wp), intent(in) :: ra(n)
    real(wp), intent(out) :: rb(n)
    integer, intent(inout) :: iperm(n)
    character(*), parameter :: me = "svrgp"
    real(dp), allocatable :: work(:)
    integer :: status
    logical :: ok

    if (failed(n >= 0, argument + 1, "N >= 0", n, me)) return
    allocate (work(n), stat=status)
    if (no_memory(status == 0, me)) return
    work(:) = ra
    call sort(work, .false., ok, iperm)
    if (no_memory(ok, me)) return
    rb = real(work, wp)
end subroutine svrgp

!> Sort integers into ascending order. `ia` and `ib` may be one array.
!! module: ia, ib, n = size(ia)
subroutine svign(n, ia, ib)
    use g05_checks, only: failed, no_memory
    use g05_imsl_checks, only: argument
    use g05_ordering, only: sort
    implicit none(type, external)
    integer, intent(in) :: n
    integer, intent(in) :: ia(n)
    integer, intent(out) :: ib(n)
    character(*), parameter :: me = "svign"
    integer, allocatable :: work(:)
    integer :: status
    logical :: ok

    if (failed(n >= 0, argument + 1, "N >= 0", n, me)) return
    allocate (work(n), stat=status)
    if (no_memory(status == 0, me)) return
    work(:) = ia
    call sort(work, .false., ok)
    if (no_memory(ok, me)) return
    ib = work
end subroutine svign

!> Sort integers into ascending order, and move `iperm` likewise; the caller sets it first. Ties keep
!! their order. `ia` and `ib` may be one array.
!! module: ia, ib, iperm, n = size(iperm)
subroutine svigp(n, ia, ib, iperm)
    use g05_checks, only: failed, no_memory
    use g05_imsl_checks, only: argument
    use g05_ordering, only: sort
    implicit none(type, external)
    integer, intent(in) :: n
    integer, intent(in) :: ia(n)
    integer, intent(out) :: ib(n)
    integer, intent(inout) :: iperm(n)
    character(*), parameter :: me = "svigp"
    integer, allocatable :: work(:)
    integer :: status
    logical :: ok

    if (failed(n >= 0, argument + 1, "N >= 0", n, me)) return
    allocate (work(n), stat=status)
    if (no_memory(status == 0, me)) return
    work(:) = ia
    call sort(work, .false., ok, iperm)
    if (no_memory(ok, me)) return
    ib = work
end subroutine svigp
