"""NAG's C library: a function for each entry of Mark 22 and later, and for some on G05CAF's stream."""

from __future__ import annotations

import re
import textwrap
from collections import defaultdict

from . import c_nag_names, c_nag_rules
from .bodies import PRIVATE, body_name
from .c_nag_names import FOLDER, GLOBAL_NAMES, OLD_NAMES
from .c_parts import Derived, Function
from .library import Entry, Library

#: Only their prototypes are derived; see legacy_api/c/nag/exceptions.c.
_WRITTEN = {"g05pxc", "g05tbc"}


class _Adapter:
    def __init__(self, twin: Entry, library: Library) -> None:
        self.twin, self.name = twin, f"{twin.name[:-1]}c"
        self.called = next((entry for entry in library.entries if entry.name == f"{PRIVATE}nag_{twin.name}"), twin)
        self.passings = [c_nag_rules.passing(twin.name, argument) for argument in self.called.arguments]
        self.result = c_nag_rules.c_type(twin.result) if twin.result else "void"

    @property
    def prototype(self) -> str:
        declared = {passing.name: passing.declaration for passing in self.passings if passing.declaration}
        first = [declared.pop(name) for name in c_nag_rules.leading(self.twin.name) if name in declared]
        return f"{self.result} {self.name}({', '.join([*first, *declared.values()]) or 'void'})"

    @property
    def function(self) -> Function:
        names = [name.replace("nagf_", "nag_") for name in self.twin.tags("long name")[:1]]
        names += [table[self.name] for table in (OLD_NAMES, GLOBAL_NAMES) if self.name in table]
        return Function(self.name, names, "nagg05.h", self.twin.name, self.prototype)

    def declaration(self) -> str:
        prototype = textwrap.fill(f"{self.prototype};", 116, subsequent_indent="    ")
        macros = "".join(f"#define {name} {self.name}\n" for name in self.function.other_names)
        return f"{prototype}\n{macros}"

    def definition(self) -> str:
        arguments, names = self.called.arguments, {passing.name for passing in self.passings}
        lengths = ["1" for argument in arguments if argument.type == "char"]
        types = ["const void *"] * len(arguments) + ["size_t"] * len(lengths)
        body = f"{body_name(self.called.name)}_"
        # Whether an array is needed can depend on a scalar.
        arrays_last = sorted(self.passings, key=lambda passing: (passing.declaration or "").endswith("[]"))
        lines = [line for passing in arrays_last for line in passing.checks]
        lines += [line for passing in self.passings for line in passing.before]
        actual = ", ".join([*(passing.actual for passing in self.passings), *lengths])
        kept = f"const {self.result} answer = " * (self.result != "void")
        lines += ["const int32_t rounding = enter_nearest();", f"{kept}{body}({actual});", "leave_nearest(rounding);"]
        lines += [line for passing in self.passings for line in passing.after]
        if "fail" in names:
            vector = "NULL, 0" if "r" not in names else "r, lr" if "lr" in names else "r, 1"
            lines.append(f"conclude(__func__, fail, ifail, {vector});")
        lines += ["return answer;"] * bool(kept)
        statements = "".join(f"    {line}\n" for line in lines)
        return f"{self.result} {body}({', '.join(types) or 'void'});\nG05_PUBLIC {self.prototype}\n{{\n{statements}}}\n"


def _utilities(header: str) -> list[Function]:
    """The functions that nagx04.h declares by hand."""
    return [
        Function(name, re.findall(rf"#define (\w+) {name}\n", header), "nagx04.h", None, " ".join(prototype.split()))
        for prototype, name in re.findall(r"^(\w[\w *]*(x04\w\wc)\([^;]*\));", header, re.MULTILINE)
    ]


def derive(library: Library) -> Derived:
    adapters = [
        _Adapter(entry, library)
        for entry in library.exported
        if (entry.interface.name == "mark25" and entry.tag("long name") and entry.name.endswith("f"))
        or (entry.name.endswith("f") and f"{entry.name[:-1]}c" in GLOBAL_NAMES)
    ]
    parts = {
        "/* @declarations@ */": c_nag_names.declarations(),
        "/* @functions@ */": "\n".join(adapter.declaration() for adapter in adapters),
    }
    headers = {path.name: path.read_text() for path in sorted(FOLDER.glob("include/*.h"))}
    for mark, part in parts.items():
        headers = {name: text.replace(mark, part) for name, text in headers.items()}
    # An object for each file of entries, so that a static link takes little more than it does from Fortran.
    sources: dict[str, str] = defaultdict(lambda: '#include "nag/adapter.h"\n')
    for adapter in adapters:
        if adapter.name not in _WRITTEN:
            sources[f"nag_{adapter.twin.interface.name}_{adapter.twin.path.stem}.c"] += f"\n{adapter.definition()}"
    sources["nag_name_tables.c"] = c_nag_names.tables()
    functions = [*(adapter.function for adapter in adapters), *_utilities(headers["nagx04.h"])]
    symbols = [*(function.name for function in functions), "g05_nag_reallocate"]
    return Derived(headers, dict(sources), symbols, functions)
