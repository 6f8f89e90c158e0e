"""Random vectors, matrices and tables."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Any, Literal

import numpy as np

from pyshim import _arguments, _covariance, _engine, _models
from pyshim._errors import refusal
from pyshim._generator import arrays
from pyshim._generator.base import GeneratorBase

if TYPE_CHECKING:
    from numpy.typing import ArrayLike, DTypeLike, NDArray

    from pyshim._types import FloatArray, IntArray, Shape


def _centre(routine: str, name: str, value: ArrayLike) -> NDArray[np.float64]:
    vector = _models.array(routine, name, value)
    if not vector.size:
        raise refusal(routine, f"{name} = [], but it must not be empty")
    return vector


class MultivariateMethods(GeneratorBase):
    def multivariate_normal(
        self,
        mean: ArrayLike,
        cov: ArrayLike,
        size: Shape | None = None,
        check_valid: Literal["raise", "warn", "ignore"] = "raise",
        tol: float = _covariance.TOLERANCE,
        *,
        method: Literal["cholesky", "svd", "eigh"] = "cholesky",
        dtype: DTypeLike = np.float64,
        out: FloatArray | None = None,
    ) -> FloatArray:
        """Normal vectors along the last axis (G05RZF). They are drawn a component at a time, so depend on `size`.

        Parameters
        ----------
        mean : array_like, shape (m,)
        cov : array_like, shape (m, m)
            Symmetric and positive semi-definite; it may be singular.
        size : int or tuple of ints, optional
            The shape of the leading axes, which count the vectors.
        check_valid : {"raise", "warn", "ignore"}
            What to do about any other `cov`. The last two use the nearest valid matrix. NumPy's default is "warn".
        tol : float
            The asymmetry or negative eigenvalue, relative to the matrix, that still counts as valid.
        method : {"cholesky", "svd", "eigh"}
            Accepted for NumPy's sake. All three use one Cholesky factorization, which takes singular matrices too.
        dtype : {float64, float32}
            float32 rounds the same values.
        out : ndarray, optional
            An array to fill and return.

        Returns
        -------
        ndarray, shape (*size, m)
            Each component is contiguous in memory, as in Fortran.

        Examples
        --------
        >>> x = pyshim.Generator(1).multivariate_normal([0, 0], [[1, 0.5], [0.5, 1]], size=10**6)
        >>> print(f"{np.cov(x.T)[0, 1]:.2f}")
        0.50
        """
        routine = "multivariate_normal"
        _models.one_of(routine, "check_valid", check_valid, ("raise", "warn", "ignore"))
        _models.one_of(routine, "method", method, ("cholesky", "svd", "eigh"))
        tol = _models.number(routine, "tol", tol, 0)
        mean = _centre(routine, "mean", mean)
        cov = _covariance.square(routine, "cov", cov, mean.size)
        record = _covariance.record(routine, "cov", cov, mean, check_valid, tol)
        return self._elliptical(routine, record, _covariance.NORMAL_DF, mean.size, size, dtype, out)

    def multivariate_t(
        self,
        loc: ArrayLike,
        shape: ArrayLike,
        df: float,
        size: Shape | None = None,
        *,
        dtype: DTypeLike = np.float64,
        out: FloatArray | None = None,
    ) -> FloatArray:
        """Student's t vectors along the last axis (G05RYF), laid out as those of `multivariate_normal`.

        Parameters
        ----------
        loc : array_like, shape (m,)
        shape : array_like, shape (m, m)
            Symmetric and positive semi-definite. For df > 2 the covariance is ``shape * df / (df - 2)``.
        df : float
            At least 0.1. Infinity gives the Normal.
        size : int or tuple of ints, optional
            The shape of the leading axes, which count the vectors.
        dtype : {float64, float32}
            float32 rounds the same values.
        out : ndarray, optional
            An array to fill and return.

        Examples
        --------
        >>> x = pyshim.Generator(1).multivariate_t([0, 0], np.eye(2), 12, size=10**6)
        >>> print(f"{x.var():.1f}")
        1.2
        """
        routine = "multivariate_t"
        df = _covariance.degrees_of_freedom(routine, df)
        loc = _centre(routine, "loc", loc)
        record = _covariance.record(routine, "shape", _covariance.square(routine, "shape", shape, loc.size), loc)
        return self._elliptical(routine, record, df, loc.size, size, dtype, out)

    def orthogonal_matrix(self, n: int, size: Shape | None = None) -> FloatArray:
        """Orthogonal matrices of order `n` from the Haar distribution (G05PXF), in the last two axes.

        Parameters
        ----------
        n : int
            The number of rows and of columns.
        size : int or tuple of ints, optional
            The shape of the leading axes, which count the matrices.

        Examples
        --------
        >>> q = pyshim.Generator(1).orthogonal_matrix(3)
        >>> np.allclose(q @ q.T, np.eye(3))
        True
        """
        n = _models.count("orthogonal_matrix", "n", n, 1)
        result = arrays.destination("orthogonal_matrix", size, None, np.float64, (n, n))
        with self._lock:
            _engine.orthogonal_matrices(self._state, result.reshape(-1, n, n).T)
        return result

    def correlation_matrix(self, eigenvalues: ArrayLike, size: Shape | None = None) -> FloatArray:
        """Correlation matrices with these eigenvalues, in the last two axes.

        The method is G05PYF's, but starts from Haar eigenvectors, which that routine's are not.

        Parameters
        ----------
        eigenvalues : array_like, shape (n,)
            None negative. They must sum to n within 1e-5, and are scaled to do so exactly.
        size : int or tuple of ints, optional
            The shape of the leading axes, which count the matrices.

        Examples
        --------
        >>> np.linalg.eigvalsh(pyshim.Generator(1).correlation_matrix([0.5, 1, 1.5])).round(6)
        array([0.5, 1. , 1.5])
        """
        routine = "correlation_matrix"
        values = _models.array(routine, "eigenvalues", _centre(routine, "eigenvalues", eigenvalues), least=0)
        n, total = values.size, values.sum()
        if not abs(total - n) <= 1e-5:
            raise refusal(routine, f"eigenvalues sum to {total}, but they must sum to their number, {n}")
        result = arrays.destination(routine, size, None, np.float64, (n, n))
        with self._lock:
            _engine.correlation_matrices(values * (n / total), self._state, result.reshape(-1, n, n).T)
        np.einsum("...ii->...i", result)[...] = 1
        return np.clip(result, -1, 1, out=result)

    def two_way_table(self, row_totals: ArrayLike, column_totals: ArrayLike, size: Shape | None = None) -> IntArray:
        """Tables of counts with these totals, rows and columns independent (G05PZF), in the last two axes.

        The two lists must have the same sum, below 2**53.

        Parameters
        ----------
        row_totals, column_totals : 1-D array_like of ints
            The margins.
        size : int or tuple of ints, optional
            The shape of the leading axes, which count the tables.

        Examples
        --------
        >>> table = pyshim.Generator(1).two_way_table([6, 4], [3, 3, 4])
        >>> table.sum(axis=1).tolist(), table.sum(axis=0).tolist()
        ([6, 4], [3, 3, 4])
        """
        shape = arrays.shape_of("two_way_table", size)
        rows = _arguments.converted("two_way_table", "row_totals", row_totals, np.int64, 1)
        columns = _arguments.converted("two_way_table", "column_totals", column_totals, np.int64, 1)
        with self._lock:
            tables = _engine.two_way_tables(math.prod(shape), rows, columns, self._state)
        return tables.reshape(*shape, rows.size, columns.size)

    def _elliptical(
        self, routine: str, record: NDArray[np.float64], df: float, m: int, size: Any, dtype: Any, out: Any
    ) -> FloatArray:
        result = arrays.destination(routine, size, out, dtype, (m,))
        if out is None:
            # The engine fills one component after another, so this layout needs no second array.
            result = result.reshape(m, *result.shape[:-1]).transpose(*range(1, result.ndim), 0)
        components = result.transpose(-1, *range(result.ndim - 1))
        direct = result.dtype == np.float64 and components.flags.carray
        if out is not None and np.may_share_memory(out, self._state):
            raise refusal(routine, "out overlaps the state")
        values = components if direct else np.empty(components.shape)
        with self._lock:
            _engine.elliptical(record, df, self._state, values.reshape(m, -1).T)
        if not direct:
            largest = np.finfo(result.dtype).max
            components[...] = np.clip(values, -largest, largest, out=values)
        return result
