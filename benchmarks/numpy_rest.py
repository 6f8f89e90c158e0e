"""The distributions of NumPy that no other suite times, through `Generator` on its default engine."""

from __future__ import annotations

from functools import partial

import numpy as np
from harness import compare, heading

import pyshim

N = 65536
CASES = {
    "chisquare": [(1,), (7,)],
    "dirichlet": [([0.5, 2, 5],)],
    "f": [(5, 20)],
    "gumbel": [()],
    "laplace": [()],
    "logistic": [()],
    "multivariate_hypergeometric": [([50, 60, 70], 40)],
    "noncentral_chisquare": [(0.5, 3), (5, 3)],
    "noncentral_f": [(5, 20, 3)],
    "pareto": [(3,)],
    "power": [(3,)],
    "rayleigh": [()],
    "standard_cauchy": [()],
    "standard_t": [(5,)],
    "triangular": [(0, 1, 3)],
    "uniform": [(2, 5)],
    "vonmises": [(0, 0.5), (0, 4)],
    "wald": [(1, 2)],
    "zipf": [(1.5,), (3,)],
}


def run() -> None:
    heading(f"NumPy's other distributions, {N} values")
    generators = pyshim.Generator(1), np.random.default_rng(1)
    for method, cases in CASES.items():
        for parameters in cases:
            ours, theirs = (partial(getattr(rng, method), *parameters, size=N) for rng in generators)
            compare(f"{method}({', '.join(map(str, parameters))})", ours, {"NumPy": theirs}, N)
