!> The operations of LINEAR_OPERATORS, on arrays that a form describes; see behind_operators.f90.
module g05_imsl_operations
    use g05_checks, only: no_memory
    use g05_dense, only: multiply, factor_definite, mirror_upper, singular_values, not_converged, not_definite, &
        lacks_memory
    use g05_errors, only: fail, text
    use g05_faults, only: covariance_fault, integer_fault, result_fault, size_fault
    use g05_imsl_arrays, only: listed, largest, not_finite, overflows
    use g05_imsl_checks, only: argument
    use g05_kinds, only: dp, i4, i8
    use g05_least_squares, only: solve_any, invert_any
    implicit none(type, external)
    private
    public :: result_form, apply

    character(*), parameter :: me = "linear_operators"
    !> The places in a form.
    integer, parameter :: bits = 1, rank = 2, rows = 3, columns = 4, slices = 5

contains

    !> Whether the rows of the left operand, or the columns of the right one, are summed over. Of two vectors, only
    !> .xt. gives the outer product.
    pure logical function turns_left(name, a, b)
        character(*), intent(in) :: name
        integer(i8), intent(in) :: a(5), b(5)

        turns_left = name == "tx" .or. name == "ix"
        if (a(rank) == 1) turns_left = name /= "xt" .or. b(rank) > 1
    end function turns_left

    pure logical function turns_right(name, a, b)
        character(*), intent(in) :: name
        integer(i8), intent(in) :: a(5), b(5)

        turns_right = (name == "xt" .or. name == "xi") .and. (b(rank) > 1 .or. a(rank) == 1)
    end function turns_right

    pure function result_form(name, a, b) result(c)
        character(*), intent(in) :: name
        integer(i8), intent(in) :: a(5), b(5)
        integer(i8) :: c(5)

        c = a
        select case (name)
        case ("t", "i")
            c(rows:columns) = [a(columns), a(rows)]
        case ("chol")
        case ("eye")
            c(rank:columns) = [2_i8, max(a(rows), 0_i8), max(a(rows), 0_i8)]
        case ("diag")
            c(rank:) = [a(rank) + 1, a(rows), a(rows), a(columns)]
        case ("diagonals")
            c(rank:) = [a(rank) - 1, minval(a(rows:columns)), a(slices), 1_i8]
        case ("cond")
            c(rank:) = [a(rank) - 2, a(slices), 1_i8, 1_i8]
        case default
            c(bits) = max(a(bits), b(bits))
            c(rows) = a(merge(columns, rows, turns_left(name, a, b)))
            c(columns) = b(merge(rows, columns, turns_right(name, a, b)))
            c(rank) = min(a(rank), b(rank))
            if (a(rank) + b(rank) == 2) c(rank) = merge(2, 0, name == "xt")
            if (c(rank) == 1) c(rows:columns) = [c(rows) * c(columns), 1_i8]
        end select
    end function result_form

    subroutine apply(name, aform, a, bform, b, cform, c)
        character(*), intent(in) :: name
        integer(i8), intent(in) :: aform(5), bform(5), cform(5)
        real(dp), intent(inout) :: a(aform(rows), aform(columns), aform(slices)), &
            b(bform(rows), bform(columns), bform(slices))
        real(dp), intent(out) :: c(cform(rows), cform(columns), cform(slices))
        integer(i8) :: i

        select case (name)
        case ("t")
            do i = 1, aform(slices)
                c(:, :, i) = transpose(a(:, :, i))
            end do
        case ("eye", "diag")
            if (aform(rows) < 0) call fail(argument + 1, integer_fault, "N", "In EYE(N), N = " // text(aform(rows)) // &
                ". Constraint: N >= 0.", me)
            c = 0
            do i = 1, cform(rows)
                c(i, i, :) = 1
                if (name == "diag") c(i, i, :) = a(i, :, 1)
            end do
        case ("diagonals")
            do i = 1, cform(rows)
                c(i, :, 1) = a(i, i, :)
            end do
        case default
            if (.not. computed(trim(written(name)))) c = transfer(-1_i8, 1.0_dp)  ! NaN
        end select

    contains

        logical function computed(what)
            character(*), intent(in) :: what
            integer(i8) :: k
            integer :: status

            computed = .false.
            if (misshapen(name, what, aform, bform)) return
            if (no_memory(max(maxval(aform(rows:columns)), maxval(bform(rows:columns))) <= huge(0_i4), me)) return
            do k = 1, merge(aform(slices), 0_i8, name == "chol")
                call mirror_upper(a(:, :, k))
            end do
            if (not_finite("In " // what, "A", 1, aform(rows:rank + aform(rank)), a, me)) return
            if (bform(rank) > 0) then
                if (not_finite("In " // what, "B", 2, bform(rows:rank + bform(rank)), b, me)) return
            end if
            do k = 1, aform(slices)
                if (name == "cond") then
                    call condition(a(:, :, k), largest(aform(bits)), c(k, 1, 1), status)
                else if (bform(rank) == 0) then
                    call of_one(name, aform, a(:, :, k), c(:, :, k), status)
                else
                    call of_two(name, aform, a(:, :, k), bform, b(:, :, k), c(:, :, k), status)
                end if
                if (status /= 0) call report(status, what, merge(k, 0_i8, aform(rank) == 3))
                if (status /= 0) return
            end do
            computed = .not. overflows(what, cform(bits), size(c, kind=i8), c, me)
        end function computed
    end subroutine apply

    pure character(8) function written(name)
        character(*), intent(in) :: name

        select case (name)
        case ("i")
            written = ".i. A"
        case ("chol")
            written = "CHOL(A)"
        case ("cond")
            written = "COND(A)"
        case default
            written = "A ." // name // ". B"
        end select
    end function written

    logical function misshapen(name, what, a, b)
        character(*), intent(in) :: name, what
        integer(i8), intent(in) :: a(5), b(5)

        if (b(rank) > 0) then
            misshapen = a(slices) /= b(slices) .or. &
                a(merge(rows, columns, turns_left(name, a, b))) /= b(merge(columns, rows, turns_right(name, a, b)))
            if (misshapen) call refuse(" and B " // trim(listed(b(rows:rank + b(rank)))) // ". They do not conform.")
        else if (name == "chol") then
            misshapen = a(rows) /= a(columns)
            if (misshapen) call refuse(". Constraint: A is square.")
        else
            misshapen = name == "cond" .and. any(a(rows:columns) == 0)
            if (misshapen) call refuse(". Constraint: A is not empty.")
        end if

    contains

        subroutine refuse(rest)
            character(*), intent(in) :: rest

            call fail(argument + merge(2, 1, b(rank) > 0), size_fault, merge("B", "A", b(rank) > 0), &
                "In " // what // ", A has the shape " // trim(listed(a(rows:rank + a(rank)))) // rest, me)
        end subroutine refuse
    end function misshapen

    subroutine report(status, what, slice)
        integer, intent(in) :: status
        character(*), intent(in) :: what
        integer(i8), intent(in) :: slice
        character(64) :: start

        start = "In " // what // ","
        if (slice > 0) start = trim(start) // " slice " // text(slice) // ","
        if (no_memory(status /= lacks_memory, me)) return
        if (status == not_definite) call fail(1, covariance_fault, "A", &
            trim(start) // " A is not positive definite.", me)
        if (status == not_converged) call fail(2, result_fault, "", trim(start) // " the SVD did not converge.", me)
    end subroutine report

    pure real(dp) function noise(form)
        integer(i8), intent(in) :: form(5)

        noise = scale(1.0_dp, 1 - int(form(bits)))
    end function noise

    subroutine condition(a, limit, ratio, status)
        real(dp), intent(inout), contiguous :: a(:, :)
        real(dp), intent(in) :: limit
        real(dp), intent(out) :: ratio
        integer, intent(out) :: status
        real(dp), allocatable :: s(:)

        allocate (s(minval(shape(a))), stat=status)
        if (status /= 0) status = lacks_memory
        if (status == 0) call singular_values(a, s, status)
        if (status /= 0) return
        ratio = limit
        if (s(size(s)) > 2 * (s(1) / limit)) ratio = s(1) / s(size(s))
    end subroutine condition

    subroutine of_one(name, form, a, c, status)
        character(*), intent(in) :: name
        integer(i8), intent(in) :: form(5)
        real(dp), intent(in), contiguous :: a(:, :)
        real(dp), intent(out), contiguous :: c(:, :)
        integer, intent(out) :: status

        if (name == "i") then
            call invert_any(a, noise(form), c, status)
        else
            c = a
            call factor_definite(c, status)
        end if
    end subroutine of_one

    subroutine of_two(name, aform, a, bform, b, c, status)
        character(*), intent(in) :: name
        integer(i8), intent(in) :: aform(5), bform(5)
        real(dp), intent(in), contiguous :: a(:, :), b(:, :)
        real(dp), intent(out) :: c(aform(merge(columns, rows, turns_left(name, aform, bform))), &
            bform(merge(rows, columns, turns_right(name, aform, bform))))
        integer, intent(out) :: status
        real(dp), allocatable :: matrix(:, :), sides(:, :), x(:, :)

        status = 0
        select case (name)
        case ("ix")
            call solve_any(a, b, noise(aform), c, status)
        case ("xi")  ! the transpose of B' .ix. A'
            allocate (matrix(size(b, 2), size(b, 1)), sides(size(b, 2), size(c, 1)), x(size(c, 2), size(c, 1)), &
                stat=status)
            if (status /= 0) status = lacks_memory
            if (status /= 0) return
            matrix(:, :) = transpose(b)
            if (aform(rank) == 1) sides(:, :) = a
            if (aform(rank) > 1) sides(:, :) = transpose(a)
            call solve_any(matrix, sides, noise(bform), x, status)
            if (status == 0) c = transpose(x)
        case default
            call multiply(a, turns_left(name, aform, bform), b, turns_right(name, aform, bform), c)
        end select
    end subroutine of_two
end module g05_imsl_operations
