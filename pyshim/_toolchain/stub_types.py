"""Types and shapes as the stubs for f2py spell them."""

from pyshim._source.declarations import Symbol
from pyshim._source.grammar import parse_arguments
from pyshim._source.scopes import Scope
from pyshim._source.values import Type, constant, type_of_name

DTYPES = {
    **{Type(base, kind): f"int{8 * kind}" for base in ("integer", "logical") for kind in (1, 2, 4, 8)},
    **{Type("real", kind): f"float{8 * kind}" for kind in (4, 8)},
    **{Type("complex", kind): f"complex{16 * kind}" for kind in (4, 8)},
    Type("character", 1): "S",
}
UNSUPPORTED = ("optional", "pointer", "allocatable")


class UnwrappableError(Exception):
    """Its message completes the sentence "NAME is not wrapped, because ..."."""


def symbol_of(scope: Scope, name: str) -> Symbol:
    """Return the declaration of a name, or an empty one."""
    binding = scope.lookup(name)
    return (binding.symbol if binding else None) or Symbol()


def brackets(bounds: list[str]) -> str:
    """Spell a shape."""
    return f"({', '.join(bounds)})" if bounds else ""


def known_type(scope: Scope, name: str) -> Type:
    """Return the type of a name, if NumPy has it."""
    found = type_of_name(scope, name)
    if found is None:
        raise UnwrappableError(f"{name} has a derived type, or a kind that the given sources do not define")
    if found not in DTYPES:
        raise UnwrappableError(f"{name} is {found}, which NumPy lacks")
    return found


def length_of(scope: Scope, name: str) -> int | None:
    """Return the length of a CHARACTER variable, or None if that is assumed."""
    written = (symbol_of(scope, name).type or scope.implicit_type(name)).selector.removeprefix("*") or "1"
    text = written.removeprefix("(").removesuffix(")").removeprefix("len=")
    if text == "*":
        return None
    binding = scope.lookup(name)
    home = (binding.scope if binding else None) or scope
    length = next((constant(home, node) for node in parse_arguments(f"({text})") or ()), None)
    if length is None:
        raise UnwrappableError(f"the length of {name} is not a constant")
    return length


def type_text(scope: Scope, name: str) -> str:
    """Spell the type of a name, with its kind or length as a number."""
    found = known_type(scope, name)
    if found.base != "character":
        return f"{found.base}(kind={found.kind})"
    length = length_of(scope, name)
    return f"character(len={'*' if length is None else length})"
