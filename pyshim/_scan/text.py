"""A scan's report for people. A line starts with ``file:line:``, which editors follow."""

from collections import Counter
from pathlib import Path
from typing import TYPE_CHECKING

from pyshim._catalogue import routines
from pyshim._scan.findings import Call, Finding

if TYPE_CHECKING:
    from pyshim._scan.report import Report

_STATUS = {
    "confirmed": "covered, with the vendor's stream",
    "unconfirmed": "covered, with an unconfirmed stream",
    "covered": "covered",
    "own": "defined in these sources, which take precedence",
    "missing": "not covered",
}


def format_finding(finding: Finding, severity: str | None = None) -> str:
    """Return a finding as a compiler would print it."""
    return f"{_short(finding.path)}:{finding.line}: {severity or finding.severity}: {finding.message} [{finding.code}]"


def format_report(report: "Report") -> str:
    """Return the calls by routine, the findings, the totals and the link line."""
    by_routine: dict[str, list[Call]] = {}
    for call in sorted(report.calls, key=lambda call: call.routine):
        by_routine.setdefault(call.routine, []).append(call)
    lines = []
    for name, calls in by_routine.items():
        lines.append(f"{name.upper()}: {_describe(calls[0])}")
        lines += (f"    {_short(call.path)}:{call.line}" for call in calls)
    severities = Counter(finding.severity for finding in report.findings)
    totals = (
        f"{_count(len(report.files), 'file')}, {_count(len(report.calls), 'call')} of "
        f"{_count(len(by_routine), 'routine')}, {_count(severities['error'], 'error')}, "
        f"{_count(severities['note'], 'note')}. Link with:\n{report.link_line}"
    )
    return "\n\n".join(filter(None, ("\n".join(lines), "\n".join(map(format_finding, report.findings)), totals)))


def _describe(call: Call) -> str:
    text = _STATUS[call.status]
    if call.status == "missing" and not call.routine.startswith(("g05", "nagf_rand")) and call.routine[1].isdigit():
        text = f"from another chapter ({call.routine[:3].upper() if call.routine[0] != 's' else 'S'}), {text}"
    if call.stream:
        notes = ["checked against a remembered example" * (call.stream == "remembered")]
        notes.append(routines()[call.routine].stream_note or "")
        text += f" ({'; '.join(filter(None, notes))})" * any(notes)
    if call.successor:
        text += f"; withdrawn, succeeded by {call.successor.upper()}"
    return text + (f"; use {call.replacement}" if call.replacement else "")


def _count(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'s' * (number != 1)}"


def _short(path: Path) -> Path:
    return path.relative_to(Path.cwd()) if path.is_absolute() and path.is_relative_to(Path.cwd()) else path
