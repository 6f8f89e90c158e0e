"""The reader of text, as compilers, NumPy, spreadsheets and people write it."""

from __future__ import annotations

import codecs
import contextlib
import re
import unicodedata
from collections import deque
from collections.abc import Iterable, Iterator
from decimal import Decimal
from typing import TYPE_CHECKING, TypeAlias

import numpy as np

from pyshim._checkpoint.search import TAGS, CutShortError, UnreadableError, no_state, states_in
from pyshim._limits import CHECKPOINT_INTEGERS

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
# The digits of a tag, however the number is spelled.
_TAG = re.compile(r"(?:1\.?2\.?3\.?4|4\.?8\.?2\.?6)\.?0*+(?![0-9])")
_LINE = re.compile(r"([^\n\r\v\f\x85\u2028\u2029]*+)(?:\r\n|(?s:.)|\Z)")
_PIECE = re.compile(r"(?s:.{1,65536})[^\s,;]{0,65536}")
_MOST_COLUMNS = 64
_MARGIN = 1 << 16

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


def _lines(text: str, first: int) -> _Lines:
    """The number and the words of each line. A long line comes in pieces."""
    for number, found in enumerate(_LINE.finditer(text), first):
        line = _COMMENT.sub("", found[1])
        for piece in _PIECE.findall(line) if len(line) > _MARGIN else (line,):
            if words := _words(piece):
                yield number, words


def _words(line: str) -> list[str]:
    if line.replace(" ", "").isalnum():
        return line.split()
    parts = _BRACKETED.split(line)
    pieces = ([f"({part})"] if at % 2 else _SEPARATOR.split(part) for at, part in enumerate(parts))
    return [word for piece in pieces for word in piece if word]


def _around_tags(text: str) -> tuple[str, int]:
    """The part of a text that can hold states, each of which ends in a tag, and the number of its first line."""
    if not (first := _TAG.search(text)):
        return text[:_MARGIN], 1
    end = deque(_TAG.finditer(text, first.start()), 1)[0].end() + _MARGIN
    start = text.rfind("\n", 0, max(first.start() - _MARGIN, 0)) + 1
    return text[start:end], text.count("\n", 0, start) + 1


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
            if total > CHECKPOINT_INTEGERS:
                raise UnreadableError(f"by line {line_number} it has more than {CHECKPOINT_INTEGERS} integers")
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


def _states_in_columns(text: str, first: int) -> list[State]:
    """A state down a column of a table, beside an index, a note or another state."""
    rows = (words[:_MOST_COLUMNS] for _, words in _lines(text, first))
    tagged = {at for words in rows for at, word in enumerate(words) if _TAG.search(word)}
    columns = (((number, words[at : at + 1]) for number, words in _lines(text, first)) for at in sorted(tagged))
    return [state for column in columns for state in _states(column)]


def read(text: str) -> list[State]:
    text, first = _around_tags(text)
    try:
        states = _states(_lines(text, first))
    except UnreadableError:
        # Read along its rows, a table can look like a damaged state.
        with contextlib.suppress(UnreadableError):
            if states := _states_in_columns(text, first):
                return states
        raise
    if states := states or _states_in_columns(text, first):
        return states
    if grouped := _GROUPED_TAG.search(text):
        raise UnreadableError(f"it holds no state as it stands: if {grouped[0]!r} is one number, write it ungrouped")
    raise no_state(np.array(max((run for run, _ in _runs(_lines(text, first))), key=len), np.int64))
