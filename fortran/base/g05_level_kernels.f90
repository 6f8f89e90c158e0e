!> The CPU level that a copy of the kernels is compiled for. The build sets it in each copy.
module g05_level_kernels
    use g05_kinds, only: i4
    implicit none(type, external)
    private

    integer(i4), parameter, public :: level = 1
end module g05_level_kernels
