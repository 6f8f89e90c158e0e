"""Array parameters that only shift and stretch: one fill with the standard parameters, then whole-array arithmetic.

The operations are those of the kernels, in their order, so the bits are those of one call for each value.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from pyshim import _engine

if TYPE_CHECKING:
    from numpy.typing import NDArray

    from pyshim import _core

_SHIFTED = ("normal", "lognormal", "logistic", "laplace", "gumbel")
#: Within this, no kernel has to guard against overflow.
_MODERATE = 1e150


def within(array: NDArray[Any], least: float, most: float = _MODERATE) -> bool:
    """False for NaN too."""
    return bool(least <= array.min() and array.max() <= most)


def fill(stream: _core.Stream, name: str, parameters: list[NDArray[Any]], x: NDArray[Any]) -> bool:
    """Fill x, or draw nothing and return False; the general way then serves, or names the faulty parameter."""
    if all(array.size == 1 for array in parameters):
        return False
    first, last = parameters[0], parameters[-1]
    if name in _SHIFTED and within(first, -_MODERATE) and within(last, 0):
        stream.sample("normal" if name == "lognormal" else name, None, x, None, 0.0, 1.0)
        x *= last
        x += first
        if name == "lognormal":
            _engine.bounded_exp(x.reshape(-1))
    elif name in ("exponential", "rayleigh") and within(last, 0):
        stream.sample(name, None, x, None, 1.0)
        x *= last
    elif name == "gamma" and first.size == 1 and within(first, 0) and within(last, 0):
        stream.sample(name, None, x, None, first.item(), 1.0)
        x *= last
    elif name == "uniform" and within(first, -_MODERATE) and within(last, -_MODERATE):
        return _fill_interval(stream, first, last, x)
    else:
        return False
    return True


def _fill_interval(stream: _core.Stream, low: NDArray[Any], high: NDArray[Any], x: NDArray[Any]) -> bool:
    width = high - low
    if width.min() < 0:
        return False
    stream.sample("unit", None, x, None)
    x *= width
    x += low
    if (reached := x >= high).any():
        np.copyto(x, np.maximum(low, np.nextafter(high, -np.inf)), where=reached)
    return True
