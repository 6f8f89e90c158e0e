"""A C or C++ source with its macros expanded and its own headers read in. The system's headers are only skimmed."""

import os
import platform
import re
from collections.abc import Iterator, Sequence
from functools import cache
from pathlib import Path

from pyshim._paths import INCLUDE_DIR
from pyshim._scan.findings import Finding
from pyshim._source.bounds import Budget, bracket_depth, can_include, source_bytes, source_text
from pyshim._source.files import decode
from pyshim._source.preprocessor import Preprocessor

#: How the vendors' C functions and headers begin.
VENDORS = re.compile(r"nag(?:_|x|\.h|[a-z]\d\d)|imsls?[_.]|[a-z]\d\d[a-z]{2}[cf]_?$")

_LEXEME = re.compile(
    r"""^[ \t]*\#[ \t]*include[ \t]*(?P<header><[^>\n]*>|"[^"\n]*")
    | (?P<comment>/\*(?s:.*?)(?:\*/|\Z)|//(?:\\\n|.)*)
    | (?P<kept>"C"|"[\w./-]+\.h\w*"|\b\d[\w']*)
    | R"(?P<fence>\w*)\((?s:.*?)(?:\)(?P=fence)"|\Z) | "(?:\\(?s:.)|[^"\\\n])*" | '(?:\\.|[^'\\\n])+'""",
    re.M | re.X,
)
_INCLUDE = re.compile(r'\s*(?:@(\d+)|include "([^"]*)"?)\s*')
_SYSTEM_INCLUDE = re.compile(r'^\s*#\s*include(?:_next)?\s*[<"]([^>"\n]+)', re.M)
_SYSTEM_NAME = re.compile(r"^\s*#\s*define\s+(\w+)|(?:\bstatic|inline_*)\b[\w\s*]*?(\w+)\s*\(", re.M)
_PREDEFINED = ("__STDC__", "__linux__", "__linux", "__unix__", "__unix", f"__{platform.machine()}__")
# Words that say nothing about linkage, and that the grammar may stumble over.
_IGNORED = ("__attribute__(x)=", "__extension__=", "_Thread_local=", "_Noreturn=", "_Complex=")
# The preprocessor is Fortran's, which has no variadic macros. They get this many parameters instead.
_VARIADIC = ", ".join(f"__VA_{number}" for number in range(24))
_LEFT_OVER = re.compile(r"(?:,\s*)?\b__VA_\d+|\s*##\s*")
_JOINT = "\f"  # stands for the line ends inside a pair of parentheses


class CText:
    """`lines` holds each line of code, and `origins` the line of the source that it comes from."""

    def __init__(self, path: Path, include_path: Sequence[Path], defines: Sequence[str], *, is_cpp: bool) -> None:
        self.lines: list[str] = []
        self.origins: list[int] = []
        self.findings: list[Finding] = []
        self.system_names: set[str] = set()
        self._folders = [*map(Path, include_path), Path(INCLUDE_DIR)]
        self._closed: set[Path] = set()
        self._budget = Budget(path)
        self._texts: dict[Path, tuple[str, list[str]]] = {}
        self._found: dict[tuple[str, Path], Path | None] = {}
        self._cycles: set[tuple[Path, int, str]] = set()
        self._depth = 0
        language = "__cplusplus=201703" if is_cpp else "__STDC_VERSION__=201710"
        self._preprocessor = Preprocessor((*_PREDEFINED, *_IGNORED, language, *defines))
        list(self._preprocessor.lines("#undef __GFORTRAN__\n#undef _LANGUAGE_FORTRAN", path))
        self._read((path,), None)
        # A condition may rest on a macro of the system's, whose value is not known here.
        severity = "note" if self.system_names else "error"
        self.findings += [
            Finding(file, line, severity, "preprocessor", text) for file, line, text in self._preprocessor.errors
        ]
        self.findings += [Finding(file, line, severity, "include-cycle", text) for file, line, text in self._cycles]

    def _read(self, chain: tuple[Path, ...], origin: int | None) -> None:
        path = chain[-1]
        if path not in self._texts:
            self._texts[path] = _without_prose(source_text(path))
        text, headers = self._texts[path]
        self._budget.enter(text, len(chain) - 1)
        if re.search(r"^#\s*pragma\s+once", text, re.M):
            self._closed.add(path.resolve())
        for _, number, line in self._preprocessor.lines(text, path):
            if include := _INCLUDE.fullmatch(line):
                header = headers[int(include[1])] if include[1] else f'"{include[2]}"'
                self._include(header, chain, number, origin or number)
                continue
            self._depth = bracket_depth(line, self._depth, path, number)
            for offset, part in enumerate(_LEFT_OVER.sub("", line).split(_JOINT)):
                self.lines.append(part)
                self.origins.append(origin or number + offset)

    def _include(self, header: str, chain: tuple[Path, ...], number: int, origin: int) -> None:
        name, path = header[1:-1], chain[-1]
        if (header, path) not in self._found:
            own = _find(name, [path.parent, *self._folders] if header[0] == '"' else self._folders)
            self._found[header, path] = own and own.resolve()
        if own := self._found[header, path]:
            if own in self._closed:
                return
            if chain.count(own) < 2:  # a guard ends the second visit
                self._read((*chain, own), origin)
            else:
                self._cycles.add((path, number, f"{name} includes itself, directly or through other files"))
        elif system := _find(name, _system_folders()):
            self._skim(system)
        elif VENDORS.match(Path(name).name):
            message = f"{name} is a header for a part of the vendor's C library that libg05 does not replace"
            self.findings.append(Finding(path, number, "error", "missing-include", message))
        elif header[0] == '"' or _find("stdio.h" if "." in name else "vector", _system_folders()):
            message = f"the header {name} was not found: name its folder with -I"
            self.findings.append(Finding(path, number, "error", "missing-include", message))

    def _skim(self, header: Path) -> None:
        waiting = [header]
        while waiting:
            if (header := waiting.pop()) not in self._closed:
                self._closed.add(header)
                names, included = _system_header(header)
                self.system_names |= names
                waiting += included


def _without_prose(source: str) -> tuple[str, list[str]]:
    """Drop comments and the contents of strings, and put ``@n`` for the nth ``#include``. Lines keep their numbers."""
    headers: list[str] = []

    def replacement(found: re.Match[str]) -> str:
        if found["header"]:
            headers.append(found["header"])
            return f"@{len(headers) - 1}"
        return found["kept"] or (" " if found["comment"] else '""') + "\\\n" * found[0].count("\n")

    return "\n".join(_logical_lines(_LEXEME.sub(replacement, source))), headers


def _logical_lines(text: str) -> Iterator[str]:
    """Join continued directives, and the lines of a call, which may be a macro's. Blank lines make up the count."""
    lines = text.replace(_JOINT, " ").split("\n")[::-1]
    while lines:
        parts = [lines.pop().strip()]
        is_directive = parts[0].startswith("#")
        depth = parts[0].count("(") - parts[0].count(")")
        while lines and (parts[-1].endswith("\\") if is_directive else depth > 0 and not re.match(r"\s*#", lines[-1])):
            parts.append(lines.pop().strip())
            depth += parts[-1].count("(") - parts[-1].count(")")
        line = (" " if is_directive else _JOINT).join(part.removesuffix("\\") for part in parts)
        if is_directive and re.match(r"#\s*define\s+\w+\(", line):
            line = re.sub(r"\.\.\.|(?:##\s*)?__VA_ARGS__", _VARIADIC, re.sub(r"(?<=[^#])#\s*\w+", '""', line))
        yield line if is_directive else f"  {line}"
        yield from [""] * (len(parts) - 1)


def _find(name: str, folders: Sequence[Path]) -> Path | None:
    return next((folder / name for folder in folders if can_include(folder / name)), None)


@cache
def _system_folders() -> list[Path]:
    patterns = ("local/include", "include", "include/*-linux-*", "lib*/gcc/*/*/include", "include/c++/*")
    variables = ("CPATH", "C_INCLUDE_PATH", "CPLUS_INCLUDE_PATH")
    named = [Path(folder) for name in variables for folder in os.environ.get(name, "").split(os.pathsep) if folder]
    return named + [folder for pattern in patterns for folder in sorted(Path("/usr").glob(pattern))]


@cache
def _system_header(path: Path) -> tuple[set[str], list[Path]]:
    """Return the macros and inline functions of a header, in any branch, and the headers that it includes."""
    text = re.sub(r"/\*.*?\*/", " ", decode(source_bytes(path)), flags=re.S)
    included = (_find(name, [*_system_folders(), path.parent]) for name in _SYSTEM_INCLUDE.findall(text))
    names = {macro or function for macro, function in _SYSTEM_NAME.findall(text)}
    return names, [header.resolve() for header in included if header]
