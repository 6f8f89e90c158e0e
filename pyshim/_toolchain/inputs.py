"""The files that the compiler and the linker say they read, and the places where one could take their stead."""

import os
import re
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from pyshim._toolchain.compiler import BuildError, call

#: Makes a linker list its files.
TRACE = "-Wl,-t"

_MAKE_WORD = re.compile(r"(?:\\[ #]|[^\s\\]|\\(?!\n))+")


def of_compiler(command: Sequence[str], folder: Path, name: str) -> Iterator[Path]:
    """Ask gfortran what the source `name` in `folder` includes and uses."""
    # Only the preprocessor lists them, and it leaves an included file alone.
    asking = folder / f"asking{Path(name).suffix}"
    asking.write_text(f"      include '{name}'\n")
    try:
        rule = os.fsdecode(call([*command, "-cpp", "-M", "-w", asking.name], folder, "gfortran lists no files"))
    except BuildError:
        return
    words = _MAKE_WORD.findall(rule.partition(":")[2])
    found = [Path(re.sub(r"\\([ #])", r"\1", word).replace("$$", "$")) for word in words]
    yield from _with_rivals(found, [Path(flag[2:]) for flag in command if flag.startswith("-I")])


def of_linker(trace: bytes, folders: Iterable[Path]) -> Iterator[Path]:
    """Read the answer to TRACE. `folders` are those in which the linker looks for libraries."""
    found = [Path(re.sub(r"\([^/]*\)$", "", line)) for line in os.fsdecode(trace).splitlines()]
    libraries = (path for path in found if path.name.startswith("lib") and path.suffix in (".a", ".so", ".dylib"))
    names = {path.with_suffix(suffix).name for path in libraries for suffix in (".a", ".so")}
    yield from (path for path in found if path.is_absolute())
    yield from (folder / name for folder in folders for name in names)


def named_in(flags: Iterable[str]) -> Iterator[Path]:
    """Yield the files that flags name, such as a linker script or a plugin."""
    return (Path(part) for flag in flags for part in re.findall(r"(?:^|[=,@]|^-T)(/[^,]*)", flag))


def _with_rivals(found: list[Path], folders: list[Path]) -> Iterator[Path]:
    folders = [folder for folder in folders if folder.is_absolute()]
    for path in filter(Path.is_absolute, found):
        yield path
        names = [path.relative_to(folder) for folder in folders if path.is_relative_to(folder)] or [Path(path.name)]
        yield from (folder / name for folder in folders for name in names)
