"""The distributions that NumPy has and G05 lacks."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from pyshim import _arguments
from pyshim._errors import ArgumentTypeError, refusal
from pyshim._generator import arrays
from pyshim._generator.base import GeneratorBase

if TYPE_CHECKING:
    import builtins

    from numpy.typing import ArrayLike, DTypeLike, NDArray

    from pyshim._types import FloatArray, IntArray, Shape


class BeyondG05Methods(GeneratorBase):
    def laplace(
        self,
        loc: ArrayLike = 0.0,
        scale: ArrayLike = 1.0,
        size: Shape | None = None,
        *,
        dtype: DTypeLike = np.float64,
        out: FloatArray | None = None,
    ) -> FloatArray | float:
        """Double exponential variates, with density proportional to ``exp(-abs(x - loc) / scale)``.

        Parameters
        ----------
        loc : float or array_like
            The mean.
        scale : float or array_like
            The mean distance from `loc`, at least 0.
        size : int or tuple of ints, optional
            The shape of the result.
        dtype : {float64, float32}
            float32 rounds the same values.
        out : ndarray, optional
            An array to fill and return.

        Examples
        --------
        >>> x = pyshim.Generator(1).laplace(1, 2, size=10**6)
        >>> print(f"{abs(x - 1).mean():.1f}")
        2.0
        """
        return self._sample("laplace", size, out, dtype, loc, scale)

    def gumbel(
        self,
        loc: ArrayLike = 0.0,
        scale: ArrayLike = 1.0,
        size: Shape | None = None,
        *,
        dtype: DTypeLike = np.float64,
        out: FloatArray | None = None,
    ) -> FloatArray | float:
        """Extreme-value variates, with distribution function ``exp(-exp(-(x - loc) / scale))``.

        Parameters
        ----------
        loc : float or array_like
            The mode.
        scale : float or array_like
            At least 0.
        size : int or tuple of ints, optional
            The shape of the result.
        dtype : {float64, float32}
            float32 rounds the same values.
        out : ndarray, optional
            An array to fill and return.

        Examples
        --------
        >>> x = pyshim.Generator(1).gumbel(1, 2, size=10**6)
        >>> print(f"{np.mean(x < 1):.2f}")  # exp(-1)
        0.37
        """
        return self._sample("gumbel", size, out, dtype, loc, scale)

    def rayleigh(
        self,
        scale: ArrayLike = 1.0,
        size: Shape | None = None,
        *,
        dtype: DTypeLike = np.float64,
        out: FloatArray | None = None,
    ) -> FloatArray | float:
        """The lengths of vectors of two Normal variates with standard deviation `scale`.

        Parameters
        ----------
        scale : float or array_like
            The mode, at least 0. The survival function is ``exp(-(x / scale)**2 / 2)``.
        size : int or tuple of ints, optional
            The shape of the result.
        dtype : {float64, float32}
            float32 rounds the same values.
        out : ndarray, optional
            An array to fill and return.

        Examples
        --------
        >>> x = pyshim.Generator(1).rayleigh(2, size=10**6)
        >>> print(f"{np.mean(x > 2):.2f}")  # exp(-1 / 2)
        0.61
        """
        return self._sample("rayleigh", size, out, dtype, scale)

    def pareto(
        self,
        a: ArrayLike,
        size: Shape | None = None,
        *,
        dtype: DTypeLike = np.float64,
        out: FloatArray | None = None,
    ) -> FloatArray | float:
        """Lomax variates, with survival function ``(1 + x)**-a``. Add 1 for the classical Pareto distribution.

        Parameters
        ----------
        a : float or array_like
            The shape, above 0.
        size : int or tuple of ints, optional
            The shape of the result.
        dtype : {float64, float32}
            float32 rounds the same values.
        out : ndarray, optional
            An array to fill and return.

        Examples
        --------
        >>> x = pyshim.Generator(1).pareto(2, size=10**6)
        >>> print(f"{np.mean(x > 1):.2f}")
        0.25
        """
        return self._sample("pareto", size, out, dtype, a)

    def power(
        self,
        a: ArrayLike,
        size: Shape | None = None,
        *,
        dtype: DTypeLike = np.float64,
        out: FloatArray | None = None,
    ) -> FloatArray | float:
        """Variates in [0, 1] with distribution function ``x**a``.

        Parameters
        ----------
        a : float or array_like
            The exponent, above 0.
        size : int or tuple of ints, optional
            The shape of the result.
        dtype : {float64, float32}
            float32 rounds the same values.
        out : ndarray, optional
            An array to fill and return.

        Examples
        --------
        >>> x = pyshim.Generator(1).power(2, size=10**6)
        >>> print(f"{np.mean(x < 0.5):.2f}")
        0.25
        """
        return self._sample("power", size, out, dtype, a)

    def wald(
        self,
        mean: ArrayLike,
        scale: ArrayLike,
        size: Shape | None = None,
        *,
        dtype: DTypeLike = np.float64,
        out: FloatArray | None = None,
    ) -> FloatArray | float:
        """Inverse Gaussian variates with this `mean` and variance ``mean**3 / scale``.

        Parameters
        ----------
        mean : float or array_like
            Above 0.
        scale : float or array_like
            Above 0. Books often call it the shape, lambda.
        size : int or tuple of ints, optional
            The shape of the result.
        dtype : {float64, float32}
            float32 rounds the same values.
        out : ndarray, optional
            An array to fill and return.

        Examples
        --------
        >>> x = pyshim.Generator(1).wald(2, 8, size=10**6)
        >>> print(f"{x.var():.1f}")
        1.0
        """
        return self._sample("wald", size, out, dtype, mean, scale)

    def noncentral_chisquare(
        self,
        df: ArrayLike,
        nonc: ArrayLike,
        size: Shape | None = None,
        *,
        dtype: DTypeLike = np.float64,
        out: FloatArray | None = None,
    ) -> FloatArray | float:
        """Noncentral chi-square variates with mean `df` + `nonc`. The values depend on `size`.

        Parameters
        ----------
        df : float or array_like
            The degrees of freedom, above 0.
        nonc : float or array_like
            The sum of the squared means of the Normal variates, at least 0.
        size : int or tuple of ints, optional
            The shape of the result.
        dtype : {float64, float32}
            float32 rounds the same values.
        out : ndarray, optional
            An array to fill and return.

        Examples
        --------
        >>> x = pyshim.Generator(1).noncentral_chisquare(3, 2, size=10**6)
        >>> print(f"{x.mean():.1f}")
        5.0
        """
        return self._sample("noncentral_chisquare", size, out, dtype, df, nonc)

    def noncentral_f(
        self,
        dfnum: ArrayLike,
        dfden: ArrayLike,
        nonc: ArrayLike,
        size: Shape | None = None,
        *,
        dtype: DTypeLike = np.float64,
        out: FloatArray | None = None,
    ) -> FloatArray | float:
        """F variates whose numerator has noncentrality `nonc`. The values depend on `size`.

        Parameters
        ----------
        dfnum, dfden : float or array_like
            The degrees of freedom of the numerator and the denominator, above 0.
        nonc : float or array_like
            At least 0, as in `noncentral_chisquare`.
        size : int or tuple of ints, optional
            The shape of the result.
        dtype : {float64, float32}
            float32 rounds the same values.
        out : ndarray, optional
            An array to fill and return.

        Examples
        --------
        >>> x = pyshim.Generator(1).noncentral_f(3, 12, 2, size=10**6)
        >>> print(f"{x.mean():.1f}")  # 12 / (12 - 2) * (3 + 2) / 3
        2.0
        """
        return self._sample("noncentral_f", size, out, dtype, dfnum, dfden, nonc)

    def zipf(self, a: ArrayLike, size: Shape | None = None) -> IntArray | int:
        """Integers k from 1 and below 2**63, with probability proportional to ``k**-a``, for `a` > 1.

        Parameters
        ----------
        a : float or array_like
            The exponent.
        size : int or tuple of ints, optional
            The shape of the result.

        Examples
        --------
        >>> x = pyshim.Generator(1).zipf(2, size=10**6)
        >>> print(f"{np.mean(x == 1):.2f}")  # 6 / pi**2
        0.61
        """
        return self._sample("zipf", size, None, None, a)

    def multivariate_hypergeometric(
        self, colors: ArrayLike, nsample: int, size: Shape | None = None, method: str = "marginals"
    ) -> IntArray:
        """Counts of each colour, along the last axis, among `nsample` items drawn without replacement.

        Parameters
        ----------
        colors : 1-D array_like of ints
            The number of items of each colour. Their total is below 2**63.
        nsample : int
            From 0 to that total.
        size : int or tuple of ints, optional
            The shape of the leading axes, which count the vectors.
        method : {"marginals", "count"}
            Either of NumPy's names gives one hypergeometric variate a colour. The values depend on `size`.

        Examples
        --------
        >>> rng = pyshim.Generator(1)
        >>> rng.multivariate_hypergeometric([5, 10, 15], 12, size=3).sum(axis=1)
        array([12, 12, 12])
        """
        me = "multivariate_hypergeometric"
        if method not in ("marginals", "count"):
            raise refusal(me, f"method = {method!r}, but it must be 'marginals' or 'count'")
        counts = _arguments.converted(me, "colors", colors, np.int64, 1).tolist()
        if not np.ndim(colors):
            raise refusal(me, f"colors = {colors!r}, but it must be a sequence", ArgumentTypeError)
        others, nsample = sum(counts), _arguments.whole_number(me, "nsample", nsample)
        if min(counts, default=0) < 0 or others >= 2**63:
            raise refusal(me, f"colors = {np.array(counts)}, but they must be non-negative and total less than 2**63")
        if not 0 <= nsample <= others:
            raise refusal(me, f"nsample = {nsample}, but it must be from 0 to the total of colors, {others}")
        result = arrays._empty((*arrays.shape_of(me, size), len(counts)), np.dtype(np.int64))
        if not result.size:
            return result
        rows = result.reshape(-1, len(counts))
        left = np.full(len(rows), nsample)
        with self._lock:
            for colour, count in enumerate(counts[:-1]):
                others -= count
                # Rows that have as many left to draw go together, and share the work of setting up.
                order = _ascending(left)
                drawn = np.empty_like(left)
                drawn[order] = self._sample("hypergeometric", None, None, None, count, others, left[order])
                rows[:, colour] = drawn
                left -= drawn
        rows[:, -1] = left
        return result

    def bytes(self, length: int) -> builtins.bytes:
        """`length` random bytes: 32-bit integers, each with its lowest byte first.

        Parameters
        ----------
        length : int
            At least 0. Each four bytes, or part of four, use one integer.

        Examples
        --------
        >>> len(pyshim.Generator(1).bytes(10))
        10
        """
        length = _arguments.whole_number("bytes", "length", length)
        if length < 0:
            raise refusal("bytes", f"length = {length}, but it must not be negative")
        words: IntArray = self._sample("integers", -(-length // 4), None, np.uint32, 0, 2**32 - 1)
        return words.astype("<u4", copy=False).view(np.uint8)[:length].tobytes()


def _ascending(values: NDArray[Any]) -> NDArray[np.intp]:
    """The stable order of non-negative integers. NumPy sorts the narrow types by radix."""
    offsets = values - values.min()
    return np.argsort(offsets.astype(np.min_scalar_type(offsets.max())), kind="stable")
