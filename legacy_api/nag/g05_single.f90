!> What the single-precision entries need to call their double-precision twins; see tools/codegen/single.py.
module g05_single
    use g05_checks, only: finite
    use g05_errors, only: fail, out_of_memory
    use g05_faults, only: memory_fault
    use g05_kinds, only: dp, sp, i4, i8
    use g05_quasi, only: dimensions_of, is_sequence
    use g05_records, only: arma_record, copula_record, header, normal_record, stored_size, table_record, varma_record
    implicit none(type, external)
    private
    public :: widened, narrowed, no_copy, keep, keep_all, pack_record, unpack_record, sequence_dimensions, is_own_table

    !> Marks what the twin has not written, so that the caller's output arrays are neither read nor overwritten there.
    real(dp), parameter, public :: unset = -1.2345678987654321e308_dp

    !> The first word of g05_reference_vector's format 1 is this tag plus 1 to 7 for a law, or 8 or 9 for a table.
    real(dp), parameter :: vector_tag = 705100
    integer(i8), parameter :: records(4) = [normal_record, copula_record, arma_record, varma_record]
    integer(i8), parameter :: size_limit = 2_i8**20
    real(dp), parameter :: remainder_base = 4096

contains

    !> A signalling NaN is made quiet first, because an array that is only partly set must not trap.
    elemental real(dp) function widened(x)
        real(sp), intent(in) :: x
        integer(i4) :: bits

        bits = transfer(x, bits)
        if (iand(bits, huge(bits)) > shiftl(255_i4, 23)) bits = ibset(bits, 22)
        widened = transfer(bits, x)
    end function widened

    !> The nearest single, except that what is below 1 stays below 1, and what is finite stays finite.
    elemental real(sp) function narrowed(x)
        real(dp), intent(in) :: x
        real(dp) :: bound

        if (finite(x)) then
            bound = merge(nearest(1.0_sp, -1.0_sp), huge(narrowed), abs(x) < 1)
            narrowed = real(max(-bound, min(x, bound)), sp)
        else
            narrowed = real(x, sp)
        end if
    end function narrowed

    !> Make the double-precision copy of an array with these extents: of `x`, or unset. True, and reported, if it fails.
    logical function no_copy(wide, extents, routine, ifail, x)
        real(dp), allocatable, intent(out) :: wide(:)
        integer, intent(in) :: extents(:)
        character(*), intent(in) :: routine
        integer, intent(inout) :: ifail
        real(sp), intent(in), optional :: x(*)
        integer :: status

        allocate (wide(int(min(product(real(max(extents, 0), dp)), 2.0_dp**53), i8)), stat=status)
        no_copy = status /= 0
        if (no_copy) then
            call fail(out_of_memory, memory_fault, "", "There is not enough memory for an array in double precision.", &
                routine, ifail)
        else if (present(x)) then
            wide(:) = widened(x(:size(wide, kind=i8)))
        else
            wide(:) = unset
        end if
    end function no_copy

    !> Round a result into the caller's variable, if the twin has written it.
    elemental subroutine keep(wide, x)
        real(dp), intent(in) :: wide
        real(sp), intent(inout) :: x

        if (wide /= unset) x = narrowed(wide)
    end subroutine keep

    pure subroutine keep_all(wide, x)
        real(dp), intent(in), contiguous :: wide(:)
        real(sp), intent(inout) :: x(*)

        call keep(wide, x(:size(wide, kind=i8)))
    end subroutine keep_all

    !> Rewrite the head of a reference vector so that single precision holds it exactly. The rest may be rounded.
    !>
    !> A law gives up its table, whose three words then hold the low parts of its parameters. A table gives up its
    !> guide, for the low parts of its first value and its count. Other records get a smaller, negative, first word.
    pure subroutine pack_record(r)
        real(dp), intent(inout) :: r(:)
        real(dp) :: low(2)
        integer(i8) :: extent
        integer :: i

        if (.not. has_head(r)) return
        if (is_law(r)) then
            r(2:4) = r(5:7) - narrowed(r(5:7))
            r(5:7) = narrowed(r(5:7))
        else if (is_table(r)) then
            low = r(2:3) - narrowed(r(2:3))
            r(4) = remainder_base * low(1) + low(2)
            ! Only integers beyond 2**35 are lost, and the vector is then refused when it is used.
            if (any(abs(low) >= remainder_base / 2)) r(1) = 0
        else if (stored_size(r(1), table_record) >= 0) then
            ! Rounded log-factorials would spoil a two-way table, so G05QDE makes them anew.
            r(1) = 0
        else
            do i = 1, size(records)
                extent = stored_size(r(1), records(i))
                if (extent >= 0 .and. extent < size_limit) r(1) = real(-(i * size_limit + extent), dp)
            end do
        end if
    end subroutine pack_record

    pure subroutine unpack_record(r)
        real(dp), intent(inout) :: r(:)
        integer(i8) :: code

        if (.not. has_head(r)) return
        if (is_law(r)) then
            r(5:7) = r(5:7) + r(2:4)
            r(2:4) = 0
        else if (is_table(r)) then
            r(2) = r(2) + anint(r(4) / remainder_base)
            r(3) = r(3) + (r(4) - remainder_base * anint(r(4) / remainder_base))
            r(4) = 0
        else
            code = stored_size(-r(1), 0_i8)
            if (code / size_limit >= 1 .and. code / size_limit <= size(records)) then
                r(1) = header(records(code / size_limit), mod(code, size_limit))
            end if
        end if
    end subroutine unpack_record

    pure logical function has_head(r)
        real(dp), intent(in) :: r(:)

        has_head = size(r) >= 1
        if (has_head) has_head = finite(r(1))
    end function has_head

    pure logical function is_law(r)
        real(dp), intent(in) :: r(:)

        is_law = size(r) >= 7 .and. r(1) >= vector_tag + 1 .and. r(1) <= vector_tag + 7
    end function is_law

    pure logical function is_table(r)
        real(dp), intent(in) :: r(:)

        is_table = size(r) >= 4 .and. (is_own_table(r(1)) .or. r(1) == vector_tag + 9)
    end function is_table

    !> Whether the first word of a reference vector is that of a table of the caller's own probabilities.
    pure logical function is_own_table(word)
        real(dp), intent(in) :: word

        is_own_table = word == vector_tag + 8
    end function is_own_table

    !> 0 if IREF holds no quasi-random sequence.
    integer function sequence_dimensions(iref)
        integer, intent(in) :: iref(*)

        sequence_dimensions = 0
        if (is_sequence(iref, 1_i8)) sequence_dimensions = int(dimensions_of(iref))
    end function sequence_dimensions
end module g05_single
