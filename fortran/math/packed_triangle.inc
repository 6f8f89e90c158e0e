!> Element (i, j) of a lower triangle of order m, packed by columns, is number before(m, j) + i.
pure integer(i8) function before(m, j)
    integer(i8), intent(in) :: m, j

    before = (j - 1) * (2 * m - j) / 2
end function before
