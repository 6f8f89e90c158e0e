!> Poisson variates: a walk below a mean of 15, and PTPE from there.
module g05_walk_or_ptpe
    use g05_elementary, only: exp_in_range
    use g05_four_regions, only: fill_ptpe
    use g05_kinds, only: dp, i8
    use g05_stream, only: stream_t
    use g05_walk, only: walk_t, fill_by_walk
    implicit none(type, external)
    private
    public :: fill_walk_or_ptpe

contains

    !> For a mean from 0 to below huge(x).
    subroutine fill_walk_or_ptpe(stream, mean, n, x)
        type(stream_t), intent(inout) :: stream
        real(dp), intent(in) :: mean
        integer(i8), intent(in) :: n
        integer, intent(out) :: x(n)

        if (mean < 15) then
            call fill_by_walk(stream, walk_t(first=0, last=huge(x), start=exp_in_range(-mean), a=mean), n, x)
        else
            call fill_ptpe(stream, mean, n, x)
        end if
    end subroutine fill_walk_or_ptpe
end module g05_walk_or_ptpe
