"""The continuous distributions of G05."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

import numpy as np

from pyshim import _arguments, _engine
from pyshim._errors import refusal
from pyshim._generator import arrays
from pyshim._generator.base import GeneratorBase

if TYPE_CHECKING:
    from numpy.typing import ArrayLike, DTypeLike

    from pyshim._types import FloatArray, Shape


class ContinuousMethods(GeneratorBase):
    def random(
        self, size: Shape | None = None, dtype: DTypeLike = np.float64, out: FloatArray | None = None
    ) -> FloatArray | float:
        """Uniform variates in (0, 1): the values of G05SAF, except that 1 becomes the double below it.

        Parameters
        ----------
        size : int or tuple of ints, optional
            The shape of the result.
        dtype : {float64, float32}
            float32 rounds the same values.
        out : ndarray, optional
            An array to fill and return.

        Examples
        --------
        >>> rng, state = pyshim.Generator(1), pyshim.Generator(1).state
        >>> np.array_equal(rng.random(3), pyshim.g05.g05saf(3, state))
        True
        """
        return self._sample("random", size, out, dtype)

    def uniform(
        self,
        low: ArrayLike = 0.0,
        high: ArrayLike = 1.0,
        size: Shape | None = None,
        *,
        dtype: DTypeLike = np.float64,
        out: FloatArray | None = None,
    ) -> FloatArray | float:
        """Uniform variates in [`low`, `high`), as G05SQF draws them.

        Parameters
        ----------
        low, high : float or array_like
            The ends, with `low` <= `high`. A variate is ``low + (high - low) * u``.
        size : int or tuple of ints, optional
            The shape of the result.
        dtype : {float64, float32}
            float32 rounds the same values.
        out : ndarray, optional
            An array to fill and return.

        Examples
        --------
        >>> rng, state = pyshim.Generator(1), pyshim.Generator(1).state
        >>> np.array_equal(rng.uniform(2, 5, size=3), pyshim.g05.g05sqf(3, 2, 5, state))
        True
        """
        return self._sample("uniform", size, out, dtype, low, high)

    def standard_normal(
        self, size: Shape | None = None, dtype: DTypeLike = np.float64, out: FloatArray | None = None
    ) -> FloatArray | float:
        """Normal variates with mean 0 and variance 1, by inversion (G05SKF).

        Parameters
        ----------
        size : int or tuple of ints, optional
            The shape of the result.
        dtype : {float64, float32}
            float32 rounds the same values.
        out : ndarray, optional
            An array to fill and return.

        Examples
        --------
        >>> rng, state = pyshim.Generator(1), pyshim.Generator(1).state
        >>> np.array_equal(rng.standard_normal(3), pyshim.g05.g05skf(3, 0, 1, state))
        True
        """
        return self._sample("normal", size, out, dtype, 0.0, 1.0)

    def normal(
        self,
        loc: ArrayLike = 0.0,
        scale: ArrayLike = 1.0,
        size: Shape | None = None,
        *,
        dtype: DTypeLike = np.float64,
        out: FloatArray | None = None,
    ) -> FloatArray | float:
        """Normal variates with mean `loc` and standard deviation `scale`, by inversion (G05SKF).

        Parameters
        ----------
        loc : float or array_like
            The mean.
        scale : float or array_like
            The standard deviation, at least 0. G05SKF takes its square.
        size : int or tuple of ints, optional
            The shape of the result.
        dtype : {float64, float32}
            float32 rounds the same values.
        out : ndarray, optional
            An array to fill and return.

        Examples
        --------
        >>> rng, state = pyshim.Generator(1), pyshim.Generator(1).state
        >>> np.array_equal(rng.normal(10, 2, size=3), pyshim.g05.g05skf(3, 10, 2**2, state))
        True
        """
        return self._sample("normal", size, out, dtype, loc, scale)

    def lognormal(
        self,
        mean: ArrayLike = 0.0,
        sigma: ArrayLike = 1.0,
        size: Shape | None = None,
        *,
        dtype: DTypeLike = np.float64,
        out: FloatArray | None = None,
    ) -> FloatArray | float:
        """Variates whose logarithm is Normal, with this `mean` and standard deviation `sigma` (G05SMF).

        Parameters
        ----------
        mean : float or array_like
            The mean of the logarithm.
        sigma : float or array_like
            Its standard deviation, at least 0. G05SMF takes the square.
        size : int or tuple of ints, optional
            The shape of the result.
        dtype : {float64, float32}
            float32 rounds the same values.
        out : ndarray, optional
            An array to fill and return.

        Examples
        --------
        >>> rng, state = pyshim.Generator(1), pyshim.Generator(1).state
        >>> np.array_equal(rng.lognormal(1, 2, size=3), pyshim.g05.g05smf(3, 1, 2**2, state))
        True
        """
        return self._sample("lognormal", size, out, dtype, mean, sigma)

    def standard_exponential(
        self,
        size: Shape | None = None,
        dtype: DTypeLike = np.float64,
        method: str = "inv",
        out: FloatArray | None = None,
    ) -> FloatArray | float:
        """Exponential variates with mean 1 (G05SFF). Either of NumPy's `method` names gives inversion.

        Parameters
        ----------
        size : int or tuple of ints, optional
            The shape of the result.
        dtype : {float64, float32}
            float32 rounds the same values.
        method : {"inv", "zig"}
            Accepted for NumPy's sake.
        out : ndarray, optional
            An array to fill and return.

        Examples
        --------
        >>> rng, state = pyshim.Generator(1), pyshim.Generator(1).state
        >>> np.array_equal(rng.standard_exponential(3), pyshim.g05.g05sff(3, 1, state))
        True
        """
        if method not in ("inv", "zig"):
            raise refusal("standard_exponential", f"method = {method!r}, but it must be 'inv' or 'zig'")
        return self._sample("exponential", size, out, dtype, 1.0)

    def exponential(
        self,
        scale: ArrayLike = 1.0,
        size: Shape | None = None,
        *,
        dtype: DTypeLike = np.float64,
        out: FloatArray | None = None,
    ) -> FloatArray | float:
        """Exponential variates with mean `scale` (G05SFF).

        Parameters
        ----------
        scale : float or array_like
            The mean, at least 0, and not the rate. The density is ``exp(-x / scale) / scale``.
        size : int or tuple of ints, optional
            The shape of the result.
        dtype : {float64, float32}
            float32 rounds the same values.
        out : ndarray, optional
            An array to fill and return.

        Examples
        --------
        >>> rng, state = pyshim.Generator(1), pyshim.Generator(1).state
        >>> np.array_equal(rng.exponential(4, size=3), pyshim.g05.g05sff(3, 4, state))
        True
        """
        return self._sample("exponential", size, out, dtype, scale)

    def standard_gamma(
        self, shape: ArrayLike, size: Shape | None = None, dtype: DTypeLike = np.float64, out: FloatArray | None = None
    ) -> FloatArray | float:
        """Gamma variates with scale 1 (G05SJF).

        Parameters
        ----------
        shape : float or array_like
            At least 0. The density is proportional to ``x**(shape - 1) * exp(-x)``.
        size : int or tuple of ints, optional
            The shape of the result.
        dtype : {float64, float32}
            float32 rounds the same values.
        out : ndarray, optional
            An array to fill and return.

        Examples
        --------
        >>> rng, state = pyshim.Generator(1), pyshim.Generator(1).state
        >>> np.array_equal(rng.standard_gamma(2.5, size=3), pyshim.g05.g05sjf(3, 2.5, 1, state))
        True
        """
        return self._sample("gamma", size, out, dtype, shape, 1.0)

    def gamma(
        self,
        shape: ArrayLike,
        scale: ArrayLike = 1.0,
        size: Shape | None = None,
        *,
        dtype: DTypeLike = np.float64,
        out: FloatArray | None = None,
    ) -> FloatArray | float:
        """Gamma variates with mean `shape` * `scale` (G05SJF).

        Parameters
        ----------
        shape, scale : float or array_like
            At least 0. The density is proportional to ``x**(shape - 1) * exp(-x / scale)``.
        size : int or tuple of ints, optional
            The shape of the result.
        dtype : {float64, float32}
            float32 rounds the same values.
        out : ndarray, optional
            An array to fill and return.

        Examples
        --------
        >>> rng, state = pyshim.Generator(1), pyshim.Generator(1).state
        >>> np.array_equal(rng.gamma(2.5, 4, size=3), pyshim.g05.g05sjf(3, 2.5, 4, state))
        True
        """
        return self._sample("gamma", size, out, dtype, shape, scale)

    def chisquare(
        self, df: ArrayLike, size: Shape | None = None, *, dtype: DTypeLike = np.float64, out: FloatArray | None = None
    ) -> FloatArray | float:
        """Chi-square variates with `df` > 0 degrees of freedom (G05SDF).

        Parameters
        ----------
        df : float or array_like
            The mean. Here it need not be whole.
        size : int or tuple of ints, optional
            The shape of the result.
        dtype : {float64, float32}
            float32 rounds the same values.
        out : ndarray, optional
            An array to fill and return.

        Examples
        --------
        >>> rng, state = pyshim.Generator(1), pyshim.Generator(1).state
        >>> np.array_equal(rng.chisquare(5, size=3), pyshim.g05.g05sdf(3, 5, state))
        True
        """
        return self._sample("chisquare", size, out, dtype, df)

    def f(
        self,
        dfnum: ArrayLike,
        dfden: ArrayLike,
        size: Shape | None = None,
        *,
        dtype: DTypeLike = np.float64,
        out: FloatArray | None = None,
    ) -> FloatArray | float:
        """F variates (G05SHF). All the numerators are drawn first, so the values depend on `size`.

        Parameters
        ----------
        dfnum, dfden : float or array_like
            The degrees of freedom of the numerator and the denominator, above 0. Here they need not be whole.
        size : int or tuple of ints, optional
            The shape of the result.
        dtype : {float64, float32}
            float32 rounds the same values.
        out : ndarray, optional
            An array to fill and return.

        Examples
        --------
        >>> rng, state = pyshim.Generator(1), pyshim.Generator(1).state
        >>> np.array_equal(rng.f(4, 7, size=3), pyshim.g05.g05shf(3, 4, 7, state))
        True
        """
        return self._sample("f", size, out, dtype, dfnum, dfden)

    def standard_t(
        self, df: ArrayLike, size: Shape | None = None, *, dtype: DTypeLike = np.float64, out: FloatArray | None = None
    ) -> FloatArray | float:
        """Student's t variates (G05SNF). All the numerators are drawn first, so the values depend on `size`.

        Parameters
        ----------
        df : float or array_like
            The degrees of freedom, above 0. Here they need not be whole.
        size : int or tuple of ints, optional
            The shape of the result.
        dtype : {float64, float32}
            float32 rounds the same values.
        out : ndarray, optional
            An array to fill and return.

        Examples
        --------
        >>> rng, state = pyshim.Generator(1), pyshim.Generator(1).state
        >>> np.array_equal(rng.standard_t(5, size=3), pyshim.g05.g05snf(3, 5, state))
        True
        """
        return self._sample("standard_t", size, out, dtype, df)

    def beta(
        self,
        a: ArrayLike,
        b: ArrayLike,
        size: Shape | None = None,
        *,
        dtype: DTypeLike = np.float64,
        out: FloatArray | None = None,
    ) -> FloatArray | float:
        """Beta variates with mean `a` / (`a` + `b`) (G05SBF).

        Parameters
        ----------
        a, b : float or array_like
            Above 0. The density is proportional to ``x**(a - 1) * (1 - x)**(b - 1)``.
        size : int or tuple of ints, optional
            The shape of the result.
        dtype : {float64, float32}
            float32 rounds the same values.
        out : ndarray, optional
            An array to fill and return.

        Examples
        --------
        >>> rng, state = pyshim.Generator(1), pyshim.Generator(1).state
        >>> np.array_equal(rng.beta(2, 5, size=3), pyshim.g05.g05sbf(3, 2, 5, state))
        True
        """
        return self._sample("beta", size, out, dtype, a, b)

    def standard_cauchy(
        self, size: Shape | None = None, dtype: DTypeLike = np.float64, out: FloatArray | None = None
    ) -> FloatArray | float:
        """Cauchy variates with median 0 and quartiles at -1 and 1 (G05SCF).

        Parameters
        ----------
        size : int or tuple of ints, optional
            The shape of the result.
        dtype : {float64, float32}
            float32 rounds the same values.
        out : ndarray, optional
            An array to fill and return.

        Examples
        --------
        >>> rng, state = pyshim.Generator(1), pyshim.Generator(1).state
        >>> np.array_equal(rng.standard_cauchy(3), pyshim.g05.g05scf(3, 0, 1, state))
        True
        """
        return self._sample("cauchy", size, out, dtype, 0.0, 1.0)

    def cauchy(
        self,
        loc: ArrayLike = 0.0,
        scale: ArrayLike = 1.0,
        size: Shape | None = None,
        *,
        dtype: DTypeLike = np.float64,
        out: FloatArray | None = None,
    ) -> FloatArray | float:
        """Cauchy variates with median `loc` and semi-interquartile range `scale` (G05SCF).

        Parameters
        ----------
        loc : float or array_like
            The median.
        scale : float or array_like
            At least 0. The density is proportional to ``1 / (1 + ((x - loc) / scale)**2)``.
        size : int or tuple of ints, optional
            The shape of the result.
        dtype : {float64, float32}
            float32 rounds the same values.
        out : ndarray, optional
            An array to fill and return.

        Examples
        --------
        >>> rng, state = pyshim.Generator(1), pyshim.Generator(1).state
        >>> np.array_equal(rng.cauchy(1, 2, size=3), pyshim.g05.g05scf(3, 1, 2, state))
        True
        """
        return self._sample("cauchy", size, out, dtype, loc, scale)

    def logistic(
        self,
        loc: ArrayLike = 0.0,
        scale: ArrayLike = 1.0,
        size: Shape | None = None,
        *,
        dtype: DTypeLike = np.float64,
        out: FloatArray | None = None,
    ) -> FloatArray | float:
        """Logistic variates with mean `loc` and spread `scale` (G05SLF).

        Parameters
        ----------
        loc : float or array_like
            The mean.
        scale : float or array_like
            At least 0. The distribution function is ``1 / (1 + exp(-(x - loc) / scale))``.
        size : int or tuple of ints, optional
            The shape of the result.
        dtype : {float64, float32}
            float32 rounds the same values.
        out : ndarray, optional
            An array to fill and return.

        Examples
        --------
        >>> rng, state = pyshim.Generator(1), pyshim.Generator(1).state
        >>> np.array_equal(rng.logistic(1, 2, size=3), pyshim.g05.g05slf(3, 1, 2, state))
        True
        """
        return self._sample("logistic", size, out, dtype, loc, scale)

    def triangular(
        self,
        left: ArrayLike,
        mode: ArrayLike,
        right: ArrayLike,
        size: Shape | None = None,
        *,
        dtype: DTypeLike = np.float64,
        out: FloatArray | None = None,
    ) -> FloatArray | float:
        """Triangular variates on [`left`, `right`] with the peak at `mode` (G05SPF).

        Parameters
        ----------
        left, mode, right : float or array_like
            With `left` <= `mode` <= `right`.
        size : int or tuple of ints, optional
            The shape of the result.
        dtype : {float64, float32}
            float32 rounds the same values.
        out : ndarray, optional
            An array to fill and return.

        Examples
        --------
        >>> rng, state = pyshim.Generator(1), pyshim.Generator(1).state
        >>> np.array_equal(rng.triangular(0, 1, 4, size=3), pyshim.g05.g05spf(3, 0, 1, 4, state))
        True
        """
        return self._sample("triangular", size, out, dtype, left, mode, right)

    def vonmises(
        self,
        mu: ArrayLike,
        kappa: ArrayLike,
        size: Shape | None = None,
        *,
        dtype: DTypeLike = np.float64,
        out: FloatArray | None = None,
    ) -> FloatArray | float:
        """Von Mises angles in [-pi, pi], with mean direction `mu` and concentration `kappa` (G05SRF).

        Parameters
        ----------
        mu : float or array_like
            In radians. G05SRF has 0.
        kappa : float or array_like
            At least 0. The density is proportional to ``exp(kappa * cos(x - mu))``.
        size : int or tuple of ints, optional
            The shape of the result.
        dtype : {float64, float32}
            float32 rounds the same values.
        out : ndarray, optional
            An array to fill and return.

        Examples
        --------
        >>> rng, state = pyshim.Generator(1), pyshim.Generator(1).state
        >>> np.array_equal(rng.vonmises(0, 2, size=3), pyshim.g05.g05srf(3, 2, state))
        True
        """
        return self._sample("vonmises", size, out, dtype, mu, kappa)

    def weibull(
        self, a: ArrayLike, size: Shape | None = None, *, dtype: DTypeLike = np.float64, out: FloatArray | None = None
    ) -> FloatArray | float:
        """Weibull variates with shape `a` and scale 1 (G05SSF).

        Parameters
        ----------
        a : float or array_like
            At least 0. The survival function is ``exp(-x**a)``. G05SSF's B is the scale to the power `a`.
        size : int or tuple of ints, optional
            The shape of the result.
        dtype : {float64, float32}
            float32 rounds the same values.
        out : ndarray, optional
            An array to fill and return.

        Examples
        --------
        >>> rng, state = pyshim.Generator(1), pyshim.Generator(1).state
        >>> np.array_equal(rng.weibull(1.5, size=3), pyshim.g05.g05ssf(3, 1.5, 1, state))
        True
        """
        return self._sample("weibull", size, out, dtype, a)

    def dirichlet(
        self,
        alpha: ArrayLike,
        size: Shape | None = None,
        *,
        dtype: DTypeLike = np.float64,
        out: FloatArray | None = None,
    ) -> FloatArray:
        """Dirichlet vectors along the last axis (G05SEF). They are drawn a component at a time, so depend on `size`.

        Parameters
        ----------
        alpha : 1-D array_like
            None negative, and not all 0. The density is proportional to ``prod(x**(alpha - 1))``.
        size : int or tuple of ints, optional
            The shape of the leading axes, which count the vectors.
        dtype : {float64, float32}
            float32 rounds the same values.
        out : ndarray, optional
            An array to fill and return.

        Examples
        --------
        >>> rng, state = pyshim.Generator(1), pyshim.Generator(1).state
        >>> np.array_equal(rng.dirichlet([1, 2, 3], size=4), pyshim.g05.g05sef(4, [1, 2, 3], state))
        True
        """
        alpha = _arguments.converted("dirichlet", "alpha", alpha, np.float64, 1)
        if not alpha.size:
            raise refusal("dirichlet", "alpha = [], but it must not be empty")
        result = arrays.destination("dirichlet", size, out, dtype, alpha.shape)
        if not (np.isfinite(alpha).all() and alpha.min() >= 0 and alpha.any()):
            raise refusal("dirichlet", f"alpha = {alpha}, but it must be finite, not negative, and not all 0")
        drawn = np.flatnonzero(alpha)
        rows = np.empty((math.prod(result.shape[:-1]), drawn.size), order="F")
        with self._lock:
            _engine.dirichlet(alpha[drawn], self._state, rows)
        if drawn.size == alpha.size and out is None:
            return rows.reshape(result.shape).astype(result.dtype, copy=False)
        if drawn.size == alpha.size:
            result[...] = rows.reshape(result.shape)
        else:
            result[...] = 0
            result[..., drawn] = rows.reshape(*result.shape[:-1], drawn.size)
        return result

    def exponential_mixture(
        self,
        scales: ArrayLike,
        weights: ArrayLike,
        size: Shape | None = None,
        *,
        dtype: DTypeLike = np.float64,
        out: FloatArray | None = None,
    ) -> FloatArray | float:
        """Exponential variates whose mean is one of `scales`, chosen with probabilities `weights` (G05SGF).

        All the exponentials are drawn before the choices, so the values depend on `size`.

        Parameters
        ----------
        scales : 1-D array_like
            The mean of each component.
        weights : 1-D array_like
            One for each component. They total 1.
        size : int or tuple of ints, optional
            The shape of the result.
        dtype : {float64, float32}
            float32 rounds the same values.
        out : ndarray, optional
            An array to fill and return.

        Examples
        --------
        >>> rng, state = pyshim.Generator(1), pyshim.Generator(1).state
        >>> x = rng.exponential_mixture([1, 9], [0.5, 0.5], size=3)
        >>> np.array_equal(x, pyshim.g05.g05sgf(3, [1, 9], [0.5, 0.5], state))
        True
        """
        result = arrays.destination("exponential_mixture", size, out, dtype)
        direct = result.dtype == np.float64 and result.flags.carray
        values = result.reshape(-1) if direct else np.empty(result.size)
        with self._lock:
            _engine.exponential_mixture(scales, weights, self._state, values)
        if not direct:
            result[...] = values.reshape(result.shape)
        return result.item() if size is None and out is None else result
