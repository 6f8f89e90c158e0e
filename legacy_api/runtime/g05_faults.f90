!> The kinds of fault. An error number belongs to one routine; a kind means the same in all of them.
module g05_faults
    implicit none(type, external)
    private

    !> An argument's value; a pair is two that do not suit each other.
    integer, parameter, public :: integer_fault = 1, integer_pair_fault = 2, real_fault = 3, real_pair_fault = 4, &
        option_fault = 5, integer_array_fault = 6, real_array_fault = 7
    !> An array that is too short, or has the wrong shape.
    integer, parameter, public :: size_fault = 8
    !> What an earlier call should have left: a generator's state, IREF or RCOMM, and a reference vector.
    integer, parameter, public :: state_fault = 9, set_up_fault = 10, vector_fault = 11
    !> A matrix that is not positive semi-definite, and a caller's function that gave an illegal value.
    integer, parameter, public :: covariance_fault = 12, callback_fault = 13
    !> Legal arguments for which there is no result, and a result that comes with a reservation.
    integer, parameter, public :: result_fault = 14, warning_fault = 15
    !> A result that is right, for arguments that may be a mistake.
    integer, parameter, public :: note_fault = 16
    integer, parameter, public :: memory_fault = 17, interrupt_fault = 18
end module g05_faults
