"""Permutations and samples."""

from __future__ import annotations

import contextlib
import math
import warnings
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any, Literal

import numpy as np

from pyshim import _arguments, _engine
from pyshim._errors import ArgumentTypeError, refusal
from pyshim._generator.arrays import _empty, shape_of
from pyshim._generator.base import GeneratorBase

if TYPE_CHECKING:
    from collections.abc import Iterator, MutableSequence

    from numpy.typing import ArrayLike, NDArray

    from pyshim._types import IntArray, Shape

_INT64 = np.dtype(np.int64)
_SCHEMES = {"multinomial": 1, "systematic": 2, "residual": 3, "stratified": 4}
_SUM_TOLERANCE = 1e-6
_UPWARD = -1
_PIECE = 2**16


def _axis(routine: str, axis: int, array: NDArray[Any]) -> int:
    number = _arguments.whole_number(routine, "axis", axis)
    if not -array.ndim <= number < array.ndim:
        raise np.exceptions.AxisError(number, array.ndim, routine)
    return number % array.ndim


def _positions(count: int) -> NDArray[np.int64]:
    """``arange(count)``, made in pieces so that Ctrl-C can end it."""
    if count <= _PIECE:
        return np.arange(count, dtype=np.int64)
    positions = _empty((count,), _INT64)
    for first in range(0, count, _PIECE):
        positions[first : first + _PIECE] = np.arange(first, min(first + _PIECE, count))
    return positions


def _population(routine: str, a: Any, axis: int) -> tuple[NDArray[Any] | None, int]:
    """The array and its length; an integer stands for that many positions, and has no array."""
    array = np.asarray(a)
    if array.ndim:
        return array, array.shape[_axis(routine, axis, array)]
    count = _arguments.long_value(routine, "a", array.item())
    if count < 0:
        raise refusal(routine, f"a = {count}, but it must not be negative")
    return None, count


def _weights(routine: str, name: str, value: ArrayLike, count: int) -> NDArray[Any]:
    weights = _arguments.converted(routine, name, value, np.float64, 1)
    if weights.size != count:
        raise refusal(routine, f"{name} has {weights.size} elements, but the population has {count}")
    return weights


def _probabilities(p: ArrayLike, count: int) -> NDArray[Any]:
    """NumPy takes anything that converts to doubles, and lets the sum miss 1 by the root of its type's epsilon."""
    given = np.asarray(p) if isinstance(p, np.ndarray) or hasattr(p, "dtype") else None
    if given is None or given.dtype.kind in "bO":
        with contextlib.suppress(TypeError, ValueError):
            p = np.array(p, np.float64)
    weights = _weights("choice", "p", p, count)
    if given is not None and given.dtype.kind == "f" and given.itemsize < 8 and np.isfinite(weights).all():
        total = weights.sum()
        # What the library takes as it is keeps its stream.
        if _SUM_TOLERANCE < abs(total - 1) <= math.sqrt(np.finfo(given.dtype).eps) * (1 + 1e-3):
            return np.asarray(weights / total)
    return weights


def _count_up_to(routine: str, name: str, value: Any, least: int, most: int) -> int:
    count = _arguments.whole_number(routine, name, value)
    if not least <= count <= most:
        raise refusal(routine, f"{name} = {count}, but it must be from {least} to {most}")
    return count


def _strata(routine: str, strata: ArrayLike) -> tuple[NDArray[Any], IntArray, IntArray]:
    """The distinct labels, each observation's place among them, and their frequencies."""
    labels = np.asarray(strata)
    if labels.ndim != 1 or not labels.size:
        raise refusal(routine, f"strata has shape {labels.shape}, but it must hold one label for each observation")
    return np.unique(labels, return_inverse=True, return_counts=True)


class SamplingMethods(GeneratorBase):
    def _shuffle_rows(self, rows: NDArray[Any]) -> None:
        """Shuffle along the last axis, in place. Whatever is not a row of 8-byte values moves through an index."""
        direct = type(rows) is np.ndarray and rows.flags.carray and rows.dtype.kind in "iufmM" and rows.itemsize == 8
        if not rows.size:
            return
        words = rows.view(np.int64) if direct else _positions(rows.size)
        with self._lock:
            _engine.permute(words.reshape(-1, rows.shape[-1]).T, _UPWARD, self._state)
        if not direct:
            rows[...] = rows.take(words).reshape(rows.shape)

    def _order(self, count: int) -> NDArray[np.int64]:
        order = _positions(count)
        self._shuffle_rows(order)
        return order

    def shuffle(self, x: NDArray[Any] | MutableSequence[Any], axis: int = 0) -> None:
        """Permute an array along `axis`, or a list, in place (G05NCF).

        Parameters
        ----------
        x : ndarray or mutable sequence
            What to permute.
        axis : int
            The slices across it move whole.

        Examples
        --------
        >>> cards = list(range(5))
        >>> pyshim.Generator(1).shuffle(cards)
        >>> cards == pyshim.Generator(1).permutation(5).tolist()
        True
        """
        if isinstance(x, np.ndarray):
            if not x.ndim:
                raise refusal("shuffle", "x has no dimensions, but it must have one to shuffle", ArgumentTypeError)
            axis = _axis("shuffle", axis, x)
            if not x.flags.writeable:
                raise refusal("shuffle", "x is read-only; use permutation for a shuffled copy")
            if np.may_share_memory(x, self._state):
                raise refusal("shuffle", "x overlaps the state")
            if x.ndim == 1:
                self._shuffle_rows(x)
            else:
                x[...] = x.take(self._order(x.shape[axis]), axis)
            return
        if not hasattr(x, "__setitem__"):
            raise refusal("shuffle", f"x is a {type(x).__name__}, which cannot change in place", ArgumentTypeError)
        if axis != 0:
            raise NotImplementedError(f"shuffle: axis = {axis}, but only an array has an axis other than 0")
        if not issubclass(type(x), Sequence):
            message = f"shuffle: a {type(x).__name__} is not a sequence; if its items are views, some will be lost"
            warnings.warn(message, stacklevel=2)
        for place, item in enumerate([x[i] for i in self._order(len(x)).tolist()]):
            x[place] = item

    def permutation(self, x: int | ArrayLike, axis: int = 0) -> NDArray[Any]:
        """A copy of `x` permuted along `axis`; for an integer, a permutation of ``arange(x)`` (G05NCF).

        Parameters
        ----------
        x : int or array_like
            What to permute.
        axis : int
            The slices across it move whole.

        Examples
        --------
        >>> rng = pyshim.Generator(1)
        >>> np.sort(rng.permutation(5))
        array([0, 1, 2, 3, 4])
        """
        if isinstance(x, int | np.integer):
            return self._order(int(x))
        array = np.asarray(x)
        axis = _axis("permutation", axis, array)
        return array.take(self._order(array.shape[axis]), axis)

    def permuted(self, x: ArrayLike, axis: int | None = None, out: NDArray[Any] | None = None) -> NDArray[Any]:
        """A copy of `x` in which each slice along `axis` is permuted by itself; with None, the flattened array is.

        Parameters
        ----------
        x : array_like
            What to permute.
        axis : int, optional
            Elements move only along it.
        out : ndarray, optional
            An array of the shape of `x` to fill. It may be `x`.

        Examples
        --------
        >>> rng = pyshim.Generator(1)
        >>> rng.permuted([[1, 2, 3], [10, 20, 30]], axis=1).sum(axis=1)
        array([ 6, 60])
        """
        array = np.asarray(x)
        last = -1 if axis is None else _axis("permuted", axis, array)
        if out is not None:
            if not isinstance(out, np.ndarray) or not np.can_cast(array.dtype, out.dtype, "safe"):
                raise refusal("permuted", f"out must be an array that can hold {array.dtype}", ArgumentTypeError)
            if out.shape != array.shape or not out.flags.writeable:
                raise refusal("permuted", f"out has shape {out.shape}, but must be writeable and of {array.shape}")
        rows = array.flatten() if axis is None else np.moveaxis(array, last, -1).copy()
        self._shuffle_rows(rows)
        result = rows.reshape(array.shape) if axis is None else np.moveaxis(rows, -1, last)
        if out is None:
            return result
        out[...] = result
        return out

    def choice(
        self,
        a: int | ArrayLike,
        size: Shape | None = None,
        replace: bool = True,
        p: ArrayLike | None = None,
        axis: int = 0,
        shuffle: bool = True,
    ) -> Any:
        """A sample along `axis` of `a`; for an integer, of ``arange(a)``.

        Parameters
        ----------
        a : int or array_like
            The population.
        size : int or tuple of ints, optional
            The shape of the result.
        replace : bool
            Whether an element may come again. Without replacement the result is in the order of selection.
        p : 1-D array_like, optional
            The probability of each element. Without replacement, each pick is in proportion to those that are left.
        axis : int
            The slices across it are the elements.
        shuffle : bool
            NumPy's option. Random order costs nothing here, so it makes no difference.

        Examples
        --------
        >>> rng = pyshim.Generator(1)
        >>> rng.choice([10, 20, 30], size=4, p=[0, 1, 0])
        array([20, 20, 20, 20])
        """
        array, count = _population("choice", a, axis)
        shape = shape_of("choice", size)
        wanted = math.prod(shape)
        if wanted and not count:
            raise refusal("choice", "a is empty, so there is nothing to choose")
        weights = None if p is None else _probabilities(p, count)
        if not replace:
            _count_up_to("choice", "without replacement, size", wanted, 0, count)
        with self._lock:
            if not count:
                picks: Any = np.empty(shape, np.int64)
            elif weights is None and replace:
                picks = self._sample("integers", size, None, None, 0, count - 1)
            elif weights is None:
                picks = _engine.select("choice", count, wanted, False, self._state).reshape(shape)
            elif replace:
                picks = _empty(shape, _INT64)
                _engine.from_table("choice", weights, False, 0, self._state, picks.reshape(-1))
            else:
                picks = _engine.select_weighted("choice", weights, True, wanted, self._state).reshape(shape)
        if array is None:
            return int(picks) if size is None else picks
        if size is not None and not shape and array.ndim == 1:
            return array.take(picks.reshape(1)).reshape(())
        return array.take(picks, axis)

    def sample(self, a: int | ArrayLike, size: int, weights: ArrayLike | None = None, *, axis: int = 0) -> NDArray[Any]:
        """`size` elements of `a` without replacement, as the Fortran routines draw them.

        Parameters
        ----------
        a : int or array_like
            The population; for an integer, ``arange(a)``.
        size : int
            At most the size of the population.
        weights : 1-D array_like, optional
            Without weights, the elements keep their order (G05NDF). With them, which need not sum to 1, they come in
            the order of selection (G05NEF).
        axis : int
            The slices across it are the elements.

        Examples
        --------
        >>> rng, state = pyshim.Generator(1), pyshim.Generator(1).state
        >>> np.array_equal(rng.sample(20, 5), pyshim.g05.g05ndf(np.arange(20), 5, state))
        True
        """
        array, count = _population("sample", a, axis)
        wanted = _count_up_to("sample", "size", size, 0, count)
        given = None if weights is None else _weights("sample", "weights", weights, count)
        with self._lock:
            if given is None:
                picks = _engine.select("sample", count, wanted, True, self._state)
            else:
                picks = _engine.select_weighted("sample", given, False, wanted, self._state)
        return picks if array is None else array.take(picks, axis)

    def resample(
        self,
        weights: ArrayLike,
        size: int | None = None,
        *,
        method: Literal["multinomial", "systematic", "residual", "stratified"] = "multinomial",
        samples: int | None = None,
        counts: bool = False,
    ) -> IntArray:
        """A weighted sample with replacement, as a particle filter takes it (G05NFF).

        Parameters
        ----------
        weights : 1-D array_like
            They need not sum to 1.
        size : int, optional
            The size of a sample; by default, the number of weights.
        method : {"multinomial", "systematic", "residual", "stratified"}
            The first draws independently. The others keep the counts nearer to their means.
        samples : int, optional
            Draw so many samples, one a row.
        counts : bool
            Return how often each position is drawn, instead of the positions in ascending order.

        Examples
        --------
        >>> rng = pyshim.Generator(1)
        >>> rng.resample([1, 3], 8, method="systematic", counts=True).tolist()
        [2, 6]
        """
        if method not in _SCHEMES:
            raise refusal("resample", f"method = {method!r}, but it must be one of {', '.join(_SCHEMES)}")
        given = _arguments.converted("resample", "weights", weights, np.float64, 1)
        wanted = given.size if size is None else _arguments.long_value("resample", "size", size)
        rows = 1 if samples is None else samples
        with self._lock:
            x = _engine.resample(_SCHEMES[method], given, wanted, rows, bool(counts), self._state).T
        result: IntArray = x[0] if samples is None else x
        return result

    def _by_stratum(self, places: IntArray) -> IntArray:
        """The observations, a stratum after another, and in random order within each."""
        order = self._order(places.size)
        return order[np.argsort(places[order], kind="stable")]

    def stratified_sample(self, strata: ArrayLike, size: int | Mapping[Any, int]) -> IntArray:
        """The positions, in ascending order, of a sample without replacement from each stratum.

        Parameters
        ----------
        strata : 1-D array_like
            The label of each observation.
        size : int or mapping
            The number to take for each label, or the total. A total is shared out in proportion, and each share is
            rounded up or down at random, so that all observations are equally likely to be taken.

        Examples
        --------
        >>> labels = np.array(list("aabbbb"))
        >>> labels[pyshim.Generator(1).stratified_sample(labels, 3)].tolist()
        ['a', 'b', 'b']
        """
        me = "stratified_sample"
        labels, places, sizes = _strata(me, strata)
        ends = np.cumsum(sizes)
        with self._lock:
            if isinstance(size, Mapping):
                available = dict(zip(labels.tolist(), sizes.tolist(), strict=True))
                for label, share in size.items():
                    _count_up_to(me, f"size[{label!r}]", share, 0, available.get(label, 0))
                shares = np.array([size.get(label, 0) for label in available])
            else:
                total = _count_up_to(me, "size", size, 0, places.size)
                offset: int = self._sample("integers", None, None, None, 0, places.size - 1)
                shares = np.diff((ends.astype(object) * total + offset) // places.size, prepend=0).astype(np.int64)
            order = self._by_stratum(places)
        return np.sort(order[np.arange(places.size) < np.repeat(ends - sizes + shares, sizes)])

    def kfold(self, n: int, k: int = 5, *, strata: ArrayLike | None = None) -> Iterator[tuple[IntArray, IntArray]]:
        """Deal `n` observations into `k` groups whose sizes differ by at most 1 (G05PVF).

        Parameters
        ----------
        n : int
            The number of observations.
        k : int
            The number of groups.
        strata : 1-D array_like, optional
            The label of each observation. Each label is then dealt out evenly too.

        Returns
        -------
        iterator of (training, validation)
            The positions outside and inside each group, ascending. All the drawing is done by this call.

        Examples
        --------
        >>> [(len(training), len(validation)) for training, validation in pyshim.Generator(1).kfold(9, 3)]
        [(6, 3), (6, 3), (6, 3)]
        """
        n = _count_up_to("kfold", "n", n, 2, 2**60)
        k = _count_up_to("kfold", "k", k, 2, n)
        if strata is None:
            length, extra = divmod(n, k)
            seats = [np.repeat(np.arange(1, k), length), np.arange(1, extra), np.zeros(length + (extra > 0), np.int64)]
            groups = np.concatenate(seats)[self._order(n)]
        else:
            _, places, _ = _strata("kfold", strata)
            if places.size != n:
                raise refusal("kfold", f"strata has {places.size} labels, but n = {n}")
            groups = np.empty(n, np.int64)
            groups[self._by_stratum(places)] = np.arange(n) % k
        return ((np.flatnonzero(groups != fold), np.flatnonzero(groups == fold)) for fold in range(k))

    def subsample(self, n: int, training_size: int) -> tuple[IntArray, IntArray]:
        """Split the positions of `n` observations into a training set and a validation set (G05PWF).

        Parameters
        ----------
        n : int
            The number of observations.
        training_size : int
            How many of them go into the first set.

        Examples
        --------
        >>> training, validation = pyshim.Generator(1).subsample(10, 7)
        >>> len(training), len(validation)
        (7, 3)
        """
        n = _count_up_to("subsample", "n", n, 1, 2**60)
        kept = _count_up_to("subsample", "training_size", training_size, 0, n)
        order = _positions(n)
        with self._lock:
            _engine.permute(order[:, None], n - kept, self._state)
        return order[:kept], order[kept:]
