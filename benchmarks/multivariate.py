"""Random vectors, copulas, matrices and time series, against NumPy and SciPy."""

from __future__ import annotations

from functools import partial

import numpy as np
from harness import compare, heading, peak_memory
from scipy import signal, special, stats

import pyshim
from pyshim import copulas, timeseries

N = 65536


def _covariance(m: int) -> np.ndarray:
    return 0.5 ** (abs(np.subtract.outer(np.arange(m), np.arange(m))) / 10)


def _vectors(rng: pyshim.Generator, peer: np.random.Generator) -> None:
    heading("Multivariate Normal and t, set-up included; time a value")
    for m, n in [(10, N // 10), (200, N // 200), (10, N), (200, N)]:
        arguments = np.arange(m), _covariance(m), n
        theirs = partial(peer.multivariate_normal, *arguments, method="cholesky")
        ours = partial(rng.multivariate_normal, *arguments)
        compare(f"Normal, {n} vectors of {m}", ours, {"NumPy Cholesky": theirs}, n * m)
    arguments, n = (np.zeros(10), _covariance(10), 5), N // 10
    theirs = partial(stats.multivariate_t(*arguments).rvs, n, peer)
    compare(f"t, {n} vectors of 10", partial(rng.multivariate_t, *arguments, n), {"SciPy": theirs}, 10 * n)
    setup = "import numpy as np, pyshim; rng = pyshim.Generator(1); rng.multivariate_normal([0], [[1]])"
    peak = peak_memory(setup, f"rng.multivariate_normal(np.zeros(200), np.eye(200), {N})")
    print(f"Peak memory for {N} vectors of 200: {peak / (8 * 200 * N):.2f} times the result")


def _copulas(rng: pyshim.Generator, peer: np.random.Generator) -> None:
    heading("Copulas in 4 dimensions, against their formulas in NumPy and SciPy; time a value")
    n, corr = N // 4, _covariance(4)
    root = np.linalg.cholesky(corr).T

    def normals() -> np.ndarray:
        return peer.standard_normal((n, 4)) @ root

    def over(frailty: np.ndarray) -> np.ndarray:
        return peer.standard_exponential((n, 4)) / frailty[:, None]

    for copula, formula in [
        (copulas.Gaussian(corr), lambda: special.ndtr(normals())),
        (copulas.StudentT(corr, 5), lambda: special.stdtr(5, normals() * np.sqrt(5 / peer.chisquare(5, (n, 1))))),
        (copulas.Clayton(1.3, 4), lambda: (1 + over(peer.gamma(1 / 1.3, size=n))) ** (-1 / 1.3)),
        (copulas.Frank(4, 4), lambda: -np.log1p(np.exp(-over(peer.logseries(-np.expm1(-4), n))) * np.expm1(-4)) / 4),
        (copulas.Gumbel(2, 4), lambda: np.exp(-np.sqrt(over(0.5 / peer.standard_normal(n) ** 2)))),
    ]:
        compare(type(copula).__name__, partial(copula.sample, rng, n), {"formula": formula}, N)


def _matrices(rng: pyshim.Generator, peer: np.random.Generator) -> None:
    heading("Random matrices and time series; time a value")
    for n, copies in [(4, 1000), (200, 1)]:
        theirs = partial(stats.ortho_group.rvs, n, copies, peer)
        ours = partial(rng.orthogonal_matrix, n, copies)
        compare(f"orthogonal, {copies} of order {n}", ours, {"SciPy": theirs}, copies * n * n)
    values = np.linspace(0, 2, 100)
    theirs = partial(stats.random_correlation.rvs, values, peer, 1e-10)
    compare("correlation, order 100", partial(rng.correlation_matrix, values), {"SciPy": theirs}, 100**2)
    totals = [90, 110, 70, 230], [160, 170, 170]
    theirs = partial(stats.random_table(*totals).rvs, 1000, method="patefield", random_state=peer)
    compare("two-way, 1000 tables of 4 by 3", partial(rng.two_way_table, *totals, 1000), {"SciPy": theirs}, 12_000)
    compare(
        "ARMA(2, 1)",
        partial(timeseries.ARMA([0.4, 0.2], [0.5]).sample, rng, N),
        {"SciPy lfilter": lambda: signal.lfilter([1, 0.5], [1, -0.4, -0.2], peer.standard_normal(N))},
        N,
    )


def run() -> None:
    for part in (_vectors, _copulas, _matrices):
        part(pyshim.Generator(1), np.random.default_rng(1))
