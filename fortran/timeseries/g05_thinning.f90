!> A Poisson process with a varying rate, by thinning: Lewis and Shedler (1979). The caller evaluates the rate, and may
!> use the stream meanwhile:
!>
!>     do while (needs_rate(stream, process, gaps))
!>         call give_rate(process, rate(candidate_time(process)), gaps)
!>     end do
module g05_thinning
    use g05_elementary, only: portable_log
    use g05_kinds, only: dp, i8
    use g05_real_arrays, only: reals_t, store
    use g05_stream, only: stream_t, next_uniform, note_work, stopped
    implicit none(type, external)
    private
    public :: thinning_t, needs_rate, candidate_time, give_rate, is_hopeless

    !> After so many rejections in a row, a process with more trials before it than `most_trials` is given up.
    integer(i8), parameter, public :: longest_lull = 10**7
    real(dp), parameter :: most_trials = 2.0_dp**31

    !> The rate lies between `least` >= 0 and `greatest` > 0, and `finish - latest` does not overflow.
    type :: thinning_t
        !> The time of the latest event, or the start.
        real(dp) :: latest
        real(dp) :: finish, least, greatest
        integer(i8) :: most_events
        integer(i8) :: events = 0, rejections = 0
        !> The candidate's distance from the latest event, summed apart so that a late start costs it no digits.
        real(dp) :: gap = 0
        real(dp) :: u = 0
    end type thinning_t

contains

    !> Go on until a candidate needs the rate. False at the end of the interval, or with `most_events` events.
    logical function needs_rate(stream, process, gaps)
        type(stream_t), intent(inout) :: stream
        type(thinning_t), intent(inout) :: process
        type(reals_t), intent(in) :: gaps
        real(dp) :: wait

        needs_rate = .false.
        do while (process%events < process%most_events .and. .not. stopped(stream))
            wait = -portable_log(next_uniform(stream))
            ! Of the two forms of one test, that which cannot overflow.
            if (wait / max(process%greatest, 1.0_dp) > time_left(process) * min(process%greatest, 1.0_dp)) return
            process%gap = process%gap + min(wait / process%greatest, time_left(process))
            process%u = next_uniform(stream)
            call note_work(stream, 2_i8)
            needs_rate = process%u > process%least / process%greatest
            if (needs_rate) return
            call accept(process, gaps)
        end do
    end function needs_rate

    pure real(dp) function time_left(process)
        type(thinning_t), intent(in) :: process

        time_left = max((process%finish - process%latest) - process%gap, 0.0_dp)
    end function time_left

    pure real(dp) function candidate_time(process)
        type(thinning_t), intent(in) :: process

        candidate_time = min(process%latest + process%gap, process%finish)
    end function candidate_time

    subroutine give_rate(process, rate, gaps)
        type(thinning_t), intent(inout) :: process
        real(dp), intent(in) :: rate
        type(reals_t), intent(in) :: gaps

        if (process%u <= min(max(rate, 0.0_dp), process%greatest) / process%greatest) then
            call accept(process, gaps)
        else
            process%rejections = process%rejections + 1
        end if
    end subroutine give_rate

    !> Whether the end is out of reach, or a stuck generator makes time stand still, and no event is in sight.
    pure logical function is_hopeless(process)
        type(thinning_t), intent(in) :: process

        is_hopeless = process%rejections >= longest_lull
        if (is_hopeless) is_hopeless = process%u >= 1 .or. time_left(process) / most_trials > 1 / process%greatest
    end function is_hopeless

    subroutine accept(process, gaps)
        type(thinning_t), intent(inout) :: process
        type(reals_t), intent(in) :: gaps

        call store(gaps, process%events, [process%gap])
        process%events = process%events + 1
        process%latest = candidate_time(process)
        process%gap = 0
        process%rejections = 0
    end subroutine accept
end module g05_thinning
