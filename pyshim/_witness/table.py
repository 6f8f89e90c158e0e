"""The recipes in recipes/*.toml, which say how to call each routine.

A table has the name of a routine, whose twin in the other precision follows it too, and these keys:

``source``      who seeds it: a name in `seeding.SOURCES`. STATE, IGEN, ISEED and DSEED come from there.
``watch``       the outputs to record, in order; ``result`` is a function's value.
``generators``  optional: those of the source's generators that apply, such as ``["1", "3", "5"]``.
``branches``    the calls for each branch of the method. The last is watched, and repeated until it has given
                `trials.LENGTH` values, or as often as is written (``1*g05xaf``).
``refusals``    the calls for each error condition, of which the last is the bad one.

The notation is that of tests/published/README.md, with the procedures of `callbacks`. Users keep records, so a
branch or a refusal that has been released never changes.
"""

import re
import tomllib
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from pyshim._catalogue import routines
from pyshim._witness.notation import Call, parse
from pyshim._witness.seeding import SOURCES

FOLDER = Path(__file__).with_name("recipes")
#: The catalogue knows only the twins that the build derives.
WRITTEN_TWINS = {"g05eye": "g05eyf"}
#: What fits on a line of the record, beside the routine, the generator and the seed.
_LABEL = re.compile(r"(?!!)[!-~]{1,31}")


class Recipe(NamedTuple):
    """How to call one routine."""

    source: str
    watch: tuple[str, ...]
    generators: tuple[str, ...]
    branches: dict[str, list[Call]]
    refusals: dict[str, list[Call]]


@cache
def twins() -> Mapping[str, str]:
    """Return each routine's twin in the other precision, both ways round."""
    derived = {name: routine.twin_of for name, routine in routines().items() if routine.twin_of} | WRITTEN_TWINS
    return derived | {original: name for name, original in derived.items()}


@cache
def recipes() -> Mapping[str, Recipe]:
    """Return the recipes as they are written, by routine."""
    found: dict[str, Recipe] = {}
    for file in sorted(FOLDER.glob("*.toml")):
        for name, table in tomllib.loads(file.read_text(encoding="utf-8")).items():
            try:
                if name not in routines() or name in found:
                    raise ValueError("it must name a routine that has no other recipe")
                found[name] = _recipe(**table)
            except (KeyError, TypeError, ValueError) as error:
                raise ValueError(f"{file.name}, {name}: {error}") from error
    return dict(sorted(found.items()))


def _recipe(source: str, watch: str = "", generators: Any = None, branches: Any = None, refusals: Any = None) -> Recipe:
    known = tuple(SOURCES[source].generators)
    chosen = known if generators is None else tuple(map(str, generators))
    if not chosen or not set(chosen) <= set(known):
        raise ValueError(f"generators must be among {known}, not {chosen}")
    return Recipe(source, tuple(watch.split()), chosen, _labelled(branches or {}), _labelled(refusals or {}))


def _labelled(texts: dict[str, str]) -> dict[str, list[Call]]:
    for label in texts:
        if not _LABEL.fullmatch(label):
            raise ValueError(f"{label!r} must be 1 to 31 printable characters, with no blank and no leading !")
    return {label: parse(text) for label, text in texts.items()}
