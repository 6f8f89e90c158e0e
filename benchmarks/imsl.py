"""IMSL's univariate routines: long calls against NumPy, and one value with new parameters against GSL.

``python benchmarks/imsl.py rngam rnbet`` measures only those.
"""

from __future__ import annotations

import ctypes
import statistics
import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from harness import best_times, heading

from pyshim._catalogue import routines
from pyshim._paths import LIBRARY_DIR

N, CALLS = 65536, 4000
NUMPY = np.random.default_rng(1)


class Row(NamedTuple):
    """`numpy` and `gsl` are the peers' calls, in which p, q and t stand for our parameters."""

    routine: str
    parameters: tuple[float, ...]
    numpy: str | None
    gsl: str | None


ROWS = [
    Row("drnun", (), "random(N)", "rng_uniform(g)"),
    Row("drnnor", (), "standard_normal(N)", "ran_gaussian_ziggurat(g, 1)"),
    Row("drnnoa", (), "standard_normal(N)", "ran_gaussian_ziggurat(g, 1)"),
    Row("drnexp", (), "standard_exponential(N)", "ran_exponential(g, 1)"),
    *(Row("drngam", (a,), "standard_gamma(p, N)", "ran_gamma(g, p, 1)") for a in (0.3, 1.5, 5.0, 100.0)),
    *(Row("drnchi", (df,), "chisquare(p, N)", "ran_chisq(g, p)") for df in (5.0, 12.0)),
    *(Row("drnbet", pq, "beta(p, q, N)", "ran_beta(g, p, q)") for pq in [(3, 2.5), (0.4, 0.6), (0.5, 4), (50, 80)]),
    Row("drnfdf", (5, 21), "f(p, q, N)", "ran_fdist(g, p, q)"),
    Row("drnlnl", (0.5, 1), "lognormal(p, q, N)", "ran_lognormal(g, p, q)"),
    Row("drnstt", (5,), "standard_t(p, N)", "ran_tdist(g, p)"),
    Row("drnwib", (1.5,), "weibull(p, N)", "ran_weibull(g, 1, p)"),
    Row("drnchy", (), "standard_cauchy(N)", "ran_cauchy(g, 1)"),
    Row("drnexv", (0.5, 1), "gumbel(p, q, N)", "ran_gumbel1(g, p, q)"),
    Row("drnral", (0.5,), "rayleigh(p, N)", "ran_rayleigh(g, p)"),
    Row("drntri", (), "triangular(0, 0.5, 1, N)", None),
    Row("drnvms", (1,), "vonmises(0, p, N)", None),
    Row("drnext", (2, 1, 0.5), None, None),
    Row("drnsta", (1.5, 0.5), None, "ran_levy_skew(g, 1, p, q)"),
    Row("rnund", (1000,), "integers(1, p + 1, N)", "rng_uniform_int(g, p)"),
    *(Row("rnpoi", (mean,), "poisson(p, N)", "ran_poisson(g, p)") for mean in (0.5, 10.0, 20.0, 1000.0)),
    *(Row("rnbin", np_, "binomial(p, q, N)", "ran_binomial(g, q, p)") for np_ in [(1, 0.3), (20, 0.3), (6000, 0.8)]),
    Row("rngeo", (0.3,), "geometric(p, N)", "ran_geometric(g, p)"),
    *(
        Row("rnhyp", nml, "hypergeometric(q, t - q, p, N)", "ran_hypergeometric(g, q, t - q, p)")
        for nml in [(4, 12, 20), (100, 300, 1000)]
    ),
    *(Row("rnlgr", (a,), "logseries(p, N)", "ran_logarithmic(g, p)") for a in (0.3, 0.99)),
    *(
        Row("rnnbn", rp, "negative_binomial(p, 1 - q, N)", "ran_negative_binomial(g, 1 - q, p)")
        for rp in [(4, 0.3), (60, 0.8)]
    ),
]


def loops(row: Row, name: str) -> str:
    """C functions that make `calls` calls. Each real parameter changes a little from one to the next."""
    *inputs, output = routines()[row.routine].arguments[1:]
    types = {"int": "int", "real": "double", "single": "float"}
    declared = "".join(
        f"{types[argument.type]} {letter} = {value}{'' if argument.type == 'int' else ' * (1 + 1e-5 * (i & 7))'};"
        for letter, argument, value in zip("pqt", inputs, row.parameters, strict=False)
    )
    actual = ", ".join(["&n", *(f"&{letter}" for letter in "pqt"[: len(inputs)]), "x"])
    loop = f"(int calls, int n, {types[output.type]} *x) {{ for (int i = 0; i < calls; i++) {{ {declared}"
    ours = f"void ours_{name}{loop} {row.routine}_({actual}); }} }}\n"
    return ours + (f"void gsl_{name}{loop} x[0] = gsl_{row.gsl}; }} }}\n" if row.gsl else "")


def compiled(rows: list[Row]) -> ctypes.CDLL:
    head = "#include <g05.h>\n#include <gsl/gsl_randist.h>\nstatic gsl_rng *g;\n"
    head += "void start(void) { int seed = 1; rnset_(&seed); g = gsl_rng_alloc(gsl_rng_mt19937); }\n"
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "loops.c").write_text(head + "".join(loops(row, str(i)) for i, row in enumerate(rows)))
        flags = [f"-I{LIBRARY_DIR.parent}/include", f"-L{LIBRARY_DIR}", f"-Wl,-rpath,{LIBRARY_DIR}", "-lg05", "-lgsl"]
        subprocess.run(["cc", "-O2", "-shared", "-fPIC", "loops.c", "-o", "loops.so", *flags], cwd=folder, check=True)
        library = ctypes.CDLL(f"{folder}/loops.so")
    library.start()
    return library


def measure(rows: list[Row]) -> None:
    heading(f"IMSL under option 1: {N} values a call, and one a call with new parameters")
    print(f"{'':28}{'ns a value':>12}{'x NumPy':>10}{'ns a call':>12}{'x GSL':>10}")
    library, buffer = compiled(rows), np.zeros(N)
    x, ratios = ctypes.c_void_p(buffer.ctypes.data), []
    for i, row in enumerate(rows):
        work: dict[str, Any] = {"long": partial(library[f"ours_{i}"], 1, N, x)}
        work["one"] = partial(library[f"ours_{i}"], CALLS, 1, x)
        if row.numpy:
            names = {"N": N, "rng": NUMPY, **dict(zip("pqt", row.parameters, strict=False))}
            work["NumPy"] = partial(eval, compile(f"rng.{row.numpy}", "", "eval"), names)
        if row.gsl:
            work["GSL"] = partial(library[f"gsl_{i}"], CALLS, 1, x)
        times = best_times(work)
        ratios += [times["NumPy"] / times["long"]] if row.numpy else []
        label = f"{row.routine.upper()}({', '.join(f'{p:g}' for p in row.parameters)})"
        numpy = f"{ratios[-1]:.2f}" if row.numpy else ""
        gsl = f"{times['GSL'] / times['one']:.2f}" if row.gsl else ""
        print(f"{label:28}{times['long'] / N * 1e9:12.2f}{numpy:>10}{times['one'] / CALLS * 1e9:12.1f}{gsl:>10}")
    if ratios:
        print(f"{'Geometric mean':40}{statistics.geometric_mean(ratios):10.2f}")


def run() -> None:
    measure(ROWS)


if __name__ == "__main__":
    measure([row for row in ROWS if row.routine.removeprefix("d") in sys.argv[1:]])
