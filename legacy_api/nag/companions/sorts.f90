! NAG's chapter M01: sorts, ranks and permutations of the elements M1 to M2 of a vector.

!> Sort part of a real vector: `order` is A (ascending) or D (descending). NaNs go last.
!! long name: nagf_sort_realvec_sort
subroutine m01caf(rv, m1, m2, order, ifail)
    use g05_checks, only: no_memory
    use g05_kinds, only: dp
    use g05_ordering, only: sort
    use g05_sort_checks, only: bad_direction, bad_section
    implicit none(type, external)
    integer, intent(in) :: m1, m2
    real(dp), intent(inout) :: rv(m2)
    character, intent(in) :: order
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "m01caf"
    logical :: descending, ok

    if (bad_section(m1, m2, me, ifail)) return
    if (bad_direction(order, descending, me, ifail)) return
    call sort(rv(m1:), descending, ok)
    if (no_memory(ok, me, ifail)) return
    ifail = 0
end subroutine m01caf

!> Sort part of an integer vector: `order` is A (ascending) or D (descending).
!! long name: nagf_sort_intvec_sort
subroutine m01cbf(iv, m1, m2, order, ifail)
    use g05_checks, only: no_memory
    use g05_ordering, only: sort
    use g05_sort_checks, only: bad_direction, bad_section
    implicit none(type, external)
    integer, intent(in) :: m1, m2
    integer, intent(inout) :: iv(m2)
    character, intent(in) :: order
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "m01cbf"
    logical :: descending, ok

    if (bad_section(m1, m2, me, ifail)) return
    if (bad_direction(order, descending, me, ifail)) return
    call sort(iv(m1:), descending, ok)
    if (no_memory(ok, me, ifail)) return
    ifail = 0
end subroutine m01cbf

!> Rank part of a real vector, from `m1` up. Ties keep their order, and NaNs rank last.
!! long name: nagf_sort_realvec_rank
subroutine m01daf(rv, m1, m2, order, irank, ifail)
    use g05_checks, only: no_memory
    use g05_kinds, only: dp, i8
    use g05_ordering, only: find_order, order_to_ranks
    use g05_sort_checks, only: bad_direction, bad_section
    implicit none(type, external)
    integer, intent(in) :: m1, m2
    real(dp), intent(in) :: rv(m2)
    character, intent(in) :: order
    integer, intent(inout) :: irank(m2), ifail
    character(*), parameter :: me = "m01daf"
    integer(i8), allocatable :: places(:)
    logical :: descending, ok

    if (bad_section(m1, m2, me, ifail)) return
    if (bad_direction(order, descending, me, ifail)) return
    call find_order(rv(m1:), descending, places, ok)
    if (no_memory(ok, me, ifail)) return
    call order_to_ranks(places, m1, irank(m1:))
    ifail = 0
end subroutine m01daf

!> Rank part of an integer vector, from `m1` up. Ties keep their order.
!! long name: nagf_sort_intvec_rank
subroutine m01dbf(iv, m1, m2, order, irank, ifail)
    use g05_checks, only: no_memory
    use g05_kinds, only: i8
    use g05_ordering, only: find_order, order_to_ranks
    use g05_sort_checks, only: bad_direction, bad_section
    implicit none(type, external)
    integer, intent(in) :: m1, m2
    integer, intent(in) :: iv(m2)
    character, intent(in) :: order
    integer, intent(inout) :: irank(m2), ifail
    character(*), parameter :: me = "m01dbf"
    integer(i8), allocatable :: places(:)
    logical :: descending, ok

    if (bad_section(m1, m2, me, ifail)) return
    if (bad_direction(order, descending, me, ifail)) return
    call find_order(iv(m1:), descending, places, ok)
    if (no_memory(ok, me, ifail)) return
    call order_to_ranks(places, m1, irank(m1:))
    ifail = 0
end subroutine m01dbf

!> Move each element of part of a real vector to the place that its rank gives. `irank` is unchanged.
!! long name: nagf_sort_realvec_rank_rearrange
subroutine m01eaf(rv, m1, m2, irank, ifail)
    use g05_checks, only: no_memory
    use g05_kinds, only: dp
    use g05_sort_checks, only: bad_permutation
    implicit none(type, external)
    integer, intent(in) :: m1, m2, irank(m2)
    real(dp), intent(inout) :: rv(m2)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "m01eaf"
    integer, allocatable :: inverse(:)
    real(dp), allocatable :: moved(:)
    integer :: status

    if (bad_permutation("IRANK", irank, m1, m2, inverse, me, ifail)) return
    allocate (moved(m1:m2), stat=status)
    if (no_memory(status == 0, me, ifail)) return
    moved(:) = rv(inverse)
    rv(m1:) = moved
    ifail = 0
end subroutine m01eaf

!> Move each element of part of an integer vector to the place that its rank gives. `irank` is unchanged.
!! long name: nagf_sort_intvec_rank_rearrange
subroutine m01ebf(iv, m1, m2, irank, ifail)
    use g05_checks, only: no_memory
    use g05_sort_checks, only: bad_permutation
    implicit none(type, external)
    integer, intent(in) :: m1, m2, irank(m2)
    integer, intent(inout) :: iv(m2)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "m01ebf"
    integer, allocatable :: inverse(:)
    integer, allocatable :: moved(:)
    integer :: status

    if (bad_permutation("IRANK", irank, m1, m2, inverse, me, ifail)) return
    allocate (moved(m1:m2), stat=status)
    if (no_memory(status == 0, me, ifail)) return
    moved(:) = iv(inverse)
    iv(m1:) = moved
    ifail = 0
end subroutine m01ebf

!> Invert a permutation of `m1` to `m2`: ranks become indices, and indices ranks.
!! long name: nagf_sort_permute_invert
subroutine m01zaf(iperm, m1, m2, ifail)
    use g05_sort_checks, only: bad_permutation
    implicit none(type, external)
    integer, intent(in) :: m1, m2
    integer, intent(inout) :: iperm(m2), ifail
    integer, allocatable :: inverse(:)

    if (bad_permutation("IPERM", iperm, m1, m2, inverse, "m01zaf", ifail)) return
    iperm(m1:) = inverse
    ifail = 0
end subroutine m01zaf
