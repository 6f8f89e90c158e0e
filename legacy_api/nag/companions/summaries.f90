! NAG's chapter G01: summaries of one sample.

!> The mean, standard deviation (`s2`), skewness, excess and range of a sample. `iwt` = 0 sets each weight to 1; on exit
!! `iwt` counts the positive weights.
subroutine g01aaf(n, x, iwt, wt, xmean, s2, s3, s4, xmin, xmax, wtsum, ifail)
    use g05_checks, only: each_finite, each_non_negative, failed
    use g05_errors, only: fail
    use g05_faults, only: real_array_fault, warning_fault
    use g05_kinds, only: dp
    use g05_overflow_checks, only: overflowed
    use g05_sample_moments, only: moments_t, moments_of, standardize, unbiased_share
    implicit none(type, external)
    integer, intent(in) :: n
    real(dp), intent(in) :: x(n)
    integer, intent(inout) :: iwt, ifail
    real(dp), intent(inout) :: wt(n)
    real(dp), intent(out) :: xmean, s2, s3, s4, xmin, xmax, wtsum
    character(*), parameter :: me = "g01aaf"
    type(moments_t) :: m

    if (failed(n >= 1, 1, "N >= 1", n, me, ifail)) return
    if (failed(each_finite, 4, "X is finite", x, me, ifail)) return
    if (iwt == 0) wt = 1
    if (failed(each_non_negative, 3, "WT >= 0", wt, me, ifail)) return
    m = moments_of(x, wt)
    if (m%weight <= 0) then
        call fail(3, real_array_fault, "WT", "On entry, every WT = 0, so no observation is valid.", me, ifail)
        return
    end if
    iwt = count(wt > 0)
    xmean = m%mean
    xmin = m%least
    xmax = m%greatest
    wtsum = m%weight
    call standardize(m, unbiased_share(wt, m%weight), s2, s3, s4)
    if (overflowed([wtsum, xmean, s2, s3, s4], huge(s2), 5, "WTSUM or a moment", me, ifail)) return
    if (iwt == 1) then
        call fail(2, warning_fault, "", "Only one observation is valid, so S2, S3 and S4 are set to 0.", me, ifail)
    else
        ifail = 0
    end if
end subroutine g01aaf

!> Sample quantiles, interpolated at the places 1 + q (n - 1). `rv` is left sorted.
!! arguments: recalled
subroutine g01amf(n, rv, nq, q, qv, ifail)
    use g05_checks, only: each_finite, each_within, failed, no_memory
    use g05_kinds, only: dp, i8
    use g05_ordering, only: interpolate_sorted, sort
    use g05_table_checks, only: not_rising
    implicit none(type, external)
    integer, intent(in) :: n, nq
    real(dp), intent(inout) :: rv(n)
    real(dp), intent(in) :: q(nq)
    real(dp), intent(out) :: qv(nq)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "g01amf"
    integer(i8) :: i
    logical :: ok

    if (failed(n >= 1, 1, "N >= 1", n, me, ifail)) return
    if (failed(nq >= 1, 2, "NQ >= 1", nq, me, ifail)) return
    if (failed(each_within(0, 1), 3, "0 <= Q <= 1", q, me, ifail)) return
    if (not_rising("Q", q, .false., 4, me, ifail)) return
    if (failed(each_finite, 5, "RV is finite", rv, me, ifail)) return
    call sort(rv, .false., ok)
    if (no_memory(ok, me, ifail)) return
    do i = 1, nq
        qv(i) = interpolate_sorted(rv, 1 + q(i) * (n - 1))
    end do
    ifail = 0
end subroutine g01amf
