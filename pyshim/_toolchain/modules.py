"""The library's Fortran modules, for a compiler that cannot read the shipped ones."""

from pathlib import Path

from pyshim._library import Library
from pyshim._source.dialect import Dialect
from pyshim._source.statements import read_source
from pyshim._source.units import modules_first
from pyshim._toolchain.cache import cached, digest
from pyshim._toolchain.compiler import BuildError, Compiler, call

ARCHIVE = "libg05_modules.a"


def rebuilt_modules(compiler: Compiler, library: Library) -> Path | None:
    """Return the folder of this compiler's module files and their ARCHIVE, or None if the shipped ones serve."""
    paths = sorted(set(library.module_sources().values()))
    command = [*compiler.command, "-c", "-fPIC", "-w", *[compiler.wide_integers_flag] * library.integer_8]

    def build(folder: Path) -> None:
        (folder / "probe.f90").write_text("subroutine probe\nuse nag_library\nend\n")
        try:
            call([*command, f"-I{library.include_dir}", "probe.f90"], folder, "the shipped modules cannot be read")
        except BuildError:
            for source in modules_first([read_source(path, Dialect()) for path in paths]):
                (folder / source.path.name).write_bytes(source.path.read_bytes())
                call([*command, source.path.name], folder, f"{source.path} does not compile")
            call(["ar", "rcs", ARCHIVE, *(path.with_suffix(".o").name for path in paths)], folder, "ar fails")

    shipped = [path.read_bytes() for path in (*paths, *library.include_dir.glob("nag_library.mod"))]
    folder = cached("modules", digest(compiler, command, shipped), build)
    return folder if (folder / ARCHIVE).exists() else None
