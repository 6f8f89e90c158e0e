"""Fortran 77 as text: cards, constants, declarations and the assignments that give a variable its first values."""

import math
import re
from collections.abc import Iterator
from itertools import groupby

import numpy as np

from pyshim._witness.binding import Variable

TYPES = {"int": "INTEGER", "logical": "LOGICAL", "real": "DOUBLE PRECISION", "single": "REAL", "long": "INTEGER*8"}
_WIDTH = 66


def cards(statement: str) -> Iterator[str]:
    """Lay out a statement, which may start with a label."""
    labelled = re.match(r"(\d+) (.*)", statement)
    margin, rest = (f"{labelled[1]:>5} ", labelled[2]) if labelled else (" " * 6, statement)
    while len(rest) > _WIDTH:
        # No character constant holds a comma and a blank, and a full card may end anywhere.
        cut = rest.rfind(", ", 0, _WIDTH) + 1 or _WIDTH
        yield margin + rest[:cut]
        margin, rest = "     +", rest[cut:]
    yield margin + rest


def quoted(text: str) -> str:
    """Write a character constant."""
    return "'" + text.replace("'", "''") + "'"


def constant(value: float, kind: str) -> str:
    """Write a number or a logical of one of the catalogue's types."""
    if kind == "logical":
        return ".TRUE." if value else ".FALSE."
    if kind in ("int", "long"):
        return "-2147483647 - 1" if value == -(2**31) else str(value)
    if not math.isfinite(value):
        raise ValueError(f"Fortran 77 has no constant {value}")
    digits, _, power = str(np.float32(value) if kind == "single" else float(value)).partition("e")
    return f"{digits}{'E' if kind == 'single' else 'D'}{int(power or 0)}"


def declaration(variable: Variable, name: str) -> str:
    """Declare a variable. Fortran 77 has no empty array."""
    size = max(len(variable.values), 1)
    if variable.type == "char":
        return f"CHARACTER*{size} {name}"
    return f"{TYPES[variable.type]} {name}" + f"({size})" * variable.is_array


def assignments(variable: Variable, name: str, labels: Iterator[int]) -> Iterator[str]:
    """Give a variable its first values. A run of equal ones becomes a loop over I."""
    if variable.type == "char":
        yield f"{name} = {quoted(bytes(map(int, variable.values)).decode() or ' ')}"
        return
    done = 0
    for value, run in groupby(variable.values):
        length, text = len(list(run)), constant(value, variable.type)
        if length > 3:
            label = next(labels)
            yield from (f"DO {label} I = {done + 1}, {done + length}", f"{name}(I) = {text}", f"{label} CONTINUE")
        else:
            yield from (name + f"({done + i + 1})" * variable.is_array + f" = {text}" for i in range(length))
        done += length
