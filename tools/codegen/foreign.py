"""The interfaces for compiled callers: the Fortran module, the C headers, the export list and the catalogue."""

from __future__ import annotations

import json

from . import imsl, single
from .source import Argument, Library, Procedure, continued

_C_TYPES = {
    "int": "g05_int",
    "logical": "g05_int",
    "long": "int64_t",
    "real": "double",
    "single": "float",
    "char": "char",
}


def _fortran_declaration(argument: Argument, library: Library) -> str:
    """A callback is merely external, since users declare theirs with all manner of intents."""
    if argument.type == "callback":
        result = library.callbacks[argument.interface].result
        return f"{result.declared + ', ' if result else ''}external :: {argument.name}"
    # INTENT(OUT) would let the caller's compiler discard the part of an array that an entry leaves alone.
    intent = "inout" if argument.dimensions and argument.intent == "out" else argument.intent
    return f"{argument.declared}, intent({intent}) :: {argument.name}{argument.shape}"


def _exported(library: Library) -> list[Procedure]:
    return sorted([*library.public, *single.twins(library)], key=lambda entry: entry.name)


def _interface(entry: Procedure, library: Library) -> list[str]:
    kind = "function" if entry.result else "subroutine"
    # Scalars come first, because the extents name them.
    arguments = sorted(entry.arguments, key=lambda a: (bool(a.dimensions), "(" in "".join(a.dimensions)))
    lines = ["", *(f"!> {line}" for line in entry.description)]
    lines += [f"{kind} {entry.name}({', '.join(a.name for a in entry.arguments)})"]
    lines += [f"    import :: dp, sp{', i8' * any(a.type == 'long' for a in arguments)}", "    implicit none"]
    lines += [f"    {_fortran_declaration(argument, library)}" for argument in arguments]
    lines += [f"    {entry.result.declared} :: {entry.name}"] if entry.result else []
    lines += [f"end {kind} {entry.name}"]
    return [
        f"        {line}".rstrip() if line.startswith("!") else continued(f"        {line}").rstrip() for line in lines
    ]


def fortran_module(library: Library) -> str:
    """A long name renames its routine. As a generic name it would refuse a matrix or an element for a vector."""
    entries = [entry for entry in _exported(library) if entry.family != "imsl"]
    lines = [
        "! The interfaces of libg05. Programs use nag_library, at the end of this file, which adds the long names.",
        "module g05_interfaces",
        "    use, intrinsic :: iso_fortran_env, only: dp => real64, sp => real32",
        "    implicit none",
        "    private :: dp, sp",
        "    integer, parameter :: nag_wp = dp, nag_rp = sp, nag_hp = dp, nag_int = kind(0)",
        "",
        "    interface",
        *(line for entry in entries for line in _interface(entry, library)),
        "    end interface",
        "end module g05_interfaces",
        "",
        "module nag_library",
        "    use g05_interfaces",
        *(
            f"    use g05_interfaces, only: {e.name}, {name} => {e.name}"
            for e in entries
            for name in e.tags("long name")
        ),
        "    implicit none",
        "end module nag_library",
        "",
    ]
    return "\n".join(lines)


def imsl_modules(library: Library) -> str:
    entries = [entry for entry in _exported(library) if entry.family == "imsl"]
    return imsl.source([line for entry in entries for line in _interface(entry, library)])


def _prototype(procedure: Procedure, name: str, library: Library) -> str:
    parameters = [
        _prototype(library.callbacks[a.interface], f"(*{a.name})", library)
        if a.type == "callback"
        else f"{'const ' if a.intent == 'in' else ''}{_C_TYPES[a.type]} *{a.name}"
        for a in procedure.arguments
    ]
    parameters += [f"size_t {a.name}_length" for a in procedure.arguments if a.type == "char"]
    result = _C_TYPES[procedure.result.type] if procedure.result else "void"
    return f"{result} {name}({', '.join(parameters) or 'void'})"


def _c_comment(lines: list[str]) -> str:
    return f"/* {' '.join(lines).replace('*/', '* /').replace('/*', '/ *')} */"


def c_header(library: Library) -> str:
    prototypes = "\n".join(
        f"{_c_comment(entry.description)}\n{_prototype(entry, entry.name + '_', library)};"
        for entry in _exported(library)
    )
    return f"""\
/* The Fortran entries of libg05. Arguments go by address, matrices by columns, and string lengths last.
   Define G05_INTEGER_8 for libg05_i8. */
#ifndef G05_H
#define G05_H
#include <stddef.h>
#include <stdint.h>
#ifdef G05_INTEGER_8
typedef int64_t g05_int;
#else
typedef int32_t g05_int;
#endif
#ifdef __cplusplus
extern "C" {{
#endif
{prototypes}
#ifdef __cplusplus
}}
#endif
#endif
"""


def sampler_table(library: Library) -> str:
    """For pyshim/_core.c: each sampler's name, function, parameter types and names, and result type."""
    codes = {"real": "d", "long": "q"}
    rows = []
    for sampler in library.samplers:
        _, *parameters, _, result, _ = sampler.arguments
        kinds, names = "".join(codes[p.type] for p in parameters), " ".join(p.name for p in parameters)
        name = sampler.name.removeprefix("g05py_sample_")
        rows.append(f'SAMPLER("{name}", {sampler.name}_, "{kinds}", "{names}", \'{codes[result.type]}\')\n')
    return "".join(rows)


def export_list(library: Library) -> str:
    names = "".join(f"    {entry.name}_;\n" for entry in _exported(library))
    # The procedures of IMSL's modules, as gfortran and flang name them.
    names += "".join(f"    __{name}_MOD_*; _QM{name}P*;\n" for name in imsl.module_names())
    return f"{{\n  global:\n{names}    g05py_*;\n  local: *;\n}};\n"


def catalogue(library: Library) -> str:
    rows = []
    for entry in [*_exported(library), *imsl.generics()]:
        stream, _, note = (entry.tag("stream") or "").partition(";")
        rows.append(
            {
                "name": entry.name,
                "interface": entry.family,
                "summary": " ".join(entry.description),
                "long_name": entry.tag("long name"),
                "stream": stream or None,
                "stream_note": note.strip(),
                "successor": entry.tag("successor"),
                "single_of": single.double_of(entry),
                "returns": entry.result.type if entry.result else None,
                "arguments": [
                    {"name": a.name, "type": a.type, "intent": a.intent, "dimensions": a.dimensions}
                    for a in entry.arguments
                ],
            }
        )
    return json.dumps(rows)
