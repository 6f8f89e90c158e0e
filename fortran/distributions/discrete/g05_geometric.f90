!> Geometric variates in closed form.
module g05_geometric
    use g05_discrete_kernels, only: geometric_counts
    use g05_elementary, only: log_in_range, portable_log1p
    use g05_integer_output, only: integers_t, mapping_t, fill_by_mapping, put
    use g05_kinds, only: dp, i8
    use g05_stream, only: stream_t, next_uniform
    implicit none(type, external)
    private
    public :: geometric_count, fill_geometric, fill_geometric_upward

    type, extends(mapping_t) :: geometric_job_t
        real(dp) :: rate
        integer(i8) :: upward, first
    contains
        procedure :: map => count_block
    end type geometric_job_t

contains

    pure integer(i8) function geometric_count(p, u, upward)
        real(dp), intent(in), value :: p, u
        logical, intent(in), value :: upward

        geometric_count = int(geometric_ratio(u, portable_log1p(-p), upward), i8)
    end function geometric_count

    !> first + floor(log(u) / log(1 - p)), so a larger u gives a smaller variate.
    subroutine fill_geometric(stream, p, first, n, out)
        type(stream_t), intent(inout) :: stream
        real(dp), intent(in) :: p
        integer(i8), intent(in) :: first, n
        type(integers_t), intent(in) :: out
        type(geometric_job_t) :: job

        if (n == 1) then
            call put(out, 1_i8, first + geometric_count(p, next_uniform(stream), .false.))
        else
            job = geometric_job_t(rate=portable_log1p(-p), upward=0, first=first)
            call fill_by_mapping(stream, job, n, out)
        end if
    end subroutine fill_geometric

    !> The least k >= 0 with F(k) >= u, as a table would give.
    subroutine fill_geometric_upward(stream, p, n, out)
        type(stream_t), intent(inout) :: stream
        real(dp), intent(in) :: p
        integer(i8), intent(in) :: n
        type(integers_t), intent(in) :: out
        type(geometric_job_t) :: job

        job = geometric_job_t(rate=portable_log1p(-p), upward=1, first=0)
        call fill_by_mapping(stream, job, n, out)
    end subroutine fill_geometric_upward

    subroutine count_block(job, n, u, x)
        class(geometric_job_t), intent(in) :: job
        integer(i8), intent(in) :: n
        real(dp), intent(inout) :: u(n)
        integer(i8), intent(out) :: x(n)

        call geometric_counts(n, u, job%rate, job%upward, job%first, x)
    end subroutine count_block

    include "geometric.inc"
end module g05_geometric
