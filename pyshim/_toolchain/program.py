"""Linking a main program."""

from pathlib import Path

from pyshim._toolchain.build import Build
from pyshim._toolchain.cache import cached
from pyshim._toolchain.compiler import BuildError


def link_program(build: Build) -> Path:
    """Return the executable, from the cache if nothing has changed."""
    request = build.request
    if not (build.program or request.c or request.linkable or request.folders("-L")):
        names = ", ".join(path.name for path in request.fortran)
        raise BuildError(f"there is no main program in {names}; to call procedures from Python, use pyshim.load")

    def link(folder: Path) -> set[Path]:
        build.link(
            [*build.compiler.command, *build.compile(folder), "-o", "program"], folder, "the program does not link"
        )
        return build.inputs

    return cached("program", build.key(), link) / "program"
