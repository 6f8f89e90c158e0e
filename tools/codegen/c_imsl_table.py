"""The functions of IMSL's C libraries, from legacy_api/c/imsl/functions.toml and the entries that it names."""

from __future__ import annotations

import re
import tomllib
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from .bodies import PRIVATE
from .library import Entry, Library
from .source import ROOT, split_list

FOLDER = ROOT / "legacy_api/c/imsl"
CONSTANTS: dict[str, dict[str, int]] = tomllib.loads((FOLDER / "constants.toml").read_text())
TYPES = {"f": "float", "d": "double", "i": "int"}
#: The group whose public functions are written out.
WRITTEN = "settings"


@dataclass(frozen=True)
class Value:
    """A required argument, or a value that follows a keyword."""

    declaration: str
    default: str = ""

    @classmethod
    def listed(cls, text: str) -> list[Value]:
        return [cls(*part.split(" = ")) for part in split_list(text) if part]

    @property
    def name(self) -> str:
        return re.split(r"[ *]", self.declaration.partition(")")[0])[-1]

    @property
    def is_pointer(self) -> bool:
        return "*" in self.declaration

    @property
    def is_callback(self) -> bool:
        return "(*" in self.declaration

    @property
    def promoted(self) -> str:
        """Its type in a variable list."""
        type_ = re.sub(rf"\b{self.name}\b", "", self.declaration).strip()
        return "double" if type_ == "T" else type_


@dataclass(frozen=True)
class Row:
    """A function in all its forms; the table explains the fields."""

    group: str
    name: str
    summary: str
    result: str
    required: list[Value]
    keywords: dict[str, list[Value]]
    entries: list[Entry]
    has_body: bool
    renamed: dict[str, str]
    forms: str = "fd"
    fills_if: str = "true"
    one_of: list[list[str]] = field(default_factory=list)
    nullable: list[str] = field(default_factory=list)
    math: bool = False
    stat_only: list[str] = field(default_factory=list)
    math_only: list[str] = field(default_factory=list)

    @property
    def values(self) -> list[Value]:
        """Each once, as keywords may share one."""
        return list(dict.fromkeys([*self.required, *(value for group in self.keywords.values() for value in group)]))


@dataclass(frozen=True)
class Public:
    """One form of a row in one library. `prefix` is "imsls" or "imsl"."""

    row: Row
    prefix: str
    form: str

    @property
    def name(self) -> str:
        return "_".join(filter(None, [self.prefix, self.form, self.row.name]))

    @property
    def keywords(self) -> dict[str, list[Value]]:
        lacking = self.row.math_only if self.prefix == "imsls" else self.row.stat_only
        return {keyword: values for keyword, values in self.row.keywords.items() if keyword not in lacking}

    def spelled(self, text: str) -> str:
        return re.sub(r"\bT\b", TYPES[self.form or "f"], text).replace("Imsls_", f"{self.prefix.capitalize()}_")

    @property
    def prototype(self) -> str:
        parameters = [value.declaration for value in self.row.required] + ["..."] * bool(self.keywords)
        return self.spelled(f"{self.row.result}{self.name}({', '.join(parameters) or 'void'})")


def _by_rule(twin: Entry, renamed: dict[str, str]) -> str:
    types = {"int": "int", "single": "T"}
    inputs = (f"{types[a.type]} {renamed.get(a.name, a.name)}" for a in twin.arguments if a.intent == "in")
    last = twin.arguments[-1]
    result = "void " if last.intent == "in" else f"{types[last.type]} {'*' * bool(last.dimensions)}"
    return f"{result}({', '.join(inputs)})"


def _row(group: str, name: str, given: dict[str, Any], known: dict[str, Entry]) -> Row:
    entries = [known[entry] for entry in given.pop("fortran", [])]
    renamed = {"nr": "n_random"} | given.pop("renamed", {})
    has_body = "prototype" in given
    result, _, required = (given.pop("prototype", None) or _by_rule(entries[0], renamed)).partition("(")
    keywords = ({"RETURN_USER": f"{result}r"} if result in ("T *", "int *") else {}) | given.pop("keywords", {})
    summary = given.pop("summary", None) or " ".join(entries[0].description)
    summary = re.sub(r"`(\w+)`", lambda found: f"`{renamed.get(found[1], found[1])}`", summary)
    values = {keyword: Value.listed(text) for keyword, text in keywords.items()}
    return Row(group, name, summary, result, Value.listed(required[:-1]), values, entries, has_body, renamed, **given)


def rows(library: Library) -> list[Row]:
    known = {entry.name: entry for entry in library.entries}
    table = tomllib.loads((FOLDER / "functions.toml").read_text())
    return [_row(group, name, given, known) for group, members in table.items() for name, given in members.items()]


def publics(table: list[Row]) -> Iterator[Public]:
    for row in table:
        for prefix in ["imsls", "imsl"] if row.math else ["imsls"]:
            yield from (Public(row, prefix, form) for form in row.forms or [""])


def in_form(entry: Entry, row: Row, form: str, library: Library) -> Entry:
    """The discrete entries have no twins in double precision, but private ones with wide parameters."""
    if form != "d" or not row.forms:
        return entry
    return entry.double or next((e for e in library.entries if e.name == f"{PRIVATE}wide_{entry.name}"), entry)
