"""Build and run C and C++ programs against the installed library."""

import os
import textwrap

from pyshim._paths import INCLUDE_DIR, LIBRARY_DIR
from support.fortran import execute

WARNINGS = ("-Wall", "-Wextra", "-pedantic", "-Werror")
SANITIZERS = ("-g1", "-fsanitize=address,undefined", "-fno-sanitize-recover=all")
RUNTIME = ("-lopenblas", "-lgomp", "-lgfortran", "-lm", "-lpthread")


def include_flag(wide=False):
    return f"-I{INCLUDE_DIR / 'integer8' if wide else INCLUDE_DIR}"


def link_flags(wide=False, static=False):
    if static:
        archives = ["libg05_lapack_i8.a", "libg05_i8.a"] if wide else ["libg05.a"]
        return [*(str(LIBRARY_DIR / archive) for archive in archives), *RUNTIME]
    return [f"-L{LIBRARY_DIR}", f"-Wl,-rpath,{LIBRARY_DIR}", "-lg05_i8" if wide else "-lg05", "-lm"]


def build(folder, source, *flags, name="main.c", wide=False, static=False, sanitized=False, compiler=None):
    """Compile source text, or the file that a Path names, and return the executable. A name in .cpp means C++."""
    if isinstance(source, str):
        (folder / name).write_text(textwrap.dedent(source))
        source = folder / name
    compiler = compiler or ("c++" if source.suffix == ".cpp" else "cc")
    program = folder / f"{source.stem}{'_wide' * wide}{'_static' * static}{'_sanitized' * sanitized}.exe"
    # A sanitized build of the library, which the tests then preload, needs its runtime in the program too.
    sanitizers = SANITIZERS if sanitized or "libasan" in os.environ.get("LD_PRELOAD", "") else ()
    command = [compiler, *sanitizers, include_flag(wide), str(source), *flags, "-o", str(program)]
    execute(*command, *link_flags(wide, static), cwd=folder)
    return program


def start(program, *arguments, env=None, **options):
    """Run a program in its folder. If it is sanitized a leak fails it, and too large a request gets a null pointer."""
    checks = {"ASAN_OPTIONS": "detect_leaks=1:allocator_may_return_null=1", "UBSAN_OPTIONS": "print_stacktrace=1"}
    return execute(program, *map(str, arguments), cwd=program.parent, env=checks | (env or {}), **options)


def run(folder, source, *flags, stdin=None, env=None, check=True, **options):
    """Build and run a program; the other options are those of `build`."""
    return start(build(folder, source, *flags, **options), stdin=stdin, env=env, check=check)
