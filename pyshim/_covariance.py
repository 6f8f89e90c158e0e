"""From a covariance as users give it to the engine's record of its factor."""

from __future__ import annotations

import warnings
from typing import TYPE_CHECKING, Any

import numpy as np

from pyshim import _arguments, _engine, _models
from pyshim._errors import refusal

if TYPE_CHECKING:
    from numpy.typing import NDArray

TOLERANCE = 1e-8
#: The engine takes these degrees of freedom for the Normal.
NORMAL_DF = 0.0
_LEAST_DF = 0.1


def degrees_of_freedom(routine: str, df: Any) -> float:
    """Below the least, the chi-square behind a t variate could underflow."""
    return NORMAL_DF if isinstance(df, float) and df == np.inf else _models.number(routine, "df", df, _LEAST_DF)


def square(routine: str, name: str, value: Any, order: int | None = None) -> NDArray[np.float64]:
    """The caller's own array where that serves."""
    matrix = _arguments.numbers(routine, name, value, np.float64)
    if matrix.ndim != 2 or not matrix.size or matrix.shape != (order or len(matrix),) * 2:
        wanted = f"have shape {(order, order)}" if order else "be square and not empty"
        raise refusal(routine, f"{name} has shape {matrix.shape}, but it must {wanted}")
    return matrix


def asymmetry(name: str, matrix: NDArray[np.float64], tol: float = TOLERANCE) -> str | None:
    """What is wrong with a matrix that is not symmetric."""
    if _engine.is_symmetric(matrix, tol):
        return None
    i, j = np.unravel_index(np.argmax(abs(matrix / 2 - matrix.T / 2)), matrix.shape)
    return f"{name} is not symmetric: {name}[{i}, {j}] = {matrix[i, j]}, but {name}[{j}, {i}] = {matrix[j, i]}"


def _in_fortran_order(matrix: NDArray[np.float64]) -> NDArray[np.float64]:
    """The same values if the matrix is symmetric, without a copy if it is in C order."""
    return matrix.T if matrix.flags.c_contiguous else matrix


def record(
    routine: str,
    name: str,
    matrix: NDArray[np.float64],
    mean: NDArray[np.float64] | None,
    check_valid: str = "raise",
    tol: float = TOLERANCE,
) -> NDArray[np.float64]:
    """The record of a Normal or, without a mean, of its copula.

    A matrix that is not semi-definite to rounding gives way to the nearest that is. Beyond `tol`, `check_valid` says
    whether that is an error, a warning or nothing.
    """
    centre = np.zeros(len(matrix)) if mean is None else mean
    exact = _engine.is_symmetric(_in_fortran_order(matrix), 0.0)
    if not exact:
        _models.require(routine, name, matrix, np.isfinite(matrix), "finite")
    fault = None if exact else asymmetry(name, matrix, tol)
    factor, ok = _engine.set_up_elliptical(centre, _in_fortran_order(matrix) if exact else matrix, mean is None)
    if ok and not fault:
        return factor
    values, vectors = np.linalg.eigh(matrix / 2 + matrix.T / 2)
    if not fault and not values[0] >= -tol * values[-1]:
        fault = f"{name} is not positive semi-definite: it has the eigenvalue {values[0]:.6g}"
    if fault and check_valid == "raise":
        raise refusal(routine, fault)
    if fault and check_valid == "warn":
        warnings.warn(f"{routine}: {fault}", RuntimeWarning, stacklevel=3)
    root = vectors * np.sqrt(np.maximum(values, 0))
    factor, ok = _engine.set_up_elliptical(centre, root @ root.T, mean is None)
    if not ok:
        raise refusal(routine, f"{name} is too large to factor: it has the eigenvalue {values[-1]:.6g}")
    return factor
