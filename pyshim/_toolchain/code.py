"""One instance of compiled Fortran in the process, with its own variables."""

from __future__ import annotations

import secrets
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

from pyshim._toolchain import guard, parcel, runtime
from pyshim._toolchain.build import Build
from pyshim._toolchain.extension import build_extension
from pyshim._toolchain.image import map_image
from pyshim._toolchain.loaded import Handle, Loaded, Member
from pyshim._toolchain.main_program import MainProgram
from pyshim._toolchain.procedure import Procedure
from pyshim._toolchain.static_data import StaticData
from pyshim._toolchain.stubs import BLANK_COMMON, Namespace, Stubs
from pyshim._toolchain.variables import Variable

#: What a plain load of each extension gives.
_shared: dict[Path, Code] = {}
#: For each source, the owner of the units that its latest code has opened.
_latest: dict[Path, runtime.Owner] = {}
#: What a pickle's token stands for in this process.
_by_token: dict[str, Code] = {}


def load_build(build: Build, *, fresh: bool = False, family: int | None = None) -> Code:
    """Build sources that have been read, and return their shared instance, or a `fresh` one."""
    stubs = Stubs(build.project)
    path = build_extension(build, stubs)
    with runtime.lock():
        code = None if fresh else _shared.get(path)
        if code is None:
            code = Code(build, stubs, path, fresh=fresh, family=family)
            if not fresh:
                _shared[path] = code
        for source in build.request.fortran if family is None else ():
            if _latest.get(source, code.owner) is not code.owner:
                _latest[source].close_units(goes_on=True)
            _latest[source] = code.owner
    return code


class Code:
    """Its `root` is what `pyshim.load` returns."""

    def __init__(self, build: Build, stubs: Stubs, path: Path, *, fresh: bool, family: int | None) -> None:
        self.build, self.path = build, path
        self._parcel = parcel.of(build)
        self._token = secrets.token_hex(16)
        self._received: object = None
        guarding = guard.library(build.compiler)
        self.library, self._extension = map_image(path, guarding, as_a_copy=fresh)
        self.owner = runtime.Owner(guarding, family)
        self.variables: dict[str, dict[str, Variable]] = {}
        self._refused = stubs.namespaces[""].refused
        self._members = self._procedures("", stubs.namespaces[""])
        for name, namespace in stubs.namespaces.items():
            if name:
                self.variables[name] = {key: Variable(key, at, self.library) for key, at in namespace.variables.items()}
                parts = (self._procedures(name, namespace), self.variables[name], namespace.refused)
                self._members[name] = Loaded(Handle(self, (name,)), namespace.title, *parts)
        if program := build.program:
            names = [name for name in ("main", program.name) if name and name not in self._members] or ["main_"]
            main = MainProgram(Handle(self, (names[0],)), names[-1], StaticData(self), guarding)
            self._members |= dict.fromkeys(names, main)
        self.root = self._view(build.request.fortran, self._members, self._refused)

    def _procedures(self, module: str, namespace: Namespace) -> dict[str, Member]:
        # f2py gives a suffix to a name that C has taken.
        holder = getattr(self._extension, module, getattr(self._extension, f"{module}_bn", None))
        members: dict[str, Member] = {}
        for name, stub in namespace.procedures.items():
            if function := getattr(holder if module else self._extension, stub.name, None):
                members[name] = Procedure(Handle(self, (module, name) if module else (name,)), function, stub)
            else:
                namespace.refused[name] = "f2py leaves it out"
        return members

    def _view(self, sources: Iterable[Path], members: dict[str, Member], refused: dict[str, str]) -> Loaded:
        return Loaded(Handle(self, ()), f"code from {', '.join(path.name for path in sources)}", members, {}, refused)

    def part(self, sources: list[Path], *, with_main: bool) -> Loaded:
        """Return what these of the sources define."""
        scopes = [scope for path in sources for scope in self.build.scopes.get(path, ())]
        names = {name for scope in scopes if not scope.host for name in (scope.name, *scope.entries)}
        names |= {block or BLANK_COMMON for scope in scopes for block in scope.declarations.commons}
        has_main = with_main and self.build.program in scopes
        members = {
            name: member
            for name, member in self._members.items()
            if (has_main if isinstance(member, MainProgram) else name in names)
        }
        return self._view(sources, members, {name: why for name, why in self._refused.items() if name in names})

    def pickled(self, route: tuple[str, ...]) -> tuple[Callable[..., Any], tuple[Any, ...]]:
        """Return what `__reduce__` does, for the member at `route`."""
        with runtime.lock():
            _by_token[self._token] = self
            contents = {"format": parcel.FORMAT, "token": self._token, "process": parcel.process()}
            return unpickle, (contents | self._parcel | {"values": parcel.values_of(self.variables)}, route)

    def receive(self, contents: dict[str, Any]) -> None:
        """Take the sender's variables, unless they are those of its last pickle: a worker's own changes then stand."""
        if contents["process"] != parcel.process() and contents["values"] != self._received:
            parcel.assign(contents["values"], self.variables)
            self._received = contents["values"]


def unpickle(contents: dict[str, Any], route: tuple[str, ...]) -> Any:
    """Return a member of pickled code. Stored pickles name this function, so it can never move."""
    parcel.check_format(contents)
    with runtime.lock():
        code = _by_token.get(contents["token"])
        if code is None:
            code = _by_token[contents["token"]] = load_build(Build(parcel.request(contents)), fresh=True)
            code._token = contents["token"]
        code.receive(contents)
    member: Any = code.root
    for name in route:
        member = getattr(member, name)
    return member
