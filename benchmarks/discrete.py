"""Discrete variates, permutations and samples against NumPy."""

from __future__ import annotations

from functools import partial
from typing import Any

import numpy as np
from harness import compare, heading, peak_memory

import pyshim
from pyshim import g05

N = 65536
OURS, NUMPY = pyshim.Generator(1), np.random.default_rng(1)


def row(label: str, method: str, *arguments: Any, values: int = N, **keywords: Any) -> None:
    ours, theirs = (partial(getattr(rng, method), *arguments, **keywords) for rng in (OURS, NUMPY))
    compare(label, ours, {"NumPy": theirs}, values)


def probabilities(count: int) -> Any:
    weights = NUMPY.random(count)
    return weights / weights.sum()


def distributions() -> None:
    heading(f"Discrete distributions, {N} values, set-up included")
    for method, cases in {
        "integers": [(6,), (10**9,), (2**62,)],
        "poisson": [(0.5,), (20,), (1000,), (1e6,), (1e13,)],
        "binomial": [(1, 0.5), (20, 0.3), (6000, 0.8), (10**9, 0.4)],
        "negative_binomial": [(5, 0.5), (60, 0.001), (2, 1e-6)],
        "geometric": [(0.7,), (0.01,)],
        "hypergeometric": [(10, 10, 5), (900, 100, 500)],
        "logseries": [(0.3,), (0.9,), (0.9999,)],
    }.items():
        for parameters in cases:
            row(f"{method}({', '.join(f'{p:g}' for p in parameters)})", method, *parameters, size=N)
    row("a table of 1,000 entries", "choice", 1000, N, p=probabilities(1000))
    row("multinomial(6000), 4 outcomes", "multinomial", 6000, [0.08, 0.1, 0.8, 0.02], N // 4)
    row("multinomial(20), 16 outcomes", "multinomial", 20, probabilities(16), N // 16)

    heading("With parameters of its own for each value")
    u = NUMPY.random(N)
    row("poisson, means to 10", "poisson", 10 * u)
    row("poisson, means to 1000", "poisson", 1000 * u)
    row("binomial(20)", "binomial", 20, u)
    row("binomial(1000)", "binomial", 1000, u)
    row("negative_binomial(5)", "negative_binomial", 5, 0.1 + 0.8 * u)
    row("geometric", "geometric", 0.1 + 0.8 * u)
    row("hypergeometric(100, 100)", "hypergeometric", 100, 100, (100 * u).astype(int))


def samples() -> None:
    heading("Permutations and samples")
    row("shuffle", "shuffle", np.arange(float(N)))
    row("permutation", "permutation", N)
    row("permuted, rows of 64", "permuted", np.zeros((N // 64, 64)), axis=1)
    row("choice of half, no replacement", "choice", 2 * N, N, False)
    row("choice from 10**12, no replacement", "choice", 10**12, N, False)
    row("weighted choice of half, no replacement", "choice", 2 * N, N, False, probabilities(2 * N))

    heading("G05NEF taking all n elements: O(n log n), like a sort")
    state = g05.g05kff(1, 1, [1])
    for n in (2**10, 2**14, 2**18):
        weights = NUMPY.random(n)
        sort = partial(np.argsort, weights, kind="stable")
        compare(f"n = {n}", partial(g05.g05nef, "U", weights, "D", [], n, state), {"argsort": sort}, n)


def memory() -> None:
    heading("Peak memory over that of the inputs and the result")
    setup = "import numpy as np, pyshim; rng = pyshim.Generator(1); rng.poisson(5, 9); p = np.full(2**21, 2.0**-21)"
    for work, words in [
        ("rng.poisson(1e8, 2**22)", 2**22),
        ("rng.negative_binomial(60, 1e-4, 2**22)", 2**22),
        ("rng.choice(2**21, 2**21, p=p)", 2**22),
        ("rng.choice(2**21, 2**21, False, p)", 2**22),
    ]:
        print(f"{work:44}{peak_memory(setup, work) / (8 * words):10.2f}")


def run() -> None:
    distributions()
    samples()
    memory()
