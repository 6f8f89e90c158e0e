"""The vendors' Fortran modules. Their sources are installed too, for compilers that cannot read ours."""

from __future__ import annotations

import itertools
import re

from . import forms
from .fortran import KINDS, indented, interface_body, module, text_of
from .interfaces import MODULES, Module
from .library import Entry, Library, written_modules
from .source import procedures

#: The module that holds the procedures of every NAME_int, and so names their symbols.
FORMS = "g05_imsl_forms"
_TOO_SHORT = """
logical function too_short(name, place, length, needed, routine)
    character(*), intent(in) :: name, routine
    integer, intent(in) :: place
    integer(i8), intent(in) :: length, needed
    external :: g05py_imsl_too_short

    too_short = length < needed
    if (too_short) call g05py_imsl_too_short(name, place, length, needed, routine)
end function too_short"""


def _offers(row: Module, entry: Entry) -> bool:
    types = {argument.type for argument in (*entry.arguments, entry.result) if argument}
    precision = "double" if "real" in types else "single" if "single" in types else row.precision
    chosen = row.name in entry.interface.modules or entry.written.name in row.also
    return chosen and row.precision in (None, precision)


def _interfaces(name: str, entries: list[Entry], library: Library, *more: str, any_rank: bool = False) -> list[str]:
    bodies = [line for entry in entries for line in interface_body(entry, library, any_rank=any_rank)]
    head = [KINDS, "implicit none", "private :: dp, sp, i8", *more, ""]
    return module(name, [*head, "interface", *indented(bodies), "end interface"])


def _nag_source(library: Library) -> str:
    """A long name renames its routine. As a generic name it would refuse a matrix or an element for a vector."""
    (row,) = (row for row in MODULES if row.forms == "nag")
    entries = [entry for entry in library.exported if _offers(row, entry)]
    kinds = "integer, parameter :: nag_wp = dp, nag_rp = sp, nag_hp = dp, nag_int = kind(0)"
    # ifx refuses a name that stands in two ONLY lists.
    renames = [
        ", ".join([f"use g05_interfaces, only: {e.name}", *(f"{name} => {e.name}" for name in e.tags("long name"))])
        for e in entries
        if e.tags("long name")
    ]
    return text_of(
        [
            f"! The interfaces of libg05. Programs use {row.name}, at the end of this file, which adds the long names.",
            *_interfaces("g05_interfaces", entries, library, kinds),
            *module(row.name, ["use g05_interfaces", *renames, "implicit none"]),
        ]
    )


def _routine_module(routine: forms.Routine, library: Library) -> tuple[list[str], list[str]]:
    """The module NAME_int, and the procedures that it needs."""
    externals = [entry.name for entry in routine.entries]
    if not routine.forms:
        renames = [f"{letter}_{routine.name} => {name}" for letter, name in zip("sd", externals, strict=False)]
        offered = externals + renames * (len(externals) == 2)
        return module(
            f"{routine.name}_int", [f"use {forms.EXTERNALS}, only: {', '.join(offered)}", "implicit none"]
        ), []
    vector_forms = [other for form in routine.forms for other in form.vector_forms()]
    bodies = [line for form in (*routine.forms, *vector_forms) for line in form.source()]
    unnamed = [form.name for form in vector_forms]
    for entry, form in zip(routine.entries, routine.forms, strict=False):
        if form.is_listed and (arguments := form.old_arguments(entry)):
            unnamed.append(f"{entry.name}_77")
            bodies += forms.any_rank_source(entry, unnamed[-1], arguments, entry.name, library)
    specifics = ", ".join([*(form.name for form in routine.forms), *unnamed])
    lines = [f"use {forms.EXTERNALS}, only: {name}" for name in externals[1:]]
    lines += [f"use {FORMS}, only: {alias} => {name}" for alias, name in routine.aliases.items()]
    lines += [f"use {FORMS}, only: {specifics}", "implicit none", *(f"private :: {name}" for name in unnamed), ""]
    lines += [f"interface {routine.name}", f"    module procedure {specifics}", f"end interface {routine.name}"]
    return module(f"{routine.name}_int", lines), bodies


def _umbrella_use(routine: forms.Routine) -> str:
    """No umbrella hides an intrinsic, which alone is elemental and may stand in a constant expression."""
    only = f", only: {', '.join(form.name for form in routine.forms)}" if routine.written.tag("intrinsic") else ""
    return f"use {routine.name}_int{only}"


def _imsl_source(library: Library) -> str:
    routines = forms.routines(library)
    own = [_routine_module(routine, library) for routine in routines]
    externals = [entry for routine in routines for entry in routine.entries]
    head = ["use, intrinsic :: iso_c_binding, only: c_f_pointer, c_loc", KINDS, "implicit none"]
    lines = [
        "! IMSL's modules for libg05. The Fortran 90 forms only turn shapes into lengths and supply defaults, so an",
        "! object that any compiler makes of them works with the library.",
        *_interfaces(forms.EXTERNALS, externals, library, any_rank=True),
        *module(FORMS, [*head, "private :: too_short"], [*_TOO_SHORT.splitlines(), *(x for _, p in own for x in p)]),
        *(line for text, _ in own for line in text),
    ]
    written = written_modules().values()
    lines += [line for text in written for line in (*text.splitlines(), "")]
    for row in MODULES:
        if row.forms == "fortran 77":
            offered = [entry for entry in externals if _offers(row, entry) and not entry.tag("intrinsic")]
            uses = [f"use {forms.EXTERNALS}, only: {entry.name}" for entry in offered]
        elif row.forms == "generic":
            uses = [_umbrella_use(routine) for routine in routines if _offers(row, routine.written)]
        else:
            continue
        uses += [f"use {name}" for text in written if row.has_written for name in public_modules(text)]
        lines += module(row.name, [*uses, "implicit none"])
    return text_of(lines)


def sources(library: Library) -> dict[str, str]:
    return {"nag_library.f90": _nag_source(library), "imsl_libraries.f90": _imsl_source(library)}


def link_headers() -> dict[str, str]:
    """The vendor's hold directives for its linker. A program may include one anywhere, and in either source form."""
    suffixes = ["", "_hpc", "_imsl", "_smp", "_hpc_imsl", "_imsl_hpc", "_smp_imsl"]
    variants = itertools.product(("shared", "static"), suffixes)
    text = "! libg05 needs no directive for the linker.\n"
    return {f"link_fnl_{''.join(parts)}.h": text for parts in variants}


def public_modules(source: str) -> list[str]:
    return [name for name in re.findall(r"^module (\w+)$", source, re.MULTILINE) if not name.startswith("g05_")]


def error_styles(library: Library) -> str:
    """For g05_errors, which knows a routine by its name."""
    entries = [entry for entry in library.entries if entry.is_public and entry.interface.errors == "severity"]
    names = {entry.name for entry in entries} | {entry.name[2:] for entry in entries if entry.is_module_form}
    names |= {form.name for routine in forms.routines(library) for form in routine.forms}
    for path, text in written_modules().items():
        names |= {name for p in procedures(path, text) for name in p.tags("generic")}
        names |= set(public_modules(text))  # an operator reports under its module's name
    body = [
        "pure logical function has_severities(routine)",
        "    character(*), intent(in) :: routine",
        "    select case (routine)",
        *(line for name in sorted(names) for line in (f'    case ("{name}")', "        has_severities = .true.")),
        "    case default",
        "        has_severities = .false.",
        "    end select",
        "end function has_severities",
    ]
    return text_of(module("g05_error_styles", ["implicit none"], body))
