"""The results that have several parts."""

from typing import NamedTuple

from pyshim.rand._calls import Integers, Reals


class GarchResult(NamedTuple):
    """The conditional variances and the series."""

    ht: Reals
    et: Reals


class ArmaResult(NamedTuple):
    """The innovations' share of the variance, and the series."""

    var: float
    x: Reals | None


class BridgeResult(NamedTuple):
    """A copy of the Normals, and the paths or their increments."""

    z: Reals
    b: Reals


class Field1dSetup(NamedTuple):
    """The roots of the `m` eigenvalues, the points, and the report on any approximation."""

    lam: Reals
    xx: Reals
    m: int
    approx: int
    rho: float
    icount: int
    eig: Reals


class Field2dSetup(NamedTuple):
    """The roots of the ``m[0] * m[1]`` eigenvalues, the points, and the report on any approximation."""

    lam: Reals
    xx: Reals
    yy: Reals
    m: Integers
    approx: int
    rho: float
    icount: int
    eig: Reals


class FracbmResult(NamedTuple):
    """The paths, one a column, and their times."""

    z: Reals
    xx: Reals


# A pickle names the public module.
for _result in (GarchResult, ArmaResult, BridgeResult, Field1dSetup, Field2dSetup, FracbmResult):
    _result.__module__ = "pyshim.rand"
