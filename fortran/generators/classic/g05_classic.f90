!> The door to the classic engines. The bodies stand in a submodule, which keeps them out of the main generators' path.
module g05_classic
    use g05_distance, only: distance_t
    use g05_kinds, only: dp, i8
    implicit none(type, external)
    private
    public :: classic_is_valid, classic_fill, classic_raw, classic_largest, classic_skip_bits, classic_skip

    integer, parameter, public :: first_classic = 102

    interface
        !> False also for a GENID that names no classic engine.
        pure module function classic_is_valid(state) result(valid)
            implicit none(type, external)
            integer, intent(in) :: state(*)
            logical :: valid
        end function classic_is_valid

        module subroutine classic_fill(state, n, u)
            implicit none(type, external)
            integer, intent(inout) :: state(*)
            integer(i8), intent(in) :: n
            real(dp), intent(out) :: u(n)
        end subroutine classic_fill

        !> The unsigned integers behind the next n uniforms.
        module subroutine classic_raw(state, n, x)
            implicit none(type, external)
            integer, intent(inout) :: state(*)
            integer(i8), intent(in) :: n
            integer(i8), intent(out) :: x(n)
        end subroutine classic_raw

        !> The greatest of those integers, unsigned.
        pure module function classic_largest(state) result(largest)
            implicit none(type, external)
            integer, intent(in) :: state(*)
            integer(i8) :: largest
        end function classic_largest

        !> The most binary digits that a distance may have; 0 if the engine cannot skip.
        pure module function classic_skip_bits(state) result(bits)
            implicit none(type, external)
            integer, intent(in) :: state(*)
            integer(i8) :: bits
        end function classic_skip_bits

        !> The distance counts steps of the recurrence, whatever the stride.
        module subroutine classic_skip(state, distance)
            implicit none(type, external)
            integer, intent(inout) :: state(*)
            type(distance_t), intent(in) :: distance
        end subroutine classic_skip
    end interface
end module g05_classic
