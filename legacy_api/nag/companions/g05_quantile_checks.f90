!> What the G01 quantile and probability functions share.
module g05_quantile_checks
    use g05_checks, only: failed, finite, positive
    use g05_errors, only: fail, text
    use g05_faults, only: result_fault
    use g05_kinds, only: dp
    implicit none(type, external)
    private
    public :: unknown_tail, bad_tail, finish_quantile

contains

    logical function unknown_tail(tail, symmetric, routine, ifail)
        character, intent(in) :: tail
        logical, intent(in) :: symmetric
        character(*), intent(in) :: routine
        integer, intent(inout) :: ifail

        if (symmetric) then
            unknown_tail = failed(scan(tail, "LUSClusc") > 0, 1, "TAIL = 'L', 'U', 'S' or 'C'", tail, routine, ifail)
        else
            unknown_tail = failed(scan(tail, "LUlu") > 0, 1, "TAIL = 'L' or 'U'", tail, routine, ifail)
        end if
    end function unknown_tail

    !> Check TAIL and P for a symmetric distribution. The deviate is side * x, where the probability
    !> between -x and x is `inside`, and that beyond them `outside`.
    logical function bad_tail(tail, p, inside, outside, side, routine, ifail)
        character, intent(in) :: tail
        real(dp), intent(in) :: p
        real(dp), intent(out) :: inside, outside, side
        character(*), intent(in) :: routine
        integer, intent(inout) :: ifail

        bad_tail = .true.
        if (unknown_tail(tail, .true., routine, ifail)) return
        if (failed(positive(p) .and. p < 1, 2, "0 < P < 1", p, routine, ifail)) return
        bad_tail = .false.
        side = 1
        if (scan(tail, "Cc") > 0) then
            inside = p
            outside = 1 - p
        else if (scan(tail, "Ss") > 0) then
            inside = 1 - p
            outside = p
        else
            inside = abs(2 * p - 1)
            outside = 2 * min(p, 1 - p)
            if (merge(p < 0.5_dp, p > 0.5_dp, scan(tail, "Ll") > 0)) side = -1
        end if
    end function bad_tail

    !> A deviate too large to hold is reported with this code, and becomes 0.
    subroutine finish_quantile(x, p, code, routine, ifail)
        real(dp), intent(inout) :: x
        real(dp), intent(in) :: p
        integer, intent(in) :: code
        character(*), intent(in) :: routine
        integer, intent(inout) :: ifail

        if (finite(x)) then
            ifail = 0
        else
            x = 0
            call fail(code, result_fault, "P", "The deviate for P = " // text(p) // " is too large to hold.", &
                routine, ifail)
        end if
    end subroutine finish_quantile
end module g05_quantile_checks
