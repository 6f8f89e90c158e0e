"""What `make wheel` runs in an environment that holds only the repaired wheel and its dependencies."""

import re
import sys
from pathlib import Path

import numpy as np

import pyshim
from pyshim import g05

# LAPACK and threads.
orthogonal = g05.g05gaf("L", "I", np.zeros((5, 5)))
assert np.allclose(orthogonal @ orthogonal.T, np.eye(5))
assert abs(pyshim.Generator(1).normal(size=4_000_000).std() - 1) < 0.002

runtimes = set(
    re.findall(r"/.*/lib(?:gfortran|quadmath|gomp|openblas|lapack|blas).*", Path("/proc/self/maps").read_text())
)
assert any("gfortran" in path for path in runtimes)
assert any("blas" in path and "numpy.libs" not in path for path in runtimes)
outside = [path for path in runtimes if not Path(path).is_relative_to(Path(sys.prefix).resolve())]
assert not outside, f"the wheel needs the system's {outside}"

print("The wheel draws with the runtimes that it carries.")
