"""What C sees of the entries: their header, and the table of samplers."""

from __future__ import annotations

from .library import Library
from .source import Procedure

_C_TYPES = {
    "int": "g05_int",
    "logical": "g05_int",
    "long": "int64_t",
    "real": "double",
    "single": "float",
    "complex": "g05_complex",
    "char": "char",
}

#: Names of Fortran arguments that C or C++ keeps for itself.
_RESERVED = {"break", "case", "class", "const", "default", "delete", "new", "operator", "register", "switch", "this"}


def prototype(procedure: Procedure, name: str, library: Library) -> str:
    parameters = [
        prototype(library.callbacks[a.interface], f"(*{a.name})", library)
        if a.type == "callback"
        else f"{'const ' if a.intent == 'in' else ''}{_C_TYPES[a.type]} *{a.name}{'_' * (a.name in _RESERVED)}"
        for a in procedure.arguments
    ]
    parameters += [f"size_t {a.name}_length" for a in procedure.arguments if a.type == "char"]
    result = _C_TYPES[procedure.result.type] if procedure.result else "void"
    return f"{result} {name}({', '.join(parameters) or 'void'})"


def _c_comment(lines: list[str]) -> str:
    return f"/* {' '.join(lines).replace('*/', '* /').replace('/*', '/ *')} */"


def c_header(name: str, library: Library) -> str:
    guard = name.upper().replace(".", "_")
    prototypes = "\n".join(
        f"{_c_comment(entry.description)}\n{prototype(entry, entry.name + '_', library)};"
        for entry in library.exported
        if entry.interface.header == name
    )
    return f"""\
/* The Fortran entries of libg05. Arguments go by address, matrices by columns, and string lengths last.
   Define G05_INTEGER_8 for libg05_i8. */
#ifndef {guard}
#define {guard}
#include <stddef.h>
#include <stdint.h>
#ifdef G05_INTEGER_8
typedef int64_t g05_int;
#else
typedef int32_t g05_int;
#endif
typedef struct {{ double re, im; }} g05_complex;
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
    for sampler in (entry for entry in library.entries if entry.is_sampler):
        _, *parameters, _, result, _ = sampler.arguments
        kinds, names = "".join(codes[p.type] for p in parameters), " ".join(p.name for p in parameters)
        name = sampler.name.removeprefix("g05py_sample_")
        rows.append(f'SAMPLER("{name}", {sampler.name}_, "{kinds}", "{names}", \'{codes[result.type]}\')\n')
    return "".join(rows)
