"""A scan's report for people. A line starts with ``file:line:``, which editors follow."""

import re
from collections import Counter
from pathlib import Path
from typing import TYPE_CHECKING

from pyshim._catalogue import routine_behind, spelled
from pyshim._printable import one_line
from pyshim._scan.findings import Call, Finding
from pyshim._scan.link_line import SHARED_LIBRARY

if TYPE_CHECKING:
    from pyshim._scan.report import Report

_STATUS = {
    "confirmed": "covered, with the vendor's stream",
    "remembered": "covered, with a stream that fits a remembered example",
    "unconfirmed": "covered, with an unconfirmed stream",
    "covered": "covered",
    "own": "defined in these sources, which take precedence",
    "missing": "not covered",
}
_WITNESS = """\
No published example confirms some of these streams. If you still have the vendor's library, it can:
    pyshim witness SOURCES > witness.f
Build and run that with the vendor's library, and give what it prints to `pyshim verify`."""


def format_finding(finding: Finding, severity: str | None = None) -> str:
    """Return a finding as a compiler would print it."""
    place = f"{_short(finding.path)}:{finding.line}"
    return one_line(f"{place}: {severity or finding.severity}: {finding.message} [{finding.code}]")


def format_report(report: "Report") -> str:
    """Return the calls by routine, the findings, the totals and the link line."""
    by_routine: dict[str, list[Call]] = {}
    for call in sorted(report.calls, key=lambda call: call.routine):
        by_routine.setdefault(call.routine, []).append(call)
    lines = []
    for name, calls in by_routine.items():
        lines.append(f"{spelled(name)}: {_describe(calls[0])}")
        lines += (one_line(f"    {_short(call.path)}:{call.line}") for call in calls)
    severities = Counter(finding.severity for finding in report.findings)
    totals = (
        f"{_count(len(report.files), 'file')}, {_count(len(report.calls), 'call')} of "
        f"{_count(len(by_routine), 'routine')}, {_count(severities['error'], 'error')}, "
        f"{_count(severities['note'], 'note')}. {_product(report)}:\n{report.link_line}"
    )
    findings = "\n".join(map(format_finding, report.findings))
    witness = _WITNESS * any(call.status in ("remembered", "unconfirmed") for call in report.calls)
    return "\n\n".join(filter(None, ("\n".join(lines), witness, findings, totals)))


def _product(report: "Report") -> str:
    match len(report.main_programs):
        case 0:
            return f"There is no main program, so this builds {SHARED_LIBRARY}"
        case 1:
            return "Link with"
        case count:
            return f"There are {count:,} main programs, so this builds each, with the files that hold none"


def _describe(call: Call) -> str:
    text = _STATUS[call.status]
    if call.status == "missing" and re.match(r"(?!g05)[a-z]\d\d", call.routine):
        text = f"from another chapter ({call.routine[:3].upper() if call.routine[0] != 's' else 'S'}), {text}"
    if call.stream and (routine := routine_behind(call.routine)) and routine.stream_note:
        text += f" ({routine.stream_note})"
    if call.successor:
        text += f"; withdrawn, succeeded by {spelled(call.successor)}"
    return text + (f"; use {call.replacement}" if call.replacement else "")


def _count(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'s' * (number != 1)}"


def _short(path: Path) -> Path:
    return path.relative_to(Path.cwd()) if path.is_absolute() and path.is_relative_to(Path.cwd()) else path
