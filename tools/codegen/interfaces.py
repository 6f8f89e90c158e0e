"""The rows of legacy_api/interfaces.toml, which explains their fields."""

from __future__ import annotations

import tomllib
from dataclasses import dataclass, field
from pathlib import Path

from .source import ROOT

TABLE = ROOT / "legacy_api/interfaces.toml"
#: Among an interface's modules, this stands for a module of its own for each routine.
OWN_MODULES = "NAME_int"


@dataclass(frozen=True, eq=False)
class Interface:
    name: str
    folders: list[str]
    title: str = ""
    vendor: str | None = None
    errors: str | None = None
    modules: list[str] = field(default_factory=list)
    header: str | None = None
    python: str | None = None
    python_only: list[str] | None = None
    releases_gil: bool = False

    def __post_init__(self) -> None:
        if self.vendor and self.errors not in ("ifail", "severity"):
            raise SystemExit(f"{TABLE}: the errors of {self.name} are {self.errors!r}, not 'ifail' or 'severity'")

    def holds(self, path: Path) -> bool:
        return any((TABLE.parent / folder).resolve() == path.parent for folder in self.folders)


@dataclass(frozen=True)
class Module:
    name: str
    forms: str
    precision: str | None = None
    also: list[str] = field(default_factory=list)
    has_written: bool = False

    def __post_init__(self) -> None:
        if self.forms not in ("nag", "fortran 77", "generic"):
            raise SystemExit(f"{TABLE}: the module {self.name} has the unknown forms {self.forms!r}")


@dataclass(frozen=True)
class PythonModule:
    name: str
    summary: str
    named: str | None = None


_rows = tomllib.loads(TABLE.read_text())
INTERFACES = [Interface(name, **row) for name, row in _rows["interface"].items()]
MODULES = [Module(name, **row) for name, row in _rows["module"].items()]
PYTHON_MODULES = [PythonModule(name, **row) for name, row in _rows["python"].items()]

if _unknown := {name for row in INTERFACES for name in row.modules} - {OWN_MODULES, *_rows["module"]}:
    raise SystemExit(f"{TABLE}: the modules {sorted(_unknown)} have no row")


def interface_of(path: Path) -> Interface:
    """The interface of a file of entries."""
    for interface in INTERFACES:
        if interface.holds(path):
            return interface
    raise SystemExit(f"{path} holds an entry, but no row of {TABLE} names its folder")
