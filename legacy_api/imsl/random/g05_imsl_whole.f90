!> The IMSL routines whose method runs over the whole array at once, so that single precision needs a copy in double.
module g05_imsl_whole
    use g05_block_size, only: block_size
    use g05_checks, only: failed, no_memory
    use g05_imsl_checks, only: argument
    use g05_imsl_reals, only: table_for
    use g05_imsl_state, only: borrow_stream, return_stream
    use g05_imsl_variates, only: above_zero, any_real, narrowed, within_unit
    use g05_kinds, only: dp, i8
    use g05_math_kernels, only: normal_quantile_block
    use g05_order_statistics, only: fill_uniform_order
    use g05_real_arrays, only: reals_t, is_single
    use g05_schmeiser_chi, only: fill_schmeiser_f
    use g05_stream, only: stream_t, stopped
    implicit none(type, external)
    private
    public :: draw_f, bad_ranks, draw_order

    !> It must be a target. The sampler is to fill `x`.
    type :: whole_t
        type(stream_t) :: stream
        real(dp), pointer, contiguous :: x(:)
        real(dp) :: block(block_size)
    end type whole_t

contains

    subroutine draw_f(dfn, dfd, n, r, routine)
        real(dp), intent(in) :: dfn, dfd
        integer(i8), intent(in) :: n
        type(reals_t), intent(in) :: r
        character(*), intent(in) :: routine
        type(whole_t), target :: job

        if (.not. opened(job, n, r, routine)) return
        call fill_schmeiser_f(job%stream, dfn, dfd, n, job%x)
        call deliver(job, r, above_zero, routine)
    end subroutine draw_f

    logical function bad_ranks(ifirst, ilast, n, routine) result(bad)
        integer, intent(in) :: ifirst, ilast, n
        character(*), intent(in) :: routine

        bad = .true.
        if (failed(ifirst >= 1, argument + 1, "IFIRST >= 1", ifirst, routine)) return
        if (failed(ilast >= ifirst, argument + 2, "ILAST >= IFIRST", ilast, ifirst, routine)) return
        bad = failed(n >= ilast, argument + 3, "N >= ILAST", n, ilast, routine)
    end function bad_ranks

    subroutine draw_order(normal, ifirst, ilast, n, r, routine)
        logical, intent(in) :: normal
        integer, intent(in) :: ifirst, ilast, n
        type(reals_t), intent(in) :: r
        character(*), intent(in) :: routine
        type(whole_t), target :: job

        if (.not. opened(job, ilast - ifirst + 1_i8, r, routine)) return
        call fill_uniform_order(job%stream, int(ifirst, i8), int(ilast, i8), int(n, i8), job%x)
        if (normal .and. .not. stopped(job%stream)) call normal_quantile_block(size(job%x, kind=i8), job%x)
        call deliver(job, r, merge(any_real, within_unit, normal), routine)
    end subroutine draw_order

    !> If it is true, the hidden stream is borrowed, and `deliver` must follow.
    logical function opened(job, n, r, routine)
        type(whole_t), intent(out), target :: job
        integer(i8), intent(in) :: n
        type(reals_t), intent(in) :: r
        character(*), intent(in) :: routine
        integer :: status

        opened = .false.
        if (n == 0) return
        if (.not. is_single(r)) then
            job%x => r%wide
        else if (n <= block_size) then
            job%x => job%block(:n)
        else
            allocate (job%x(n), stat=status)
            if (no_memory(status == 0, routine)) return
        end if
        call borrow_stream(job%stream, table_for(r))
        opened = .true.
    end function opened

    subroutine deliver(job, r, support, routine)
        type(whole_t), intent(inout), target :: job
        type(reals_t), intent(in) :: r
        integer, intent(in) :: support
        character(*), intent(in) :: routine
        integer(i8) :: i

        if (is_single(r)) then
            ! An array assignment between pointers would take a temporary.
            do i = 1, merge(0_i8, size(job%x, kind=i8), stopped(job%stream))
                r%narrow(i) = narrowed(job%x(i), support)
            end do
            if (size(job%x, kind=i8) > block_size) deallocate (job%x)
        end if
        call return_stream(job%stream, routine)
    end subroutine deliver
end module g05_imsl_whole
