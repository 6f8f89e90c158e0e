!> Owen's (1995) nested uniform scrambling: each digit goes through a random permutation of its own for every value
!! of the digits before it. The tree of permutations is never stored; a node's is a keyed hash of the node's number.
!! The digits that the sequence does not have are random too, so a result is never 0.
module g05_nested_kernels
    use g05_kinds, only: dp, i4, i8
    implicit none(type, external)
    private
    public :: nest_binary, nest_in_base

    integer(i8), parameter :: tile = 256
    integer(i8), parameter :: low_word = 2_i8**32 - 1

contains

    !> For coordinates of 31 binary digits. One hash holds the 31 coin flips of a subtree five digits deep.
    pure subroutine nest_binary(key, n, u)
        integer(i8), intent(in) :: key(2), n
        real(dp), intent(inout) :: u(n)
        integer(i8) :: path(tile), flips(tile), done, count, i, coins, subpath, level
        integer(i4) :: below

        do done = 0, n - 1, tile
            count = min(tile, n - done)
            ! 35 digits behind a leading 1, so that each prefix is the number of a node
            path(:count) = ibset(shiftl(int(int(u(done + 1:done + count) * 2.0_dp**31, i4), i8), 4), 35)
            flips(:count) = 0
            do below = 30, 0, -5
                do i = 1, count
                    coins = hash(shiftr(path(i), below + 5), key(1), key(2))
                    subpath = ibset(iand(shiftr(path(i), below), 31_i8), 5)
                    do level = 5, 1, -1
                        flips(i) = ior(shiftl(flips(i), 1), iand(shiftr(coins, shiftr(subpath, level)), 1_i8))
                    end do
                end do
            end do
            do i = 1, count
                coins = shiftr(hash(shiftr(path(i), 4), key(1), key(2)), 15)
                flips(i) = ior(shiftl(ibclr(ieor(path(i), flips(i)), 35), 17), coins)
                u(done + i) = int(shiftr(flips(i), 26), i4) * 2.0_dp**(-26) &
                              + (int(iand(flips(i), 2_i8**26 - 1), i4) + 0.5_dp) * 2.0_dp**(-52)
            end do
        end do
    end subroutine nest_binary

    !> For coordinates of `digits` digits, where base**(digits - 1) < 2**31. A digit becomes the rank of its hash
    !! among the hashes of all digits, which never tie.
    pure subroutine nest_in_base(base, digits, key, n, u)
        integer(i8), intent(in) :: base, digits, key(2), n
        real(dp), intent(inout) :: u(n)
        integer(i8), dimension(tile) :: rest, node, node_key, digit, own, cell
        integer(i8) :: done, count, cells, place, level, other

        cells = base**digits
        do done = 0, n - 1, tile
            count = min(tile, n - done)
            rest(:count) = nint(u(done + 1:done + count) * cells, i8)
            node(:count) = 1
            cell(:count) = 0
            place = cells
            do level = 1, digits
                place = place / base
                digit(:count) = rest(:count) / place
                rest(:count) = rest(:count) - digit(:count) * place
                node_key(:count) = hash(node(:count), key(1), key(2))
                own(:count) = hash(digit(:count), node_key(:count), key(1))
                cell(:count) = cell(:count) * base
                do other = 0, base - 1
                    cell(:count) = cell(:count) + merge(1_i8, 0_i8, hash(other, node_key(:count), key(1)) < own(:count))
                end do
                node(:count) = node(:count) * base + digit(:count)
            end do
            own(:count) = shiftr(hash(base + digit(:count), node_key(:count), key(1)), 20)
            u(done + 1:done + count) = (cell(:count) + (own(:count) + 0.5_dp) / 4096) / cells
        end do
    end subroutine nest_in_base

    !> A keyed bijection of 32-bit words, with the multipliers that Wellons's hash prospector found. Both are below
    !! 2**31, so no product overflows.
    elemental integer(i8) function hash(word, first_key, second_key)
        integer(i8), intent(in) :: word, first_key, second_key
        integer(i8), parameter :: first = int(z"21f0aaad", i8), second = int(z"735a2d97", i8)

        hash = iand(ieor(word, first_key), low_word)
        hash = iand(ieor(hash, shiftr(hash, 16)) * first, low_word)
        hash = iand(ieor(ieor(hash, shiftr(hash, 15)), second_key), low_word)
        hash = iand(hash * second, low_word)
        hash = iand(ieor(hash, shiftr(hash, 15)) * first, low_word)
        hash = ieor(hash, shiftr(hash, 16))
    end function hash
end module g05_nested_kernels
