!> The Normal quantiles of uniforms that are about to be drawn, worked out together for callers who want one at a time.
!> It is only a memo of a function, found by the uniform itself. So no state depends on it, and it is never stale.
module g05_normals_ahead
    use g05_hidden_lock, only: is_alone
    use g05_kinds, only: dp, i8
    use g05_math_kernels, only: normal_quantile_block
    implicit none(type, external)
    private
    public :: recalled, is_time_to_look_ahead, remember

    integer(i8), parameter, public :: window = 128
    !> A window pays if so many of it are used. If not, so many calls go by before the next.
    integer(i8), parameter :: enough = 56, rest = 4096

    !> No uniform is negative.
    real(dp) :: uniforms(window + 2) = -1, normals(window + 2) = 0
    integer(i8) :: next = 1, used = enough, resting = 0
    !> Keeps a signal handler out. Other threads never come here.
    logical, volatile :: in_use = .false.

contains

    !> The program may have drawn one other uniform since its last Normal.
    logical function recalled(u, z)
        real(dp), intent(in), value :: u
        real(dp), intent(inout) :: z
        integer(i8) :: at

        recalled = is_alone()
        if (recalled) recalled = .not. in_use
        if (.not. recalled) return
        in_use = .true.
        !$omp flush acq_rel
        at = next
        if (transfer(uniforms(at), at) /= transfer(u, at)) at = at + 1
        recalled = transfer(uniforms(at), at) == transfer(u, at)
        if (recalled) then
            z = normals(at)
            next = at + 1
            used = used + 1
        end if
        !$omp flush acq_rel
        in_use = .false.
    end function recalled

    !> To be asked after a uniform was not recalled.
    logical function is_time_to_look_ahead()
        is_time_to_look_ahead = is_alone()
        if (.not. is_time_to_look_ahead) return
        resting = resting + 1
        is_time_to_look_ahead = (used >= enough .or. resting >= rest) .and. .not. in_use
    end function is_time_to_look_ahead

    subroutine remember(coming)
        real(dp), intent(in) :: coming(window)

        in_use = .true.
        !$omp flush acq_rel
        uniforms(:window) = coming
        normals(:window) = coming
        call normal_quantile_block(window, normals)
        next = 1
        used = 0
        resting = 0
        !$omp flush acq_rel
        in_use = .false.
    end subroutine remember
end module g05_normals_ahead
