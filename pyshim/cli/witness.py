"""Write a Fortran 77 program that records what the vendor's library draws, and how it answers bad calls.

    pyshim witness src/ > witness.f

Link it with the vendor's library, run it, and give what it prints to `pyshim verify`. The same file serves 32-bit and
64-bit integers. If your release lacks a routine, so that the witness does not link, name that routine in --skip.
"""

import argparse
import re
import sys
from pathlib import Path

from pyshim._catalogue import routine_behind, routines
from pyshim._printable import one_line
from pyshim._scan.findings import Call
from pyshim._scan.report import scan
from pyshim._source.bounds import source_text
from pyshim._source.dialect import Dialect
from pyshim._witness import program, selection
from pyshim._witness.trials import Trial, is_in_single_library, trials_of, witnessed
from pyshim.cli import _source_options


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Declare the options."""
    parser.add_argument("paths", nargs="*", type=Path, metavar="PATH", help="take the routines that these sources call")
    parser.add_argument("--vendor", choices=["nag", "imsl"], help="take a whole interface, with no sources")
    parser.add_argument("--mark", type=int, choices=[19, 20], help="an earlier interface of NAG's than the current one")
    for flag, verb in (("--only", "take only"), ("--skip", "leave out")):
        parser.add_argument(
            flag,
            action="extend",
            nargs="+",
            default=[],
            metavar="NAME",
            help=f"{verb} these routines: names or patterns, such as g05sjf,'g05t*'",
        )
    parser.add_argument(
        "--all-generators",
        action="store_true",
        help="also those that older releases lack: G05ZAF's Wichmann-Hill, and IMSL's options 8 and 9",
    )
    _source_options.add_arguments(parser)


def execute(options: argparse.Namespace) -> int:
    """Choose the trials and print the program."""
    only, skipped = _patterns("--only", options.only), _patterns("--skip", options.skip)
    if options.paths and (options.vendor or options.mark):
        raise ValueError("give sources or --vendor, not both")
    if options.mark and options.vendor == "imsl":
        raise ValueError(f"--mark {options.mark} is for --vendor nag")
    if not (options.paths or options.vendor or options.mark or only):
        raise ValueError("give the sources of a program, or --vendor nag or --vendor imsl")
    if options.paths:
        trials, newer = _for_sources(options.paths, _source_options.flags_of(options))
    else:
        names = _interface(options.vendor or (options.mark and "nag"), options.mark, only)
        trials, newer = [trial for name in names for trial in trials_of(name)], set()
    if only:
        trials = [trial for trial in trials if selection.matches(trial.routine, only)]
    for pattern in only:
        if not any(selection.matches(name, [pattern]) for name in {trial.routine for trial in trials}):
            raise ValueError(f"--only {pattern}: no such routine of these sources or this interface has a recipe")
    newer |= set(selection.NEWER) if options.all_generators else selection.newer_generators(only)
    trials = selection.allowed(trials, newer, skipped)
    if not trials:
        raise ValueError("there is nothing to witness: no routine that is left has a recipe")
    sys.stdout.write(program.source(trials))
    return 0


def _patterns(flag: str, words: list[str]) -> list[str]:
    patterns = [pattern.lower() for word in words for pattern in word.split(",") if pattern]
    for pattern in patterns:
        if not any(selection.matches(name, [pattern]) for name in routines()):
            raise ValueError(f"{flag} {pattern}: no routine has such a name")
    return patterns


def _interface(vendor: str | None, mark: int | None, only: list[str]) -> list[str]:
    """Edition 9 and NAG's single precision are libraries of their own, so only --only brings them in."""
    interfaces = {"nag": [f"mark{mark or 25}"], "imsl": ["imsl", *["edition9"] * bool(only)]}
    single = [pattern for pattern in only if pattern.endswith("e")]
    return [
        name
        for name in witnessed()
        if (vendor is None or routines()[name].interface in interfaces[vendor])
        and (not is_in_single_library(name) or selection.matches(name, single))
    ]


def _for_sources(paths: list[Path], flags: list[str]) -> tuple[list[Trial], set[str]]:
    report = scan(paths, Dialect.from_flags(flags), flags, lambda *_: None)
    for finding in report.findings:
        if finding.code == "limit":  # a witness would lack that file's routines
            raise ValueError(f"{finding.path}:{finding.line}: {finding.message}")
    calls = {
        call: each.name for call in report.calls if call.status != "own" and (each := routine_behind(call.routine))
    }
    called = set(calls.values())
    trials, bare = selection.for_callers(called)
    if bare:
        _note(f"there is no recipe for {', '.join(bare).upper()}, whose streams the witness will not record")
    newer = selection.newer_generators(called)
    for call, name in calls.items():
        if name == "rnopt":
            newer |= _option(call) & selection.NEWER.keys()
    return trials, newer


def _option(call: Call) -> set[str]:
    """Read the constant that a call gives to RNOPT."""
    line = "".join(source_text(call.path).split("\n")[call.line - 1 : call.line]) if call.path.is_file() else ""
    found = set(re.findall(r"(?:rnopt|random_option)\((?:iopt=)?(\d+)\)", line.lower().replace(" ", "")))
    if not found:
        _note(f"{call.path}:{call.line}: if RNOPT may get option 8 or 9 here, add --all-generators")
    return found


def _note(text: str) -> None:
    print(f"pyshim witness: {one_line(text)}", file=sys.stderr)
