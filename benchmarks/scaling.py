"""Threads, jumps and seeding, and the cost and memory of very long calls."""

from __future__ import annotations

import ctypes
import ctypes.util
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import contenders as c
import numpy as np
from harness import Work, best_times, compare, heading, peak_memory

import pyshim
from pyshim import g05

ONE_UNIFORM = [name for name in c.MAIN if not name.startswith(("gamma", "beta"))]


def in_threads(count: int, work: Work) -> None:
    openmp = ctypes.CDLL(ctypes.util.find_library("gomp"))
    openmp.omp_set_num_threads(count)
    work()
    openmp.omp_set_num_threads(1)


def threads() -> None:
    heading("10**7 values: two threads against one")
    print(f"{'':22}", *(f"{name:>16}" for name in c.GENERATORS))
    for label in ONE_UNIFORM:
        x, cells = c.output(10**7, c.MAIN[label].discrete), []
        for generator in c.GENERATORS:
            work = c.ours(c.MAIN[label], generator, x)
            times = best_times({str(count): partial(in_threads, count, work) for count in (1, 2)}, seconds=1)
            cells.append(f"{times['1'] / times['2']:16.2f}")
        print(f"{label:22}", *cells, flush=True)
    halves = c.output(10**7).reshape(2, -1)
    with ThreadPoolExecutor(2) as pool:
        fills = {"1": lambda: halves.fill(1.5), "2": lambda: list(pool.map(lambda half: half.fill(1.5), halves))}
        times = best_times(fills, seconds=1)
    print(f"{'memory fill':22}", f"{times['1'] / times['2']:16.2f}")


def jumps() -> None:
    heading("A Twister jump, and seeding")
    rng = pyshim.Generator(1, engine="mt19937")
    peer = {"NumPy's 2**128": np.random.MT19937(1).jumped}
    for label, distance in {"2**22 - 1": 2**22 - 1, "2**31 - 1": 2**31 - 1, "2**63 - 1": 2**63 - 1}.items():
        compare(f"by {label}", partial(rng.advance, distance), peer)
    for power in (128, 1000, 19936):
        compare(f"by 2**{power}", partial(g05.g05kkf, power, rng.state), peer)
    for power in (80, 160):
        compare(f"by 3**{power}", partial(rng.advance, 3**power), peer)
    for generator, (genid, _, _) in c.GENERATORS.items():
        state = g05.g05kff(genid, 1, [1])
        seed = c.entry("g05kff", 100, genid, 1, 1762543, 1, state, state.size, 0)
        compare(f"G05KFF, {generator}", seed, {"NumPy": lambda: [np.random.default_rng(1) for _ in range(100)]}, 100)


def lengths() -> None:
    heading("The cost of a value, against a fill of the same memory")
    space = c.output(10**9)
    for power in range(4, 10):
        x = space[: 10**power]
        fill = {"fill": partial(ctypes.memset, x.ctypes.data, 1, x.nbytes)}
        for label in ("normal", "gamma(5)"):
            compare(f"{label}, 10**{power} values", c.ours(c.MAIN[label], "philox", x), fill, x.size)


def memory() -> None:
    heading("Peak memory over that of the result")
    setup = "import pyshim; rng = pyshim.Generator(1); rng.gamma(5, 1, 9)"
    for work, size in [
        ("rng.normal(size=2**24)", 2**27),
        ("rng.gamma(5, 1, 2**24)", 2**27),
        ("rng.standard_t(5, 2**24)", 2**27),
        ("rng.random(2**31 + 5, 'float32')", 2**33),
    ]:
        print(f"{work:44}{peak_memory(setup, work) / size:10.3f}")


def run() -> None:
    threads()
    jumps()
    lengths()
    memory()
