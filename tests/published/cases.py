"""Read the cases. README.md describes their format."""

import re
import shlex
import tomllib
from decimal import Decimal
from pathlib import Path
from typing import NamedTuple

FILES = sorted(Path(__file__).parent.glob("*/*.toml"))
BASES = ("published", "remembered", "derived")
UNKNOWN = "?"


class Call(NamedTuple):
    """`given` and `printed` hold each argument's values as they are written."""

    routine: str
    times: int
    given: dict
    printed: dict


class Case(NamedTuple):
    name: str
    basis: str
    source: str
    calls: list
    note: str = ""
    unreproduced: str = ""


def _spread(word):
    """`3*0` is three zeros, as in a DATA statement."""
    repeated = re.fullmatch(r"(\d+)\*(.+)", word)
    return [repeated[2]] * int(repeated[1]) if repeated else [word]


def _named_values(text):
    found, values = {}, None
    for word in shlex.split(text):
        name, equals, first = word.partition("=")
        if values is None and not equals:
            raise ValueError(f"the value {word} follows no name")
        if not equals:
            values += _spread(word)
        elif name in found or not first:
            raise ValueError(f"{name} must stand once, with a value")
        else:
            values = found[name] = _spread(first)
    return found


def _call(text):
    request, _, printed = text.partition("->")
    times, routine, given = re.fullmatch(r"(?:(\d+)\*)?(\w+)(.*)", request, re.DOTALL).groups()
    return Call(routine, int(times or 1), _named_values(given), _named_values(printed))


def _case(name, table):
    case = Case(name, **table | {"calls": [_call(text) for text in re.split(r"\n(?=\S)", table["calls"].strip())]})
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
