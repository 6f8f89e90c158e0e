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

    @property
    def needs_module(self) -> bool:
        """Whether it is a generic name of a Fortran 90 module, with no symbol of its own."""
        return any(":" in argument.dimensions for argument in self.arguments)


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
    """Return the routines under their short and their long names, and IMSL's specific names S_ and D_."""
    known = dict(routines())
    for name, routine in routines().items():
        if routine.long_name:
            known[routine.long_name] = routine
        if routine.interface == "imsl" and not name.startswith("d"):
            known |= {f"s_{name}": routine, f"d_{name}": routines().get(f"d{name}", routine)}
    return known
