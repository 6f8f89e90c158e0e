"""IMSL's C libraries: the headers imsls.h and imsl.h, and what the build and the catalogue take from them."""

from __future__ import annotations

import textwrap

from . import c_imsl_entries
from .c_imsl_table import CONSTANTS, Public, in_form, publics, rows
from .c_parts import Derived, Function
from .library import Library

_TITLES = {"imsls": "Stat", "imsl": "Math"}


def _declaration(public: Public) -> str:
    """The first form carries the comment."""
    if public.form not in ("", "f"):
        return f"{public.prototype};"
    lines = textwrap.wrap(public.row.summary.replace("*/", "* /"), 114)
    for keyword, values in public.keywords.items():
        parts = (value.declaration + f" (default {value.default})" * bool(value.default) for value in values)
        lines.append(f"  {public.prefix.upper()}_{public.spelled(', '.join([keyword, *parts]))}")
    comment = "\n   ".join(lines)
    return f"\n/* {comment} */\n{public.prototype};"


def _header(prefix: str, functions: list[Public]) -> str:
    used = {keyword for function in functions for keyword in function.keywords}
    enums = ""
    for kind, values in CONSTANTS.items():
        members = (f"    {prefix.upper()}_{k} = {v}" for k, v in values.items() if kind != "keyword" or k in used)
        enums += "typedef enum {\n" + ",\n".join(members) + f"\n}} {prefix.capitalize()}_{kind};\n\n"
    declarations = "\n".join(map(_declaration, functions))
    return f"""\
/* The random numbers of IMSL's C {_TITLES[prefix]} Library, from libg05. The values of the constants are not the
   vendor's, so compile again whatever was compiled with its header.

   Optional arguments follow the required ones, in any order, and end with 0. A d_ form has double for each float.
   Matrices are by rows. A result that is not in the caller's array is from malloc, and is null after an error. */
#ifndef G05_{prefix.upper()}_H
#define G05_{prefix.upper()}_H
#include <stdio.h>
#include <stdlib.h>
#ifdef __cplusplus
extern "C" {{
#endif

{enums}typedef struct g05_imsl_faure {prefix.capitalize()}_faure;
{_WORD * (prefix == "imsls")}{declarations}

#ifdef __cplusplus
}}
#endif
#endif
"""


_WORD = """
#ifdef __GNUC__
__extension__ /* C89 has no long long */
#endif
typedef unsigned long long g05_imsl_word;
"""


def _twin(public: Public, library: Library) -> str | None:
    for entry in public.row.entries[:1]:
        chosen = in_form(entry, public.row, public.form, library)
        if entry.is_module_form:
            return entry.name.removeprefix("s_")
        if entry.is_public:
            return chosen.name if chosen.is_public else entry.name
    return None


def derive(library: Library) -> Derived:
    table = rows(library)
    functions = list(publics(table))
    return Derived(
        headers={f"{prefix}.h": _header(prefix, [f for f in functions if f.prefix == prefix]) for prefix in _TITLES},
        sources=c_imsl_entries.sources(table, library),
        symbols=[function.name for function in functions],
        functions=[Function(f.name, [], f"{f.prefix}.h", _twin(f, library), f.prototype) for f in functions],
    )
