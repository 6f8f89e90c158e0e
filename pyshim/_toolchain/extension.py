"""Building an extension module: f2py writes the wrappers, and the Fortran compiler's driver does the rest."""

import re
import sys
import sysconfig
from pathlib import Path

import numpy as np

from pyshim._toolchain.build import Build
from pyshim._toolchain.cache import cached, digest
from pyshim._toolchain.compiler import BuildError, Compiler, call
from pyshim._toolchain.stubs import Stubs

_HERE = Path(__file__).parent
_GUARD_SOURCES = (_HERE / "guard.c", _HERE / "guard.h")
_WRAPPED = re.compile(r"^void __wrap__gfortran_(\w+)\(|^[A-Z_]+\((\w+)[,)]", re.M)
# Marks in f2py's C, and what they become.
_GUARDS = (
    ("#include <Python.h>", '#include "guard.h"'),
    ("/*end of frompyobj*/", "GUARD_BEGIN"),
    ("/*end of callfortranroutine*/", "GUARD_END"),
)


def build_extension(build: Build, stubs: Stubs) -> Path:
    """Return the extension for the procedures that `stubs` declares. The file's stem is the module's name."""
    compiler = build.compiler
    if not compiler.is_gnu or sys.platform != "linux":
        raise BuildError(f"pyshim.load needs gfortran on Linux, not {compiler.command[0]} on {sys.platform}")
    support = _build_support(compiler)
    key = build.key(stubs.text, support, Path(__file__).read_bytes())
    name = f"g05_{key}"

    def link(folder: Path) -> None:
        # A procedure that was left by an exception would count as still running.
        inputs = build.compile(folder, "-fPIC", "-fcheck=no-recursion")
        wrappers = _compile_wrappers(compiler, folder, name, stubs.text)
        wrapped = ["".join(groups) for groups in _WRAPPED.findall(_GUARD_SOURCES[0].read_text())]
        command = [*compiler.command, "-shared", "-o", f"{name}.so", *wrappers, f"{support}/fortranobject.o", *inputs]
        # -Bsymbolic: the user's SECOND or DGEMM is the one that their code calls, whatever else the process holds.
        options = ["-Wl,-Bsymbolic", *stubs.link_flags, *(f"-Wl,--wrap=_gfortran_{symbol}" for symbol in wrapped)]
        # The compiler's own runtimes must come before the copies that libg05 brings along in a repaired wheel.
        options.append("-Wl,--push-state,--no-as-needed,-lgfortran,-lgomp,--pop-state")
        build.link([*command, support / "guard.so", *options], folder, "the module does not link")

    return cached("module", key, link) / f"{name}.so"


def _c_command(compiler: Compiler) -> list[str]:
    python = Path(sysconfig.get_path("include"))
    if not (python / "Python.h").exists():
        raise BuildError(f"pyshim.load needs Python's C headers, which are not in {python} (apt install python3-dev)")
    f2py = Path(np.__file__).parent / "f2py" / "src"
    folders = (python, sysconfig.get_path("platinclude"), np.get_include(), f2py, _HERE)
    # Debian's pyconfig.h includes a file under /usr/include, where a compiler with its own sysroot, as conda's, does
    # not look.
    return [*compiler.command, "-fPIC", "-w", *(f"-I{folder}" for folder in folders), f"-idirafter{python.parent}"]


def _build_support(compiler: Compiler) -> Path:
    """Compile what all modules share. The guard is a library of its own, so that nested calls see one another."""
    command = _c_command(compiler)

    def compile_both(folder: Path) -> None:
        f2py_source = Path(np.__file__).parent / "f2py" / "src" / "fortranobject.c"
        call([*command, "-O1", "-c", f2py_source], folder, "f2py's support code does not compile")
        call([*command, "-O1", "-shared", _GUARD_SOURCES[0], "-o", "guard.so"], folder, "guard.c does not compile")

    sources = [path.read_bytes() for path in _GUARD_SOURCES]
    return cached("support", digest(compiler, command, sys.version, np.__version__, sources), compile_both)


def _compile_wrappers(compiler: Compiler, folder: Path, name: str, stubs: str) -> list[str]:
    (folder / "stubs.f90").write_text(stubs)
    failure = "f2py cannot wrap these sources"
    call([sys.executable, "-m", "numpy.f2py", "stubs.f90", "-m", name, "--lower", "--quiet"], folder, failure)
    wrapper = folder / f"{name}module.c"
    text = wrapper.read_text()
    if len({text.count(mark) for mark in ("capi_kwlist[] =", _GUARDS[1][0], _GUARDS[2][0])}) > 1:
        raise BuildError(f"the wrappers of NumPy {np.__version__}'s f2py have a form that pyshim does not know")
    for mark, guard in _GUARDS:
        text = text.replace(mark, guard)
    wrapper.write_text(re.sub(r"\blongjmp\(", "GUARD_LONGJMP(", text))
    call([*_c_command(compiler), "-c", wrapper.name], folder, failure)
    # The stubs name every kind, so the user's flags, which may change the default ones, stay out of this.
    fortran = [path.name for path in folder.glob(f"{name}-f2pywrappers*") if path.stat().st_size]
    for path in (folder / source for source in fortran):
        # f2py copies this directive into the interface blocks that it writes, as if it were Fortran.
        path.write_text(re.sub(r"(?m)^\s*threadsafe\s*$", "", path.read_text()))
    if fortran:
        call(
            [*compiler.command, "-c", "-fPIC", "-w", "-std=legacy", "-ffree-line-length-none", *fortran],
            folder,
            failure,
        )
    return [Path(source).with_suffix(".o").name for source in (wrapper.name, *fortran)]
