"""The reader of text, as compilers, NumPy, spreadsheets and people write it."""

from __future__ import annotations

import codecs
import re
import unicodedata
from collections.abc import Iterator
from decimal import Decimal
from typing import TYPE_CHECKING

import numpy as np

from pyshim._checkpoint.search import CutShortError, UnreadableError, no_state, states_in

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
_MOST_INTEGERS = 2**23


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
    match = _NUMBER.fullmatch(token)
    if not match:
        return "the field was too narrow for its number; write with I12" if "**" in token else "it is not an integer"
    number = Decimal(match[2].lower().replace("d", "e"))
    if number != int(number):
        return "it is not a whole number"
    if number and int(number.as_tuple().exponent) > 0:
        return "its last digits have been rounded away"
    return (int(match[1] or 1), int(number)) if abs(int(number)) < 2**63 else "it is too large"


def _runs(text: str) -> Iterator[tuple[list[int], str]]:
    """Each row of integers between other words, and why it ends. Those words are a title or a label, or damage."""
    run: list[int] = []
    total = 0
    for line_number, line in enumerate(text.splitlines(), 1):
        for token in filter(None, _SEPARATOR.split(_COMMENT.sub("", line))):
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


def read(text: str) -> list[State]:
    states: list[State] = []
    longest: list[int] = []
    for run, ending in _runs(text):
        longest = max(longest, run, key=len)
        try:
            states += states_in(np.array(run, np.int64)) if len(run) > 1 else []
        except CutShortError as error:
            raise UnreadableError(ending or str(error)) from None
    if not states:
        raise no_state(np.array(longest, np.int64))
    return states
