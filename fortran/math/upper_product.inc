! The body of g05_upper_product for one precision. The last column goes first, as no other needs its old values.
real(dp) :: sums(tile), total
integer(i8) :: done, rows, j, l

do done = 0, n - 1, tile
    rows = min(tile, n - done)
    do j = k, 1, -1
        if (rows == 1) then
            total = 0
            do l = 1, j
                total = total + real(u(l, j), dp) * x(done + 1, l)
            end do
            sums(1) = total
        else
            sums(:rows) = 0
            do l = 1, j
                sums(:rows) = sums(:rows) + real(u(l, j), dp) * x(done + 1:done + rows, l)
            end do
        end if
        x(done + 1:done + rows, j) = real(min(max(sums(:rows), -real(huge(x), dp)), real(huge(x), dp)), kind(x))
    end do
end do
