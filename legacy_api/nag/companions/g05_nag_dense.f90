!> The matrices of NAG's linear algebra on their way in and out. Each function is true if it has reported a failure.
module g05_nag_dense
    use g05_checks, only: failed, finite, no_memory
    use g05_dense_work, only: lacks_memory, not_converged, not_definite, singular
    use g05_determinants, only: decimal_t, normalize
    use g05_errors, only: fail, text
    use g05_faults, only: covariance_fault, real_array_fault, result_fault
    use g05_kinds, only: dp, i8
    use g05_matrix_copies, only: copy_t, copy_in, make_room, safe_size
    use g05_real_arrays, only: reals
    implicit none(type, external)
    private
    public :: bad_matrix, bad_square, bad_job, no_room, no_result, report_determinant

contains

    !> Check and copy a matrix whose sizes have been checked.
    logical function bad_matrix(a, leading, rows, columns, part, code, name, copy, routine, ifail) result(bad)
        integer, intent(in) :: leading, rows, columns, part, code
        real(dp), intent(in), target :: a(leading, columns)
        character(*), intent(in) :: name, routine
        type(copy_t), intent(inout), target :: copy
        integer, intent(inout) :: ifail
        integer(i8) :: i, j
        real(dp) :: x

        bad = no_room(copy, rows, columns, routine, ifail)
        if (bad) return
        call copy_in(reals(size(a, kind=i8), a), leading, part, safe_size, copy%x, i, j, x)
        bad = i > 0
        if (bad) call fail(code, real_array_fault, name, "On entry, " // name // "(" // text(i) // ", " // text(j) &
            // ") = " // text(x) // ". Constraint: " &
            // trim(merge("its size is at most 1E+290.", "it is finite.              ", finite(x))), routine, ifail)
    end function bad_matrix

    !> Check N, LDA and A, and copy A.
    logical function bad_square(n, a, lda, part, code, copy, routine, ifail) result(bad)
        integer, intent(in) :: n, lda, part, code
        real(dp), intent(in) :: a(lda, n)
        type(copy_t), intent(inout), target :: copy
        character(*), intent(in) :: routine
        integer, intent(inout) :: ifail

        bad = .true.
        if (failed(n >= 0, code, "N >= 0", n, routine, ifail)) return
        if (failed(lda >= n, code, "LDA >= N", lda, n, routine, ifail)) return
        bad = bad_matrix(a, lda, n, n, part, code, "A", copy, routine, ifail)
    end function bad_square

    logical function bad_job(job, vectors, routine, ifail)
        character, intent(in) :: job
        logical, intent(out) :: vectors
        character(*), intent(in) :: routine
        integer, intent(inout) :: ifail

        vectors = scan(job, "Vv") > 0
        bad_job = failed(scan(job, "NVnv") > 0, 1, "JOB = 'N' or 'V'", job, routine, ifail)
    end function bad_job

    logical function no_room(copy, rows, columns, routine, ifail)
        type(copy_t), intent(inout), target :: copy
        integer, intent(in) :: rows, columns
        character(*), intent(in) :: routine
        integer, intent(inout) :: ifail
        integer :: status

        status = 0
        call make_room(copy, rows, columns, status)
        no_room = no_memory(status == 0, routine, ifail)
    end function no_room

    !> Report what the engine found of A, with this number.
    logical function no_result(status, code, routine, ifail)
        integer, intent(in) :: status, code
        character(*), intent(in) :: routine
        integer, intent(inout) :: ifail

        no_result = status /= 0
        select case (status)
        case (singular)
            call fail(code, result_fault, "A", "A is singular, or so nearly that the result overflows.", routine, ifail)
        case (not_definite)
            call fail(code, covariance_fault, "A", "A is not positive definite.", routine, ifail)
        case (not_converged)
            call fail(code, result_fault, "A", "The iteration did not converge for this A.", routine, ifail)
        case default
            no_result = no_memory(status /= lacks_memory, routine, ifail)
        end select
    end function no_result

    !> End F03AAF or F03ABF. `det` is left alone if the determinant is out of range.
    subroutine report_determinant(found, det, routine, ifail)
        type(decimal_t), intent(in) :: found
        real(dp), intent(inout) :: det
        character(*), intent(in) :: routine
        integer, intent(inout) :: ifail
        type(decimal_t) :: d

        d = found
        if (d%power /= 0) call normalize(d)
        if (d%power > 308 .or. (d%power == 308 .and. abs(d%value) > 1.79769313486231_dp)) then
            call refuse(2, "large")
        else if (d%power < -308 .or. (d%power == -308 .and. abs(d%value) < 2.2250738585072_dp)) then
            call refuse(3, "small")
        else
            det = d%value * 10**real(d%power, dp)
            ifail = 0
        end if
    contains
        subroutine refuse(code, how)
            integer, intent(in) :: code
            character(*), intent(in) :: how

            call fail(code, result_fault, "A", "The determinant of A, " // text(d%value) // "E" // text(d%power) &
                // ", is too " // how // " to store.", routine, ifail)
        end subroutine refuse
    end subroutine report_determinant
end module g05_nag_dense
