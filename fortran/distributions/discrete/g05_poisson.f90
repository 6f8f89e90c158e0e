!> Poisson variates whose mean changes from one to the next.
module g05_poisson
    use g05_discrete_laws, only: poisson_law
    use g05_discrete_quantile, only: quantile
    use g05_elementary, only: exp_in_range
    use g05_kinds, only: dp, i8
    use g05_stream, only: stream_t, max_rejections, next_uniform, note_work, stalled
    implicit none(type, external)
    private
    public :: next_poisson, poisson_by_product

contains

    !> A product of uniforms below a mean of 7.5, and from there the inversion of one uniform.
    integer(i8) function next_poisson(stream, mean) result(k)
        type(stream_t), intent(inout) :: stream
        real(dp), intent(in) :: mean

        if (mean < 7.5_dp) then
            k = poisson_by_product(stream, mean)
        else
            k = quantile(poisson_law(mean), next_uniform(stream))
            call note_work(stream, 4_i8)
        end if
    end function next_poisson

    !> One less than the number of uniforms whose product falls to exp(-mean), for a mean up to 700.
    integer(i8) function poisson_by_product(stream, mean) result(k)
        type(stream_t), intent(inout) :: stream
        real(dp), intent(in) :: mean
        real(dp) :: limit, product

        limit = exp_in_range(-mean)
        product = 1
        do k = 0, max_rejections
            product = product * next_uniform(stream)
            if (product <= limit) exit
        end do
        call note_work(stream, k + 1)
        if (k > max_rejections) stream%status = stalled
    end function poisson_by_product
end module g05_poisson
