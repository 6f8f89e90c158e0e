"""Building an extension module: f2py writes the wrappers, and the Fortran compiler's driver does the rest."""

import json
import re
import sys
from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np

from pyshim._toolchain import guard
from pyshim._toolchain.build import KINDS, Build
from pyshim._toolchain.cache import cached, digest
from pyshim._toolchain.compiler import BuildError, Compiler, call
from pyshim._toolchain.stubs import Piece, Stubs, text_of

_F2PY = Path(np.__file__).parent / "f2py" / "src"
_LEFT_OUT = "left_out.json"
# Marks in f2py's C, and what they become.
_GUARDS = (
    ("#include <Python.h>", '#include "guard.h"'),
    ("/*end of frompyobj*/", "GUARD_BEGIN"),
    ("/*end of callfortranroutine*/", "GUARD_END"),
)
_PLAIN_FORTRAN = ("-c", "-fPIC", "-w", "-std=legacy", "-ffree-line-length-none")


class _PieceError(BuildError):
    """Generated code does not build, which may be the fault of one piece of it."""


def build_extension(build: Build, stubs: Stubs) -> Path:
    """Return the extension for `stubs`, and take out of those what did not build. Its stem is the module's name."""
    compiler = build.compiler
    if not compiler.is_gnu or sys.platform != "linux":
        raise BuildError(f"pyshim.load needs gfortran on Linux, not {compiler.command[0]} on {sys.platform}")
    makers = (guard.version(), sys.version, np.__version__, Path(__file__).read_bytes())
    key = build.key(stubs.procedures, stubs.locators, *makers)
    name = f"g05_{key}"

    def link(folder: Path) -> set[Path]:
        # A procedure that was left by an exception would count as still running.
        inputs = build.compile(folder, "-fPIC", "-fcheck=no-recursion")
        left_out: dict[str, str] = {}
        objects = _all_that_builds(stubs.procedures, partial(_compile_wrappers, compiler, folder, name), left_out)
        objects += _all_that_builds(stubs.locators, partial(_compile_locators, build, folder), left_out)
        (folder / _LEFT_OUT).write_text(json.dumps(left_out))
        # -Bsymbolic: the user's SECOND or DGEMM is the one that their code calls, whatever else the process holds.
        options = ["-Wl,-Bsymbolic", *stubs.link_flags, *guard.link_flags(compiler)]
        command = [*compiler.command, "-shared", "-o", f"{name}.so", *objects, *inputs, *options]
        build.link(command, folder, "the module does not link")
        return build.inputs

    folder = cached("module", key, link)
    stubs.leave_out(json.loads((folder / _LEFT_OUT).read_text()))
    return folder / f"{name}.so"


def _all_that_builds(pieces: dict[str, Piece], make: Callable[[str], list[str]], left_out: dict[str, str]) -> list[str]:
    """Return the objects of the pieces, less those that fail alone, which are found by halving."""

    def attempt(names: list[str]) -> list[str]:
        return make(text_of(pieces[name] for name in names)) if names else []

    def blame(names: list[str], error: _PieceError) -> None:
        if len(names) == 1:
            said = re.findall(r"(?i)error:? (.*)", str(error)) or str(error).splitlines()
            left_out[names[0]] = f"its wrapper does not build ({said[0]})"
            return
        for half in (names[: len(names) // 2], names[len(names) // 2 :]):
            try:
                attempt(half)
            except _PieceError as narrower:
                blame(half, narrower)

    try:
        return attempt(list(pieces))
    except _PieceError as error:
        # A tool that is broken fails on anything, and that is no reason to leave all out.
        make("subroutine g05_nothing\nend\n")
        blame(list(pieces), error)
    return attempt([name for name in pieces if name not in left_out])


def _make(command: list[str], folder: Path) -> None:
    try:
        call(command, folder, "the wrappers do not build")
    except BuildError as error:
        raise _PieceError(*error.args) from None


def _compile_locators(build: Build, folder: Path, text: str) -> list[str]:
    (folder / "locators.f90").write_text(text)
    layout = [flag for flag in build.flags if re.match(r"-f|-I", flag) and not KINDS.fullmatch(flag)]
    own = [*_PLAIN_FORTRAN, "-ffree-form", "-fdollar-ok", "-fcheck=no-all", f"-I{build.request.library.include_dir}"]
    _make([*build.compiler.command, "-I.", *layout, *own, "locators.f90"], folder)
    return ["locators.o"]


def _c_command(compiler: Compiler) -> list[str]:
    return [*guard.c_command(compiler), f"-I{np.get_include()}", f"-I{_F2PY}"]


def _f2py_support(compiler: Compiler) -> str:
    command = [*_c_command(compiler), "-O1", "-c", str(_F2PY / "fortranobject.c")]

    def build(folder: Path) -> None:
        call(command, folder, "f2py's support code does not compile")

    return str(cached("support", digest(compiler, command, sys.version, np.__version__), build) / "fortranobject.o")


def _compile_wrappers(compiler: Compiler, folder: Path, name: str, stubs: str) -> list[str]:
    for earlier in folder.glob(f"{name}*"):
        earlier.unlink()
    (folder / "stubs.f90").write_text(stubs)
    _make([sys.executable, "-m", "numpy.f2py", "stubs.f90", "-m", name, "--lower", "--quiet"], folder)
    wrapper = folder / f"{name}module.c"
    text = wrapper.read_text()
    if len({text.count(mark) for mark in ("capi_kwlist[] =", _GUARDS[1][0], _GUARDS[2][0])}) > 1:
        raise BuildError(f"the wrappers of NumPy {np.__version__}'s f2py have a form that pyshim does not know")
    for mark, replacement in _GUARDS:
        text = text.replace(mark, replacement)
    wrapper.write_text(re.sub(r"\blongjmp\(", "GUARD_LONGJMP(", text))
    _make([*_c_command(compiler), "-c", wrapper.name], folder)
    # The stubs name every kind, so the user's flags, which may change the default ones, stay out of this.
    fortran = [path.name for path in folder.glob(f"{name}-f2pywrappers*") if path.stat().st_size]
    for path in (folder / source for source in fortran):
        # f2py copies this directive into the interface blocks that it writes, as if it were Fortran.
        path.write_text(re.sub(r"(?m)^\s*threadsafe\s*$", "", path.read_text()))
    if fortran:
        _make([*compiler.command, *_PLAIN_FORTRAN, *fortran], folder)
    return [*(Path(source).with_suffix(".o").name for source in (wrapper.name, *fortran)), _f2py_support(compiler)]
