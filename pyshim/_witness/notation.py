"""The notation of a call, which the recipes share with the vendors' printed results in tests/published."""

import re
import shlex
from typing import NamedTuple


class Call(NamedTuple):
    """`given` and `printed` hold each argument's values as they are written. `times` is None if it is not written."""

    routine: str
    times: int | None
    given: dict[str, list[str]]
    printed: dict[str, list[str]]


def parse(text: str) -> list[Call]:
    """Read calls. Each starts in the first column, and indented lines continue it."""
    return [_call(lines) for lines in re.split(r"\n(?=\S)", text.strip()) if lines]


def _call(text: str) -> Call:
    request, _, printed = text.partition("->")
    parts = re.fullmatch(r"(?:(\d+)\*)?(\w+)(.*)", request, re.DOTALL)
    if not parts:
        raise ValueError(f"{text!r} does not start with a routine")
    times, routine, given = parts.groups()
    return Call(routine, int(times) if times else None, _named_values(given), _named_values(printed))


def _named_values(text: str) -> dict[str, list[str]]:
    found: dict[str, list[str]] = {}
    values: list[str] | None = None
    for word in shlex.split(text):
        name, equals, first = word.partition("=")
        if equals:
            if name in found or not first:
                raise ValueError(f"{name} must stand once, with a value")
            values = found[name] = _spread(first)
        elif values is None:
            raise ValueError(f"the value {word} follows no name")
        else:
            values += _spread(word)
    return found


def _spread(word: str) -> list[str]:
    """Read `3*0` as three zeros, as in a DATA statement."""
    repeated = re.fullmatch(r"(\d+)\*(.+)", word)
    return [repeated[2]] * int(repeated[1]) if repeated else [word]
