"""The rows of legacy_api/c/nag/names.toml, and the C that states them."""

from __future__ import annotations

import tomllib
from dataclasses import dataclass, field

from .source import ROOT

FOLDER = ROOT / "legacy_api/c/nag"


@dataclass(frozen=True)
class Enum:
    first: int
    members: str
    fortran: list[int | str] = field(default_factory=list)

    @property
    def values(self) -> dict[str, int]:
        return {name: value for value, name in enumerate(self.members.split(), self.first)}

    @property
    def meanings(self) -> dict[str, int | str]:
        return dict(zip(self.values, self.fortran, strict=True))


_rows = tomllib.loads((FOLDER / "names.toml").read_text())
ENUMS = {name: Enum(**row) for name, row in _rows["enums"].items()}
CODES: dict[str, int] = _rows["codes"]
OLD_NAMES: dict[str, str] = _rows["old_names"]
GLOBAL_NAMES: dict[str, str] = _rows["global_names"]


def declarations() -> str:
    lines = []
    for name, enum in ENUMS.items():
        members = ",\n".join(f"    {member} = {value}" for member, value in enum.values.items())
        lines.append(f"typedef enum {{\n{members}\n}} {name};\n")
    return "\n".join([*lines, *(f"#define {name} {value}" for name, value in CODES.items())])


def tables() -> str:
    """What adapter.h declares as g05_nag_members and g05_nag_codes."""
    groups = {"members": [member for enum in ENUMS.values() for member in enum.values], "codes": list(CODES)}
    text = '#include "nag/adapter.h"\n'
    for group, names in groups.items():
        rows = "".join(f'    {{"{name}", {name}}},\n' for name in names)
        text += f"const struct g05_nag_name g05_nag_{group}[] = {{\n{rows}    {{NULL, -1}}\n}};\n"
    return text
