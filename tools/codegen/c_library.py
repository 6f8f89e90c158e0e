"""The vendors' C libraries: what the build takes from legacy_api/c and from the rules of each vendor."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path

from . import c_imsl, c_nag
from .c_parts import Derived, Function
from .library import Library
from .source import ROOT, files

FOLDER = ROOT / "legacy_api/c"

VENDORS: list[Callable[[Library], Derived]] = [c_nag.derive, c_imsl.derive]


def written_sources() -> list[Path]:
    """They are compiled for each width of the default integer."""
    return files("legacy_api/c", pattern="*.c")


def sources(library: Library) -> dict[str, str]:
    return {name: text for derive in VENDORS for name, text in derive(library).sources.items()}


def headers(library: Library) -> dict[str, str]:
    return {name: text for derive in VENDORS for name, text in derive(library).headers.items()}


def wide_headers(names: list[str]) -> dict[str, str]:
    """For the folder of the 64-bit library, so that its include path alone chooses the width."""
    define = "#ifndef G05_INTEGER_8\n#define G05_INTEGER_8\n#endif\n"
    return {name: f'{define}#include "../{name}"\n' for name in names}


def symbols(library: Library) -> list[str]:
    return [name for derive in VENDORS for name in derive(library).symbols]


def functions(library: Library) -> list[Function]:
    return [function for derive in VENDORS for function in derive(library).functions]
