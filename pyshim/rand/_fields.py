"""Gaussian fields. `lam` is cut to the size of the embedding, from which the 1-D generators take that size."""

from collections.abc import Callable
from typing import Any

from numpy.typing import ArrayLike

from pyshim import g05
from pyshim.rand._calls import Comm, Reals, fronts, integer, reals, state, widened
from pyshim.rand._results import Field1dSetup, Field2dSetup, FracbmResult


def _limit(ns: int, maxm: int | None) -> int:
    """By default the least embedding may double twice."""
    return 8 << max(integer("ns", ns) - 2, 0).bit_length() if maxm is None else maxm


def _with_data(function: Callable[..., float], data: Any) -> Callable[..., float]:
    return function if data is None or not callable(function) else lambda *lag: function(*lag, data)


def _line(lam: Reals, xx: Reals, m: int, *report: Any) -> Field1dSetup:
    return Field1dSetup(lam[:m].copy(), xx, m, *report)


def _grid(lam: Reals, xx: Reals, yy: Reals, m: Any, *report: Any) -> Field2dSetup:
    return Field2dSetup(lam[: widened(m).prod()].copy(), xx, yy, widened(m), *report)


@fronts("g05zmf")
def field_1d_user_setup(
    ns: int,
    xmin: float,
    xmax: float,
    var: float,
    cov1: Callable[..., float],
    maxm: int | None = None,
    pad: int = 1,
    icorr: int = 0,
    data: Any = None,
) -> Field1dSetup:
    """Set up a field on `ns` points with the correlation ``cov1(x)``, or ``cov1(x, data)`` if `data` is given."""
    return _line(*g05.g05zmf(ns, xmin, xmax, _limit(ns, maxm), var, _with_data(cov1, data), pad, icorr))


@fronts("g05znf")
def field_1d_predef_setup(
    ns: int,
    xmin: float,
    xmax: float,
    var: float,
    icov1: int,
    params: ArrayLike | None,
    maxm: int | None = None,
    pad: int = 1,
    icorr: int = 0,
) -> Field1dSetup:
    """Set up a field on `ns` points with preset variogram number `icov1`."""
    return _line(*g05.g05znf(ns, xmin, xmax, _limit(ns, maxm), var, icov1, reals("params", params), pad, icorr))


@fronts("g05zpf")
def field_1d_generate(ns: int, s: int, lam: ArrayLike, rho: float, statecomm: Comm) -> Reals:
    """`s` realizations of a field, one a column."""
    roots = reals("lam", lam)
    return g05.g05zpf(ns, s, roots.size, roots, rho, state(statecomm))


@fronts("g05ztf")
def field_fracbm_generate(
    ns: int, s: int, xmax: float, h: float, lam: ArrayLike, rho: float, statecomm: Comm
) -> FracbmResult:
    """`s` paths of fractional Brownian motion with Hurst index `h`, from a set-up with `icov1` 14."""
    roots = reals("lam", lam)
    return FracbmResult(*g05.g05ztf(ns, s, roots.size, xmax, h, roots, rho, state(statecomm)))


@fronts("g05zqf")
def field_2d_user_setup(
    ns: ArrayLike,
    xmin: float,
    xmax: float,
    ymin: float,
    ymax: float,
    maxm: ArrayLike,
    var: float,
    cov2: Callable[..., float],
    even: int,
    pad: int = 1,
    icorr: int = 0,
    data: Any = None,
) -> Field2dSetup:
    """Set up a field on a grid with the correlation ``cov2(x, y)``, or ``cov2(x, y, data)`` if `data` is given."""
    return _grid(*g05.g05zqf(ns, xmin, xmax, ymin, ymax, maxm, var, _with_data(cov2, data), even, pad, icorr))


@fronts("g05zrf")
def field_2d_predef_setup(
    ns: ArrayLike,
    xmin: float,
    xmax: float,
    ymin: float,
    ymax: float,
    maxm: ArrayLike,
    var: float,
    icov2: int,
    params: ArrayLike | None,
    norm: int = 2,
    pad: int = 1,
    icorr: int = 0,
) -> Field2dSetup:
    """Set up a field on a grid with preset variogram number `icov2`."""
    return _grid(*g05.g05zrf(ns, xmin, xmax, ymin, ymax, maxm, var, icov2, norm, reals("params", params), pad, icorr))


@fronts("g05zsf")
def field_2d_generate(ns: ArrayLike, s: int, m: ArrayLike, lam: ArrayLike, rho: float, statecomm: Comm) -> Reals:
    """`s` realizations of a field, one a column, in which x runs fastest."""
    return g05.g05zsf(ns, s, m, lam, rho, state(statecomm))
