!> Generators that combine two or three small ones. The core is the rule, then the words of the components.
module g05_combined
    use g05_distance, only: distance_t, power_mod, product_mod, residue
    use g05_frame, only: to_word, unsigned
    use g05_kinds, only: dp, i8, i16
    use g05_recurrences, only: jump_word
    use g05_wide_words, only: binary_digits
    implicit none(type, external)
    private
    public :: combined_start, combined_is_valid, combined_next, combined_raw, combined_skip, component_count

    !> L'Ecuyer (1996); Wichmann and Hill (1982); and two of Marsaglia's, as R has them.
    integer, parameter, public :: taus2 = 1, wichmann_hill_1982 = 2, multicarry = 3, super_duper = 4
    integer, parameter, public :: combined_words = 4
    integer(i8), parameter, public :: taus2_least(3) = [2, 8, 16], wichmann_hill_1982_moduli(3) = [30269, 30307, 30323]

    integer(i8), parameter :: low = 2_i8**32 - 1
    integer(i8), parameter :: wichmann_hill_multipliers(3) = [171, 172, 170], carry_multipliers(2) = [36969, 18000]
    integer, parameter :: taus2_left(3) = [13, 2, 3], taus2_right(3) = [19, 25, 11], taus2_step(3) = [12, 4, 17]
    !> R's literal, which is not the double nearest to 1 / (2**32 - 1).
    real(dp), parameter :: r_scale = 2.328306437080797e-10_dp

contains

    pure integer function component_count(rule)
        integer, intent(in) :: rule

        component_count = merge(3, 2, rule <= wichmann_hill_1982)
    end function component_count

    !> Any 32-bit words serve: one that would stick its component is moved.
    pure subroutine combined_start(rule, words, core)
        integer, intent(in) :: rule
        integer(i8), intent(in) :: words(:)
        integer, intent(out) :: core(combined_words)
        integer(i8) :: s(3)

        s = 0
        s(:component_count(rule)) = words(:component_count(rule))
        select case (rule)
        case (taus2)
            s = s + merge(taus2_least, 0_i8, s < taus2_least)
        case (wichmann_hill_1982)
            s = max(mod(s, wichmann_hill_1982_moduli), 1_i8)
        case default
            s(:2) = max(s(:2), 1_i8)
            if (rule == super_duper) s(2) = ibset(s(2), 0)
        end select
        core = [rule, to_word(s)]
    end subroutine combined_start

    pure logical function combined_is_valid(core) result(valid)
        integer, intent(in) :: core(combined_words)

        select case (core(1))
        case (taus2)
            valid = all(unsigned(core(2:)) >= taus2_least)
        case (wichmann_hill_1982)
            valid = all(core(2:) >= 1 .and. core(2:) < wichmann_hill_1982_moduli)
        case (multicarry, super_duper)
            valid = all(unsigned(core(2:3)) /= 0)
        case default
            valid = .false.
        end select
    end function combined_is_valid

    elemental integer(i8) function taus2_word(s, component)
        integer(i8), intent(in) :: s
        integer, intent(in) :: component

        taus2_word = iand(ieor(shiftl(iand(s, -taus2_least(component)), taus2_step(component)), &
            shiftr(iand(ieor(shiftl(s, taus2_left(component)), s), low), taus2_right(component))), low)
    end function taus2_word

    elemental integer(i8) function shift_word(s)
        integer(i8), intent(in) :: s

        shift_word = ieor(s, shiftr(s, 15))
        shift_word = iand(ieor(shift_word, shiftl(shift_word, 17)), low)
    end function shift_word

    elemental integer(i8) function carry_word(s, multiplier)
        integer(i8), intent(in) :: s, multiplier

        carry_word = multiplier * ibits(s, 0, 16) + shiftr(s, 16)
    end function carry_word

    !> One step. Wichmann-Hill has no integer of its own, and gives the first 32 bits of u.
    pure subroutine step(core, x, u)
        integer, intent(inout) :: core(combined_words)
        integer(i8), intent(out) :: x
        real(dp), intent(out) :: u
        integer(i8) :: s(3)

        s = unsigned(core(2:))
        select case (core(1))
        case (taus2)
            s = [taus2_word(s(1), 1), taus2_word(s(2), 2), taus2_word(s(3), 3)]
            x = iparity(s)
            u = max(real(x, dp), 0.5_dp) * 2.0_dp**(-32)
        case (wichmann_hill_1982)
            s = mod(s * wichmann_hill_multipliers, wichmann_hill_1982_moduli)
            associate (part => real(s, dp) / real(wichmann_hill_1982_moduli, dp))
                u = (part(1) + part(2)) + part(3)
            end associate
            u = u - int(u)
            x = int(u * 2.0_dp**32, i8)
        case default
            if (core(1) == multicarry) then
                s(:2) = carry_word(s(:2), carry_multipliers)
                x = ior(shiftl(ibits(s(1), 0, 16), 16), ibits(s(2), 0, 16))
            else
                s(:2) = [shift_word(s(1)), iand(69069 * s(2), low)]
                x = ieor(s(1), s(2))
            end if
            u = max(real(x, dp), 0.5_dp) * r_scale
        end select
        core(2:) = to_word(s)
    end subroutine step

    real(dp) function combined_next(core) result(u)
        integer, intent(inout) :: core(combined_words)
        integer(i8) :: x

        call step(core, x, u)
    end function combined_next

    pure subroutine combined_raw(core, n, x)
        integer, intent(inout) :: core(combined_words)
        integer(i8), intent(in) :: n
        integer(i8), intent(out) :: x(n)
        integer(i8) :: i
        real(dp) :: u

        do i = 1, n
            call step(core, x(i), u)
        end do
    end subroutine combined_raw

    pure subroutine combined_skip(core, distance)
        integer, intent(inout) :: core(combined_words)
        type(distance_t), intent(in) :: distance
        integer :: i
        integer(i8), parameter :: units(32) = [(shiftl(1_i8, i), i = 0, 31)]
        integer(i8), parameter :: carry_moduli(2) = carry_multipliers * 2_i8**16 - 1
        integer(i8) :: s(3)

        s = unsigned(core(2:))
        select case (core(1))
        case (taus2)
            s = [(jump_word(taus2_word(units, i), binary_digits(distance, 0_i8), s(i)), i = 1, 3)]
        case (wichmann_hill_1982)
            s = leap(s, wichmann_hill_multipliers, wichmann_hill_1982_moduli, wichmann_hill_1982_moduli - 1)
        case (multicarry)
            ! Each is a multiplicative generator with a prime modulus, and the word equal to that modulus stands for 0.
            s(:2) = modulo(leap(s(:2), carry_multipliers, carry_moduli, carry_moduli - 1) - 1, carry_moduli) + 1
        case default
            s(1) = jump_word(shift_word(units), binary_digits(distance, 0_i8), s(1))
            s(2) = leap(s(2), 69069_i8, low + 1, 2_i8**30)
        end select
        core(2:) = to_word(s)
    contains
        elemental integer(i8) function leap(x, a, m, period)
            integer(i8), intent(in) :: x, a, m, period

            leap = int(product_mod(int(x, i16), power_mod(int(a, i16), residue(distance, int(period, i16)), &
                int(m, i16)), int(m, i16)), i8)
        end function leap
    end subroutine combined_skip
end module g05_combined
