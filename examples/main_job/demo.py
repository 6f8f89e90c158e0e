"""Three old programs run unchanged; then Python takes over the last one's STATE half-way, and hands it back."""

import subprocess
import sys
from pathlib import Path

import numpy as np

import pyshim
from pyshim._core import cpu_level

HERE = Path(__file__).parent
KERNELS = {1: "baseline", 3: "AVX2 vector", 4: "AVX-512 vector"}


def run(name: str) -> str:
    print(f"$ pyshim run {name}", flush=True)
    printed = subprocess.check_output([sys.executable, "-m", "pyshim", "run", HERE / name], text=True)
    print(printed)
    return printed


print(f"libg05 runs its {KERNELS[cpu_level()]} kernels here.\n")
run("shield.f")
run("gibbs.f")
uninterrupted = float(run("walk.f").split()[-1])

model = pyshim.load(HERE / "walk.f")
state, x = np.zeros(17, np.int32), np.zeros(1)
model.start(state)
model.steps(500, state, x)
print(f"Fortran, steps 1 to 500     {x[0]:25.17e}")

rng = pyshim.Generator.from_state(state)
for z in rng.normal(0.0, 0.5, size=490):
    x[0] = 0.5 * x[0] + z
print(f"Python, steps 501 to 990    {x[0]:25.17e}")

model.steps(10, state, x)
print(f"Fortran, steps 991 to 1000  {x[0]:25.17e}")

if x[0] != uninterrupted:
    sys.exit("This differs from the uninterrupted run.")
print("Equal to the uninterrupted run, bit for bit.")
