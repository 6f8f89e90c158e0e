"""The table of routines that the package reads; see pyshim/_catalogue.py."""

from __future__ import annotations

import json
from dataclasses import asdict, replace
from typing import Any

from . import c_library, forms
from .interfaces import INTERFACES, MODULES
from .library import Entry, Library, written_modules
from .source import procedures


def _row(entry: Entry, other_names: list[str], *, needs_module: bool = False) -> dict[str, Any]:
    stream, _, note = (entry.tag("stream") or "").partition(";")
    return {
        "name": entry.name,
        "interface": entry.interface.name,
        "vendor": entry.interface.vendor,
        "summary": " ".join(entry.description),
        "long_name": entry.tag("long name"),
        "specific_names": other_names,
        "needs_module": needs_module,
        "twin_of": entry.original and entry.original.name,
        "stream": stream or None,
        "stream_note": note.strip(),
        "arguments_recalled": entry.tag("arguments") == "recalled",
        "is_intrinsic_too": bool(entry.tag("intrinsic")),
        "successor": entry.tag("successor"),
        "returns": entry.result.type if entry.result else None,
        "arguments": [
            {"name": a.name, "type": a.type, "intent": a.intent, "dimensions": a.dimensions} for a in entry.arguments
        ],
    }


def catalogue(library: Library) -> str:
    """A routine with no Fortran 77 name is described by its form in double precision."""
    specifics: dict[str, list[str]] = {}
    rows = []
    for routine in forms.routines(library):
        names = [f"{letter}_{routine.name}" for letter in "sd"[: max(len(routine.forms), len(routine.entries))]]
        if routine.entries:
            for entry, name in zip(routine.entries, names, strict=False):
                specifics[entry.name] = [name, *(alias for alias, meant in routine.aliases.items() if meant == name)]
        else:
            arguments = routine.forms[-1].arguments
            rows.append(
                _row(replace(routine.written, name=routine.name, arguments=arguments), names, needs_module=True)
            )
    for path, text in written_modules().items():
        specific_names = {procedure.name for procedure in procedures(path, text)}
        for procedure, name in ((p, name) for p in procedures(path, text) for name in p.tags("generic")):
            entry = Entry(**vars(replace(procedure, name=name, path=path.parent)))
            rows.append(_row(entry, sorted({f"s_{name}", f"d_{name}"} & specific_names), needs_module=True))
    rows += [_row(entry, specifics.get(entry.name, entry.tags("long name")[1:])) for entry in library.exported]
    return json.dumps(
        {
            "interfaces": {interface.name: interface.title for interface in INTERFACES if interface.vendor},
            "modules": {module.name: module.forms for module in MODULES},
            "routines": rows,
            "c_functions": [asdict(function) for function in c_library.functions(library)],
        }
    )
