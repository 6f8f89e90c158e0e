"""Holding a source, and all that it includes, to the limits."""

import os
import re
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from pyshim import _limits
from pyshim._limits import LimitError
from pyshim._source.files import decode

_BRACKET = re.compile(r"[][(){}]")
_HEADER = re.compile(r'^[ \t]*#[ \t]*include[ \t]*[<"]([^>"\n]+)', re.M)


class Cost(NamedTuple):
    """What has been read."""

    size: int = 0
    lines: int = 0
    inclusions: int = 0


class Budget:
    """Counts what one source brings in."""

    def __init__(self, path: Path) -> None:
        self.spent = Cost()
        self._path = path

    def spend(self, cost: Cost) -> None:
        """Refuse the source if this takes it past a limit."""
        self.spent = Cost(*(a + b for a, b in zip(self.spent, cost, strict=True)))
        limits = (_limits.SOURCE_BYTES, _limits.SOURCE_LINES, _limits.INCLUSIONS)
        for spent, limit, unit in zip(self.spent, limits, ("bytes", "lines", "inclusions"), strict=True):
            if spent > limit:
                raise LimitError(self._path, f"with what it includes it has more than {limit:,} {unit}, the limit")

    def enter(self, text: str, depth: int) -> None:
        """Count a file that stands `depth` includes down."""
        if depth > _limits.INCLUDE_DEPTH:
            raise LimitError(self._path, f"its includes nest more than {_limits.INCLUDE_DEPTH} deep, the limit")
        self.spend(Cost(len(text), text.count("\n"), int(depth > 0)))


def source_bytes(path: Path) -> bytes:
    """Read a source or an included file."""
    return _limits.read_file(path, _limits.SOURCE_BYTES)


def source_text(path: Path) -> str:
    """Read and decode one."""
    text = decode(source_bytes(path))
    Budget(path).enter(text, 0)
    start = 0
    while start + _limits.LINE_LENGTH < len(text):
        end = text.rfind("\n", start, start + _limits.LINE_LENGTH + 1)
        if end < 0:
            raise too_long("line", path, text.count("\n", 0, start) + 1)
        start = end + 1
    return text


def too_long(what: str, path: Path, line: int) -> LimitError:
    """Return the refusal of a line or a statement."""
    return LimitError(path, f"this {what} is longer than {_limits.LINE_LENGTH:,} characters, the limit", line)


def too_deep(what: str, path: Path, line: int) -> LimitError:
    """Return the refusal of a nest."""
    return LimitError(path, f"{what} nest more than {_limits.NESTING:,} deep, the limit", line)


def bracket_depth(code: str, depth: int, path: Path, line: int) -> int:
    """Return how many brackets are open after `code`, which has no strings."""
    for bracket in _BRACKET.findall(code):
        depth = depth + 1 if bracket in "([{" else max(depth - 1, 0)
        if depth > _limits.NESTING:
            raise too_deep("brackets", path, line)
    return depth


def can_include(path: Path) -> bool:
    """Tell whether there is such a file. Refuse a pipe or a device, on which a compiler would wait for ever."""
    if os.path.isfile(path) or os.fspath(path) == os.devnull:
        return True
    if os.path.exists(path) and not os.path.isdir(path):
        raise LimitError(path, "it is a pipe or a device, and only a regular file can be compiled")
    return False


def check_headers(path: Path, folders: Sequence[Path]) -> None:
    """Read once each file of the user's that ``#include`` may bring in, before a compiler's preprocessor does."""
    waiting, seen = [path], set()
    while waiting:
        file = waiting.pop()
        for name in set(_HEADER.findall(source_text(file))):
            found = next(filter(can_include, (folder / name for folder in (file.parent, *folders))), None)
            if found and (real := found.resolve()) not in seen:
                seen.add(real)
                waiting.append(real)
