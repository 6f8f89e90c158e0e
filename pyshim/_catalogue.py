"""The table of routines that the build derives from the Fortran sources."""

import json
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import NamedTuple

from pyshim._paths import CATALOGUE

# Their argument is a dummy: callers pass anything, or nothing.
IGNORE_THEIR_ARGUMENT = ("g05caf", "g05cae")


class Argument(NamedTuple):
    """A dummy argument. `type` is int, real, single, logical, char or callback."""

    name: str
    type: str
    intent: str
    dimensions: tuple[str, ...]


class Routine(NamedTuple):
    """An entry of libg05. `stream` is published, remembered or unconfirmed, or None if nothing is drawn."""

    name: str
    interface: str
    summary: str
    long_name: str | None
    stream: str | None
    stream_note: str | None
    successor: str | None
    returns: str | None
    arguments: tuple[Argument, ...]


@cache
def routines() -> Mapping[str, Routine]:
    """Return the routines under their short names, in alphabetical order."""
    found = {}
    for entry in json.loads(Path(CATALOGUE).read_text(encoding="utf-8")):
        arguments = tuple(
            Argument(a["name"], a["type"], a["intent"], tuple(a["dimensions"])) for a in entry["arguments"]
        )
        found[entry["name"]] = Routine(*(entry[key] for key in Routine._fields))._replace(arguments=arguments)
    return dict(sorted(found.items()))


@cache
def routines_by_any_name() -> Mapping[str, Routine]:
    """Return the routines under their short and their long names."""
    return {**routines(), **{routine.long_name: routine for routine in routines().values() if routine.long_name}}
