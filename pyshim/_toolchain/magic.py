"""The ``%%g05_fortran`` cell magic."""

import shlex
import subprocess
import sys
from pathlib import Path
from typing import Any

from pyshim import _optional
from pyshim._source.files import is_fixed_form
from pyshim._toolchain.build import Build
from pyshim._toolchain.cache import cached, digest
from pyshim._toolchain.compiler import BuildError
from pyshim._toolchain.loader import load_build
from pyshim._toolchain.program import link_program
from pyshim._toolchain.request import Request


def load_ipython_extension(shell: Any) -> None:
    """Register ``%%g05_fortran``. IPython calls this on ``%load_ext pyshim``."""
    usage_error = _optional.require("IPython.core.error", "notebook").UsageError

    def g05_fortran(line: str, cell: str) -> None:
        """Compile the cell against libg05, and define its procedures, modules and COMMON blocks in the notebook.

        %%g05_fortran [NAME] [--integer-8] [compiler flags and more files]

        With NAME, they become attributes of that one variable. A main program in the cell is run, as a process of its
        own. The cell may be in fixed or in free form.
        """
        try:
            shell.push(_build_cell(line, cell))
        except (BuildError, ValueError, OSError) as error:
            raise usage_error(str(error)) from None  # a Python traceback would bury the compiler's message

    shell.register_magic_function(g05_fortran, magic_kind="cell")


def _build_cell(line: str, cell: str) -> dict[str, object]:
    """Return the variables that the cell defines."""
    words = shlex.split(line)
    name = words.pop(0) if words and words[0].isidentifier() else None
    integer_8 = "--integer-8" in words
    flags = ["-I.", *(word for word in words if word != "--integer-8")]
    build = Build(Request.of([_store(cell)], flags, integer_8=integer_8))
    kinds = {scope.kind for scope in build.project.scopes if scope.host is None}
    if "program" in kinds:
        _run(link_program(build))
    if kinds == {"program"}:
        return {}
    loaded = load_build(build)
    return {name: loaded} if name else dict(vars(loaded))


def _store(cell: str) -> Path:
    name = "cell.f" if is_fixed_form(cell, "") else "cell.f90"
    # The blank line stands for the magic's own, so that the compiler's line numbers are the cell's.
    return cached("cell", digest(cell), lambda folder: (folder / name).write_text(f"\n{cell}", encoding="utf-8")) / name


def _run(program: Path) -> None:
    pipes: dict[str, Any] = {"stdin": subprocess.DEVNULL, "stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
    with subprocess.Popen([program], text=True, errors="replace", **pipes) as process:
        try:
            for printed in process.stdout or ():
                sys.stdout.write(printed)
        except KeyboardInterrupt:
            process.kill()
            raise
    if process.returncode:
        raise RuntimeError(f"the Fortran program ended with status {process.returncode}")
