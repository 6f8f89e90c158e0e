"""Print the flags that compile and link a program against libg05.

gfortran model.f $(pyshim config --libs)
gfortran $(pyshim config --fflags) model.f90 $(pyshim config --libs)
cc $(pyshim config --cflags) main.c $(pyshim config --libs)
LIBRARY_PATH=$(pyshim config --nag-dir) make
"""

import argparse
import shlex

from pyshim._library import CMAKE_DIR, PKG_CONFIG_DIR, Library


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Declare the options."""
    parser.add_argument("--fflags", action="store_true", help="flags for compiling, needed for `use nag_library`")
    parser.add_argument("--cflags", action="store_true", help="flags for compiling C, needed for nag.h and imsls.h")
    parser.add_argument("--libs", action="store_true", help="flags for linking; they go after the sources")
    parser.add_argument("--static", action="store_true", help="with --libs: put a copy of the library in the program")
    parser.add_argument("--library", action="store_true", help="the path of the shared library")
    parser.add_argument("--nag-dir", action="store_true", help="the folder of aliases for -lnag, -lnag_nag, -lnag_mkl")
    parser.add_argument("--pkgconfig-dir", action="store_true", help="the folder for PKG_CONFIG_PATH")
    parser.add_argument("--cmake-dir", action="store_true", help="the folder for CMake's g05_DIR")
    parser.add_argument("--integer-8", action="store_true", help="for a program with 64-bit default integers")


def execute(options: argparse.Namespace) -> int:
    """Print what was asked for."""
    library = Library(options.integer_8)
    if options.static and not options.libs:
        raise ValueError("--static goes with --libs")
    flags = library.compile_flags if options.fflags else library.c_flags if options.cflags else []
    if options.libs:
        flags += library.static_link_flags if options.static else library.link_flags
    answers = [
        (bool(flags), shlex.join(flags)),
        (options.library, library.path),
        (options.nag_dir, library.alias_dir),
        (options.pkgconfig_dir, PKG_CONFIG_DIR),
        (options.cmake_dir, CMAKE_DIR),
    ]
    if not any(wanted for wanted, _ in answers):
        raise ValueError("say what to print: --libs, --fflags, --cflags or --library, or one of the folders")
    print(*(answer for wanted, answer in answers if wanted), sep="\n")
    return 0
