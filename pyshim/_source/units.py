"""Statements are sorted into program units."""

import re
from graphlib import CycleError, TopologicalSorter

from pyshim._source.actions import CONSTRUCT_NAME, action_of, assigns
from pyshim._source.declarations import type_spec
from pyshim._source.grammar import NAME, TYPE_WORD
from pyshim._source.scopes import Project, Scope
from pyshim._source.statements import DIRECTIVE, Source, Statement

_PREFIX = r"(?:recursive|non_recursive|pure|impure|elemental|module)*"
_BRACKET = r"\((?:[^()]|\((?:[^()]|\([^()]*\))*\))*\)"
_TYPE = rf"(?:{TYPE_WORD}|type|class)(?:\*\d+|\*?{_BRACKET})?"
_DUMMIES = rf"(?:\((?P<dummies>(?:(?:{NAME}|[*&]),?)*+)\))"
_SUFFIX = rf"(?:result\((?P<result>{NAME})\)|bind{_BRACKET})*"
_SUBROUTINE = re.compile(rf"{_PREFIX}subroutine(?P<name>{NAME}){_DUMMIES}?{_SUFFIX}")
_FUNCTION = re.compile(
    rf"{_PREFIX}(?P<type>{_TYPE})?{_PREFIX}function(?P<name>{NAME})(?P<size>\*\d+)?{_DUMMIES}{_SUFFIX}"
)
_ENTRY = re.compile(rf"entry(?P<name>{NAME}){_DUMMIES}?{_SUFFIX}")
_UNIT = re.compile(rf"(program|module|blockdata|submodule)(?:\(({NAME})[^)]*\))?({NAME})?(?:\(.*\))?")
_USE = re.compile(rf"(?:use(?:(?:,\w+)?::)?|submodule\()({NAME})(?:[,:)].*)?")
_SUBMODULE = re.compile(rf"submodule\((?P<parent>(?P<module>{NAME})(?::{NAME})?)\)(?P<name>{NAME})")
_END = re.compile(r"end(?:(?:subroutine|function|program|module|submodule|procedure|block)[\w$]*)?")
_BLOCK = re.compile(rf"(?:{NAME}:)?block")
_INTERFACE = re.compile(rf"(?:abstract)?interface((?:{NAME})?(?:\(.*\))?)")
OPERATOR = re.compile(r"operator\(\.[a-z]+\.\)")
_TYPE_DEFINITION = re.compile(rf"type(?:(?:,.*)?::({NAME})(?:\(.*\))?|({NAME}))|structure/.*")
_SPECIFICATION = re.compile(
    rf"{TYPE_WORD}|(?:type|class|procedure|parameter|intent)\(|implicit|use|dimension|common|external|optional"
    r"|allocatable|pointer(?!\()|value|private|public"
)
_IGNORED = re.compile(
    r"save|intrinsic|target|volatile|protected|contiguous|asynchronous|format\(|data|record/|pointer\("
)
_MAX_NESTING = 50


def add_source(project: Project, source: Source) -> list[Scope]:
    """Add the scopes of a source to the project, and return them."""
    sorter, first = _Sorter(project), len(project.scopes)
    for statement in source.statements:
        sorter.take(statement)
    return project.scopes[first:]


def used_modules(source: Source) -> set[str]:
    """Return the modules that a source uses or extends."""
    texts = (statement.text for statement in source.statements if statement.text.startswith(("use", "submodule")))
    return {found[1] for text in texts if (found := _USE.fullmatch(text))}


def modules_first(sources: list[Source]) -> list[Source]:
    """Order sources so that each module is compiled before its users."""
    homes = {
        statement.text.removeprefix("module"): index
        for index, source in enumerate(sources)
        for statement in source.statements
        if statement.text.startswith("module")
    }
    if not homes:
        return sources
    wanted = [used_modules(source) for source in sources]
    for index, source in enumerate(sources):
        for statement in source.statements:
            if found := _SUBMODULE.fullmatch(statement.text):
                homes[f"{found['module']}:{found['name']}"] = index
                wanted[index].add(found["parent"])
    needs = {index: sorted({homes.get(name, index) for name in names} - {index}) for index, names in enumerate(wanted)}
    try:
        return [sources[index] for index in TopologicalSorter(needs).static_order()]
    except CycleError:
        return sources  # the compiler will say which module it misses


class _Sorter:
    def __init__(self, project: Project) -> None:
        self._project = project
        self._scope: Scope | None = None
        self._after_contains: set[Scope] = set()
        self._in_interface: dict[Scope, str] = {}  # with the generic name, if any
        self._in_type = False

    def take(self, statement: Statement) -> None:
        """Put a statement where it belongs."""
        text, scope = statement.text, self._scope
        if text.startswith(DIRECTIVE):
            if scope:
                scope.directives.append(text)
        elif assigns(text):
            self._current(statement).body.append(statement)
        elif self._in_type:
            self._in_type = not text.startswith(("endtype", "endstructure"))
            self._project.operators.update(OPERATOR.findall(text))
        elif scope and _END.fullmatch(text):
            scope.is_ended = True
            self._scope = scope.host
        elif not (self._opens_unit(statement) or self._changes_part(statement)):
            self._file(statement)

    def _current(self, statement: Statement) -> Scope:
        """Return the open scope. A main program needs no PROGRAM statement."""
        return self._scope or self._open("program", "", statement)

    def _open(self, kind: str, name: str, header: Statement) -> Scope:
        host = self._scope
        if host and sum(1 for _ in host.outwards()) > _MAX_NESTING:
            host = None
        scope = Scope(kind, name, self._project, header, host, is_interface=host in self._in_interface)
        self._project.scopes.append(scope)
        if host:
            host.inner.append(scope)
        self._scope = scope
        return scope

    def _opens_unit(self, statement: Statement) -> bool:
        text, scope = statement.text, self._scope
        if scope and scope not in self._after_contains and scope not in self._in_interface:
            return False
        if scope and text.startswith(("moduleprocedure", "procedure")):
            if scope not in self._in_interface:
                self._open("procedure", text.removeprefix("moduleprocedure"), statement)
            else:
                scope.generics[self._in_interface[scope]] += text.partition("procedure")[2].lstrip(":").split(",")
        elif not scope and (unit := _UNIT.fullmatch(text)):
            opened = self._open(unit[1], unit[3] or "", statement)
            if unit[1] == "module":
                self._project.modules.setdefault(opened.name, opened)
            elif unit[2]:
                opened.specifications.append(statement._replace(text="use" + unit[2]))
        elif header := _SUBROUTINE.fullmatch(text):
            self._enter(self._open("subroutine", header["name"], statement), header)
        elif header := _FUNCTION.fullmatch(text):
            function = self._open("function", header["name"], statement)
            function.result = header["result"] or header["name"]
            function.result_type = type_spec(header["type"] + (header["size"] or "")) if header["type"] else None
            self._enter(function, header)
        else:
            return False
        return True

    def _enter(self, scope: Scope, header: re.Match[str]) -> None:
        scope.entries[header["name"]] = [name for name in (header["dummies"] or "").split(",") if name]
        (scope.host.procedures if scope.host else self._project.externals).setdefault(header["name"], scope)
        if scope.host and scope.host in self._in_interface:
            scope.host.generics[self._in_interface[scope.host]].append(header["name"])

    def _changes_part(self, statement: Statement) -> bool:
        text, scope = statement.text, self._current(statement)
        if text == "contains":
            self._after_contains.add(scope)
        elif interface := _INTERFACE.fullmatch(text):
            self._in_interface[scope] = interface[1]
            scope.generics.setdefault(interface[1], [])
        elif text.startswith("endinterface"):
            self._in_interface.pop(scope, None)
        elif definition := _TYPE_DEFINITION.fullmatch(text):
            scope.types.add(definition[1] or definition[2] or "")
            if access := re.match(r"type[^:]*,(public|private)[,:]", text):
                scope.specifications.append(statement._replace(text=f"{access[1]}::{definition[1]}"))
            self._in_type = True
        elif _BLOCK.fullmatch(text):
            self._open("block", "", statement)
        elif entry := _ENTRY.fullmatch(text):
            self._enter(scope, entry)
        elif text == "end":
            scope.is_ended = True
            self._scope = None
        else:
            return False
        return True

    def _file(self, statement: Statement) -> None:
        scope = self._current(statement)
        if CONSTRUCT_NAME.match(statement.text):  # such as `values: do`, which starts like a declaration
            scope.body.append(statement)
        elif _SPECIFICATION.match(statement.text):
            scope.specifications.append(statement)
        elif _IGNORED.match(statement.text):
            if statement.text.startswith(("target", "record/", "pointer(")):
                scope.unparsed.append(statement)
        else:
            if not action_of(statement.text).verb:
                scope.unknown.append(statement)
            if not statement.text.startswith("include'"):
                scope.body.append(statement)
