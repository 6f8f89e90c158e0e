"""Shape parameters that differ from value to value, in vector form. The bits are those of one call for each value."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from pyshim import _engine
from pyshim._generator.scaling import within

if TYPE_CHECKING:
    from numpy.typing import NDArray

    from pyshim._types import State

#: The ranges in which the engine's routines for arrays need no guard. A negative binomial law is then summable.
_RANGES = {
    "gamma": ((1e-3, 1e100), (1e-100, 1e100)),
    "beta": ((1e-3, 1e15), (1e-3, 1e15)),
    "negative_binomial": ((1e-3, 1e6), (0.01, 1)),
    "hypergeometric": ((0, 2**50), (0, 2**50), (0, 2**50)),
}
_PIECE, _GLANCE = 16384, 256


def fill(state: State, name: str, parameters: list[NDArray[Any]], x: NDArray[Any]) -> bool:
    """Fill x, or draw nothing and return False; the general way then serves, or names the faulty parameter."""
    if name not in _RANGES or all(array.size == 1 for array in parameters):
        return False
    # The general way makes one call for a run of equal parameters, which is quicker if the runs are long.
    starts = np.array([np.broadcast_to(array, x.shape).flat[:_GLANCE] for array in parameters])
    if (starts[:, 1:] != starts[:, :-1]).any(axis=0).sum() < _GLANCE // 32:
        return False
    if not all(within(array, *bounds) for array, bounds in zip(parameters, _RANGES[name], strict=True)):
        return False
    if name == "hypergeometric" and (parameters[2] > parameters[0] + parameters[1]).any():
        return False
    uses: Any = [["readonly", "contig", "aligned"]] * len(parameters) + [["writeonly", "contig"]]
    with np.nditer([*parameters, x], ["external_loop", "buffered"], uses, order="C", buffersize=_PIECE) as pieces:
        for *given, piece in pieces:
            getattr(_engine, f"{name}_each")(*given, state, piece)
    return True
