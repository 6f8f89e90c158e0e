"""The linker's work, done on the sources: every name that is used must be defined, and only once."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import NamedTuple

from pyshim._catalogue import routines_by_any_name
from pyshim._scan.analysis import Progress
from pyshim._scan.c_sources import CSource
from pyshim._scan.externals import is_separate, needs, symbol_of
from pyshim._scan.findings import Call, Finding
from pyshim._scan.imports import missing_imports, uses
from pyshim._scan.supplied import exported, is_ours, library_of, our_module
from pyshim._scan.vendors import advice, is_vendor_module, replacement, vendor_of
from pyshim._source.scopes import Scope
from pyshim._source.statements import Source

_MAIN = "main"


class FortranFile(NamedTuple):
    """A Fortran source and its program units."""

    source: Source
    scopes: list[Scope]


class _Definition(NamedTuple):
    file: Path  # the one that is compiled, which may include `path`
    path: Path
    line: int
    title: str


@dataclass
class Linkage:
    """What a link needs and lacks. `libraries` holds the answers of `library_of`."""

    mains: list[Path] = field(default_factory=list)
    libraries: set[str] = field(default_factory=set)
    uses_our_modules: bool = False
    findings: list[Finding] = field(default_factory=list)
    missing_calls: list[Call] = field(default_factory=list)


def link(fortran: list[FortranFile], c: list[CSource], progress: Progress, *, integer_8: bool) -> Linkage:
    """Resolve the names of all the files. Each main program is linked with the files that hold none."""
    linker = _Linker(fortran, c, integer_8=integer_8)
    for done, file in enumerate(fortran):
        progress("resolving names", done, len(fortran))
        for scope in file.scopes:
            linker.resolve_scope(file.source.path, scope)
    for source in c:
        linker.linkage.findings += source.findings
        for symbol, line in source.used.items():
            linker.resolve(source.path, symbol.removesuffix("_"), symbol, (source.path, line), None)
    return linker.linkage


def _definitions(fortran: list[FortranFile], c: list[CSource]) -> Iterator[tuple[str, _Definition]]:
    for source, scopes in fortran:
        for scope in (scope for scope in scopes if not scope.host):
            place = (source.path, scope.header.path, scope.header.line)
            for name in scope.entries:
                yield symbol_of(scope, name), _Definition(*place, name.upper())
            if scope.kind == "program":
                yield _MAIN, _Definition(*place, "a main program")
            elif scope.kind == "module":
                yield f"module {scope.name}", _Definition(*place, f"the module {scope.name.upper()}")
            elif scope.kind == "blockdata":
                yield f"{scope.name}_", _Definition(*place, f"BLOCK DATA {scope.name.upper()}".strip())
        for scope in (scope for scope in scopes if scope.host and not scope.is_interface):
            if is_separate(scope) or ("bind(c" in scope.header.text and scope.entries):
                place = (source.path, scope.header.path, scope.header.line)
                yield symbol_of(scope, scope.name), _Definition(*place, scope.name.upper())
    for file in c:
        for symbol in sorted(file.defined | ({_MAIN} if file.has_main else set())):
            yield symbol, _Definition(file.path, file.path, 1, symbol)


class _Linker:
    def __init__(self, fortran: list[FortranFile], c: list[CSource], *, integer_8: bool) -> None:
        self._integer_8 = integer_8
        self._skipped = [line for file in fortran for line in file.source.skipped]
        self._defined: dict[str, list[_Definition]] = {}
        for symbol, definition in _definitions(fortran, c):
            self._defined.setdefault(symbol, []).append(definition)
        mains = self._defined.get(_MAIN, [])
        self.linkage = Linkage(mains=list(dict.fromkeys(main.file for main in mains)))
        self._mains = frozenset(self.linkage.mains)
        self.linkage.findings += self._duplicates()

    def _duplicates(self) -> Iterator[Finding]:
        for definitions in self._defined.values():
            for index, later in enumerate(definitions):
                earlier = next((each for each in definitions[:index] if self._meet(each.file, later.file)), None)
                if earlier:
                    message = f"{later.title} is also defined at {earlier.path}:{earlier.line}; scan only one of them"
                    yield Finding(later.path, later.line, "error", "duplicate", message)

    def _meet(self, one: Path, other: Path) -> bool:
        """Tell whether some program is linked from both files."""
        return one == other or not {one, other} <= self._mains

    def _is_defined_for(self, file: Path, symbol: str) -> bool:
        if symbol not in self._defined or len(self._mains) < 2:
            return symbol in self._defined
        homes = {definition.file for definition in self._defined[symbol]}
        return file in homes or not homes < self._mains

    def _is_settled(self, file: Path, symbol: str) -> bool:
        return self._is_defined_for(file, symbol) or is_ours(symbol, integer_8=self._integer_8)

    def resolve_scope(self, file: Path, scope: Scope) -> None:
        """Resolve all that one program unit uses."""
        findings = self.linkage.findings
        findings += missing_imports(scope)
        if not scope.is_ended and not scope.host:
            findings.append(Finding(scope.header.path, scope.header.line, "error", "no-end", "this unit has no END"))
        for use in uses(scope):
            if use.module not in scope.project.modules:
                self.linkage.uses_our_modules |= bool(our_module(use.module))
            elif not self._is_defined_for(file, f"module {use.module}"):
                message = f"the module {use.module.upper()} {self._whereabouts(use.module, f'module {use.module}')}"
                findings.append(Finding(use.statement.path, use.statement.line, "error", "missing-module", message))
        for need in needs(scope, partial(self._is_settled, file)):
            self.resolve(file, need.name, need.symbol, (need.statement.path, need.line), scope)

    def resolve(self, file: Path, name: str, symbol: str, place: tuple[Path, int], scope: Scope | None) -> None:
        """Find the definition of a symbol, or report that there is none. `scope` is None for C."""
        if self._is_defined_for(file, symbol):
            return
        library = library_of(symbol, integer_8=self._integer_8)
        title = name.upper() if scope and symbol == f"{name}_" else symbol
        if library is not None:
            self.linkage.libraries.add(library)
            if library == "lapack" and self._integer_8:
                message = f"{title} comes from the system's LAPACK, and takes 32-bit integers"
                self.linkage.findings.append(Finding(*place, "note", "lapack-integers", message))
        elif scope and name in routines_by_any_name():
            message = f"{title} exists only in a module; add USE {_home(name).upper()}"
            self.linkage.findings.append(Finding(*place, "error", "missing-module", message))
        else:
            modules = [module for module in scope.foreign_modules if is_vendor_module(module)] if scope else []
            origin = f"; it looks like {vendor}'s" if (vendor := vendor_of(name)) else ""
            if modules and not vendor:
                origin = f"; it may be from the vendor's {min(modules).upper()}"
            message = f"{title} {self._whereabouts(name, symbol)}{origin}{advice(name)}"
            self.linkage.findings.append(Finding(*place, "error", "missing-routine", message))
            if vendor:
                self.linkage.missing_calls.append(Call(*place, name, "missing", replacement=replacement(name)))

    def _whereabouts(self, name: str, symbol: str) -> str:
        if symbol in self._defined:
            return f"is defined only beside the main program of {self._defined[symbol][0].file}"
        header = re.compile(rf"\b(?:subroutine|function|entry)\s*{re.escape(name)}\b", re.I)
        if line := next((line for line in self._skipped if header.search(line.text)), None):
            return f"is defined at {line.path}:{line.line}, but {line.directive} leaves that out (see -D)"
        return "is neither in these sources nor in libg05"


def _home(name: str) -> str:
    """Return the smallest of our modules that has a name."""
    routine = routines_by_any_name()[name]
    modules = ["nag_library"] if routine.vendor.lower() == "nag" else [f"{routine.twin_of or routine.name}_int"]
    return next((module for module in modules if exported(module, name)), "imsl_libraries")
