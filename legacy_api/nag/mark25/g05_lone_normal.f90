!> One Normal a call from a STATE.
module g05_lone_normal
    use g05_elementary, only: normal_quantile
    use g05_kinds, only: dp
    use g05_normals_ahead, only: is_time_to_look_ahead, recalled, remember, window
    use g05_stream, only: stream_t, attach, peeked
    implicit none(type, external)
    private
    public :: quantile_of_drawn

contains

    !> For the uniform that has just come from a valid state.
    real(dp) function quantile_of_drawn(u, state) result(z)
        real(dp), intent(in), value :: u
        integer, intent(inout), target :: state(*)

        z = 0
        if (recalled(u, z)) return
        if (is_time_to_look_ahead()) call look_ahead(state)
        z = normal_quantile(u)
    end function quantile_of_drawn

    subroutine look_ahead(state)
        integer, intent(inout), target :: state(*)
        type(stream_t) :: stream
        real(dp) :: coming(window)

        call attach(stream, state)
        if (peeked(stream, window, coming)) call remember(coming)
    end subroutine look_ahead
end module g05_lone_normal
