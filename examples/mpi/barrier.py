"""The walks of barrier.f90, with the same answer on any number of ranks: mpiexec -n 3 python barrier.py"""

from mpi4py import MPI

import pyshim

WALKS, STEPS, LEVEL = 20_000, 50, 10.0

world = MPI.COMM_WORLD
first, last = WALKS * world.rank // world.size, WALKS * (world.rank + 1) // world.size

# Every rank takes the same seed. A Normal variate spends one uniform.
rng = pyshim.Generator(2024, engine="mrg32k3a").advance(first * STEPS)
positions = rng.normal(size=(last - first, STEPS)).cumsum(axis=1)
total = world.reduce(int((positions.max(axis=1) >= LEVEL).sum()))
if world.rank == 0:
    print(f"{total} of {WALKS} walks reach the barrier")
