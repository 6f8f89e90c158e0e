"""Time series models, set up once and simulated from a Generator.

Examples
--------
>>> import pyshim
>>> pyshim.timeseries.ARMA(ar=[0.4, 0.2]).sample(pyshim.Generator(1762543, engine="basic"), 4).round(4)
array([-1.7103, -0.4042, -0.1845, -1.5004])
"""

from __future__ import annotations

import abc
import math
from typing import TYPE_CHECKING, Any, Generic, Literal, NamedTuple, TypeVar

import numpy as np

from pyshim import _arguments, _covariance, _engine, _models
from pyshim._errors import ArgumentTypeError, G05Error, refusal
from pyshim._generator import Generator
from pyshim._types import FloatArray

if TYPE_CHECKING:
    from numpy.typing import ArrayLike, NDArray

    from pyshim._types import State

__all__ = ["ARMA", "EGARCH", "GARCH", "VARMA", "ExponentialSmoothing", "GARCHSeries", "TimeSeries"]

_Terms = TypeVar("_Terms")


class GARCHSeries(NamedTuple):
    """The terms of a GARCH series, and the conditional variance of each."""

    shocks: FloatArray
    variances: FloatArray


class TimeSeries(_models.Model, abc.ABC, Generic[_Terms]):
    """What all the models can do.

    A model's parameters are its read-only attributes. It remembers where its last series ended, and so does a copy
    or a pickle of it: extend several copies to branch one past into many futures.
    """

    #: The engine's array before any series, and as the last series left it. Neither is ever changed in place.
    _initial: NDArray[np.float64]
    _latest: NDArray[np.float64] | None = None

    def sample(self, rng: Generator, n: int) -> _Terms:
        """The first `n` terms of a new series."""
        return self._run(rng, n, fresh=True)

    def extend(self, rng: Generator, n: int) -> _Terms:
        """The next `n` terms of the last series, or the first `n` if there is none yet."""
        return self._run(rng, n, fresh=self._latest is None)

    def _run(self, rng: Generator, n: int, *, fresh: bool) -> _Terms:
        if not isinstance(rng, Generator):
            message = f"rng is a {type(rng).__module__}.{type(rng).__name__}, not a pyshim.Generator"
            raise refusal(self._name, message, ArgumentTypeError)
        n = _models.count(self._name, "n", n)
        with rng._lock:
            history = np.array(self._initial if fresh else self._latest)
            before = rng.state.copy()
            try:
                terms = self._advance(fresh, history, n, rng.state)
            except G05Error:
                rng.state[:] = before
                raise
            self._latest = history
        return terms

    @abc.abstractmethod
    def _advance(self, fresh: bool, history: NDArray[np.float64], n: int, state: State) -> _Terms: ...

    def __getstate__(self) -> dict[str, Any]:
        return {**super().__getstate__(), "history": self._latest}

    def __setstate__(self, state: dict[str, Any]) -> None:
        super().__setstate__(state)
        if state["history"] is not None:
            self._latest = _models.array(self._name, "history", state["history"])
            if self._latest.size != self._initial.size:
                raise refusal(self._name, f"the pickle's history has {self._latest.size} values, which do not fit it")


class ARMA(TimeSeries[FloatArray]):
    """``x[t] - mean = sum(ar[i] * (x[t-1-i] - mean)) + e[t] + sum(ma[j] * e[t-1-j])``, started stationary (G05PHF).

    Parameters
    ----------
    ar : array_like
        It must be stationary.
    ma : array_like
        With the sign of R and statsmodels, which is opposite to that of G05PHF's THETA.
    mean : float
    variance : float
        That of the Normal innovations e.

    Examples
    --------
    >>> x = ARMA(ar=[0.5], variance=3).sample(pyshim.Generator(1), 10**6)
    >>> print(f"{x.var():.1f}")  # 3 / (1 - 0.5**2)
    4.0
    """

    def __init__(self, ar: ArrayLike = (), ma: ArrayLike = (), *, mean: float = 0.0, variance: float = 1.0) -> None:
        ar, ma = _models.array(self._name, "ar", ar), _models.array(self._name, "ma", ma)
        mean, variance = _models.number(self._name, "mean", mean), _models.number(self._name, "variance", variance, 0)
        self._initial = _engine.set_up_arma(mean, ar, math.sqrt(variance) * np.append(1, ma))
        self._parameters = {"ar": ar, "ma": ma, "mean": mean, "variance": variance}

    def _advance(self, fresh: bool, history: NDArray[np.float64], n: int, state: State) -> FloatArray:
        return _engine.arma(fresh, history, n, state)


class VARMA(TimeSeries[FloatArray]):
    """`ARMA` for k series at once, with matrices for coefficients (G05PJF). A series has the shape (n, k).

    Parameters
    ----------
    ar, ma : array_like, shape (lags, k, k), or (k, k) for one lag
        ``ar[l, i, j]`` is the effect of series j, l + 1 steps back, on series i. `ar` must be stationary.
    cov : array_like, shape (k, k)
        The covariance of the Normal innovations. It may be singular.
    mean : float or array_like, shape (k,)

    Examples
    --------
    >>> x = VARMA(ar=0.5 * np.eye(2), cov=3 * np.eye(2)).sample(pyshim.Generator(1), 10**6)
    >>> print(f"{x.var():.1f}")  # 3 / (1 - 0.5**2)
    4.0
    """

    def __init__(self, ar: ArrayLike = (), ma: ArrayLike = (), *, cov: ArrayLike, mean: ArrayLike = 0.0) -> None:
        cov = _covariance.square(self._name, "cov", _models.array(self._name, "cov", cov, 2))
        if fault := _covariance.asymmetry("cov", cov):
            raise refusal(self._name, fault)
        k = len(cov)
        mean = _models.array(self._name, "mean", mean)
        if mean.size not in (1, k):
            raise refusal(self._name, f"mean has {mean.size} elements, but cov has shape {cov.shape}")
        mean, ar, ma = np.broadcast_to(mean, k), self._lags("ar", ar, k), self._lags("ma", ma, k)
        self._orders = k, len(ar), len(ma)
        self._initial = _arguments.new(np.float64, _engine.varma_length(*self._orders))
        _engine.set_up_varma(mean, ar.transpose(1, 2, 0), -ma.transpose(1, 2, 0), cov, self._initial)
        self._parameters = {"ar": ar, "ma": ma, "cov": cov, "mean": mean}

    def _lags(self, name: str, value: ArrayLike, k: int) -> NDArray[np.float64]:
        matrices = _models.array(self._name, name, value, 0)
        if matrices.size and (matrices.ndim > 3 or matrices.shape[-2:] != (k, k)):
            raise refusal(self._name, f"{name} has shape {matrices.shape}, but it must have shape (lags, {k}, {k})")
        return matrices.reshape(-1, k, k)

    def _advance(self, fresh: bool, history: NDArray[np.float64], n: int, state: State) -> FloatArray:
        return _engine.varma(fresh, *self._orders, history, n, state).T


class _Garch(TimeSeries[GARCHSeries]):
    def _define(self, form: int, gamma: float, df: float | None, parameters: dict[str, Any]) -> None:
        p, q = parameters["beta"].size, parameters["alpha"].size
        if not q:
            raise refusal(self._name, "alpha = [], but it must not be empty")
        df = None if df is None else _models.number(self._name, "df", df)
        if df is not None and df <= 2:
            raise refusal(self._name, f"df = {df}, but it must be above 2, or None for Normal shocks")
        theta = np.hstack([parameters[name] for name in ("omega", "alpha", "phi", "beta") if name in parameters])
        self._model = form, p, q, theta, gamma, df or _covariance.NORMAL_DF
        self._initial = np.zeros(q + p)
        self._parameters = {**parameters, "df": df}

    def _advance(self, fresh: bool, history: NDArray[np.float64], n: int, state: State) -> GARCHSeries:
        variances, shocks = _engine.garch(fresh, *self._model, history, n, state)
        return GARCHSeries(shocks, variances)


class GARCH(_Garch):
    """Shocks e of variance ``h[t] = omega + sum(news[i](e[t-1-i])) + sum(beta[j] * h[t-1-j])``.

    A series starts after shocks of 0 and variances of ``omega / (1 - sum(alpha) - sum(beta))``, with no burn-in.

    Parameters
    ----------
    omega : float
    alpha, beta : float or array_like
        None negative, and small enough that the variance has a finite mean.
    gamma : float
        The asymmetry.
    form : {"gjr", "type1", "type2"}
        The news is ``(alpha + gamma * (e < 0)) * e**2`` (G05PFF), ``alpha * (e + gamma)**2`` (G05PDF) or
        ``alpha * (abs(e) + gamma * e)**2`` (G05PEF).
    df : float, optional
        Above 2, for shocks from Student's t in place of the Normal.

    Examples
    --------
    >>> e, h = GARCH(0.6, alpha=0.1, beta=0.7).sample(pyshim.Generator(1), 10**6)
    >>> print(f"{e.var():.1f}")  # 0.6 / (1 - 0.1 - 0.7)
    3.0
    """

    def __init__(
        self,
        omega: float,
        alpha: ArrayLike,
        beta: ArrayLike = (),
        *,
        gamma: float = 0.0,
        form: Literal["gjr", "type1", "type2"] = "gjr",
        df: float | None = None,
    ) -> None:
        number = 1 + _models.one_of(self._name, "form", form, ("type1", "type2", "gjr"))
        omega = _models.number(self._name, "omega", omega, 0)
        alpha, beta = _models.array(self._name, "alpha", alpha, 1, 0), _models.array(self._name, "beta", beta, 1, 0)
        least = 0 - float(alpha.min(initial=math.inf)) if form == "gjr" else -math.inf
        gamma = _models.number(self._name, "gamma", gamma, least)
        extra = {"type1": 0, "type2": float(alpha.sum()) * gamma * gamma, "gjr": alpha.size * max(gamma, 0) / 2}[form]
        if not (persistence := alpha.sum() + beta.sum() + extra) < 1:
            names = "alpha, beta and gamma" if extra else "alpha and beta"
            raise refusal(self._name, f"{names} give the persistence {persistence:.15g}; a stationary one is below 1")
        self._define(number, gamma, df, {"omega": omega, "alpha": alpha, "beta": beta, "gamma": gamma, "form": form})


class EGARCH(_Garch):
    """Nelson's exponential GARCH (G05PGF). With z the shocks over their standard deviations,

    ``log h[t] = omega + sum(alpha[i] * z[t-1-i] + phi[i] * (abs(z[t-1-i]) - E|z|)) + sum(beta[j] * log h[t-1-j])``.

    Parameters
    ----------
    omega : float
    alpha, phi : float or array_like
        Of one length.
    beta : float or array_like
        A stationary autoregression.
    df : float, optional
        Above 2, for shocks from Student's t in place of the Normal.

    Examples
    --------
    >>> e, h = EGARCH(0.5, alpha=0.1, phi=0.2, beta=0.75).sample(pyshim.Generator(1), 10**6)
    >>> print(f"{np.log(h).mean():.1f}")  # 0.5 / (1 - 0.75)
    2.0
    """

    def __init__(
        self, omega: float, alpha: ArrayLike, phi: ArrayLike, beta: ArrayLike = (), *, df: float | None = None
    ) -> None:
        omega = _models.number(self._name, "omega", omega)
        alpha, phi = _models.array(self._name, "alpha", alpha), _models.array(self._name, "phi", phi)
        beta = _models.array(self._name, "beta", beta)
        if phi.size != alpha.size:
            raise refusal(self._name, f"phi has {phi.size} elements, but alpha has {alpha.size}")
        try:
            ARMA(beta)
        except G05Error:
            raise refusal(self._name, f"beta = {beta.tolist()} is not a stationary autoregression") from None
        self._define(4, 0.0, df, {"omega": omega, "alpha": alpha, "phi": phi, "beta": beta})


class ExponentialSmoothing(TimeSeries[FloatArray]):
    """Paths of an exponential smoothing model (G05PMF). Without errors, a path is the forecast.

    Parameters
    ----------
    method : {"single", "brown", "holt", "additive", "multiplicative"}
        The last two are Holt and Winters's seasonal models.
    level : float
    level_rate : float
        Each rate lies in [0, 1], and is the weight of the newest observation.
    trend : float
        Not for "single".
    trend_rate, damping : float
        From "holt" on. Each step multiplies the trend by `damping`.
    seasons : array_like
        For the seasonal models: one period of at least two terms, starting with that of the first observation.
    season_rate : float
    variance : float
        That of Normal errors.
    residuals : array_like
        Or errors to resample.

    Examples
    --------
    >>> ExponentialSmoothing("holt", level=10, level_rate=0.5, trend=2).sample(pyshim.Generator(1), 3)
    array([12., 14., 16.])
    """

    _METHODS = ("single", "brown", "holt", "additive", "multiplicative")

    def __init__(
        self,
        method: Literal["single", "brown", "holt", "additive", "multiplicative"],
        *,
        level: float,
        level_rate: float,
        trend: float = 0.0,
        trend_rate: float = 0.0,
        damping: float = 1.0,
        seasons: ArrayLike = (),
        season_rate: float = 0.0,
        variance: float = 0.0,
        residuals: ArrayLike = (),
    ) -> None:
        name = self._name
        self._form = 1 + _models.one_of(name, "method", method, self._METHODS)
        seasons, residuals = _models.array(name, "seasons", seasons), _models.array(name, "residuals", residuals)
        self._parameters = {
            "method": method,
            "level": _models.number(name, "level", level),
            "level_rate": _models.number(name, "level_rate", level_rate, 0, 1),
            "trend": _models.number(name, "trend", trend),
            "trend_rate": _models.number(name, "trend_rate", trend_rate, 0, 1),
            "damping": _models.number(name, "damping", damping, 0),
            "seasons": seasons,
            "season_rate": _models.number(name, "season_rate", season_rate, 0, 1),
            "variance": _models.number(name, "variance", variance, 0),
            "residuals": residuals,
        }
        self._check_parts()
        self._initial = np.hstack([self.level, self.trend, seasons[::-1]])

    def _check_parts(self) -> None:
        parts = [
            ("trend", 2, self.trend != 0),
            ("trend_rate", 3, self.trend_rate != 0),
            ("damping", 3, self.damping != 1),
            ("seasons", 4, self.seasons.size > 0),
            ("season_rate", 4, self.season_rate != 0),
        ]
        for part, first_form, given in parts:
            if given and self._form < first_form:
                raise refusal(self._name, f"{part} = {self._parameters[part]}, but {self.method!r} has no such part")
        if self.method == "brown" and self.level_rate == 0:
            raise refusal(self._name, "level_rate = 0.0, but 'brown' divides by it")
        if self._form >= 4 and self.seasons.size < 2:
            raise refusal(self._name, f"seasons = {self.seasons.tolist()}, but a period has at least two terms")
        if self.method == "multiplicative":
            _models.require(self._name, "seasons", self.seasons, self.seasons != 0, "other than 0")
        if self.variance > 0 and self.residuals.size:
            raise refusal(self._name, f"variance = {self.variance} and residuals are both given; choose one")

    def _advance(self, fresh: bool, history: NDArray[np.float64], n: int, state: State) -> FloatArray:
        rates = [self.level_rate, self.trend_rate, self.season_rate, self.damping]
        return _engine.smoothing(self._form, rates, self.variance, self.residuals, history, n, state)
