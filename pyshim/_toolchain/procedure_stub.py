"""One procedure restated for f2py: the type, shape and intent of each argument."""

import re
from collections.abc import Iterator
from typing import Any, NamedTuple

from numpy.f2py.crackfortran import badnames

from pyshim._source.actions import action_of, bracket_after, mentions
from pyshim._source.declarations import Symbol
from pyshim._source.grammar import NAME, Node, parse_arguments
from pyshim._source.scopes import Scope
from pyshim._source.statements import DIRECTIVE
from pyshim._source.values import constant, extent, type_of, type_of_name
from pyshim._toolchain.callbacks import Actual, Interface
from pyshim._toolchain.effects import Effect, Effects
from pyshim._toolchain.stub_types import (
    DTYPES,
    UNSUPPORTED,
    UnwrappableError,
    brackets,
    known_type,
    length_of,
    symbol_of,
    type_text,
)

_NAME = re.compile(rf"(?<![\w.]){NAME}")
_PLACEHOLDER = "g05_arg"


class Parameter(NamedTuple):
    """What the Python side must know of a dummy argument that f2py's directives do not govern."""

    dtype: str
    is_array: bool
    in_place: bool = False
    least_size: int = 0
    is_output: bool = False  # a scalar that is set before it is read, so that the caller need not pass it
    bounds: tuple[str, ...] = ()
    length: int | None = None  # of text, unless it is assumed


class ProcedureStub:
    """The `lines` that declare one entry of a procedure to f2py, under `name`."""

    def __init__(self, scope: Scope, name: str, effects: Effects) -> None:
        self._scope = scope
        self.dummies = scope.entries[name]
        self._effects = effects
        self._declarations: dict[str, str] = {}
        self._directives = list(scope.directives)
        self._calls: list[str] = []
        self.parameters: dict[str, Parameter] = {}
        self.callbacks: dict[str, Interface] = {}  # those that f2py's directives do not govern
        # f2py drops a procedure called SWITCH or RANK. The linker joins another name to it.
        self.name = f"{name}_g05" if name in badnames else name
        if "$" in name + "".join(self.dummies):
            raise UnwrappableError("a dollar sign cannot be part of a Python name")
        if "*" in self.dummies or "&" in self.dummies:
            raise UnwrappableError("it has alternate returns")
        if "bind(c" in scope.header.text and not scope.host:
            raise UnwrappableError("it is BIND(C) and outside a module")
        if scope.host and self.name != name:
            raise UnwrappableError("f2py reserves its name")
        if scope.result:
            self._declare_result(name)
        for dummy in self.dummies:
            self._declare_dummy(dummy)
        if not self._calls:  # a callback needs the GIL
            self._directives.append(DIRECTIVE + "threadsafe")
        header = f"{scope.kind} {self.name}({', '.join(self.dummies)})"
        self.lines = [header, *self._declarations.values(), *self._directives, *self._calls, f"end {scope.kind}"]

    def _declare_result(self, name: str) -> None:
        result = self._scope.result if name == self._scope.name else name
        symbol, declared = symbol_of(self._scope, result), type_text(self._scope, result)
        if symbol.shape or declared.startswith("character") or symbol.attributes.intersection(UNSUPPORTED):
            raise UnwrappableError("its result is not a single number or logical")
        self._declarations[name] = f"{declared} :: {self.name}"

    def _declare_dummy(self, name: str) -> None:
        scope, symbol = self._scope, symbol_of(self._scope, name)
        for attribute in symbol.attributes.intersection(UNSUPPORTED):
            raise UnwrappableError(f"its argument {name} is {attribute.upper()}")
        if self._declare_callback(name):
            return
        declared = type_text(scope, name)
        if "value" in symbol.attributes:
            declared = self._by_value(name, declared)
        bounds = [self._bounds(node) for node in symbol.shape or ()]
        if "*" in bounds[:-1]:
            raise UnwrappableError(f"the shape of its argument {name} depends on more than the arguments")
        if bounds[-1:] == ["1"]:  # Fortran 66's way to write *
            bounds[-1] = "*"
        if not any("intent" in line and name in _NAME.findall(line) for line in scope.directives):
            self._choose_intent(name, symbol, bounds)
        self._declarations[name] = f"{declared} :: {name}{brackets(bounds)}"

    def _by_value(self, name: str, declared: str) -> str:
        """Declare a VALUE argument. f2py drops that attribute where it writes a wrapper in Fortran."""
        shapes = (symbol_of(self._scope, dummy).shape or () for dummy in self.dummies)
        has_wrapper = self._scope.result or any(bound.text.endswith(":") for shape in shapes for bound in shape)
        if has_wrapper and self._scope.host:
            return declared  # the wrapper sees the module's true interface
        if has_wrapper or declared.startswith(("complex", "character")):
            raise UnwrappableError(f"f2py cannot pass its argument {name} by VALUE")
        return f"{declared}, value"

    def _choose_intent(self, name: str, symbol: Symbol, bounds: list[str]) -> None:
        """Tell f2py and the Python side how the argument is passed. This may loosen `bounds`."""
        effect = self._effects.of(self._scope, name)
        dtype = DTYPES[known_type(self._scope, name)]
        is_sized = not any(bound == "*" or bound.endswith(":") for bound in bounds)
        if "intent(out)" in symbol.attributes and is_sized and "len=*" not in type_text(self._scope, name):
            intent = "out"
        elif bounds:
            least_size = 0
            if len(bounds) == 1 and bounds[0].isdigit():  # a longer array is legal, but f2py would refuse it
                least_size, bounds[0] = int(bounds[0]), "*"
            intent = "inout" if effect else "in"
            length = length_of(self._scope, name) if dtype == "S" else None
            self.parameters[name] = Parameter(dtype, True, bool(effect), least_size, bounds=(*bounds,), length=length)
        else:
            intent = "in,out" if effect >= Effect.CHANGES else "in"
            self.parameters[name] = Parameter(dtype, is_array=False, is_output=effect == Effect.SETS and dtype != "S")
        self._directives.append(f"{DIRECTIVE}intent({intent}) {name}")

    def _bounds(self, node: Node) -> str:
        """Restate one dimension in terms of the arguments alone, or else as ``*``."""
        if (size := extent(self._scope, node)) is not None:
            return str(size)
        if node.text.endswith(":"):
            return ":"

        def folded(name: re.Match[str]) -> str:
            value = constant(self._scope, Node("identifier", name[0]))
            return name[0] if value is None else f"({value})" if value < 0 else str(value)

        text = _NAME.sub(folded, node.text).removeprefix("1:")
        is_known = set(_NAME.findall(text)) <= {*self.dummies, "size", "max", "min"}
        is_plain = not re.search(r"\*$|\*\*|_\d|%", text) and set(re.findall(rf"({NAME})\(", text)) <= {
            "size",
            "max",
            "min",
        }
        return text if is_known and is_plain else "*"

    def _declare_callback(self, name: str) -> bool:
        """If `name` is a dummy procedure, show f2py one call of it."""
        scope, symbol = self._scope, symbol_of(self._scope, name)
        is_declared = "external" in symbol.attributes or name in scope.procedures
        if not is_declared and (symbol.shape or type_of_name(scope, name) == ("character", 1)):
            return False
        calls = list(_calls_of(scope, name))
        if calls:
            self._show_call(name, [parse_arguments(listed) for listed, _ in calls], is_subroutine=calls[0][1])
        elif is_declared:
            raise UnwrappableError(f"it does not itself call its argument {name}, whose interface is thus unknown")
        return bool(calls)

    def _show_call(self, name: str, calls: list[tuple[Node, ...] | None], *, is_subroutine: bool) -> None:
        scope, nodes = self._scope, calls[0]
        if nodes is None:
            raise UnwrappableError(f"its call of {name} cannot be parsed")
        binding = scope.lookup(symbol_of(scope, name).interface or name)
        declared_as = binding.procedure if binding else None
        outputs = [False] * len(nodes) if scope.directives else self._outputs(declared_as, nodes, calls)
        siblings = {other.text for other in nodes}
        actuals = [self._declare_actual(name, *pair, siblings) for pair in zip(nodes, outputs, strict=True)]
        if not scope.directives:
            described = [Actual(n.text, bool(self._shape(n)), output) for n, output in zip(nodes, outputs, strict=True)]
            self.callbacks[name] = Interface(described, not is_subroutine, declared_as is not None)
        call = f"{name}({', '.join(actuals)})"
        if is_subroutine:
            self._declarations[name] = f"external {name}"
            self._calls.append(f"call {call}")
            return
        interface = symbol_of(scope, name).interface
        declared, result = type_text(scope, interface or name), f"{_PLACEHOLDER}_{name}"
        self._declarations[name] = f"external {name}\n{declared} :: {name}, {result}"
        self._calls.append(f"{result} = {call}")

    def _shape(self, node: Node) -> list[str]:
        shape = symbol_of(self._scope, node.text).shape if node.kind == "identifier" else None
        return [self._bounds(bound) for bound in shape or ()]

    def _outputs(self, interface: Scope | None, nodes: tuple[Node, ...], calls: list[Any]) -> list[bool]:
        """Tell which arguments a callback may set: by its interface, or else those that are always variables."""
        lengths = {name for node in nodes for bound in self._shape(node) for name in _NAME.findall(bound)}
        dummies = interface.entries[interface.name] if interface else []
        return [
            node.text not in lengths
            and all(call and place < len(call) and _is_definable(self._scope, call[place]) for call in calls)
            and not (interface and place < len(dummies) and not self._effects.of(interface, dummies[place]))
            for place, node in enumerate(nodes)
        ]

    def _declare_actual(self, callback: str, node: Node, may_be_set: bool, siblings: set[str]) -> str:
        """Declare what is passed to a callback, and return its name."""
        scope, found, bounds = self._scope, type_of(self._scope, node), self._shape(node)
        is_variable = node.kind == "identifier"
        is_sized = all(bound not in ("*", ":") and set(_NAME.findall(bound)) <= siblings for bound in bounds)
        if found not in DTYPES or found is None or found.base == "character" or not is_sized or ":" in node.text:
            raise UnwrappableError(f"the type or size of {node.text}, which it passes to {callback}, is not known")
        declared = f"{found.base}(kind={found.kind})"
        if is_variable and scope.directives:  # these may speak of it, so it keeps its name
            if node.text not in self.dummies:
                self._declarations[node.text] = f"{declared} :: {node.text}{brackets(bounds)}"
            return node.text
        # A copy under another name can be `required`, which keeps a length in its place in the callback's list.
        if may_be_set and not bounds:
            is_variable, bounds = False, ["1"]
        name = f"{_PLACEHOLDER}_{node.text}" if is_variable else f"{_PLACEHOLDER}{len(self._declarations)}"
        shape = _NAME.sub(rf"{_PLACEHOLDER}_\g<0>", brackets(bounds))
        self._declarations[name] = f"{declared} :: {name}{shape}\n{DIRECTIVE}required {name}"
        return name


def _calls_of(scope: Scope, name: str) -> Iterator[tuple[str, bool]]:
    """Yield the argument list of each call, and whether it is that of a subroutine."""
    for statement in scope.body:
        action = action_of(statement.text)
        for mention, offset in mentions(statement.text, action):
            listed = bracket_after(statement.text, offset + len(name)) if mention == name else ""
            is_subroutine = mention == name and action.verb == "call" and offset == action.start
            if listed or is_subroutine:
                yield listed or "()", is_subroutine


def _is_definable(scope: Scope, node: Node) -> bool:
    is_element = node.kind == "call_expression" and node.children[0].kind == "identifier"
    name = node.children[0].text if is_element else node.text
    symbol = symbol_of(scope, name)
    if not (node.kind == "identifier" or (is_element and symbol.shape)):
        return False
    actions = ((statement.text, action_of(statement.text)) for statement in scope.body if name in statement.text)
    counts = any(action.verb == "do=" and text.startswith(f"{name}=", action.start) for text, action in actions)
    return not (counts or symbol.attributes & {"parameter", "intent(in)"})
