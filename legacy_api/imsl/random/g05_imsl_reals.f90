!> The IMSL routines that draw reals, for either precision. In single precision a variate is a function of the single
!> uniform that RNUN would have given.
module g05_imsl_reals
    use g05_block_size, only: block_size
    use g05_checks, only: failed
    use g05_elementary, only: below_one, normal_quantile
    use g05_imsl_checks, only: argument
    use g05_imsl_state, only: borrow_stream, return_stream, hidden_uniform, peeked_hidden, double_table, single_table
    use g05_kept_tables, only: evaluate_quantile
    use g05_kinds, only: dp, sp, i8
    use g05_math_kernels, only: log_block, normal_quantile_block
    use g05_normals_ahead, only: is_time_to_look_ahead, recalled, remember, window
    use g05_real_arrays, only: reals_t, is_single, store
    use g05_stream, only: stream_t, draw, stopped
    implicit none(type, external)
    private
    public :: draw_reals, table_for, as_single, single_probability, double_probability, quantile_t
    public :: single_normal, double_normal

    integer, parameter, public :: uniform = 1, normal = 2, exponential = 3, tabulated = 4

    !> The table of RNGCS.
    type :: quantile_t
        type(reals_t) :: table
        integer(i8) :: nodes, row_step, column_step
    end type quantile_t

contains

    !> The shuffle table that goes with an array's precision.
    pure integer function table_for(array)
        type(reals_t), intent(in) :: array

        table_for = merge(single_table, double_table, is_single(array))
    end function table_for

    !> A probability in single precision, strictly between 0 and 1.
    elemental real(sp) function as_single(u)
        real(dp), intent(in) :: u

        as_single = min(real(max(u, real(tiny(1.0_sp), dp)), sp), nearest(1.0_sp, -1.0_sp))
    end function as_single

    !> The next uniform, strictly between 0 and 1.
    real(sp) function single_probability() result(u)
        u = as_single(hidden_uniform(single_table))
    end function single_probability

    real(dp) function double_probability() result(u)
        u = hidden_uniform(double_table)
        u = min(u, below_one)
    end function double_probability

    !> The next Normal by inversion.
    real(sp) function single_normal() result(z)
        z = real(quantile_of_drawn(real(single_probability(), dp), .true.), sp)
    end function single_normal

    real(dp) function double_normal() result(z)
        z = quantile_of_drawn(double_probability(), .false.)
    end function double_normal

    real(dp) function quantile_of_drawn(u, of_singles) result(z)
        real(dp), intent(in), value :: u
        logical, intent(in), value :: of_singles

        z = 0
        if (recalled(u, z)) return
        if (is_time_to_look_ahead()) call look_ahead(of_singles)
        z = normal_quantile(u)
    end function quantile_of_drawn

    subroutine look_ahead(of_singles)
        logical, intent(in), value :: of_singles
        real(dp) :: coming(window)

        if (.not. peeked_hidden(window, coming)) return
        if (of_singles) coming = as_single(coming)
        call remember(coming)
    end subroutine look_ahead

    subroutine draw_reals(law, nr, r, routine, quantile)
        integer, intent(in) :: law, nr
        type(reals_t), intent(in) :: r
        character(*), intent(in) :: routine
        type(quantile_t), intent(in), optional :: quantile
        type(stream_t) :: stream
        real(dp) :: u(block_size)
        integer(i8) :: done, n

        if (failed(nr >= 0, argument + 1, "NR >= 0", nr, routine)) return
        if (nr == 0) return
        call borrow_stream(stream, table_for(r))
        do done = 0, nr - 1_i8, block_size
            n = min(block_size, nr - done)
            call draw(stream, n, u)
            if (is_single(r)) then
                u(:n) = as_single(u(:n))
            else
                u(:n) = min(u(:n), below_one)
            end if
            if (law == normal) then
                call normal_quantile_block(n, u)
            else if (law == exponential) then
                call log_block(n, u)
                u(:n) = -u(:n)
            else if (law == tabulated) then
                call evaluate_quantile(quantile%nodes, quantile%table, quantile%row_step, quantile%column_step, u(:n))
            end if
            call store(r, done, u(:n))
            if (stopped(stream)) exit
        end do
        call return_stream(stream, routine)
    end subroutine draw_reals
end module g05_imsl_reals
