"""The parts of an executable statement."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from pyshim._source.grammar import NAME, closing, split_list

_NAME = re.compile(NAME)
_MENTION = re.compile(rf"(?<![\w%$]){NAME}")
CONSTRUCT_NAME = re.compile(rf"{NAME}:(?!:)")
_GUARD = re.compile(r"(?:if|where|forall)\(")
_LOOP = re.compile(r"do\d*,?")
_VERB = re.compile(
    r"call|read|write|print|accept|type(?=[*\d'])|if|else(?:if|where)?|then|do\d*,?(?:while|concurrent)?|continue|goto"
    r"|return|stop|errorstop|pause|open|close|inquire|rewind|backspace|flush|wait|format|allocate|deallocate|nullify"
    r"|select(?:case|type|rank)|case|typeis|class(?:is|default)|rank|cycle|exit|assign|associate|encode|decode|end"
    r"|critical|sync|lock|unlock|event|where|forall|data|namelist|equivalence|import|sequence|bind|enum|generic"
)


class Action(NamedTuple):
    """What a statement does, after any ``IF (...)`` in front.

    `verb` is the keyword, ``=`` for an assignment, ``do=`` for a counted loop, or empty if it is not known. `start` is
    the offset of what follows the keyword, and `guard` the span of the condition.
    """

    verb: str
    start: int
    guard: tuple[int, int] = (0, 0)


def assigns(text: str, start: int = 0) -> bool:
    """Tell whether the text from `start` is a variable and then ``=``. Fortran reserves no keywords."""
    if "=" not in text:
        return False
    while name := _NAME.match(text, start):
        start = name.end()
        while text[start : start + 1] in ("(", "["):
            start = closing(text, start)
        if text[start : start + 1] != "%":
            return text[start : start + 1] == "="
        start += 1
    return False


def action_of(text: str) -> Action:
    """Classify an executable statement."""
    label = CONSTRUCT_NAME.match(text)
    start, guard = label.end() if label else 0, (0, 0)
    if (condition := _GUARD.match(text, start)) and not assigns(text, start):
        start = closing(text, condition.end() - 1)
        guard = (condition.end() - 1, start)
    loop = _LOOP.match(text, start)
    if loop and assigns(text, loop.end()) and len(split_list(text[loop.end() :])) > 1:
        return Action("do=", loop.end(), guard)
    if assigns(text, start):
        return Action("=", start, guard)
    if verb := _VERB.match(text, start):
        return Action(verb[0], verb.end(), guard)
    return Action("if" if guard[1] else "", start, guard)


def mentions(text: str, action: Action) -> Iterator[tuple[str, int]]:
    """Yield each name in a statement with its offset, leaving out the statement's keywords."""
    for start, end in (action.guard, (action.start, len(text))):
        for found in _MENTION.finditer(text[start:end]):
            yield found[0], start + found.start()


def bracket_after(text: str, offset: int) -> str:
    """Return the bracketed list that starts at `offset`, or an empty string if there is none."""
    return text[offset : closing(text, offset)] if text[offset : offset + 1] == "(" else ""
