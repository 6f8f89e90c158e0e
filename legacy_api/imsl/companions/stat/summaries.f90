! IMSL: summary statistics of each column of a matrix.

!> Fifteen statistics of each variable, from all the rows at once (`ido` = 0) or in parts (1, 2, then 3). `ifrq` and
!! `iwt` are the columns of frequencies and weights, or 0. NaN is a missing value. A negative `nrow` takes rows out.
!! arguments: recalled
!! module: x, stat, ido = 0, nrow = size(x, 1), nvar = min(size(x, 2), size(stat, 2)), ldx = size(x, 1), ifrq = 0
!! module: iwt = 0, mopt = 0, conprm = 95, conprv = 95, iprint = 0, ldstat = size(stat, 1), nrmiss = 0
!! module: need x(ldx, nvar + min(ifrq, 1) + min(iwt, 1))
subroutine uvsta(ido, nrow, nvar, x, ldx, ifrq, iwt, mopt, conprm, conprv, iprint, stat, ldstat, nrmiss)
    use, intrinsic :: ieee_arithmetic, only: ieee_is_nan
    use g05_checks, only: failed, finite, no_memory, non_negative
    use g05_errors, only: text
    use g05_imsl_checks, only: argument, warn
    use g05_imsl_summaries, only: accumulate, blank_undefined, print_summaries, rows, wrap_up
    use g05_kinds, only: dp, i8, wp => sp
    use g05_overflow_checks, only: overflowed
    implicit none(type, external)
    integer, intent(in) :: ido, nrow, nvar, ldx, ifrq, iwt, mopt, iprint, ldstat
    real(wp), intent(in) :: x(ldx, *), conprm, conprv
    real(wp), intent(inout) :: stat(ldstat, nvar)
    integer, intent(inout) :: nrmiss
    character(*), parameter :: me = "uvsta"
    real(dp), allocatable :: s(:, :), values(:), f(:), w(:)
    logical, allocatable :: incomplete(:)
    real(dp) :: for_mean, for_variance, value
    integer(i8) :: n, columns, column, i, j, undefined
    integer :: status
    logical :: is_final

    n = abs(int(nrow, i8))
    columns = int(nvar, i8) + count([ifrq, iwt] > 0)
    for_mean = real(conprm, dp)
    for_variance = real(conprv, dp)
    is_final = ido == 0 .or. ido == 3
    if (failed(ido >= 0 .and. ido <= 3, argument + 1, "0 <= IDO <= 3", ido, me)) return
    if (failed(nrow >= 0 .or. ido >= 2, argument + 2, "NROW >= 0 unless IDO is 2 or 3", nrow, me)) return
    if (failed(nvar >= 1, argument + 3, "NVAR >= 1", nvar, me)) return
    if (failed(ldx >= n, argument + 5, "LDX >= NROW", int(ldx, i8), n, me)) return
    if (failed(ifrq >= 0 .and. ifrq <= columns, argument + 6, "0 <= IFRQ <= " // text(columns), ifrq, me)) return
    if (failed(iwt >= 0 .and. iwt <= columns, argument + 7, "0 <= IWT <= " // text(columns), iwt, me)) return
    if (failed(iwt == 0 .or. iwt /= ifrq, argument + 7, "IWT /= IFRQ", iwt, ifrq, me)) return
    if (failed(mopt == 0 .or. mopt == 1, argument + 8, "MOPT = 0 or 1", mopt, me)) return
    if (failed(finite(for_mean), argument + 9, "CONPRM < 100", for_mean, me)) return
    if (failed(for_mean < 100, argument + 9, "CONPRM < 100", for_mean, me)) return
    if (failed(finite(for_variance), argument + 10, "CONPRV < 100", for_variance, me)) return
    if (failed(for_variance < 100, argument + 10, "CONPRV < 100", for_variance, me)) return
    if (failed(iprint >= 0 .and. iprint <= 2, argument + 11, "0 <= IPRINT <= 2", iprint, me)) return
    if (failed(ldstat >= rows, argument + 13, "LDSTAT >= 15", ldstat, me)) return
    allocate (s(rows, nvar), values(n), f(n), w(n), incomplete(n), stat=status)
    if (no_memory(status == 0, me)) return
    s = 0
    if (ido >= 2) s(:, :) = stat(:rows, :)
    do j = 1, nvar
        do i = 1, rows
            if (failed(finite(s(i, j)), argument + 12, "STAT is as the last call left it", s(i, j), me)) return
        end do
    end do

    incomplete = .false.
    do column = 1, columns
        do i = 1, n
            value = real(x(i, column), dp)
            if (ieee_is_nan(value)) then
                incomplete(i) = .true.
            else if (column == ifrq .or. column == iwt) then
                if (failed(non_negative(value), argument + 4, "X >= 0 for a frequency or weight", value, me)) return
            else
                if (failed(finite(value), argument + 4, "X is finite or missing", value, me)) return
            end if
        end do
    end do

    j = 0
    undefined = 0
    do column = 1, columns
        if (column == ifrq .or. column == iwt) cycle
        j = j + 1
        values(:) = x(:n, column)
        f = 1
        w = 1
        if (ifrq > 0) f(:) = x(:n, ifrq)
        if (iwt > 0) w(:) = x(:n, iwt)
        do i = 1, n
            w(i) = w(i) * f(i)
            if (ieee_is_nan(values(i)) .or. ieee_is_nan(w(i)) .or. (mopt == 0 .and. incomplete(i))) then
                w(i) = 0
                f(i) = 0
            end if
        end do
        call accumulate(s(:, j), values, w, sum(f), sign(1, nrow))
        if (overflowed(s(:, j), real(huge(stat), dp), 2, "STAT", me)) return
        if (.not. is_final) cycle
        call wrap_up(s(:, j), for_mean, for_variance)
        if (overflowed(s(:, j), real(huge(stat), dp), 2, "STAT", me)) return
        if (blank_undefined(s(:, j))) undefined = j
    end do
    stat(:rows, :) = real(s, wp)
    if (ido <= 1) nrmiss = 0
    nrmiss = nrmiss + sign(count(incomplete), nrow)
    if (iprint == 2 .or. (iprint == 1 .and. is_final)) call print_summaries(s, is_final, for_mean, for_variance)
    if (undefined > 0) call warn("Variable " // text(undefined) // " does not vary, so some of STAT is NaN.", me)
end subroutine uvsta
