"""Permutations, samples and the splits of cross-validation."""

from collections.abc import Callable
from typing import Any, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

from pyshim import _arguments, g05
from pyshim._errors import ArgumentTypeError, G05Error, ShapeError, refusal
from pyshim.rand._calls import HERE, Comm, Integers, Reals, fronts, integer, reals, state, widened

_Result = TypeVar("_Result")
_UNUSED = np.zeros(0)


@fronts("g05ncf")
def permute(indx: ArrayLike, statecomm: Comm) -> Integers:
    """A copy of the integers `indx` in random order."""
    return widened(g05.g05ncf(indx, state(statecomm)))


@fronts("g05ndf")
def sample(m: int, statecomm: Comm, ipop: ArrayLike | None = None, n: int | None = None) -> Integers:
    """`m` of the integers `ipop`, or of 1 to `n`, without replacement and in their order."""
    if ipop is None and n is None:
        raise refusal(HERE, "ipop and n are both None, but one of them must give the population")
    if ipop is None:
        population = np.arange(1, integer("n", n) + 1, dtype=np.int32)
    else:
        population = _arguments.converted(HERE, "ipop", ipop, np.int32, 1)
        if n is not None:
            _arguments.check_size(HERE, "ipop", population, integer("n", n))
            population = population[: max(n, 0)]
    return widened(g05.g05ndf(population, m, state(statecomm)))


@fronts("g05nef")
def sample_wgt(order: str, wt: ArrayLike, m: int, statecomm: Comm, ipop: ArrayLike | None = None) -> Integers:
    """`m` of `ipop`, or of 1 to n, without replacement. `wt` ascends (`order` "A"), descends ("D") or neither ("U")."""
    return widened(
        g05.g05nef(order, wt, "D" if ipop is None else "S", () if ipop is None else ipop, m, state(statecomm))
    )


@fronts("g05nff")
def resample(
    wt: ArrayLike,
    statecomm: Comm,
    rtype: int = 3,
    ipop: ArrayLike | None = None,
    m: int | None = None,
    nrs: int = 1,
    otype: int = 2,
) -> Integers:
    """`nrs` columns, each a weighted sample of `m` with replacement: its elements (`otype` 1) or their counts (2)."""
    weights = reals("wt", wt)
    size = weights.size if m is None else m
    return widened(g05.g05nff(rtype, weights, () if ipop is None else ipop, size, nrs, otype, state(statecomm)))


def _reorder(x: Any, sordx: int, y: Any, w: Any, code: int, shuffle: Callable[[Reals], _Result]) -> _Result:
    """The routine shuffles the positions, so that arrays of any type and layout can follow. `code` refuses `sordx`."""
    if integer("sordx", sordx) not in (1, 2):
        raise G05Error(f"{HERE}: On entry, SORDX = {sordx}. Constraint: SORDX = 1 or 2.", HERE, code)
    given = {name: array for name, array in (("x", x), ("y", y), ("w", w)) if name == "x" or array is not None}
    for name, array in given.items():
        if not isinstance(array, np.ndarray) or not array.flags.writeable:
            message = f"{name} is a {type(array).__name__}, but it changes in place, so must be a writeable array"
            raise refusal(HERE, message, ArgumentTypeError)
        _arguments.check_rank(HERE, name, array, 2 if name == "x" else 1)
    given["x"] = x if sordx == 1 else x.T
    n = len(given["x"])
    for name, array in given.items():
        if len(array) != n:
            raise refusal(HERE, f"{name} has {len(array)} elements, but x has {n} observations", ShapeError)
    positions = np.arange(float(n)).reshape(n, 1)
    result = shuffle(positions)
    order = positions[:, 0].astype(np.intp)
    # All are read before any is written, since y and w may be columns of x.
    for array, moved in [(array, array[order]) for array in given.values()]:
        array[...] = moved
    return result


@fronts("g05pvf")
def kfold_xyw(
    k: int,
    fold: int,
    x: NDArray[Any],
    statecomm: Comm,
    sordx: int = 1,
    y: NDArray[Any] | None = None,
    w: NDArray[Any] | None = None,
) -> int:
    """Reorder the observations in place so that group `fold` of `k` comes last, and return how many precede it."""
    return _reorder(
        x, sordx, y, w, 51, lambda at: g05.g05pvf(k, fold, len(at), 1, 1, at, 0, _UNUSED, 0, _UNUSED, state(statecomm))
    )


@fronts("g05pwf")
def subsamp_xyw(
    nt: int,
    x: NDArray[Any],
    statecomm: Comm,
    sordx: int = 1,
    y: NDArray[Any] | None = None,
    w: NDArray[Any] | None = None,
) -> None:
    """Reorder the observations in place so that a random training set of `nt` comes first."""
    _reorder(x, sordx, y, w, 41, lambda at: g05.g05pwf(nt, len(at), 1, 1, at, 0, _UNUSED, 0, _UNUSED, state(statecomm)))
