"""What can be made of preprocessor lines without knowing the build's ``-D`` flags."""

import re
from collections.abc import Iterator
from pathlib import Path

_DIRECTIVE = re.compile(r" {0,4}#\s*([a-z]*)\s*(.*)")
_LINE_MARKER = re.compile(r'(\d{1,9}) "((?:[^"\\]|\\.)*)"')
_DEFINITION = re.compile(r"(\w+)(\([^)]*\))?\s*(.*)")
_WORD = re.compile(r"[A-Za-z_]\w*")
_INDENT = " " * 6


class Preprocessor:
    """Follows line markers, includes and plain macros. Every branch is read, except that of ``#if 0``."""

    def __init__(self) -> None:
        self._macros: dict[str, str] = {}
        self._ambiguous: set[str] = set()

    @property
    def has_macros(self) -> bool:
        """Whether a file with no directives of its own may still change."""
        return bool(self._macros)

    def lines(self, text: str, path: Path) -> Iterator[tuple[Path, int, str]]:
        """Yield the file, number and text of each line of Fortran."""
        number, dead_depth = 0, 0
        remaining = iter(text.split("\n"))
        for line in remaining:
            number += 1
            directive = _DIRECTIVE.match(line)
            if not directive:
                if not dead_depth:
                    yield path, number, self._expand(line)
                continue
            name, rest, first = directive[1], directive[2].strip(), number
            while rest.endswith("\\"):
                rest = rest[:-1] + next(remaining, "").strip()
                number += 1
            if dead_depth:
                closes = name == "endif" or (dead_depth == 1 and name in ("else", "elif"))
                dead_depth += name.startswith("if") - closes
            elif name == "if" and rest == "0":
                dead_depth = 1
            elif name == "include":
                yield path, first, _INDENT + "include " + re.sub("[<>]", '"', rest)
            elif name == "define" and (body := self._define(rest)):
                yield path, first, f"{_INDENT}print *, {body}"  # so that the routines in it are still reported
            elif name in ("", "line") and (marker := _LINE_MARKER.match(rest)):
                number, path = int(marker[1]) - 1, Path(re.sub(r"\\(.)", r"\1", marker[2]))

    def _define(self, definition: str) -> str:
        """Record a macro. Return its body if it is one that will not be expanded."""
        found = _DEFINITION.match(definition)
        if not found:
            return ""
        name, parameters, body = found.groups()
        if parameters or name in self._ambiguous or self._macros.setdefault(name, body) != body:
            self._ambiguous.add(name)
            self._macros.pop(name, None)
            return str(body)
        return ""

    def _expand(self, line: str) -> str:
        if not self._macros or line[:2] in ("C ", "c "):
            return line
        return _WORD.sub(lambda word: self._macros.get(word[0], word[0]), line)
