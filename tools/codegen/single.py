"""The single-precision name G05xxE of each withdrawn routine G05xxF: it widens the arguments, calls that, and rounds.

Two tags steer it. ``!! single: shape x(n, m)`` gives the extents of an assumed-size array, and
``!! single: let x = 0.0`` what to pass for a scalar. A ``python: work`` array is left alone.
"""

from __future__ import annotations

import re
from dataclasses import replace

from .source import Argument, Library, Procedure, continued, split_list

#: Reference vectors, whose first words need more than rounding.
_RECORDS = ("r", "ref")


def _single(argument: Argument) -> Argument:
    return replace(argument, declared="real(sp)") if argument.type == "real" else argument


def _name(entry: Procedure) -> str:
    return f"{entry.name[:-1]}e"


def double_of(entry: Procedure) -> str | None:
    """The routine of which this is the single-precision twin."""
    return f"{entry.name[:-1]}f" if re.fullmatch(r"g05\w\we", entry.name) else None


def _originals(library: Library) -> list[Procedure]:
    """The withdrawn routines, less those whose twin is in the source."""
    names = {entry.name for entry in library.entries}
    withdrawn = [e for e in library.public if re.fullmatch(r"g05\w\wf", e.name) and e.tag("successor")]
    return [entry for entry in withdrawn if _name(entry) not in names]


def _twin(entry: Procedure) -> Procedure:
    comment = [f"{entry.name.upper()} in single precision."]
    comment += [f"{key}: {value}" for key in ("stream", "successor") for value in entry.tags(key)]
    arguments = [_single(argument) for argument in entry.arguments]
    return Procedure(_name(entry), entry.path, False, comment, arguments, entry.result and _single(entry.result))


def twins(library: Library) -> list[Procedure]:
    return [_twin(entry) for entry in _originals(library)]


def _tagged(entry: Procedure, key: str, verb: str, name: str) -> str | None:
    """What follows the argument's name in a tag."""
    matches = (re.fullmatch(rf"{verb} {name}\b\s*=?\s*(.*)", tag) for tag in entry.tags(key))
    return next((match[1] for match in matches if match), None)


def _extents(entry: Procedure, array: Argument) -> list[str]:
    shape = _tagged(entry, "single", "shape", array.name)
    extents = split_list(shape[1:-1]) if shape else list(array.dimensions)
    if "*" in extents:
        raise SystemExit(f"{entry.name}: the assumed-size array {array.name} has no 'single: shape' tag")
    return extents


def _passing(entry: Procedure, argument: Argument) -> tuple[str, list[str], list[str], list[str]]:
    """The actual argument, its declarations, and the statements before and after the call."""
    name, wide = argument.name, f"{argument.name}_wide"
    if argument.type != "real":
        return name, [], [], []
    if not argument.dimensions:
        if argument.intent == "in":
            return f"widened({_tagged(entry, 'single', 'let', name) or name})", [], [], []
        start = "unset" if argument.intent == "out" else f"widened({name})"
        return wide, [f"real(dp) :: {wide}"], [f"{wide} = {start}"], [f"call keep({wide}, {name})"]
    if _tagged(entry, "python", "work", name):
        return wide, [f"real(dp) :: {wide}(1)"], [], []
    source = "" if argument.intent == "out" else f", {name}"
    before = [f'if (no_copy({wide}, [{", ".join(_extents(entry, argument))}], "{_name(entry)}", ifail{source})) return']
    after = [f"call keep_all({wide}, {name})"]
    if name in _RECORDS:
        before, after = [*before, f"call unpack_record({wide})"], [f"call pack_record({wide})", *after]
    return wide, [f"real(dp), allocatable :: {wide}(:)"], before, [] if argument.intent == "in" else after


def _procedure(entry: Procedure) -> str:
    twin, kind = _twin(entry), "function" if entry.result else "subroutine"
    actual, declarations, before, after = [], [], [], []
    for argument in entry.arguments:
        parts = _passing(entry, argument)
        actual.append(parts[0])
        declarations += parts[1]
        before += parts[2]
        after += parts[3]
    if before and all(argument.name != "ifail" for argument in entry.arguments):
        declarations, before = [*declarations, "integer :: ifail"], ["ifail = default_mode()", *before]
    call = f"{entry.name}({', '.join(actual)})"
    if entry.result and twin.result:
        declarations += [f"{twin.result.declared} :: {twin.name}", f"{entry.result.declared}, external :: {entry.name}"]
        before.insert(0, f"{twin.name} = {'.false.' if entry.result.type == 'logical' else 0}")
        call = f"{twin.name} = narrowed({call})" if entry.result.type == "real" else f"{twin.name} = {call}"
    else:
        declarations.append(f"external :: {entry.name}")
        call = f"call {call}"
    body = ["use g05_errors, only: default_mode", "use g05_kinds, only: dp, sp", "use g05_single", "implicit none"]
    body += [f"{a.declared} :: {a.name}{'(*)' * bool(a.dimensions)}" for a in twin.arguments]
    lines = [f"{kind} {twin.name}({', '.join(a.name for a in twin.arguments)})"]
    lines += [f"    {line}" for line in (*body, *declarations, *before, call, *after)]
    return "\n".join([*map(continued, lines), f"end {kind} {twin.name}", ""])


def source(library: Library) -> str:
    return "\n".join(_procedure(entry) for entry in _originals(library))
