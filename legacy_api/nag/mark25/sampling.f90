! Permutations, samples and cross-validation splits.

!> Permute an integer vector in place.
!! long name: nagf_rand_permute
!! stream: published
!! python: copy indx
subroutine g05ncf(indx, n, state, ifail)
    use g05_checks, only: bad_state, failed, finish
    use g05_integer_output, only: integers
    use g05_kinds, only: i8
    use g05_permutation, only: permute
    use g05_stream, only: stream_t
    implicit none(type, external)
    integer, intent(in) :: n
    integer, intent(inout), target :: indx(n), state(*)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "g05ncf"
    type(stream_t) :: stream

    if (failed(n >= 1, 2, "N >= 1", n, me, ifail)) return
    if (bad_state(state, stream, 3, me, ifail)) return
    call permute(stream, int(n, i8), integers(int(n, i8), indx))
    call finish(stream, 3, me, ifail)
end subroutine g05ncf

!> A sample of `m` elements of `ipop`, without replacement and in their original order.
!! long name: nagf_rand_sample
!! stream: published
subroutine g05ndf(ipop, n, isampl, m, state, ifail)
    use g05_checks, only: bad_state, failed, finish
    use g05_integer_output, only: integers
    use g05_kinds, only: i8
    use g05_selection, only: select_in_order
    use g05_stream, only: stream_t
    implicit none(type, external)
    integer, intent(in) :: n, m
    integer, intent(in), target :: ipop(n)
    integer, intent(out), target :: isampl(m)
    integer, intent(inout), target :: state(*)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "g05ndf"
    type(stream_t) :: stream

    if (failed(n >= 1, 2, "N >= 1", n, me, ifail)) return
    if (failed(m >= 1 .and. m <= n, 4, "1 <= M <= N", m, n, me, ifail)) return
    if (bad_state(state, stream, 5, me, ifail)) return
    call select_in_order(stream, int(n, i8), int(m, i8), integers(int(m, i8), isampl), ipop)
    call finish(stream, 5, me, ifail)
end subroutine g05ndf

!> A sample of `m` without replacement, with the weights `wt`, from `ipop` (`pop` = 'S') or from 1 to n ('D').
!> `order` says whether the weights ascend ('A'), descend ('D') or are unsorted ('U').
!! long name: nagf_rand_sample_wgt
!! stream: published; for `order` = 'U' and distinct weights
!! python: need ipop(n * (pop[:1].upper() == "S"))
subroutine g05nef(order, wt, pop, ipop, n, isampl, m, state, ifail)
    use g05_checks, only: bad_state, failed, finish, no_memory
    use g05_integer_output, only: integers
    use g05_kinds, only: dp, i8
    use g05_sampling_checks, only: bad_weights, look_up_population
    use g05_stream, only: stream_t, stopped
    use g05_weighted_selection, only: as_given, heaviest_first, reversed, select_weighted
    implicit none(type, external)
    character(1), intent(in) :: order, pop
    integer, intent(in) :: n, m, ipop(*)
    real(dp), intent(in) :: wt(n)
    integer, intent(out), target :: isampl(m)
    integer, intent(inout), target :: state(*)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "g05nef"
    integer, parameter :: walks(6) = [reversed, reversed, as_given, as_given, heaviest_first, heaviest_first]
    type(stream_t) :: stream
    logical :: ok

    if (failed(index("AaDdUu", order) > 0, 1, "ORDER = 'A', 'D' or 'U'", order, me, ifail)) return
    if (failed(index("DdSs", pop) > 0, 3, "POP = 'D' or 'S'", pop, me, ifail)) return
    if (failed(n >= 1, 5, "N >= 1", n, me, ifail)) return
    if (failed(m >= 1 .and. m <= n, 7, "1 <= M <= N", m, n, me, ifail)) return
    if (bad_weights(wt, "WT", int(m, i8), [2, 21], me, ifail)) return
    if (bad_state(state, stream, 8, me, ifail)) return
    call select_weighted(stream, int(n, i8), wt, walks(index("AaDdUu", order)), 1_i8, int(m, i8), &
        integers(int(m, i8), isampl), ok)
    if (no_memory(ok, me, ifail)) return
    if (index("Ss", pop) > 0 .and. .not. stopped(stream)) call look_up_population(ipop, isampl)
    call finish(stream, 8, me, ifail)
end subroutine g05nef

!> `nrs` weighted samples of size `m` with replacement: multinomial, systematic or residual for `rtype` = 1, 2, 3.
!> A column holds elements of `ipop`, or of 1 to n if that is empty (`otype` = 1), or their counts (`otype` = 2).
!! long name: nagf_rand_resample
!! stream: published; for `rtype` = 1
!! python: let ldisampl = m if otype == 1 else n
!! python: new isampl(ldisampl, nrs)
subroutine g05nff(rtype, n, wt, ipop, lipop, m, nrs, otype, isampl, ldisampl, state, ifail)
    use g05_checks, only: bad_state, failed, finish, no_memory
    use g05_integer_output, only: integers
    use g05_kinds, only: dp, i8
    use g05_resampling, only: largest_sample, resample
    use g05_sampling_checks, only: bad_weights, look_up_population
    use g05_stream, only: stream_t, stopped
    implicit none(type, external)
    integer, intent(in) :: rtype, n, lipop, m, nrs, otype, ldisampl
    real(dp), intent(in) :: wt(n)
    integer, intent(in) :: ipop(lipop)
    integer, intent(inout), target :: isampl(ldisampl, *), state(*)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "g05nff"
    type(stream_t) :: stream
    integer(i8) :: s
    logical :: ok

    if (failed(rtype >= 1 .and. rtype <= 3, 1, "RTYPE = 1, 2 or 3", rtype, me, ifail)) return
    if (failed(n >= 1, 2, "N >= 1", n, me, ifail)) return
    if (bad_weights(wt, "WT", 1_i8, [3, 3], me, ifail)) return
    if (failed(otype /= 1 .or. lipop == 0 .or. lipop == n, 5, "LIPOP = 0 or N", lipop, n, me, ifail)) return
    if (failed(m >= 1 .and. int(m, i8) <= largest_sample, 6, "1 <= M <= 2**48", m, me, ifail)) return
    if (failed(nrs >= 1, 7, "NRS >= 1", nrs, me, ifail)) return
    if (failed(otype == 1 .or. otype == 2, 8, "OTYPE = 1 or 2", otype, me, ifail)) return
    if (failed(otype == 2 .or. ldisampl >= m, 10, "LDISAMPL >= M", ldisampl, m, me, ifail)) return
    if (failed(otype == 1 .or. ldisampl >= n, 10, "LDISAMPL >= N", ldisampl, n, me, ifail)) return
    if (bad_state(state, stream, 11, me, ifail)) return
    call resample(stream, rtype, int(n, i8), wt, int(m, i8), int(nrs, i8), otype == 2, 1_i8, &
        integers(int(ldisampl, i8) * nrs, isampl), int(ldisampl, i8), ok)
    if (no_memory(ok, me, ifail)) return
    if (otype == 1 .and. lipop > 0 .and. .not. stopped(stream)) then
        do s = 1, nrs
            call look_up_population(ipop, isampl(:m, s))
        end do
    end if
    call finish(stream, 11, me, ifail)
end subroutine g05nff

!> Reorder observations in place so that group `fold` of `k` comes last, after a training set of `nt`.
!> Fold 1 comes first, and the others in any order. An observation is a row of `x` (`sordx` = 1) or a column (2).
!! long name: nagf_rand_kfold_xyw
!! stream: unconfirmed; it gives the published summary, as about 4% of shuffles would
!! python: keep n
!! python: need x(ldx, m if sordx == 1 else n)
!! python: need y(n * (usey == 1))
!! python: need w(n * (usew == 1))
!! python: warn 61
subroutine g05pvf(k, fold, n, m, sordx, x, ldx, usey, y, usew, w, nt, state, ifail)
    use g05_checks, only: bad_state, failed, finish, no_memory
    use g05_errors, only: fail, text
    use g05_faults, only: warning_fault
    use g05_kinds, only: dp, i8
    use g05_sampling_checks, only: bad_observations, move_observations
    use g05_splits, only: exchanges_t, count_unmoved, plan_fold, training_size
    use g05_stream, only: stream_t, stopped
    implicit none(type, external)
    integer, intent(in) :: k, fold, n, m, sordx, ldx, usey, usew
    real(dp), intent(inout) :: x(ldx, *), y(*), w(*)
    integer, intent(out) :: nt
    integer, intent(inout), target :: state(*)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "g05pvf"
    type(stream_t) :: stream
    type(exchanges_t) :: plan
    integer(i8) :: unmoved

    if (failed(n >= 1, 31, "N >= 1", n, me, ifail)) return
    if (failed(k >= 2 .and. k <= n, 11, "2 <= K <= N", k, n, me, ifail)) return
    if (failed(fold >= 1 .and. fold <= k, 21, "1 <= FOLD <= K", fold, k, me, ifail)) return
    if (bad_observations(n, m, sordx, ldx, usey, usew, 4, me, ifail)) return
    if (bad_state(state, stream, 131, me, ifail)) return
    call plan_fold(stream, int(n, i8), int(k, i8), int(fold, i8), plan)
    if (no_memory(allocated(plan%right), me, ifail)) return
    call move_observations(plan, m, sordx, x, ldx, usey, y, usew, w)
    nt = int(training_size(int(n, i8), int(k, i8), int(fold, i8)))
    unmoved = 0
    if (fold == 1) call count_unmoved(plan, unmoved)
    if (unmoved > n / 2 .and. .not. stopped(stream)) then
        call fail(61, warning_fault, "", "The results are valid, but the shuffle left " // text(unmoved) // " of the " &
            // text(n) // " observations in place.", me, ifail)
    else
        call finish(stream, 131, me, ifail)
    end if
end subroutine g05pvf

!> Reorder observations in place into a random training set of `nt`, followed by the validation set.
!> An observation is a row of `x` (`sordx` = 1) or a column (2).
!! long name: nagf_rand_subsamp_xyw
!! stream: remembered; it gives the published summary, from remembered inputs
!! python: keep n
!! python: need x(ldx, m if sordx == 1 else n)
!! python: need y(n * (usey == 1))
!! python: need w(n * (usew == 1))
subroutine g05pwf(nt, n, m, sordx, x, ldx, usey, y, usew, w, state, ifail)
    use g05_checks, only: bad_state, failed, finish, no_memory
    use g05_kinds, only: dp, i8
    use g05_sampling_checks, only: bad_observations, move_observations
    use g05_splits, only: exchanges_t, plan_subsample
    use g05_stream, only: stream_t
    implicit none(type, external)
    integer, intent(in) :: nt, n, m, sordx, ldx, usey, usew
    real(dp), intent(inout) :: x(ldx, *), y(*), w(*)
    integer, intent(inout), target :: state(*)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "g05pwf"
    type(stream_t) :: stream
    type(exchanges_t) :: plan

    if (failed(n >= 1, 21, "N >= 1", n, me, ifail)) return
    if (failed(nt >= 1 .and. nt <= n, 11, "1 <= NT <= N", nt, n, me, ifail)) return
    if (bad_observations(n, m, sordx, ldx, usey, usew, 3, me, ifail)) return
    if (bad_state(state, stream, 111, me, ifail)) return
    call plan_subsample(stream, int(n, i8), int(nt, i8), plan)
    if (no_memory(allocated(plan%right), me, ifail)) return
    call move_observations(plan, m, sordx, x, ldx, usey, y, usew, w)
    call finish(stream, 111, me, ifail)
end subroutine g05pwf
