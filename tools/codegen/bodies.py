"""A file of entries as the compiler gets it: with each twin in double precision, and under private names.

An entry that imports ``wp => sp`` is written in single precision and stands for both. Its twin differs in its name and
in what it imports: ``=> sp`` becomes ``=> dp``, and ``=> single_X`` becomes ``=> double_X``.
"""

from __future__ import annotations

import re
from pathlib import Path

from .source import ROOT, Procedure, procedures

#: An entry with this prefix is no vendor's, and keeps its name.
PRIVATE = "g05py_"
#: An entry with this prefix is what IMSL's modules call from the user's program, so it too is reached by a jump.
BEHIND_MODULES = f"{PRIVATE}imsl_"
#: An entry with this prefix is the module form of a routine, and has no Fortran 77 name.
SPECIFIC = "s_"


def body_name(name: str) -> str:
    """Nothing in the library calls a vendor's name, which a program may have taken for a routine of its own."""
    return name if name.startswith(PRIVATE) and not name.startswith(BEHIND_MODULES) else f"g05body_{name}"


def double_name(entry: Procedure) -> str:
    if entry.name.startswith(SPECIFIC):
        return f"d_{entry.name.removeprefix(SPECIFIC)}"
    return entry.tag("double") or f"d{entry.name}"


def _place(text: str, entry: Procedure) -> re.Match[str]:
    name = rf"(?:subroutine|function) {entry.name}\b"
    found = re.search(rf"^(?:[a-z][^!\n]* )?{name}.*?^end {name}\n", text, re.MULTILINE | re.DOTALL)
    if not found:
        raise SystemExit(f"{entry.path}: {entry.name} must start and end in the first column")
    return found


def _renamed(source: str, old: str, new: str) -> str:
    return re.sub(rf"^((?:[a-z][^!\n]* )?(?:subroutine|function) ){old}\b", rf"\g<1>{new}", source, flags=re.MULTILINE)


def twin_source(text: str, entry: Procedure) -> str | None:
    """The twin of an entry of this text, if it has one."""
    source = _place(text, entry)[0]
    if not re.search(r"\bwp => sp\b", source):
        return None
    source = re.sub(r"=> sp\b", "=> dp", source).replace("=> single_", "=> double_")
    return _renamed(source, entry.name, double_name(entry)).replace(f'"{entry.name}"', f'"{double_name(entry)}"')


def compiled_text(path: Path) -> str:
    """The line markers make the compiler's messages name the source."""
    text = path.read_text()
    parts = [f'# 1 "{path}"\n', text]
    for entry in (procedure for procedure in procedures(path, text) if not procedure.in_module):
        if entry.result and entry.result.name == entry.name:
            raise SystemExit(f"{path}: the function {entry.name} needs a RESULT")
        parts[1] = _renamed(parts[1], entry.name, body_name(entry.name))
        if twin := twin_source(text, entry):
            line = text.count("\n", 0, _place(text, entry).start()) + 1
            parts += [f'# {line} "{path}"\n', _renamed(twin, double_name(entry), body_name(double_name(entry)))]
    return "".join(parts)


def compiled_name(path: Path) -> str:
    return "_".join(path.relative_to(ROOT).parts).removeprefix("legacy_api_")
