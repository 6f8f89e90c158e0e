!> A caller's sample, of either precision, in which NaN marks a missing value.
module g05_imsl_samples
    use, intrinsic :: ieee_arithmetic, only: ieee_is_nan
    use g05_checks, only: failed, no_memory
    use g05_errors, only: fail
    use g05_faults, only: real_array_fault
    use g05_imsl_checks, only: argument
    use g05_kinds, only: dp, i8
    use g05_ordering, only: sort
    use g05_real_arrays, only: reals_t, elements
    implicit none(type, external)
    private
    public :: no_sorted_sample

contains

    !> NOBS and X are the routine's first arguments. sorted(:n) gets the values that are not missing.
    logical function no_sorted_sample(nobs, x, sorted, n, routine) result(bad)
        integer, intent(in) :: nobs
        type(reals_t), intent(in) :: x
        real(dp), allocatable, intent(out) :: sorted(:)
        integer, intent(out) :: n
        character(*), intent(in) :: routine
        integer :: status
        logical :: ok

        bad = .true.
        n = 0
        if (failed(nobs >= 1, argument + 1, "NOBS >= 1", nobs, routine)) return
        allocate (sorted(nobs), stat=status)
        if (no_memory(status == 0, routine)) return
        call elements(x, 0_i8, sorted)
        call sort(sorted, .false., ok)
        if (no_memory(ok, routine)) return
        n = count(.not. ieee_is_nan(sorted))
        bad = n == 0
        if (bad) call fail(argument + 2, real_array_fault, "X", "On entry, every X is NaN, and so missing.", routine)
    end function no_sorted_sample
end module g05_imsl_samples
