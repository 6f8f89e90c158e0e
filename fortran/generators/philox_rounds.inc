!> The ten rounds of Philox4x32 (Salmon, Moraes, Dror and Shaw 2011), giving the two 64-bit numbers z of a counter
!> whose lowest word is `step` further on. Each 32-bit word has a 64-bit lane, whose upper half is ignored.
pure subroutine philox_rounds(words, step, first, second)
    integer(i8), intent(in) :: words(6), step
    integer(i8), intent(out) :: first, second
    integer(i8), parameter :: low = 2_i8**32 - 1
    integer(i8), parameter :: multiplier(2) = [int(z"D2511F53", i8), int(z"CD9E8D57", i8)]
    integer(i8), parameter :: key_step(2) = [int(z"9E3779B9", i8), int(z"BB67AE85", i8)]
    integer(i8) :: round, w0, w1, w2, w3

    w0 = words(3) + step
    w1 = words(4)
    w2 = words(5)
    w3 = words(6)
    !GCC$ unroll 10
    do round = 0, 9
        first = iand(w0, low) * multiplier(1)
        second = iand(w2, low) * multiplier(2)
        w0 = ieor(shiftr(second, 32), ieor(w1, words(1) + round * key_step(1)))
        w2 = ieor(shiftr(first, 32), ieor(w3, words(2) + round * key_step(2)))
        w1 = second
        w3 = first
    end do
    first = ior(shiftl(w1, 32), iand(w0, low))
    second = ior(shiftl(w3, 32), iand(w2, low))
end subroutine philox_rounds

!> 2**53 times the uniform of z.
elemental integer(i8) function numerator(z)
    integer(i8), intent(in) :: z

    numerator = shiftr(z, 11) + 1
end function numerator
