!> The check on a vector of probabilities.
module g05_probabilities
    use g05_checks, only: failed, non_negative
    use g05_errors, only: fail, text
    use g05_kinds, only: dp
    implicit none(type, external)
    private
    public :: bad_probabilities

    !> Old programs write their constants in single precision.
    real(dp), parameter :: tolerance = 1e-6_dp

contains

    !> True, and reported, unless p is non-negative and sums to 1.
    logical function bad_probabilities(p, name, code, routine, ifail) result(bad)
        real(dp), intent(in) :: p(:)
        character(*), intent(in) :: name, routine
        integer, intent(in) :: code
        integer, intent(inout) :: ifail

        bad = failed(non_negative(p), code, name // " >= 0", p, routine, ifail)
        if (bad) return
        bad = abs(sum(p) - 1) > tolerance
        if (bad) call fail(code, "On entry, " // name // " sums to " // text(sum(p)) // ". Constraint: the sum is 1.", &
            routine, ifail)
    end function bad_probabilities
end module g05_probabilities
