"""The sizes that IREF and RCOMM arrays claim, so that Fortran is never given one that is shorter.

A header that makes no sense claims only itself, and Fortran then reports it as corrupt.
"""

from typing import Any, ClassVar

import numpy as np
from numpy.typing import NDArray

_IREF_FORMAT, _IREF_HEADER, _FAURE, _MAX_DIMENSIONS = 5101, 7, 4, 21201
_RCOMM_FORMAT, _RCOMM_HEADER = 5201, 5


def new_iref_length(idim: int) -> int:
    """Return a length that suits every generator, and lets the dimensions advance apart."""
    return max(33 * min(idim, _MAX_DIMENSIONS) + _IREF_HEADER, 407)


def iref_dimensions(iref: NDArray[np.int32]) -> int:
    """Return the number of dimensions of a quasi-random sequence, or 0."""
    iref = iref.ravel("F")  # as Fortran sees it, whatever its shape
    if iref.size < _IREF_HEADER or iref.item(0) != _IREF_FORMAT or not 1 <= iref.item(2) <= _MAX_DIMENSIONS:
        return 0
    return iref.item(2)


def iref_length(iref: NDArray[np.int32]) -> int:
    """Return the number of words that Fortran may touch."""
    iref = iref.ravel("F")
    dimensions = iref_dimensions(iref)
    if dimensions == 0 or iref.item(1) == _FAURE:
        return _IREF_HEADER
    return _IREF_HEADER + dimensions * (32 + iref.item(3) % 2)


def rcomm_times(rcomm: NDArray[np.float64]) -> int:
    """Return the number of times in a path of a Brownian bridge, or 0."""
    rcomm = rcomm.ravel("F")
    if rcomm.size < _RCOMM_HEADER or rcomm[0] != _RCOMM_FORMAT or not 0 <= rcomm[2] < 2**40:
        return 0
    interior = int(rcomm[2])
    return interior + 1 if rcomm[3] == 4093 * interior + _RCOMM_FORMAT else 0


def rcomm_length(rcomm: NDArray[np.float64]) -> int:
    """Return the number of words that Fortran may read."""
    return max(12 * rcomm_times(rcomm), _RCOMM_HEADER)


class Versioned:
    """Pickles the attributes together with the version of their layout.

    To rename one, raise `_format` and convert the old layout in `__setstate__`. The tests keep a pickle of each.
    """

    _format: ClassVar[int] = 1

    def __getstate__(self) -> tuple[int, dict[str, Any]]:
        return self._format, vars(self)

    def __setstate__(self, state: tuple[int, dict[str, Any]]) -> None:
        version, attributes = state
        if version != self._format:
            raise ValueError(f"this {type(self).__name__} was saved in format {version}, which this pyshim cannot read")
        vars(self).update(attributes)
