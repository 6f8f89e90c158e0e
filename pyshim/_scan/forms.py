"""Which of a generic name's specific procedures a call may mean."""

from pyshim._source.grammar import Node
from pyshim._source.scopes import Binding, Scope
from pyshim._source.values import by_keyword, type_of, type_of_name


def specifics(generic: Binding) -> list[Binding]:
    """Return the procedures behind a generic name, and nothing for any other name."""
    scope = generic.scope
    found = (scope.lookup(name) for name in scope.generics.get(generic.name, ())) if scope else ()
    return [binding for binding in found if binding]


def takes_so_many(specific: Binding, count: int) -> bool:
    """Tell whether a procedure may be called with this many arguments."""
    procedure = specific.procedure
    if procedure is None:
        return True
    dummies, symbols = procedure.entries[specific.name], procedure.declarations.symbols
    optional = sum(name in symbols and "optional" in symbols[name].attributes for name in dummies)
    return len(dummies) - optional <= count <= len(dummies)


def may_take(specific: Binding, caller: Scope, nodes: tuple[Node, ...]) -> bool:
    """Tell whether the number and the known types of the arguments fit a procedure."""
    procedure = specific.procedure
    if procedure is None or not takes_so_many(specific, len(nodes)):
        return procedure is None
    dummies = procedure.entries[specific.name]
    for name, node in by_keyword(nodes, dummies).items():
        if name not in dummies:
            return False
        expected, found = type_of_name(procedure, name), type_of(caller, node)
        if expected and found and (expected.base != found.base or (expected.base == "real" and expected != found)):
            return False
    return True
