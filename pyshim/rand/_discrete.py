"""The discrete distributions. Mode 0 sets up `comm`, 1 draws with it, 2 does both, and 3 needs no `comm`."""

from collections.abc import Callable

import numpy
from numpy.typing import ArrayLike, NDArray

from pyshim import g05
from pyshim.rand._calls import Comm, Integers, Reals, by_mode, fronts, integer, reals, state, widened

#: Any length gives the same variates, since what a table has no room for is inverted directly.
_TABLE_LENGTH = 8192


def _tabled(
    mode: int, comm: Comm | None, call: Callable[[Reals], NDArray[numpy.int32]], length: int = _TABLE_LENGTH
) -> Integers | None:
    x = by_mode(mode, comm, length, call) if 0 <= integer("mode", mode) <= 2 else call(numpy.zeros(1))
    return None if x is None else widened(x)


@fronts("g05taf")
def int_binomial(mode: int, n: int, m: int, p: float, statecomm: Comm, comm: Comm | None = None) -> Integers | None:
    """`n` counts of successes in `m` trials of probability `p`."""
    return _tabled(mode, comm, lambda r: g05.g05taf(mode, n, m, p, r, state(statecomm)))


@fronts("g05tcf")
def int_geom(mode: int, n: int, p: float, statecomm: Comm, comm: Comm | None = None) -> Integers | None:
    """`n` counts of failures before the first success of probability `p`."""
    return _tabled(mode, comm, lambda r: g05.g05tcf(mode, n, p, r, state(statecomm)))


@fronts("g05tdf")
def int_general(
    mode: int, n: int, p: ArrayLike, ip1: int, itype: int, statecomm: Comm, comm: Comm | None = None
) -> Integers | None:
    """`n` variates on `ip1`, `ip1` + 1, ... with the probabilities `p` (`itype` 1), or the cumulative ones (2)."""
    table = reals("p", p)
    return _tabled(
        mode, comm, lambda r: g05.g05tdf(mode, n, table, ip1, itype, r, state(statecomm)), 3 * table.size + 10
    )


@fronts("g05tef")
def int_hypergeom(
    mode: int, n: int, ns: int, np: int, m: int, statecomm: Comm, comm: Comm | None = None
) -> Integers | None:
    """`n` counts of marked items in a sample of `ns` from a population of `np` that has `m` marked."""
    return _tabled(mode, comm, lambda r: g05.g05tef(mode, n, ns, np, m, r, state(statecomm)))


@fronts("g05tff")
def int_log(mode: int, n: int, a: float, statecomm: Comm, comm: Comm | None = None) -> Integers | None:
    """`n` variates k >= 1 with probability proportional to ``a**k / k``."""
    return _tabled(mode, comm, lambda r: g05.g05tff(mode, n, a, r, state(statecomm)))


@fronts("g05tgf")
def int_multinomial(
    mode: int, n: int, m: int, p: ArrayLike, statecomm: Comm, comm: Comm | None = None
) -> Integers | None:
    """`n` rows of counts of the outcomes of probabilities `p` in `m` trials."""
    return _tabled(mode, comm, lambda r: g05.g05tgf(mode, n, m, p, r, state(statecomm)))


@fronts("g05thf")
def int_negbin(mode: int, n: int, m: int, p: float, statecomm: Comm, comm: Comm | None = None) -> Integers | None:
    """`n` counts of successes of probability `p` before `m` failures."""
    return _tabled(mode, comm, lambda r: g05.g05thf(mode, n, m, p, r, state(statecomm)))


@fronts("g05tjf")
def int_poisson(mode: int, n: int, lamda: float, statecomm: Comm, comm: Comm | None = None) -> Integers | None:
    """`n` Poisson variates with mean `lamda`."""
    return _tabled(mode, comm, lambda r: g05.g05tjf(mode, n, lamda, r, state(statecomm)))


@fronts("g05tkf")
def int_poisson_varmean(vlamda: ArrayLike, statecomm: Comm) -> Integers:
    """A Poisson variate for each mean in `vlamda`."""
    return widened(g05.g05tkf(vlamda, state(statecomm)))


@fronts("g05tlf")
def int_uniform(n: int, a: int, b: int, statecomm: Comm) -> Integers:
    """`n` integers from `a` to `b`, both included."""
    return widened(g05.g05tlf(n, a, b, state(statecomm)))


@fronts("g05tbf")
def logical(n: int, p: float, statecomm: Comm) -> NDArray[numpy.bool_]:
    """`n` booleans that are true with probability `p`."""
    return g05.g05tbf(n, p, state(statecomm))
