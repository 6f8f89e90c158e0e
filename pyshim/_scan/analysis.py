"""The calls and the findings of a project."""

from collections.abc import Callable, Container, Iterator
from dataclasses import dataclass, field

from pyshim._catalogue import module_forms, routines_by_any_name
from pyshim._scan.checks import check
from pyshim._scan.findings import Call, Finding
from pyshim._scan.references import Reference, references, renamed_routines
from pyshim._scan.vendors import is_vendor_module, replacement
from pyshim._source.grammar import parse_arguments
from pyshim._source.scopes import Project, Scope
from pyshim._source.statements import Statement
from pyshim._toolchain.library import Library

Progress = Callable[[str, int, int], None]

_STATUS = {"published": "confirmed", "remembered": "confirmed", "unconfirmed": "unconfirmed", None: "covered"}


@dataclass
class Analysis:
    """Calls and findings, each in the order of file and line."""

    calls: list[Call] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)
    uses_our_modules: bool = False


def analyse(project: Project, progress: Progress = lambda *_: None) -> Analysis:
    """Find and check every use of a vendor's routine or module."""
    calls: list[Call] = []
    findings: list[Finding] = []
    renamed, shipped = renamed_routines(project), Library().module_sources()
    uses_our_modules = False
    for done, scope in enumerate(project.scopes):
        progress("checking program units", done, len(project.scopes))
        found = list(references(scope, renamed))
        for reference in found:
            calls.append(_call(reference))
            findings += _findings(reference, calls[-1])
        findings += map(_unread, scope.unknown)
        if found:
            findings += (_unread(statement) for outer in scope.outwards() for statement in outer.declarations.unparsed)
        for module, statement in _vendor_modules(scope, shipped):
            uses_our_modules |= module in shipped
            if module not in shipped:
                message = f"the module {module.upper()} is not among libg05's"
                findings.append(Finding(statement.path, statement.line, "error", "missing-module", message))
    # A file that is included many times is reported once.
    return Analysis(sorted(set(calls), key=lambda call: call[:4]), sorted(set(findings)), uses_our_modules)


def _vendor_modules(scope: Scope, shipped: Container[str]) -> Iterator[tuple[str, Statement]]:
    if any(statement.text.startswith("use") for statement in scope.specifications):
        for use in scope.declarations.uses:
            if (is_vendor_module(use.module) or use.module in shipped) and use.module not in scope.project.modules:
                yield use.module, use.statement


def _call(reference: Reference) -> Call:
    place, routine = (reference.path, reference.line), routines_by_any_name().get(reference.name)
    if reference.name in reference.scope.project.externals:
        return Call(*place, reference.name, "own")
    if routine is None:
        return Call(*place, reference.name, "missing", replacement=replacement(reference.name))
    return Call(*place, routine.name, _STATUS[routine.stream], routine.stream, routine.successor)


def _findings(reference: Reference, call: Call) -> Iterator[Finding]:
    place, title = (reference.path, reference.line), reference.name.upper()
    if call.status == "missing":
        cure = f"; the usual replacement is {call.replacement}" if call.replacement else ""
        yield Finding(*place, "error", "missing-routine", f"{title} is not in libg05{cure}")
    if call.status in ("missing", "own") or reference.how == "passed" or _may_be_generic(reference):
        return
    nodes = parse_arguments(reference.arguments)
    if nodes is None:
        yield Finding(
            *place, "note", "line-scan", f"this call of {title} cannot be parsed: a line scan found it, unchecked"
        )
        return
    for code, message in check(reference, routines_by_any_name()[reference.name], nodes):
        yield Finding(*place, "error", code, message)


def _may_be_generic(reference: Reference) -> bool:
    """Tell whether the name may come from one of IMSL's Fortran 90 modules, where it has other arguments."""
    binding = reference.binding
    modules = {binding.module} if binding else reference.scope.foreign_modules
    forms = {
        module: module_forms().get(module, "nag" if module.startswith("nag_") else "generic") for module in modules
    }
    return any(form == "generic" and (is_vendor_module(name) or name.endswith("_int")) for name, form in forms.items())


def _unread(statement: Statement) -> Finding:
    consequence = "so implicit types are not checked in this unit"
    if statement.text.startswith("include'"):
        message = f"the included file {statement.text.removeprefix('include')} was not read (give its folder with -I)"
        return Finding(statement.path, statement.line, "note", "missing-include", f"{message}, {consequence}")
    message = f"this statement cannot be parsed and got a line scan only, {consequence}"
    return Finding(statement.path, statement.line, "note", "line-scan", message)
