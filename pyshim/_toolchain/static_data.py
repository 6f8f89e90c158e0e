"""The static memory of loaded code, symbol by symbol, so that it can pass to a rebuild or to a process."""

from __future__ import annotations

import contextlib
import ctypes
import re
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from pyshim._source.scopes import Scope
from pyshim._toolchain.compiler import call
from pyshim._toolchain.stubs import BLANK_COMMON

if TYPE_CHECKING:
    from pyshim._toolchain.code import Code

_SYMBOL = re.compile(r"^([0-9a-f]+) (.{7}) (\S+)\t([0-9a-f]+) +(?:\.hidden )?(.*)$", re.M)


class Symbol(NamedTuple):
    """A variable's name, and that of its source's copy if it is local to that."""

    source: str
    name: str


def _table(path: Path) -> dict[Symbol, tuple[int, int, bool]]:
    """Return the offset and the size of each variable of an object or a library, and whether it starts as zeros."""
    listing = call(["objdump", "-t", path], path.parent, "objdump cannot list the variables").decode(errors="replace")
    table, source = {}, ""
    for offset, flags, section, size, name in _SYMBOL.findall(listing):
        if "f" in flags:
            source = Path(name).stem
        elif "O" in flags and section in (".bss", ".data", ".lbss", ".ldata") and "_MOD___" not in name:
            table[Symbol(source if flags[0] == "l" else "", name)] = int(offset, 16), int(size, 16), "bss" in section
    return table


def _block(name: str) -> Symbol:
    return Symbol("", f"{name}_" if name else "__BLNK__")


class StaticData:
    """The variables of an instance that has not yet run."""

    def __init__(self, code: Code) -> None:
        self.code = code
        self._table = _table(code.path)
        self._base = ctypes.c_size_t.from_address(code.library._handle).value  # a handle is the loader's link_map
        blocks = {_block(name) for scope in code.build.project.scopes for name in scope.declarations.commons}
        self._initial = {
            symbol: b"" if is_zero else bytes(self.memory(symbol))
            for symbol, (_, _, is_zero) in self._table.items()
            if symbol in blocks or symbol.source.startswith("source") or "_MOD_" in symbol.name
        }

    def restart(self) -> None:
        """Put the initial data back."""
        for variable in (variable for variables in self.code.variables.values() for variable in variables.values()):
            if variable.place.is_allocatable:
                with contextlib.suppress(AttributeError):  # a PROTECTED one can only be forgotten
                    variable.set(None)
        for symbol, initial in self._initial.items():
            memory = self.memory(symbol)
            memory[:] = initial or bytes(len(memory))

    def memory(self, symbol: Symbol) -> memoryview:
        """Return a variable's bytes, which are none if there is no such variable."""
        offset, size, _ = self._table.get(symbol, (0, 0, True))
        return memoryview((ctypes.c_ubyte * size).from_address(self._base + offset)).cast("B")

    def _scopes(self, source: Path) -> list[Scope]:
        return self.code.build.scopes.get(source, [])

    def initialized_by(self, sources: list[Path]) -> set[Symbol]:
        """Return the COMMON blocks that these sources give data, among their other variables."""
        objects = (
            self.code.path.with_name(self.code.build.object_name(path)) for path in sources if self._scopes(path)
        )
        return {symbol for path in objects for symbol in _table(path)}

    def take_over(self, old: StaticData, source: Path, but: set[Symbol]) -> None:
        """Go on where an unchanged source stood in another instance."""
        scopes = self._scopes(source)
        for symbol in {_block(name) for scope in scopes for name in scope.declarations.commons} - but:
            ours, theirs = self.memory(symbol), old.memory(symbol)
            ours[: len(theirs)] = theirs[: len(ours)]
        modules = tuple(f"__{scope.name}_MOD_" for scope in scopes if scope.kind == "module")
        own, former = self.code.build.copy_name(source), old.code.build.copy_name(source)
        for symbol in self._table:
            if symbol.source == own or (not symbol.source and symbol.name.startswith(modules)):
                ours, theirs = self.memory(symbol), old.memory(symbol._replace(source=symbol.source and former))
                if len(ours) == len(theirs):
                    # An exchange, so that only one instance owns what is allocated.
                    ours[:], theirs[:] = bytes(theirs), bytes(ours)

    def plain_symbols(self) -> list[Symbol]:
        """Return the blocks and the variables of modules that hold no address, and so mean the same in any process."""
        modules, symbols = self.code.build.project.modules, []
        for title, variables in self.code.variables.items():
            if title in modules:
                fixed = (name for name, variable in variables.items() if not variable.place.is_allocatable)
                symbols += [Symbol("", f"__{title}_MOD_{name}") for name in fixed]
            else:
                symbols.append(_block("" if title == BLANK_COMMON else title))
        return [symbol for symbol in symbols if symbol in self._table]
