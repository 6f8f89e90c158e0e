"""All the entries of libg05: those in the source, and their twins in the other precision."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from graphlib import TopologicalSorter
from pathlib import Path

from . import bodies, lapack_entries, single, templates
from .interfaces import Interface, interface_of
from .source import Procedure, files, procedures


@dataclass
class Entry(Procedure):
    #: The entry in the source, if this one is derived from it.
    original: Entry | None = None
    #: The twin in double precision of an entry that is written for both.
    double: Entry | None = None

    @property
    def interface(self) -> Interface:
        return interface_of(self.path)

    @property
    def written(self) -> Entry:
        return self.original or self

    @property
    def is_public(self) -> bool:
        return not self.name.startswith(bodies.PRIVATE)

    @property
    def is_module_form(self) -> bool:
        """Whether only a module offers it."""
        return self.written.name.startswith(bodies.SPECIFIC)

    @property
    def is_sampler(self) -> bool:
        return self.name.startswith(f"{bodies.PRIVATE}sample_")

    @property
    def is_wrapped(self) -> bool:
        """Whether it gets a Python function."""
        row = self.interface
        chosen = row.python is not None and (row.python_only is None or self.name in row.python_only)
        return chosen and not (self.is_sampler or self.is_module_form or "skip" in self.tags("python"))


def written_modules() -> dict[Path, str]:
    """The expanded files of folders named ``modules``, each after those that it uses: forms that no rule gives.

    They join the derived modules' source, which users compile, so they reach the library through ``g05py_`` entries.
    """
    texts = {p: templates.expanded(p.read_text()) for p in files("legacy_api") if p.parent.name == "modules"}
    homes = {name: path for path, text in texts.items() for name in re.findall(r"^module (\w+)$", text, re.MULTILINE)}
    uses = {path: re.findall(r"^ *use (\w+)", text, re.MULTILINE) for path, text in texts.items()}
    needs = {path: sorted({homes.get(name, path) for name in names} - {path}) for path, names in uses.items()}
    return {path: texts[path] for path in TopologicalSorter(needs).static_order()}


def _with_double(procedure: Procedure) -> Iterator[Entry]:
    entry = Entry(**vars(procedure))
    yield entry
    if source := bodies.twin_source(entry.path.read_text(), entry):
        tags = [line for line in entry.comment if line not in entry.description]
        twin = replace(procedures(entry.path, source)[0], comment=[f"{entry.name.upper()} in double precision.", *tags])
        entry.double = Entry(**vars(twin), original=entry)
        yield entry.double


@dataclass
class Library:
    """The external procedures, and the interfaces that their callbacks may name."""

    entries: list[Entry]
    callbacks: dict[str, Procedure]

    @classmethod
    def read(cls) -> Library:
        found = [procedure for path in files("legacy_api", "bindings") for procedure in procedures(path)]
        entries = [entry for procedure in found if not procedure.in_module for entry in _with_double(procedure)]
        entries += [Entry(**vars(lapack_entries.procedure(routine))) for routine in lapack_entries.OFFERED]
        written = {entry.name for entry in entries}
        entries += [
            Entry(**vars(single.twin(entry)), original=entry)
            for entry in entries
            if single.twin_name(entry) not in {None, *written}
        ]
        if repeated := [name for name, count in Counter(entry.name for entry in entries).items() if count > 1]:
            raise SystemExit(f"The entries {repeated} are defined twice")
        inner = {procedure.name: procedure for procedure in found if procedure.in_module}
        callbacks = {a.interface: inner[a.interface] for e in entries for a in e.arguments if a.type == "callback"}
        for procedure in [*entries, *callbacks.values()]:
            procedure.require_plain()
        return cls(sorted(entries, key=lambda entry: entry.name), callbacks)

    @property
    def exported(self) -> list[Entry]:
        """The entries that stand under a vendor's name."""
        return [entry for entry in self.entries if entry.is_public and not entry.is_module_form]

    @property
    def narrowed(self) -> list[Entry]:
        """The entries whose twin in single precision calls them."""
        return [e.original for e in self.entries if e.original and e.original.double is not e]

    @property
    def wrapped(self) -> list[Entry]:
        return [entry for entry in self.entries if entry.is_wrapped]
