"""What the statistical tests return."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Literal, TypeAlias

import numpy as np
from numpy.typing import NDArray

Verdict: TypeAlias = Literal["pass", "suspect", "fail"]

FAIL_BELOW = 1e-6
SUSPECT_BELOW = 1e-3


@dataclass(frozen=True, eq=False)
class Result:
    """The outcome of one test. It unpacks as ``statistic, pvalue``, like SciPy's results.

    Attributes
    ----------
    name : str
        The test and its parameters.
    statistic : float
        Large values speak against the generator.
    pvalue : float
        The chance of a statistic at least as large from independent uniforms.
    n : int
        The number of values used.
    """

    name: str
    statistic: float
    pvalue: float
    n: int

    def __iter__(self) -> Iterator[float]:
        """Yield the statistic, then the p-value."""
        return iter((self.statistic, self.pvalue))

    @property
    def verdict(self) -> Verdict:
        """``"fail"`` if the p-value is within 1e-6 of 0 or 1, ``"suspect"`` within 1e-3, else ``"pass"``.

        Both ends count, since a generator near the end of its period fills the cells too evenly.
        """
        tail = min(self.pvalue, 1 - self.pvalue)
        return "fail" if tail < FAIL_BELOW else "suspect" if tail < SUSPECT_BELOW else "pass"


@dataclass(frozen=True, eq=False)
class CountResult(Result):
    """The outcome of a chi-square test on counts.

    Attributes
    ----------
    df : int
        Degrees of freedom.
    counts : ndarray
        The observed counts: of each cell, or of the runs of length 1 to 5 and of longer ones.
    """

    df: int
    counts: NDArray[np.int64] = field(repr=False)


@dataclass(frozen=True, eq=False)
class CorrelationResult(Result):
    """The outcome of `autocorrelation`.

    Attributes
    ----------
    lags : tuple of int
        The lags tested. Their number is the degrees of freedom.
    correlations : ndarray
        The estimate at each lag. Its standard error is ``1 / sqrt(n - lag)``.
    """

    lags: tuple[int, ...]
    correlations: NDArray[np.float64] = field(repr=False)
