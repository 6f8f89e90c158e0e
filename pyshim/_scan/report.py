"""A scan of files and folders, from the search for sources to the link line."""

import os
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby
from pathlib import Path
from typing import Any

from pyshim._limits import LimitError
from pyshim._scan.analysis import Progress, analyse, calls_from_c
from pyshim._scan.c_sources import read_c
from pyshim._scan.file_checks import file_findings
from pyshim._scan.findings import Call, Finding
from pyshim._scan.link_line import link_line
from pyshim._scan.linkage import FortranFile, link
from pyshim._source.dialect import Dialect
from pyshim._source.files import FIXED_SUFFIXES, FREE_SUFFIXES, is_c, is_fortran
from pyshim._source.scopes import Project
from pyshim._source.statements import Source, read_source
from pyshim._source.units import add_source

_JSON_VERSION = 1
_MAX_NOTES_A_FILE = 5


@dataclass
class Report:
    """All that a scan found."""

    files: list[Path]
    calls: list[Call]
    findings: list[Finding]
    link_line: str
    main_programs: list[Path]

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
            "main_programs": [str(path) for path in self.main_programs],
        }


def scan(paths: Sequence[Path], dialect: Dialect, flags: Sequence[str], progress: Progress) -> Report:
    """Scan files and folders. `flags` are the compiler's for this dialect, and go into the link line."""
    findings: list[Finding] = []
    everything = [file for path in paths for file in _find_files(path, findings)]
    named = set(paths)
    wanted = (file for file in everything if file in named or is_fortran(file) or is_c(file))
    files = list({os.path.realpath(file): file for file in wanted}.values())
    if not files:
        suffixes = " ".join(sorted(FIXED_SUFFIXES | FREE_SUFFIXES))
        raise ValueError(f"no C or Fortran source ({suffixes}, in either case) in {', '.join(map(str, paths))}")
    sources, c = [], []
    for done, file in enumerate(files):
        progress("reading files", done, len(files))
        try:
            if is_c(file):
                c.append(read_c(file, dialect.include_path, dialect.defines))
            else:
                sources.append(_read_fortran(file, dialect, everything))
        except OSError as error:
            findings.append(_unreadable(error, file))
        except LimitError as error:
            message = f"{'' if Path(error.path) == file else f'{file} is '}not scanned: {error.reason}"
            findings.append(Finding(Path(error.path), error.line or 1, "error", "limit", message))
    # A file that another includes is no unit of its own, whatever its suffix.
    included = {os.path.realpath(path) for source in sources for path in source.included}
    sources = [source for source in sources if os.path.realpath(source.path) not in included] or sources
    project, fortran = Project(dialect), []
    for done, source in enumerate(sources):
        progress("finding program units", done, len(sources))
        fortran.append(FortranFile(source, add_source(project, source)))
        findings += file_findings(source)
    analysis = analyse(project, progress, {symbol for source in c for symbol in source.defined})
    linkage = link(fortran, c, progress, integer_8=dialect.integer == 8)
    calls = sorted({*analysis.calls, *linkage.missing_calls, *calls_from_c(c, project)}, key=lambda call: call[:4])
    if any((call.replacement or "").startswith(("LAPACK", "BLAS")) for call in calls):
        linkage.libraries.add("lapack")
    findings = list(_with_fewer_notes(sorted({*findings, *analysis.findings, *linkage.findings})))
    return Report(files, calls, findings, link_line(sources, c, linkage, dialect, flags), linkage.mains)


def _read_fortran(file: Path, dialect: Dialect, everything: list[Path]) -> Source:
    """Read a source. An included file that is not on the path is taken from the scanned folders, if only one fits."""
    while True:
        source = read_source(file, dialect)
        folders: list[Path] = []
        for name in (Path(name) for name in source.not_found):
            depth = len(name.parts)
            fits = {path.parents[depth - 1] for path in everything if path.parts[-depth:] == name.parts}
            if len(fits) == 1 and not fits <= set(dialect.include_path):
                folders += fits
        if not folders:
            return source
        dialect = replace(dialect, include_path=(*dialect.include_path, *folders))


def _find_files(path: Path, findings: list[Finding]) -> Iterator[Path]:
    if not path.is_dir():
        path.stat()  # a path that the user gave must exist
        yield path
        return
    for folder, subfolders, names in os.walk(path, onerror=lambda error: findings.append(_unreadable(error, path))):
        subfolders[:] = sorted(name for name in subfolders if not name.startswith("."))
        files = (Path(folder, name) for name in sorted(names) if not name.startswith("."))
        yield from (file for file in files if file.is_file() or not file.exists())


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
