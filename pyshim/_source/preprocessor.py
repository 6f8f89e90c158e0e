"""The C preprocessor, as gfortran runs it on Fortran."""

import re
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from pyshim._limits import LINE_LENGTH, NESTING, SOURCE_BYTES, LimitError
from pyshim._source.bounds import too_deep, too_long
from pyshim._source.conditions import holds
from pyshim._source.grammar import closing, split_list

_DIRECTIVE = re.compile(r" {0,4}#\s*([a-z]*)\s*(.*)")
_LINE_MARKER = re.compile(r'(\d{1,9}) "((?:[^"\\]|\\.)*)"')
_DEFINITION = re.compile(r"(\w+)(\([^)]*\))?\s*(.*)")
_DEFINED = re.compile(r"\bdefined\s*(?:\(\s*(\w+)\s*\)|(\w+))")
_COMMENT = re.compile(r"/\*.*?(?:\*/|$)")
_WORD = re.compile(r"\b[A-Za-z_]\w*")
_INDENT = " " * 6
_PREDEFINED = ("__GFORTRAN__=1", "__GNUC__=12", "_LANGUAGE_FORTRAN=1")
_MAX_EXPANSIONS = 1000  # for one line; macros that each name the next twice would never end


class Skipped(NamedTuple):
    """A line that the compiler will not see, and the directive that leaves it out."""

    path: Path
    line: int
    text: str
    directive: str


class _Branch(NamedTuple):
    is_active: bool
    is_settled: bool  # no later branch of this condition can be taken
    directive: str


class Preprocessor:
    """Follows conditions, macros, includes and line markers. `defines` are as after ``-D``."""

    def __init__(self, defines: Iterable[str] = ()) -> None:
        self.has_directives = False
        self.skipped: list[Skipped] = []
        self.errors: list[tuple[Path, int, str]] = []
        self._macros: dict[str, tuple[list[str] | None, str]] = {}
        self._budget = self._growth = 0
        self._place = (Path(), 0)
        for definition in (*_PREDEFINED, *defines):
            self._define(definition.replace("=", " ", 1) if "=" in definition else f"{definition} 1")

    @property
    def has_macros(self) -> bool:
        """Whether a file with no directives of its own may still change."""
        return len(self._macros) > len(_PREDEFINED)

    def lines(self, text: str, path: Path) -> Iterator[tuple[Path, int, str]]:
        """Yield the file, number and text of each line of Fortran."""
        number = 0
        branches: list[_Branch] = []
        remaining = iter(text.split("\n"))
        for line in remaining:
            number += 1
            self._place = (path, number)
            directive = _DIRECTIVE.match(line)
            is_active = not branches or branches[-1].is_active
            if not directive:
                if is_active:
                    yield path, number, self._expand_line(line)
                else:
                    cause = next(branch.directive for branch in branches if not branch.is_active)
                    self.skipped.append(Skipped(path, number, line, cause))
                continue
            name, rest, first = directive[1], directive[2].strip(), number
            while rest.endswith("\\"):
                rest = rest[:-1] + next(remaining, "").strip()
                number += 1
                if len(rest) > LINE_LENGTH:
                    raise too_long("directive", path, first)
            rest = _COMMENT.sub("", rest).strip()
            self.has_directives |= bool(name)
            if name in ("if", "ifdef", "ifndef", "elif", "else", "endif"):
                self._branch(branches, name, rest)
            elif not is_active:
                continue
            elif name == "include":
                yield path, first, _INDENT + "include " + re.sub("[<>]", '"', self._macros.get(rest, (None, rest))[1])
            elif name == "define":
                self._define(rest)
            elif name == "undef":
                self._macros.pop(rest, None)
            elif name == "error":
                self.errors.append((path, first, f"#error {rest}"))
            elif name in ("", "line") and (marker := _LINE_MARKER.match(rest)):
                number, path = int(marker[1]) - 1, Path(re.sub(r"\\(.)", r"\1", marker[2]))
        if branches:
            self.errors.append((path, number, f"{branches[-1].directive} has no #endif"))

    def _branch(self, branches: list[_Branch], name: str, rest: str) -> None:
        directive = f"#{name} {rest}"
        if name.startswith("if"):
            is_settled = bool(branches) and not branches[-1].is_active
        elif not branches:
            return
        else:
            _, is_settled, earlier = branches.pop()
            directive = f"the #else of {earlier}" if name == "else" else directive
        if name != "endif":
            is_active = not is_settled and (name == "else" or self._holds(name, rest))
            branches.append(_Branch(is_active, is_settled or is_active, directive))
            if len(branches) > NESTING:
                raise too_deep("conditions", *self._place)

    def _holds(self, name: str, condition: str) -> bool:
        if name.endswith("def"):
            return (condition.partition(" ")[0] in self._macros) == (name == "ifdef")
        condition = _DEFINED.sub(lambda found: str(int((found[1] or found[2]) in self._macros)), condition)
        self._budget = _MAX_EXPANSIONS
        return holds(self._expand(condition, ()))

    def _define(self, definition: str) -> None:
        if found := _DEFINITION.match(definition):
            self._macros[found[1]] = (_WORD.findall(found[2]) if found[2] else None, found[3])

    def _expand_line(self, line: str) -> str:
        if not self.has_macros or line[:2] in ("C ", "c "):
            return line
        self._budget = _MAX_EXPANSIONS
        return self._expand(line, ())

    def _expand(self, text: str, open_macros: tuple[str, ...]) -> str:
        done, position = "", 0
        for word in _WORD.finditer(text):
            name, end = word[0], word.end()
            if name not in self._macros or word.start() < position or name in open_macros:
                continue
            self._budget -= 1
            if self._budget < 0 or len(open_macros) > 50:
                break
            parameters, body = self._macros[name]
            if parameters is not None:
                start = len(text) - len(text[end:].lstrip())
                if text[start : start + 1] != "(":
                    continue
                end = closing(text, start)
                actuals = (self._expand(item, (*open_macros, "")) for item in split_list(text[start + 1 : end - 1]))
                given = dict(zip(parameters, actuals, strict=False))
                self._grow(sum(len(given.get(each, "")) for each in _WORD.findall(body)))
                body = _substituted(body, given)
            done += text[position : word.start()] + self._expand(body, (*open_macros, name))
            position = end
            self._grow(len(body), len(done))
        return done + text[position:]

    def _grow(self, added: int, length: int = 0) -> None:
        if max(added, length) > LINE_LENGTH:
            raise too_long("line, with its macros expanded,", *self._place)
        self._growth += added
        if self._growth > SOURCE_BYTES:
            raise LimitError(self._place[0], f"its macros expand to more than {SOURCE_BYTES >> 20} MiB, the limit")


def _substituted(body: str, actuals: dict[str, str]) -> str:
    return _WORD.sub(lambda word: actuals.get(word[0], word[0]), body)
