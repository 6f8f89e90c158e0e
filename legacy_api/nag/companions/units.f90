!> Read (`iflag` = 0) or set (`iflag` = 1) the unit for error messages. A negative unit silences them.
!! long name: nagf_file_set_unit_error
subroutine x04aaf(iflag, nerr)
    use g05_errors, only: message_unit
    implicit none(type, external)
    integer, intent(in) :: iflag
    integer, intent(inout) :: nerr

    if (iflag == 0) nerr = message_unit
    if (iflag == 1) message_unit = nerr
end subroutine x04aaf

!> Read (`iflag` = 0) or set (`iflag` = 1) the unit for advisory messages.
!! long name: nagf_file_set_unit_advisory
subroutine x04abf(iflag, nadv)
    use g05_errors, only: advisory_unit
    implicit none(type, external)
    integer, intent(in) :: iflag
    integer, intent(inout) :: nadv

    if (iflag == 0) nadv = advisory_unit
    if (iflag == 1) advisory_unit = nadv
end subroutine x04abf
