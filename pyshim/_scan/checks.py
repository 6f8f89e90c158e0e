"""The mistakes in a call that link, and then give garbage. A check that lacks a fact stays silent."""

import math
import re
from collections.abc import Iterator

from pyshim._catalogue import IGNORE_THEIR_ARGUMENT, Argument, Routine
from pyshim._scan.references import Reference
from pyshim._source.actions import action_of, mentions
from pyshim._source.grammar import Node, parse_arguments
from pyshim._source.scopes import Scope
from pyshim._source.values import Type, by_keyword, constant, element_count, type_of, type_of_name

Problem = tuple[str, str]  # a code and a message

# The vendor's least LSTATE for each GENID. ACORN's grows with its order; this is for the lowest.
LEAST_STATE = {1: 17, 2: 21, 3: 633, 4: 29, 5: 17, 6: 61}
_SEEDING = ("g05kff", "g05kgf")


def check(reference: Reference, routine: Routine, nodes: tuple[Node, ...], *, has_interface: bool) -> Iterator[Problem]:
    """Yield what is wrong with a call whose arguments are `nodes`."""
    scope, title = reference.scope, routine.name.upper()
    if reference.how == "function" and not (has_interface and routine.returns):
        yield from _check_result(reference, routine)
    # Fortran 66 had no empty argument lists, so old programs give such functions a dummy.
    reads_nothing = routine.name in IGNORE_THEIR_ARGUMENT or (routine.returns and not routine.arguments)
    if reads_nothing and len(nodes) <= 1 and not has_interface:
        return
    names = [argument.name for argument in routine.arguments]
    if len(nodes) != len(names):
        wanted = f"{len(names)} argument{'s' * (len(names) != 1)}"
        yield "argument-count", f"{title}({', '.join(names).upper()}) takes {wanted}, but is given {len(nodes)}"
        return
    actuals = by_keyword(nodes, names)
    for argument in routine.arguments:
        if argument.name in actuals:
            subject = f"argument {argument.name.upper()} of {title}"
            yield from _check_type(scope, subject, argument, actuals[argument.name])
            yield from _check_writable(scope, subject, argument, actuals[argument.name])
            yield from _check_size(scope, subject, argument, actuals)
    if routine.name in _SEEDING and len(actuals.keys() & {"genid", "subid", "state", "lstate"}) == 4:
        yield from _check_seeding(scope, title, actuals)
    elif "state" in actuals and 0 < (size := _size(scope, actuals["state"]) or 0) < min(LEAST_STATE.values()):
        yield "state-size", f"the STATE of {title} has {size} elements, but every generator needs at least 17"


def _expected(scope: Scope, name: str) -> Type | None:
    integer = scope.project.dialect.integer
    types = {"int": ("integer", integer), "logical": ("logical", integer), "real": ("real", 8), "single": ("real", 4)}
    found = (types | {"char": ("character", 1), "long": ("integer", 8), "complex": ("complex", 8)}).get(name)
    return Type(*found) if found else None


def _check_result(reference: Reference, routine: Routine) -> Iterator[Problem]:
    scope, binding, title = reference.scope, reference.binding, routine.name.upper()
    if routine.returns is None:
        yield "result-type", f"{title} is a subroutine, but is used as a function"
        return
    expected, found = _expected(scope, routine.returns), type_of_name(scope, reference.local_name)
    if expected and found and found != expected:
        symbol = binding.symbol if binding else None
        if symbol and symbol.declared:
            elsewhere = f" of {symbol.declared.path.name}" if symbol.declared.path != reference.path else ""
            cause = f"is declared {found} on line {symbol.declared.line}{elsewhere}"
        else:
            cause = f"is {found} in its interface" if binding and binding.procedure else f"is implicitly {found} here"
        yield "result-type", f"{title} returns {expected}, but {cause}; declare {expected} {title}"


def _check_type(scope: Scope, subject: str, argument: Argument, node: Node) -> Iterator[Problem]:
    expected, found = _expected(scope, argument.type), type_of(scope, node)
    if not expected or not found or found == expected:
        return
    if found.base == expected.base == "integer" and found.kind > expected.kind and _is_scalar_input(argument):
        return  # its low half is read, which is right on a little-endian machine while the value fits
    cure = ""
    if expected.base == "real" and (number := re.fullmatch(r"([-+]?[\d.]+)(?:[ed]([-+]?\d+))?", node.text)):
        digits = number[1] if "." in number[1] else f"{number[1]}.0"
        cure = f"; write {digits}{'D' if expected.kind == 8 else 'E'}{number[2] or 0}"
    elif found == ("integer", 8) and expected.base == "integer":
        cure = "; if all integers are 64-bit, use --integer-8"
    shown = "a string" if node.kind == "string_literal" else node.text.upper()
    yield "argument-type", f"{subject} must be {expected}, but {shown} is {found}{cure}"


def _is_scalar_input(argument: Argument) -> bool:
    return argument.intent == "in" and not argument.dimensions


def _check_writable(scope: Scope, subject: str, argument: Argument, node: Node) -> Iterator[Problem]:
    is_written = argument.intent == "out" or argument.name in ("ifail", "state")
    if is_written and (node.kind == "number_literal" or constant(scope, node) is not None):
        yield "constant-argument", f"{subject} is written to, but {node.text.upper()} is a constant; pass a variable"


def _check_size(scope: Scope, subject: str, argument: Argument, actuals: dict[str, Node]) -> Iterator[Problem]:
    """Compare an output with the size that the call's own constants ask for."""
    if argument.intent != "out" or not argument.dimensions:
        return
    extents = [constant(scope, actuals[name]) if name in actuals else None for name in argument.dimensions]
    size, needed = _size(scope, actuals[argument.name]), math.prod(max(extent or 0, 0) for extent in extents)
    if size is not None and size < needed:
        yield (
            "array-size",
            f"{subject} receives {needed} values, but {actuals[argument.name].text.upper()} holds {size}",
        )


def _check_seeding(scope: Scope, title: str, actuals: dict[str, Node]) -> Iterator[Problem]:
    genid, subid, lstate = (_value(scope, actuals[name]) for name in ("genid", "subid", "lstate"))
    if lstate is not None and lstate < 1:
        return  # a query for the length
    least = LEAST_STATE.get(genid or 0, min(LEAST_STATE.values()))
    if genid == 5 and subid is not None:
        order, words = (10, 2) if subid < 1 else (subid % 1000, subid // 1000 + 1)
        least = max((order + 1) * words + 12, least)
    needs = f"GENID {genid} needs" if genid in LEAST_STATE else "every generator needs"
    size = _size(scope, actuals["state"])
    if lstate is not None and lstate < least:
        yield "state-size", f"LSTATE of {title} is {lstate}, but {needs} at least {least}"
    elif size is not None and size < least and (lstate is not None or size > 1):  # one element may serve a query
        yield "state-size", f"the STATE of {title} has {size} elements, but {needs} at least {least}"


def _size(scope: Scope, node: Node) -> int | None:
    """Return the number of elements of a whole local array. An A(1) in COMMON is meant to run on."""
    binding = scope.lookup(node.text) if node.kind == "identifier" else None
    if binding is None or binding.scope is None:
        return None
    size = element_count(scope, node.text)
    in_common = any(binding.name in members for members in binding.scope.declarations.commons.values())
    return None if in_common and size == 1 else size


def _value(scope: Scope, node: Node) -> int | None:
    """Return a constant, or the value of a local variable that is set once and passed to the seeding alone."""
    value = constant(scope, node)
    if value is not None or node.kind != "identifier" or node.text in scope.dummies or scope.inner:
        return value
    binding, name = scope.lookup(node.text), node.text
    if (binding and binding.scope is not scope) or any(name in names for names in scope.declarations.commons.values()):
        return None
    values = [binding.symbol.value] if binding and binding.symbol and binding.symbol.value else []
    for text in (statement.text for statement in scope.body if name in statement.text):
        action = action_of(text)
        if text.startswith(f"{name}="):
            values += parse_arguments(f"({text.partition('=')[2]})") or [node]
        elif any(found == name for found, _ in mentions(text, action)):
            is_seeding = action.verb == "call" and text.startswith((*_SEEDING, "nagf_rand_init"), action.start)
            if not is_seeding and action.verb not in ("write", "print"):
                return None
    return constant(scope, values[0]) if len(values) == 1 else None
