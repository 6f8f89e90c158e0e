!> The checks on a vector of probabilities.
module g05_probabilities
    use g05_checks, only: failed, each_non_negative
    use g05_errors, only: fail, text
    use g05_faults, only: real_array_fault
    use g05_kinds, only: dp, i8
    implicit none(type, external)
    private
    public :: bad_probabilities, decreases

    !> Old programs write their constants in single precision.
    real(dp), parameter :: tolerance = 1e-6_dp

contains

    !> True, and reported, unless p is non-negative and sums to 1.
    logical function bad_probabilities(p, name, code, routine, ifail) result(bad)
        real(dp), intent(in) :: p(:)
        character(*), intent(in) :: name, routine
        integer, intent(in) :: code
        integer, intent(inout) :: ifail

        bad = failed(each_non_negative, code, name // " >= 0", p, routine, ifail)
        if (bad) return
        bad = abs(sum(p) - 1) > tolerance
        if (bad) call fail(code, real_array_fault, name, "On entry, " // name // " sums to " // text(sum(p)) &
            // ". Constraint: the sum is 1.", routine, ifail)
    end function bad_probabilities

    !> True, and reported, if cumulative probabilities do.
    logical function decreases(p, name, code, routine, ifail)
        real(dp), intent(in) :: p(:)
        integer, intent(in) :: code
        character(*), intent(in) :: name, routine
        integer, intent(inout) :: ifail
        integer(i8) :: j

        decreases = .false.
        do j = 2, size(p, kind=i8)
            decreases = p(j) < p(j - 1)
            if (.not. decreases) cycle
            call fail(code, real_array_fault, name, "On entry, " // name // "(" // text(j) // ") = " // text(p(j)) &
                // " follows " // text(p(j - 1)) // ". Constraint: cumulative probabilities do not decrease.", &
                routine, ifail)
            return
        end do
    end function decreases
end module g05_probabilities
