"""Print the flags that compile and link a program against libg05.

gfortran model.f $(pyshim config --libs)
gfortran $(pyshim config --fflags) model.f90 $(pyshim config --libs)
cc $(pyshim config --cflags) main.c $(pyshim config --libs)
LIBRARY_PATH=$(pyshim config --nag-dir) make
"""

import argparse
import os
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


def _for_fc(library: Library) -> tuple[list[str], list[str]]:
    """Return the flags for compiling, and what the link needs besides. They differ if FC names another compiler."""
    if not os.environ.get("FC"):
        return library.compile_flags, []
    from pyshim._toolchain.compiler import BuildError, find_compiler
    from pyshim._toolchain.modules import ARCHIVE, rebuilt_modules

    try:
        compiler = find_compiler()
    except BuildError:  # a C program needs none
        return library.compile_flags, []
    own = rebuilt_modules(compiler, library)
    flags = [*[f"-I{own}"] * bool(own), *library.c_flags, *[compiler.wide_integers_flag] * library.integer_8]
    return flags, [*([str(own / ARCHIVE)] if own else []), *compiler.link_flags]


def execute(options: argparse.Namespace) -> int:
    """Print what was asked for."""
    library = Library(options.integer_8)
    if options.static and not options.libs:
        raise ValueError("--static goes with --libs")
    fflags, modules = _for_fc(library) if options.fflags or options.libs else ([], [])
    flags = fflags if options.fflags else library.c_flags if options.cflags else []
    if options.libs:
        flags += [*modules, *(library.static_link_flags if options.static else library.link_flags)]
    answers = [
        (bool(flags), shlex.join(flags)),
        (options.library, library.path),
        (options.nag_dir, options.nag_dir and library.alias_dir),
        (options.pkgconfig_dir, PKG_CONFIG_DIR),
        (options.cmake_dir, CMAKE_DIR),
    ]
    if not any(wanted for wanted, _ in answers):
        raise ValueError("say what to print: --libs, --fflags, --cflags or --library, or one of the folders")
    print(*(answer for wanted, answer in answers if wanted), sep="\n")
    return 0
