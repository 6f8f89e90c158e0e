!> Wichmann-Hill I (Maclaren 1989, 273 sets) and II (Wichmann and Hill 2006): sums of four generators w = a w mod m.
!> The body of I is w, a, m. That of II is w, the pairs (a, m mod a), the quotients m / a, and m.
module g05_wichmann_hill
    use g05_distance, only: distance_t, power_mod, product_mod, residue
    use g05_frame, only: genid_wichmann_hill_1, genid_wichmann_hill_2, genid_plain_wichmann_hill
    use g05_elementary, only: below_one
    use g05_kinds, only: dp, i4, i8, i16
    use g05_wichmann_hill_kernels, only: wichmann_hill_block
    use g05_wichmann_hill_sets, only: sets
    implicit none(type, external)
    private
    public :: wichmann_hill_moduli, wichmann_hill_seed, wichmann_hill_is_valid, wichmann_hill_fill
    public :: wichmann_hill_next, wichmann_hill_skip, wichmann_hill_stride

    integer, parameter, public :: wichmann_hill_1_length = 21, wichmann_hill_2_length = 29
    integer, parameter :: second_multipliers(4) = [11600, 47003, 23000, 33000]
    integer, parameter :: second_moduli(4) = [2147483579, 2147483543, 2147483423, 2147483123]

contains

    pure integer function set_number(subid)
        integer, intent(in) :: subid

        set_number = int(mod(abs(int(subid, i16)) + 272, 273_i16)) + 1
    end function set_number

    pure function wichmann_hill_moduli(genid, subid) result(m)
        integer, intent(in) :: genid, subid
        integer :: m(4)

        m = merge(second_moduli, int(sets(5:8, set_number(subid))), genid == genid_wichmann_hill_2)
    end function wichmann_hill_moduli

    !> A word that is a multiple of its modulus would stay 0 for ever, and becomes 1.
    pure subroutine wichmann_hill_seed(genid, subid, words, body)
        integer, intent(in) :: genid, subid
        integer(i8), intent(in) :: words(4)
        integer, intent(inout) :: body(*)
        integer :: m(4)

        m = wichmann_hill_moduli(genid, subid)
        body(1:4) = int(max(modulo(words, int(m, i8)), 1_i8))
        if (genid == genid_wichmann_hill_2) then
            call write_parameters(genid, second_multipliers, m, body)
        else
            call write_parameters(genid, int(sets(1:4, set_number(subid))), m, body)
        end if
    end subroutine wichmann_hill_seed

    pure subroutine write_parameters(genid, a, m, body)
        integer, intent(in) :: genid, a(4), m(4)
        integer, intent(inout) :: body(*)

        if (genid == genid_wichmann_hill_2) then
            body(5:11:2) = a
            body(6:12:2) = mod(m, a)
            body(13:16) = m / a
            body(17:20) = m
        else
            body(5:8) = a
            body(9:12) = m
        end if
    end subroutine write_parameters

    pure subroutine read_parameters(genid, body, a, m)
        integer, intent(in) :: genid, body(*)
        integer, intent(out) :: a(4), m(4)

        if (genid == genid_wichmann_hill_2) then
            a = body(5:11:2)
            m = body(17:20)
        else
            a = body(5:8)
            m = body(9:12)
        end if
    end subroutine read_parameters

    pure logical function wichmann_hill_is_valid(genid, body) result(valid)
        integer, intent(in) :: genid, body(*)
        integer :: a(4), m(4)

        call read_parameters(genid, body, a, m)
        if (genid == genid_wichmann_hill_2) then
            valid = all(m == second_moduli)
        else
            valid = shiftr(iall(m), 16) == 255 .and. shiftr(iany(m), 24) == 0 .and. btest(iall(m), 0)
        end if
        valid = valid .and. all(body(1:4) > 0 .and. body(1:4) < m .and. a > 0 .and. a < m)
    end function wichmann_hill_is_valid

    !> One value of generator I, the sum of whose fractions is complemented.
    real(dp) function wichmann_hill_next(body) result(u)
        integer, intent(inout) :: body(12)
        real(dp) :: w(4), weight(4), m
        integer :: j

        !GCC$ unroll 4
        do j = 1, 4
            m = body(8 + j)
            weight(j) = -1 / m
            w(j) = times(.false., real(body(j), dp), real(body(4 + j), dp), m, -weight(j))
            body(j) = int(w(j)) + iand(body(8 + j), shifta(int(w(j)), 31))
        end do
        u = combined(w(1), w(2), w(3), w(4), weight)
    end function wichmann_hill_next

    subroutine wichmann_hill_fill(genid, body, n, u)
        integer, intent(in) :: genid
        integer, intent(inout) :: body(*)
        integer(i8), intent(in) :: n
        real(dp), intent(out) :: u(n)
        integer :: a(4), m(4)
        integer(i4) :: w(4), multipliers(4), moduli(4)

        call read_parameters(genid, body, a, m)
        w = int(body(1:4), i4)
        multipliers = int(a, i4)
        moduli = int(m, i4)
        call wichmann_hill_block(multipliers, moduli, merge(-1.0_dp, 1.0_dp, genid == genid_wichmann_hill_1), w, n, u)
        body(1:4) = w
        if (genid == genid_plain_wichmann_hill) u = min(u, below_one)
    end subroutine wichmann_hill_fill

    pure subroutine wichmann_hill_skip(genid, body, distance)
        integer, intent(in) :: genid
        integer, intent(inout) :: body(*)
        type(distance_t), intent(in) :: distance
        integer :: a(4), m(4)

        call read_parameters(genid, body, a, m)
        body(1:4) = int(product_mod(int(body(1:4), i16), int(leap(a, m, distance), i16), int(m, i16)))
    end subroutine wichmann_hill_skip

    !> Make each later step cover this distance.
    pure subroutine wichmann_hill_stride(genid, body, distance)
        integer, intent(in) :: genid
        integer, intent(inout) :: body(*)
        type(distance_t), intent(in) :: distance
        integer :: a(4), m(4)

        call read_parameters(genid, body, a, m)
        call write_parameters(genid, leap(a, m, distance), m, body)
    end subroutine wichmann_hill_stride

    !> a**distance modulo the prime m. It is 0 only for a damaged m, and must then not become a divisor.
    elemental integer function leap(a, m, distance)
        integer, intent(in) :: a, m
        type(distance_t), intent(in) :: distance

        leap = max(int(power_mod(int(a, i16), residue(distance, m - 1_i16), int(m, i16))), 1)
    end function leap

    include "centred_residue.inc"
    include "wichmann_hill_step.inc"
end module g05_wichmann_hill
