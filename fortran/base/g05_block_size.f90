!> How many values a kernel is given at a time.
module g05_block_size
    use g05_kinds, only: i8
    implicit none(type, external)
    private

    !> A few arrays of this many doubles fit the L1 cache together.
    integer(i8), parameter, public :: block_size = 1024
    !> The trials of two uniforms each in a block.
    integer(i8), parameter, public :: block_trials = block_size / 2
end module g05_block_size
