"""The user's interfaces restated for f2py, in plain Fortran with every kind and intent resolved.

f2py never reads the user's own text. It would take a kind that it cannot work out for single precision, copy arrays
that have no INTENT, and fail on a whole file for one procedure that it cannot wrap.
"""

from dataclasses import dataclass, field
from typing import NamedTuple

from pyshim._source.scopes import Project, Scope
from pyshim._toolchain.effects import Effects
from pyshim._toolchain.procedure_stub import Parameter, ProcedureStub
from pyshim._toolchain.stub_types import UnwrappableError, static_declaration


class Signature(NamedTuple):
    """A wrapped procedure."""

    stub_name: str
    dummies: list[str]
    parameters: dict[str, Parameter]


@dataclass
class Namespace:
    """The external procedures, or the contents of one module."""

    signatures: dict[str, Signature] = field(default_factory=dict)
    variables: list[str] = field(default_factory=list)
    refused: dict[str, str] = field(default_factory=dict)  # name: why it is not wrapped


class Stubs:
    """The text for f2py, and what it declares. The namespace of the external procedures is called ""."""

    def __init__(self, project: Project) -> None:
        self.namespaces = {"": Namespace()}
        self.commons: list[str] = []
        self._effects = Effects()
        lines = self._procedures(project.externals, self.namespaces[""])
        for module in project.modules.values():
            lines += self._module(module)
        lines += self._common_blocks(project)
        self.text = "".join(f"{line}\n" for line in lines or ["block data", "end"])  # f2py needs something

    @property
    def link_flags(self) -> list[str]:
        """The flags that define the stubs' other names."""
        names = ((name, signature.stub_name) for name, signature in self.namespaces[""].signatures.items())
        return [f"-Wl,--defsym={alias}_={name}_" for name, alias in names if alias != name]

    def _module(self, module: Scope) -> list[str]:
        namespace = self.namespaces[module.name] = Namespace()
        variables = []
        for name, symbol in module.declarations.symbols.items():
            if module.exports(name) and symbol.type and not symbol.attributes & {"external", "parameter"}:
                try:
                    variables.append(static_declaration(module, name))
                    namespace.variables.append(name)
                except UnwrappableError as reason:
                    namespace.refused[name] = str(reason)
        public = {name: scope for name, scope in module.procedures.items() if module.exports(name)}
        procedures = self._procedures(
            {name: scope for name, scope in public.items() if not scope.is_interface}, namespace
        )
        for name in module.generics - namespace.signatures.keys():
            namespace.refused[name] = "it is a generic name: call one of its specific procedures"
        if not variables and not procedures:
            return []
        return [f"module {module.name}", *variables, "contains", *procedures, f"end module {module.name}"]

    def _procedures(self, procedures: dict[str, Scope], namespace: Namespace) -> list[str]:
        lines = []
        for name, scope in procedures.items():
            try:
                stub = ProcedureStub(scope, name, self._effects)
            except UnwrappableError as reason:
                namespace.refused[name] = str(reason)
            else:
                namespace.signatures[name] = Signature(stub.name, scope.entries[name], stub.parameters)
                lines += stub.lines
        return lines

    def _common_blocks(self, project: Project) -> list[str]:
        """Declare each named COMMON block as the first unit that has it does."""
        lines = []
        for scope in project.scopes:
            for block, members in scope.declarations.commons.items():
                if not block or block in self.commons:
                    continue
                try:
                    declarations = [static_declaration(scope, name) for name in members]
                except UnwrappableError as reason:
                    self.namespaces[""].refused.setdefault(block, str(reason))
                    continue
                self.commons.append(block)
                lines += [
                    f"block data g05_{len(self.commons)}",
                    *declarations,
                    f"common /{block}/ {', '.join(members)}",
                    "end",
                ]
        return lines
