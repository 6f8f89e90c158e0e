"""Finding and calling the compilers."""

import os
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from pyshim._printable import printable

_COMPILERS = {"Fortran": ("FC", "gfortran", "gfortran"), "C": ("CC", "cc", "gcc"), "C++": ("CXX", "c++", "g++")}
_NEEDS_64_BITS = "      subroutine probe\n      integer(kind=merge(8, -1, bit_size(0) == 64)) k\n      end\n"


class BuildError(ImportError):
    """Fortran could not be compiled, linked or loaded. The message holds the compiler's own."""

    __module__ = "pyshim"

    def __str__(self) -> str:
        """Return the message, which may quote a source, with no raw control character."""
        return printable(super().__str__())


def call(
    command: Sequence[str | Path],
    folder: Path,
    failure: str,
    *,
    show_warnings: bool = False,
    originals: Mapping[str, Path] | None = None,
) -> bytes:
    """Run a build tool in `folder` and return its output. It gets no input: that belongs to the user's program.

    `originals` has the user's file for names in `folder`, and the tool's messages then speak of those.
    """
    done = subprocess.run(command, cwd=folder, stdin=subprocess.DEVNULL, capture_output=True, check=False)
    messages = (done.stderr or (done.stdout if done.returncode else b"")).decode(errors="replace")
    if originals:
        places = "|".join(re.escape(f"{place}/") for place in (folder, folder.resolve(), "."))
        copy = rf"(?<![\w./-])(?:{places})?({'|'.join(map(re.escape, originals))})(?!\w)"
        messages = re.sub(copy, lambda found: str(originals[found[1]]), messages)
    if done.returncode:
        raise BuildError(f"{failure}:\n{messages.rstrip()}")
    if show_warnings:
        sys.stderr.write(printable(messages))
    return done.stdout


@dataclass(frozen=True)
class Compiler:
    """A compiler's command, and what it prints as its version."""

    command: tuple[str, ...]
    version: str

    @property
    def is_gnu(self) -> bool:
        """Whether this is gfortran, perhaps behind a wrapper such as mpif90."""
        return "GNU Fortran" in self.version

    @property
    def is_intel(self) -> bool:
        """Whether this is ifx or ifort."""
        return bool(re.search(r"\((?:IFX|IFORT)\)", self.version))

    @property
    def wide_integers_flag(self) -> str:
        """What asks for 64-bit default integers."""
        return "-i8" if self.is_intel else "-fdefault-integer-8"

    @property
    def long_lines_flag(self) -> str:
        """What lets fixed form pass column 72."""
        return "-extend-source" if self.is_intel else "-ffixed-line-length-none"

    @property
    def link_flags(self) -> list[str]:
        """What it needs to link libg05. Intel's may come with a linker that cannot see gfortran's runtime."""
        return ["-Wl,--allow-shlib-undefined"] * self.is_intel

    def has_wide_integers(self, flags: Sequence[str]) -> bool:
        """Tell whether default integers have 64 bits. Only the compiler knows all the ways to ask for that."""
        return _try(self.command, "-c", "-w", *flags).returncode == 0

    def plan(self, flags: Sequence[str]) -> str:
        """Return the commands that the driver would run: `flags` after wrappers, response files and the environment."""
        return _try(self.command, "-###", "-S", *flags).stderr if self.is_gnu else ""

    def lenient_flags(self, *, fixed_form: bool) -> list[str]:
        """Return the flags under which old sources compile and mean what they meant."""
        if self.is_intel:
            # Its default arithmetic reorders sums and quotients, which changes printed results.
            return ["-O2", "-fp-model", "precise", "-no-fma", "-fixed" if fixed_form else "-free"]
        common = ["-O2", "-ffp-contract=off", "-ffixed-form" if fixed_form else "-ffree-form"]
        if not self.is_gnu:
            return common
        # Old code indexes past a declared A(1), which the loop optimizer would take as proof of a single pass.
        legacy = ["-std=legacy", "-fdollar-ok", "-fno-range-check", "-fno-aggressive-loop-optimizations"]
        return [*common, *legacy, "-fd-lines-as-comments" if fixed_form else "-ffree-line-length-none"]


def _try(command: Sequence[str], *flags: str) -> subprocess.CompletedProcess[str]:
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "probe.f90").write_text(_NEEDS_64_BITS)
        done = subprocess.run(
            [*command, *flags, "probe.f90"],
            cwd=folder,
            env=os.environ | {"TMPDIR": folder},
            stdin=subprocess.DEVNULL,
            capture_output=True,
            text=True,
            errors="replace",
            check=False,
        )
    done.stderr = re.sub(rf"{re.escape(folder)}[/\w]*", "", done.stderr)  # the driver's names differ each time
    return done


def find_compiler(language: str = "Fortran") -> Compiler:
    """Return the compiler that ``FC``, ``CC`` or ``CXX`` names, or else the usual one."""
    if os.name == "nt":
        raise BuildError(
            "pyshim builds no Fortran or C on Windows: call your compiler yourself, with the library and the modules "
            "that `pyshim config --library --cflags` names"
        )
    variable, usual, package = _COMPILERS[language]
    name, *options = shlex.split(os.environ.get(variable, "")) or [usual]
    program = shutil.which(name)
    if program is None:
        raise BuildError(
            f"the {language} compiler {name!r} was not found: install it (apt install {package}), "
            f"or name another in the environment variable {variable}"
        )
    return _identify((str(Path(program).absolute()), *options))


@cache
def _identify(command: tuple[str, ...]) -> Compiler:
    version = call([*command, "--version"], Path(os.sep), f"{command[0]} does not run")
    return Compiler(command, version.decode(errors="replace"))
