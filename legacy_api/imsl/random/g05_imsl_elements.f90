!> A caller's matrix of either precision: the check on its elements, and copies from it and to it.
module g05_imsl_elements
    use g05_checks, only: finite
    use g05_errors, only: fail, text
    use g05_faults, only: real_array_fault
    use g05_imsl_variates, only: any_real, narrowed
    use g05_kinds, only: dp, sp, i8
    use g05_real_arrays, only: reals_t, element, elements, is_single, store
    implicit none(type, external)
    private
    public :: bad_elements, read_matrix, write_matrix, write_rows

contains

    !> Whether the matrix, or its upper triangle, has an element that is not finite or is larger than `limit`.
    logical function bad_elements(a, leading, rows, columns, upper, limit, code, name, routine) result(bad)
        type(reals_t), intent(in) :: a
        integer, intent(in) :: leading, rows, columns, code
        logical, intent(in) :: upper
        real(dp), intent(in) :: limit
        character(*), intent(in) :: name, routine
        real(dp) :: x
        integer(i8) :: i, j, at, length

        bad = .false.
        do j = 1, columns
            at = (j - 1) * leading
            length = merge(j, int(rows, i8), upper)
            if (associated(a%narrow)) then
                i = first_beyond_single(length, a%narrow(at + 1:at + length), limit)
            else
                i = first_beyond_double(length, a%wide(at + 1:at + length), limit)
            end if
            bad = i <= length
            if (.not. bad) cycle
            x = element(a, at + i)
            call refuse_element(name // "(" // text(i) // ", " // text(j) // ") = " // text(x))
            return
        end do
    contains
        subroutine refuse_element(found)
            character(*), intent(in) :: found

            if (finite(x)) then
                call fail(code, real_array_fault, name, "On entry, " // found &
                    // ". Constraint: its size is at most " // text(limit) // ".", routine)
            else
                call fail(code, real_array_fault, name, "On entry, " // found // ". Constraint: it is finite.", routine)
            end if
        end subroutine refuse_element
    end function bad_elements

    ! These two compare the bits, so that a NaN raises no exception.
    pure integer(i8) function first_beyond_single(n, x, limit) result(i)
        integer(i8), intent(in) :: n
        real(sp), intent(in) :: x(n)
        real(dp), intent(in) :: limit

        do i = 1, n
            if (iand(transfer(real(x(i), dp), i), huge(i)) > transfer(limit, i)) return
        end do
    end function first_beyond_single

    pure integer(i8) function first_beyond_double(n, x, limit) result(i)
        integer(i8), intent(in) :: n
        real(dp), intent(in) :: x(n), limit

        do i = 1, n
            if (iand(transfer(x(i), i), huge(i)) > transfer(limit, i)) return
        end do
    end function first_beyond_double

    subroutine read_matrix(a, leading, values)
        type(reals_t), intent(in) :: a
        integer, intent(in) :: leading
        real(dp), intent(out), contiguous :: values(:, :)
        integer(i8) :: j

        do j = 1, size(values, 2, i8)
            call elements(a, (j - 1) * leading, values(:, j))
        end do
    end subroutine read_matrix

    subroutine write_matrix(a, leading, values)
        type(reals_t), intent(in) :: a
        integer, intent(in) :: leading
        real(dp), intent(in), contiguous :: values(:, :)
        integer(i8) :: j

        do j = 1, size(values, 2, i8)
            call store(a, (j - 1) * leading, values(:, j))
        end do
    end subroutine write_matrix

    !> The columns of `vectors` become the rows after the first `done`.
    subroutine write_rows(a, leading, done, vectors)
        type(reals_t), intent(in) :: a
        integer, intent(in) :: leading
        integer(i8), intent(in) :: done
        real(dp), intent(in) :: vectors(:, :)
        integer(i8) :: i, j, at

        do j = 1, size(vectors, 1, i8)
            at = (j - 1) * leading + done
            if (is_single(a)) then
                ! An array assignment would allocate a temporary, unchecked.
                do i = 1, size(vectors, 2, i8)
                    a%narrow(at + i) = narrowed(vectors(j, i), any_real)
                end do
            else
                a%wide(at + 1:at + size(vectors, 2, i8)) = vectors(j, :)
            end if
        end do
    end subroutine write_rows
end module g05_imsl_elements
