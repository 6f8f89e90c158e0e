! Arrays of any kind and rank, as the library takes them. See tools/codegen/templates.py for the words in capitals.
module g05_imsl_operands
    use, intrinsic :: iso_fortran_env, only: dp => real64, sp => real32, i8 => int64
    implicit none(type, external)
    private
    public :: take, operate, give, lacks_memory

    type, public :: operand_t
        !> The binary digits of the caller's kind, the rank, and three extents, which are 1 beyond the rank.
        integer(i8) :: form(5) = 0
        !> Not allocated if memory ran out.
        real(dp), allocatable :: values(:, :, :)
    end type operand_t

    interface take
        module procedure take_EACH
    end interface take

    interface give
        module procedure give_EACH
    end interface give

contains

    !! each: KIND = sp | dp
    !! each: RANK PART = 1 :,1,1 | 2 :,:,1 | 3 :,:,:
    subroutine take_KIND_RANK(a, x)
        real(KIND), intent(in) :: a(COLONS(RANK))
        type(operand_t), intent(out) :: x

        x%form = [integer(i8) :: digits(a), RANK, 1, 1, 1]
        x%form(3:2 + RANK) = shape(a, i8)
        call reserve(x)
        if (allocated(x%values)) x%values(PART) = real(a, dp)
    end subroutine take_KIND_RANK

    subroutine reserve(x)
        type(operand_t), intent(inout) :: x
        integer :: status

        allocate (x%values(x%form(3), x%form(4), x%form(5)), stat=status)
        if (status /= 0) return
    end subroutine reserve

    !> Replace `a` by the result of an operation on it, and on `b` if there are two operands.
    subroutine operate(name, a, b)
        character(*), intent(in) :: name
        type(operand_t), intent(inout) :: a
        type(operand_t), intent(inout), optional, target :: b
        ! allow(external-procedure)
        external :: g05py_imsl_result_form, g05py_imsl_operate
        type(operand_t), target :: none
        type(operand_t), pointer :: other
        type(operand_t) :: c

        other => none
        if (present(b)) other => b
        if (.not. present(b)) call reserve(none)
        call g05py_imsl_result_form(name, a%form, other%form, c%form)
        call reserve(c)
        if (.not. lacks_memory(allocated(a%values) .and. allocated(other%values) .and. allocated(c%values))) then
            call g05py_imsl_operate(name, a%form, a%values, other%form, other%values, c%values)
            call move_alloc(c%values, a%values)
        else if (allocated(a%values)) then
            deallocate (a%values)
        end if
        a%form = c%form
    end subroutine operate

    logical function lacks_memory(ok)
        logical, intent(in) :: ok
        ! allow(external-procedure)
        external :: g05py_imsl_no_memory

        lacks_memory = .not. ok
        if (lacks_memory) call g05py_imsl_no_memory("linear_operators")
    end function lacks_memory

    !! each: KIND = sp | dp
    subroutine give_KIND_0(x, c)
        type(operand_t), intent(in) :: x
        real(KIND), intent(out) :: c

        c = transfer(-1_i8, 1.0_KIND)  ! NaN
        if (allocated(x%values)) c = real(x%values(1, 1, 1), KIND)
    end subroutine give_KIND_0

    !> The result is empty if there is no room for it.
    !! each: KIND = sp | dp
    !! each: RANK PART EXTENTS = 1 :,1,1 n(1) | 2 :,:,1 n(1),n(2) | 3 :,:,: n(1),n(2),n(3)
    subroutine give_KIND_RANK(x, c)
        type(operand_t), intent(in) :: x
        real(KIND), allocatable, intent(out) :: c(COLONS(RANK))
        integer(i8) :: n(3)
        integer :: status

        if (allocated(x%values)) then
            n = x%form(3:)
            allocate (c(EXTENTS), stat=status)
            if (.not. lacks_memory(status == 0)) c(COLONS(RANK)) = real(x%values(PART), KIND)
        end if
        n = 0
        if (.not. allocated(c)) allocate (c(EXTENTS))
    end subroutine give_KIND_RANK
end module g05_imsl_operands
