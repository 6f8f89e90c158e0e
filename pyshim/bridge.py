"""Wiener paths by a Brownian bridge, from pseudo-random or quasi-random numbers."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import TYPE_CHECKING, Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

from pyshim import _arguments, _covariance, _engine, g05
from pyshim._checks import AnyGenerator, Checks
from pyshim._errors import refusal
from pyshim._layouts import Versioned

if TYPE_CHECKING:
    from scipy.stats.qmc import QMCEngine

__all__ = ["BrownianBridge"]

_Order = Literal["rightward_down", "rightward_up", "leftward_down", "leftward_up"]
_ORDERS = ("rightward_down", "rightward_up", "leftward_down", "leftward_up")
_OUTPUTS = ("paths", "increments", "slopes")
_Output = Literal["paths", "increments", "slopes"]
_check = Checks("BrownianBridge")


class BrownianBridge(Versioned):
    """A free or pinned Wiener process at given times, built coarsest features first.

    The first Normal numbers of a path decide most of its variance, which is what makes quasi-random points pay.

    Parameters
    ----------
    times : array_like
        The rising times at which paths are wanted. They do not include `t0`.
    t0 : float
        The time at which paths start.
    start : float or array_like of shape (k,)
        The value at `t0`.
    end : float or array_like of shape (k,), optional
        The value at the last time. Without it the end is free.
    cov : float or array_like of shape (k, k)
        The variance per unit of time, or the covariance matrix of k components, which may be singular.
    order : {"rightward_down", "rightward_up", "leftward_down", "leftward_up"}
        The last time comes first, and the others by bisection: each level from left to right or the reverse, with
        midpoints rounded down or up. These are BGORD 1 to 4 of G05XEF.
    first : sequence of int
        Indices of times to fill in before the bisection. Listing them all gives any order at all.

    Attributes
    ----------
    times : ndarray
        The times of a path.
    order : ndarray
        The indices of the times in their order of construction.
    d : int
        The number of Normals that a path takes, and so the dimension that a quasi-random engine must have.

    Examples
    --------
    >>> import pyshim
    >>> bridge = BrownianBridge([0.25, 0.5, 0.75, 1.0], end=0.0)
    >>> bridge.sample(pyshim.Generator(1), 8).shape
    (8, 4)
    """

    def __init__(
        self,
        times: ArrayLike,
        *,
        t0: float = 0.0,
        start: ArrayLike = 0.0,
        end: ArrayLike | None = None,
        cov: ArrayLike = 1.0,
        order: _Order = "rightward_down",
        first: Sequence[int] = (),
    ) -> None:
        self.times = _check.finite("times", times).copy()
        t0 = float(_check.finite("t0", t0, ()))
        if self.times.ndim != 1 or self.times.size == 0:
            _check.refuse("times", self.times, "a sequence of at least one time")
        if (late := np.flatnonzero(self.times <= np.append(t0, self.times[:-1]))).size:
            at = int(late[0])
            before = f"times[{at - 1}] = {self.times[at - 1]}" if at else f"t0 = {t0}"
            _check.refuse(f"times[{at}]", float(self.times[at]), f"after {before}")
        self.order = _construction_order(self.times.size, order, first)
        self._plan = _engine.bridge_plan(t0, self.times[self.order])
        self.times.flags.writeable = self.order.flags.writeable = False

        matrix = _check.finite("cov", cov)
        if matrix.ndim == 0:  # independent components, if start or end has several
            self._components = np.shape(start)[:1] or np.shape(0.0 if end is None else end)[:1]
            matrix = matrix * np.eye(math.prod(self._components))
        else:
            self._components = matrix.shape[:1]
        self._factor = _lower_factor(matrix)
        k = len(matrix)
        self._start = _check.finite("start", start, (k,))
        self._end = None if end is None else _check.finite("end", end, (k,))
        self.d = k * (self.times.size - (end is not None))

    def sample(
        self,
        rng: AnyGenerator | QMCEngine,
        size: int | Sequence[int] | None = None,
        *,
        output: _Output = "paths",
    ) -> NDArray[np.float64]:
        """Draw paths.

        Parameters
        ----------
        rng : pyshim.Generator, numpy.random.Generator or scipy.stats.qmc.QMCEngine
            The source of the Normals. A quasi-random engine needs `d` dimensions, and spends a point a path.
        size : int or tuple of int, optional
            How many. The default is one path, with no axis for it.
        output : {"paths", "increments", "slopes"}
            The values at `times`, the change in each step, or that change over the step's length (as G05XDF gives).

        Returns
        -------
        ndarray of shape (*size, len(times)), or (*size, len(times), k) for k components
        """
        shape, form = _check.integers("size", size, 0), _check.choice("output", output, _OUTPUTS)
        count = math.prod(shape)
        paths = _arguments.new(np.float64, self.times.size * len(self._factor), count).T
        if hasattr(rng, "fast_forward"):
            normals = self._quasi_normals(rng, count)
        else:
            normals = np.asarray(_check.generator(rng).standard_normal((count, self.d)), np.float64)
        return self._build(normals, form, paths, shape)

    def transform(self, normals: ArrayLike, *, output: _Output = "paths") -> NDArray[np.float64]:
        """Build paths from the caller's standard Normals: antithetic or stratified ones, say.

        Parameters
        ----------
        normals : array_like of shape (..., d)
            For each time in `order` (but not a pinned end), one number for each component.
        output : {"paths", "increments", "slopes"}
            As for `sample`.

        Returns
        -------
        ndarray of shape (..., len(times)), or (..., len(times), k) for k components
        """
        z, form = _check.finite("normals", normals), _check.choice("output", output, _OUTPUTS)
        if z.shape[-1:] != (self.d,):
            _check.refuse("normals.shape", z.shape, f"(..., {self.d})")
        count = math.prod(z.shape[:-1])
        paths = _arguments.new(np.float64, self.times.size * len(self._factor), count).T
        return self._build(z.reshape(count, self.d), form, paths, z.shape[:-1])

    def _quasi_normals(self, engine: QMCEngine, count: int) -> NDArray[np.float64]:
        if engine.d != self.d:
            _check.refuse("rng.d", engine.d, f"{self.d}, the number of Normals that a path takes")
        points = np.array(engine.random(count), dtype=np.float64, order="C")  # an engine may keep what it returns
        if points.size and not 0 <= points.min() <= points.max() <= 1:
            _check.refuse("rng", engine, "an engine whose points lie in the unit cube")
        _engine.quasi_normals(np.minimum(points, 1 - 2.0**-53, out=points).reshape(-1))
        return points

    def _build(
        self, normals: NDArray[np.float64], form: int, paths: NDArray[np.float64], shape: tuple[int, ...]
    ) -> NDArray[np.float64]:
        pinned, end = (0, self._start) if self._end is None else (1, self._end)
        _engine.bridge_paths(self._plan, form, self._factor, self._start, pinned, end, normals.T, paths.T)
        return paths.reshape(*shape, self.times.size, *self._components)


def _construction_order(count: int, order: str, first: Sequence[int]) -> NDArray[np.intp]:
    number, front = 1 + _check.choice("order", order, _ORDERS), _check.integers("first", first, 0)
    if len(set(front)) < len(front) or any(index >= count - 1 for index in front):
        _check.refuse("first", first, f"distinct indices of times before the last, so below {count - 1}")
    if count == 1:
        return np.zeros(1, np.intp)
    interior = g05.g05xef(number, -1.0, count, np.arange(count - 1.0), np.array(front, np.int32) + 1)
    return np.append(count - 1, interior).astype(np.intp)


def _lower_factor(cov: NDArray[np.float64]) -> NDArray[np.float64]:
    if fault := _covariance.asymmetry("cov", _covariance.square(_check.routine, "cov", cov)):
        raise refusal(_check.routine, fault)
    factor, semi_definite = _engine.bridge_factor(cov)
    if not semi_definite:
        _check.refuse("cov", cov, "positive semi-definite")
    return factor
