"""The single-precision name G05xxE of each withdrawn routine G05xxF: it widens the arguments, calls that, and rounds.

Two tags steer it. ``!! single: shape x(n, m)`` gives the extents of an assumed-size array, and
``!! single: let x = 0.0`` what to pass for a scalar. A ``python: work`` array is left alone.
"""

from __future__ import annotations

import re
from dataclasses import replace

from .bodies import body_name
from .source import Argument, Procedure, continued, split_list

#: Reference vectors, whose first words need more than rounding.
_RECORDS = ("r", "ref")


def _single(argument: Argument) -> Argument:
    return replace(argument, declared="real(sp)") if argument.type == "real" else argument


def twin_name(entry: Procedure) -> str | None:
    """Only the routines that were withdrawn had one."""
    return f"{entry.name[:-1]}e" if re.fullmatch(r"g05\w\wf", entry.name) and entry.tag("successor") else None


def twin(entry: Procedure) -> Procedure:
    comment = [f"{entry.name.upper()} in single precision.", "python: skip"]
    comment += [f"stream: {basis}; the evidence is for double precision" for basis in entry.tags("stream")]
    comment += [f"successor: {name}" for name in entry.tags("successor")]
    arguments, result = [_single(argument) for argument in entry.arguments], entry.result and _single(entry.result)
    return Procedure(str(twin_name(entry)), entry.path, False, comment, arguments, result)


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
    extents = ", ".join(_extents(entry, argument))
    before = [f'if (no_copy({wide}, [{extents}], "{twin_name(entry)}", ifail{source})) return']
    after = [f"call keep_all({wide}, {name})"]
    if name in _RECORDS:
        before, after = [*before, f"call unpack_record({wide})"], [f"call pack_record({wide})", *after]
    return wide, [f"real(dp), allocatable :: {wide}(:)"], before, [] if argument.intent == "in" else after


def source(entry: Procedure) -> str:
    narrow, kind = twin(entry), "function" if entry.result else "subroutine"
    name, called = body_name(narrow.name), body_name(entry.name)
    actual, declarations, before, after = [], [], [], []
    for argument in entry.arguments:
        parts = _passing(entry, argument)
        actual.append(parts[0])
        declarations += parts[1]
        before += parts[2]
        after += parts[3]
    if before and all(argument.name != "ifail" for argument in entry.arguments):
        declarations, before = [*declarations, "integer :: ifail"], ["ifail = default_mode()", *before]
    call = f"{called}({', '.join(actual)})"
    if entry.result and narrow.result:
        declarations += [f"{narrow.result.declared} :: {name}", f"{entry.result.declared}, external :: {called}"]
        before.insert(0, f"{name} = {'.false.' if entry.result.type == 'logical' else 0}")
        call = f"{name} = narrowed({call})" if entry.result.type == "real" else f"{name} = {call}"
    else:
        declarations.append(f"external :: {called}")
        call = f"call {call}"
    body = ["use g05_errors, only: default_mode", "use g05_kinds, only: dp, sp", "use g05_single", "implicit none"]
    body += [f"{a.declared} :: {a.name}{'(*)' * bool(a.dimensions)}" for a in narrow.arguments]
    lines = [f"{kind} {name}({', '.join(a.name for a in narrow.arguments)})"]
    lines += [f"    {line}" for line in (*body, *declarations, *before, call, *after)]
    return "\n".join([*map(continued, lines), f"end {kind} {name}", ""])
