"""The ``%%g05_fortran`` cell magic."""

import builtins
import re
import shlex
import sys
from pathlib import Path
from typing import Any

from pyshim import _optional
from pyshim._source.files import is_fixed_form
from pyshim._toolchain.build import Build
from pyshim._toolchain.cache import cached_files
from pyshim._toolchain.compiler import BuildError
from pyshim._toolchain.loaded import Loaded
from pyshim._toolchain.main_program import Input
from pyshim._toolchain.notebook import Cell, Notebook
from pyshim._toolchain.request import Request


def load_ipython_extension(shell: Any) -> None:
    """Register ``%%g05_fortran``. IPython calls this on ``%load_ext pyshim``."""
    usage_error = _optional.require("IPython.core.error", "notebook").UsageError
    notebook = Notebook()

    def g05_fortran(line: str, cell: str) -> None:
        """Compile the cell against libg05, and define its procedures, modules and COMMON blocks in the notebook.

        %%g05_fortran [NAME] [--input SOURCE] [--fresh] [--integer-8] [compiler flags and more files]

        With NAME, they become attributes of that one variable. The cell may be in fixed or in free form. It can call
        the cells that have been run, use their modules and share their COMMON blocks; --fresh starts all those anew.

        A main program in the cell is run. It reads SOURCE: a variable that holds text or a path, a file, or "3 0.5".
        """
        try:
            _run_cell(shell, notebook, shlex.split(line), cell)
        except (BuildError, ValueError, TypeError, OSError) as error:
            raise usage_error(str(error)) from None  # a Python traceback would bury the compiler's message

    shell.register_magic_function(g05_fortran, magic_kind="cell")


def _run_cell(shell: Any, notebook: Notebook, words: list[str], text: str) -> None:
    name = words.pop(0) if words and words[0].isidentifier() else None
    source = _take_input(words)
    flags = ["-I.", *(word for word in words if word not in ("--integer-8", "--fresh"))]
    cell = Cell(Build(Request.of([_store(text)], flags, integer_8="--integer-8" in words)), name)
    if source is not None and not cell.build.program:
        raise ValueError("--input was given, but the cell has no main program")

    def publish(loaded: Loaded) -> None:
        variables = {name: loaded} if name else dict(vars(loaded))
        shell.push(variables)
        for hidden in sorted(variables.keys() & vars(builtins).keys()):
            cure = f"`del {hidden}` undoes that, and `%%g05_fortran NAME` keeps the cell in one variable"
            print(f"Warning: the Fortran {hidden} now hides Python's builtin {hidden}; {cure}", file=sys.stderr)
        for left_out, reason in loaded._refused.items():
            print(f"Note: {left_out} is not wrapped, because {reason}", file=sys.stderr)

    given = None if source is None else _input(source, shell.user_ns)
    notebook.run(cell, given, fresh="--fresh" in words, publish=publish)


def _take_input(words: list[str]) -> str | None:
    for place, word in enumerate(words):
        if word.startswith("--input="):
            return words.pop(place).partition("=")[2]
        if word == "--input":
            if place + 1 == len(words):
                raise ValueError("--input needs a variable, a file or text")
            del words[place]
            return words.pop(place)
    return None


def _input(source: str, variables: dict[str, Input]) -> Input:
    if source in variables:
        return variables[source]
    if re.fullmatch(r"[-+\d.,eEdD]*\d[-+\d.,eEdD]*|.*\s.*", source, re.S) and not Path(source).exists():
        return source
    if not Path(source).exists():
        raise ValueError(f"--input {source}: the notebook has no such variable, and there is no such file")
    return Path(source)


def _store(cell: str) -> Path:
    name = "cell.f" if is_fixed_form(cell, "") else "cell.f90"
    # The blank line stands for the magic's own, so that the compiler's line numbers are the cell's.
    return cached_files("cell", {name: f"\n{cell}".encode()}) / name
