!> FAURE_INIT and FAURE_NEXT. The caller keeps the state: the dimension, the base, and the number of the latest point.
module g05_imsl_quasi
    use g05_block_size, only: block_size
    use g05_checks, only: failed, no_memory
    use g05_errors, only: fail, text
    use g05_faults, only: result_fault, set_up_fault, size_fault
    use g05_faure, only: digit_count, faure_base, faure_points_in_base, greatest_faure_base, is_prime
    use g05_imsl_checks, only: argument
    use g05_kinds, only: dp, sp, i4, i8
    use g05_real_arrays, only: reals_t, is_single
    implicit none(type, external)
    private
    public :: set_up_faure, next_faure_points

    integer(i8), parameter :: last_point = huge(1_i4)

contains

    logical function set_up_faure(ndim, has_base, base, has_skip, skip) result(ok)
        integer, intent(in) :: ndim
        logical, intent(in) :: has_base, has_skip
        integer, intent(inout) :: base, skip
        character(*), parameter :: me = "faure_init"
        integer(i8) :: exponent

        ok = .false.
        if (failed(ndim >= 1, argument + 1, "NDIM >= 1", ndim, me)) return
        if (failed(ndim <= greatest_faure_base, argument + 1, "NDIM <= 67108859", ndim, me)) return
        if (has_base) then
            if (failed(base >= ndim, argument + 3, "NBASE >= NDIM", base, ndim, me)) return
            if (failed(base <= greatest_faure_base, argument + 3, "NBASE <= 67108859", base, me)) return
            if (failed(is_prime(int(base, i8)), argument + 3, "NBASE is prime", base, me)) return
        end if
        if (has_skip) then
            if (failed(skip >= 0, argument + 4, "NSKIP >= 0", skip, me)) return
        end if
        if (.not. has_base) base = int(faure_base(int(ndim, i8)))
        if (.not. has_skip) then
            exponent = (digit_count(last_point, int(base, i8)) - 1) / 2 - 1
            skip = merge(base**int(max(exponent, 0_i8)), 0, exponent >= 0)
        end if
        ok = .true.
    end function set_up_faure

    !> `points` has `count` columns of `length`.
    subroutine next_faure_points(ndim, base, skip, length, count, points)
        integer, intent(in) :: ndim, base, length, count
        integer, intent(inout) :: skip
        type(reals_t), intent(in) :: points
        character(*), parameter :: me = "faure_next"

        if (ndim < 1 .or. base < max(ndim, 2) .or. base > greatest_faure_base .or. skip < 0) then
            call fail(argument + 1, set_up_fault, "STATE", "On entry, STATE is not one that FAURE_INIT set up.", me)
        else if (length < ndim) then
            call fail(argument + 2, size_fault, "NEXT_PT", "On entry, NEXT_PT has " // text(length) &
                // " elements. Constraint: at least NDIM = " // text(ndim) // ".", me)
        else if (failed(count >= 0, argument + 2, "COUNT >= 0", count, me)) then
            return
        else if (count > last_point - skip) then
            call fail(argument + 1, result_fault, "STATE", "The sequence is at point " // text(skip) &
                // ", and ends at point " // text(last_point) // ".", me)
        else if (.not. is_single(points)) then
            call faure_points_in_base(int(base, i4), .true., int(ndim, i8), skip + 1_i8, int(count, i8), .true., &
                points%wide, int(length, i8))
            skip = skip + count
        else if (made_singles(int(ndim, i8), int(base, i4), skip + 1_i8, int(length, i8), int(count, i8), &
            points%narrow)) then
            skip = skip + count
        end if
    end subroutine next_faure_points

    logical function made_singles(d, base, first, length, count, points) result(made)
        integer(i8), intent(in) :: d, first, length, count
        integer(i4), intent(in) :: base
        real(sp), intent(inout) :: points(length, count)
        real(dp), allocatable :: wide(:, :)
        integer(i8) :: done, n
        integer :: status

        allocate (wide(d, min(count, block_size)), stat=status)
        made = .not. no_memory(status == 0, "faure_next")
        if (.not. made) return
        do done = 0, count - 1, block_size
            n = min(block_size, count - done)
            call faure_points_in_base(base, .true., d, first + done, n, .true., wide, d)
            points(:d, done + 1:done + n) = min(real(wide(:, :n), sp), nearest(1.0_sp, -1.0_sp))
        end do
    end function made_singles
end module g05_imsl_quasi
