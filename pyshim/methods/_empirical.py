"""Continuous distributions fitted to raw or grouped data."""

from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike

from pyshim import Generator
from pyshim._errors import refusal
from pyshim._layouts import Versioned
from pyshim.methods._common import Size, Values, finite_vector, weights_of
from pyshim.methods._inversion import inversion


class Empirical(Versioned):
    """The distribution whose CDF joins the sorted data by straight lines, each gap having the same probability.

    It serves as the `distribution` of `inversion`, which can truncate it.

    Parameters
    ----------
    data : array_like
        Two or more finite observations, in any order. Ties become atoms.

    Examples
    --------
    >>> Empirical([0, 10, 30]).ppf([0.25, 0.75])
    array([ 5., 20.])
    """

    __module__ = "pyshim.methods"

    def __init__(self, data: ArrayLike) -> None:
        self._knots = _within_range("data", np.sort(finite_vector("data", data, 2)))
        self._shares: Values | None = None  # The CDF at the knots, where its steps are unequal.

    @classmethod
    def from_groups(cls, edges: ArrayLike, counts: ArrayLike) -> Self:
        """Make the distribution whose density is a histogram.

        Parameters
        ----------
        edges : array_like
            The k + 1 rising edges of the groups.
        counts : array_like
            The k counts or weights. A group may be empty.
        """
        knots = _within_range("edges", finite_vector("edges", edges, 2))
        totals = np.cumsum(weights_of("counts", counts))
        if totals.size != knots.size - 1:
            raise refusal("Empirical", f"{knots.size} edges need {knots.size - 1} counts, not {totals.size}")
        if (flat := np.flatnonzero(np.diff(knots) <= 0)).size:
            raise refusal("Empirical", f"edges must rise, but edges[{flat[0] + 1}] = {knots[flat[0] + 1]} does not")
        self = cls(knots)
        self._shares = np.concatenate([[0.0], totals / totals[-1]])
        return self

    def ppf(self, q: ArrayLike) -> Any:
        """Return the quantiles at the probabilities `q`."""
        q = np.asarray(q, dtype=np.float64)
        if (bad := ~((q >= 0) & (q <= 1))).any():
            raise refusal("Empirical", f"q must lie in [0, 1], not {q[bad][0]}")
        if self._shares is None:
            position = (self._knots.size - 1) * q
            gap = np.minimum(position.astype(np.intp), self._knots.size - 2)
            fraction = position - gap
        else:
            # G(j) <= q < G(j + 1) never picks an empty group, and q = 1 belongs to the last that is not empty.
            gap = np.searchsorted(self._shares[: np.searchsorted(self._shares, 1.0)], q, side="right") - 1
            fraction = (q - self._shares[gap]) / (self._shares[gap + 1] - self._shares[gap])
        left, right = self._knots[gap], self._knots[gap + 1]
        return np.minimum(left + fraction * (right - left), right)

    def cdf(self, x: ArrayLike) -> Any:
        """Return the probabilities of a value at most `x`."""
        x = np.asarray(x, dtype=np.float64)
        if np.isnan(x).any():
            raise refusal("Empirical", "x must not be NaN")
        return np.interp(
            x, self._knots, np.linspace(0, 1, self._knots.size) if self._shares is None else self._shares, 0
        )

    def sample(self, rng: Generator, size: Size = None) -> Any:
        """Draw variates by inversion: an array of shape `size`, or by default one number."""
        return inversion(rng, self, size)


def _within_range(name: str, knots: Values) -> Values:
    least, greatest = float(knots.min()), float(knots.max())
    if greatest - least == np.inf:
        raise refusal("Empirical", f"the range of {name}, {least} to {greatest}, overflows")
    return knots
