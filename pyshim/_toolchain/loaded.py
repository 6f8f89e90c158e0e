"""Loaded code, and its modules and COMMON blocks, as objects with Fortran's names."""

from __future__ import annotations

import difflib
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple, Protocol

from pyshim._toolchain.runtime import Owner
from pyshim._toolchain.variables import Variable


class Origin(Protocol):
    """What a member needs of the code that it is part of."""

    owner: Owner

    def pickled(self, route: tuple[str, ...]) -> tuple[Callable[..., Any], tuple[Any, ...]]:
        """Return what `__reduce__` does, for the member at `route`."""


class Handle(NamedTuple):
    """A member's code, and the attributes that lead to it from there."""

    code: Origin
    route: tuple[str, ...]


class Member:
    """Whatever `pyshim.load` gives, or an attribute of that."""

    _handle: Handle

    def __init__(self, handle: Handle) -> None:
        object.__setattr__(self, "_handle", handle)

    def _summary(self) -> list[str]:
        raise NotImplementedError

    def _become(self, other: Any) -> None:
        """Follow a rebuild, so that references to this object do not run stale code."""
        vars(self).update(vars(other))

    def __reduce__(self) -> tuple[Any, ...]:
        return self._handle.code.pickled(self._handle.route)


class Loaded(Member):
    """Its attributes are Fortran's names, in any case."""

    __slots__ = ("_handle", "_refused", "_title", "_variables")
    _title: str
    _variables: Mapping[str, Variable]
    _refused: Mapping[str, str]

    def __init__(
        self,
        handle: Handle,
        title: str,
        members: Mapping[str, Member],
        variables: Mapping[str, Variable],
        refused: Mapping[str, str],
    ) -> None:
        super().__init__(handle)
        for slot, value in (("_title", title), ("_variables", variables), ("_refused", refused)):
            object.__setattr__(self, slot, value)
        vars(self).update(members)

    def _become(self, other: Any) -> None:
        for slot in Loaded.__slots__:
            object.__setattr__(self, slot, getattr(other, slot))
        for name, member in vars(other).items():
            vars(self).setdefault(name, member)._become(member)

    def _fortran_name(self, name: str) -> str:
        """Allow for the suffixes that keep a name from C's or Python's reserved words."""
        spellings = (name.lower(), name.lower().removesuffix("_bn"), name.lower().removesuffix("_"))
        known = (each for each in spellings if each in vars(self) or each in self._variables or each in self._refused)
        return next(known, spellings[0])

    def _lacks(self, name: str, what: str, among: list[str]) -> AttributeError:
        own = self._fortran_name(name)
        if own in self._refused and own not in vars(self):
            return AttributeError(f"{name} is not wrapped, because {self._refused[own]}")
        nearest = difflib.get_close_matches(own, among, 1, 0.5)
        advice = f"; did you mean {nearest[0]!r}?" if nearest else ""
        for title, member in vars(self).items():
            if isinstance(member, Loaded) and own in dir(member):
                advice = f"; did you mean {title}.{own}?"
        return AttributeError(f"the Fortran {self._title} has no {what}{name!r}{advice}")

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        own = self._fortran_name(name)
        if own in vars(self):
            return vars(self)[own]
        if own in self._variables:
            return self._variables[own].get()
        raise self._lacks(name, "", dir(self))

    def __setattr__(self, name: str, value: object) -> None:
        variable = self._variables.get(self._fortran_name(name))
        if variable is None:
            raise self._lacks(name, "variable ", list(self._variables))
        variable.set(value)

    def __dir__(self) -> list[str]:
        return [*vars(self), *self._variables]

    def __repr__(self) -> str:
        return f"<Fortran {self._title}: {', '.join(dir(self)) or 'nothing to call'}>"

    def _contents(self) -> list[str]:
        members = sorted(dict.fromkeys(vars(self).values()), key=lambda member: isinstance(member, Loaded))
        lines = [variable.describe() for variable in self._variables.values()]
        lines += [line for member in members for line in member._summary()]
        return lines + [
            f"{name} is left out, because {why}" for name, why in self._refused.items() if name not in dir(self)
        ]

    def _summary(self) -> list[str]:
        return [f"{self._handle.route[-1]}: {self._title}", *(f"    {line}" for line in self._contents())]

    @property
    def __doc__(self) -> str:  # type: ignore[override]
        """What `help` and a notebook show."""
        return "\n".join([f"Fortran {self._title}", "", *self._contents()])

    def _repr_pretty_(self, printer: Any, _: bool) -> None:
        printer.text(self.__doc__)
