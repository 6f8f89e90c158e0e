"""IMSL's Fortran 90 form of a routine: the specific procedures behind its generic name.

The entry's ``module:`` tags, joined, list the form's arguments in order:

    x                  required; an array has an assumed shape
    n = size(x)        optional, with this default, which may name earlier arguments
    ev = none          an optional array, which is empty if it is absent
    let n = size(x)    hidden
    need ev(n)         the least size of an array, where its declaration does not give it
    vector a           the generic name also takes a vector for this matrix, as one column

With no such tag the form has the entry's own arguments.
"""

from __future__ import annotations

import re
from dataclasses import dataclass, replace

from .bodies import PRIVATE, SPECIFIC
from .fortran import declaration, procedure
from .interfaces import OWN_MODULES
from .library import Entry, Library
from .source import Argument, split_list

#: The module with the interfaces of the Fortran 77 names.
EXTERNALS = "g05_imsl_externals"


def stable_name(entry: Entry) -> str:
    """A symbol for the forms to call. Users compile those too, so it is as fixed as a vendor's name."""
    return f"{PRIVATE}{entry.interface.vendor}_form_{entry.name}"


class Form:
    """The module form of an entry, in one precision."""

    def __init__(self, entry: Entry, name: str, library: Library, column: str = "") -> None:
        self.entry, self.name, self.library, self.column = entry, name, library, column
        self.by_name = {argument.name: argument for argument in entry.arguments}
        items = split_list(", ".join(entry.tags("module")).replace(f"size({column}, 2)", "1"))
        self.vectors = [item.removeprefix("vector ") for item in items if item.startswith("vector ")]
        self.is_listed = bool(items)
        self.needs = {m[1]: m[2] for item in items if (m := re.fullmatch(r"need (\w+)\((.*)\)", item))}
        self.hidden = {m[1]: m[2] for item in items if (m := re.fullmatch(r"let (\w+) = (.*)", item))}
        listed = [item.partition(" = ") for item in items if not item.startswith(("need ", "let ", "vector "))]
        self.defaults = {key: value for key, _, value in listed} if items else dict.fromkeys(self.by_name, "")
        if sorted([*self.defaults, *self.hidden]) != sorted(self.by_name):
            raise SystemExit(f"{entry.path}: the module tags of {entry.name} must name each of its arguments once")

    @property
    def arguments(self) -> list[Argument]:
        def dummy(argument: Argument) -> Argument:
            if not self.is_listed:
                return _of_any_rank(argument)
            extra = ("optional", "target")[: 1 + bool(argument.dimensions)] if self.defaults[argument.name] else ()
            rank = 1 if argument.name == self.column else len(argument.dimensions)
            return replace(argument, dimensions=(":",) * rank, attributes=extra)

        return [dummy(self.by_name[name]) for name in self.defaults]

    def _local(self, text: str) -> str:
        """An optional argument is read through a local that always has a value."""
        return re.sub(r"\b\w+\b", lambda name: f"{name[0]}_" if self.defaults.get(name[0]) else name[0], text)

    def _size_check(self, array: Argument) -> list[str]:
        extents = split_list(self.needs[array.name]) if array.name in self.needs else list(array.dimensions)
        if "*" in extents:
            return []
        lengths = (re.sub(r"^([-\w]+):(.*)", r"\2 - (\1) + 1", extent) for extent in extents)
        needed = " * ".join(f"max(int({self._local(length)}, i8), 0_i8)" for length in lengths)
        sizes = f"size({self._local(array.name)}, kind=i8), {needed}"
        place, routine = list(self.by_name).index(array.name) + 1, self.name.removesuffix(f"_{self.column}")
        return [f'if (too_short("{array.name.upper()}", {place}, {sizes}, "{routine}")) return']

    def source(self) -> list[str]:
        if not self.is_listed:
            return any_rank_source(self.entry, self.name, self.arguments, stable_name(self.entry), self.library)
        declared, before, after = [], [], []
        for name, default in self.defaults.items():
            argument, local = self.by_name[name], f"{name}_"
            if default and argument.dimensions:
                colons, zeros = (", ".join(mark * len(argument.dimensions)) for mark in ":0")
                declared += [f"{argument.declared}, pointer :: {local}({colons})"]
                declared += [f"{argument.declared}, target :: no_{name}({zeros})"]
                before += [f"{local} => no_{name}", f"if (present({name})) {local} => {name}"]
            elif default:
                declared.append(f"{argument.declared} :: {local}")
                before.append(f"{local} = {self._local(default)}")
                before.append(f"if (present({name})) {local} = {name}")
                after += [f"if (present({name})) {name} = {local}"] if argument.intent != "in" else []
        for name, value in self.hidden.items():
            declared.append(f"{self.by_name[name].declared} :: {name}")
            before.append(f"{name} = {self._local(value)}")
        if self.entry.result:
            before.append("result_ = transfer(-1_i8, result_)  ! NaN")
        before += [line for array in self.entry.arguments if array.dimensions for line in self._size_check(array)]
        call = _call(self.entry, stable_name(self.entry), [self._local(name) for name in self.by_name])
        dummies = [declaration(argument, self.library) for argument in self.arguments]
        body = [*dummies, *declared, call[0], *before, call[1], *after]
        return procedure(self.name, self.arguments, self.entry.result, body)

    def vector_forms(self) -> list[Form]:
        return [Form(self.entry, f"{self.name}_{name}", self.library, name) for name in self.vectors]

    def old_arguments(self, entry: Entry) -> list[Argument] | None:
        """The Fortran 77 list, if a generic name can tell it from this form.

        The first argument that differs gets another name, or a call by keywords would suit both.
        """
        old = [_of_any_rank(argument) for argument in entry.arguments]
        for place, (ours, theirs) in enumerate(zip(old, self.arguments, strict=False)):
            if ours.type != theirs.type or (not ours.dimensions and theirs.dimensions):
                return [*old[:place], replace(ours, name=f"{ours.name}_77"), *old[place + 1 :]]
        return None


def _of_any_rank(argument: Argument) -> Argument:
    return (
        replace(argument, dimensions=("..",), attributes=("contiguous", "target")) if argument.dimensions else argument
    )


def _call(entry: Entry, symbol: str, actual: list[str]) -> tuple[str, str]:
    """The declaration of an external procedure, and the statement that calls it."""
    call = f"{symbol}({', '.join(actual)})"
    if entry.result:
        return f"{entry.result.declared}, external :: {symbol}", f"result_ = {call}"
    return f"external :: {symbol}", f"call {call}"


def any_rank_source(entry: Entry, name: str, arguments: list[Argument], symbol: str, library: Library) -> list[str]:
    """A procedure that takes a scalar, an element or an array of any rank for an array, and yet checks its type."""
    arrays = [argument for argument in arguments if argument.dimensions]
    call = _call(entry, symbol, [f"{a.name}_" if a.dimensions else a.name for a in arguments])
    body = [declaration(argument, library) for argument in arguments]
    body += [f"{array.declared}, pointer, contiguous :: {array.name}_(:)" for array in arrays]
    body = [f"use {EXTERNALS}, only: {symbol}", *body] if symbol == entry.name else [*body, call[0]]
    body += [f"call c_f_pointer(c_loc({array.name}), {array.name}_, [1])" for array in arrays]
    return procedure(name, arguments, entry.result, [*body, call[1]])


@dataclass
class Routine:
    """All that the module NAME_int offers."""

    name: str
    #: Those with Fortran 77 names: single precision, and then double.
    entries: list[Entry]
    #: S_NAME and D_NAME. There are none if nothing but its name tells the precision, or the form is the entry's.
    forms: list[Form]

    @property
    def written(self) -> Entry:
        return (self.entries or [self.forms[0].entry])[0]

    @property
    def aliases(self) -> dict[str, str]:
        """Other spellings of S_NAME and D_NAME."""
        return {form.name[:2] + stem: form.name for stem in self.written.tags("specific") for form in self.forms}


def routines(library: Library) -> list[Routine]:
    chosen = [e for e in library.entries if e.is_public and not e.original and OWN_MODULES in e.interface.modules]
    by_name = {entry.name: entry for entry in chosen}
    found = []
    for name in sorted({name.removeprefix(SPECIFIC) for name in by_name}):
        plain = by_name.get(name)
        source = by_name.get(SPECIFIC + name) or by_name[name]
        is_generic = source.tags("module") or (source.double and any(a.type == "single" for a in source.arguments))
        twins = zip("sd", filter(None, [source, source.double]), strict=False)
        forms = [Form(entry, f"{letter}_{name}", library) for letter, entry in twins] if is_generic else []
        found.append(Routine(name, [entry for entry in (plain, plain and plain.double) if entry], forms))
    return found
