"""The Fortran cells of a notebook as one program.

A cell is built together with the cells that it is connected to, by calls, modules or COMMON blocks. The static memory
of the unchanged ones then moves to the new build, and their Python objects follow it.
"""

import re
import warnings
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path

from pyshim._errors import G05Warning
from pyshim._source.actions import action_of, mentions
from pyshim._toolchain import cell_program, runtime
from pyshim._toolchain.build import KINDS, Build
from pyshim._toolchain.code import load_build
from pyshim._toolchain.compiler import BuildError
from pyshim._toolchain.loaded import Loaded
from pyshim._toolchain.main_program import Input
from pyshim._toolchain.request import Request
from pyshim._toolchain.static_data import StaticData

#: Cells meet only if they agree on these.
_LAYOUT = re.compile(rf"{KINDS.pattern}|-f(?:no-)?(?:align-commons|pack-derived|(?:second-)?underscor\w+|f2c)")
_FOR_THE_LINK = re.compile(r"-[lL].*|-Wl,.*|-fopenmp|-pthread")


@dataclass(eq=False)
class Cell:
    """A cell that has been read. With a `name`, its contents are the attributes of that one variable."""

    build: Build
    name: str | None
    loaded: Loaded | None = None
    data: StaticData | None = None
    owners: list[runtime.Owner] = field(default_factory=list)  # of each build that it has been part of

    def __post_init__(self) -> None:
        scopes = self.build.project.scopes
        units = [scope for scope in scopes if not scope.host]
        self.defines = {name for unit in units for name in (unit.name or unit.kind, *unit.entries)}
        self.is_only_a_program = {unit.kind for unit in units} == {"program"}
        self.blocks = {block for scope in scopes for block in scope.declarations.commons}
        texts = (statement.text for scope in scopes for statement in scope.body)
        self.mentions = {name for text in texts for name, _ in mentions(text, action_of(text))}
        self.mentions |= {use.module for scope in scopes for use in scope.declarations.uses}
        self.layout = (self.build.request.library, sorted(filter(_LAYOUT.fullmatch, self.build.flags)))
        self.key = self.build.key(self.name, [path.read_bytes() for path in sorted(self.build.users_files())])

    @property
    def sources(self) -> list[Path]:
        """The cell's own text, and the Fortran files on its first line."""
        return self.build.request.fortran

    def replaces(self, other: "Cell") -> bool:
        """Tell whether this is a later form of `other`. One run of a program also ends the life of the last."""
        if self.build.program and other.is_only_a_program:
            return True
        return self.name == other.name and bool(self.name or self.clashes_with(other) or self.key == other.key)

    def clashes_with(self, other: "Cell") -> bool:
        """Tell whether both define a name, other than in a file that both were given."""
        shared = [
            scope for path in self.sources[1:] if path in other.sources for scope in self.build.scopes.get(path, ())
        ]
        common = {name for scope in shared for name in (scope.name, *scope.entries)}
        return bool(self.defines & other.defines - common)

    def needs(self, other: "Cell") -> bool:
        """Tell whether this calls or uses something that only `other` has."""
        return bool(self.mentions & other.defines - self.defines)

    def touches(self, other: "Cell") -> bool:
        """Tell whether the two belong in one build."""
        return self.needs(other) or other.needs(self) or bool(self.blocks & other.blocks)


class Notebook:
    """The cells in force, the newest first."""

    def __init__(self) -> None:
        self._cells: list[Cell] = []
        self._family = runtime.Owner.new_family()

    def run(self, cell: Cell, given: Input, *, fresh: bool, publish: Callable[[Loaded], None]) -> None:
        """Load a cell, hand its contents to `publish`, and run its program. A failed build changes nothing."""
        replaced = [other for other in self._cells if cell.replaces(other)]
        others = [other for other in self._cells if other not in replaced]
        group = _group(cell, others, Cell.touches)
        try:
            build, data = self._load(group)
        except BuildError:
            needed = _group(cell, others, Cell.needs)
            if needed == group:
                raise
            build, data = self._load(needed)
            names = ", ".join(sorted(name for other in group if other not in needed for name in other.defines))
            message = f"the cells of {names} do not build with this one; they keep their old code and variables"
            warnings.warn(message, G05Warning, stacklevel=2)
            group = needed
        program = cell_program.link(build, data) if cell.build.program else None
        same = [other for other in replaced if other.key == cell.key and not (fresh or program)]
        with runtime.lock():
            for other in same:
                cell.data, cell.loaded, cell.owners = other.data, other.loaded, other.owners
            for other in (other for other in [*replaced, *group * fresh] if other not in same):
                for owner in other.owners:
                    owner.close_units(goes_on=False)
            if data:
                _move(group, data, carry=not fresh)
            self._cells = [cell, *others]
        if cell.loaded:
            publish(cell.loaded)
        if program:
            cell_program.run(program, data, given)

    def _load(self, group: list[Cell]) -> tuple[Build, StaticData | None]:
        first = group[0]
        build = first.build if len(group) == 1 else Build(_joined(group))
        if len(group) == 1 and first.is_only_a_program and not (first.blocks or first.name):
            return build, None
        return build, StaticData(load_build(build, fresh=True, family=self._family))


def _group(cell: Cell, others: list[Cell], is_linked: Callable[[Cell, Cell], bool]) -> list[Cell]:
    group = [cell]
    for member in group:
        for other in others:
            fits = other not in group and other.layout == cell.layout and not any(map(other.clashes_with, group))
            if fits and is_linked(member, other):
                group.append(other)
    return group


def _joined(group: list[Cell]) -> Request:
    requests = [cell.build.request for cell in group]
    linked = (flag for request in requests for flag in request.flags if _FOR_THE_LINK.fullmatch(flag))
    several = sum(bool(cell.build.program) for cell in group) > 1
    return Request(
        list(dict.fromkeys(path for request in requests for path in request.fortran)),
        list(dict.fromkeys(path for request in requests for path in request.c)),
        list(dict.fromkeys(path for request in requests for path in request.linkable)),
        [*group[0].layout[1], *linked, *["-Wl,--allow-multiple-definition"] * several],
        requests[0].library,
        {path: request.flags for request in requests for path in (*request.fortran, *request.c)},
    )


def _move(group: list[Cell], data: StaticData, *, carry: bool) -> None:
    """Make `data` the home of the cells. A block that the new cell initializes starts from that."""
    first = group[0]
    kept = {path: cell.data for cell in group if cell.data and carry for path in cell.sources}
    initialized = data.initialized_by([path for path in first.sources if path not in kept])
    for path, old in kept.items():
        data.take_over(old, path, initialized)
    for cell in group:
        part = data.code.part(cell.sources, with_main=cell.name is not None)
        if cell.loaded:
            cell.loaded._become(part)
        cell.data, cell.loaded = data, cell.loaded or part
        cell.owners.append(data.code.owner)
