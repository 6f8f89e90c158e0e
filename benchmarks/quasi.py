"""Quasi-random points against SciPy's, and the Brownian bridge against a cumulative sum."""

import numpy as np
from harness import compare, heading
from scipy.stats import qmc

import pyshim
from pyshim.bridge import BrownianBridge
from pyshim.qmc import Faure, Sobol


def points(label, ours, theirs, n):
    peer = {f"SciPy {type(theirs).__name__}": lambda: theirs.random(n)}
    compare(f"{label}, {n} by {ours.d}", lambda: ours.random(n), peer, n * ours.d)


def run() -> None:
    heading("Quasi-random points, a coordinate")
    for d, n in [(32, 2**12), (32, 2**18), (1000, 2**8), (1000, 2**13)]:
        peer = {"SciPy Sobol": lambda d=d, n=n: qmc.Sobol(d, seed=1).random(n)}
        compare(f"Sobol with set-up, {n} by {d}", lambda d=d, n=n: Sobol(d, rng=1).random(n), peer, n * d)
        points("Sobol, further points", Sobol(d, rng=1), qmc.Sobol(d, seed=1), n)
    points("Sobol, nested", Sobol(32, scramble="nested", rng=1), qmc.Sobol(32, seed=1), 2**12)
    points("Faure", Faure(32, scramble=False), qmc.Halton(32, scramble=False), 2**12)

    heading("Wiener paths, a value")
    bridge, ours, theirs = BrownianBridge(np.arange(1, 65) / 64), pyshim.Generator(1), np.random.default_rng(1)
    peer = {"NumPy cumsum": lambda: theirs.normal(0, 1 / 8, (4096, 64)).cumsum(axis=1)}
    compare("bridge, 4096 by 64", lambda: bridge.sample(ours, 4096), peer, 4096 * 64)
