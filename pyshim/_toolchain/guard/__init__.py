"""The C library that stands between loaded Fortran and gfortran's run time. A process has one; see guard.c."""

import ctypes
import re
import sys
import sysconfig
from pathlib import Path

from pyshim._toolchain.cache import cached, digest
from pyshim._toolchain.compiler import BuildError, Compiler, call

_HERE = Path(__file__).parent
_SOURCES = sorted(path for path in _HERE.iterdir() if path.suffix in (".c", ".f90", ".h"))
_WRAPPED = re.compile(r"^void __wrap__gfortran_(\w+)\(|^[A-Z_]+\((\w+)[,)]", re.M)
_loaded: list[ctypes.PyDLL] = []


def c_command(compiler: Compiler) -> list[str]:
    """Return the command that compiles C against Python and guard.h."""
    python = Path(sysconfig.get_path("include"))
    if not (python / "Python.h").exists():
        raise BuildError(f"pyshim.load needs Python's C headers, which are not in {python} (apt install python3-dev)")
    folders = (python, sysconfig.get_path("platinclude"), _HERE)
    # Debian's pyconfig.h includes a file under /usr/include, where a compiler with its own sysroot, as conda's, does
    # not look.
    return [*compiler.command, "-fPIC", "-w", *(f"-I{folder}" for folder in folders), f"-idirafter{python.parent}"]


def version() -> str:
    """Return a digest of the guard's sources."""
    return digest([path.read_bytes() for path in _SOURCES])


def _build(compiler: Compiler) -> Path:
    command = c_command(compiler)

    def build(folder: Path) -> None:
        sources = [path for path in _SOURCES if path.suffix != ".h"]
        # Modules find it by this name among the loaded libraries, whichever cache they came from.
        options = ["-O1", "-shared", f"-Wl,-soname,libpyshim_guard_{version()}.so", "-o", "guard.so"]
        call([*command, *options, *sources, *RUNTIMES, "-ldl"], folder, "pyshim's guard does not compile")

    return cached("guard", digest(compiler, command, sys.version, version()), build) / "guard.so"


#: The compiler's own runtimes must come before the copies that libg05 brings along in a repaired wheel.
RUNTIMES = ["-Wl,--push-state,--no-as-needed,-lgfortran,-lgomp,--pop-state"]


def link_flags(compiler: Compiler) -> list[str]:
    """Return the flags that put a module under the guard."""
    wrapped = ("".join(groups) for path in _SOURCES for groups in _WRAPPED.findall(path.read_text()))
    return [str(_build(compiler)), *(f"-Wl,--wrap=_gfortran_{symbol}" for symbol in wrapped), *RUNTIMES]


def library(compiler: Compiler) -> ctypes.PyDLL:
    """Return the process's guard, which the first compiler to ask builds."""
    if not _loaded:
        guard = ctypes.PyDLL(str(_build(compiler)))
        guard.guard_open_library.restype = ctypes.c_void_p
        guard.guard_close_units.argtypes = (ctypes.c_int64, ctypes.c_bool)
        _loaded.append(guard)
    return _loaded[0]
