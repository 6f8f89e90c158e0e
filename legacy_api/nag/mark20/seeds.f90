! Mark 20: seeding, and the functions that give one value a call.

!> A uniform variate in (0, 1) from the basic generator (`igen` = 0) or a Wichmann-Hill generator (1 to 273).
!! stream: remembered; for `igen` = 1
!! successor: g05saf
function g05kaf(igen, iseed) result(u)
    use g05_errors, only: default_mode
    use g05_kinds, only: dp
    use g05_mark20_state, only: bad_seeds, keep_seeds, seeds_t
    use g05_stream, only: next_uniform
    implicit none(type, external)
    integer, intent(in) :: igen
    integer, intent(inout) :: iseed(4)
    real(dp) :: u
    type(seeds_t), target :: seeds
    integer :: ifail

    u = 0
    ifail = default_mode()
    if (bad_seeds(igen, iseed, seeds, 1, "g05kaf", ifail)) return
    u = next_uniform(seeds%stream)
    call keep_seeds(seeds, iseed)
end function g05kaf

!> Make a state of the seeds in `iseed`. Generator 0 reads only the first of them.
!! stream: remembered; for `igen` = 1
!! successor: g05kff
subroutine g05kbf(igen, iseed)
    use g05_basic, only: basic_start, to_limbs
    use g05_errors, only: default_mode
    use g05_kinds, only: i8
    use g05_mark20_state, only: bad_seeds, keep_seeds, seeds_t
    implicit none(type, external)
    integer, intent(in) :: igen
    integer, intent(inout) :: iseed(4)
    type(seeds_t), target :: seeds
    integer :: ifail

    if (igen == 0) then
        call to_limbs(2 * basic_start(int(iseed(1), i8)), iseed)
    else
        ifail = default_mode()
        if (.not. bad_seeds(igen, iseed, seeds, 1, "g05kbf", ifail)) call keep_seeds(seeds, iseed)
    end if
end subroutine g05kbf

!> Make a state from the system's entropy.
!! successor: g05kgf
subroutine g05kcf(igen, iseed)
    use g05_errors, only: default_mode
    use g05_kinds, only: i4, i8
    use g05_mark20_state, only: bad_seeds, keep_seeds, seeds_t
    use g05_system, only: fill_with_entropy
    implicit none(type, external)
    integer, intent(in) :: igen
    integer, intent(out) :: iseed(4)
    type(seeds_t), target :: seeds
    integer(i4) :: bits(4)
    integer :: ifail

    call fill_with_entropy(4_i8, bits)
    ! The basic generator has its full period when its integer is odd.
    if (igen == 0) bits(1) = ibset(bits(1), 1)
    ifail = default_mode()
    if (.not. bad_seeds(igen, int(bits), seeds, 1, "g05kcf", ifail)) call keep_seeds(seeds, iseed)
end subroutine g05kcf

!> True with probability `p`.
!! stream: unconfirmed
!! successor: g05tbf
function g05kef(p, igen, iseed, ifail) result(happens)
    use g05_checks, only: failed
    use g05_kinds, only: dp
    use g05_mark20_state, only: bad_seeds, finish_seeds, seeds_t
    use g05_stream, only: next_uniform
    use g05_table_modes, only: is_probability
    implicit none(type, external)
    real(dp), intent(in) :: p
    integer, intent(in) :: igen
    integer, intent(inout) :: iseed(4), ifail
    logical :: happens
    character(*), parameter :: me = "g05kef"
    type(seeds_t), target :: seeds

    happens = .false.
    if (failed(is_probability(p), 1, "0 <= P <= 1", p, me, ifail)) return
    if (bad_seeds(igen, iseed, seeds, 2, me, ifail)) return
    happens = next_uniform(seeds%stream) < p
    call finish_seeds(seeds, iseed, me, ifail)
end function g05kef
