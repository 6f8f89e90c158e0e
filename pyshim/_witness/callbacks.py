"""The procedures that a recipe may pass, in Python and in Fortran. Their arithmetic is the same everywhere.

``rate`` is a Poisson process's rate, which lies in (1, 2]; ``line`` and ``plane`` are correlation functions.
"""

from ctypes import CFUNCTYPE, POINTER, c_double, c_float, c_void_p
from typing import Any, NamedTuple

_REAL = POINTER(c_double)


class Callback(NamedTuple):
    """A procedure in both languages. `returns` is the type of a function."""

    pointer: object
    name: str
    returns: str | None
    statements: tuple[str, ...]


def _rate(t: Any) -> float:
    return float(1 + 1 / (1 + abs(t[0])))


def _line(x: Any, gamma: Any, *_: object) -> None:
    gamma[0] = 1 / (1 + abs(x[0]))


def _plane(x: Any, y: Any, gamma: Any, *_: object) -> None:
    gamma[0] = 1 / ((1 + abs(x[0])) * (1 + abs(y[0])))


_DOUBLE = {
    "rate": Callback(
        CFUNCTYPE(c_double, _REAL)(_rate),
        "WRATED",
        "real",
        ("DOUBLE PRECISION FUNCTION WRATED(T)", "DOUBLE PRECISION T", "WRATED = 1D0 + 1D0/(1D0 + ABS(T))"),
    ),
    "line": Callback(
        CFUNCTYPE(None, _REAL, _REAL, c_void_p, c_void_p)(_line),
        "WLINE",
        None,
        (
            "SUBROUTINE WLINE(X, G, IUSER, RUSER)",
            "DOUBLE PRECISION X, G, RUSER(*)",
            "INTEGER IUSER(*)",
            "G = 1D0/(1D0 + ABS(X))",
        ),
    ),
    "plane": Callback(
        CFUNCTYPE(None, _REAL, _REAL, _REAL, c_void_p, c_void_p)(_plane),
        "WPLANE",
        None,
        (
            "SUBROUTINE WPLANE(X, Y, G, IUSER, RUSER)",
            "DOUBLE PRECISION X, Y, G, RUSER(*)",
            "INTEGER IUSER(*)",
            "G = 1D0/((1D0 + ABS(X))*(1D0 + ABS(Y)))",
        ),
    ),
}
_SINGLE = {
    "rate": Callback(
        CFUNCTYPE(c_float, POINTER(c_float))(_rate),
        "WRATES",
        "single",
        ("REAL FUNCTION WRATES(T)", "REAL T", "WRATES = REAL(1D0 + 1D0/(1D0 + ABS(DBLE(T))))"),
    )
}


def callbacks(single: bool) -> dict[str, Callback]:
    """Return the procedures for routines of one precision, under their names in the recipes."""
    return _SINGLE if single else _DOUBLE
