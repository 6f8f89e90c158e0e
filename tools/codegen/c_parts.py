"""What the rules of one vendor's C library give the build."""

from __future__ import annotations

from dataclasses import dataclass, field


@dataclass(frozen=True)
class Function:
    """A public function as the catalogue lists it; `fortran` names its twin, if it has one."""

    name: str
    other_names: list[str]
    header: str
    fortran: str | None
    prototype: str


@dataclass(frozen=True)
class Derived:
    """One vendor's part: public headers and C sources under their file names, and every public symbol."""

    headers: dict[str, str]
    sources: dict[str, str]
    symbols: list[str]
    functions: list[Function] = field(default_factory=list)
