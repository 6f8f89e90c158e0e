!> The checks and options of LIN_SOL_GEN and LIN_SOL_SELF. LU factors serve both; see behind_operators.f90.
module g05_imsl_systems
    use g05_checks, only: failed, finite, no_memory
    use g05_dense, only: estimate_condition, factor_general, mirror_upper, one_norm, lacks_memory
    use g05_errors, only: fail, text
    use g05_faults, only: integer_array_fault, result_fault, size_fault
    use g05_imsl_arrays, only: listed, largest, not_finite, overflows
    use g05_imsl_checks, only: argument, warn
    use g05_kinds, only: dp, i4, i8
    use g05_lapack, only: dgetrs
    implicit none(type, external)
    private
    public :: solve_system

    type :: choices_t
        real(dp) :: small = 0
        logical :: saves = .false., is_factored = .false., transposes = .false., quiet = .false.
    end type choices_t

    !> What each option's number asks for. The others choose a method, and the solution is the same without them.
    integer, parameter :: nothing = 0, set_small = 1, keep_factors = 2, reuse = 3, reuse_transposed = 4, hush = 5
    integer, parameter :: general(8) = [set_small, keep_factors, reuse, reuse_transposed, nothing, nothing, hush, &
        nothing]
    integer, parameter :: symmetric(7) = [set_small, keep_factors, nothing, nothing, reuse, nothing, hush]

contains

    subroutine solve_system(me, bits, shapes, n, nrhs, a, b, pivots, det, ainv, options, outcome)
        character(*), intent(in) :: me
        integer(i8), intent(in) :: bits, shapes(2, 6), n, nrhs
        real(dp), intent(inout) :: a(n, n), b(n, nrhs), det(2), ainv(n, *)
        integer(i8), intent(inout) :: pivots(n)
        real(dp), intent(in) :: options(:, :)
        integer, intent(out) :: outcome
        type(choices_t) :: chosen
        integer(i4), allocatable :: rows(:)
        real(dp) :: norm, rcond
        integer(i8) :: i, weak
        integer :: status

        outcome = 0
        if (failed(n >= 0, argument + 4, "NROWS >= 0", n, me)) return
        if (failed(nrhs >= 0, argument + 5, "NRHS >= 0", nrhs, me)) return
        if (too_small(shapes, n, nrhs, me)) return
        if (bad_options(options, me, chosen)) return
        if (chosen%is_factored) then
            if (bad_pivots(shapes(1, 4) >= 0, pivots, me)) return
        else if (me == "lin_sol_self") then
            call mirror_upper(a)
        end if
        if (not_finite("On entry", "A", 1, [n, n], a, me)) return
        if (not_finite("On entry", "B", 2, [n, nrhs], b, me)) return
        allocate (rows(n), stat=status)
        if (no_memory(status == 0 .and. nrhs <= huge(0_i4), me)) return

        norm = one_norm(a)
        rcond = 1
        if (chosen%is_factored) then
            rows(:) = int(pivots, i4)
        else
            call factor_general(a, rows, status)
            if (overflows("A factor of A", merge(bits, int(digits(a), i8), chosen%saves), n * n, a, me)) return
            if (status == 0 .and. .not. chosen%quiet) call estimate_condition(a, .false., norm, rcond, status)
            if (no_memory(status /= lacks_memory, me)) return
            pivots = rows
        end if
        call determinant(a, rows, largest(bits), det)
        call lift_pivots(a, chosen%small, max(epsilon(norm) * norm, tiny(norm)), weak)
        if (weak > 0 .and. .not. chosen%quiet) then
            call fail(2, result_fault, "", "A is singular: pivot " // text(weak) // " is too small.", me)
            return
        end if

        if (solution_overflows("X", merge("T", "N", chosen%transposes), nrhs, b)) return
        if (shapes(1, 6) >= 0) then
            ainv(:, :n) = 0
            do i = 1, n
                ainv(i, i) = 1
            end do
            if (solution_overflows("AINV", "N", n, ainv)) return
        end if
        if (rcond < epsilon(rcond)) call warn("A is too ill-conditioned for X to be accurate: the reciprocal of " // &
            "its condition number is about " // text(rcond) // ".", me)
        outcome = merge(2, 1, chosen%saves .and. .not. chosen%is_factored)

    contains

        logical function solution_overflows(name, trans, count, x)
            character(*), intent(in) :: name, trans
            integer(i8), intent(in) :: count
            real(dp), intent(inout) :: x(n, count)
            integer(i4) :: info

            if (n > 0) call dgetrs(trans, int(n, i4), int(count, i4), a, int(n, i4), rows, x, int(n, i4), info)
            solution_overflows = overflows(name, bits, n * count, x, me)
        end function solution_overflows
    end subroutine solve_system

    logical function too_small(shapes, n, nrhs, me)
        integer(i8), intent(in) :: shapes(2, 6), n, nrhs
        character(*), intent(in) :: me
        character(6), parameter :: names(6) = [character(6) :: "A", "B", "X", "PIVOTS", "DET", "AINV"]
        integer, parameter :: places(6) = [1, 2, 3, 6, 7, 8], ranks(6) = [2, 2, 2, 1, 1, 2]
        integer(i8) :: least(2, 6)
        integer :: i

        least = reshape([n, n, n, nrhs, n, nrhs, n, -1_i8, 2_i8, -1_i8, n, n], [2, 6])
        if (nrhs == 0) least(:, 2:3) = 0
        do i = 1, 6
            too_small = shapes(1, i) >= 0 .and. any(shapes(:, i) < least(:, i))
            if (.not. too_small) cycle
            call fail(argument + places(i), size_fault, trim(names(i)), "On entry, " // trim(names(i)) // &
                " has the shape " // trim(listed(shapes(:ranks(i), i))) // ". Constraint: the other arguments " // &
                "call for at least " // trim(listed(least(:ranks(i), i))) // ".", me)
            return
        end do
    end function too_small

    !> Each column of `options` is a number and a value. The number 0 asks for nothing.
    logical function bad_options(options, me, chosen) result(bad)
        real(dp), intent(in) :: options(:, :)
        character(*), intent(in) :: me
        type(choices_t), intent(out) :: chosen
        integer(i8) :: i, number
        integer :: meanings(0:size(general)), last, code

        last = merge(size(general), size(symmetric), me == "lin_sol_gen")
        code = argument + merge(9, 7, me == "lin_sol_gen")
        meanings = merge([nothing, general], [nothing, symmetric, nothing], me == "lin_sol_gen")
        bad = .true.
        do i = 1, size(options, 2, i8)
            number = int(options(1, i), i8)
            if (number < 0 .or. number > last) then
                call fail(code, integer_array_fault, "IOPT", "On entry, IOPT(" // text(i) // ") has the number " // &
                    text(number) // ". Constraint: it is from 0 to " // text(last) // ".", me)
                return
            end if
            select case (meanings(number))
            case (set_small)
                if (failed(finite(options(2, i)), code, "SMALL is finite", options(2, i), me)) return
                chosen%small = abs(options(2, i))
            case (keep_factors)
                chosen%saves = .true.
            case (reuse, reuse_transposed)
                chosen%is_factored = .true.
                chosen%transposes = meanings(number) == reuse_transposed
            case (hush)
                chosen%quiet = .true.
            case default
            end select
        end do
        bad = .false.
    end function bad_options

    logical function bad_pivots(given, pivots, me) result(bad)
        logical, intent(in) :: given
        integer(i8), intent(in) :: pivots(:)
        character(*), intent(in) :: me
        character(*), parameter :: rule = ". Constraint: to solve with saved factors, it is as that call left it."
        integer(i8) :: i

        bad = .not. given
        if (bad) call fail(argument + 6, size_fault, "PIVOTS", "On entry, PIVOTS is absent" // rule, me)
        do i = 1, size(pivots, kind=i8)
            if (bad) return
            bad = pivots(i) < i .or. pivots(i) > size(pivots, kind=i8)
            if (bad) call fail(argument + 6, integer_array_fault, "PIVOTS", "On entry, PIVOTS(" // text(i) // &
                ") = " // text(pivots(i)) // rule, me)
        end do
    end function bad_pivots

    !> As the base 2 with the determinant's sign, and the power.
    pure subroutine determinant(factors, rows, limit, det)
        real(dp), intent(in) :: factors(:, :), limit
        integer(i4), intent(in) :: rows(:)
        real(dp), intent(out) :: det(2)
        integer :: i

        det = [2, 0]
        do i = 1, size(rows)
            if (factors(i, i) == 0) then
                det = [0.0_dp, -limit]
                return
            end if
            if ((factors(i, i) < 0) .neqv. (rows(i) /= i)) det(1) = -det(1)
            det(2) = det(2) + log(abs(factors(i, i))) / log(2.0_dp)
        end do
    end subroutine determinant

    !> Raise each pivot below `small` to it, or without one each that has no reciprocal to `usual`. `weak` is the
    !> place of the first, or 0.
    pure subroutine lift_pivots(factors, small, usual, weak)
        real(dp), intent(inout) :: factors(:, :)
        real(dp), intent(in) :: small, usual
        integer(i8), intent(out) :: weak
        integer(i8) :: i

        weak = 0
        do i = size(factors, 1, i8), 1, -1
            if (abs(factors(i, i)) >= max(small, tiny(small))) cycle
            factors(i, i) = sign(merge(small, usual, small >= tiny(small)), factors(i, i))
            weak = i
        end do
    end subroutine lift_pivots
end module g05_imsl_systems
