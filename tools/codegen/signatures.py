"""The f2py layer. It passes flat arrays and checks nothing; the functions of `wrappers` do the rest."""

from __future__ import annotations

import subprocess
import sys
from pathlib import Path

from .library import Entry
from .source import Argument

_TYPES = {
    "int": "integer",
    "logical": "integer",
    "long": "integer(kind=8)",
    "real": "double precision",
    "single": "real",
    "char": "character*(*)",
}


def _declaration(argument: Argument) -> str:
    if argument.type == "callback":
        return "integer(kind=8), intent(c)"  # the address of the function, by value
    if argument.dimensions:
        return f"{_TYPES[argument.type]}, dimension(*), intent({'in' if argument.intent == 'in' else 'inout'})"
    return f"{_TYPES[argument.type]}, intent({argument.intent.replace('inout', 'in,out')})"


def signature_file(module: str, entries: list[Entry]) -> str:
    lines = [f"python module {module}", "interface"]
    for entry in entries:
        # Numbered, because some names are reserved in C.
        names = [f"a{i}" for i in range(len(entry.arguments))]
        kind = "function" if entry.result else "subroutine"
        lines += [f"{kind} {entry.name}({', '.join(names)})"]
        lines += ["threadsafe"] if entry.interface.releases_gil else []
        lines += [f"{_declaration(a)} :: {name}" for a, name in zip(entry.arguments, names, strict=True)]
        lines += [f"{_TYPES[entry.result.type]} :: {entry.name}"] if entry.result else []
        lines += [f"end {kind} {entry.name}"]
    return "\n".join([*lines, "end interface", f"end python module {module}", ""])


def run_f2py(signatures: Path, folder: Path) -> None:
    command = [sys.executable, "-m", "numpy.f2py", str(signatures), "--no-wrap-functions", "--build-dir", str(folder)]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    if done.returncode:
        raise SystemExit(done.stdout + done.stderr)
