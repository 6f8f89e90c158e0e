!> Sobol's direction numbers, from the tables of Joe and Kuo (2003, 2008).
module g05_sobol
    use, intrinsic :: iso_c_binding, only: c_int64_t
    use g05_digital, only: word_digits
    use g05_kinds, only: i8
    implicit none(type, external)
    private
    public :: dimensions_2008, dimensions_2003, sobol_directions

    integer, parameter :: dimensions_2008 = 21201, dimensions_2003 = 1111
    integer, parameter :: polynomial_bits = 19, record_word_bits = 63

    interface
        !> Written by tools/sobol_table.py: dimensions 2 and up of the 2008 table, then those of 2003.
        pure subroutine sobol_record(row, record) bind(c, name="g05_sobol_record")
            import :: c_int64_t
            implicit none(type, external)
            integer(c_int64_t), value :: row
            integer(c_int64_t), intent(out) :: record(3)
        end subroutine sobol_record
    end interface

contains

    pure subroutine sobol_directions(from_2003, d, v)
        logical, intent(in) :: from_2003
        integer(i8), intent(in) :: d
        integer, intent(out) :: v(d, word_digits)
        integer(i8) :: k, polynomial, m(word_digits)
        integer :: degree, i, j

        m = 1
        do k = 1, d
            if (k > 1) then
                call read_row(k - 2 + merge(dimensions_2008 - 1, 0, from_2003), polynomial, degree, m)
                do j = degree + 1, word_digits
                    m(j) = m(j - degree)
                    do i = 1, degree
                        m(j) = ieor(m(j), ibits(polynomial, degree - i, 1) * shiftl(m(j - i), i))
                    end do
                end do
            end if
            do j = 1, word_digits
                v(k, j) = int(shiftl(m(j), word_digits - j))
            end do
        end do
    end subroutine sobol_directions

    !> The primitive polynomial of a row, and its initial numbers `m(:degree)`.
    pure subroutine read_row(row, polynomial, degree, m)
        integer(i8), intent(in) :: row
        integer(i8), intent(out) :: polynomial
        integer, intent(out) :: degree
        integer(i8), intent(inout) :: m(word_digits)
        integer(c_int64_t) :: record(3)
        integer :: word, used, j

        call sobol_record(row, record)
        polynomial = ibits(record(1), 0, polynomial_bits)
        degree = 63 - leadz(polynomial)
        word = 1
        used = polynomial_bits
        do j = 1, degree
            if (used + j - 1 > record_word_bits) then
                word = word + 1
                used = 0
            end if
            m(j) = 2 * ibits(record(word), used, j - 1) + 1
            used = used + j - 1
        end do
    end subroutine read_row
end module g05_sobol
