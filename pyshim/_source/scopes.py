"""Program units, and the search for a name through hosts and modules."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from itertools import takewhile
from typing import NamedTuple

from pyshim._source.actions import assigns
from pyshim._source.declarations import UNKNOWN, Declarations, Symbol, TypeSpec
from pyshim._source.dialect import Dialect
from pyshim._source.statements import Statement

INTRINSIC_MODULES = frozenset(
    {"iso_fortran_env", "iso_c_binding", "ieee_arithmetic", "ieee_exceptions", "ieee_features"}
    | {"omp_lib", "omp_lib_kinds", "openacc", "openacc_kinds"}
)
_MAX_MODULE_DEPTH = 100


@dataclass
class Project:
    """The scopes of a set of sources."""

    dialect: Dialect
    scopes: list["Scope"] = field(default_factory=list)
    modules: dict[str, "Scope"] = field(default_factory=dict)
    externals: dict[str, "Scope"] = field(default_factory=dict)  # subroutines and functions, and their ENTRY names
    operators: set[str] = field(default_factory=set)  # those bound to a type, as "operator(.x.)"


class Binding(NamedTuple):
    """Where a name comes from: a scope of the project, or else a `module` outside it. `name` is its name there."""

    name: str
    scope: "Scope | None" = None
    module: str = ""

    @property
    def symbol(self) -> Symbol | None:
        """The declaration of the name, if it has one."""
        return self.scope.declarations.symbols.get(self.name) if self.scope else None

    @property
    def procedure(self) -> "Scope | None":
        """The contained procedure or interface body of that name."""
        return self.scope.procedures.get(self.name) if self.scope else None


@dataclass(eq=False)
class Scope:
    """A program, module, subroutine, function, BLOCK or interface body."""

    kind: str
    name: str
    project: Project
    header: Statement
    host: "Scope | None" = None
    is_interface: bool = False
    result: str = ""
    result_type: TypeSpec | None = None
    entries: dict[str, list[str]] = field(default_factory=dict)  # the dummy arguments of itself and of each ENTRY
    procedures: dict[str, "Scope"] = field(default_factory=dict)
    generics: dict[str, list[str]] = field(default_factory=dict)  # with their specific procedures
    types: set[str] = field(default_factory=set)
    is_ended: bool = False
    inner: list["Scope"] = field(default_factory=list)
    specifications: list[Statement] = field(default_factory=list)
    body: list[Statement] = field(default_factory=list)
    unparsed: list[Statement] = field(default_factory=list)  # declarations that only the compiler needs in full
    directives: list[str] = field(default_factory=list)
    unknown: list[Statement] = field(default_factory=list)  # not Fortran as we know it, or an INCLUDE not found

    @cached_property
    def declarations(self) -> Declarations:
        """The parsed specification statements."""
        return Declarations(self.specifications)

    @cached_property
    def dummies(self) -> frozenset[str]:
        """The dummy arguments of all entries."""
        return frozenset(name for names in self.entries.values() for name in names)

    @cached_property
    def statement_functions(self) -> frozenset[str]:
        """The names in the ``name(...) = ...`` statements that open the body. Some may be arrays."""
        opening = takewhile(lambda statement: assigns(statement.text), self.body)
        return frozenset(statement.text.partition("(")[0] for statement in opening)

    def outwards(self) -> Iterator["Scope"]:
        """Yield this scope and then its hosts."""
        scope: Scope | None = self
        while scope:
            yield scope
            scope = scope.host

    def lookup(self, name: str) -> Binding | None:
        """Find the declaration that a name refers to here."""
        return self._own(name, set(), 0) or (self.host.lookup(name) if self.host else None)

    def _own(self, name: str, visited: set[tuple["Scope", str]], depth: int) -> Binding | None:
        if (self, name) in visited or depth > _MAX_MODULE_DEPTH:
            return None
        visited.add((self, name))
        symbol = self.declarations.symbols.get(name)
        if name in self.procedures or name in self.generics or name in self.dummies or name == self.result:
            return Binding(name, self)
        if name in self.types:
            return Binding(name, self)
        if symbol and (symbol.type or symbol.shape or not symbol.attributes & {"public", "private"}):
            return Binding(name, self)
        for use in self.declarations.uses:
            if use.only and name not in use.names:
                continue
            remote, module = use.names.get(name, name), self.project.modules.get(use.module)
            if module is None and name in use.names:
                return Binding(remote, module=use.module)
            is_open = module and (self.kind == "submodule" or module.exports(remote))
            if module and is_open and (found := module._own(remote, visited, depth + 1)):
                return found
        return None

    def exports(self, name: str) -> bool:
        """Tell whether a module makes this name public."""
        attributes = self.declarations.symbols.get(name, Symbol()).attributes
        return "public" in attributes or not ("private" in attributes or self.declarations.private_by_default)

    @cached_property
    def visible(self) -> list["Scope"]:
        """This scope, its hosts, and the project's modules that they use in full."""
        scopes = list(self.outwards())
        for scope in scopes:
            for use in scope.declarations.uses:
                module = self.project.modules.get(use.module)
                if module and not use.only and module not in scopes:
                    scopes.append(module)
        return scopes

    @cached_property
    def foreign_modules(self) -> frozenset[str]:
        """The modules from outside the project that may supply any name here."""
        used = {use.module for scope in self.visible for use in scope.declarations.uses if not use.only}
        return frozenset(name for name in used if name not in self.project.modules)

    @cached_property
    def is_understood(self) -> bool:
        """Whether every statement that could declare a name here has been read."""
        return not any(scope.unknown or scope.declarations.unparsed for scope in self.visible)

    def implicit_type(self, name: str) -> TypeSpec:
        """Return the type that a name has here if nothing declares it."""
        if not self.is_understood:
            return UNKNOWN
        for scope in self.outwards():
            if name[0] in scope.declarations.implicit:
                return scope.declarations.implicit[name[0]]
            if scope.is_interface:
                break
        return TypeSpec("integer" if "i" <= name[0] <= "n" else "real")
