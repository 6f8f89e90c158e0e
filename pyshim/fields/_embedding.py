"""A circulant embedding: finding its size, and drawing from it."""

import math
import os
import warnings
from collections.abc import Callable, Sequence
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from pyshim import _arguments, _engine
from pyshim._checks import AnyGenerator, Checks
from pyshim._layouts import Versioned

Correction = Literal["variance", "compromise", "none"]
Correlation = Callable[..., ArrayLike]

_CORRECTIONS = ("variance", "compromise", "none")
_DEFAULT_GROWTH, _DEFAULT_CELLS = 9, 2**24
_LAGS_A_CALL = 2**14
_check = Checks("fields")


class ApproximationWarning(UserWarning):
    """No embedding within the limit was positive semi-definite, so the covariance is approximate."""


class Approximation(NamedTuple):
    """How far an embedding was from positive semi-definite.

    Attributes
    ----------
    rho : float
        The factor by which the covariance was scaled once its negative eigenvalues were set to 0.
    negatives : int
        How many those were.
    smallest, sum_of_squares, sum_of_sizes : float
        The least of them, the sum of their squares, and the sum of their absolute values.
    max_error : float
        A bound on the error in the covariance of any two points.
    """

    rho: float
    negatives: int
    smallest: float
    sum_of_squares: float
    sum_of_sizes: float
    max_error: float


class Embedding(Versioned):
    """The roots of the eigenvalues of the least circulant matrix that holds a covariance. A line is an n by 1 grid."""

    def __init__(
        self,
        points: tuple[int, ...],
        steps: Sequence[float],
        correlation: Correlation,
        variance: float,
        *,
        even: bool = True,
        pad: bool = True,
        limit: int | Sequence[int] | None = None,
        correction: Correction = "variance",
    ) -> None:
        scaling = _check.choice("correction", correction, _CORRECTIONS)
        _check_memory(tuple(max(1, 2 * (n - 1)) for n in points))
        self._points = np.array((*points, 1)[:2], np.int64)
        self.shape = tuple(_engine.least_embedding(n, int(even)) for n in points)
        limits, cells = _limits(self.shape, limit)
        while True:
            _check_memory(self.shape)
            self._roots = np.empty((*self.shape, 1)[:2], order="F")
            work = self._work()
            at_zero = _tabulate(correlation, steps, self.shape, even, self._roots.reshape(-1, order="F"))
            negatives, self._rho, errors = _engine.embed(
                self._points, int(even), int(pad), scaling, variance, self._roots, work
            )
            del work
            grown = tuple(_engine.grown_embedding(*sizes, int(even)) for sizes in zip(self.shape, limits, strict=True))
            if negatives == 0 or grown == self.shape or math.prod(grown) > cells:
                break
            self.shape = grown
        self.approximation = None
        if negatives:
            bound = (1 - self._rho) * variance * at_zero + self._rho * errors[2] / self._roots.size
            self.approximation = Approximation._make([self._rho, negatives, *errors.tolist(), float(bound)])
            message = (
                f"The embedding of shape {self.shape} has {negatives} negative eigenvalues, so covariances may be "
                f"wrong by up to {bound:.2g}. A greater max_embedding may cure that."
            )
            warnings.warn(message, ApproximationWarning, stacklevel=3)

    def draw(self, count: int, length: int, rng: AnyGenerator) -> NDArray[np.float64]:
        """Return `count` rows of this length, each starting with a field in which the first axis runs fastest."""
        generator = _check.generator(rng)
        rows = _arguments.new(np.float64, length, count).T
        if count:
            work = self._work()
            with generator._lock:
                _engine.fields(self._points, self._roots, self._rho, work, generator.state, rows.T)
        return rows

    def _work(self) -> NDArray[np.float64]:
        return np.empty((*self._roots.shape, 2), order="F")


def _limits(least: tuple[int, ...], limit: int | Sequence[int] | None) -> tuple[tuple[int, ...], float]:
    """Return the greatest size along each axis, and the most cells."""
    if limit is None:
        return tuple(_DEFAULT_GROWTH * m for m in least), _DEFAULT_CELLS
    limits = _check.integers("max_embedding", limit, 1) * (1 if np.ndim(limit) else len(least))
    if len(limits) != len(least) or any(m > most for m, most in zip(least, limits, strict=True)):
        _check.refuse("max_embedding", limit, f"at least {least}")
    return tuple(min(most, 2**62) for most in limits), math.inf


def _check_memory(shape: tuple[int, ...]) -> None:
    """Refuse early what the system might grant, and then kill the process for touching."""
    need, have = 24 * math.prod(shape), os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES")
    if need > have:
        raise MemoryError(
            f"an embedding of shape {shape} needs {need >> 20:,} MiB, and this machine has {have >> 20:,} MiB"
        )


def _tabulate(
    correlation: Correlation, steps: Sequence[float], shape: tuple[int, ...], even: bool, table: NDArray[np.float64]
) -> float:
    """Put the correlations at the start of `table`, a piece at a time, and return the one at lag 0."""
    counts = [m // 2 + 1 if even else m for m in shape]
    width, height = (*counts, 1)[:2]
    grid = table[: width * height].reshape(height, width)
    rows = max(1, _LAGS_A_CALL // width)
    for top in range(0, height, rows):
        for left in range(0, width, _LAGS_A_CALL):
            piece = grid[top : top + rows, left : left + _LAGS_A_CALL]
            indices = np.arange(left, left + piece.shape[1]), np.arange(top, top + len(piece))
            along = [np.where(k > m // 2, k - m, k) * step for k, m, step in zip(indices, shape, steps, strict=False)]
            lags = np.meshgrid(*along)
            values = np.asarray(correlation(*lags))
            if values.shape not in ((), lags[0].shape) or values.dtype.kind not in "biuf":
                _check.refuse(
                    "variogram", correlation, "a function that returns a real number for each lag in its arrays"
                )
            piece[...] = values
            if not np.isfinite(piece).all():
                at = np.argmin(np.isfinite(piece))
                _check.refuse(
                    f"variogram({', '.join(str(lag.flat[at]) for lag in lags)})", float(piece.flat[at]), "finite"
                )
    return float(table[0])


Approximation.__module__ = "pyshim.fields"
