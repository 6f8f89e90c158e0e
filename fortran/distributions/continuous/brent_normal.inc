! The body of a function in g05_brent_normal, which supplies `uniform()`. It goes on past the end if that is stuck.
real(dp) :: low, width, w, v, p, q
integer(i8), parameter :: one = transfer(1.0_dp, 0_i8)
integer(i8) :: draws, reaches, strip

! The number of leading zero bits of the fraction, read from its exponent.
strip = min(max(1022 - shiftr(transfer(carry, 0_i8), 52), 0_i8), int(last_strip, i8))
low = edge(strip)
width = edge(strip + 1) - low
w = width * uniform()
v = w * (low + w / 2)
do draws = 1, max_rejections
    p = uniform()
    if (p >= v) then
        carry = 2 * (p - v) / (1 - v)
        ! Whether it reaches 1 is a toss of a coin, so that is worked out in bits and not by a branch.
        reaches = shifta(one - 1 - transfer(carry, one), 63)
        z = transfer(ior(transfer(low + w, one), shiftl(reaches, 63)), z)
        carry = carry - transfer(iand(reaches, one), carry)
        return
    end if
    q = uniform()
    if (q < p) then
        v = q
    else
        w = width * ((q - p) / (1 - p))
        v = w * (low + w / 2)
    end if
end do
z = 0
