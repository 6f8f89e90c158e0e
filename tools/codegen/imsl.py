"""IMSL's modules: numerical_libraries, which is derived, and the Fortran 90 forms that stand on it."""

from __future__ import annotations

import re
from dataclasses import replace

from .source import ROOT, Procedure, procedures

FORMS = ROOT / "legacy_api/imsl/modules.f90.in"


def module_names() -> list[str]:
    return ["numerical_libraries", *re.findall(r"^module (\w+)$", FORMS.read_text(), re.MULTILINE)]


def generics() -> list[Procedure]:
    """The routines that have no Fortran 77 form, each as its double-precision specific describes it."""
    return [replace(p, name=p.name.removeprefix("d_")) for p in procedures(FORMS) if p.tag("stream")]


def source(interfaces: list[str]) -> str:
    lines = [
        "! IMSL's modules for libg05. First the interfaces of the Fortran 77 forms.",
        "module numerical_libraries",
        "    use, intrinsic :: iso_fortran_env, only: dp => real64, sp => real32, i8 => int64",
        "    implicit none",
        "    private :: dp, sp, i8",
        "",
        "    interface",
        *interfaces,
        "    end interface",
        "end module numerical_libraries",
        "",
        FORMS.read_text(),
    ]
    return "\n".join(lines)
