"""The user's interfaces restated, in plain Fortran with every kind and intent resolved.

f2py never reads the user's own text. It would take a kind that it cannot work out for single precision, copy arrays
that have no INTENT, and fail on a whole file for one procedure that it cannot wrap.
"""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from pyshim._source.scopes import Project, Scope
from pyshim._toolchain import locators
from pyshim._toolchain.effects import Effects
from pyshim._toolchain.locators import Place
from pyshim._toolchain.procedure_stub import ProcedureStub
from pyshim._toolchain.stub_types import UnwrappableError

BLANK_COMMON = "blank_common"


@dataclass
class Namespace:
    """The external procedures, or the contents of one module or COMMON block."""

    title: str
    procedures: dict[str, ProcedureStub] = field(default_factory=dict)
    variables: dict[str, Place] = field(default_factory=dict)
    refused: dict[str, str] = field(default_factory=dict)  # name: why it is not wrapped


class Piece(NamedTuple):
    """Generated Fortran that can be left out if it does not compile. A procedure's stands in its `module`."""

    lines: list[str]
    module: str = ""


class Stubs:
    """What can be wrapped, and the text for it. The namespace of the external procedures is called ""."""

    def __init__(self, project: Project) -> None:
        self.namespaces = {"": Namespace("")}
        self.procedures: dict[str, Piece] = {}  # for f2py, under "module.name"
        self.locators: dict[str, Piece] = {}
        self._effects = Effects()
        self._add_procedures(project.externals, "")
        for module in project.modules.values():
            self._add_module(module)
        for scope in project.scopes:
            for block in scope.declarations.commons:
                self._add_common_block(scope, block)

    @property
    def link_flags(self) -> list[str]:
        """The flags that define the stubs' other names."""
        names = ((name, stub.name) for name, stub in self.namespaces[""].procedures.items())
        return [f"-Wl,--defsym={alias}_={name}_" for name, alias in names if alias != name]

    def leave_out(self, reasons: dict[str, str]) -> None:
        """Drop what depends on the pieces of these names."""
        for title, namespace in self.namespaces.items():
            pieces = {name: f"{title}.{name}" for name in namespace.procedures}
            pieces |= {name: place.locator for name, place in namespace.variables.items()}
            for name in (name for name, piece in pieces.items() if piece in reasons):
                namespace.refused[name] = reasons[pieces[name]]
                namespace.procedures.pop(name, None)
                namespace.variables.pop(name, None)

    def _add_module(self, module: Scope) -> None:
        namespace = self.namespaces[module.name] = Namespace(f"module {module.name}")
        in_common = {name for members in module.declarations.commons.values() for name in members}
        for name, symbol in module.declarations.symbols.items():
            is_data = (symbol.type or symbol.shape or name in in_common) and "external" not in symbol.attributes
            if is_data and module.exports(name):
                try:
                    place, lines = locators.of_module_variable(module, name, f"g05_locate_{len(self.locators)}")
                    namespace.variables[name], self.locators[place.locator] = place, Piece(lines)
                except UnwrappableError as reason:
                    namespace.refused[name] = str(reason)
        public = {name: scope for name, scope in module.procedures.items() if module.exports(name)}
        self._add_procedures({name: scope for name, scope in public.items() if not scope.is_interface}, module.name)
        for name in module.generics.keys() - namespace.procedures.keys() - {""}:
            namespace.refused[name] = "it is a generic name: call one of its specific procedures"

    def _add_procedures(self, procedures: dict[str, Scope], module: str) -> None:
        for name, scope in procedures.items():
            try:
                stub = self.namespaces[module].procedures[name] = ProcedureStub(scope, name, self._effects)
                self.procedures[f"{module}.{name}"] = Piece(stub.lines, module)
            except UnwrappableError as reason:
                self.namespaces[module].refused[name] = str(reason)

    def _add_common_block(self, scope: Scope, block: str) -> None:
        """Offer the names of every unit. Where two units give one name to different places, the first has it."""
        title, locator = block or BLANK_COMMON, f"g05_locate_{len(self.locators)}"
        known = self.namespaces.get(title) or Namespace(f"COMMON /{block}/")
        if all(name in known.variables for name in scope.declarations.commons[block]):
            return
        try:
            places, lines = locators.of_common_block(scope, block, locator)
        except UnwrappableError as reason:
            self.namespaces[""].refused.setdefault(title, str(reason))
            return
        self.namespaces[title], self.locators[locator] = known, Piece(lines)
        for name, place in places.items():
            if isinstance(place, str):
                known.refused.setdefault(name, place)
            else:
                known.variables.setdefault(name, place)


def text_of(pieces: Iterable[Piece]) -> str:
    """Join pieces into a source."""
    by_module: dict[str, list[str]] = {}
    for lines, module in pieces:
        by_module.setdefault(module, []).extend(lines)
    text = by_module.pop("", [])
    for module, lines in by_module.items():
        text += [f"module {module}", "contains", *lines, f"end module {module}"]
    return "".join(f"{line}\n" for line in text)
