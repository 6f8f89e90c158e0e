!> How many random walks reach a barrier? Each rank skips to its own walks, so the answer is that of a serial run.
!>     mpifort barrier.f90 $(pyshim config --fflags --libs) -o barrier && mpiexec -n 3 ./barrier
program barrier
    use, intrinsic :: iso_fortran_env, only: real64
    use mpi_f08, only: mpi_comm_rank, mpi_comm_size, mpi_comm_world, mpi_finalize, mpi_init, mpi_integer, &
        mpi_reduce, mpi_sum
    use nag_library, only: g05kff, g05kjf, g05skf
    implicit none(type, external)
    integer, parameter :: walks = 20000, steps = 50, mrg32k3a = 6
    real(real64), parameter :: level = 10
    real(real64) :: moves(steps), position
    integer :: state(61), lstate, ifail, rank, ranks, first, last, walk, step, hits, total

    call mpi_init()
    call mpi_comm_rank(mpi_comm_world, rank)
    call mpi_comm_size(mpi_comm_world, ranks)
    first = walks * rank / ranks
    last = walks * (rank + 1) / ranks

    ! Every rank takes the same seed. A Normal variate spends one uniform.
    lstate = size(state)
    ifail = 0
    call g05kff(mrg32k3a, 1, [2024], 1, state, lstate, ifail)
    call g05kjf(first * steps, state, ifail)

    hits = 0
    do walk = first + 1, last
        call g05skf(steps, 0.0_real64, 1.0_real64, state, moves, ifail)
        position = 0
        do step = 1, steps
            position = position + moves(step)
            if (position >= level) exit
        end do
        if (position >= level) hits = hits + 1
    end do

    ! A sum of integers does not depend on its order, as one of reals would.
    call mpi_reduce(hits, total, 1, mpi_integer, mpi_sum, 0, mpi_comm_world)
    if (rank == 0) print "(i0, a, i0, a)", total, " of ", walks, " walks reach the barrier"
    call mpi_finalize()
end program barrier
