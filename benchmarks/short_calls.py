"""1, 10 and 100 values a call, which is how old programs draw."""

from __future__ import annotations

import contenders as c
from harness import best_times, compare, heading

VALUES = 5000


def measure(distribution: c.Distribution, generator: str, n: int) -> str:
    x, calls = c.output(n, distribution.discrete), VALUES // n
    methods = {f"oneMKL {i}": work for i, work in enumerate(c.mkl(distribution, generator, x, calls))}
    ours = c.ours(distribution, generator, x, calls, keep_table=True)
    times = best_times({"ns": ours, "GSL": c.gsl(distribution, generator, x, calls), **methods}, seconds=0.05)
    ns, mkl = times["ns"], min(times[name] for name in methods)
    return f"{ns / VALUES * 1e9:8.2f}{mkl / ns:7.2f}{times['GSL'] / ns:7.2f}"


def run() -> None:
    heading("One uniform a call")
    x = c.output(1)
    intrinsic = {"random_number": c.random_number(VALUES, x)}
    compare("G05CAF", c.entry("g05caf", VALUES, x), intrinsic, VALUES)
    for generator in c.GENERATORS:
        compare(f"G05SAF, {generator}", c.ours(c.MAIN["uniform"], generator, x, VALUES), intrinsic, VALUES)
    for n in (1, 10, 100):
        heading(f"{n} a call; a discrete distribution keeps its reference vector")
        print(f"{'ns a value, x oneMKL, x GSL':30}", *(f"{name:>22}" for name in c.GENERATORS))
        for label, distribution in c.MAIN.items():
            print(f"{label:30}", *(measure(distribution, generator, n) for generator in c.GENERATORS), flush=True)
