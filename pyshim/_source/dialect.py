"""The compiler options that change what a source means."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

CARD_WIDTH = 72
UNLIMITED = 1 << 30


@dataclass(frozen=True)
class Dialect:
    """Default kinds in bytes, the source form (None to detect it), and where included files are."""

    integer: int = 4
    real: int = 4
    double: int = 8
    fixed_form: bool | None = None
    line_length: int | None = None
    include_path: tuple[Path, ...] = ()
    promotions: tuple[tuple[str, int, int], ...] = ()
    defines: tuple[str, ...] = ()

    @classmethod
    def from_flags(cls, flags: Sequence[str]) -> "Dialect":
        """Read gfortran's flags, each with its value attached (``-Ifolder``)."""
        real, fixed_form, line_length, promotions = 4, None, None, []
        for flag in flags:
            if found := re.fullmatch(r"-fdefault-real-(\d+)", flag):
                real = int(found[1])
            elif found := re.fullmatch(r"-f(real|integer)-(\d+)-\1-(\d+)", flag):
                promotions.append((found[1], int(found[2]), int(found[3])))
            elif found := re.fullmatch(r"-ffixed-line-length-(\d+|none)", flag):
                line_length = UNLIMITED if found[1] in ("0", "none") else int(found[1])
            elif flag in ("-ffixed-form", "-ffree-form"):
                fixed_form = flag == "-ffixed-form"
        return cls(
            integer=8 if {"-fdefault-integer-8", "-i8"} & set(flags) else 4,
            real=real,
            double=8 if real == 4 or "-fdefault-double-8" in flags else 16,
            fixed_form=fixed_form,
            line_length=line_length,
            include_path=tuple(Path(flag[2:]) for flag in flags if flag.startswith("-I")),
            promotions=tuple(promotions),
            defines=tuple(flag[2:] for flag in flags if flag.startswith("-D")),
        )

    def promoted(self, base: str, kind: int) -> int:
        """Return the kind that flags such as ``-freal-4-real-8`` make of a declared one."""
        base = "real" if base == "complex" else base
        return next((new for name, old, new in self.promotions if (name, old) == (base, kind)), kind)
