"""Lines become statements: continuations joined, includes followed, and comments, labels and strings removed."""

import re
from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import NamedTuple

from pyshim._limits import LINE_LENGTH, NESTING, SOURCE_LINES, LimitError
from pyshim._paths import INCLUDE_DIR
from pyshim._source.bounds import Budget, Cost, bracket_depth, can_include, source_text, too_long
from pyshim._source.dialect import CARD_WIDTH, UNLIMITED, Dialect
from pyshim._source.files import is_fixed_form
from pyshim._source.preprocessor import Preprocessor, Skipped

DIRECTIVE = "!f2py "

_FREE_WIDTH = 132
_COMPILERS_INCLUDES = ("omp_lib.h", "openacc_lib.h")
_INCLUDE = re.compile(r"""\s*include\s*(['"])(.+?)\1""", re.I)
_F2PY = re.compile(r"(?:[c*]|\s*!)f2py\s(.*)", re.I)
_TAB_FORMAT = re.compile(r"[ \d]{0,5}\t([1-9]?)")
_SPECIAL = re.compile(r"""['"!;]""")
_SPECIAL_OR_HOLLERITH = re.compile(r"""['"!;]|(?<=[(,/=]) *(\d{1,3})[hH]""")


class Statement(NamedTuple):
    """One statement in lower case, with no blanks and no label, and with every string emptied."""

    text: str
    path: Path
    line: int
    continuations: tuple[tuple[int, int], ...] = ()  # (offset in the text, line number)
    bound_name: str = ""  # the string after ``name=``, as in BIND(C)

    def line_at(self, offset: int) -> int:
        """Return the line that holds this offset of the text."""
        index = bisect_right(self.continuations, (offset, UNLIMITED))
        return self.continuations[index - 1][1] if index else self.line


@dataclass
class Source:
    """The statements of one file and of all that it includes."""

    path: Path
    fixed_form: bool
    statements: list[Statement] = field(default_factory=list)
    included: list[Path] = field(default_factory=list)
    needs_long_lines: bool = False
    has_debug_lines: bool = False
    has_directives: bool = False
    not_found: list[str] = field(default_factory=list)
    include_folders: list[Path] = field(default_factory=list)  # where its included files were found
    skipped: list[Skipped] = field(default_factory=list)
    errors: list[tuple[Path, int, str]] = field(default_factory=list)  # the preprocessor's
    cycles: list[tuple[Path, int, str]] = field(default_factory=list)  # the includes that close a circle


def read_source(path: Path, dialect: Dialect, text: str | None = None) -> Source:
    """Read a file, or `text` in its place. An INCLUDE that is not found stays, as the statement ``include'name'``."""
    if text is None:
        text = source_text(path)
    fixed_form = is_fixed_form(text, path.suffix) if dialect.fixed_form is None else dialect.fixed_form
    if path.suffix.islower() and path.suffix != ".fpp" and not re.search(r"^#", text, re.M):
        dialect = replace(dialect, defines=())  # the compiler does not preprocess it
    cards = _Reader(Source(path, fixed_form), dialect, dialect.line_length or CARD_WIDTH)
    source = cards.read(text)
    if dialect.line_length is None and cards.has_cut_lines and ((broken := cards.broken()) or cards.has_cut_words):
        wide = _Reader(Source(path, fixed_form, needs_long_lines=True), dialect, UNLIMITED)
        wide_source = wide.read(text)
        if wide.broken() < broken + cards.has_cut_words:
            return wide_source
    return source


class _Reader:
    def __init__(self, source: Source, dialect: Dialect, width: int) -> None:
        self._source = source
        self._dialect = dialect
        self._width = width
        self._special = _SPECIAL_OR_HOLLERITH if source.fixed_form else _SPECIAL
        self._preprocessor = Preprocessor(dialect.defines)
        self._open_files = [source.path]
        self._real_files = [source.path.resolve()]
        self._budget = Budget(source.path)
        self._found: dict[tuple[str, Path], tuple[Path, Path, str]] = {}  # the file, its real name and its text
        self._read_before: dict[Path, tuple[slice, Cost]] = {}
        self._length = 0
        self._path = source.path
        self._pieces: list[tuple[str, int]] = []
        self._quote = ""
        self._bound_name = ""
        self._open_strings = 0
        self.has_cut_lines = self.has_cut_words = False
        source.skipped, source.errors = self._preprocessor.skipped, self._preprocessor.errors

    def broken(self) -> int:
        """Count the statements that stop short."""
        texts = (statement.text for statement in self._source.statements)
        return self._open_strings + sum(
            text.count("(") != text.count(")") or (text[-1] in ",+-=*" and not text.startswith(("print", "read")))
            for text in texts
        )

    def read(self, text: str) -> Source:
        """Add the statements of `text` to the source."""
        self._budget.enter(text, len(self._open_files) - 1)
        take = self._take_fixed if self._source.fixed_form else self._take_free
        for path, number, line in self._lines(text):
            if "2" in line and (directive := _F2PY.match(line)):
                self._finish()
                self._source.statements.append(Statement(DIRECTIVE + directive[1].lower(), path, number))
            elif included := _INCLUDE.match(line):
                self._finish()
                self._include(included[2], path, number)
            elif line:
                take(line, path, number)
        self._finish()
        self._source.has_directives = self._preprocessor.has_directives
        return self._source

    def _lines(self, text: str) -> Iterator[tuple[Path, int, str]]:
        path = self._open_files[-1]
        if "#" in text or self._preprocessor.has_macros:
            return self._preprocessor.lines(text, path)
        return ((path, number, line) for number, line in enumerate(text.split("\n"), 1))

    def _include(self, name: str, path: Path, number: int) -> None:
        if (name, path) not in self._found:
            if not (found := self._find(name, path)):
                if name not in _COMPILERS_INCLUDES:
                    self._source.not_found.append(name)
                    self._source.statements.append(Statement(f"include'{name}'", path, number))
                return
            self._found[name, path] = found, found.resolve(), source_text(found)
        found, real, text = self._found[name, path]
        # A guard may end the second visit.
        if self._real_files.count(real) > self._preprocessor.has_directives:
            self._source.cycles.append((path, number, f"{name} includes itself, directly or through other files"))
            return
        self._source.included.append(found)
        statements = self._source.statements
        if found in self._read_before and not self._preprocessor.has_directives:
            span, cost = self._read_before[found]
            self._budget.spend(cost)
            statements += statements[span]
        else:
            start, before = len(statements), self._budget.spent
            self._open_files.append(found)
            self._real_files.append(real)
            self.read(text)
            del self._open_files[-1], self._real_files[-1]
            cost = Cost(*(now - then for now, then in zip(self._budget.spent, before, strict=True)))
            self._read_before[found] = slice(start, len(statements)), cost

    def _find(self, name: str, including: Path) -> Path | None:
        # gfortran's order. Other compilers also look beside the including file.
        for folder in (self._source.path.parent, *self._dialect.include_path, including.parent, INCLUDE_DIR):
            if can_include(folder / name):
                self._source.include_folders.append(folder)
                return folder / name
        return None

    def _take_fixed(self, line: str, path: Path, number: int) -> None:
        if line[0] in "cC*!dD":
            self._source.has_debug_lines |= line[0] in "dD"
            return
        if "\t" in line and (tab := _TAB_FORMAT.match(line)):
            line = f"     {tab[1] or ' '}{line[tab.end() :]}"
        label, mark, code = line[:5], line[5:6], line[6 : self._width]
        if "!" in label:
            return
        if not mark.strip(" 0"):
            if code.lstrip()[:1] in ("", "!"):
                return
            self._finish()
        if len(line) > self._width and "!" not in code and (beyond := line[self._width :].rstrip()):
            self.has_cut_lines = True
            # A sequence number may touch the code, but ends in a digit by column 80.
            is_sequence_number = len(beyond) <= 8 and beyond[-1].isdigit()
            self.has_cut_words |= code[-1] != " " and beyond[0] not in " !" and not is_sequence_number
        self._add(code, path, number)

    def _take_free(self, line: str, path: Path, number: int) -> None:
        code = line.strip()
        if code[:1] in ("", "!"):
            return
        if len(line) > _FREE_WIDTH and ("!" not in line[:_FREE_WIDTH] or "'" in line or '"' in line):
            self._source.needs_long_lines = True
        self._add(code.removeprefix("&"), path, number)
        if self._pieces and self._pieces[-1][0].endswith("&"):
            self._pieces[-1] = (self._pieces[-1][0][:-1], number)
        elif not (self._quote and code.endswith("&")):
            self._finish()

    def _add(self, code: str, path: Path, number: int) -> None:
        """Append a line's code to the open statement."""
        kept, position = "", 0
        while True:
            if self._quote:
                position = code.find(self._quote, position) + 1
                if not position:
                    break
                self._quote = ""
            special = self._special.search(code, position)
            kept += code[position : special.start() if special else None]
            if not special or special[0] == "!":
                break
            position = special.end()
            if special[0] == ";":
                self._keep(kept, path, number)
                self._finish()
                kept = ""
                continue
            if not kept.endswith("''"):  # a doubled quote goes on with the same string
                kept += "''"
            if special[0] in "'\"":
                self._quote = special[0]
                if "=" in kept[-80:] and kept[-80:].replace(" ", "").lower().endswith("name=''"):
                    self._bound_name = code[position:].partition(self._quote)[0].strip()
            else:
                position += int(special[1])
        self._keep(kept, path, number)

    def _keep(self, code: str, path: Path, number: int) -> None:
        code = "".join(code.lower().split())
        if not self._pieces:
            code = code.lstrip("0123456789")
            self._path, self._length = path, 0
        if code:
            self._length += len(code)
            if self._length > LINE_LENGTH:
                raise too_long("statement", self._path, self._pieces[0][1] if self._pieces else number)
            self._pieces.append((code, number))

    def _finish(self) -> None:
        if self._quote:
            self._open_strings += 1
            self._quote = ""
        if not self._pieces:
            return
        (text, line), *rest = self._pieces
        self._pieces = []
        continuations = []
        for code, number in rest:
            continuations.append((len(text), number))
            text += code
        if len(text) > NESTING:
            bracket_depth(text, 0, self._path, line)
        if len(self._source.statements) >= SOURCE_LINES:
            raise LimitError(self._source.path, f"it has more than {SOURCE_LINES:,} statements, the limit")
        if text:
            self._source.statements.append(Statement(text, self._path, line, tuple(continuations), self._bound_name))
        self._bound_name = ""
