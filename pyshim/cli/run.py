"""Compile a Fortran, C or C++ program, link it against libg05 and run it.

Any other option goes to the compiler (-O3, -Iinclude, -llapack), and whatever follows -- goes to the program. The
program gets this command's input and output, and its exit status is this command's. Nothing is built in your folder.
"""

import argparse
import os
import signal
import sys

from pyshim._scan.analysis import analyse
from pyshim._scan.text import format_finding
from pyshim._toolchain.build import Build
from pyshim._toolchain.program import link_program
from pyshim._toolchain.request import Request

_OWN_OPTIONS = ("-h", "--help", "--integer-8", "--no-scan")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Declare the options."""
    parser.usage = "%(prog)s [--integer-8] [--no-scan] FILE... [COMPILER FLAG...] [-- ARGUMENT...]"
    parser.add_argument("--integer-8", action="store_true", help="compile with 64-bit default integers")
    parser.add_argument("--no-scan", action="store_true", help="do not show the warnings of `pyshim scan`")


def parse(parser: argparse.ArgumentParser, words: list[str]) -> argparse.Namespace:
    """Split the words between this command, the compiler and the program."""
    end = words.index("--") if "--" in words else len(words)
    options = parser.parse_args([word for word in words[:end] if word in _OWN_OPTIONS])
    options.compiler_words = [word for word in words[:end] if word not in _OWN_OPTIONS]
    options.arguments = words[end + 1 :]
    return options


def execute(options: argparse.Namespace) -> int:
    """Build the program and become it, so that signals from a shell or a batch system reach it."""
    build = Build(Request.of([], options.compiler_words, integer_8=options.integer_8))
    if not options.no_scan:
        for finding in analyse(build.project).findings:
            if finding.is_misuse:
                print(format_finding(finding, severity="warning"), file=sys.stderr)
    program = link_program(build)
    sys.stderr.flush()
    for ignored_by_python in (signal.SIGPIPE, signal.SIGXFSZ):
        signal.signal(ignored_by_python, signal.SIG_DFL)
    os.execv(program, [(build.request.fortran or build.request.c)[0].stem, *options.arguments])
