!> Checks on the whole arrays that LINEAR_OPERATORS and LIN_SOL_GEN take and give.
module g05_imsl_arrays
    use g05_checks, only: finite
    use g05_errors, only: fail, text
    use g05_faults, only: real_array_fault, result_fault
    use g05_imsl_checks, only: argument
    use g05_kinds, only: dp, sp, i8
    implicit none(type, external)
    private
    public :: listed, largest, not_finite, overflows

contains

    !> Such as "(2, 3)", with trailing blanks.
    character(72) function listed(values)
        integer(i8), intent(in) :: values(:)
        integer :: i

        listed = "(" // text(values(1))
        do i = 2, size(values)
            listed = trim(listed) // ", " // text(values(i))
        end do
        listed = trim(listed) // ")"
    end function listed

    !> The largest real with this many binary digits.
    pure real(dp) function largest(bits)
        integer(i8), intent(in) :: bits

        largest = merge(real(huge(1.0_sp), dp), huge(1.0_dp), bits == digits(1.0_sp))
    end function largest

    !> `a` has the shape `extents`, and the message starts with `context`.
    logical function not_finite(context, name, place, extents, a, routine)
        character(*), intent(in) :: context, name, routine
        integer, intent(in) :: place
        integer(i8), intent(in) :: extents(:)
        real(dp), intent(in) :: a(*)
        integer(i8) :: at, subscripts(3)
        integer :: i

        do at = 1, product(extents)
            if (.not. finite(a(at))) exit
        end do
        not_finite = at <= product(extents)
        if (.not. not_finite) return
        do i = 1, size(extents)
            subscripts(i) = 1 + mod((at - 1) / product(extents(:i - 1)), extents(i))
        end do
        call fail(argument + place, real_array_fault, name, context // ", " // name // &
            trim(listed(subscripts(:size(extents)))) // " = " // text(a(at)) // ". Constraint: " // name // &
            " is finite.", routine)
    end function not_finite

    logical function overflows(what, bits, n, x, routine)
        character(*), intent(in) :: what, routine
        integer(i8), intent(in) :: bits, n
        real(dp), intent(in) :: x(n)

        overflows = .not. all(finite(x))
        if (.not. overflows) overflows = any(abs(x) > largest(bits))
        if (overflows) call fail(3, result_fault, "", what // " overflows.", routine)
    end function overflows
end module g05_imsl_arrays
