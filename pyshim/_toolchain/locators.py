"""Fortran that tells where each variable of a module or a COMMON block is. The compiler lays them out, not we.

A locator is ``subroutine(action, facts)``. It fills `facts` with the address, or 0 if the variable is not allocated,
then the bytes of an element, then the extents. Before that a module's locator may ALLOCATE to the extents in `facts`,
or DEALLOCATE. For a block, `action` is the number of the member.
"""

from typing import NamedTuple

from pyshim._source.scopes import Scope
from pyshim._source.values import element_count, extent, type_of_name
from pyshim._toolchain.stub_types import DTYPES, UnwrappableError, brackets, known_type, symbol_of, type_text

LOCATE, ALLOCATE, DEALLOCATE = 0, -1, -2


class Place(NamedTuple):
    """A variable, as Python reaches it."""

    locator: str
    action: int
    dtype: str
    rank: int
    declared: str  # its type, as Fortran would say
    is_allocatable: bool = False
    is_constant: bool = False


def _subroutine(locator: str, uses: list[str], body: list[str]) -> list[str]:
    header = f"subroutine {locator}(g05_action, g05_facts) bind(c)"
    return [header, *uses, "integer(8) :: g05_action, g05_facts(*)", *body, "end"]


def _facts(name: str, rank: int) -> str:
    shape = f", shape({name}, 8)" * bool(rank)
    return f"g05_facts(:{rank + 2}) = [integer(8) :: loc({name}), storage_size({name}, 8) / 8{shape}]"


def _place(scope: Scope, name: str, locator: str, action: int) -> Place:
    found, symbol = known_type(scope, name), symbol_of(scope, name)
    is_allocatable, is_constant = ("allocatable" in symbol.attributes), ("parameter" in symbol.attributes)
    if "pointer" in symbol.attributes or (symbol.type and ":" in symbol.type.selector):
        raise UnwrappableError(f"{name} is a pointer, or has no constant size")
    return Place(locator, action, DTYPES[found], len(symbol.shape or ()), str(found), is_allocatable, is_constant)


def of_module_variable(module: Scope, name: str, locator: str) -> tuple[Place, list[str]]:
    """Return the place of a variable or a named constant, and the lines of its locator."""
    place = _place(module, name, locator, LOCATE)
    uses, body = [f"use {module.name}, only: g05_x => {name}"], [_facts("g05_x", place.rank)]
    if place.is_constant:
        found = known_type(module, name)
        declared = "character(len(g05_x))" if found.base == "character" else f"{found.base}(kind(g05_x))"
        shape = brackets([f"size(g05_x, {axis + 1})" for axis in range(place.rank)])
        body = [f"{declared}, save :: g05_copy{shape} = g05_x", _facts("g05_copy", place.rank)]
    elif place.is_allocatable:
        extents = brackets([f"g05_facts({axis + 3})" for axis in range(place.rank)])
        changes = [
            f"if (g05_action /= {LOCATE} .and. allocated(g05_x)) deallocate (g05_x)",
            f"if (g05_action == {ALLOCATE}) allocate (g05_x{extents}, stat=g05_status)",
        ]
        may_change = "protected" not in symbol_of(module, name).attributes
        body = ["integer :: g05_status", *changes * may_change, "g05_facts(1) = 0", f"if (allocated(g05_x)) {body[0]}"]
    return place, _subroutine(locator, uses, body)


def of_common_block(scope: Scope, block: str, locator: str) -> tuple[dict[str, Place | str], list[str]]:
    """Return each member's place, or why it has none, as one program unit declares them; and the locator's lines."""
    members = scope.declarations.commons[block]
    places: dict[str, Place | str] = {}
    declarations, cases = [], []
    for number, name in enumerate(members):
        found, symbol = type_of_name(scope, name), symbol_of(scope, name)
        if "pointer" in symbol.attributes or (symbol.shape and element_count(scope, name) is None):
            raise UnwrappableError(f"{name} is a pointer, or has no constant size")
        declared = f"{found.base}(kind={found.kind})" if found and found not in DTYPES else type_text(scope, name)
        shape = brackets([str(extent(scope, node)) for node in symbol.shape or ()])
        declarations += [f"{declared} :: g05_{number}{shape}", f"common /{block}/ g05_{number}"]
        try:
            places[name] = _place(scope, name, locator, number)
            cases.append(f"if (g05_action == {number}) {_facts(f'g05_{number}', len(symbol.shape or ()))}")
        except UnwrappableError as reason:
            places[name] = str(reason)
    return places, _subroutine(locator, [], [*declarations, *cases])
