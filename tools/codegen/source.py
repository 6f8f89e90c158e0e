"""Read procedure interfaces from the project's own Fortran, which keeps to a plain style."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]

_HEADER = re.compile(
    r"(?:(?:pure|elemental|impure|recursive)\s+)*(?P<type>(?:real|integer|logical)(?:\(\w+\))?\s+)?"
    r"(?P<kind>subroutine|function)\s+(?P<name>\w+)\s*(?:\((?P<arguments>[^)]*)\))?(?:\s*result\((?P<result>\w+)\))?"
)
_TYPES = {
    "integer": "int",
    "integer(i4)": "int",
    "integer(i8)": "long",
    "real(dp)": "real",
    "real(sp)": "single",
    "logical": "logical",
}


@dataclass(frozen=True)
class Argument:
    name: str
    declared: str
    intent: str = "in"
    dimensions: tuple[str, ...] = ()

    @property
    def type(self) -> str:
        if self.declared.startswith("character"):
            return "char"
        return "callback" if self.declared.startswith("procedure") else _TYPES[self.declared]

    @property
    def interface(self) -> str:
        """The abstract interface of a callback."""
        return self.declared.removeprefix("procedure(").removesuffix(")")

    @property
    def shape(self) -> str:
        return f"({', '.join(self.dimensions)})" if self.dimensions else ""


@dataclass
class Procedure:
    name: str
    path: Path
    in_module: bool
    comment: list[str]
    arguments: list[Argument] = field(default_factory=list)
    result: Argument | None = None
    #: The statements that declare the arguments.
    declarations: list[str] = field(default_factory=list)

    def tags(self, key: str) -> list[str]:
        return [line.removeprefix(f"{key}:").strip() for line in self.comment if line.startswith(f"{key}:")]

    def tag(self, key: str) -> str | None:
        return next(iter(self.tags(key)), None)

    @property
    def description(self) -> list[str]:
        return [line for line in self.comment if not re.match(r"(long name|stream|successor|single|python):", line)]

    @property
    def family(self) -> str:
        """The folder of an entry: ``mark25``, say, or ``bindings``."""
        folder = self.path.parent.name
        return {"state": "imsl", "random": "imsl", "companions": "support"}.get(folder, folder)


def split_list(text: str) -> list[str]:
    """Split at the commas that are outside brackets."""
    items, depth = [""], 0
    for character in text:
        depth += (character in "([") - (character in ")]")
        if character == "," and depth == 0:
            items.append("")
        else:
            items[-1] += character
    return [item.strip() for item in items if item.strip()]


def statements(path: Path) -> Iterator[str]:
    """Give each statement on one line without its comment, and each ``!>`` or ``!!`` comment as it stands."""
    held = ""
    for raw in path.read_text().splitlines():
        line = raw.strip()
        if line.startswith(("!>", "!!")):
            yield line
            continue
        code = re.sub(r"""("[^"]*"|'[^']*')|!.*""", lambda match: match[1] or "", line).strip().removeprefix("&")
        if code.endswith("&"):
            held += code[:-1]
        elif code:
            yield held + code
            held = ""


def procedures(path: Path) -> list[Procedure]:
    """Every procedure and abstract interface of a file, except those inside another procedure."""
    found: list[Procedure] = []
    comment: list[str] = []
    in_module = False
    lines = statements(path)
    for line in lines:
        if line.startswith("!"):
            comment = [*(comment if line.startswith("!!") else []), line[2:].strip()]
            continue
        if header := _HEADER.match(line):
            found.append(Procedure(header["name"], path, in_module, comment))
            _read_body(found[-1], header, lines)
        elif re.match(r"(end )?module \w+$", line):
            in_module = line.startswith("module")
        comment = []
    return found


def _read_body(procedure: Procedure, header: re.Match[str], lines: Iterator[str]) -> None:
    names = split_list(header["arguments"] or "")
    result = header["result"] or procedure.name
    declared = {result: Argument(result, header["type"].strip())} if header["type"] else {}
    for line in lines:
        if line == f"end {header['kind']} {procedure.name}":
            break
        if not re.match(r"(integer|real|logical|character|procedure|type|class|complex)\b.*::", line):
            continue
        left, right = line.split("::", 1)
        type_, *attributes = split_list(left)
        intent = next((a[7:-1].replace(" ", "") for a in attributes if a.startswith("intent(")), "in")
        entities = [re.match(r"(\w+)(?:\((.*)\))?", entity) for entity in split_list(right)]
        new = [entity for entity in entities if entity and entity[1] not in declared]
        declared |= {e[1]: Argument(e[1], type_, intent, tuple(split_list(e[2] or ""))) for e in new}
        if any(entity[1] in names for entity in new):
            procedure.declarations.append(line)
    if missing := [name for name in names if name not in declared]:
        raise SystemExit(f"{procedure.path}: cannot find the declaration of {missing} in {procedure.name}")
    procedure.arguments = [declared[name] for name in names]
    procedure.result = declared[result] if header["kind"] == "function" else None


def files(*folders: str, pattern: str = "*.f90") -> list[Path]:
    return sorted(path for folder in folders for path in (ROOT / folder).rglob(pattern))


@dataclass
class Library:
    """The external procedures, and the interfaces that their callbacks may name."""

    entries: list[Procedure]
    callbacks: dict[str, Procedure]

    @classmethod
    def read(cls) -> Library:
        found = [procedure for path in files("legacy_api", "bindings") for procedure in procedures(path)]
        entries = sorted((p for p in found if not p.in_module), key=lambda p: p.name)
        return cls(entries, {p.name: p for p in found if p.in_module})

    @property
    def public(self) -> list[Procedure]:
        return [entry for entry in self.entries if not entry.name.startswith("g05py_")]

    @property
    def samplers(self) -> list[Procedure]:
        return [entry for entry in self.entries if entry.name.startswith("g05py_sample_")]

    @property
    def wrapped(self) -> list[Procedure]:
        """The entries that get a Python function."""
        return [e for e in self.entries if "skip" not in e.tags("python") and not e.name.startswith("g05py_sample_")]


def write_if_changed(path: Path, text: str) -> None:
    """An untouched file spares the build whatever depends on it."""
    if not path.exists() or path.read_text() != text:
        path.write_text(text)


def continued(statement: str, width: int = 110) -> str:
    """Break a long Fortran statement after its commas."""
    indent = " " * (len(statement) - len(statement.lstrip()) + 4)
    lines = [""]
    for piece in re.split(r"(?<=, )", statement):
        if lines[-1].strip() and len(lines[-1]) + len(piece) > width:
            lines.append(indent)
        lines[-1] += piece
    return "&\n".join(lines)
