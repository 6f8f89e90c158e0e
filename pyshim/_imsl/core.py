"""The seed, the generators' tables, the caller's own distributions and the copulas."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from pyshim import _arguments
from pyshim import _imsl_routines as _routines
from pyshim._errors import refusal

if TYPE_CHECKING:
    from collections.abc import Callable

    from numpy.typing import ArrayLike, DTypeLike, NDArray

    Reals = NDArray[np.floating[Any]]

__all__ = [
    "DiscreteTable",
    "canonical_correlation",
    "continuous_table_setup",
    "discrete_table_setup",
    "random_MT32_init",
    "random_MT32_table_get",
    "random_MT32_table_set",
    "random_MT64_init",
    "random_MT64_table_get",
    "random_MT64_table_set",
    "random_general_continuous",
    "random_general_discrete",
    "random_mvar_gaussian_copula",
    "random_mvar_t_copula",
    "random_seed_set",
    "random_table_get",
    "random_table_set",
]


def _routine(name: str, dtype: DTypeLike) -> Callable[..., Any]:
    """The Fortran routine of this name, or its twin in double precision."""
    routine: Callable[..., Any] = getattr(_routines, name if _arguments.is_single(name, dtype) else f"d{name}")
    return routine


def _own_dtype(table: object) -> DTypeLike:
    return np.float32 if getattr(table, "dtype", None) == np.float32 else np.float64


def _words(routine: str, name: str, given: ArrayLike, bits: int) -> NDArray[Any]:
    """Signed or unsigned integers as the signed words with the same bits."""
    items = np.ravel(np.array(given, object)).tolist()
    numbers = [_arguments.whole_number(routine, name, item) for item in items]
    for number in numbers:
        if not -(2 ** (bits - 1)) <= number < 2**bits:
            raise refusal(routine, f"{name} holds {number}, which does not fit {bits} bits")
    return np.array([number % 2**bits for number in numbers], f"uint{bits}").view(f"int{bits}")


def random_seed_set(seed: int, *, refill: bool = False) -> None:
    """Set the seed (RNSET).

    Parameters
    ----------
    seed : int
        From 1 to 2^31 - 1, or 0 to take one from the system's entropy.
    refill : bool
        Options 2, 4 and 6 to 9 fill a table from the seed at their first draw, and a new seed leaves that table
        alone. True empties every table, so that the stream is the one a new process would have.
    """
    _routines.rnset(seed)
    if refill:
        _routines.rnses(np.zeros(128))
        _routines.drnses(np.zeros(128))
        _routines.rnsef(np.zeros(1565))
        _routines.rnse32(np.full(625, 1000))
        _routines.rnse64(np.full(313, 1000))


def random_table_get(dtype: DTypeLike = np.float64) -> Reals:
    """Return the 128 uniforms of the shuffle table of one precision, or zeros if it is empty (RNGES)."""
    table: Reals = _routine("rnges", dtype)()
    return table


def random_table_set(table: ArrayLike) -> None:
    """Restore a shuffle table: that of single precision if `table` is float32. ``table[0] <= 0`` empties it (RNSES)."""
    _routine("rnses", _own_dtype(table))(table)


def random_MT32_init(key: ArrayLike) -> None:
    """Fill option 8's table from an array of 32-bit integers (RNIN32)."""
    _routines.rnin32(_words("rnin32", "key", key, 32))


def random_MT32_table_get() -> NDArray[np.uint32]:
    """Return option 8's table: the position, and then 624 words (RNGE32)."""
    return _routines.rnge32().view(np.uint32)


def random_MT32_table_set(table: ArrayLike) -> None:
    """Restore option 8's table. ``table[0] > 624`` empties it (RNSE32)."""
    _routines.rnse32(_words("rnse32", "table", table, 32))


def random_MT64_init(key: ArrayLike) -> None:
    """Fill option 9's table from an array of 64-bit integers (RNIN64)."""
    _routines.rnin64(_words("rnin64", "key", key, 64))


def random_MT64_table_get() -> NDArray[np.uint64]:
    """Return option 9's table: the position, and then 312 words (RNGE64)."""
    return _routines.rnge64().view(np.uint64)


def random_MT64_table_set(table: ArrayLike) -> None:
    """Restore option 9's table. ``table[0] > 312`` empties it (RNSE64)."""
    _routines.rnse64(_words("rnse64", "table", table, 64))


class DiscreteTable(NamedTuple):
    """The least value, the number of values, and their cumulative probabilities followed by an index."""

    imin: int
    nmass: int
    cumpr: Reals


DiscreteTable.__module__ = "pyshim.imsl"  # the name in pickles


def discrete_table_setup(
    prf: Callable[[int], float] | ArrayLike,
    delta: float,
    nndx: int,
    imin: int,
    nmass: int,
    *,
    dtype: DTypeLike = np.float64,
) -> DiscreteTable:
    """Make the table for ``random_general_discrete(n, *result, table=True)`` (RNGDS).

    Parameters
    ----------
    prf : callable or array_like
        The probability of an integer, or `nmass` cumulative probabilities.
    delta : float
        With a function, the table starts at the first value from `imin` with at least this probability, and ends
        once less than this remains.
    nndx : int
        The length of the index, at least 1.
    imin : int
        The least value.
    nmass : int
        The most values that the table may have.
    dtype : dtype
        float64 or float32.
    """
    routine = _routine("rngds", dtype)
    nndx, nmass = _arguments.int_value("rngds", "nndx", nndx), _arguments.int_value("rngds", "nmass", nmass)
    if nmass < 1:
        raise refusal("rngds", f"nmass = {nmass}, but it must be at least 1")
    cumpr: Reals = np.zeros(nmass + max(nndx, 0), dtype)
    if callable(prf):
        imin, nmass = routine(prf, 0, delta, nndx, imin, nmass, cumpr)
    else:
        cumpr[:nmass] = _leading("rngds", "prf", prf, nmass)
        imin, nmass = routine(float, 1, delta, nndx, imin, nmass, cumpr)
    return DiscreteTable(imin, nmass, cumpr[: nmass + nndx].copy())


def _leading(routine: str, name: str, given: ArrayLike, nmass: int) -> NDArray[np.float64]:
    values = _arguments.converted(routine, name, given, np.float64, 1)
    if not 1 <= _arguments.int_value(routine, "nmass", nmass) <= values.size:
        raise refusal(routine, f"nmass = {nmass}, but it must lie between 1 and the {values.size} elements of {name}")
    return values[:nmass]


def random_general_discrete(
    n_random: int, imin: int, nmass: int, probs: ArrayLike, *, table: bool = False
) -> NDArray[np.int32]:
    """Draw from the `nmass` integers that start at `imin`, by the alias method (RNGDA) or by look-up (RNGDT).

    Parameters
    ----------
    n_random : int
        How many to draw.
    imin, nmass : int
        The least value, and the number of values.
    probs : array_like
        Their probabilities; with `table`, their cumulative probabilities. A float32 array chooses single precision.
    table : bool
        Whether to invert by table look-up.
    """
    name = "rngdt" if table else "rngda"
    routine, values = _routine(name, _own_dtype(probs)), _leading(name, "probs", probs, nmass)
    drawn: NDArray[np.int32] = (
        routine(n_random, imin, nmass, np.append(values, 0)) if table else routine(n_random, imin, values)
    )
    return drawn


def continuous_table_setup(
    cdf: Callable[[float], float] | ArrayLike, x: ArrayLike, *, dtype: DTypeLike = np.float64
) -> Reals:
    """Make the table for `random_general_continuous` (RNGCS).

    Parameters
    ----------
    cdf : callable or array_like
        The distribution function, or its values at `x`. They must rise strictly, from 0 to 1.
    x : array_like
        At least 4 rising points.
    dtype : dtype
        float64 or float32.

    Returns
    -------
    ndarray, shape (len(x), 5)
        The points, the CDF, and Akima's piecewise cubic for its inverse.
    """
    routine, points = _routine("rngcs", dtype), _arguments.converted("rngcs", "x", x, np.float64, 1)
    table: Reals = np.zeros((points.size, 5), dtype, order="F")
    with np.errstate(over="ignore"):
        table[:, 0] = points
        if not callable(cdf):
            values = _arguments.converted("rngcs", "cdf", cdf, np.float64, 1)
            _arguments.check_extent("rngcs", "cdf", values, 0, points.size, exact=True)
            table[:, 1] = values
    routine(cdf if callable(cdf) else float, int(not callable(cdf)), table)
    return table


def random_general_continuous(n_random: int, table: ArrayLike) -> Reals:
    """Draw from the distribution of a table that `continuous_table_setup` made, in its precision (RNGCT)."""
    values: Reals = _routine("rngct", _own_dtype(table))(n_random, table)
    return values


def _copula(name: str, df: float | None, chol: ArrayLike, size: int | None, dtype: DTypeLike) -> Reals:
    bits = 32 if _arguments.is_single(name, dtype) else 64
    root = _arguments.converted(name, "chol", chol, np.float64, 2)
    if root.shape[0] != root.shape[1]:
        raise refusal(name, f"chol has shape {root.shape}, but must be square")
    if np.tril(root, -1).any() and not np.triu(root, 1).any():
        raise refusal(name, "chol is lower triangular, but must be the upper factor: pass chol.T")
    count = 1 if size is None else _arguments.int_value(name, "size", size)
    vectors = _routines.imsl_copula(df is not None, math.nan if df is None else df, bits, root, count).T
    values: Reals = (vectors[0] if size is None else vectors).astype(dtype, copy=False)
    return values


def random_mvar_gaussian_copula(chol: ArrayLike, *, size: int | None = None, dtype: DTypeLike = np.float64) -> Reals:
    """Draw a vector of a Gaussian copula (RNMVGC).

    Parameters
    ----------
    chol : array_like, shape (n, n)
        The upper triangle U with ``U.T @ U`` the correlation matrix.
    size : int, optional
        Draw so many vectors, a row each, as that many calls would.
    dtype : dtype
        float64 or float32.
    """
    return _copula("rnmvgc", None, chol, size, dtype)


def random_mvar_t_copula(
    df: float, chol: ArrayLike, *, size: int | None = None, dtype: DTypeLike = np.float64
) -> Reals:
    """Draw a vector of a t copula with `df` > 2 (RNMVTC). The rest is as for `random_mvar_gaussian_copula`."""
    return _copula("rnmvtc", _arguments.real_value("rnmvtc", "df", df), chol, size, dtype)


def canonical_correlation(devt: ArrayLike) -> NDArray[np.float64]:
    """Return the correlation matrix of the Normal scores of the columns of `devt` (CANCOR).

    No increasing map of a variable changes it, so it estimates the matrix of a Gaussian copula whatever the margins.
    It is not Hotelling's canonical correlation analysis.
    """
    return _routines.imsl_cancor(devt)
