"""Compare what a witness printed, when it ran against the vendor's library, with what libg05 gives.

The exit status is 0 if all is the same, to the bit or to rounding, and 1 if a stream or an error code differs. It is 2
if the record cannot be read, or if it shows no difference but a part of it could not be compared.
"""

import argparse
import json
import math
import sys
from collections import Counter, defaultdict
from collections.abc import Iterator

from pyshim._limits import RECORD_BYTES, read_file, read_stream
from pyshim._printable import printable
from pyshim._witness.comparison import Outcome, Verdict, compare, gaps, worst
from pyshim._witness.reading import read

_STATUS = {Verdict.SAME: 0, Verdict.ROUNDING: 0, Verdict.DIFFERENT: 1, Verdict.UNREAD: 2}
_WORDS = {
    Verdict.SAME: "the same bits",
    Verdict.ROUNDING: "the same to rounding",
    Verdict.UNREAD: "not compared",
    Verdict.DIFFERENT: "different",
}
_CONCLUSIONS = {
    Verdict.SAME: "Everything is the same.",
    Verdict.ROUNDING: "Everything is the same, to rounding.",
    Verdict.UNREAD: "No verdict: a part of the record could not be compared.",
    Verdict.DIFFERENT: "The libraries differ.",
}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Declare the options."""
    parser.add_argument("record", metavar="FILE", help="what the witness printed, or - for standard input")
    parser.add_argument("--json", action="store_true", help="print the verdict on every trial, as JSON")


def execute(options: argparse.Namespace) -> int:
    """Read the record, replay its trials and report."""
    is_piped = options.record == "-"
    name = "standard input" if is_piped else options.record
    data = read_stream(sys.stdin.buffer, name, RECORD_BYTES) if is_piped else read_file(name, RECORD_BYTES)
    try:
        records = read(data)
    except ValueError as error:
        raise ValueError(f"{name}: {error}") from None
    outcomes = [compare(entry) for record in records for entry in record.entries.values()]
    problems = [gap for record in records for gap in gaps(record)]
    verdict = worst([outcome.verdict for outcome in outcomes] + [Verdict.UNREAD] * bool(problems))
    routines: dict[str, list[Outcome]] = defaultdict(list)
    for outcome in outcomes:
        routines[outcome.routine].append(outcome)
    if options.json:
        report = {
            "status": _STATUS[verdict],
            "verdict": verdict,
            "problems": problems,
            "routines": [_as_json(name, own) for name, own in sorted(routines.items())],
        }
        print(json.dumps(report, indent=2))
    else:
        lines = [line for name, own in sorted(routines.items()) for line in _as_text(name, own)]
        print(printable("\n".join([*lines, *problems, _CONCLUSIONS[verdict]])))
    return _STATUS[verdict]


def _split(outcomes: list[Outcome]) -> tuple[list[Outcome], list[Outcome]]:
    return [each for each in outcomes if not each.is_refusal], [each for each in outcomes if each.is_refusal]


def _as_text(name: str, outcomes: list[Outcome]) -> Iterator[str]:
    streams, refusals = _split(outcomes)
    parts = [_tally("streams", streams, _WORDS), _tally("error codes", refusals, _WORDS | {Verdict.SAME: "the same"})]
    yield f"{name:7} {'; '.join(filter(None, parts))}"
    # The seeds and generators of one branch mostly tell one story, so the earliest parting speaks for them.
    branches: dict[tuple[str, Verdict], list[Outcome]] = defaultdict(list)
    for outcome in outcomes:
        if outcome.message:
            branch = outcome.key if outcome.is_refusal else outcome.key.rsplit("/", 2)[0]
            branches[branch, outcome.verdict].append(outcome)
    for alike in branches.values():
        shown = min(alike, key=lambda outcome: outcome.last or 0)
        more = f" (and {len(alike) - 1} more of this branch)" if alike[1:] else ""
        yield f"    {shown.key}: {shown.message}{more}"


def _tally(title: str, outcomes: list[Outcome], words: dict[Verdict, str]) -> str:
    counts = Counter(outcome.verdict for outcome in outcomes)
    parts = [f"{counts[verdict]} {words[verdict]}" for verdict in reversed(Verdict) if counts[verdict]]
    return f"{title}: {', '.join(parts)}" if parts else ""


def _as_json(name: str, outcomes: list[Outcome]) -> dict[str, object]:
    streams, refusals = (worst([each.verdict for each in part]) if part else None for part in _split(outcomes))
    trials = [
        {key: _plain(value) for key, value in outcome._asdict().items() if value not in (None, "")}
        for outcome in outcomes
    ]
    return {"routine": name, "streams": streams, "error_codes": refusals, "trials": trials}


def _plain(value: object) -> object:
    """JSON has no NaN and no infinity."""
    return str(value) if isinstance(value, float) and not math.isfinite(value) else value
