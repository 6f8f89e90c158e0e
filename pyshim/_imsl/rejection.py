"""IMSL's Student's t, which in the C library has a place and a scale."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Any

import numpy as np

from pyshim import _imsl_routines as _routines
from pyshim._arguments import is_single, real_value
from pyshim._errors import refusal

if TYPE_CHECKING:
    from numpy.typing import DTypeLike, NDArray

__all__ = ["random_student_t"]


def random_student_t(
    n_random: int, df: float, *, mean: float = 0.0, variance: float = 1.0, dtype: DTypeLike = np.float64
) -> NDArray[np.floating[Any]]:
    """Draw ``mean + sqrt(variance) * t`` for variates t of Student's distribution (RNSTT).

    Parameters
    ----------
    n_random : int
        How many to draw.
    df : float
        The degrees of freedom, above 0.
    mean : float
        The centre.
    variance : float
        The square of the scale, above 0. The variates have ``df / (df - 2)`` times this variance.
    dtype : dtype
        float64 calls DRNSTT, and float32 RNSTT.
    """
    routine = _routines.rnstt if is_single("rnstt", dtype) else _routines.drnstt
    mean, variance = real_value("rnstt", "mean", mean), real_value("rnstt", "variance", variance)
    if not math.isfinite(mean):
        raise refusal("rnstt", f"mean = {mean}, but it must be finite")
    if not 0 < variance < math.inf:
        raise refusal("rnstt", f"variance = {variance}, but it must be positive and finite")
    values: NDArray[np.floating[Any]] = routine(n_random, df)
    if mean != 0 or variance != 1:
        largest = np.finfo(values.dtype).max
        with np.errstate(over="ignore"):
            values[:] = np.clip(mean + math.sqrt(variance) * values.astype(np.float64), -largest, largest)
    return values
