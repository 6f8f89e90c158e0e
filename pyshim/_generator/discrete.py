"""The discrete distributions of G05."""

from __future__ import annotations

import functools
from typing import TYPE_CHECKING, Any, cast

import numpy as np

from pyshim import _arguments, _engine
from pyshim._errors import ArgumentTypeError, refusal
from pyshim._generator.arrays import _cyclic, _empty, _result_shape, shape_of
from pyshim._generator.base import GeneratorBase

if TYPE_CHECKING:
    from collections.abc import Callable

    from numpy.typing import ArrayLike, DTypeLike, NDArray

    from pyshim._types import IntArray, Shape

_INT64 = np.dtype(np.int64)
_NUMBER = (float, int)
#: The engine works in int64, so the values of a uint64 are moved down by this much.
_HALF = 2**63


def _wide(routine: str, out: Any) -> Any:
    """Refuse an `out` in which a count could wrap."""
    if out is not None and not (isinstance(out, np.ndarray) and out.dtype == _INT64 and out.flags.writeable):
        found = f"has dtype {out.dtype}" if isinstance(out, np.ndarray) else f"is a {type(out).__name__}"
        raise refusal(routine, f"out {found}, but it must be a writeable array of int64", ArgumentTypeError)
    return out


@functools.cache
def _limits(dtype: Any) -> tuple[np.dtype[Any], int, int]:
    found: np.dtype[Any] = np.dtype(dtype)
    if found.kind not in "iub" or not found.isnative:
        raise TypeError
    return (found, 0, 1) if found.kind == "b" else (found, np.iinfo(found).min, np.iinfo(found).max)


def _bound(name: str, value: Any, less: int, dtype: Any) -> Any:
    """`value - less`, checked against the dtype and moved into int64. A fraction is cut off, as in NumPy."""
    found, least, most = _limits(dtype)
    shift = less + (_HALF if most > _HALF else 0)
    try:
        if not isinstance(value, int):
            array = np.asarray(value)
            if array.dtype.kind not in "iub":
                array = np.asarray(np.frompyfunc(int, 1, 1)(np.array(value, dtype=object) + 0), dtype=object)
            value = array if array.ndim else int(array)
        ends = (value,) if isinstance(value, int) else (int(value.min()), int(value.max())) if value.size else ()
    except (TypeError, ValueError, OverflowError):
        raise refusal("integers", f"{name} = {value!r}, but it must hold integers", ArgumentTypeError) from None
    for end in ends:
        if not least <= end - less <= most:
            raise refusal("integers", f"{name} = {end} is out of bounds for {found}")
    if isinstance(value, int):
        return value - shift
    if value.dtype == object:
        return (value - shift).astype(np.int64)
    return (value.astype(np.uint64) - np.uint64(shift)).view(np.int64)


class DiscreteMethods(GeneratorBase):
    def integers(
        self,
        low: ArrayLike,
        high: ArrayLike | None = None,
        size: Shape | None = None,
        dtype: DTypeLike = np.int64,
        endpoint: bool = False,
        *,
        out: IntArray | None = None,
    ) -> IntArray | np.integer:
        """Integers from `low` up to `high`, each exactly as likely as the next.

        Parameters
        ----------
        low, high : int or array_like of ints
            The range, which excludes `high` unless `endpoint` is true. With one argument it starts at 0.
        size : int or tuple of ints, optional
            The shape of the result.
        dtype : dtype
            Any integer type, or bool. It changes the range allowed, and not the values.
        endpoint : bool
            Whether `high` can be drawn.
        out : ndarray, optional
            An array to fill and return.

        Examples
        --------
        >>> rng = pyshim.Generator(1)
        >>> np.unique(rng.integers(1, 6, size=1000, endpoint=True))
        array([1, 2, 3, 4, 5, 6])
        """
        if high is None:
            low, high = 0, low
        plain = dtype is np.int64 and out is None
        if plain and type(low) is int and type(high) is int and -_HALF <= low < high < _HALF:
            x: Any = self._sample("integers", size, None, None, low, high if endpoint else high - 1)
            return np.int64(x) if size is None else cast("IntArray", x)
        asked: Any = out.dtype if isinstance(out, np.ndarray) and dtype is np.int64 else dtype
        try:
            found, _, most = _limits(asked)
        except TypeError:
            raise refusal("integers", f"dtype = {asked!r}, but it must be an integer type", ArgumentTypeError) from None
        if size is not None and out is None and 0 in (shape := shape_of("integers", size)):
            return np.empty(shape, found)
        if isinstance(out, np.ndarray) and out.dtype != found:
            raise refusal("integers", f"out has dtype {out.dtype}, but dtype = {found}", ArgumentTypeError)
        first, last = _bound("low", low, 0, asked), _bound("high", high, 0 if endpoint else 1, asked)
        if isinstance(first, int) and isinstance(last, int) and first > last:
            raise refusal("integers", f"low = {low!s} and high = {high!s} leave no integer to draw")
        x = self._sample("integers", size, out, asked, first, last)
        if most > _HALF:
            x ^= found.type(_HALF)
        # As in NumPy, a scalar has the type that `dtype` names.
        if dtype is int or dtype is bool:
            x = x.item() if isinstance(x, np.generic) else x
        elif isinstance(x, int):
            x = found.type(x)
        result: IntArray | np.integer = x
        return result

    def bernoulli(
        self, p: ArrayLike = 0.5, size: Shape | None = None, *, out: NDArray[np.bool_] | None = None
    ) -> NDArray[np.bool_] | bool:
        """Booleans that are true with probability `p` (G05TBF).

        Parameters
        ----------
        p : float or array_like
            From 0 to 1.
        size : int or tuple of ints, optional
            The shape of the result.
        out : ndarray, optional
            An array to fill and return.

        Examples
        --------
        >>> rng, state = pyshim.Generator(1), pyshim.Generator(1).state
        >>> np.array_equal(rng.bernoulli(0.3, size=9), pyshim.g05.g05tbf(9, 0.3, state))
        True
        """
        if size is None and out is None and isinstance(p, float):
            return bool(self._sample("bernoulli", None, None, None, p))
        return self._sample("bernoulli", size, out, np.bool_, p)

    def poisson(
        self, lam: ArrayLike = 1.0, size: Shape | None = None, *, out: IntArray | None = None
    ) -> IntArray | int:
        """Poisson variates with mean `lam`, by inversion (G05TJF).

        Parameters
        ----------
        lam : float or array_like
            From 0 to 9.2e18. The probability of k is ``lam**k * exp(-lam) / k!``.
        size : int or tuple of ints, optional
            The shape of the result.
        out : ndarray, optional
            An array to fill and return.

        Examples
        --------
        >>> rng, state = pyshim.Generator(1), pyshim.Generator(1).state
        >>> np.array_equal(rng.poisson(4, size=9), pyshim.g05.g05tjf(3, 9, 4, np.zeros(1), state))
        True
        """
        if isinstance(lam, _NUMBER):
            return self._sample("poisson", size, out if out is None else _wide("poisson", out), None, lam)
        means = _arguments.numbers("poisson", "lam", lam, np.float64)
        return self._sample_each("poisson", _engine.poisson_each, size, out, {"lam": means})

    def binomial(
        self, n: ArrayLike, p: ArrayLike, size: Shape | None = None, *, out: IntArray | None = None
    ) -> IntArray | int:
        """Successes in `n` trials of probability `p`, by inversion (G05TAF).

        Parameters
        ----------
        n : int or array_like of ints
            At least 0.
        p : float or array_like
            From 0 to 1.
        size : int or tuple of ints, optional
            The shape of the result.
        out : ndarray, optional
            An array to fill and return.

        Examples
        --------
        >>> rng, state = pyshim.Generator(1), pyshim.Generator(1).state
        >>> np.array_equal(rng.binomial(20, 0.3, size=9), pyshim.g05.g05taf(3, 9, 20, 0.3, np.zeros(1), state))
        True
        """
        if isinstance(n, _NUMBER) and isinstance(p, _NUMBER):
            return self._sample("binomial", size, out if out is None else _wide("binomial", out), None, n, p)
        parameters = {
            "n": _arguments.numbers("binomial", "n", n, np.int64),
            "p": _arguments.numbers("binomial", "p", p, np.float64),
        }
        return self._sample_each("binomial", _engine.binomial_each, size, out, parameters)

    def _sample_each(
        self, name: str, fill: Callable[..., None], size: Any, out: Any, parameters: dict[str, NDArray[Any]]
    ) -> IntArray | int:
        """The values of `_sample`, from a kernel that takes many parameters at once."""
        shape = _result_shape(name, size, _wide(name, out), parameters)
        awkward = out is not None and (not out.flags.carray or np.may_share_memory(out, self._state))
        if awkward or all(array.size == 1 for array in parameters.values()) or 0 in shape:
            return self._sample(name, size, out, None, *parameters.values())
        x: IntArray = _empty(shape, _INT64) if out is None else out
        cycles = [_cyclic(array, shape).reshape(-1) for array in parameters.values()]
        with self._lock:
            fill(
                *(cycle.copy() if np.may_share_memory(cycle, x) else cycle for cycle in cycles), self._state, x.ravel()
            )
        return x

    def negative_binomial(
        self, n: ArrayLike, p: ArrayLike, size: Shape | None = None, *, out: IntArray | None = None
    ) -> IntArray | int:
        """Failures before `n` successes of probability `p`; `n` need not be whole. G05THF takes 1 - `p`.

        Parameters
        ----------
        n : float or array_like
            Above 0.
        p : float or array_like
            Above 0 and at most 1. The mean is ``n * (1 - p) / p``.
        size : int or tuple of ints, optional
            The shape of the result.
        out : ndarray, optional
            An array to fill and return.

        Examples
        --------
        >>> rng, state = pyshim.Generator(1), pyshim.Generator(1).state
        >>> np.array_equal(rng.negative_binomial(5, 0.25, size=9), pyshim.g05.g05thf(3, 9, 5, 0.75, np.zeros(1), state))
        True
        """
        return self._sample("negative_binomial", size, _wide("negative_binomial", out), None, n, p)

    def geometric(self, p: ArrayLike, size: Shape | None = None, *, out: IntArray | None = None) -> IntArray | int:
        """Trials up to and including the first success of probability `p`: 1 more than G05TCF in mode 3.

        Parameters
        ----------
        p : float or array_like
            Above 0 and at most 1. The mean is ``1 / p``.
        size : int or tuple of ints, optional
            The shape of the result.
        out : ndarray, optional
            An array to fill and return.

        Examples
        --------
        >>> rng, state = pyshim.Generator(1), pyshim.Generator(1).state
        >>> np.array_equal(rng.geometric(0.25, size=9), pyshim.g05.g05tcf(3, 9, 0.25, np.zeros(1), state) + 1)
        True
        """
        if isinstance(p, _NUMBER):
            return self._sample("geometric", size, out if out is None else _wide("geometric", out), None, p)
        chances = _arguments.numbers("geometric", "p", p, np.float64)
        return self._sample_each("geometric", _engine.geometric_each, size, out, {"p": chances})

    def hypergeometric(
        self,
        ngood: ArrayLike,
        nbad: ArrayLike,
        nsample: ArrayLike,
        size: Shape | None = None,
        *,
        out: IntArray | None = None,
    ) -> IntArray | int:
        """Good items among `nsample` drawn without replacement from `ngood` + `nbad` < 2**63 (G05TEF).

        Parameters
        ----------
        ngood, nbad : int or array_like of ints
            The items of each kind, at least 0. G05TEF takes their total, and `ngood`.
        nsample : int or array_like of ints
            From 0 to that total.
        size : int or tuple of ints, optional
            The shape of the result.
        out : ndarray, optional
            An array to fill and return.

        Examples
        --------
        >>> rng, state = pyshim.Generator(1), pyshim.Generator(1).state
        >>> np.array_equal(rng.hypergeometric(7, 13, 5, size=9), pyshim.g05.g05tef(3, 9, 5, 20, 7, np.zeros(1), state))
        True
        """
        return self._sample("hypergeometric", size, _wide("hypergeometric", out), None, ngood, nbad, nsample)

    def logseries(self, p: ArrayLike, size: Shape | None = None, *, out: IntArray | None = None) -> IntArray | int:
        """Variates k >= 1 with probability proportional to ``p**k / k`` (G05TFF in mode 2).

        Parameters
        ----------
        p : float or array_like
            At least 0 and below 1.
        size : int or tuple of ints, optional
            The shape of the result.
        out : ndarray, optional
            An array to fill and return.

        Examples
        --------
        >>> rng, state = pyshim.Generator(1), pyshim.Generator(1).state
        >>> np.array_equal(rng.logseries(0.5, size=9), pyshim.g05.g05tff(2, 9, 0.5, np.zeros(200), state))
        True
        """
        return self._sample("logseries", size, out if out is None else _wide("logseries", out), None, p)

    def discrete(
        self, p: ArrayLike, size: Shape | None = None, *, start: int = 0, cumulative: bool = False
    ) -> IntArray | int:
        """Variates from a table of probabilities, by inversion (G05TDF).

        Parameters
        ----------
        p : 1-D array_like
            The probabilities of `start`, `start` + 1, ... They total 1.
        size : int or tuple of ints, optional
            The shape of the result.
        start : int
            The least value.
        cumulative : bool
            Whether `p` is the distribution function instead.

        Examples
        --------
        >>> x = pyshim.Generator(1).discrete([0.25, 0.75], size=10**6, start=4)
        >>> print(f"{x.mean():.2f}")
        4.75
        """
        x = _empty(shape_of("discrete", size), _INT64)
        table = _arguments.converted("discrete", "p", p, np.float64, 1)
        first = _arguments.long_value("discrete", "start", start)
        with self._lock:
            _engine.from_table("discrete", table, bool(cumulative), first, self._state, x.reshape(-1))
        return int(x) if size is None else x

    def multinomial(self, n: ArrayLike, pvals: ArrayLike, size: Shape | None = None) -> IntArray:
        """Counts of each outcome in `n` trials (G05TGF). The values depend on `size`.

        Parameters
        ----------
        n : int or array_like of ints
        pvals : array_like
            The probabilities, along the last axis. As in NumPy, the last outcome takes what the others leave.
            The other axes broadcast with `n`.
        size : int or tuple of ints, optional
            The shape of the leading axes, which count the vectors.

        Examples
        --------
        >>> rng = pyshim.Generator(1)
        >>> rng.multinomial(20, [0.2, 0.3, 0.5], size=3).sum(axis=1)
        array([20, 20, 20])
        """
        trials = _arguments.numbers("multinomial", "n", n, np.int64)
        p = _arguments.numbers("multinomial", "pvals", pvals, np.float64)
        if p.ndim == 0 or p.shape[-1] == 0:
            raise refusal("multinomial", f"pvals has shape {p.shape}, but its last axis must hold an outcome")
        shape = _result_shape("multinomial", size, None, {"n": trials, "pvals[..., 0]": p[..., 0]})
        outcomes = p.shape[-1]
        x = _empty((*shape, outcomes), _INT64)
        if trials.size and p.size:
            sets = (p if p.size == outcomes or not x.size else _cyclic(p, x.shape)).reshape(-1, outcomes)
            counts = (_cyclic(trials, shape) if x.size else trials).reshape(-1)
            with self._lock:
                _engine.multinomial(counts, sets.T, self._state, x.reshape(-1, outcomes).T)
        return x
