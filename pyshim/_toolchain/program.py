"""Linking a main program."""

from pathlib import Path

from pyshim._toolchain.build import Build
from pyshim._toolchain.cache import cached
from pyshim._toolchain.compiler import call


def link_program(build: Build) -> Path:
    """Return the executable, from the cache if nothing has changed."""

    def link(folder: Path) -> None:
        call([*build.compiler.command, *build.compile(folder), "-o", "program"], folder, "the program does not link")

    return cached("program", build.key(), link) / "program"
