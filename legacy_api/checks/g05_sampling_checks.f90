!> What the sampling routines have in common: weights, populations, and arrays of observations.
module g05_sampling_checks
    use g05_checks, only: failed, each_non_negative
    use g05_errors, only: fail, text
    use g05_faults, only: real_array_fault
    use g05_kinds, only: dp, i8
    use g05_splits, only: exchanges_t, exchange_observations
    implicit none(type, external)
    private
    public :: bad_weights, bad_observations, move_observations, look_up_population

contains

    !> Weights are finite and not negative (codes(1)), and at least `needed` are positive (codes(2)).
    logical function bad_weights(weights, name, needed, codes, routine, ifail) result(bad)
        real(dp), intent(in) :: weights(:)
        character(*), intent(in) :: name, routine
        integer(i8), intent(in) :: needed
        integer, intent(in) :: codes(2)
        integer, intent(inout) :: ifail
        integer(i8) :: found

        bad = failed(each_non_negative, codes(1), name // " >= 0", weights, routine, ifail)
        if (bad) return
        found = count(weights > 0, kind=i8)
        bad = found < needed
        if (bad) call fail(codes(2), real_array_fault, name, "On entry, " // name // " has " // text(found) &
            // " positive elements. Constraint: at least " // text(needed) // ".", routine, ifail)
    end function bad_weights

    !> The arguments from M to USEW. An error number is ten times the position, plus 1 or 2; M is argument m_at.
    logical function bad_observations(n, m, sordx, ldx, usey, usew, m_at, routine, ifail) result(bad)
        integer, intent(in) :: n, m, sordx, ldx, usey, usew, m_at
        character(*), intent(in) :: routine
        integer, intent(inout) :: ifail

        bad = .true.
        if (failed(m >= 1, 10 * m_at + 1, "M >= 1", m, routine, ifail)) return
        if (failed(sordx == 1 .or. sordx == 2, 10 * m_at + 11, "SORDX = 1 or 2", sordx, routine, ifail)) return
        if (failed(sordx == 2 .or. ldx >= n, 10 * m_at + 31, "LDX >= N", ldx, n, routine, ifail)) return
        if (failed(sordx == 1 .or. ldx >= m, 10 * m_at + 32, "LDX >= M", ldx, m, routine, ifail)) return
        if (failed(usey == 0 .or. usey == 1, 10 * m_at + 41, "USEY = 0 or 1", usey, routine, ifail)) return
        bad = failed(usew == 0 .or. usew == 1, 10 * m_at + 61, "USEW = 0 or 1", usew, routine, ifail)
    end function bad_observations

    subroutine move_observations(plan, m, sordx, x, ldx, usey, y, usew, w)
        type(exchanges_t), intent(in) :: plan
        integer, intent(in) :: m, sordx, ldx, usey, usew
        real(dp), intent(inout) :: x(*), y(*), w(*)

        call exchange_observations(plan, int(m, i8), int(merge([1, ldx], [ldx, 1], sordx == 1), i8), x)
        if (usey == 1) call exchange_observations(plan, 1_i8, [1_i8, 1_i8], y)
        if (usew == 1) call exchange_observations(plan, 1_i8, [1_i8, 1_i8], w)
    end subroutine move_observations

    !> Replace positions by the elements there. The loop spares the temporary array of a vector subscript.
    pure subroutine look_up_population(population, sample)
        integer, intent(in) :: population(*)
        integer, intent(inout) :: sample(:)
        integer(i8) :: i

        do i = 1, size(sample, kind=i8)
            sample(i) = population(sample(i))
        end do
    end subroutine look_up_population
end module g05_sampling_checks
