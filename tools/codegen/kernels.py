"""Copy each kernel module for every CPU level, and write the module that chooses among the copies."""

from __future__ import annotations

import re
from pathlib import Path

from .source import continued, procedures, split_list, statements

LEVELS = {"baseline": 1, "v3": 3, "v4": 4}


def is_kernel(path: Path) -> bool:
    return path.stem.endswith("_kernels")


def copy_for(path: Path, level: str) -> str:
    text = re.sub(r"\b(g05_\w+_kernels)\b", rf"\1_{level}", path.read_text())
    return f'# 1 "{path}"\n' + text.replace(":: level = 1", f":: level = {LEVELS[level]}")


def dispatcher(path: Path, levels: list[str]) -> str:
    """A module with the kernel's own name and public names. Constants come from the baseline copy."""
    public = {
        re.split(r"\W", name)[0]
        for line in statements(path.read_text())
        if re.match(r"([^:]*, )?public\b[^:]*::", line)
        for name in split_list(line.split("::", 1)[1])
    }
    kernels = [p for p in procedures(path) if p.name in public]
    others = sorted(public - {p.name for p in kernels})
    lines = [f"module {path.stem}", "use g05_kinds", "use g05_system, only: cpu_level"]
    lines += [f"use {path.stem}_baseline, only: {name}" for name in others]
    lines += [f"use {path.stem}_{v}, only: {p.name}_{v} => {p.name}" for p in kernels for v in levels]
    lines += ["implicit none", "private", *(f"public :: {name}" for name in sorted(public)), "contains"]
    for kernel in kernels:
        if kernel.result:
            raise SystemExit(f"{path}: the public kernel {kernel.name} must be a subroutine")
        arguments = ", ".join(argument.name for argument in kernel.arguments)
        lines += [f"subroutine {kernel.name}({arguments})", *kernel.declarations]
        for level in reversed(levels[1:]):
            lines += [f"if (cpu_level == {LEVELS[level]}) then", f"call {kernel.name}_{level}({arguments})"]
            lines += ["return", "end if"]
        lines += [f"call {kernel.name}_baseline({arguments})", "end subroutine"]
    return "\n".join([*map(continued, lines), "end module", ""])
