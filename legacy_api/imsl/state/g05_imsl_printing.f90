!> A matrix as IMSL's manual shows one: a centred title, the numbers of the columns, and the numbered rows.
module g05_imsl_printing
    use g05_checks, only: failed, finite
    use g05_errors, only: text
    use g05_imsl_checks, only: argument
    use g05_kinds, only: dp, i8
    use g05_real_arrays, only: reals_t, element
    use g05_severities, only: for_output, units
    implicit none(type, external)
    private
    public :: print_matrix, print_line, print_values

    integer, parameter :: page_width = 78, gap = 2, significant = 4

contains

    !> The matrix is `a` or `ia`, and the caller knows it by `name`. Columns that do not fit the page go on below.
    subroutine print_matrix(title, name, nra, nca, lda, itring, routine, a, ia)
        character(*), intent(in) :: title, name, routine
        integer, intent(in) :: nra, nca, lda, itring
        type(reals_t), intent(in), optional :: a
        integer, intent(in), optional :: ia(lda, *)
        character(16) :: form
        integer :: margin, width, across, first, last, i, j

        if (failed(nra >= 1, argument + 2, "NR" // name // " >= 1", nra, routine)) return
        if (failed(nca >= 1, argument + 3, "NC" // name // " >= 1", nca, routine)) return
        if (failed(lda >= nra, argument + 5, "LD" // name // " >= NR" // name, lda, nra, routine)) return
        if (failed(itring >= -2 .and. itring <= 2, argument + 6, "-2 <= ITRING <= 2", itring, routine)) return
        if (present(a)) form = form_for(largest())
        margin = merge(len(text(nra)), 0, nra > 1)
        width = len(text(nca))
        do j = 1, nca
            do i = 1, nra
                ! Each value has a place for a sign.
                width = max(width, len_trim(cell(i, j)) + merge(0, 1, index(cell(i, j), "-") == 1))
            end do
        end do
        width = width + gap
        across = min(max((page_width - margin) / width, 1), nca)
        call print_title(title, margin + across * width)
        do first = 1, nca, across
            last = first + min(across - 1, nca - first)
            if (first > 1) call print_line("")
            if (nca > 1) call print_row(0)
            do i = 1, nra
                call print_row(i)
            end do
        end do

    contains

        logical function shown(row, column)
            integer, intent(in) :: row, column

            shown = itring == 0 .or. sign(1, itring) * (column - row) >= abs(itring) - 1
        end function shown

        real(dp) function real_at(row, column)
            integer, intent(in) :: row, column

            real_at = element(a, (column - 1_i8) * lda + row)
        end function real_at

        real(dp) function largest()
            integer :: row, column

            largest = 0
            do column = 1, nca
                do row = 1, nra
                    if (.not. shown(row, column)) cycle
                    if (finite(real_at(row, column))) largest = max(largest, abs(real_at(row, column)))
                end do
            end do
        end function largest

        character(24) function cell(row, column)
            integer, intent(in) :: row, column

            cell = ""
            if (.not. shown(row, column)) return
            if (present(a)) then
                write (cell, form) real_at(row, column)
            else
                write (cell, "(i0)") ia(row, column)
            end if
            cell = adjustl(cell)
        end function cell

        !> Row 0 is the heading.
        subroutine print_row(row)
            integer, intent(in) :: row
            character(page_width) :: line
            integer :: column, before

            line = ""
            if (row > 0 .and. margin > 0) line(margin - len(text(row)) + 1:) = text(row)
            do column = first, last
                before = margin + (column - first) * width
                if (row == 0) line(before + 1:) = text(column)
                if (row > 0) line(before + 1:) = cell(row, column)
                line(before + 1:before + width) = adjustr(line(before + 1:before + width))
            end do
            call print_line(trim(line))
        end subroutine print_row
    end subroutine print_matrix

    !> One format for all, which shows four digits of the largest.
    character(16) function form_for(largest) result(form)
        real(dp), intent(in) :: largest

        if (largest >= 1e9_dp .or. (largest < 0.01_dp .and. largest > 0)) then
            form = "(es24.3)"
        else
            form = "(f24." // text(significant - count(largest >= [1, 10, 100, 1000])) // ")"
        end if
    end function form_for

    !> "%/" starts a new line.
    subroutine print_title(title, width)
        character(*), intent(in) :: title
        integer, intent(in) :: width
        integer :: first, last

        call print_line("")
        first = 1
        do while (first <= len_trim(title))
            last = first + index(trim(title(first:)) // "%/", "%/") - 2
            call print_line(repeat(" ", max(width - (last - first + 1), 0) / 2) // title(first:last))
            first = last + 3
        end do
    end subroutine print_title

    !> One line of a report: a label in 20 columns, then up to three values in 16 each.
    subroutine print_values(label, values)
        character(*), intent(in) :: label
        real(dp), intent(in) :: values(:)
        character(page_width) :: line

        write (line, "(a, t21, *(es16.6e3))") label, values
        call print_line(trim(line))
    end subroutine print_values

    !> The first column is blank, for carriage control.
    subroutine print_line(line)
        character(*), intent(in) :: line

        write (units(for_output), "(1x, a)") line
    end subroutine print_line
end module g05_imsl_printing
