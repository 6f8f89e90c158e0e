!> Variates of a law by inversion, one uniform each, through whichever method is quickest for n.
module g05_discrete
    use g05_discrete_kernels, only: expanded_quantiles
    use g05_discrete_laws, only: law_t, binomial, geometric, hypergeometric, is_nearly_normal, is_summable, &
        log_series, span
    use g05_discrete_quantile, only: longest_count, quantile
    use g05_discrete_sums, only: tabulate
    use g05_discrete_table, only: fill_from_steps
    use g05_geometric, only: fill_geometric_upward
    use g05_integer_output, only: integers_t, mapping_t, fill_by_mapping, put
    use g05_kinds, only: dp, i8
    use g05_stream, only: stream_t, next_uniform
    implicit none(type, external)
    private
    public :: fill_law

    type, extends(mapping_t) :: direct_job_t
        type(law_t), pointer :: law => null()
    contains
        procedure :: map => invert_block
    end type direct_job_t

contains

    subroutine fill_law(stream, law, n, out)
        type(stream_t), intent(inout) :: stream
        type(law_t), intent(in) :: law
        integer(i8), intent(in) :: n
        type(integers_t), intent(in) :: out

        if (n == 1) then
            call put(out, 1_i8, quantile(law, next_uniform(stream)))
        else if (law%family == geometric) then
            call fill_geometric_upward(stream, law%decay, n, out)
        else
            call fill_many(stream, law, n, out)
        end if
    end subroutine fill_law

    subroutine fill_many(stream, law, n, out)
        type(stream_t), intent(inout) :: stream
        type(law_t), intent(in), target :: law
        integer(i8), intent(in) :: n
        type(integers_t), intent(in) :: out
        type(direct_job_t) :: job
        real(dp), allocatable :: f(:)
        integer(i8) :: first, count
        integer :: status

        status = 1
        if (table_pays(law, n)) allocate (f(int(0.625_dp * span(law), i8) + 16), stat=status)
        if (status == 0) then
            call tabulate(law, size(f, kind=i8), f, first, count)
            call fill_from_steps(stream, count, f, first, n, out, law)
        else
            job%law => law
            call fill_by_mapping(stream, job, n, out)
        end if
    end subroutine fill_many

    !> Costs are counted in terms of a sum. They decide the speed only.
    pure logical function table_pays(law, n)
        type(law_t), intent(in) :: law
        integer(i8), intent(in) :: n
        real(dp), parameter :: search_cost = 700
        real(dp) :: saving

        if (is_nearly_normal(law)) then
            saving = 0.6_dp + search_cost * min(0.2_dp * max(law%third, 1.0_dp)**3 / law%variance, 1.0_dp) / 4
        else if (law%family == hypergeometric) then
            saving = 2 * span(law)
        else if (law%family == log_series) then
            saving = 15 + min(0.1_dp / law%decay, search_cost)
        else if (law%family == binomial) then
            saving = 10 + law%variance
        else
            saving = 10 + merge(real(law%centre, dp), search_cost, real(law%centre, dp) <= longest_count)
        end if
        table_pays = real(n, dp) * saving > 60 + 2.5_dp * span(law) .and. is_summable(law)
    end function table_pays

    subroutine invert_block(job, n, u, x)
        class(direct_job_t), intent(in) :: job
        integer(i8), intent(in) :: n
        real(dp), intent(inout) :: u(n)
        integer(i8), intent(out) :: x(n)
        integer(i8) :: i

        associate (law => job%law)
            if (is_nearly_normal(law)) then
                call expanded_quantiles(n, u, law%centre, [law%offset, law%variance, law%third, law%fourth], x)
            else
                x = -1
            end if
            if (iany(x) >= 0) return
            do i = 1, n
                if (x(i) < 0) x(i) = quantile(law, u(i))
            end do
        end associate
    end subroutine invert_block
end module g05_discrete
