! IMSL, edition 9: integers. Each call advances the caller's DSEED.

!> Uniform integers from 1 to `k`, as RNUND draws them.
!! stream: unconfirmed
!! arguments: recalled
!! python: as ggud(dseed, k, nr)
subroutine ggud(dseed, k, nr, ir)
    use g05_checks, only: failed
    use g05_imsl_checks, only: argument
    use g05_imsl_dseed, only: seeded_t, bad_seed, open_seed, close_seed
    use g05_integer_output, only: integers
    use g05_integers, only: fill_integers
    use g05_kinds, only: dp, i8
    implicit none(type, external)
    real(dp), intent(inout) :: dseed
    integer, intent(in) :: k, nr
    integer, intent(out), target :: ir(nr)
    character(*), parameter :: me = "ggud"
    type(seeded_t), target :: seeded

    if (bad_seed(dseed, 1, me)) return
    if (failed(k >= 1, argument + 2, "K >= 1", k, me)) return
    if (failed(nr >= 0, argument + 3, "NR >= 0", nr, me)) return
    if (nr == 0) return
    call open_seed(seeded, dseed)
    call fill_integers(seeded%stream, 1_i8, int(k, i8), int(nr, i8), integers(int(nr, i8), ir))
    call close_seed(seeded, dseed, me)
end subroutine ggud

!> A random permutation of 1 to `k`, as RNPER draws it.
!! stream: unconfirmed
!! arguments: recalled
!! python: as ggper(dseed, k)
subroutine ggper(dseed, k, iper)
    use g05_checks, only: failed
    use g05_imsl_checks, only: argument
    use g05_imsl_dseed, only: seeded_t, bad_seed, open_seed, close_seed
    use g05_integer_output, only: integers
    use g05_kinds, only: dp, i8
    use g05_permutation, only: permute_downward
    implicit none(type, external)
    real(dp), intent(inout) :: dseed
    integer, intent(in) :: k
    integer, intent(out), target :: iper(k)
    character(*), parameter :: me = "ggper"
    type(seeded_t), target :: seeded
    integer :: i

    if (bad_seed(dseed, 1, me)) return
    if (failed(k >= 1, argument + 2, "K >= 1", k, me)) return
    do i = 1, k
        iper(i) = i
    end do
    call open_seed(seeded, dseed)
    call permute_downward(seeded%stream, int(k, i8), k - 1_i8, integers(int(k, i8), iper))
    call close_seed(seeded, dseed, me)
end subroutine ggper

!> Poisson variates with mean `rlam`, as RNPOI draws them. `ier` is 0, or 129 after an error.
!! stream: unconfirmed
!! arguments: recalled
!! python: let ier = 0
!! python: as ggpos(rlam, dseed, nr)
subroutine ggpos(rlam, dseed, nr, ir, ier)
    use g05_checks, only: failed, non_negative
    use g05_imsl_checks, only: argument
    use g05_imsl_dseed, only: seeded_t, bad_seed, open_seed, close_seed
    use g05_kinds, only: dp, sp, i8
    use g05_walk_or_ptpe, only: fill_walk_or_ptpe
    implicit none(type, external)
    real(sp), intent(in) :: rlam
    real(dp), intent(inout) :: dseed
    integer, intent(in) :: nr
    integer, intent(out) :: ir(nr)
    integer, intent(out) :: ier
    character(*), parameter :: me = "ggpos"
    type(seeded_t), target :: seeded

    ier = 129
    if (failed(non_negative(real(rlam, dp)), argument + 1, "RLAM >= 0", real(rlam, dp), me)) return
    if (failed(rlam <= 2e9_sp, argument + 1, "RLAM <= 2.0E9", real(rlam, dp), me)) return
    if (bad_seed(dseed, 2, me)) return
    if (failed(nr >= 0, argument + 3, "NR >= 0", nr, me)) return
    ier = 0
    if (nr == 0) return
    call open_seed(seeded, dseed)
    call fill_walk_or_ptpe(seeded%stream, real(rlam, dp), int(nr, i8), ir)
    call close_seed(seeded, dseed, me)
end subroutine ggpos
