"""The modules, imported names, operators and included files that a scope asks for and cannot get."""

import re
from collections.abc import Iterator

from pyshim._catalogue import routines_by_any_name
from pyshim._scan.findings import Finding
from pyshim._scan.supplied import exported, operators, our_module
from pyshim._scan.vendors import advice, is_vendor_module, vendor_of_module
from pyshim._source.declarations import Use
from pyshim._source.scopes import INTRINSIC_MODULES, Scope
from pyshim._source.statements import Statement
from pyshim._source.units import OPERATOR

_DOTTED = re.compile(r"\.[a-z]+\.")
_INTRINSIC_DOTTED = re.compile(r"\.(?:eq|ne|lt|le|gt|ge|and|or|not|eqv|neqv|xor|true|false)\.")


def uses(scope: Scope) -> list[Use]:
    """Return the USE statements of a scope, without parsing one that has none."""
    return scope.declarations.uses if any(each.text.startswith("use") for each in scope.specifications) else []


def missing_imports(scope: Scope) -> Iterator[Finding]:
    """Yield an error for each thing that the compiler will not find."""
    for statement in scope.unknown:
        if statement.text.startswith("include'"):
            name = statement.text.removeprefix("include")
            yield _error(statement, "missing-include", f"{name} cannot be included; give its folder with -I")
    for use in uses(scope):
        yield from _check_use(scope, use)
    text = _INTRINSIC_DOTTED.sub(" ", "\n".join([statement.text for statement in scope.body]))
    for word in sorted(set(_DOTTED.findall(text))):
        # The parts of a RECORD stand between dots too.
        if f"operator({word})" not in operators(scope) and not any(seen.unparsed for seen in scope.visible):
            statement = next(statement for statement in scope.body if word in statement.text)
            cure = "; add USE LINEAR_OPERATORS" * _has_operator("linear_operators", f"operator({word})")
            yield _error(statement, "missing-operator", f"nothing here defines the operator {word.upper()}{cure}")


def _check_use(scope: Scope, use: Use) -> Iterator[Finding]:
    title = use.module.upper()
    if use.module in scope.project.modules:
        lacking = [name for name in use.names.values() if not _may_export(scope.project.modules[use.module], name)]
    elif our_module(use.module):
        lacking = [name for name in use.names.values() if not exported(use.module, name)]
        wanted = (text.rpartition("=>")[2] for text in use.statement.text.split(","))
        named = (name for text in wanted for name in OPERATOR.findall(text))
        lacking += (name for name in named if not _has_operator(use.module, name))
        yield from _declared_again(scope, use)
    elif use.module in INTRINSIC_MODULES:
        return
    else:
        message = f"the module {title} is neither in these sources nor among libg05's"
        if is_vendor_module(use.module):
            message += f"; it looks like {vendor_of_module(use.module)}'s{advice(use.module.removesuffix('_int'))}"
        yield _error(use.statement, "missing-module", message)
        return
    vendor = f" ({vendor_of_module(use.module)}'s may)" if use.module not in scope.project.modules else ""
    for name in lacking:
        cure = "; libg05 has it, but not in this module" if name in routines_by_any_name() else advice(name)
        yield _error(use.statement, "missing-name", f"the module {title} has no {name.upper()}{vendor}{cure}")


def _declared_again(scope: Scope, use: Use) -> Iterator[Finding]:
    """Old declarations often stay when a USE is added."""
    renamed = {remote for each in uses(scope) for local, remote in each.names.items() if local != remote}
    for name, symbol in scope.declarations.symbols.items():
        is_imported = name in use.names or not (use.only or name in renamed)
        is_declared = symbol.type or "external" in symbol.attributes
        if is_imported and is_declared and exported(use.module, use.names.get(name, name)):
            message = f"{name.upper()} is declared here, and comes from {use.module.upper()} too"
            yield _error(symbol.declared or use.statement, "duplicate", message)


def _has_operator(module: str, name: str) -> bool:
    scope = our_module(module)
    return scope is not None and name in operators(scope)


def _may_export(module: Scope, name: str) -> bool:
    """Enumerators and namelists are in no table of ours, so any mention of the name will do."""
    if not module.exports(name):
        return bool(module.declarations.unparsed)
    if module.lookup(name) or not module.is_understood:
        return True
    if any(name in statement.text for seen in module.visible for statement in seen.body):
        return True
    return any(not our_module(other) or exported(other, name) for other in module.foreign_modules)


def _error(statement: Statement, code: str, message: str) -> Finding:
    return Finding(statement.path, statement.line, "error", code, message)
