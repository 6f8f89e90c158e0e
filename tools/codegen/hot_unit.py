"""Join the sources on the path of a one-value call into one file, so that the compiler inlines across modules.

Link-time optimization would do the same, but would tie the static library to one version of one compiler.
"""

from __future__ import annotations

import re
from pathlib import Path

from . import bodies, kernels
from .source import ROOT, files

ENTRIES = [
    "legacy_api/imsl/random/basic.f90",
    "legacy_api/imsl/random/closed_forms.f90",
    "legacy_api/imsl/random/counts.f90",
    "legacy_api/imsl/random/rejection.f90",
    "legacy_api/nag/mark19/core.f90",
    "legacy_api/nag/mark25/continuous.f90",
    "legacy_api/nag/mark25/discrete.f90",
]
#: Kept out, and so never inlined. These may use only each other.
COLD = ["g05_block_size", "g05_error_styles", "g05_errors", "g05_faults", "g05_kinds", "g05_refusals", "g05_severities"]


def members() -> list[Path]:
    """The entries' files and all the modules that they use, each after those it needs."""
    modules = {p.stem: p for p in files("fortran", "legacy_api", pattern="g05_*.f90") if p.stem not in COLD}
    ordered: list[Path] = []

    def visit(path: Path) -> None:
        if path in ordered:
            return
        text = "use g05_system" if kernels.is_kernel(path) else path.read_text()
        for name in re.findall(r"^\s*use (g05_\w+)", text, re.MULTILINE):
            if name in modules:
                visit(modules[name])
        ordered.append(path)

    for entry in ENTRIES:
        visit(ROOT / entry)
    return ordered


def joined(levels: list[str]) -> str:
    text = "".join(
        f'# 1 "{path}"\n{kernels.dispatcher(path, levels)}' if kernels.is_kernel(path) else bodies.compiled_text(path)
        for path in members()
    )
    # Meson watches only the last module of a file. This one changes with any other's interface, so callers are rebuilt.
    uses = "".join(f"    use {path.stem}\n" for path in members() if path.stem.startswith("g05_"))
    return f"{text}module g05_hot_unit\n{uses}end module g05_hot_unit\n"
