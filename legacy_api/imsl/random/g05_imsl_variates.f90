!> How an IMSL entry runs a sampler of the engine on the hidden stream. The work is in double precision, so a routine
!> in single precision takes its variates in blocks, and rounds them:
!>
!>     call begin(job, nr, r, above_zero)
!>     do while (next_part(job, me))
!>         call fill_something(job%stream, parameters, job%n, job%x)
!>     end do
module g05_imsl_variates
    use g05_block_size, only: block_size
    use g05_checks, only: failed
    use g05_imsl_checks, only: argument
    use g05_imsl_rounding, only: narrowed, narrow_block, any_real, above_zero, within_unit
    use g05_imsl_state, only: borrow_stream, return_stream, double_table, single_table
    use g05_kinds, only: dp, sp, i8
    use g05_stream, only: stream_t, stopped
    implicit none(type, external)
    private
    public :: variates_t, bad_count, begin, next_part, narrowed, any_real, above_zero, within_unit

    !> It must be a target. The sampler is to put `n` variates into `x`.
    type :: variates_t
        type(stream_t) :: stream
        integer(i8) :: n
        real(dp), pointer, contiguous :: x(:)
        integer(i8), private :: done, count
        integer, private :: support
        real(sp), pointer, contiguous, private :: rounded(:)
        real(dp), private :: block(4 * block_size)
    end type variates_t

    interface begin
        procedure :: begin_single, begin_double
    end interface begin

contains

    !> NR is the first argument.
    logical function bad_count(nr, routine) result(bad)
        integer, intent(in) :: nr
        character(*), intent(in) :: routine

        bad = nr < 0
        if (bad) bad = failed(.false., argument + 1, "NR >= 0", nr, routine)
    end function bad_count

    !> Make every check first: the loop that follows holds the lock, and must run to its end.
    subroutine begin_single(job, nr, r, support)
        type(variates_t), intent(out), target :: job
        integer, intent(in) :: nr, support
        real(sp), intent(inout), target :: r(nr)

        job%n = 0
        job%done = 0
        job%count = nr
        job%support = support
        job%rounded => r
        job%x => job%block
        if (nr > 0) call borrow_stream(job%stream, single_table)
    end subroutine begin_single

    !> Here the sampler itself keeps to the support.
    subroutine begin_double(job, nr, r, support)
        type(variates_t), intent(out), target :: job
        integer, intent(in) :: nr, support
        real(dp), intent(inout), target :: r(nr)

        job%n = 0
        job%done = 0
        job%count = nr
        job%support = support
        job%rounded => null()
        job%x => r
        if (nr > 0) call borrow_stream(job%stream, double_table)
    end subroutine begin_double

    logical function next_part(job, routine) result(more)
        type(variates_t), intent(inout), target :: job
        character(*), intent(in) :: routine

        more = job%count > 0
        if (.not. more) return
        if (associated(job%rounded)) then
            call narrow_block(job%n, job%block, job%support, job%rounded(job%done + 1:))
        end if
        job%done = job%done + job%n
        job%n = min(job%count - job%done, size(job%x, kind=i8))
        more = job%n > 0 .and. .not. stopped(job%stream)
        if (.not. more) call return_stream(job%stream, routine)
    end function next_part
end module g05_imsl_variates
