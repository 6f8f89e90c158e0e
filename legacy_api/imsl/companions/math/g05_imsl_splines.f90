!> IMSL's cubic splines in either precision. Column i of CSCOEF holds derivatives 0 to 3 at BREAK(i).
module g05_imsl_splines
    use, intrinsic :: ieee_arithmetic, only: ieee_quiet_nan, ieee_value
    use g05_checks, only: each_finite, failed, finite, no_memory
    use g05_errors, only: fail, text
    use g05_faults, only: real_array_fault
    use g05_imsl_checks, only: argument
    use g05_kinds, only: dp, i8, sp
    use g05_ordering, only: find_order
    use g05_overflow_checks, only: overflowed
    use g05_piecewise_cubics, only: spline_end_t, hermite_derivatives, piece_at, spline_slopes, taylor_derivative
    use g05_real_arrays, only: reals_t, element, elements, is_single, store
    implicit none(type, external)
    private
    public :: fit_spline, spline_derivative

contains

    pure real(dp) function largest(view)
        type(reals_t), intent(in) :: view

        largest = merge(real(huge(1.0_sp), dp), huge(1.0_dp), is_single(view))
    end function largest

    subroutine fit_spline(ndata, xdata, fdata, left, right, break, cscoef, routine)
        integer, intent(in) :: ndata
        type(reals_t), intent(in) :: xdata, fdata, break, cscoef
        type(spline_end_t), intent(in) :: left, right
        character(*), intent(in) :: routine
        real(dp), allocatable :: x(:), f(:), slopes(:), work(:)
        integer(i8), allocatable :: order(:)
        integer(i8) :: i, n
        integer :: status
        logical :: ok

        if (failed(ndata >= 2, argument + 1, "NDATA >= 2", ndata, routine)) return
        n = ndata
        allocate (x(n), f(n), slopes(n), work(4 * n), stat=status)
        if (no_memory(status == 0, routine)) return
        call elements(xdata, 0_i8, x)
        call elements(fdata, 0_i8, f)
        if (failed(each_finite, argument + 2, "XDATA is finite", x, routine)) return
        if (failed(each_finite, argument + 3, "FDATA is finite", f, routine)) return
        call find_order(x, .false., order, ok)
        if (no_memory(ok, routine)) return
        do i = 1, n
            x(i) = element(xdata, order(i))
            f(i) = element(fdata, order(i))
        end do
        do i = 2, n
            if (x(i) > x(i - 1)) cycle
            call fail(argument + 2, real_array_fault, "XDATA", "On entry, XDATA(" // text(order(i - 1)) &
                // ") = XDATA(" // text(order(i)) // ") = " // text(x(i)) // ". Constraint: they differ.", routine)
            return
        end do
        call spline_slopes(x, f, left, right, slopes, work(:n))
        do i = 1, n
            work(4 * i - 3:4 * i) = hermite_derivatives(x, f, slopes, i, merge(i + 1, i - 1, i < n))
        end do
        if (overflowed(work, largest(cscoef), 1, "CSCOEF", routine)) return
        call store(break, 0_i8, x)
        call store(cscoef, 0_i8, work)
    end subroutine fit_spline

    !> `place` is that of X among the arguments. Only the piece that is used is checked, so a call costs log(nintv).
    real(dp) function spline_derivative(order, x, nintv, break, cscoef, place, routine) result(value)
        integer, intent(in) :: order, nintv, place
        real(dp), intent(in) :: x
        type(reals_t), intent(in) :: break, cscoef
        character(*), intent(in) :: routine
        real(dp) :: d(4), origin, found
        integer(i8) :: i, k

        value = ieee_value(value, ieee_quiet_nan)
        if (failed(order >= 0, argument + 1, "IDERIV >= 0", order, routine)) return
        if (failed(finite(x), argument + place, "X is finite", x, routine)) return
        if (failed(nintv >= 1, argument + place + 1, "NINTV >= 1", nintv, routine)) return
        i = piece_at(break, int(nintv, i8), x)
        origin = element(break, i)
        if (failed(finite(origin), argument + place + 2, "BREAK is finite", origin, routine)) return
        call elements(cscoef, 4 * (i - 1), d)
        do k = 1, 4
            if (failed(finite(d(k)), argument + place + 3, "CSCOEF is finite", d(k), routine)) return
        end do
        found = taylor_derivative(d, order, x - origin)
        if (.not. overflowed([found], largest(cscoef), 1, "The value", routine)) value = found
    end function spline_derivative
end module g05_imsl_splines
