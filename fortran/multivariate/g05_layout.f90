!> Where n variates of m components lie in a caller's array, and how to fill them one component after another.
module g05_layout
    use g05_block_size, only: block_size
    use g05_continuous, only: fill_normal
    use g05_kinds, only: dp, i8
    use g05_stream, only: stream_t, stopped
    implicit none(type, external)
    private
    public :: layout_t, in_rows, in_columns, place, gather, scatter, normal_source, inverted_normals, fill_by_component

    !> Component j of variate i is element 1 + (i - 1) * variate_step + (j - 1) * component_step.
    type :: layout_t
        integer(i8) :: n, m, variate_step, component_step
    end type layout_t

    abstract interface
        !> The next n standard Normals. Each generation of the old libraries makes them in its own way.
        subroutine normal_source(stream, n, x)
            import :: dp, i8, stream_t
            implicit none(type, external)
            type(stream_t), intent(inout) :: stream
            integer(i8), intent(in) :: n
            real(dp), intent(out) :: x(n)
        end subroutine normal_source
    end interface

contains

    !> Each variate is a row of x(leading, m).
    pure type(layout_t) function in_rows(n, m, leading)
        integer(i8), intent(in) :: n, m, leading

        in_rows = layout_t(n, m, 1, max(leading, 1_i8))
    end function in_rows

    !> Each variate is a column of x(leading, n).
    pure type(layout_t) function in_columns(n, m, leading)
        integer(i8), intent(in) :: n, m, leading

        in_columns = layout_t(n, m, max(leading, 1_i8), 1)
    end function in_columns

    pure integer(i8) function place(layout, i, j)
        type(layout_t), intent(in) :: layout
        integer(i8), intent(in) :: i, j

        place = 1 + (i - 1) * layout%variate_step + (j - 1) * layout%component_step
    end function place

    !> Read component j of the variates from i on.
    pure subroutine gather(layout, i, j, x, n, values)
        type(layout_t), intent(in) :: layout
        integer(i8), intent(in) :: i, j, n
        real(dp), intent(in) :: x(*)
        real(dp), intent(out) :: values(n)

        values = x(place(layout, i, j):place(layout, i + n - 1, j):layout%variate_step)
    end subroutine gather

    !> Write component j of the variates from i on.
    pure subroutine scatter(layout, i, j, x, n, values)
        type(layout_t), intent(in) :: layout
        integer(i8), intent(in) :: i, j, n
        real(dp), intent(inout) :: x(*)
        real(dp), intent(in) :: values(n)

        x(place(layout, i, j):place(layout, i + n - 1, j):layout%variate_step) = values
    end subroutine scatter

    !> Normals by inversion, one uniform each.
    subroutine inverted_normals(stream, n, x)
        type(stream_t), intent(inout) :: stream
        integer(i8), intent(in) :: n
        real(dp), intent(out) :: x(n)

        call fill_normal(stream, 0.0_dp, 1.0_dp, n, x)
    end subroutine inverted_normals

    !> Draw the first component of every variate, then the second, and so on. The source may give uniforms too.
    subroutine fill_by_component(stream, source, layout, x)
        type(stream_t), intent(inout) :: stream
        procedure(normal_source) :: source
        type(layout_t), intent(in) :: layout
        real(dp), intent(inout) :: x(*)
        type(layout_t) :: runs
        real(dp) :: values(block_size)
        integer(i8) :: i, j, n

        if (layout%n == 0) return
        runs = layout
        ! A single variate is one run, not m runs of one value.
        if (layout%n == 1) runs = layout_t(layout%m, 1, layout%component_step, 1)
        do j = 1, runs%m
            if (runs%variate_step == 1) then
                call source(stream, runs%n, x(place(runs, 1_i8, j)))
            else
                do i = 1, runs%n, block_size
                    n = min(block_size, runs%n - i + 1)
                    call source(stream, n, values)
                    call scatter(runs, i, j, x, n, values)
                end do
            end if
            if (stopped(stream)) return
        end do
    end subroutine fill_by_component
end module g05_layout
