! Quasi-random sequences, point by point.

!> Start a quasi-random sequence: `genid` 1 or 2 for Sobol (Joe and Kuo's 2008 or 2003 numbers), 3 for Niederreiter,
!! 4 for Faure. The first point is number `iskip` + 1.
!! long name: nagf_rand_quasi_init
!! stream: published; for generator 1; 2 to 4 follow the papers
!! python: let liref = _layouts.new_iref_length(idim)
!! python: new iref(liref)
subroutine g05ylf(genid, idim, iref, liref, iskip, ifail)
    use g05_checks, only: failed
    use g05_quasi, only: faure, sequence_length, start_sequence
    use g05_quasi_checks, only: bad_dimension, bad_skip
    implicit none(type, external)
    integer, intent(in) :: genid, idim, liref, iskip
    integer, intent(inout) :: iref(liref), ifail
    character(*), parameter :: me = "g05ylf"

    if (failed(genid >= 1 .and. genid <= 4, 1, "GENID = 1, 2, 3 or 4", genid, me, ifail)) return
    if (bad_dimension(genid, idim, 2, me, ifail)) return
    if (genid == faure) then
        if (failed(liref >= 407, 4, "LIREF >= 407", liref, me, ifail)) return
    else
        if (failed(liref >= 32 * idim + 7, 4, "LIREF >= 32*IDIM+7", liref, 32 * idim + 7, me, ifail)) return
        if (bad_skip(iskip, 5, me, ifail)) return
    end if
    call start_sequence(genid, idim, iskip, iref, separable=liref >= sequence_length(genid, idim, .true.))
    ifail = 0
end subroutine g05ylf

!> Start a scrambled Sobol or Niederreiter sequence: `stype` 0 for none, 1 for Owen, 2 for Faure-Tezuka, 3 for both.
!! Owen scrambling of a Sobol sequence keeps only `nsdigi` digits, if that is in 1..30.
!! long name: nagf_rand_quasi_init_scrambled
!! stream: published; for generator 1 with STYPE 1 and 2, all digits scrambled
!! python: let liref = _layouts.new_iref_length(idim)
!! python: new iref(liref)
subroutine g05ynf(genid, stype, idim, iref, liref, iskip, nsdigi, state, ifail)
    use g05_checks, only: bad_state, failed, finish
    use g05_digital, only: word_digits
    use g05_quasi, only: niederreiter, scramble_sequence, sequence_length, start_sequence
    use g05_quasi_checks, only: bad_dimension, bad_skip
    use g05_stream, only: stream_t
    implicit none(type, external)
    integer, intent(in) :: genid, stype, idim, liref, iskip, nsdigi
    integer, intent(inout) :: iref(liref), ifail
    integer, intent(inout), target :: state(*)
    character(*), parameter :: me = "g05ynf"
    type(stream_t) :: stream
    logical :: all_digits

    if (failed(genid >= 1 .and. genid <= 3, 1, "GENID = 1, 2 or 3", genid, me, ifail)) return
    if (failed(stype >= 0 .and. stype <= 3, 2, "STYPE = 0, 1, 2 or 3", stype, me, ifail)) return
    if (bad_dimension(genid, idim, 3, me, ifail)) return
    if (failed(liref >= 32 * idim + 7, 5, "LIREF >= 32*IDIM+7", liref, 32 * idim + 7, me, ifail)) return
    if (bad_skip(iskip, 6, me, ifail)) return
    if (bad_state(state, stream, 8, me, ifail)) return
    call start_sequence(genid, idim, iskip, iref, separable=liref >= sequence_length(genid, idim, .true.))
    all_digits = genid == niederreiter .or. nsdigi < 1 .or. nsdigi > word_digits
    call scramble_sequence(stream, stype, merge(word_digits, nsdigi, all_digits), iref)
    call finish(stream, 8, me, ifail)
end subroutine g05ynf

!> The next `n` points of a quasi-random sequence. Each is a column of `quas` if `rcord` is 1, and a row if it is 2.
!! long name: nagf_rand_quasi_uniform
!! stream: published
!! python: need iref(_layouts.iref_length(iref))
!! python: let ldquas = _layouts.iref_dimensions(iref) if rcord == 1 else n
!! python: new quas(ldquas, n if rcord == 1 else _layouts.iref_dimensions(iref))
subroutine g05ymf(n, rcord, quas, ldquas, iref, ifail)
    use g05_checks, only: failed
    use g05_kinds, only: dp, i8
    use g05_quasi, only: dimensions_of, next_points
    use g05_quasi_checks, only: bad_iref, exhausted
    implicit none(type, external)
    integer, intent(in) :: n, rcord, ldquas
    real(dp), intent(inout) :: quas(ldquas, *)
    integer, intent(inout) :: iref(*), ifail
    character(*), parameter :: me = "g05ymf"

    if (failed(n >= 0, 1, "N >= 0", n, me, ifail)) return
    if (failed(rcord == 1 .or. rcord == 2, 2, "RCORD = 1 or 2", rcord, me, ifail)) return
    if (bad_iref(iref, 5, me, ifail, n)) return
    if (exhausted(n, iref, 1, me, ifail)) return
    if (rcord == 1) then
        if (failed(ldquas >= dimensions_of(iref), 4, "LDQUAS >= IDIM", int(ldquas, i8), dimensions_of(iref), me, &
            ifail)) return
    else
        if (failed(ldquas >= n, 4, "LDQUAS >= N", ldquas, n, me, ifail)) return
    end if
    call next_points(iref, int(n, i8), rcord == 1, quas, int(ldquas, i8))
    ifail = 0
end subroutine g05ymf

!> The next `n` quasi-random points, Normal in each dimension. Each point is a row of `quas`.
!! long name: nagf_rand_quasi_normal
!! stream: published
!! python: need iref(_layouts.iref_length(iref))
!! python: need xmean(_layouts.iref_dimensions(iref))
!! python: need std(_layouts.iref_dimensions(iref))
!! python: new quas(n, _layouts.iref_dimensions(iref))
subroutine g05yjf(xmean, std, n, quas, iref, ifail)
    use g05_kinds, only: dp
    use g05_quasi_calls, only: normal_points
    implicit none(type, external)
    real(dp), intent(in) :: xmean(*), std(*)
    integer, intent(in) :: n
    real(dp), intent(inout) :: quas(n, *)
    integer, intent(inout) :: iref(*), ifail

    call normal_points(.false., 1, xmean, std, n, quas, n, iref, "g05yjf", ifail)
end subroutine g05yjf

!> The next `n` quasi-random points, log-normal in each dimension. Each point is a row of `quas`.
!! `xmean` and `std` belong to the underlying Normal distribution.
!! long name: nagf_rand_quasi_lognormal
!! stream: published
!! python: need iref(_layouts.iref_length(iref))
!! python: need xmean(_layouts.iref_dimensions(iref))
!! python: need std(_layouts.iref_dimensions(iref))
!! python: new quas(n, _layouts.iref_dimensions(iref))
subroutine g05ykf(xmean, std, n, quas, iref, ifail)
    use g05_kinds, only: dp
    use g05_quasi_calls, only: normal_points
    implicit none(type, external)
    real(dp), intent(in) :: xmean(*), std(*)
    integer, intent(in) :: n
    real(dp), intent(inout) :: quas(n, *)
    integer, intent(inout) :: iref(*), ifail

    call normal_points(.true., 1, xmean, std, n, quas, n, iref, "g05ykf", ifail)
end subroutine g05ykf
