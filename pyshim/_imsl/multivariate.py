"""IMSL's random vectors and matrices, and the Cholesky factor."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from pyshim import _arguments
from pyshim import _imsl_routines as _routines
from pyshim._errors import refusal

if TYPE_CHECKING:
    from numpy.typing import ArrayLike, DTypeLike, NDArray

    Reals = NDArray[np.floating[Any]]

__all__ = ["cholesky_factor", "random_mvar_from_data", "random_normal_multivariate", "random_orthogonal_matrix"]


def _shaped(routine: str, name: str, given: ArrayLike, *extents: int) -> NDArray[np.float64]:
    array = _arguments.converted(routine, name, given, np.float64, len(extents))
    for axis, extent in enumerate(extents):
        _arguments.check_extent(routine, name, array, axis, extent, exact=True)
    return array


def cholesky_factor(a: ArrayLike, tol: float | None = None, *, dtype: DTypeLike = np.float64) -> tuple[int, Reals]:
    """Return the rank of `a`, and the upper triangle R with ``R.T @ R == a`` (CHFAC).

    Parameters
    ----------
    a : array_like, shape (n, n)
        A nonnegative definite matrix, of which only the upper triangle is read. An indefinite one is refused.
    tol : float, optional
        A pivot of at most `tol` times its diagonal element gives a row of zeros. The default is 100 epsilon.
    dtype : dtype
        float64 or float32.
    """
    single = _arguments.is_single("chfac", dtype)
    matrix = _arguments.converted("chfac", "a", a, np.float64, 2)
    _arguments.check_extent("chfac", "a", matrix, 0, matrix.shape[1], exact=True)
    if tol is None:
        tol = 100 * float(np.finfo(np.float32 if single else np.float64).eps)
    return _routines.chfac(matrix, tol) if single else _routines.dchfac(matrix, tol)


def random_normal_multivariate(
    n_vectors: int, length: int, covariances: ArrayLike, *, dtype: DTypeLike = np.float64
) -> Reals:
    """Draw Normal vectors with mean 0, a row each (CHFAC, then RNMVN).

    Parameters
    ----------
    n_vectors : int
        How many to draw. The vectors depend on it.
    length : int
        The length of each.
    covariances : array_like, shape (length, length)
        The covariance matrix itself, not its factor. It may be singular. Only its upper triangle is read.
    dtype : dtype
        float64 or float32.
    """
    routine = _routines.rnmvn if _arguments.is_single("rnmvn", dtype) else _routines.drnmvn
    length = _arguments.int_value("rnmvn", "length", length)
    _, factor = cholesky_factor(_shaped("rnmvn", "covariances", covariances, length, length), dtype=dtype)
    return routine(n_vectors, factor)


def random_orthogonal_matrix(
    n: int, eigenvalues: ArrayLike | None = None, a_matrix: ArrayLike | None = None, *, dtype: DTypeLike = np.float64
) -> Reals:
    """Draw an orthogonal matrix or, given `eigenvalues`, a correlation matrix (RNCOR).

    Parameters
    ----------
    n : int
        The order, at least 2.
    eigenvalues : array_like, shape (n,), optional
        Those of the correlation matrix. They sum to `n`, and none is negative.
    a_matrix : array_like, shape (n, n), optional
        The orthogonal matrix from which to make the correlation matrix. Nothing is then drawn.
    dtype : dtype
        float64 or float32.
    """
    routine = _routines.rncor if _arguments.is_single("rncor", dtype) else _routines.drncor
    n = _arguments.int_value("rncor", "n", n)
    if n < 2:
        raise refusal("rncor", f"n = {n}, but it must be at least 2")
    if eigenvalues is None and a_matrix is not None:
        raise refusal("rncor", "a_matrix is given, but eigenvalues is None")
    a = _arguments.new(np.float64, n, n) if a_matrix is None else _shaped("rncor", "a_matrix", a_matrix, n, n)
    if eigenvalues is None:
        return routine(0, np.ones(n), a)[0]
    return routine(1 if a_matrix is None else 2, _shaped("rncor", "eigenvalues", eigenvalues, n), a)[1]


def random_mvar_from_data(
    n_random: int, ndim: int, nsamp: int, x: ArrayLike, nn: int, *, dtype: DTypeLike = np.float64
) -> Reals:
    """Draw vectors that resemble a sample, a row each (RNDAT). The stream is unconfirmed.

    Parameters
    ----------
    n_random : int
        How many to draw.
    ndim, nsamp : int
        The numbers of variables and of observations.
    x : array_like, shape (nsamp, ndim)
        The sample. Distances are Euclidean, so its variables should have like scales.
    nn : int
        Each vector is made from a random row and its nearest neighbours, `nn` rows in all.
    dtype : dtype
        float64 or float32.
    """
    routine = _routines.rndat if _arguments.is_single("rndat", dtype) else _routines.drndat
    shape = _arguments.int_value("rndat", "nsamp", nsamp), _arguments.int_value("rndat", "ndim", ndim)
    return routine(n_random, _shaped("rndat", "x", x, *shape), nn)
