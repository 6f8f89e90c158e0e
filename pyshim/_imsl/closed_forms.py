"""The Weibull distribution, to which IMSL's C library adds a scale."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Any

import numpy as np

from pyshim import _arguments
from pyshim import _imsl_routines as _routines
from pyshim._errors import refusal

if TYPE_CHECKING:
    from numpy.typing import DTypeLike, NDArray

__all__ = ["random_weibull"]


def random_weibull(
    n_random: int, a: float, b: float = 1.0, *, dtype: DTypeLike = np.float64
) -> NDArray[np.floating[Any]]:
    """Draw Weibull variates, with survival function ``exp(-(x / b)**a)`` (RNWIB).

    Parameters
    ----------
    n_random : int
        How many to draw.
    a, b : float
        The shape and the scale, both positive.
    dtype : dtype
        float64 or float32.
    """
    routine = _routines.rnwib if _arguments.is_single("rnwib", dtype) else _routines.drnwib
    b = _arguments.real_value("rnwib", "b", b)
    if not 0 < b < math.inf:
        raise refusal("rnwib", f"b = {b}, but it must be positive and finite")
    values: NDArray[np.floating[Any]] = routine(n_random, a)
    if b != 1:
        with np.errstate(over="ignore", under="ignore"):
            values[:] = np.minimum(values.astype(np.float64, copy=False) * b, np.finfo(values.dtype).max)
    return values
