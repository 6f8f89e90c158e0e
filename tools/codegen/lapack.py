"""The rows of legacy_api/nag/lapack/routines.toml, which explains them, and the way from the engine to LAPACK."""

from __future__ import annotations

import re
import tomllib
from dataclasses import dataclass

from .source import ROOT, Argument, continued, split_list

TABLE = ROOT / "legacy_api/nag/lapack/routines.toml"

_rows = tomllib.loads(TABLE.read_text())
_TYPES = {name: type_ for type_, names in _rows["types"].items() for name in names.split()}
_DECLARED = {"real": "real(dp)", "procedure": "procedure(eigenvalue_choice)"}


@dataclass(frozen=True)
class Routine:
    name: str
    nag_name: str | None
    #: As a caller with default integers declares them.
    arguments: list[Argument]
    result: Argument | None
    #: The lengths of the arrays of integers and logicals.
    extents: dict[str, str]
    rules: dict[str, str]

    @property
    def kind(self) -> str:
        return "function" if self.result else "subroutine"

    @property
    def has_info(self) -> bool:
        return self.arguments[-1].name == "info"

    @property
    def listed(self) -> str:
        return ", ".join(argument.name for argument in self.arguments)


def _routine(name: str, row: str) -> Routine:
    nag_name, *words = row.split()
    arguments, extents, rules = [], {}, {}
    for word in words:
        if not (parts := re.fullmatch(r"([>&]?)(\w+)(?:\((.+)\)|:(.+))?", word)):
            raise SystemExit(f"{TABLE}: in {name}, the build does not understand {word}")
        mark, key, shape, rule = parts.groups("")
        type_ = _TYPES.get(key, "integer" if "i" <= key[0] <= "n" else "real")
        if shape and type_ != "real":
            extents[key], shape = shape, "*"
        if rule:
            rules[key] = rule
        intent = {"": "in", ">": "out", "&": "inout"}[mark]
        arguments.append(Argument(key, _DECLARED.get(type_, type_), intent, tuple(split_list(shape))))
    returned = _rows["results"].get(name)
    result = Argument("result_", _DECLARED.get(returned, returned)) if returned else None
    return Routine(name, None if nag_name == "-" else nag_name, arguments, result, extents, rules)


ROUTINES = [_routine(name, row) for name, row in _rows["routines"].items()]


def narrow_type(argument: Argument) -> str:
    return f"{argument.declared}(i4)" if argument.type in ("int", "logical") else argument.declared


def _interface(routine: Routine) -> list[str]:
    name = f"g05lapack_{routine.name}"
    lines = [f"{routine.kind} {name}({routine.listed})", "import :: dp, i4", "implicit none"]
    for a in sorted(routine.arguments, key=lambda a: bool(a.dimensions)):
        intent = "in" if a.intent == "in" else "inout"
        declared = "logical(i4), external" if a.type == "callback" else f"{narrow_type(a)}, intent({intent})"
        lines.append(f"{declared} :: {a.name}{a.shape}")
    lines += [f"{narrow_type(routine.result)} :: {name}"] if routine.result else []
    return [*lines, f"end {routine.kind}"]


def engine_module() -> str:
    """g05_lapack has the plain names, with 32-bit integers whatever our default is. Its symbols are private."""
    lines = ["module g05_lapack_symbols", "use g05_kinds, only: dp, i4", "implicit none", "interface"]
    lines += [line for routine in ROUTINES for line in _interface(routine)]
    lines += ["end interface", "end module", "module g05_lapack"]
    lines += [f"use g05_lapack_symbols, only: {r.name} => g05lapack_{r.name}" for r in ROUTINES]
    return "\n".join([*map(continued, lines), "implicit none", "end module", ""])


def _call(routine: Routine) -> str:
    names = [argument.name for argument in routine.arguments]
    lengths = [f"{argument.name}_length" for argument in routine.arguments if argument.type == "char"]
    parameters = ", ".join([*(f"void *{name}" for name in names), *(f"size_t {name}" for name in lengths)])
    result = {"real": "double", "int": "int32_t"}[routine.result.type] if routine.result else "void"
    call = f"{'return ' * bool(routine.result)}ROUTINE({routine.name}_)({', '.join(names + lengths)});"
    if routine.has_info:
        # LAPACK divides by zero on purpose, and old programs trap that.
        call = f"fenv_t saved; feholdexcept(&saved); {call} fesetenv(&saved);"
    return f"{result} {routine.name}_({parameters});\n{result} g05lapack_{routine.name}_({parameters}) {{ {call} }}\n"


def calls() -> str:
    """The C behind g05_lapack."""
    return """\
#include <fenv.h>
#include <stddef.h>
#include <stdint.h>
#include "lapack.h"
#define ROUTINE(name) ({ static void *_Atomic known; (__typeof__(&name))g05_lapack_routine(#name, &known); })
""" + "".join(map(_call, ROUTINES))


def linked_routines() -> str:
    """The only object that names LAPACK's routines to the linker. A link that loads LAPACK leaves it out."""
    declared = "".join(f"void {r.name}_(void);\n" for r in ROUTINES)
    marks = {r.name: "".join("I" if a.name == "info" else "-" for a in r.arguments) for r in ROUTINES}
    rows = "".join(f'{{"{name}_", "{listed}", (void *){name}_}},\n' for name, listed in marks.items())
    return f'#include "lapack.h"\n{declared}const struct g05_linked_routine g05_linked_routines[] = {{\n{rows}}};\n'
