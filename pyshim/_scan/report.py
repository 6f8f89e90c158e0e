"""A scan of files and folders, from the search for sources to the link line."""

import os
import shlex
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby
from pathlib import Path
from typing import Any

from pyshim._scan.analysis import Analysis, Progress, analyse
from pyshim._scan.findings import Call, Finding
from pyshim._source.dialect import CARD_WIDTH, Dialect
from pyshim._source.files import FIXED_SUFFIXES, FREE_SUFFIXES, is_fortran
from pyshim._source.scopes import Project
from pyshim._source.statements import Source, read_source
from pyshim._source.units import add_source, modules_first

_JSON_VERSION = 1
_MAX_FILES_IN_LINK_LINE = 8
_MAX_NOTES_A_FILE = 5


@dataclass
class Report:
    """All that a scan found."""

    files: list[Path]
    calls: list[Call]
    findings: list[Finding]
    link_line: str

    @property
    def will_break(self) -> bool:
        """Whether the code will fail to build, or give garbage."""
        return any(finding.severity == "error" for finding in self.findings)

    def as_json(self) -> dict[str, Any]:
        """Return the report as plain data."""

        def record(item: Call | Finding) -> dict[str, Any]:
            return {"file": str(item.path)} | {key: value for key, value in item._asdict().items() if key != "path"}

        return {
            "version": _JSON_VERSION,
            "will_break": self.will_break,
            "files": [str(path) for path in self.files],
            "calls": [record(call) for call in self.calls],
            "findings": [record(finding) for finding in self.findings],
            "link_line": self.link_line,
        }


def scan(paths: Sequence[Path], dialect: Dialect, flags: Sequence[str], progress: Progress) -> Report:
    """Scan files and folders. `flags` are the compiler's for this dialect, and go into the link line."""
    findings: list[Finding] = []
    files = list({os.path.realpath(file): file for path in paths for file in _find_sources(path, findings)}.values())
    if not files:
        suffixes = " ".join(sorted(FIXED_SUFFIXES | FREE_SUFFIXES))
        raise ValueError(f"no Fortran source ({suffixes}, in either case) in {', '.join(map(str, paths))}")
    sources = []
    for done, file in enumerate(files):
        progress("reading files", done, len(files))
        try:
            sources.append(read_source(file, dialect))
        except OSError as error:
            findings.append(_unreadable(error, file))
    # A file that another includes is no unit of its own, whatever its suffix.
    included = {os.path.realpath(path) for source in sources for path in source.included}
    sources = [source for source in sources if os.path.realpath(source.path) not in included] or sources
    project = Project(dialect)
    for done, source in enumerate(sources):
        progress("finding program units", done, len(sources))
        add_source(project, source)
        if source.needs_long_lines:
            message = f"statements run past column {CARD_WIDTH}, so whole lines were read"
            findings.append(Finding(source.path, 1, "note", "long-lines", message))
    analysis = analyse(project, progress)
    findings = list(_with_fewer_notes(sorted(findings + analysis.findings)))
    return Report(files, analysis.calls, findings, _link_line(sources, analysis, dialect, flags))


def _find_sources(path: Path, findings: list[Finding]) -> Iterator[Path]:
    if not path.is_dir():
        path.stat()  # a path that the user gave must exist
        yield path
        return
    for folder, subfolders, names in os.walk(path, onerror=lambda error: findings.append(_unreadable(error, path))):
        subfolders[:] = sorted(name for name in subfolders if not name.startswith("."))
        files = (Path(folder, name) for name in sorted(names) if not name.startswith("."))
        yield from (file for file in files if is_fortran(file) and (file.is_file() or not file.exists()))


def _unreadable(error: OSError, path: Path) -> Finding:
    return Finding(Path(error.filename or path), 1, "error", "unreadable", f"not scanned: {error.strerror}")


def _with_fewer_notes(findings: list[Finding]) -> Iterator[Finding]:
    """Sum up the notes of a file that is mostly beyond the parser."""
    for path, group in groupby(findings, key=lambda finding: finding.path):
        own = list(group)
        unparsed = [finding for finding in own if finding.code == "line-scan"]
        if len(unparsed) > _MAX_NOTES_A_FILE:
            message = f"{len(unparsed)} statements from here on cannot be parsed, and got a line scan only"
            others = [finding for finding in own if finding.code != "line-scan"]
            own = sorted([*others, Finding(path, unparsed[0].line, "note", "line-scan", message)])
        yield from own


def _link_line(sources: list[Source], analysis: Analysis, dialect: Dialect, flags: Sequence[str]) -> str:
    config = "pyshim config --integer-8" if dialect.integer == 8 else "pyshim config"
    words = [
        "gfortran",
        *(["-std=legacy"] if any(source.fixed_form for source in sources) else []),
        *map(shlex.quote, flags),
    ]
    if any(source.needs_long_lines for source in sources):
        words.append("-ffixed-line-length-none")
    if analysis.uses_our_modules:
        words.append(f"$({config} --fflags)")
    if len(sources) > _MAX_FILES_IN_LINK_LINE:
        words.append("*.o")
    else:
        names = (str(source.path) for source in modules_first(sources))
        words += (shlex.quote(f"./{name}" if name.startswith(("-", "@")) else name) for name in names)
    words.append(f"$({config} --libs)")
    if any((call.replacement or "").startswith(("LAPACK", "BLAS")) for call in analysis.calls):
        words += ["-llapack", "-lblas"]
    return " ".join(words)
