"""The symbols of libg05, and the functions that lead from them to the entries' bodies.

Each vendor's name is one jump, in an object of its own. So a static link takes only the names that the program lacks,
and a routine of the program's own wins whatever else it calls.
"""

from __future__ import annotations

import re

from . import c_library, forms
from .bodies import BEHIND_MODULES, PRIVATE, body_name
from .lapack_entries import OFFERED
from .library import Entry, Library, written_modules
from .modules import FORMS

# An integer comes back in the same register whatever its width, so one object serves both libraries.
_RESULTS = {"int": "int64_t", "logical": "int64_t", "long": "int64_t", "real": "double", "single": "float"}
_INCLUDES = """\
#include <stdatomic.h>
#include <stddef.h>
#include <stdint.h>
extern __attribute__((visibility("hidden"))) atomic_int g05_informed_threads;
void g05_inform(int32_t severity, int32_t code);
void *g05_later_routine(const char *name, void *ours, void *_Atomic *known);
"""


def _holds_exceptions(entry: Entry) -> bool:
    """A companion may find out that its result overflows by computing it, and LAPACK divides by zero on purpose."""
    takes_reals = any(a.type in ("real", "single", "complex") for a in entry.arguments)
    return "companions" in entry.path.parts[-3:] and takes_reals and entry.tag("exceptions") != "none"


def _jump(entry: Entry, symbol: str, target: str | None = None, *, gives_way: bool = False) -> str:
    """One that gives way goes to the routine of this name in a library later on the link line, if there is one."""
    types = ["void *"] * len(entry.arguments) + ["size_t "] * sum(a.type == "char" for a in entry.arguments)
    parameters = ", ".join(f"{type_}a{place}" for place, type_ in enumerate(types)) or "void"
    result, body = _RESULTS[entry.result.type] if entry.result else "void", f"{target or body_name(entry.name)}_"
    actual, leave = ", ".join(f"a{place}" for place in range(len(types))), "return " * bool(entry.result)
    declared, call = f"{result} {body}({parameters});\n", f"{leave}{body}({actual});"
    if entry.interface.name != "lapack":
        forgets = entry.interface.errors == "severity" and entry.tag("errors") != "kept" and entry.is_public
        # IERCD speaks of the latest routine; see informed.c.
        first, kept = "if (g05_informed_threads) g05_inform(0, 0); " * forgets, f"{result} r = " * bool(entry.result)
        inside, last = f"{kept}{body}({actual});", " return r;" * bool(entry.result)
        declared = f'#include "environment.h"\n{declared}'
        if _holds_exceptions(entry):
            call = f"{first}struct g05_held held = g05_hold_exceptions(); {inside} g05_drop_exceptions(held);{last}"
        else:
            # Out of line, so that the usual way saves no registers.
            slow, steps = f"prepare_and_{symbol}", f"int32_t mode = enter_nearest(); {inside} leave_nearest(mode);"
            declared += f"__attribute__((noinline)) static {result} {slow}({parameters}) {{ {first}{steps}{last} }}\n"
            unusual = "g05_informed_threads || " * forgets + "rounding_is_directed()"
            call = f"if ({unusual}) {leave}{slow}({actual}); else {call}"
    # Intel's .TRUE. is -1, which gfortran's .NOT. would leave true. The low word of a 64-bit one tells as much.
    for place, argument in enumerate(entry.arguments):
        if argument.type == "logical" and argument.intent == "in" and not argument.dimensions:
            call = f"int64_t truth{place} = *(int32_t *)a{place} != 0; a{place} = &truth{place}; {call}"
    if gives_way:
        chosen = f'((__typeof__(&{body}))g05_later_routine("{symbol}_", (void *){body}, &known))'
        call = f"static void *_Atomic known; {leave}{chosen}({actual});"
    text = f"{declared}{result} {symbol}_({parameters}) {{ {call} }}\n"
    # How Intel's and Compaq's compilers spell it there.
    upper = f'{result} {symbol.upper()}({parameters}) __attribute__((alias("{symbol}_")));'
    return f"{text}#ifdef _WIN32\n{upper}\n#endif\n"


def jumps(library: Library) -> dict[str, str]:
    """The C files, under their names."""
    sources = {f"name_{entry.name}.c": _INCLUDES + _jump(entry, entry.name) for entry in library.exported}
    behind_forms = (form.entry for routine in forms.routines(library) for form in routine.forms)
    texts = [_jump(entry, forms.stable_name(entry)) for entry in behind_forms]
    texts += [_jump(entry, entry.name) for entry in library.entries if entry.name.startswith(BEHIND_MODULES)]
    return sources | {"form_names.c": _INCLUDES + "".join(texts)}


def _under_plain_names(library: Library) -> dict[str, Entry]:
    entries = {entry.name: entry for entry in library.entries}
    return {routine.name: entries[str(routine.nag_name)] for routine in OFFERED}


def _shared_only(name: str) -> str:
    """A static link that asks for it fails, and the linker's message says why."""
    return f"{PRIVATE}64_bit_{name}_needs_the_shared_library"


def plain_names(library: Library) -> dict[str, str]:
    """What each shared library adds for DGETRF and the like. In a static link those names are LAPACK's own."""
    entries = _under_plain_names(library).items()
    return {
        "plain_g05.c": _INCLUDES + "".join(_jump(entry, name, gives_way=True) for name, entry in entries),
        "plain_g05_i8.c": _INCLUDES + "".join(_jump(entry, _shared_only(name)) for name, entry in entries),
    }


def wide_plain_names(library: Library) -> dict[str, str]:
    """libg05_lapack_i8.a. Its names are hidden, so that they capture no call of a library with 32-bit integers."""
    return {
        f"wide_{name}.c": _INCLUDES + _jump(entry, name, _shared_only(name))
        for name, entry in _under_plain_names(library).items()
    }


def _vendor_names(library: Library) -> str:
    names = [*(f"{entry.name}_" for entry in library.exported), *c_library.symbols(library)]
    return "".join(f"    {name};\n" for name in names)


def export_list(library: Library) -> str:
    """The procedures of modules are named as gfortran and flang name them."""
    written = (name for text in written_modules().values() for name in re.findall(r"^module (\w+)$", text, re.M))
    modules = "".join(f"    __{name}_MOD_*; _QM{name}[EP]*;\n" for name in (FORMS, "*_int", *written))
    # As patterns, since libg05_i8 lacks them and some linkers refuse a missing name.
    plain = "".join(f"    {routine.name}[_];\n" for routine in OFFERED)
    return f"{{\n  global:\n{_vendor_names(library)}{plain}{modules}    {PRIVATE}*;\n  local: *;\n}};\n"


def windows_export_list(library: Library) -> str:
    """With the names in upper case too."""
    names = [*(entry.name for entry in library.exported), *(routine.name for routine in OFFERED)]
    upper = "".join(f"    {name.upper()};\n" for name in names)
    return export_list(library).replace("  local:", f"{upper}    {PRIVATE.upper()}*;\n  local:")


def replaceable_list(library: Library) -> str:
    """The only symbols that a program can take over from the shared library."""
    return f"{{\n{_vendor_names(library)}}};\n"
