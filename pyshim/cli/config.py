"""Print the flags that compile and link a program against libg05.

gfortran model.f $(pyshim config --libs)
gfortran $(pyshim config --fflags) model.f90 $(pyshim config --libs)
"""

import argparse
import shlex

from pyshim._toolchain.library import Library


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Declare the options."""
    parser.add_argument("--fflags", action="store_true", help="flags for compiling, needed for `use nag_library`")
    parser.add_argument("--libs", action="store_true", help="flags for linking; they go after the sources")
    parser.add_argument("--library", action="store_true", help="the path of the shared library")
    parser.add_argument("--integer-8", action="store_true", help="for a program with 64-bit default integers")


def execute(options: argparse.Namespace) -> int:
    """Print what was asked for."""
    library = Library(options.integer_8)
    flags = [*(library.compile_flags if options.fflags else []), *(library.link_flags if options.libs else [])]
    if not flags and not options.library:
        raise ValueError("say what to print: --libs, --fflags or --library")
    if flags:
        print(shlex.join(flags))
    if options.library:
        print(library.path)
    return 0
