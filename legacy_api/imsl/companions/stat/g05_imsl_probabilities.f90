!> What IMSL's distribution functions and their inverses share. Each has the point or the probability as its first
!> argument and the parameters after it, and is NaN after a terminal error.
module g05_imsl_probabilities
    use g05_chances, only: beta_law, chances, chances_t, f_law, gamma_law, quantile, t_law
    use g05_checks, only: failed, finite, non_negative, positive
    use g05_errors, only: fail, text
    use g05_faults, only: note_fault, result_fault
    use g05_imsl_checks, only: argument
    use g05_kinds, only: dp, i8
    implicit none(type, external)
    private
    public :: t_tail, chi_squared_tail, f_tail, checked_tail, checked_quantile, below, outside_unit, report_overflow

    !> Not a constant, which the compiler would refuse to convert.
    real(dp), protected, public :: not_a_number = transfer(shiftl(4095_i8, 51), 1.0_dp)

contains

    real(dp) function t_tail(t, df, upper, routine)
        real(dp), intent(in) :: t, df
        logical, intent(in) :: upper
        character(*), intent(in) :: routine

        t_tail = checked_tail(t_law, "T", t, ["DF"], [df], upper, routine)
    end function t_tail

    real(dp) function chi_squared_tail(chsq, df, upper, routine) result(p)
        real(dp), intent(in) :: chsq, df
        logical, intent(in) :: upper
        character(*), intent(in) :: routine

        p = not_a_number
        if (bad_parameters(["DF"], [df], routine)) return
        p = checked_tail(gamma_law, "CHSQ", chsq, [character ::], [df / 2, 2.0_dp], upper, routine)
    end function chi_squared_tail

    real(dp) function f_tail(f, dfn, dfd, upper, routine)
        real(dp), intent(in) :: f, dfn, dfd
        logical, intent(in) :: upper
        character(*), intent(in) :: routine

        f_tail = checked_tail(f_law, "F", f, ["DFN", "DFD"], [dfn, dfd], upper, routine)
    end function f_tail

    !> The parameters that have names are checked. A gamma or beta point outside the range gets a note.
    real(dp) function checked_tail(law, name, x, names, parameters, upper, routine) result(p)
        integer, intent(in) :: law
        character(*), intent(in) :: name, names(:), routine
        real(dp), intent(in) :: x, parameters(:)
        logical, intent(in) :: upper
        type(chances_t) :: c

        p = not_a_number
        if (failed(finite(x), argument + 1, name // " is finite", x, routine)) return
        if (bad_parameters(names, parameters, routine)) return
        c = chances(law, x, parameters)
        p = merge(c%upper, c%lower, upper)
        if (x < 0 .and. (law == gamma_law .or. law == beta_law)) then
            call fail(1, note_fault, name, name // " = " // text(x) // " is below 0.", routine)
        else if (x > 1 .and. law == beta_law) then
            call fail(2, note_fault, name, name // " = " // text(x) // " is above 1.", routine)
        end if
    end function checked_tail

    real(dp) function checked_quantile(law, p, names, parameters, routine) result(x)
        integer, intent(in) :: law
        real(dp), intent(in) :: p, parameters(:)
        character(*), intent(in) :: names(:), routine

        x = not_a_number
        if (failed(positive(p), argument + 1, "0 < P < 1", p, routine)) return
        if (failed(p < 1, argument + 1, "0 < P < 1", p, routine)) return
        if (bad_parameters(names, parameters, routine)) return
        x = quantile(law, p, parameters)
        ! A gamma quantile overflows by rounding alone.
        if (law == gamma_law) x = min(x, huge(x))
    end function checked_quantile

    logical function bad_parameters(names, parameters, routine) result(bad)
        character(*), intent(in) :: names(:), routine
        real(dp), intent(in) :: parameters(:)
        integer :: i

        bad = .false.
        do i = 1, size(names)
            if (positive(parameters(i))) cycle
            bad = failed(.false., argument + 1 + i, names(i) // " > 0", parameters(i), routine)
            return
        end do
    end function bad_parameters

    !> Check the degrees of freedom, the second argument, against their least value.
    logical function below(df, least, constraint, routine)
        real(dp), intent(in) :: df, least
        character(*), intent(in) :: constraint, routine

        below = failed(finite(df), argument + 2, constraint, df, routine)
        if (.not. below) below = failed(df >= least, argument + 2, constraint, df, routine)
    end function below

    !> Check that the third argument, or its size, lies from 0 to 1.
    logical function outside_unit(size, constraint, value, routine) result(bad)
        real(dp), intent(in) :: size, value
        character(*), intent(in) :: constraint, routine

        bad = failed(non_negative(size), argument + 3, constraint, value, routine)
        if (.not. bad) bad = failed(size <= 1, argument + 3, constraint, value, routine)
    end function outside_unit

    !> A quantile beyond the greatest number of the caller's precision becomes infinite, with a fatal error.
    subroutine report_overflow(x, greatest, p, code, routine)
        real(dp), intent(inout) :: x
        real(dp), intent(in) :: greatest, p
        integer, intent(in) :: code
        character(*), intent(in) :: routine
        integer(i8), parameter :: infinity = shiftl(2047_i8, 52)

        ! By the bits, since a comparison with NaN raises an exception.
        if (transfer(abs(x), 0_i8) > infinity) return
        if (abs(x) <= greatest) return
        x = sign(transfer(infinity, x), x)
        call fail(code, result_fault, "P", "The quantile for P = " // text(p) // " is too large to hold.", routine)
    end subroutine report_overflow
end module g05_imsl_probabilities
