"""A built extension, mapped into the process."""

import ctypes
import importlib.util
import os
import re
import shutil
import subprocess
import tempfile
from pathlib import Path
from types import ModuleType

from pyshim._scan.supplied import library_of
from pyshim._scan.vendors import advice, vendor_of
from pyshim._toolchain.compiler import BuildError

_UNDEFINED = re.compile(r"undefined symbol: (?!_?Py|guard_|__wrap_)([\w$]+)")


def map_image(path: Path, guard: ctypes.PyDLL, *, as_a_copy: bool) -> tuple[ctypes.CDLL, ModuleType | None]:
    """Return the library, and f2py's module if it has one. Only a copy of a mapped file gets data of its own."""
    if not as_a_copy:
        return _map(path, guard)
    # Beside the original if possible, since /tmp may forbid running code.
    place = path.parent.parent if os.access(path.parent.parent, os.W_OK) else None
    with tempfile.TemporaryDirectory(prefix=f"copy-{os.urandom(12).hex()}.", dir=place) as folder:
        return _map(Path(shutil.copy(path, folder)), guard)


def _map(path: Path, guard: ctypes.PyDLL) -> tuple[ctypes.CDLL, ModuleType | None]:
    reason = ctypes.c_char_p()
    handle = guard.guard_open_library(os.fsencode(path), ctypes.byref(reason))
    if not handle:
        raise BuildError(_why_it_does_not_load(path, os.fsdecode(reason.value or b"")))
    library = ctypes.CDLL(str(path), handle=handle)
    spec = importlib.util.spec_from_file_location(path.stem, path)
    return library, importlib.util.module_from_spec(spec) if spec and hasattr(library, f"PyInit_{path.stem}") else None


def _why_it_does_not_load(path: Path, reason: str) -> str:
    if not _UNDEFINED.search(reason):
        return f"the compiled code does not load: {reason}"
    # The loader stops at the first name.
    if shutil.which("ldd"):
        options = {"capture_output": True, "text": True, "errors": "replace", "env": os.environ | {"LC_ALL": "C"}}
        listed = subprocess.run(["ldd", "-r", path], check=False, **options)  # type: ignore[call-overload]
        reason += f"\n{listed.stdout}{listed.stderr}"
    return "\n".join(map(_missing, sorted(set(_UNDEFINED.findall(reason)))))


def _missing(symbol: str) -> str:
    name = symbol.removesuffix("_")
    library = library_of(symbol, integer_8=False)
    if library:
        cure = f"; add flags='{'-llapack -lblas' if library == 'lapack' else library}'"
    elif vendor := vendor_of(name):
        cure = f"; it looks like {vendor}'s{advice(name)}"
    else:
        cure = f"{advice(name)}; add its file, or its library to the flags"
    return f"{name.upper() if name != symbol else name} is called, but neither the sources nor libg05 define it{cure}"
