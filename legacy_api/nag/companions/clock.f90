!> Seconds of processor time from an arbitrary origin, or 0 if there is no clock.
!! long name: nagf_time_cpu
function x05baf() result(y)
    use g05_kinds, only: dp
    implicit none(type, external)
    real(dp) :: y

    call cpu_time(y)
    y = max(y, 0.0_dp)
end function x05baf
