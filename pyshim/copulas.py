"""Copulas: joint distributions with uniform margins, or with any margins that SciPy knows.

Examples
--------
>>> import pyshim
>>> pyshim.copulas.Gumbel(2.4, dim=4).sample(pyshim.Generator(1762543, engine="basic"), 13)[0].round(4)
array([0.9369, 0.8676, 0.9713, 0.8854])
"""

from __future__ import annotations

import abc
import math
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, ClassVar, Protocol, TypeAlias

import numpy as np

from pyshim import _arguments, _covariance, _engine, _models
from pyshim._errors import ArgumentTypeError, refusal
from pyshim._generator import Generator, arrays

if TYPE_CHECKING:
    from numpy.typing import ArrayLike, NDArray
    from scipy.stats.qmc import QMCEngine

    from pyshim._types import FloatArray, Shape, State

__all__ = ["Clayton", "Copula", "Frank", "Gaussian", "Gumbel", "Plackett", "StudentT"]

_LEAST_FRAILTY_THETA = 1e-6


class _Margin(Protocol):
    def ppf(self, q: Any, /) -> Any: ...


_Margins: TypeAlias = _Margin | Iterable[_Margin] | None


def _quantile_function(margin: object) -> Any:
    """Frozen distributions call it ppf, and SciPy's newer random variables icdf."""
    return getattr(margin, "ppf", None) or getattr(margin, "icdf", None)


class Copula(_models.Model, abc.ABC):
    """What all the copulas can do.

    Each takes `margins`: one SciPy frozen distribution for every component, or one for them all. Without them the
    components are uniform, and never exactly 0 or 1. A copula's parameters are its read-only attributes.
    """

    def _define(self, dim: int, mixing: int, margins: _Margins, parameters: dict[str, Any]) -> None:
        self._dim, self._mixing = dim, mixing
        given = None if margins is None else tuple(margins) if isinstance(margins, Iterable) else (margins,) * dim
        if given is not None and len(given) != dim:
            raise refusal(self._name, f"margins has {len(given)} distributions, but the copula has {dim} dimensions")
        for j, margin in enumerate(given or ()):
            if not callable(_quantile_function(margin)):
                message = f"margins[{j}] = {margin!r}, but it must be a distribution with a method ppf"
                raise refusal(self._name, message, ArgumentTypeError)
            if not np.isfinite(median := _quantile_function(margin)(0.5)).all():
                raise refusal(self._name, f"margins[{j}] has the median {median}, so its parameters are not valid")
        self._parameters = {**parameters, "margins": given}

    @property
    def dim(self) -> int:
        """The number of components of a variate."""
        return self._dim

    @property
    def point_dim(self) -> int:
        """The number of uniforms that make a variate: `dim`, and up to two more for a variable that they all share."""
        return self._dim + self._mixing

    def sample(self, rng: Generator | QMCEngine, size: Shape | None = None) -> FloatArray:
        """Draw variates.

        Parameters
        ----------
        rng : pyshim.Generator or scipy.stats.qmc.QMCEngine
            A generator draws a component at a time, so the values depend on `size`. An engine must have
            `point_dim` dimensions, and gives one point to each variate.
        size : int or tuple of ints, optional

        Returns
        -------
        ndarray, shape (*size, dim)
        """
        shape = arrays.shape_of(self._name, size)
        if isinstance(rng, Generator):
            rows = _arguments.new(np.float64, math.prod(shape), self.dim)
            with rng._lock:
                self._fill(rng.state, rows)
            return self._with_margins(rows, shape)
        if not (hasattr(rng, "d") and hasattr(rng, "random")):
            message = f"rng is a {type(rng).__module__}.{type(rng).__name__}, not a pyshim.Generator or a QMCEngine"
            raise refusal(self._name, message, ArgumentTypeError)
        if rng.d != self.point_dim:
            raise refusal(self._name, f"rng has d = {rng.d}, but this copula needs d = point_dim = {self.point_dim}")
        return self.transform(rng.random(math.prod(shape)).reshape(*shape, self.point_dim))

    def transform(self, points: ArrayLike) -> FloatArray:
        """Turn independent uniforms into variates.

        Parameters
        ----------
        points : array_like, shape (..., point_dim)
            In [0, 1]. The first coordinates, which quasi-random points spread best, make the shared variable.

        Returns
        -------
        ndarray, shape (..., dim)
        """
        points = _arguments.numbers(self._name, "points", points, np.float64)
        if points.shape[-1:] != (self.point_dim,):
            message = f"points has shape {points.shape}, but its last axis must have point_dim = {self.point_dim}"
            raise refusal(self._name, message)
        _models.require(self._name, "points", points, (points >= 0) & (points <= 1), "between 0 and 1")
        flat = points.reshape(-1, self.point_dim)
        rows = self._from_points(flat[:, : self._mixing], flat[:, self._mixing :])
        return self._with_margins(rows, points.shape[:-1])

    def _with_margins(self, rows: NDArray[np.float64], shape: tuple[int, ...]) -> FloatArray:
        for j, margin in enumerate(self._parameters["margins"] or ()):
            rows[:, j] = _quantile_function(margin)(rows[:, j])
        return rows.reshape(*shape, self.dim)

    @abc.abstractmethod
    def _fill(self, state: State, rows: NDArray[np.float64]) -> None: ...

    @abc.abstractmethod
    def _from_points(self, mixing: NDArray[np.float64], rows: NDArray[np.float64]) -> NDArray[np.float64]: ...


class _Elliptical(Copula):
    def _set_up(self, corr: ArrayLike, df: float, margins: _Margins, parameters: dict[str, Any]) -> None:
        if _arguments.numbers(self._name, "corr", corr, np.float64).ndim == 0:
            rho = _models.number(self._name, "corr", corr, -1, 1)
            corr = [[1, rho], [rho, 1]]
        matrix = _covariance.square(self._name, "corr", _models.array(self._name, "corr", corr, 2))
        self._record, self._df = _covariance.record(self._name, "corr", matrix, None), df
        self._define(len(matrix), int(df != _covariance.NORMAL_DF), margins, {"corr": matrix, **parameters})

    def _fill(self, state: State, rows: NDArray[np.float64]) -> None:
        _engine.elliptical(self._record, self._df, state, rows)

    def _from_points(self, mixing: NDArray[np.float64], rows: NDArray[np.float64]) -> NDArray[np.float64]:
        return _engine.elliptical_from_points(self._record, self._df, mixing, rows)


class Gaussian(_Elliptical):
    """The copula of a multivariate Normal (G05RDF).

    Parameters
    ----------
    corr : float or array_like, shape (dim, dim)
        One correlation, or a correlation or covariance matrix, which may be singular.
    margins : frozen distribution or sequence of them, optional

    Examples
    --------
    >>> u = Gaussian(0.5).sample(pyshim.Generator(1), 10**6)
    >>> print(f"{np.mean(u.max(axis=1) < 0.5):.2f}")  # 1 / 4 + asin(0.5) / (2 pi)
    0.33
    """

    def __init__(self, corr: ArrayLike, *, margins: _Margins = None) -> None:
        self._set_up(corr, _covariance.NORMAL_DF, margins, {})


class StudentT(_Elliptical):
    """The copula of a multivariate t (G05RCF).

    Parameters
    ----------
    corr : float or array_like, shape (dim, dim)
        As for `Gaussian`.
    df : float
        The degrees of freedom, at least 0.1.
    margins : frozen distribution or sequence of them, optional

    Examples
    --------
    >>> u = StudentT(0.5, df=4).sample(pyshim.Generator(1), 10**6)
    >>> print(f"{np.mean(u.max(axis=1) < 0.5):.2f}")  # 1 / 4 + asin(0.5) / (2 pi)
    0.33
    """

    def __init__(self, corr: ArrayLike, df: float, *, margins: _Margins = None) -> None:
        df = _covariance.degrees_of_freedom(self._name, df)
        self._set_up(corr, df, margins, {"df": df or math.inf})


class _OneParameter(Copula):
    #: The engine's number for the family, the uniforms that make its frailty, and the least theta of a pair.
    _family: ClassVar[int]
    _frailty_uniforms: ClassVar[int]
    _least_for_pairs: ClassVar[float | None]
    _least_for_frailty: ClassVar[float] = _LEAST_FRAILTY_THETA

    def __init__(self, theta: float, dim: int = 2, *, margins: _Margins = None) -> None:
        dim = _models.count(self._name, "dim", dim, 2)
        least = self._least_for_pairs if dim == 2 else None
        theta = _models.number(self._name, "theta", theta, self._least_for_frailty if least is None else least)
        self._define(dim, self._frailty_uniforms if least is None else 0, margins, {"theta": theta, "dim": dim})

    def _fill(self, state: State, rows: NDArray[np.float64]) -> None:
        _engine.copula(self._family, self.theta, self._mixing > 0, state, rows)

    def _from_points(self, mixing: NDArray[np.float64], rows: NDArray[np.float64]) -> NDArray[np.float64]:
        return _engine.copula_from_points(self._family, self.theta, self._mixing > 0, mixing, rows)


class Clayton(_OneParameter):
    """The Clayton copula, whose components are small together (G05RHF; for pairs G05REF, but with exact margins).

    Parameters
    ----------
    theta : float
        At least -1 for pairs, and 1e-6 otherwise. Kendall's tau is ``theta / (theta + 2)``.
    dim : int
    margins : frozen distribution or sequence of them, optional

    Examples
    --------
    >>> u = Clayton(1).sample(pyshim.Generator(1), 10**6)
    >>> print(f"{np.mean(u.max(axis=1) < 0.5):.2f}")  # 1 / (2 + 2 - 1)
    0.33
    """

    _family, _frailty_uniforms, _least_for_pairs = 1, 1, -1.0


class Frank(_OneParameter):
    """The Frank copula, which has no dependence in its tails (G05RJF; for pairs G05RFF).

    Parameters
    ----------
    theta : float
        Any real for pairs, and at least 1e-6 otherwise.
    dim : int
    margins : frozen distribution or sequence of them, optional

    Examples
    --------
    >>> u = Frank(2).sample(pyshim.Generator(1), 10**6)
    >>> print(f"{np.mean(u.max(axis=1) < 0.5):.2f}")  # -log(1 + expm1(-1)**2 / expm1(-2)) / 2
    0.31
    """

    _family, _frailty_uniforms, _least_for_pairs = 2, 2, -math.inf


class Gumbel(_OneParameter):
    """The Gumbel-Hougaard copula, whose components are large together (G05RKF).

    Parameters
    ----------
    theta : float
        At least 1. Kendall's tau is ``1 - 1 / theta``.
    dim : int
    margins : frozen distribution or sequence of them, optional

    Examples
    --------
    >>> u = Gumbel(3).sample(pyshim.Generator(1), 10**6)
    >>> print(f"{np.mean(u.max(axis=1) < 0.5):.2f}")  # 0.5 ** 2 ** (1 / 3)
    0.42
    """

    _family, _frailty_uniforms, _least_for_pairs, _least_for_frailty = 3, 2, None, 1.0


class Plackett(_OneParameter):
    """The Plackett copula of pairs, which has the same odds ratio about every point (G05RGF).

    Parameters
    ----------
    theta : float
        That odds ratio, at least 0.
    dim : int
        Only 2.
    margins : frozen distribution or sequence of them, optional

    Examples
    --------
    >>> u = Plackett(16).sample(pyshim.Generator(1), 10**6)
    >>> print(f"{np.mean(u.max(axis=1) < 0.5):.2f}")  # the odds ratio is 0.4**2 / 0.1**2
    0.40
    """

    _family, _frailty_uniforms, _least_for_pairs = 4, 0, 0.0

    def __init__(self, theta: float, dim: int = 2, *, margins: _Margins = None) -> None:
        if dim != 2:
            raise refusal(self._name, f"dim = {dim!r}, but this copula has only 2 dimensions")
        super().__init__(theta, dim, margins=margins)
