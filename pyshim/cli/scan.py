"""Report each NAG or IMSL routine that a code base calls, what will break, and the link line.

The exit status is 0 if nothing is found that will break, 1 if something is, and 2 if the scan could not be made.
"""

import argparse
import gc
import json
import sys
import time
from pathlib import Path

from pyshim._printable import printable
from pyshim._scan.report import scan
from pyshim._scan.text import format_report
from pyshim._source.dialect import Dialect
from pyshim.cli import _source_options


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Declare the options."""
    parser.add_argument("paths", nargs="+", type=Path, metavar="PATH", help="a source file, or a folder to search")
    parser.add_argument("--json", action="store_true", help="print the report as JSON")
    _source_options.add_arguments(parser)


def execute(options: argparse.Namespace) -> int:
    """Scan and print."""
    flags = _source_options.flags_of(options)
    progress = _Progress()
    gc.disable()  # a scan only gathers, so the collector would walk millions of objects in vain
    try:
        report = scan(options.paths, Dialect.from_flags(flags), flags, progress.show)
    finally:
        gc.enable()
        progress.clear()
    text = json.dumps(report.as_json(), indent=2) if options.json else printable(format_report(report))
    encoding = sys.stdout.encoding or "utf-8"
    print(text.encode(encoding, "backslashreplace").decode(encoding))  # a file's name may be in any code page
    return int(report.will_break)


class _Progress:
    """Progress on stderr: one line that changes on a terminal, and a line now and then in a log."""

    def __init__(self) -> None:
        self._on_terminal = sys.stderr.isatty()
        self._interval = 0.2 if self._on_terminal else 3.0
        self._last = time.monotonic()

    def show(self, stage: str, done: int, total: int) -> None:
        if time.monotonic() - self._last >= self._interval:
            self._last = time.monotonic()
            self.clear()
            print(f"{stage}: {done:,} of {total:,}", end="" if self._on_terminal else "\n", file=sys.stderr, flush=True)

    def clear(self) -> None:
        if self._on_terminal:
            print("\r\x1b[K", end="", file=sys.stderr, flush=True)
