"""Long calls through the Fortran entries, against oneMKL's fastest method on the same generator and against NumPy."""

from __future__ import annotations

import ctypes
import statistics
from pathlib import Path

import contenders as c
from chart import draw_ratios
from harness import best_times, heading

N = 65536
CHART = Path(__file__).parents[1] / "build" / "speed.png"
Ratios = dict[tuple[str, str], dict[str, float]]


def measure(distribution: c.Distribution, generators: list[str]) -> dict[str, dict[str, float]]:
    """All take turns over some seconds, which outlasts a busy spell of a shared machine."""
    x, works = c.output(N, distribution.discrete), {}
    for generator in generators:
        works[generator, "ns", 0] = c.ours(distribution, generator, x)
        works |= {(generator, "oneMKL", i): work for i, work in enumerate(c.mkl(distribution, generator, x))}
        works |= {
            (generator, "NumPy", 0): c.numpy(distribution, x),
            (generator, "GSL", 0): c.gsl(distribution, generator, x),
        }
    least: dict[str, dict[str, float]] = {generator: {} for generator in generators}
    for (generator, name, _), time in best_times(works, seconds=4).items():
        least[generator][name] = min(time, least[generator].get(name, time))
    return {
        generator: {name: time / times["ns"] for name, time in times.items()} | {"ns": times["ns"] / N * 1e9}
        for generator, times in least.items()
    }


def table(distributions: dict[str, c.Distribution]) -> Ratios:
    print(f"{'ns a value, x oneMKL, x NumPy':30}", *(f"{name:>22}" for name in c.GENERATORS))
    ratios: Ratios = {}
    for label, distribution in distributions.items():
        row = {(label, name): cells for name, cells in measure(distribution, list(c.GENERATORS)).items()}
        cells = (f"{r['ns']:8.2f}{r['oneMKL']:7.2f}{r['NumPy']:7.2f}" for r in row.values())
        print(f"{label:30}", *cells, flush=True)
        ratios |= row
    return ratios


def summarize(label: str, ratios: Ratios) -> None:
    for peer in ("oneMKL", "NumPy", "GSL"):
        mean = statistics.geometric_mean(row[peer] for row in ratios.values())
        worst = min(ratios, key=lambda key: ratios[key][peer])
        print(f"{label:18}{peer:8} geometric mean {mean:5.2f}x, least {ratios[worst][peer]:5.2f}x: {', '.join(worst)}")


def limits() -> None:
    x = c.output(N)
    times = best_times(
        {
            "memory fill": lambda: ctypes.memset(x.ctypes.data, 1, x.nbytes),
            "G05SAF, basic": c.ours(c.MAIN["uniform"], "basic", x),
            "random_number": c.random_number(N, x),
        }
    )
    for name, time in times.items():
        print(f"{name:30}{time / N * 1e9:8.2f} ns {time / times['memory fill']:7.2f} fills")


def run() -> None:
    heading(f"{N} values a call, on one thread, table set-up included")
    print(c.machine())
    ratios = table(c.MAIN)
    summarize("Continuous", {key: row for key, row in ratios.items() if not c.MAIN[key[0]].discrete})
    summarize("Discrete", {key: row for key, row in ratios.items() if c.MAIN[key[0]].discrete})
    draw_ratios(ratios, CHART)
    heading("The other branches of the methods")
    summarize("These", table(c.OTHER))
    heading("The limit")
    limits()
