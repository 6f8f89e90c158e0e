"""Vectors, copulas and matrices. Mode 0 sets up `comm`, 1 draws with it, and 2 does both."""

import numpy as np
from numpy.typing import ArrayLike

from pyshim import _arguments, g05
from pyshim._errors import G05Error
from pyshim.rand._calls import HERE, Comm, Integers, Reals, by_mode, fronts, integer, reals, state, widened

#: G05PZF tabulates no more factorials than this.
_MOST_FACTORIALS = 2048


def _factor_length(c: ArrayLike) -> int:
    m: int = reals("c", c, 2).shape[1]
    return m * (m + 1) + 2


@fronts("g05rzf")
def multivar_normal(
    sorder: int, mode12: int, n: int, xmu: ArrayLike, c: ArrayLike, comm: Comm, statecomm: Comm
) -> Reals | None:
    """`n` Normal vectors with mean `xmu` and covariance `c`, one a row (`sorder` 1) or a column."""
    in_rows = integer("sorder", sorder) == 1
    if not 0 <= integer("mode12", mode12) <= 2:
        raise G05Error(f"{HERE}: On entry, MODE = {mode12}. Constraint: 0 <= MODE <= 2.", HERE, 1)
    x = by_mode(mode12, comm, _factor_length(c), lambda r: g05.g05rzf(mode12, n, xmu, c, r, state(statecomm)))
    return x if x is None or in_rows else x.T


@fronts("g05ryf")
def multivar_students_t(
    mode: int, n: int, df: int, xmu: ArrayLike, c: ArrayLike, comm: Comm, statecomm: Comm
) -> Reals | None:
    """`n` rows of Student's t vectors with mean `xmu` and covariance ``c * df / (df - 2)``."""
    return by_mode(mode, comm, _factor_length(c), lambda r: g05.g05ryf(mode, n, df, xmu, c, r, state(statecomm)))


@fronts("g05rdf")
def copula_normal(mode: int, n: int, c: ArrayLike, comm: Comm, statecomm: Comm) -> Reals | None:
    """`n` rows from the Gaussian copula with covariance `c`."""
    return by_mode(mode, comm, _factor_length(c), lambda r: g05.g05rdf(mode, n, c, r, state(statecomm)))


@fronts("g05rcf")
def copula_students_t(mode: int, n: int, df: int, c: ArrayLike, comm: Comm, statecomm: Comm) -> Reals | None:
    """`n` rows from the t copula with shape matrix `c`."""
    return by_mode(mode, comm, _factor_length(c), lambda r: g05.g05rcf(mode, n, df, c, r, state(statecomm)))


@fronts("g05ref")
def copula_clayton_bivar(n: int, theta: float, sorder: int, statecomm: Comm) -> Reals:
    """`n` pairs from the Clayton copula, one a row (`sorder` 1) or a column (2)."""
    return g05.g05ref(n, theta, sorder, state(statecomm))


@fronts("g05rff")
def copula_frank_bivar(n: int, theta: float, sorder: int, statecomm: Comm) -> Reals:
    """`n` pairs from the Frank copula, one a row (`sorder` 1) or a column (2)."""
    return g05.g05rff(n, theta, sorder, state(statecomm))


@fronts("g05rgf")
def copula_plackett_bivar(n: int, theta: float, sorder: int, statecomm: Comm) -> Reals:
    """`n` pairs from the Plackett copula, one a row (`sorder` 1) or a column (2)."""
    return g05.g05rgf(n, theta, sorder, state(statecomm))


@fronts("g05rhf")
def copula_clayton(n: int, m: int, theta: float, sorder: int, statecomm: Comm) -> Reals:
    """`n` vectors from the Clayton copula in `m` dimensions, one a row (`sorder` 1) or a column (2)."""
    return g05.g05rhf(n, m, theta, sorder, state(statecomm))


@fronts("g05rjf")
def copula_frank(n: int, m: int, theta: float, sorder: int, statecomm: Comm) -> Reals:
    """`n` vectors from the Frank copula in `m` dimensions, one a row (`sorder` 1) or a column (2)."""
    return g05.g05rjf(n, m, theta, sorder, state(statecomm))


@fronts("g05rkf")
def copula_gumbel(n: int, m: int, theta: float, sorder: int, statecomm: Comm) -> Reals:
    """`n` vectors from the Gumbel copula in `m` dimensions, one a row (`sorder` 1) or a column (2)."""
    return g05.g05rkf(n, m, theta, sorder, state(statecomm))


@fronts("g05pxf")
def matrix_orthog(side: str, init: str, statecomm: Comm, a: ArrayLike) -> Reals:
    """`a` (`init` "N"), or the identity of its shape ("I"), times a random orthogonal matrix on `side` "L" or "R"."""
    return g05.g05pxf(side, init, state(statecomm), a)


@fronts("g05pyf")
def matrix_corr(d: ArrayLike, statecomm: Comm, eps: float = 1e-05) -> Reals:
    """A correlation matrix with the eigenvalues `d`, which must sum to their number within `eps`."""
    return g05.g05pyf(d, eps, state(statecomm))


@fronts("g05pzf")
def matrix_2waytable(mode: int, totr: ArrayLike, totc: ArrayLike, comm: Comm, statecomm: Comm) -> Integers | None:
    """A table of counts with the row totals `totr` and the column totals `totc`."""
    total = int(_arguments.converted(HERE, "totr", totr, np.int32, 1).sum(dtype=np.int64))
    x = by_mode(
        mode, comm, min(total, _MOST_FACTORIALS) + 5, lambda r: g05.g05pzf(mode, totr, totc, r, state(statecomm))
    )
    return None if x is None else widened(x)
