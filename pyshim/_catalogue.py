"""The table of routines that the build derives from the Fortran sources."""

import json
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from pyshim._paths import CATALOGUE

# Their argument is a dummy: callers pass anything, or nothing.
IGNORE_THEIR_ARGUMENT = ("g05caf", "g05cae", "x01aaf", "x01abf", "x02bbf")


class Argument(NamedTuple):
    """A dummy argument. `type` is int, real, single, complex, logical, char or callback."""

    name: str
    type: str
    intent: str
    dimensions: tuple[str, ...]


class Routine(NamedTuple):
    """An entry of libg05. `stream` is published, remembered or unconfirmed, or None if nothing is drawn."""

    name: str
    interface: str
    vendor: str
    summary: str
    long_name: str | None
    #: IMSL's S_ and D_ names, or the long name of an earlier Mark.
    specific_names: tuple[str, ...]
    #: Whether it is a generic name of a Fortran 90 module, with no symbol of its own.
    needs_module: bool
    #: The routine of which this is the derived twin in the other precision.
    twin_of: str | None
    stream: str | None
    stream_note: str | None
    #: Whether compilers have an intrinsic of this name, which a program gets unless it says otherwise.
    is_intrinsic_too: bool
    successor: str | None
    #: Whether its argument list is recalled or inferred, and was not read in a manual.
    arguments_recalled: bool
    returns: str | None
    arguments: tuple[Argument, ...]


class CFunction(NamedTuple):
    """A function of a vendor's C library. `fortran` names the routine that does its work, if one does."""

    name: str
    other_names: list[str]
    header: str
    fortran: str | None
    prototype: str


@cache
def _table() -> Any:
    return json.loads(Path(CATALOGUE).read_text(encoding="utf-8"))


def interface_titles() -> Mapping[str, str]:
    """Return what each interface is called in the manual, in the manual's order."""
    return dict(_table()["interfaces"])


def module_forms() -> Mapping[str, str]:
    """Return the forms of call that each module for many routines offers: nag, fortran 77 or generic."""
    return dict(_table()["modules"])


@cache
def routines() -> Mapping[str, Routine]:
    """Return the routines under their short names, in alphabetical order."""
    found = {}
    for entry in _table()["routines"]:
        arguments = tuple(
            Argument(a["name"], a["type"], a["intent"], tuple(a["dimensions"])) for a in entry["arguments"]
        )
        found[entry["name"]] = Routine(
            **entry | {"arguments": arguments, "specific_names": tuple(entry["specific_names"])}
        )
    return dict(sorted(found.items()))


@cache
def routines_by_any_name() -> Mapping[str, Routine]:
    """Return the routines under their short and their long names, and IMSL's specific names S_ and D_."""
    known = dict(routines())
    for routine in routines().values():
        known |= dict.fromkeys(filter(None, (routine.long_name, *routine.specific_names)), routine)
    return known


@cache
def c_functions() -> Mapping[str, CFunction]:
    """Return the C functions under their symbols, in alphabetical order."""
    return dict(sorted((entry["name"], CFunction(**entry)) for entry in _table()["c_functions"]))


@cache
def c_functions_by_any_name() -> Mapping[str, CFunction]:
    """Return the C functions under their symbols and NAG's long names."""
    return {name: each for each in c_functions().values() for name in (each.name, *each.other_names)}


def routine_behind(name: str) -> Routine | None:
    """Return the routine that a Fortran name means, or that does the work of a C function."""
    function = c_functions_by_any_name().get(name)
    return routines_by_any_name().get((function.fortran or "") if function else name)


def successor_of(name: str) -> str | None:
    """Return what replaced a withdrawn routine or C function, in its own language."""
    successor = routine.successor if (routine := routine_behind(name)) else None
    if successor and name in c_functions():
        return next((each.name for each in c_functions().values() if each.fortran == successor), None)
    return successor


def spelled(name: str) -> str:
    """Return a name as its manual writes it: Fortran's in capitals."""
    return name if name in c_functions() or name.startswith(("nag_", "imsl_", "imsls_")) else name.upper()
