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
    "complex(dp)": "complex",
    "logical": "logical",
}
_DECLARATION = re.compile(r"(integer|real|logical|character|procedure|type|class|complex)\b.*::")
_ATTRIBUTE_STATEMENT = re.compile(
    r"(allocatable|asynchronous|contiguous|dimension|external|optional|pointer|target|value|volatile|intent\(\w+\))"
    r"(?: *::| (?=\w))(.*)"
)
_TAGS = (
    "long name",
    "stream",
    "successor",
    "single",
    "double",
    "module",
    "generic",
    "errors",
    "exceptions",
    "arguments",
    "python",
    "specific",
    "intrinsic",
)


@dataclass(frozen=True)
class Argument:
    name: str
    declared: str
    intent: str = "in"
    dimensions: tuple[str, ...] = ()
    #: Those beside its type, intent and dimensions.
    attributes: tuple[str, ...] = ()

    @property
    def type(self) -> str:
        if self.declared.startswith("character"):
            return "char"
        return "callback" if self.declared.startswith("procedure") else _TYPES.get(self.declared, "unknown")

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
    #: What follows its arguments and result in its first statement, such as a binding.
    suffix: str = ""

    def tags(self, key: str) -> list[str]:
        return [line.removeprefix(f"{key}:").strip() for line in self.comment if line.startswith(f"{key}:")]

    def tag(self, key: str) -> str | None:
        return next(iter(self.tags(key)), None)

    @property
    def description(self) -> list[str]:
        return [line for line in self.comment if line.partition(":")[0] not in _TAGS]

    def require_plain(self) -> None:
        """Refuse whatever would make a derived interface differ from the compiled one."""
        faults = [self.suffix] if self.suffix else []
        for argument in [*self.arguments, *filter(None, [self.result])]:
            faults += [f"{name} on {argument.name}" for name in argument.attributes if name != "target"]
            if argument.declared not in _TYPES and not re.fullmatch(
                r"character(\([*1]\))?|procedure\(\w+\)", argument.declared
            ):
                faults.append(f"the type {argument.declared} of {argument.name}")
            if any(extent.endswith(":") or extent == ".." for extent in argument.dimensions):
                faults.append(f"the assumed shape of {argument.name}")
        if faults:
            raise SystemExit(f"{self.path}: in {self.name}, the build does not understand {', '.join(faults)}")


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


def statements(text: str) -> Iterator[str]:
    """Give each statement on one line without its comment, and each ``!>`` or ``!!`` comment as it stands."""
    held = ""
    for raw in text.splitlines():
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


def procedures(path: Path, text: str | None = None) -> list[Procedure]:
    """Every procedure and abstract interface of a file, except those inside another procedure."""
    found: list[Procedure] = []
    comment: list[str] = []
    in_module = False
    lines = statements(path.read_text() if text is None else text)
    for line in lines:
        if line.startswith("!"):
            comment = [*(comment if line.startswith("!!") else []), line[2:].strip()]
            continue
        if header := _HEADER.match(line):
            found.append(Procedure(header["name"], path, in_module, comment, suffix=line[header.end() :].strip()))
            _read_body(found[-1], header, lines)
        elif re.match(r"(end )?module \w+$", line):
            in_module = line.startswith("module")
        comment = []
    return found


def _declared(line: str, renamed: dict[str, str]) -> list[Argument]:
    left, right = line.split("::", 1)
    type_, *attributes = split_list(left)
    type_ = re.sub(r"(?<=\()\w+(?=\))", lambda name: renamed.get(name[0], name[0]), type_)
    given = {name.strip(): value[:-1] for name, _, value in (attribute.partition("(") for attribute in attributes)}
    intent, shape = (
        given.pop("intent", "in" if type_.startswith("procedure") else "any").replace(" ", ""),
        given.pop("dimension", ""),
    )
    entities = filter(None, (re.match(r"(\w+)(?:\((.*)\))?", entity) for entity in split_list(right)))
    return [Argument(e[1], type_, intent, tuple(split_list(e[2] or shape)), tuple(given)) for e in entities]


def _read_body(procedure: Procedure, header: re.Match[str], lines: Iterator[str]) -> None:
    names = split_list(header["arguments"] or "")
    result = header["result"] or procedure.name
    declared = {result: Argument(result, header["type"].strip())} if header["type"] else {}
    renamed: dict[str, str] = {}
    own = True  # until the procedures inside it begin
    for line in lines:
        if line == f"end {header['kind']} {procedure.name}":
            break
        own = own and line != "contains"
        if own and line.startswith("use "):
            renamed |= dict(re.findall(r"(\w+) => (\w+)", line))
        elif own and _DECLARATION.match(line):
            new = [argument for argument in _declared(line, renamed) if argument.name not in declared]
            declared |= {argument.name: argument for argument in new}
            if any(argument.name in names for argument in new):
                procedure.declarations.append(line)
        elif own and (statement := _ATTRIBUTE_STATEMENT.fullmatch(line)):
            entities = {re.split(r"\W", entity)[0] for entity in split_list(statement[2])}
            if entities & {*names, result}:
                raise SystemExit(f"{procedure.path}: in {procedure.name}, give {statement[1]} beside the type")
    if missing := [name for name in names if name not in declared]:
        raise SystemExit(f"{procedure.path}: cannot find the declaration of {missing} in {procedure.name}")
    procedure.arguments = [declared[name] for name in names]
    procedure.result = declared[result] if header["kind"] == "function" else None


def files(*folders: str, pattern: str = "*.f90") -> list[Path]:
    return sorted(path for folder in folders for path in (ROOT / folder).rglob(pattern))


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
