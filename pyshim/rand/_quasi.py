"""Quasi-random sequences, and the Brownian bridge that turns their points into paths."""

import numpy as np
from numpy.typing import ArrayLike

from pyshim import g05
from pyshim.rand._calls import Comm, Reals, fronts, integer, reals, state, stored
from pyshim.rand._results import BridgeResult


@fronts("g05ylf")
def quasi_init(genid: int, idim: int, iskip: int) -> Comm:
    """The `comm` of a Sobol (`genid` 1, 2), Niederreiter (3) or Faure (4) sequence, `iskip` points on."""
    return {"iref": g05.g05ylf(genid, idim, iskip)}


@fronts("g05ynf")
def quasi_init_scrambled(genid: int, stype: int, idim: int, iskip: int, nsdigi: int, statecomm: Comm) -> Comm:
    """The `comm` of a sequence whose first `nsdigi` digits are scrambled by method `stype`."""
    return {"iref": g05.g05ynf(genid, stype, idim, iskip, nsdigi, state(statecomm))}


@fronts("g05ymf")
def quasi_uniform(n: int, comm: Comm, rcord: int = 1) -> Reals:
    """The next `n` points, one a column (`rcord` 1) or a row (2)."""
    return g05.g05ymf(n, rcord, stored(comm, "iref"))


@fronts("g05yjf")
def quasi_normal(xmean: ArrayLike, std: ArrayLike, n: int, comm: Comm) -> Reals:
    """The next `n` points as rows of Normals, with a mean and a standard deviation for each dimension."""
    return g05.g05yjf(xmean, std, n, stored(comm, "iref"))


@fronts("g05ykf")
def quasi_lognormal(xmean: ArrayLike, std: ArrayLike, n: int, comm: Comm) -> Reals:
    """The exponentials of what `quasi_normal` would give."""
    return g05.g05ykf(xmean, std, n, stored(comm, "iref"))


@fronts("g05ypf")
def quasi_uniform_bydim(n: int, fdim: int, ldim: int, comm: Comm, sorder: int = 1) -> Reals:
    """The next `n` points in the dimensions `fdim` to `ldim` alone, one a row (`sorder` 1) or a column (2)."""
    return g05.g05ypf(sorder, n, fdim, ldim, stored(comm, "iref"))


@fronts("g05yqf")
def quasi_normal_bydim(
    n: int, xmean: ArrayLike, std: ArrayLike, fdim: int, ldim: int, comm: Comm, sorder: int = 1
) -> Reals:
    """`quasi_uniform_bydim` as Normals. `xmean` and `std` start at dimension 1."""
    return g05.g05yqf(sorder, n, xmean, std, fdim, ldim, stored(comm, "iref"))


@fronts("g05yrf")
def quasi_lognormal_bydim(
    n: int, xmean: ArrayLike, std: ArrayLike, fdim: int, ldim: int, comm: Comm, sorder: int = 1
) -> Reals:
    """The exponentials of what `quasi_normal_bydim` would give."""
    return g05.g05yrf(sorder, n, xmean, std, fdim, ldim, stored(comm, "iref"))


@fronts("g05xef")
def bb_make_bridge_order(
    t0: float, tend: float, intime: ArrayLike, bgord: int = 1, move: ArrayLike | None = None
) -> Reals:
    """The times `intime` in bisection order `bgord`, with those at the places `move` (from 1) first."""
    return g05.g05xef(bgord, t0, tend, intime, () if move is None else move)


@fronts("g05xaf")
def bb_init(t0: float, tend: float, times: ArrayLike) -> Comm:
    """The `comm` for `bb`, which builds the interior `times` in this order."""
    return {"rcomm": g05.g05xaf(t0, tend, times)}


@fronts("g05xcf")
def bb_inc_init(t0: float, tend: float, times: ArrayLike) -> Comm:
    """The `comm` for `bb_inc`, which builds the interior `times` in this order."""
    return {"rcomm": g05.g05xcf(t0, tend, times)}


def _end(name: str, value: ArrayLike | None, a: int, c: ArrayLike) -> Reals:
    """A free path has no use for its end."""
    return np.zeros(reals("c", c, 2).shape[1]) if value is None and integer("a", a) == 0 else reals(name, value)


@fronts("g05xbf")
def bb(
    npaths: int,
    start: ArrayLike,
    term: ArrayLike | None,
    z: ArrayLike,
    c: ArrayLike,
    comm: Comm,
    rcord: int = 2,
    a: int = 1,
) -> BridgeResult:
    """Wiener paths from the Normals `z` and the Cholesky factor `c`: free (`a` 0), or ending at `term` (1)."""
    normals = reals("z", z, 2).copy("F")
    return BridgeResult(
        normals, g05.g05xbf(npaths, rcord, start, a, _end("term", term, a, c), normals, c, stored(comm, "rcomm"))
    )


@fronts("g05xdf")
def bb_inc(
    npaths: int, diff: ArrayLike | None, z: ArrayLike, c: ArrayLike, comm: Comm, rcord: int = 2, a: int = 1
) -> BridgeResult:
    """The increments of the paths of `bb`, each over its time step. `diff` is the end less the start."""
    normals = reals("z", z, 2).copy("F")
    return BridgeResult(
        normals, g05.g05xdf(npaths, rcord, a, _end("diff", diff, a, c), normals, c, stored(comm, "rcomm"))
    )
