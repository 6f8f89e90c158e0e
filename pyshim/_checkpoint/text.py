"""The reader of text, as compilers, NumPy, spreadsheets and people write it."""

from __future__ import annotations

import codecs
import contextlib
import re
import unicodedata
from collections.abc import Iterable, Iterator
from decimal import Decimal
from typing import TYPE_CHECKING, TypeAlias

import numpy as np

from pyshim._checkpoint.search import TAGS, CutShortError, UnreadableError, no_state, states_in

if TYPE_CHECKING:
    from pyshim._types import State

# UTF-32 first, since its mark starts with that of UTF-16.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19\x1b-\x1f]")
_COMMENT = re.compile(r"[#!].*")
# Fields of a fixed width can touch, where the second has a sign.
_SEPARATOR = re.compile(r"""[\s,;:|=&/()\[\]{}"'\ufeff\x1a]+|(?<=[0-9])(?=[-+][0-9])""")
_NUMBER = re.compile(r"(?:([0-9]{1,18})\*)?([-+]?[0-9]{1,40}(?:\.[0-9]{0,40})?(?:[eEdD][-+]?[0-9]{1,3})?)")
# A number alone in brackets is a spreadsheet's negative, unless it is the subscript of a name.
_BRACKETED = re.compile(r"(?<![\w)])(?<![A-Za-z_] )\(([0-9][0-9.]*)\)")
_GROUPED_TAG = re.compile(r"(?<![0-9])(1[,.' ]234|4[,.' ]826)(?![0-9])")
_MOST_INTEGERS, _MOST_COLUMNS = 2**23, 64

_Lines: TypeAlias = Iterable[tuple[int, list[str]]]


def decode(content: bytes) -> str | None:
    """None for a binary file. The code page does not matter, as digits are the same in all."""
    marked = [encoding for mark, encoding in _MARKS.items() if content.startswith(mark)]
    if not marked and len(content) > 16:
        marked = [name for name, half in (("utf-16-le", 1), ("utf-16-be", 0)) if _is_wide_ascii(content[:16], half)]
    try:
        text = content.decode(marked[0], "replace") if marked else content.decode()
    except UnicodeDecodeError:
        text = content.decode("latin-1")
    return None if _CONTROL.search(text) else unicodedata.normalize("NFKC", text).replace("\N{MINUS SIGN}", "-")


def _is_wide_ascii(start: bytes, high_half: int) -> bool:
    return not any(start[high_half::2]) and all(start[1 - high_half :: 2])


def _value(token: str) -> tuple[int, int] | str:
    """The repeat count and the integer, or what is wrong with the token."""
    if len(token) < 12 and token.isascii() and token.isdigit():
        return 1, int(token)
    match = _NUMBER.fullmatch(token)
    if not match:
        if token.startswith("("):
            return "brackets may or may not mean a minus; write the sign"
        return "the field was too narrow for its number; write with I12" if "**" in token else "it is not an integer"
    number = Decimal(match[2].lower().replace("d", "e"))
    if number != int(number):
        return "it is not a whole number"
    if number and int(number.as_tuple().exponent) > 0:
        return "its last digits have been rounded away"
    return (int(match[1] or 1), int(number)) if abs(int(number)) < 2**63 else "it is too large"


def _lines(text: str) -> _Lines:
    """The number and the words of each line."""
    for number, line in enumerate(text.splitlines(), 1):
        parts = _BRACKETED.split(_COMMENT.sub("", line))
        pieces = ([f"({part})"] if at % 2 else _SEPARATOR.split(part) for at, part in enumerate(parts))
        if words := [word for piece in pieces for word in piece if word]:
            yield number, words


def _runs(lines: _Lines) -> Iterator[tuple[list[int], str]]:
    """Each row of integers between other words, and why it ends. Those words are a title or a label, or damage."""
    run: list[int] = []
    total = 0
    for line_number, words in lines:
        for token in words:
            value = _value(token)
            if isinstance(value, str):
                if run:
                    yield run, f"line {line_number} has {token[:40]!r} inside the state, and {value}"
                run = []
                continue
            total += value[0]
            if total > _MOST_INTEGERS:
                raise UnreadableError(f"by line {line_number} it has more than {_MOST_INTEGERS} integers")
            run += [value[1]] * value[0]
    yield run, ""


def _states(lines: _Lines) -> list[State]:
    states: list[State] = []
    for run, ending in _runs(lines):
        try:
            states += states_in(np.array(run, np.int64)) if len(run) > 1 and any(tag in run for tag in TAGS) else []
        except CutShortError as error:
            raise UnreadableError(ending or str(error)) from None
    return states


def _states_in_columns(lines: _Lines) -> list[State]:
    """A state down a column of a table, beside an index, a note or another state."""
    width = min(max((len(words) for _, words in lines), default=0), _MOST_COLUMNS)
    columns = (((number, words[at : at + 1]) for number, words in lines) for at in range(width))
    return [state for column in columns for state in _states(column)]


def read(text: str) -> list[State]:
    lines = list(_lines(text))
    try:
        states = _states(lines)
    except UnreadableError:
        # Read along its rows, a table can look like a damaged state.
        with contextlib.suppress(UnreadableError):
            if states := _states_in_columns(lines):
                return states
        raise
    if states := states or _states_in_columns(lines):
        return states
    if grouped := _GROUPED_TAG.search(text):
        raise UnreadableError(f"it holds no state as it stands: if {grouped[0]!r} is one number, write it ungrouped")
    raise no_state(np.array(max((run for run, _ in _runs(lines)), key=len), np.int64))
