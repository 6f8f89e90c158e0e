"""Report each NAG or IMSL routine that a code base calls, what will break, and the link line.

The exit status is 0 if nothing is found that will break, 1 if something is, and 2 if the scan could not be made.
"""

import argparse
import gc
import json
import sys
import time
from pathlib import Path

from pyshim._scan.report import scan
from pyshim._scan.text import format_report
from pyshim._source.dialect import Dialect


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Declare the options."""
    parser.add_argument("paths", nargs="+", type=Path, metavar="PATH", help="a source file, or a folder to search")
    parser.add_argument("--json", action="store_true", help="print the report as JSON")
    parser.add_argument(
        "-I", dest="include", action="append", default=[], metavar="FOLDER", help="where INCLUDE files are"
    )
    parser.add_argument(
        "-D", dest="define", action="append", default=[], metavar="NAME[=VALUE]", help="a macro for the preprocessor"
    )
    parser.add_argument("--integer-8", action="store_true", help="the code is built with 64-bit default integers")
    parser.add_argument("--real-8", action="store_true", help="the code is built with 64-bit default reals")
    parser.add_argument(
        "--line-length", type=int, metavar="N", help="the last column of fixed form (72; 0 for no limit)"
    )
    parser.add_argument("--form", choices=["fixed", "free"], help="the source form, if suffix and text mislead")


def execute(options: argparse.Namespace) -> int:
    """Scan and print."""
    if options.line_length is not None and options.line_length != 0 and options.line_length < 7:
        raise ValueError(f"--line-length must be at least 7, or 0 for no limit, not {options.line_length}")
    for macro in options.define:
        if not macro.partition("=")[0].isidentifier():
            raise ValueError(f"-D takes NAME or NAME=VALUE, not {macro!r}")
    flags = [f"-I{folder}" for folder in options.include] + [f"-D{macro}" for macro in options.define]
    flags += ["-fdefault-integer-8"] * options.integer_8 + ["-fdefault-real-8", "-fdefault-double-8"] * options.real_8
    flags += [f"-ffixed-line-length-{options.line_length}"] * (options.line_length is not None)
    flags += [f"-f{options.form}-form"] * (options.form is not None)
    progress = _Progress()
    gc.disable()  # a scan only gathers, so the collector would walk millions of objects in vain
    try:
        report = scan(options.paths, Dialect.from_flags(flags), flags, progress.show)
    finally:
        gc.enable()
        progress.clear()
    text = json.dumps(report.as_json(), indent=2) if options.json else format_report(report)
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
