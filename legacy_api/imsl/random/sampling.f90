! IMSL: samples without replacement.

!> `nsamp` distinct integers from 1 to `npop`, in rising order. A shuffled option uses its table of single precision.
!! stream: remembered; one small sample under option 1, which settles neither the rate of the gaps nor the next seed
!! module: npop, index, nsamp = size(index)
!! python: as random_sample_indices(nsamp, npop)
subroutine rnsri(nsamp, npop, index)
    use g05_checks, only: failed
    use g05_imsl_checks, only: argument
    use g05_imsl_state, only: borrow_stream, return_stream, second_generator, single_table
    use g05_integer_output, only: integers
    use g05_kinds, only: i8
    use g05_one_pass, only: needs_gaps, select_by_gaps
    use g05_stream, only: stream_t
    implicit none(type, external)
    integer, intent(in) :: nsamp, npop
    integer, intent(out), target :: index(nsamp)
    character(*), parameter :: me = "rnsri"
    type(stream_t) :: stream
    integer(i8) :: multiplier, seed

    if (failed(nsamp >= 0, argument + 1, "NSAMP >= 0", nsamp, me)) return
    if (failed(npop >= nsamp, argument + 2, "NPOP >= NSAMP", npop, nsamp, me)) return
    if (nsamp == 0) return
    multiplier = 0
    seed = 0
    call borrow_stream(stream, single_table)
    if (needs_gaps(int(npop, i8), int(nsamp, i8))) call second_generator(stream, multiplier, seed)
    call select_by_gaps(stream, multiplier, seed, int(npop, i8), int(nsamp, i8), integers(int(nsamp, i8), index))
    call return_stream(stream, me)
end subroutine rnsri

!> A sample of `nsamp` rows: of all of `pop` if `ido` = 0, or of its first part if 1 and of a later part if 2.
!! stream: published
!! arguments: recalled
!! module: pop, npop, samp, index, ido = 0, nrow = size(pop, 1), nvar = size(pop, 2), ldpop = size(pop, 1)
!! module: nsamp = size(samp, 1), ldsamp = size(samp, 1)
!! python: let nrow = ldpop
!! python: warn 1
subroutine rnsrs(ido, nrow, nvar, pop, ldpop, nsamp, npop, samp, ldsamp, index)
    use g05_block_size, only: block_size
    use g05_checks, only: failed
    use g05_errors, only: text
    use g05_imsl_checks, only: argument, warn
    use g05_imsl_state, only: borrow_stream, return_stream, table => single_table
    use g05_kinds, only: wp => sp, i8
    use g05_one_pass, only: draw_reservoir_places
    use g05_stream, only: stream_t, stopped
    implicit none(type, external)
    integer, intent(in) :: ido, nrow, nvar, ldpop, nsamp, ldsamp
    real(wp), intent(in) :: pop(ldpop, nvar)
    integer, intent(inout) :: npop
    real(wp), intent(inout) :: samp(ldsamp, nvar)
    integer, intent(inout) :: index(nsamp)
    character(*), parameter :: me = "rnsrs"
    type(stream_t) :: stream
    integer(i8) :: places(block_size), done, n, i
    logical :: draws

    if (failed(ido >= 0 .and. ido <= 2, argument + 1, "IDO = 0, 1 or 2", ido, me)) return
    if (failed(nrow >= 0, argument + 2, "NROW >= 0", nrow, me)) return
    if (failed(nvar >= 0, argument + 3, "NVAR >= 0", nvar, me)) return
    if (failed(ldpop >= nrow, argument + 5, "LDPOP >= NROW", ldpop, nrow, me)) return
    if (failed(nsamp >= 1, argument + 6, "NSAMP >= 1", nsamp, me)) return
    if (failed(ldsamp >= nsamp, argument + 9, "LDSAMP >= NSAMP", ldsamp, nsamp, me)) return
    if (ido == 2) then
        if (failed(npop >= 0, argument + 7, "NPOP >= 0", npop, me)) return
        if (failed(npop <= huge(npop) - nrow, argument + 7, "NPOP does not overflow when added to NROW", npop, nrow, &
            me)) return
    else
        npop = 0
    end if
    draws = nrow > 0 .and. npop + nrow > nsamp
    if (draws) call borrow_stream(stream, table)
    do done = 0, nrow - 1_i8, block_size
        n = min(block_size, nrow - done)
        call draw_reservoir_places(stream, int(nsamp, i8), int(npop, i8), n, places)
        do i = 1, n
            if (places(i) > nsamp) cycle
            samp(places(i), :) = pop(done + i, :)
            index(places(i)) = npop + int(i)
        end do
        npop = npop + int(n)
        if (.not. draws) cycle
        if (stopped(stream)) exit
    end do
    if (draws) call return_stream(stream, me)
    if (ido == 0 .and. nrow < nsamp) call warn("On entry, NROW = " // text(nrow) // " and NSAMP = " // text(nsamp) &
        // ", so the sample has only NROW rows.", me)
end subroutine rnsrs
