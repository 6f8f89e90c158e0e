"""Finding where a vendor's routine is called."""

from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from pyshim._catalogue import routines
from pyshim._scan.supplied import from_our_modules
from pyshim._scan.vendors import candidate_pattern, is_vendor_routine
from pyshim._source.actions import action_of, bracket_after, mentions
from pyshim._source.grammar import split_list
from pyshim._source.scopes import Binding, Project, Scope


class Reference(NamedTuple):
    """One use of a routine. `local_name` differs from `name` after ``use ..., only: local => name``."""

    name: str
    local_name: str
    how: str  # "call", "function", or "passed" as an argument
    arguments: str  # in their brackets
    scope: Scope
    binding: Binding | None
    path: Path
    line: int


def renamed_routines(project: Project) -> set[str]:
    """Return the other names that USE statements give to vendors' routines."""
    renames = [
        pair
        for scope in project.scopes
        if any(statement.text.startswith("use") and "=>" in statement.text for statement in scope.specifications)
        for use in scope.declarations.uses
        for pair in use.names.items()
    ]
    return {local for local, remote in renames if local != remote and is_vendor_routine(remote)}


def references(scope: Scope, renamed: set[str]) -> Iterator[Reference]:
    """Yield the uses of vendors' routines in the statements of one scope."""
    is_candidate = candidate_pattern().search
    for statement in scope.body:
        text = statement.text
        if not is_candidate(text) and not (renamed and any(name in text for name in renamed)):
            continue
        action = action_of(text)
        if action.verb == "" and "call" in text:  # behind a label or a macro that we could not read
            action = action._replace(verb="call", start=text.index("call") + len("call"))
        for local_name, offset in mentions(text, action):
            if not (is_vendor_routine(local_name) or local_name in renamed):
                continue
            binding = scope.lookup(local_name)
            name = binding.name if binding else local_name
            arguments = bracket_after(text, offset + len(local_name))
            how = "call" if (action.verb, offset) == ("call", action.start) else "function" if arguments else "passed"
            if _means_the_intrinsic(scope, name, binding):
                continue
            if is_vendor_routine(name) and _is_external(scope, local_name, binding, how, arguments):
                line = statement.line_at(offset)
                yield Reference(name, local_name, how, arguments or "()", scope, binding, statement.path, line)


def _means_the_intrinsic(scope: Scope, name: str, binding: Binding | None) -> bool:
    """GAMMA and the like are the vendor's only if they are declared external, or come from their own module."""
    routine = routines().get(name)
    if not (routine and routine.is_intrinsic_too):
        return False
    if binding and (binding.module or binding.procedure):
        return False
    is_external = bool(binding and binding.symbol and "external" in binding.symbol.attributes)
    return not is_external and not from_our_modules(scope, name, binding)


def _is_external(scope: Scope, name: str, binding: Binding | None, how: str, arguments: str) -> bool:
    """Rule out variables, statement functions, dummies and contained procedures that merely have a vendor's name."""
    if binding and binding.scope:
        owner, symbol, procedure = binding.scope, binding.symbol, binding.procedure
        if (
            binding.name in owner.dummies
            or binding.name in {*owner.generics, *owner.types}
            or binding.name == owner.result
        ):
            return False
        if procedure:
            return procedure.is_interface
        if symbol and (symbol.shape or "external" in symbol.attributes):
            return not symbol.shape
    if how == "function":
        is_substring = any(":" in item and "(" not in item for item in split_list(arguments[1:-1]))
        return not (is_substring and binding and binding.symbol) and name not in scope.statement_functions
    return how == "call" or bool(binding and binding.module)
