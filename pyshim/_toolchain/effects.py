"""What a procedure does to its arguments. Old sources have no INTENT, so this is read from their statements."""

import re
from collections.abc import Iterator
from enum import IntEnum
from typing import NamedTuple

from pyshim._catalogue import IGNORE_THEIR_ARGUMENT, Routine, routines_by_any_name
from pyshim._source.actions import Action, action_of, mentions
from pyshim._source.grammar import NAME, closing, split_list
from pyshim._source.scopes import Scope
from pyshim._source.values import type_of_name

_WHOLE_ITEM = re.compile(rf"(?:({NAME})=)?")
_LAST_NAME = re.compile(rf"{NAME}$")
_SETTING_SUBROUTINES = frozenset({"random_number", "cpu_time", "system_clock", "date_and_time"})
_INTRINSIC_FUNCTIONS = re.compile(
    r"[cdi]?(?:abs|sign|dim|mod|sqrt|exp|log|log10|a?(?:sin|cos|tan)h?|atan2|erfc?|gamma|conjg|cmplx|int|nint|float)"
    r"|[ad]?(?:max|min)[01]?|alog|alog10|amod|a?n?int|idn?int|ifix|real|dble|sngl|aimag|modulo|floor|ceiling|log_gamma"
    r"|size|shape|[lu]bound|len|len_trim|trim|adjust[lr]|index|i?a?char|kind|huge|tiny|epsilon|present|merge|hypot"
    r"|sum|product|dot_product|matmul|transpose|norm2|(?:max|min)(?:val|loc)|any|all|count|pack|spread|reshape|cshift"
    r"|iand|ior|ieor|ishft|btest|transfer"
)
_IO_VERBS = frozenset({"read", "write", "open", "close", "inquire", "rewind", "backspace", "allocate", "deallocate"})
_IO_RESULTS = frozenset({"iostat", "iomsg", "size", "newunit", "stat", "errmsg"})


class Effect(IntEnum):
    """In rising order of certainty that the caller's value changes."""

    READS = 0
    MAY_CHANGE = 1  # it goes to a procedure whose source we do not have
    CHANGES = 2
    SETS = 3  # it is given a value before its own is used


_BY_INTENT = {"in": Effect.READS, "inout": Effect.CHANGES, "out": Effect.SETS}


class _Item(NamedTuple):
    """A variable that is a whole item of a bracketed list."""

    bracket: int
    position: int
    keyword: str | None


class Effects:
    """The effects of a project's procedures, each worked out once."""

    def __init__(self) -> None:
        self._known: dict[Scope, dict[str, Effect]] = {}

    def of(self, procedure: Scope, dummy: str) -> Effect:
        """Return what `procedure` does to one of its arguments."""
        symbol = procedure.declarations.symbols.get(dummy)
        attributes = symbol.attributes if symbol else set()
        for intent, effect in _BY_INTENT.items():
            if f"intent({intent})" in attributes:
                return effect
        if "value" in attributes:
            return Effect.READS
        if procedure.is_interface or procedure.unknown:
            return Effect.MAY_CHANGE
        if procedure not in self._known:
            self._known[procedure] = dict.fromkeys(procedure.dummies, Effect.MAY_CHANGE)  # for a recursive call
            self._known[procedure] = self._analyse(procedure)
        return self._known[procedure].get(dummy, Effect.READS)

    def _analyse(self, procedure: Scope) -> dict[str, Effect]:
        effects: dict[str, Effect] = {}
        for scope in _with_inner(procedure):
            for statement in scope.body:
                action = action_of(statement.text)
                here: dict[str, list[Effect]] = {}
                for name, offset in mentions(statement.text, action):
                    if statement.text.endswith(IGNORE_THEIR_ARGUMENT, 0, max(offset - 1, 0)):
                        continue
                    if name in procedure.dummies and (found := scope.lookup(name)) and found.scope is procedure:
                        here.setdefault(name, []).append(self._of_mention(scope, statement.text, action, name, offset))
                for name, seen in here.items():
                    if name not in effects and min(seen) == Effect.SETS:
                        effects[name] = Effect.SETS
                    else:
                        effects[name] = max(effects.get(name, Effect.READS), min(max(seen), Effect.CHANGES))
        return effects

    def _of_mention(self, scope: Scope, text: str, action: Action, name: str, offset: int) -> Effect:
        if action.verb in ("=", "do=") and offset == action.start:
            return Effect.SETS
        if "=>" in text or action.verb in ("", "namelist", "encode", "decode"):
            return Effect.MAY_CHANGE
        is_input = action.verb in ("read", "accept") and offset >= action.start
        item = _item_at(text, offset, offset + len(name))
        if item is None or item.bracket < 0:
            return Effect.SETS if item and is_input else Effect.READS
        if item.bracket == action.start and action.verb in _IO_VERBS:
            is_text = type_of_name(scope, name) == ("character", 1)
            is_set = (
                item.keyword in _IO_RESULTS
                or (action.verb == "write" and is_text and item.position == 0)
                or (action.verb == "inquire" and item.keyword not in (None, "unit", "file"))
            )
            return Effect.SETS if is_set else Effect.READS
        start = action.start if offset >= action.start else action.guard[0]
        owner = _LAST_NAME.search(text, start, item.bracket)
        if owner is None:
            return Effect.SETS if is_input else Effect.READS
        return self._of_argument(scope, owner[0], item)

    def _of_argument(self, scope: Scope, callee: str, item: _Item) -> Effect:
        binding = scope.lookup(callee)
        if binding and binding.symbol and binding.symbol.shape:
            return Effect.READS  # a subscript
        if binding and binding.scope and callee in binding.scope.dummies:
            return Effect.MAY_CHANGE
        name = binding.name if binding else callee
        procedure = binding.procedure if binding else None
        if procedure is None or procedure.is_interface:
            procedure = scope.project.externals.get(name, procedure)
        if procedure:
            dummy = item.keyword or dict(enumerate(procedure.entries[name])).get(item.position)
            return self.of(procedure, dummy) if dummy else Effect.READS
        if routine := routines_by_any_name().get(name):
            return _of_library_argument(routine, item)
        if name in _SETTING_SUBROUTINES:
            return Effect.SETS
        return Effect.READS if _INTRINSIC_FUNCTIONS.fullmatch(name) else Effect.MAY_CHANGE


def _of_library_argument(routine: Routine, item: _Item) -> Effect:
    lengths = {size for argument in routine.arguments for size in argument.dimensions} | {"lstate"}
    for position, argument in enumerate(routine.arguments):
        if (item.keyword or item.position) in (argument.name, position) and argument.name not in lengths:
            return _BY_INTENT.get(argument.intent, Effect.READS)
    return Effect.READS


def _with_inner(scope: Scope) -> Iterator[Scope]:
    yield scope
    for inner in scope.inner:
        yield from _with_inner(inner)


def _item_at(text: str, start: int, end: int) -> _Item | None:
    """Place the name at `start`, with its subscripts, in its list. The bracket is -1 outside all brackets."""
    while text[end : end + 1] == "(":
        end = closing(text, end)
    if text[end : end + 1] not in ("", ",", ")"):
        return None
    depth = 0
    for bracket in range(start - 1, -1, -1):
        depth += (text[bracket] in ")]") - (text[bracket] in "([")
        if depth < 0:
            items = split_list(text[bracket + 1 : start]) or [""]
            before = _WHOLE_ITEM.fullmatch(items[-1])
            return _Item(bracket, len(items) - 1, before[1]) if before else None
    return _Item(-1, 0, None)
