!> How an IMSL entry draws variates that a kernel makes from one uniform each. A single one needs no stream.
module g05_imsl_inversion
    use g05_blocks, only: fill_by_inversion, transform_kernel
    use g05_imsl_state, only: hidden_uniform, double_table, single_table
    use g05_imsl_variates, only: variates_t, begin, narrowed, next_part
    use g05_kinds, only: dp, sp, i8
    implicit none(type, external)
    private
    public :: invert

    !> invert(kernel, its parameters, nr, r, support, routine)
    interface invert
        procedure :: invert_single, invert_double
    end interface invert

contains

    subroutine invert_single(kernel, p, nr, r, support, routine)
        procedure(transform_kernel) :: kernel
        real(dp), intent(in) :: p(*)
        integer, intent(in) :: nr, support
        real(sp), intent(inout), target :: r(nr)
        character(*), intent(in) :: routine
        type(variates_t), target :: job
        real(dp) :: x(1)

        if (nr == 1) then
            x(1) = hidden_uniform(single_table)
            call kernel(1_i8, p, x)
            r(1) = narrowed(x(1), support)
        else
            call begin(job, nr, r, support)
            call run(job, kernel, p, routine)
        end if
    end subroutine invert_single

    subroutine invert_double(kernel, p, nr, r, support, routine)
        procedure(transform_kernel) :: kernel
        real(dp), intent(in) :: p(*)
        integer, intent(in) :: nr, support
        real(dp), intent(inout), target :: r(nr)
        character(*), intent(in) :: routine
        type(variates_t), target :: job

        if (nr == 1) then
            r(1) = hidden_uniform(double_table)
            call kernel(1_i8, p, r)
        else
            call begin(job, nr, r, support)
            call run(job, kernel, p, routine)
        end if
    end subroutine invert_double

    subroutine run(job, kernel, p, routine)
        type(variates_t), intent(inout), target :: job
        procedure(transform_kernel) :: kernel
        real(dp), intent(in) :: p(*)
        character(*), intent(in) :: routine

        do while (next_part(job, routine))
            call fill_by_inversion(job%stream, kernel, p, job%n, job%x)
        end do
    end subroutine run
end module g05_imsl_inversion
