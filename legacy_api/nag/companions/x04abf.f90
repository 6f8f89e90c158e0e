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
