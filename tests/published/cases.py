"""Read the cases. README.md describes their format."""

import tomllib
from decimal import Decimal
from pathlib import Path
from typing import NamedTuple

from pyshim._witness import notation

FILES = sorted(Path(__file__).parent.glob("*/*.toml"))
BASES = ("published", "remembered", "derived")
UNKNOWN = "?"


class Case(NamedTuple):
    name: str
    basis: str
    source: str
    calls: list
    note: str = ""
    unreproduced: str = ""


def _case(name, table):
    case = Case(name, **table | {"calls": notation.parse(table["calls"])})
    if case.basis not in BASES:
        raise ValueError(f"the basis is {case.basis!r}, not one of {BASES}")
    if not case.source:
        raise ValueError("it names no source")
    if all(word == UNKNOWN for words in case.calls[-1].printed.values() for word in words):
        raise ValueError("its last call expects nothing")
    return case


def read(files=FILES):
    """The cases of these files, by name."""
    cases = {}
    for file in files:
        for name, table in tomllib.loads(Path(file).read_text(encoding="utf-8")).items():
            try:
                if name in cases:
                    raise ValueError("another file has a case of this name")
                cases[name] = _case(name, table)
            except (KeyError, TypeError, ValueError) as error:
                raise ValueError(f"{file}, {name}: {error}") from error
    return cases


def prints_as(value, word):
    """Whether `value` rounds to the digits of `word`."""
    if word == UNKNOWN:
        return True
    if word in ("T", "F"):
        return (value != 0) == (word == "T")
    figure, value = Decimal(word.lower().replace("d", "e")), Decimal(value)
    # A thousandth of a unit lets a tie go either way, and no figure is finer than a double.
    allowed = Decimal("0.501").scaleb(figure.as_tuple().exponent) + abs(figure) / 2**51
    return value.is_finite() and abs(value - figure) <= allowed
