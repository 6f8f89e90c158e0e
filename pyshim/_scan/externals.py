"""The external procedures that a scope needs, whoever's they are."""

import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

from pyshim._scan.forms import may_take, specifics
from pyshim._scan.supplied import from_our_modules, intrinsics, is_from_intrinsic_module, our_module
from pyshim._scan.vendors import vendor_of
from pyshim._source.actions import action_of, bracket_after, mentions
from pyshim._source.grammar import NAME, parse_arguments, split_list
from pyshim._source.scopes import INTRINSIC_MODULES, Binding, Scope
from pyshim._source.statements import Statement

_BRACKETED = re.compile(r"(?<![\w$%])[\w$%]++(?=\()")
_CALLED = re.compile(rf"call(?<=[\n)]call)({NAME})")
_ASSOCIATED = re.compile(rf"[(,]({NAME})=>")
_OPENING_KEYWORDS = re.compile(r"\n(?:if|elseif|write|read|open|close|allocate|deallocate|selectcase|case)\(")
_NO_EXPRESSIONS = frozenset({"typeis", "classis", "format", "data", "namelist", "equivalence", "import", "bind", ""})


class Need(NamedTuple):
    """A use of an external procedure, and the symbol that the linker will look for."""

    name: str
    symbol: str
    statement: Statement
    line: int


def is_separate(procedure: Scope) -> bool:
    """Tell whether a procedure is one that a module declares and a submodule may define."""
    is_procedure = procedure.kind in ("subroutine", "function", "procedure")
    return is_procedure and "module" in procedure.header.text.partition(procedure.kind)[0]


def symbol_of(procedure: Scope, name: str) -> str:
    """Return the linker's name for a procedure or one of its entries."""
    if is_separate(procedure):
        return f"the module procedure {name.upper()}"
    if name == procedure.name and "bind(c" in procedure.header.text:
        return procedure.header.bound_name or name
    return f"{name}_"


def needs(scope: Scope, is_settled: Callable[[str], bool]) -> Iterator[Need]:
    """Yield the uses of external procedures in a scope. Those of a symbol that `is_settled` may be left out."""
    suspects = _suspects(scope, is_settled) if scope.body else ()
    for statement in scope.body if suspects else ():
        text = statement.text
        if not any(word in text for word in suspects):
            continue
        action = action_of(text)
        if action.verb in _NO_EXPRESSIONS:
            continue
        for name, offset in mentions(text, action):
            arguments = bracket_after(text, offset + len(name))
            following = text[offset + len(name) + len(arguments) :][:2]
            is_locality = action.verb.endswith("concurrent") and text[offset - 1] == ")"
            if following[:1] == "%" or following == "::" or is_locality or re.fullmatch("=[^=]?", following):
                continue
            how = "call" if (action.verb, offset) == ("call", action.start) else "function" if arguments else "passed"
            for remote, symbol in _symbols(scope, name, how, arguments):
                yield Need(remote, symbol, statement, statement.line_at(offset))


def _suspects(scope: Scope, is_settled: Callable[[str], bool]) -> set[str]:
    """Return words of which a statement that needs an external holds one. Most statements then need no closer look."""
    text = _OPENING_KEYWORDS.sub("\n(", "\n" + "\n".join([statement.text for statement in scope.body]))
    words = set(_BRACKETED.findall(_CALLED.sub("", text))) - intrinsics("function")
    words -= {name for name, symbol in scope.declarations.symbols.items() if symbol.shape}
    words = {word for word in (*words, *_CALLED.findall(text)) if "%" not in word and not is_settled(f"{word}_")}
    # A procedure that is only passed has been declared, here or in a module.
    for seen in scope.visible:
        words.update(name for name, symbol in seen.declarations.symbols.items() if "external" in symbol.attributes)
        words.update(name for name, procedure in seen.procedures.items() if procedure.is_interface)
        words.update(name for use in seen.declarations.uses for name in use.names)
        words.update(filter(None, seen.generics))
    return words


def _symbols(scope: Scope, name: str, how: str, arguments: str) -> Iterator[tuple[str, str]]:
    binding = scope.lookup(name)
    if binding and binding.module:
        if binding.module.startswith(("omp_", "openacc")) and how != "passed":
            yield binding.name, f"{binding.name}_"
    elif binding and binding.scope and binding.name in binding.scope.generics:
        nodes = parse_arguments(arguments or "()")
        for specific in specifics(binding) if how != "passed" else ():
            if nodes is None or may_take(specific, scope, nodes):
                yield from _declared(specific)
    elif binding and not _has_only_a_type(binding):
        yield from _declared(binding)
    elif how != "passed" and _is_implicit_external(scope, name, binding, how, arguments):
        remote = binding.name if binding else name
        yield remote, f"{remote}_"


def _has_only_a_type(binding: Binding) -> bool:
    owner, symbol, name = binding.scope, binding.symbol, binding.name
    if not (owner and symbol) or name in owner.dummies or name == owner.result or name in owner.types:
        return False
    return not (binding.procedure or symbol.shape or "external" in symbol.attributes)


def _declared(binding: Binding) -> Iterator[tuple[str, str]]:
    """Yield the symbol of a name that is declared external, or has an interface body."""
    owner, symbol, procedure, name = binding.scope, binding.symbol, binding.procedure, binding.name
    if owner is None or name in owner.dummies or (symbol and "pointer" in symbol.attributes):
        return
    if procedure:
        if procedure.is_interface:
            yield name, symbol_of(procedure, name)
    elif symbol and "external" in symbol.attributes:
        bound = (each for each in owner.specifications if "bind(c" in each.text)
        labels = [each.bound_name or name for each in bound if name in each.text.partition("::")[2].split(",")]
        yield name, labels[0] if labels else f"{name}_"


def _is_implicit_external(scope: Scope, name: str, binding: Binding | None, how: str, arguments: str) -> bool:
    if name in intrinsics(how) or is_from_intrinsic_module(scope, name) or from_our_modules(scope, name, binding):
        return False
    if how == "function" and any(":" in re.sub(r"[(\[].*[)\]]", "", item) for item in split_list(arguments[1:-1])):
        return False  # a substring
    if any(_is_local(outer, name) for outer in scope.outwards()):
        return False
    if how == "call" or vendor_of(name):
        return True
    # A missing module or included file is an error of its own, and may well declare this name as an array.
    if any(module not in INTRINSIC_MODULES and not our_module(module) for module in scope.foreign_modules):
        return False
    lists = (each for seen in scope.visible for each in (seen.unknown, seen.unparsed, seen.declarations.unparsed))
    unread = (statement.text for statements in lists for statement in statements)
    return not any(text.startswith("include'") or f"{name}(" in text for text in unread)


def _is_local(scope: Scope, name: str) -> bool:
    """Tell whether the name is a statement function, an associate name, or a dummy of a MODULE PROCEDURE."""
    if scope.kind == "procedure" and scope.host:
        declared = scope.host.lookup(scope.name)
        if declared and declared.procedure and declared.procedure.lookup(name):
            return True
    for text in (statement.text for statement in scope.body if name in statement.text):
        if text.startswith(f"{name}(") and action_of(text).verb == "=":
            return True
        if "=>" in text and name in _ASSOCIATED.findall(text):
            return True
    return False
