!> The kinds of the whole library.
module g05_kinds
    use, intrinsic :: iso_fortran_env, only: int32, int64, real32, real64
    implicit none(type, external)
    private

    integer, parameter, public :: sp = real32, dp = real64
    integer, parameter, public :: i4 = int32, i8 = int64, i16 = selected_int_kind(38)
end module g05_kinds
