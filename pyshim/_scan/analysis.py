"""The calls and the findings of a project."""

from collections.abc import Callable, Container, Iterator
from dataclasses import dataclass, field

from pyshim._catalogue import c_functions_by_any_name, routine_behind, routines, routines_by_any_name, successor_of
from pyshim._scan.c_sources import CSource
from pyshim._scan.checks import Problem, check
from pyshim._scan.findings import Call, Finding
from pyshim._scan.forms import may_take, specifics
from pyshim._scan.references import Reference, references, renamed_routines
from pyshim._scan.supplied import from_our_modules, our_module
from pyshim._scan.vendors import replacement
from pyshim._source.grammar import Node, parse_arguments
from pyshim._source.scopes import Binding, Project
from pyshim._source.statements import Statement

Progress = Callable[[str, int, int], None]

_STATUS = {"published": "confirmed", "remembered": "remembered", "unconfirmed": "unconfirmed", None: "covered"}


@dataclass
class Analysis:
    """Calls and findings, each in the order of file and line."""

    calls: list[Call] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)


def analyse(project: Project, progress: Progress = lambda *_: None, c_symbols: Container[str] = ()) -> Analysis:
    """Find and check every use of a vendor's routine. `c_symbols` are those that the C files define."""
    calls: list[Call] = []
    findings: list[Finding] = []
    renamed = renamed_routines(project)
    for done, scope in enumerate(project.scopes):
        progress("checking program units", done, len(project.scopes))
        found = list(references(scope, renamed))
        for reference in found:
            calls.append(_call(reference, c_symbols))
            findings += _findings(reference, calls[-1])
        findings += (_unread(statement) for statement in scope.unknown if not statement.text.startswith("include'"))
        if found:
            findings += (_unread(statement) for outer in scope.outwards() for statement in outer.declarations.unparsed)
    # A file that is included many times is reported once.
    return Analysis(sorted(set(calls), key=lambda call: call[:4]), sorted(set(findings)))


def calls_from_c(sources: list[CSource], project: Project) -> Iterator[Call]:
    """Yield the uses of our C functions, and of our Fortran entries. The C compiler checks their arguments."""
    own = {symbol for source in sources for symbol in source.defined} | {f"{name}_" for name in project.externals}
    for source in sources:
        for symbol, line in source.references:
            if function := c_functions_by_any_name().get(symbol):
                name = function.name
            elif not symbol.endswith("_") or (name := symbol[:-1]) not in routines():
                continue
            stream = routine.stream if (routine := routine_behind(name)) else None
            if symbol in own:
                yield Call(source.path, line, name, "own")
            else:
                yield Call(source.path, line, name, _STATUS[stream], stream, successor_of(name))


def _call(reference: Reference, c_symbols: Container[str]) -> Call:
    place, routine = (reference.path, reference.line), routines_by_any_name().get(reference.name)
    if reference.name in reference.scope.project.externals or f"{reference.name}_" in c_symbols:
        return Call(*place, reference.name, "own")
    if routine is None:
        return Call(*place, reference.name, "missing", replacement=replacement(reference.name))
    return Call(*place, routine.name, _STATUS[routine.stream], routine.stream, routine.successor)


def _findings(reference: Reference, call: Call) -> Iterator[Finding]:
    place, title = (reference.path, reference.line), reference.name.upper()
    if call.status in ("missing", "own") or reference.how == "passed":
        return
    nodes = parse_arguments(reference.arguments)
    if nodes is None:
        yield Finding(
            *place, "note", "line-scan", f"this call of {title} cannot be parsed: a line scan found it, unchecked"
        )
        return
    for code, message in _problems(reference, nodes):
        yield Finding(*place, "error", code, message)


def _problems(reference: Reference, nodes: tuple[Node, ...]) -> list[Problem]:
    """Check a call against its Fortran 77 list, unless it may mean a Fortran 90 form."""
    scope, routine = reference.scope, routines_by_any_name()[reference.name]
    ours = from_our_modules(scope, reference.local_name, reference.binding)
    if not ours and (routine.needs_module or _may_be_from_a_missing_module(reference)):
        return []
    if not ours:
        return list(check(reference, routine, nodes, has_interface=False))
    forms = specifics(ours) or [ours]
    if any(may_take(form, scope, nodes) for form in forms if not _is_fortran_77(form)):
        return []
    if routine.needs_module or not any(map(_is_fortran_77, forms)):
        message = f"no Fortran 90 form of {reference.name.upper()} takes these arguments"
        return [] if routine.is_intrinsic_too else [("argument-type", message)]
    if not specifics(ours):
        return list(check(reference, routine, nodes, has_interface=True))
    twins = [routine, *(other for other in routines().values() if other.twin_of == routine.name)]
    return min((list(check(reference, twin, nodes, has_interface=True)) for twin in twins), key=len)


def _is_fortran_77(form: Binding) -> bool:
    return form.name.removesuffix("_77") in routines()


def _may_be_from_a_missing_module(reference: Reference) -> bool:
    modules = {reference.binding.module} if reference.binding else reference.scope.foreign_modules
    return any(module.endswith("_int") and not our_module(module) for module in modules)


def _unread(statement: Statement) -> Finding:
    message = "this statement cannot be parsed and got a line scan only, so implicit types are not checked in this unit"
    return Finding(statement.path, statement.line, "note", "line-scan", message)
