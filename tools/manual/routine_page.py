"""The page of one routine."""

import inspect
import re
from collections.abc import Iterator
from functools import cache
from pathlib import Path

from codegen.library import Entry, Library

import pyshim
from manual import errors, guides
from pyshim._catalogue import Routine, c_functions, interface_titles, routines
from pyshim._witness.trials import error_channel

ROOT = Path(__file__).parents[2]
_TYPES = {"int": "integer", "real": "double precision", "single": "real", "char": "character", "callback": "procedure"}


@cache
def _entries() -> dict[str, Entry]:
    return {entry.name: entry for entry in Library.read().exported}


def _link(name: str) -> str:
    return f"[{name.upper()}]({name}.md)" if name in routines() else name.upper()


def _kind(name: str) -> str:
    return _TYPES.get(name, name)


def _facts(routine: Routine) -> Iterator[str]:
    yield f"- **Interface:** {interface_titles()[routine.interface]}"
    if routine.stream:
        note = f"; {routine.stream_note}" if routine.stream_note else ""
        yield f"- **Stream:** [{routine.stream}](../porting.md#which-streams-are-confirmed){note}"
    if names := [name for name in (routine.long_name, *routine.specific_names) if name]:
        yield "- **In the modules also:** " + ", ".join(f"`{name}`" for name in names)
    if routine.successor:
        yield f"- **Successor:** {_link(routine.successor)}"
    twins = [name for name, other in routines().items() if routine.name == other.twin_of or name == routine.twin_of]
    if twins:
        yield "- **In the other precision:** " + ", ".join(map(_link, twins))


def _fortran(routine: Routine) -> Iterator[str]:
    start = f"{_kind(routine.returns)} function" if routine.returns else "subroutine"
    yield from (
        "```fortran",
        f"{start} {routine.name}({', '.join(each.name for each in routine.arguments)})",
        "```",
        "",
    )
    if routine.needs_module:
        yield "This is a generic name, which only a module offers.\n"
    if routine.arguments_recalled:
        yield "Its argument list is recalled, not read in a manual.\n"
    if routine.arguments:
        yield from ("| Argument | Type | Shape | Intent |", "| --- | --- | --- | --- |")
    for each in routine.arguments:
        shape = f"`({', '.join(each.dimensions)})`" if each.dimensions else ""
        yield f"| `{each.name}` | {_kind(each.type)} | {shape} | {each.intent} |"


def _errors(routine: Routine) -> Iterator[str]:
    entry = _entries().get(routine.name)
    if answers := errors.answers(routine.name):
        channel = (error_channel(routine) or "").replace("n1rty", "iercd").upper()
        yield "What it answers to sample bad calls. Few of the numbers are confirmed to be the vendor's.\n"
        yield from (f"| {channel} | Message |", "| --- | --- |")
        yield from (f"| {code} | `{message}` |" for code, message in answers)
    elif entry and entry.written.path.is_file() and (constraints := errors.constraints(entry)):
        yield "Among its constraints are these.\n"
        yield from (f"- `{constraint}`" for constraint in constraints)


def _method(routine: Routine) -> Iterator[str]:
    names = [name for name in (routine.name, routine.twin_of) if name]
    if method := next((guides.methods()[name] for name in names if name in guides.methods()), None):
        yield f"{method}\n"
    yield from dict.fromkeys(f"- {link}" for name in names for link in guides.mentions().get(name, ()))
    if (entry := _entries().get(routine.name)) and entry.written.path.is_file():
        yield f"- Source: `{entry.written.path.relative_to(ROOT).as_posix()}`"


def _c(routine: Routine) -> Iterator[str]:
    for function in c_functions().values():
        if function.fortran == routine.name:
            yield from ("```c", f"#include <{function.header}>", function.prototype, "```", "")
            if function.other_names:
                yield "Also " + ", ".join(f"`{name}`" for name in function.other_names) + ".\n"


@cache
def _python_forms() -> list[tuple[str, str, set[str]]]:
    """Each function's name, its parameters, and the routines that it is or that its docstring names."""
    owners = {"g05": pyshim.g05, "imsl": pyshim.imsl, "rand": pyshim.rand, "Generator": pyshim.Generator}
    forms = []
    for prefix, owner in owners.items():
        for name, function in inspect.getmembers(owner, inspect.isfunction):
            if name[0] != "_" and name in getattr(owner, "__all__", [name]):
                text = function.__doc__ or ""
                named = {name} if prefix == "g05" else guides.names_in(text) | set(re.findall(r"g05\.(\w+)", text))
                parameters = ", ".join(each for each in inspect.signature(function).parameters if each != "self")
                forms.append((f"pyshim.{prefix}.{name}", parameters, named))
    return forms


def _python(routine: Routine) -> Iterator[str]:
    names = {routine.name, routine.twin_of if routine.vendor == "imsl" else None}
    if forms := [f"- [`{name}({parameters})`][{name}]" for name, parameters, named in _python_forms() if names & named]:
        yield "These call it, or are described by it.\n"
        yield from forms


def page(routine: Routine) -> str:
    """Its Markdown. A section with nothing to say is left out."""
    parts = [f"# {routine.name.upper()}", routine.summary, "\n".join(_facts(routine))]
    sections = {"Fortran": _fortran, "Constraints and errors": _errors, "Method": _method, "C": _c, "Python": _python}
    for title, write in sections.items():
        if text := "\n".join(write(routine)):
            parts += [f"## {title}", text]
    return "\n\n".join(parts) + "\n"
