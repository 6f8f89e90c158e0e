"""Inversion of a user's distribution, with truncation, and antithetic pairs."""

import math
from collections.abc import Callable
from functools import partial
from typing import Any, Protocol

import numpy as np
from numpy.typing import NDArray

from pyshim import Generator
from pyshim._errors import ArgumentTypeError, refusal
from pyshim.methods._common import (
    BELOW_ONE,
    BLOCK,
    Function,
    Size,
    Values,
    all_or_nothing,
    count_of,
    evaluate,
    placed,
    refuse_where,
    shaped,
)

# A truncated range must span this many doubles of the CDF, or its variates would be visibly granular.
LEAST_LEVELS = 2**24
ROUNDING = 1e-9
LARGEST = float(np.finfo(np.float64).max)


class Distribution(Protocol):
    """An object with a CDF, such as a SciPy distribution or an `Empirical`."""

    def cdf(self, x: Any, /) -> Any:
        """Return the probability of a value at most `x`."""


def inversion(
    rng: Generator,
    distribution: Distribution | None = None,
    size: Size = None,
    *,
    ppf: Function | None = None,
    cdf: Function | None = None,
    low: float = -math.inf,
    high: float = math.inf,
) -> Any:
    """Draw the least x with ``U <= F(x)``, from one uniform a variate.

    The variates rise with the uniforms, so two runs from one seed give common random numbers.

    Parameters
    ----------
    rng : Generator
    distribution : object, optional
        Anything with a method ``cdf``, and perhaps ``ppf`` or ``icdf``. If it also has ``sf`` and ``isf`` (or
        ``ccdf`` and ``iccdf``), a range far in the upper tail loses no precision. Give this, or the functions below.
    size : int or tuple of int, optional
        The shape of the result. By default, one number.
    ppf : callable, optional
        The quantile function, on arrays.
    cdf : callable, optional
        The distribution function, on arrays. Truncation needs it. Without `ppf` it is inverted by bisection to the
        last bit, at up to 64 evaluations a variate; it may have jumps and flat parts.
    low, high : float, optional
        Truncate to this range, both ends included. `cdf` is called only within it, and just below `low`.

    Returns
    -------
    ndarray or scalar
        Of the type that `ppf` returns.

    Examples
    --------
    >>> x = inversion(pyshim.Generator(1), ppf=np.sqrt, size=10**6)  # F(x) = x**2
    >>> print(f"{x.mean():.2f}")
    0.67
    """
    count = count_of(size)
    if not low <= high:
        raise refusal(
            "inversion", f"low must not exceed high, and neither may be NaN, but low = {low} and high = {high}"
        )
    with all_or_nothing(rng):
        quantile = _quantile_function(distribution, ppf, cdf, float(low), float(high))
        values = np.empty(0)
        for start in range(0, count, BLOCK):
            u = np.asarray(rng.random(min(BLOCK, count - start)), np.float64)
            values = placed(values, count, start, quantile(u))
    return shaped(values, size)


def antithetic(rng: Generator, ppf: Function | None = None, size: Size = None) -> tuple[Any, Any]:
    """Draw pairs ``ppf(U)`` and ``ppf(1 - U)``, which have one distribution and are negatively correlated.

    Parameters
    ----------
    rng : Generator
    ppf : callable, optional
        A quantile function, or any other function of a uniform, on arrays. By default the uniforms are returned.
    size : int or tuple of int, optional
        The shape of each half. By default, one pair of numbers.

    Returns
    -------
    first, second : ndarray or scalar

    Examples
    --------
    >>> first, second = antithetic(pyshim.Generator(1), size=3)
    >>> first + second
    array([1., 1., 1.])
    """
    with all_or_nothing(rng):
        u = rng.random(count_of(size))
        halves = [u, np.minimum(1 - u, BELOW_ONE)]
        if ppf is not None:
            halves = [evaluate("ppf", ppf, half).copy() for half in halves]
    return shaped(halves[0], size), shaped(halves[1], size)


def _method(distribution: object, *names: str) -> Function | None:
    return next((getattr(distribution, name) for name in names if hasattr(distribution, name)), None)


def _quantile_function(
    distribution: Distribution | None, ppf: Function | None, cdf: Function | None, low: float, high: float
) -> Callable[[Values], NDArray[Any]]:
    """Return the map from uniforms to variates of the truncated distribution."""
    if distribution is not None:
        if ppf is not None or cdf is not None or not hasattr(distribution, "cdf"):
            raise refusal(
                "inversion",
                "give either an object with a cdf method, or functions by name as ppf= and cdf=",
                ArgumentTypeError,
            )
        ppf, cdf = _method(distribution, "ppf", "icdf"), distribution.cdf
    if ppf is not None and (low, high) == (-math.inf, math.inf):
        return partial(evaluate, "ppf", ppf)
    if cdf is None:
        raise refusal(
            "inversion",
            "inversion needs a distribution, ppf= or cdf=" if ppf is None else "truncation needs cdf= too",
            ArgumentTypeError,
        )

    below = math.nextafter(low, -math.inf)  # so that an atom at `low` belongs to the range
    start, end = _level("cdf", cdf, below, 0), _level("cdf", cdf, high, 1)
    inverse = partial(evaluate, "ppf", ppf) if ppf else partial(_bisect, cdf, below, high)
    sf, isf = _method(distribution, "sf", "ccdf"), _method(distribution, "isf", "iccdf")
    if start > 0.5 and sf and isf:
        # F - 1 rises just as F does, and keeps its precision where F is close to 1.
        start, end = -_level("sf", sf, below, 1), -_level("sf", sf, high, 0)
        inverse = partial(evaluate, "isf", lambda level: isf(-level))
    if not end - start >= LEAST_LEVELS * math.ulp(max(abs(start), abs(end))):
        raise refusal(
            "inversion",
            f"the range from low = {low} to high = {high} has probability {end - start:.3g}, too little to resolve"
            + ("; for an upper tail, give a distribution with sf and isf" if start > 0.5 else ""),
        )

    def quantile(u: Values) -> NDArray[Any]:
        x = inverse(np.clip(start + u * (end - start), math.nextafter(start, 1), math.nextafter(end, -1)))
        return np.clip(x, low, high) if x.dtype.kind == "f" else x

    return quantile


def _level(name: str, function: Function, x: float, at_infinity: float) -> float:
    if math.isinf(x):
        return at_infinity
    return min(max(float(_probabilities(name, function, np.array([x]))[0]), 0.0), 1.0)


def _probabilities(name: str, function: Function, x: Values) -> Values:
    p = evaluate(name, function, x).astype(np.float64, copy=False)
    refuse_where(np.abs(p - 0.5) > 0.5 + ROUNDING, name, x, p, "is no probability; state the support as low= and high=")
    return p


def _bracket(cdf: Function, below: float, high: float, levels: Values) -> tuple[float, float]:
    """Replace infinite ends by points that enclose the quantiles. Formulas tend to overflow at the largest doubles."""
    ends = [below, high]
    for side, sign, level in ((0, -1, levels.min()), (1, 1, levels.max())):
        if math.isfinite(ends[side]):
            continue
        x = sign * max(1.0, sign * ends[1 - side])
        while ((p := _level("cdf", cdf, x, 0)) >= level) != bool(side):
            if abs(x) == LARGEST:
                raise refusal("inversion", f"cdf must rise from 0 to 1, but cdf({x:.3g}) = {p}")
            x = sign * min(2 * abs(x), LARGEST)
        ends[side] = x
    return ends[0], ends[1]


def _flip(bits: NDArray[np.int64]) -> NDArray[np.int64]:
    """Map the bits of doubles to integers in the same order, or back."""
    return bits ^ ((bits >> 63) & np.int64(2**63 - 1))


def _bisect(cdf: Function, below: float, high: float, levels: Values) -> Values:
    """Find the least double with cdf >= level. Halving the number of doubles in the bracket takes at most 64 steps."""
    first, last = _flip(np.array(_bracket(cdf, below, high, levels)).view(np.int64)).tolist()
    # All brackets keep one width, so each is known by its upper end, where cdf >= level.
    upper = np.full(levels.size, last)
    width = last - first
    while width > 1:
        step = width // 2
        trial = upper - step
        with np.errstate(under="ignore", over="ignore"):  # Trials visit magnitudes that the user never had in mind.
            reached = _probabilities("cdf", cdf, _flip(trial).view(np.float64)) >= levels
        upper -= step * reached
        width -= step
    return _flip(upper).view(np.float64) + 0.0  # The sum turns -0 into 0.
