"""The ``pyshim`` command.

Each subcommand is a module here, with ``add_arguments(parser)`` and ``execute(options) -> int``. Its docstring is its
help page, and it is imported only when it is called. One that argparse cannot serve alone adds
``parse(parser, words) -> options``. An `OSError`, `ValueError` or `ImportError` that escapes from a subcommand is
printed as one message, with exit status 2.
"""

import argparse
import importlib
import os
import signal
import sys
from collections.abc import Sequence
from typing import NoReturn

from pyshim._printable import printable

__all__ = ["main"]

_COMMANDS = {
    "run": "compile a Fortran program, link it against libg05 and run it",
    "config": "print the compiler and linker flags for libg05",
    "scan": "report what a code base calls, and what will break",
    "witness": "write a Fortran 77 program that records what the vendor's library draws",
    "verify": "compare what a witness printed with what libg05 gives",
    "routines": "list the routines, and how far each stream is confirmed",
    "check": "test an engine, or a file of an old program's uniforms",
    "stream": "write an engine's words, for an outside battery",
}
_FAILURE = 2
_SIGNALLED = 128  # shells report death by signal n as 128 + n


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        super().error(printable(message))


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command line `argv` (by default the process's own), and return the exit status."""
    words = list(sys.argv[1:] if argv is None else argv)
    if not words or words[0] not in _COMMANDS:
        return _explain(words)
    name = words[0]
    try:
        status = _dispatch(name, words[1:])
        sys.stdout.flush()
    except BrokenPipeError:
        # The reader has left, as `head` does. Python's own last flush must not complain.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return _SIGNALLED + getattr(signal, "SIGPIPE", 13)
    except KeyboardInterrupt:
        return _SIGNALLED + signal.SIGINT
    except (OSError, ValueError, ImportError) as error:
        print(f"pyshim {name}: {printable(_describe(error))}", file=sys.stderr)
        return _FAILURE
    return status


def _dispatch(name: str, words: list[str]) -> int:
    command = importlib.import_module(f"{__name__}.{name}")
    parser = _Parser(
        prog=f"pyshim {name}",
        description=command.__doc__,
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    command.add_arguments(parser)
    parse = getattr(command, "parse", argparse.ArgumentParser.parse_args)
    return int(command.execute(parse(parser, _protect_file_names(words))))


def _protect_file_names(words: list[str]) -> list[str]:
    """Spell an existing ``-model.f`` as ``./-model.f``, so that no one takes it for an option."""
    end = words.index("--") if "--" in words else len(words)
    return [f"./{word}" if _is_dashed_file(word) else word for word in words[:end]] + words[end:]


def _is_dashed_file(word: str) -> bool:
    return word.startswith("-") and word != "-" and os.access(word, os.F_OK)


def _describe(error: Exception) -> str:
    if isinstance(error, OSError) and error.filename is not None:
        return f"{error.filename}: {error.strerror}"
    return str(error)


def _explain(words: list[str]) -> int:
    """Handle a command line that names no subcommand: help, the version, or a mistake."""
    from importlib.metadata import version

    parser = _Parser(
        prog="pyshim", description="Random numbers under the NAG G05 and IMSL names, for Fortran and Python."
    )
    parser.add_argument("--version", action="version", version=f"pyshim {version('pyshim')}")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND")
    for name, summary in _COMMANDS.items():
        commands.add_parser(name, help=summary)
    parser.parse_args(words)
    parser.print_help(sys.stderr)
    return _FAILURE
