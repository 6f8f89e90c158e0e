!> The matrices of IMSL's linear algebra on their way in and out. Each function is true if it has reported a failure.
module g05_imsl_dense
    use g05_checks, only: failed, finite, no_memory
    use g05_dense_work, only: all_within, lacks_memory, not_converged, not_definite, singular
    use g05_errors, only: fail, text
    use g05_faults, only: covariance_fault, real_array_fault, result_fault
    use g05_imsl_checks, only: argument, warn
    use g05_kinds, only: dp, sp, i8
    use g05_matrix_copies, only: copy_t, copy_in, copy_out, make_room, diagonal_part, safe_size, whole
    use g05_real_arrays, only: reals_t, is_single
    implicit none(type, external)
    private
    public :: bad_matrix, bad_vector, bad_square, no_room, no_result, overflows, deliver, precision_of, warn_if_ill

contains

    !> Check and copy the matrix that is argument number `place`. Its leading dimension has been checked.
    logical function bad_matrix(a, leading, rows, columns, part, place, name, copy, routine) result(bad)
        type(reals_t), intent(in) :: a
        integer, intent(in) :: leading, rows, columns, part, place
        character(*), intent(in) :: name, routine
        type(copy_t), intent(inout), target :: copy
        integer(i8) :: i, j
        real(dp) :: x

        bad = no_room(copy, rows, merge(1, columns, part == diagonal_part), routine)
        if (bad) return
        call copy_in(a, leading, part, safe_size, copy%x, i, j, x)
        bad = i > 0
        if (bad) call refuse_element(name, text(i) // ", " // text(j), x, place, routine)
    end function bad_matrix

    !> The copy is one column.
    logical function bad_vector(a, n, place, name, copy, routine) result(bad)
        type(reals_t), intent(in) :: a
        integer, intent(in) :: n, place
        character(*), intent(in) :: name, routine
        type(copy_t), intent(inout), target :: copy
        integer(i8) :: i, j
        real(dp) :: x

        bad = no_room(copy, n, 1, routine)
        if (bad) return
        call copy_in(a, n, whole, safe_size, copy%x, i, j, x)
        bad = i > 0
        if (bad) call refuse_element(name, text(i), x, place, routine)
    end function bad_vector

    subroutine refuse_element(name, subscripts, x, place, routine)
        character(*), intent(in) :: name, subscripts, routine
        real(dp), intent(in) :: x
        integer, intent(in) :: place

        call fail(argument + place, real_array_fault, name, "On entry, " // name // "(" // subscripts // ") = " &
            // text(x) // ". Constraint: " &
            // trim(merge("its size is at most 1E+290.", "it is finite.              ", finite(x))), routine)
    end subroutine refuse_element

    !> The first three arguments of most routines: N, a square matrix, and its leading dimension.
    logical function bad_square(n, a, leading, part, name, copy, routine) result(bad)
        integer, intent(in) :: n, leading, part
        type(reals_t), intent(in) :: a
        character(*), intent(in) :: name, routine
        type(copy_t), intent(inout), target :: copy

        bad = failed(n >= 1, argument + 1, "N >= 1", n, routine)
        if (bad) return
        if (leading < n) then
            bad = failed(.false., argument + 3, "LD" // name // " >= N", leading, n, routine)
        else
            bad = bad_matrix(a, leading, n, n, part, 2, name, copy, routine)
        end if
    end function bad_square

    logical function no_room(copy, rows, columns, routine)
        type(copy_t), intent(inout), target :: copy
        integer, intent(in) :: rows, columns
        character(*), intent(in) :: routine
        integer :: status

        status = 0
        call make_room(copy, rows, columns, status)
        no_room = no_memory(status == 0, routine)
    end function no_room

    !> Report what the engine found of the named matrix, as a fatal error with this number.
    logical function no_result(status, code, name, routine)
        integer, intent(in) :: status, code
        character(*), intent(in) :: name, routine

        no_result = status /= 0
        select case (status)
        case (singular)
            call fail(code, result_fault, name, name // " is singular, or so nearly that the result overflows.", &
                routine)
        case (not_definite)
            call fail(code, covariance_fault, name, name // " is not positive definite.", routine)
        case (not_converged)
            call fail(code, result_fault, name, "The eigenvalues of " // name // " did not converge.", routine)
        case default
            no_result = no_memory(status /= lacks_memory, routine)
        end select
    end function no_result

    !> Whether x is beyond the range of the array that is to hold it.
    logical function overflows(x, a, name, routine)
        real(dp), intent(in), contiguous :: x(:, :)
        type(reals_t), intent(in) :: a
        character(*), intent(in) :: name, routine

        overflows = .not. all_within(x, merge(real(huge(1.0_sp), dp), huge(x), is_single(a)))
        if (overflows) call fail(3, result_fault, name, name // " would overflow.", routine)
    end function overflows

    !> Store a routine's one result. With `rcond`, warn if it may have no correct digit.
    subroutine deliver(x, a, leading, name, routine, rcond)
        real(dp), intent(in), contiguous :: x(:, :)
        type(reals_t), intent(in) :: a
        integer, intent(in) :: leading
        character(*), intent(in) :: name, routine
        real(dp), intent(in), optional :: rcond

        if (overflows(x, a, name, routine)) return
        call copy_out(x, whole, a, leading)
        if (present(rcond)) call warn_if_ill(rcond, a, routine)
    end subroutine deliver

    pure real(dp) function precision_of(a)
        type(reals_t), intent(in) :: a

        precision_of = merge(real(epsilon(1.0_sp), dp), epsilon(1.0_dp), is_single(a))
    end function precision_of

    subroutine warn_if_ill(rcond, a, routine)
        real(dp), intent(in) :: rcond
        type(reals_t), intent(in) :: a
        character(*), intent(in) :: routine

        if (rcond < precision_of(a)) call warn("A is ill-conditioned: the reciprocal of its condition number is " &
            // "about " // text(rcond) // ". The result may be inaccurate.", routine)
    end subroutine warn_if_ill
end module g05_imsl_dense
