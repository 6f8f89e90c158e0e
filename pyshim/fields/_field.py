"""Fields and fractional Brownian motion: set up once, sampled many times."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from pyshim import _engine
from pyshim._checks import AnyGenerator, Checks
from pyshim._layouts import Versioned
from pyshim.fields._embedding import Correction, Correlation, Embedding
from pyshim.fields._variogram import Variogram

_check = Checks("fields")


class GaussianField(Versioned):
    """A stationary Gaussian field of mean 0 on the cell midpoints of a line or a rectangle, by circulant embedding.

    Parameters
    ----------
    shape : int or pair of int
        The number of cells along x, or along x and y.
    variogram : str, Variogram or callable
        The name of a preset, or a function of arrays of lags (`x`, or `x` and `y`) that returns their correlations.
    extent : (low, high), or a pair of those
        The ends of the axes.
    variance : float
        The variance at each point.
    even : bool
        False if the correlation changes when x or y alone changes sign, as a rotated ellipse does.
    pad : bool
        Whether the embedding takes the variogram's values at lags beyond the grid, or zeros.
    max_embedding : int or pair of int, optional
        How far the embedding may grow in search of an exact one. The default is 8 times its least size along each
        axis (9 if not `even`), within 2**24 cells.
    correction : {"variance", "compromise", "none"}
        How an approximate embedding is scaled: to keep the variance, by the square root of that factor, or not at all.
    **parameters
        Those of `Variogram`, when `variogram` is a name.

    Attributes
    ----------
    shape : tuple of int
    coordinates : tuple of ndarray
        The midpoints along each axis.
    embedding_shape : tuple of int
    approximation : Approximation or None
        None if the covariance is exact.

    Warns
    -----
    ApproximationWarning
        If the covariance is approximate.

    Examples
    --------
    >>> import pyshim
    >>> field = GaussianField((64, 32), "matern", length=0.05, nu=1.5)
    >>> field.sample(pyshim.Generator(1), 3).shape
    (3, 64, 32)
    """

    __module__ = "pyshim.fields"

    def __init__(
        self,
        shape: int | Sequence[int],
        variogram: str | Correlation,
        *,
        extent: ArrayLike = (0.0, 1.0),
        variance: float = 1.0,
        even: bool = True,
        pad: bool = True,
        max_embedding: int | Sequence[int] | None = None,
        correction: Correction = "variance",
        **parameters: Any,
    ) -> None:
        self.shape = _check.integers("shape", shape, 1)
        if len(self.shape) not in (1, 2):
            _check.refuse("shape", shape, "of one or two dimensions")
        ends = _check.finite("extent", extent, (len(self.shape), 2)).tolist()
        if not all(0 < high - low < math.inf for low, high in ends):
            _check.refuse("extent", extent, "(low, high) with low a finite way below high")
        if not _check.finite("variance", variance, ()) >= 0:
            _check.refuse("variance", variance, "at least 0")
        if not callable(variogram):
            variogram = Variogram(variogram, **parameters)
        elif parameters:
            raise TypeError(f"{list(parameters)} can be given only with the name of a variogram")
        steps = [(high - low) / n for (low, high), n in zip(ends, self.shape, strict=True)]
        self._embedding = Embedding(
            self.shape,
            steps,
            variogram,
            float(variance),
            even=bool(even) or len(self.shape) == 1,
            pad=bool(pad),
            limit=max_embedding,
            correction=correction,
        )
        self._axes = [(low, step) for (low, _), step in zip(ends, steps, strict=True)]
        self.embedding_shape = self._embedding.shape
        self.approximation = self._embedding.approximation

    @property
    def coordinates(self) -> tuple[NDArray[np.float64], ...]:
        """The midpoints along each axis."""
        return tuple(low + (np.arange(n) + 0.5) * step for (low, step), n in zip(self._axes, self.shape, strict=True))

    def sample(self, rng: AnyGenerator, size: int | Sequence[int] | None = None) -> NDArray[np.float64]:
        """Draw fields. They are made in pairs, so two cost what one does.

        Parameters
        ----------
        rng : pyshim.Generator or numpy.random.Generator
            The source of the Normals.
        size : int or tuple of int, optional
            How many. The default is one field, with no axis for it.

        Returns
        -------
        ndarray of shape (*size, *shape)
            Element ``[..., i, j]`` belongs to the point ``(x[i], y[j])``.
        """
        batch = _check.integers("size", size, 0)
        rows = self._embedding.draw(math.prod(batch), math.prod(self.shape), rng)
        fields = rows.reshape(*batch, *self.shape[::-1])
        return fields.swapaxes(-1, -len(self.shape))


class FractionalBrownianMotion(Versioned):
    """Fractional Brownian motion at equally spaced times, exactly: its variance at time t is ``t**(2 * hurst)``.

    Parameters
    ----------
    steps : int
        The number of time steps.
    hurst : float
        The Hurst index, between 0 and 1. Ordinary Brownian motion has 0.5, and rougher paths have less.
    duration : float
        The last time.

    Attributes
    ----------
    times : ndarray of shape (steps + 1,)
        The times of a path, from 0.

    Examples
    --------
    >>> paths = FractionalBrownianMotion(8, hurst=0.25, duration=4).sample(pyshim.Generator(1), 10**5)
    >>> print(f"{paths[:, -1].var():.1f}")  # 4 ** 0.5
    2.0
    """

    __module__ = "pyshim.fields"

    def __init__(self, steps: int, hurst: float, *, duration: float = 1.0) -> None:
        self._steps = _check.integer("steps", steps, 1)
        self._duration = float(_check.finite("duration", duration, ()))
        if self._duration <= 0:
            _check.refuse("duration", duration, "positive")
        noise = Variogram("fractional_noise", hurst=hurst, delta=1.0)
        self._hurst = float(hurst)
        self._embedding = Embedding((self._steps,), [1.0], noise, 1.0)

    @property
    def times(self) -> NDArray[np.float64]:
        """The times of a path, from 0."""
        return np.linspace(0.0, self._duration, self._steps + 1)

    def sample(self, rng: AnyGenerator, size: int | Sequence[int] | None = None) -> NDArray[np.float64]:
        """Draw paths, each of which starts at 0.

        Parameters
        ----------
        rng : pyshim.Generator or numpy.random.Generator
            The source of the Normals.
        size : int or tuple of int, optional
            How many. The default is one path, with no axis for it.

        Returns
        -------
        ndarray of shape (*size, steps + 1)
        """
        batch = _check.integers("size", size, 0)
        paths = self._embedding.draw(math.prod(batch), self._steps + 1, rng)
        _engine.sum_fractional_noise(self._hurst, self._duration / self._steps, paths.T)
        return paths.reshape(*batch, self._steps + 1)
