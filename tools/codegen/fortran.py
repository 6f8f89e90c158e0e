"""Pieces of the Fortran that the build writes."""

from __future__ import annotations

from dataclasses import replace

from .library import Entry, Library
from .source import Argument, continued

KINDS = "use, intrinsic :: iso_fortran_env, only: dp => real64, sp => real32, i8 => int64"


def indented(lines: list[str]) -> list[str]:
    return [f"    {line}".rstrip() for line in lines]


def text_of(lines: list[str]) -> str:
    return "".join(f"{line if line.lstrip().startswith('!') else continued(line)}\n" for line in lines)


def module(name: str, lines: list[str], procedures: list[str] | None = None) -> list[str]:
    contained = ["", "contains", *indented(procedures)] if procedures else []
    return [f"module {name}", *indented(lines), *contained, f"end module {name}", ""]


def procedure(name: str, arguments: list[Argument], result: Argument | None, body: list[str]) -> list[str]:
    """A function's value is ``result_``."""
    kind, head = "function" if result else "subroutine", f"{name}({', '.join(a.name for a in arguments)})"
    uses = sum(line.startswith("use ") for line in body)
    body = [*body[:uses], f"{result.declared} :: result_", *body[uses:]] if result else body
    return ["", f"{kind} {head}{' result(result_)' * bool(result)}", *indented(body), f"end {kind} {name}"]


def declaration(argument: Argument, library: Library) -> str:
    """A callback is merely external, since users declare theirs with all manner of intents."""
    attributes = "".join(f", {attribute}" for attribute in argument.attributes)
    if argument.type == "callback":
        result = library.callbacks[argument.interface].result
        return f"{result.declared + ', ' if result else ''}external{attributes} :: {argument.name}"
    # INTENT(OUT) would let the caller's compiler discard what an entry leaves alone, as it does when it fails.
    intent = {"in": ", intent(in)", "any": ""}.get(argument.intent, ", intent(inout)")
    return f"{argument.declared}{intent}{attributes} :: {argument.name}{argument.shape}"


def interface_body(entry: Entry, library: Library, *, any_rank: bool = False) -> list[str]:
    """With `any_rank` a scalar may stand for an array, which no standard interface of an external procedure allows."""
    kind = "function" if entry.result else "subroutine"
    # Scalars come first, because the extents name them.
    arguments = sorted(entry.arguments, key=lambda a: (bool(a.dimensions), "(" in "".join(a.dimensions)))
    body = ["import :: dp, sp, i8", "implicit none"]
    for argument in (replace(argument, attributes=()) for argument in arguments):
        if any_rank and argument.dimensions:
            body += [declaration(replace(argument, dimensions=("*",)), library)]
            body += [f"!{maker}$ ATTRIBUTES NO_ARG_CHECK :: {argument.name}" for maker in ("GCC", "DEC")]
            body += [f"!DIR$ IGNORE_TKR(R) {argument.name}"]
        else:
            body += [declaration(argument, library)]
    body += [f"{entry.result.declared} :: {entry.name}"] if entry.result else []
    head = f"{kind} {entry.name}({', '.join(a.name for a in entry.arguments)})"
    return ["", *(f"!> {line}" for line in entry.description), head, *indented(body), f"end {kind} {entry.name}"]
