"""The types of expressions and the values of integer constants. None stands for "not known", never for a guess."""

import math
import operator
import re
from collections.abc import Callable
from typing import NamedTuple

from pyshim._source.declarations import TypeSpec
from pyshim._source.grammar import Node, parse_arguments
from pyshim._source.scopes import INTRINSIC_MODULES, Scope

LIBRARY_MODULES = frozenset({"nag_library", "nag_precisions"})

_MAX_DEPTH = 80
_MAX_STEPS = 2000
_LARGEST = 1 << 63
_MODULE_KINDS = {
    **dict.fromkeys(["int8", "c_int8_t", "c_bool", "c_char", "c_signed_char"], 1),
    **dict.fromkeys(["int16", "c_int16_t", "c_short"], 2),
    **dict.fromkeys(["int32", "real32", "c_int", "c_int32_t", "c_float", "c_float_complex", "nag_rp"], 4),
    **dict.fromkeys(["int64", "real64", "c_int64_t", "c_long", "c_long_long", "c_size_t", "c_double", "nag_wp"], 8),
    "c_double_complex": 8,
    "real128": 16,
}
_REAL_KINDS = ((4, 6, 37), (8, 15, 307), (10, 18, 4931), (16, 33, 4931))  # kind, precision, range
_INTEGER_KINDS = ((1, 2), (2, 4), (4, 9), (8, 18), (16, 38))  # kind, range
_ARITHMETIC: dict[str, Callable[[int, int], int | None]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": lambda a, b: (abs(a) // abs(b)) * (1 if (a < 0) == (b < 0) else -1) if b else None,
    "**": lambda a, b: a**b if 0 <= b < 64 else None,
}
_NUMERIC = ("integer", "real", "complex")
_CONVERSIONS = {"int": "integer", "nint": "integer", "ifix": "integer", "size": "integer", "real": "real"}
_CONVERSIONS |= {"float": "real", "sngl": "real", "dble": "doubleprecision", "dfloat": "doubleprecision"}
_KEEPS_TYPE = frozenset({"abs", "sqrt", "exp", "log", "log10", "sin", "cos", "tan", "atan", "max", "min", "mod"})


class Type(NamedTuple):
    """An intrinsic type, with its kind as gfortran numbers it."""

    base: str
    kind: int

    def __str__(self) -> str:
        """Spell the type as old programs do."""
        usual = {("real", 8): "DOUBLE PRECISION", ("real", 4): "REAL", ("integer", 4): "INTEGER"}
        usual |= {("logical", 4): "LOGICAL", ("character", 1): "CHARACTER"}
        return usual.get(self, f"{self.base.upper()}*{self.kind * (2 if self.base == 'complex' else 1)}")


def constant(scope: Scope, node: Node) -> int | None:
    """Return the value of an integer constant expression."""
    return _Evaluator().constant(scope, node, _MAX_DEPTH)


def type_of(scope: Scope, node: Node) -> Type | None:
    """Return the type of an expression."""
    return _Evaluator().type_of(scope, node, _MAX_DEPTH)


def type_of_name(scope: Scope, name: str) -> Type | None:
    """Return the type of a variable, or of a function's result."""
    return type_of(scope, Node("identifier", name))


def element_count(scope: Scope, name: str) -> int | None:
    """Return the size of an array with constant bounds. A dummy argument has none: its caller decides."""
    binding = scope.lookup(name)
    if not (binding and binding.scope and binding.symbol and binding.symbol.shape) or name in binding.scope.dummies:
        return None
    extents = [extent(binding.scope, bounds) for bounds in binding.symbol.shape]
    return None if None in extents else math.prod(size or 0 for size in extents)


def extent(scope: Scope, bounds: Node) -> int | None:
    """Return the extent of one dimension with constant bounds."""
    if bounds.kind != "extent_specifier":
        return constant(scope, bounds)
    match [constant(scope, bound) for bound in bounds.children]:
        case [int(lower), int(upper)]:
            return max(upper - lower + 1, 0)
    return None


def by_keyword(arguments: tuple[Node, ...], names: list[str]) -> dict[str, Node]:
    """Pair actual arguments with the names of the dummies."""
    paired = {name: node for name, node in zip(names, arguments, strict=False) if node.kind != "keyword_argument"}
    return paired | {node.children[0].text: node.children[-1] for node in arguments if node.kind == "keyword_argument"}


class _Evaluator:
    """One evaluation, with a budget, since constants may be defined in a circle."""

    def __init__(self) -> None:
        self._steps = _MAX_STEPS

    def _is_spent(self, depth: int) -> bool:
        self._steps -= 1
        return depth < 0 or self._steps < 0

    def constant(self, scope: Scope, node: Node, depth: int) -> int | None:
        if self._is_spent(depth):
            return None
        if node.kind == "number_literal":
            digits = node.text.partition("_")[0]
            return int(digits) if digits.isdigit() and len(digits) < 20 else None
        if node.kind == "identifier":
            return self._named_constant(scope, node.text, depth - 1)
        if node.kind == "call_expression":
            return self._intrinsic_value(scope, node.children[0].text, node.children[-1].children, depth - 1)
        match node.kind, [self.constant(scope, child, depth - 1) for child in node.children]:
            case "parenthesized_expression" | "unary_expression", [int(value)]:
                return -value if node.text[0] == "-" else value
            case "math_expression", [int(left), int(right)]:
                sign = node.text[len(node.children[0].text) : -len(node.children[1].text)]
                result = _ARITHMETIC[sign](left, right) if sign in _ARITHMETIC else None
                return result if result is not None and abs(result) <= _LARGEST else None
        return None

    def _named_constant(self, scope: Scope, name: str, depth: int) -> int | None:
        binding = scope.lookup(name)
        if binding is None:
            return _MODULE_KINDS.get(name) if scope.foreign_modules & (INTRINSIC_MODULES | LIBRARY_MODULES) else None
        if binding.scope is None:
            return _MODULE_KINDS.get(binding.name)
        symbol = binding.symbol
        if symbol and symbol.value and "parameter" in symbol.attributes:
            return self.constant(binding.scope, symbol.value, depth)
        return None

    def _intrinsic_value(self, scope: Scope, name: str, arguments: tuple[Node, ...], depth: int) -> int | None:
        if name in ("kind", "precision", "range") and len(arguments) == 1:
            found = self.type_of(scope, arguments[0], depth)
            if found is None or name == "kind":
                return found.kind if found else None
            return next((row[1 + (name == "range")] for row in _REAL_KINDS if found == ("real", row[0])), None)
        names = {"selected_real_kind": ["p", "r"], "selected_int_kind": ["r"]}.get(name, list("abcdefgh"))
        given = {key: self.constant(scope, node, depth) for key, node in by_keyword(arguments, names).items()}
        values = {key: value for key, value in given.items() if value is not None}
        if not values or len(values) < len(arguments):
            return None
        digits, span = values.get("p", 0), values.get("r", 0)
        if name == "selected_real_kind":
            return next((kind for kind, p, r in _REAL_KINDS if p >= digits and r >= span), None)
        if name == "selected_int_kind":
            return next((kind for kind, r in _INTEGER_KINDS if r >= span), None)
        return {"max": max(values.values()), "min": min(values.values())}.get(name)

    def type_of(self, scope: Scope, node: Node, depth: int) -> Type | None:
        if self._is_spent(depth):
            return None
        depth -= 1
        match node.kind:
            case "number_literal":
                digits, _, kind = node.text.partition("_")
                base = "integer" if digits.isdigit() else "doubleprecision" if "d" in digits else "real"
                return self._resolve(scope, TypeSpec(base, f"({kind})" if kind else "*16" * ("q" in digits)), depth)
            case "string_literal":
                return Type("character", 1)
            case "boolean_literal" | "relational_expression" | "logical_expression":
                return self._resolve(scope, TypeSpec("logical"), depth)
            case "identifier":
                return self._type_of_name(scope, node.text, depth)
            case "call_expression" if node.children[0].kind == "identifier":
                return self._type_of_reference(scope, node.children[0].text, node.children[-1].children, depth)
            case "parenthesized_expression" | "unary_expression" | "math_expression":
                return _widest([self.type_of(scope, child, depth) for child in node.children])
        return None

    def _type_of_name(self, scope: Scope, name: str, depth: int) -> Type | None:
        binding = scope.lookup(name)
        if binding is None:
            declarable = scope.foreign_modules - INTRINSIC_MODULES - LIBRARY_MODULES
            return None if declarable else self._resolve(scope, scope.implicit_type(name), depth)
        owner, name = binding.scope, binding.name
        if owner is None or name in owner.generics:
            return None
        if procedure := binding.procedure:
            if not procedure.result:
                return None
            owner, name = procedure, procedure.result if name == procedure.name else name
        symbol = owner.declarations.symbols.get(name)
        spec = (symbol.type if symbol else None) or (owner.result_type if name == owner.result else None)
        return self._resolve(owner, spec or owner.implicit_type(name), depth)

    def _type_of_reference(self, scope: Scope, name: str, arguments: tuple[Node, ...], depth: int) -> Type | None:
        if scope.lookup(name):
            return self._type_of_name(scope, name, depth)
        if name in _CONVERSIONS and len(arguments) == 1:
            return self._resolve(scope, TypeSpec(_CONVERSIONS[name]), depth)
        if name in _KEEPS_TYPE:
            found = _widest([self.type_of(scope, argument, depth) for argument in arguments])
            return None if found and found.base == "complex" else found
        return None

    def _resolve(self, scope: Scope, spec: TypeSpec, depth: int) -> Type | None:
        dialect = scope.project.dialect
        defaults = {
            "integer": ("integer", dialect.integer),
            "logical": ("logical", dialect.integer),
            "real": ("real", dialect.real),
            "complex": ("complex", dialect.real),
            "doubleprecision": ("real", dialect.double),
            "doublecomplex": ("complex", dialect.double),
            "byte": ("integer", 1),
            "character": ("character", 1),
        }
        if spec.base not in defaults:
            return None
        base, kind = defaults[spec.base]
        if base != "character" and re.fullmatch(r"\*\d\d?", spec.selector):
            kind = int(spec.selector[1:]) // (2 if base == "complex" else 1)
        elif base != "character" and spec.selector:
            selector = by_keyword(parse_arguments(spec.selector) or (), ["kind"]).get("kind")
            kind = (self.constant(scope, selector, depth) if selector else None) or 0
        return Type(base, dialect.promoted(base, kind)) if kind else None


def _widest(types: list[Type | None]) -> Type | None:
    """Return the type of an operation on numbers."""
    known = [found for found in types if found and found.base in _NUMERIC]
    if not known or len(known) < len(types):
        return None
    base = max((found.base for found in known), key=_NUMERIC.index)
    return Type(base, max(found.kind for found in known if base == "integer" or found.base != "integer"))
