"""`pyshim.load`."""

import importlib.util
import os
import re
import shlex
from collections.abc import Sequence
from functools import cache
from pathlib import Path
from types import ModuleType
from typing import Any

from pyshim._toolchain.build import Build
from pyshim._toolchain.compiler import BuildError
from pyshim._toolchain.extension import build_extension
from pyshim._toolchain.procedure import Procedure
from pyshim._toolchain.request import Request
from pyshim._toolchain.stubs import Namespace, Stubs

StrPath = str | os.PathLike[str]


def load(*sources: StrPath | Sequence[StrPath], flags: str | Sequence[str] = (), integer_8: bool = False) -> Any:
    """Compile Fortran against libg05, and return its procedures, modules and COMMON blocks as attributes.

    The code shares the hidden streams, such as G05CAF's, with Python. An array that a procedure may change is changed
    in place, and is refused if it would have to be copied. A scalar that it changes is returned. Lengths that follow
    from an array's shape may be left out.

    Parameters
    ----------
    *sources : path or list of paths
        Fortran files in any order, and any C files, objects and libraries that they need.
    flags : str or list of str, optional
        More flags for the compiler and the linker, such as ``"-fcheck=bounds -llapack"``.
    integer_8 : bool, optional
        Compile with 64-bit default integers, against the library for those, which has hidden streams of its own.

    Returns
    -------
    object
        Its attributes have Fortran's names in lower case. A call raises `G05Error` on a hard failure in libg05, and
        `RuntimeError` on STOP or on an error of the Fortran run-time library.

    Raises
    ------
    BuildError
        With the compiler's message, if the sources do not compile or link.

    Examples
    --------
    >>> model = pyshim.load("model.f")  # doctest: +SKIP
    >>> model.step(rng.state)  # doctest: +SKIP
    """
    files = [file for source in sources for file in ([source] if isinstance(source, str | os.PathLike) else source)]
    words = shlex.split(flags) if isinstance(flags, str) else flags
    request = Request.of(files, words, integer_8=integer_8)
    if not request.fortran:
        raise ValueError("no Fortran source was given")
    return load_build(Build(request))


def load_build(build: Build) -> "Loaded":
    """Build, import and wrap sources that have been read."""
    stubs = Stubs(build.project)
    extension = _import(build_extension(build, stubs))
    more: dict[str, object] = {name: _member(extension, name) for name in stubs.commons}
    for name, namespace in stubs.namespaces.items():
        if name:
            more[name] = Loaded(f"module {name}", getattr(extension, name, None), namespace, {})
    title = ", ".join(path.name for path in build.request.fortran)
    return Loaded(f"code from {title}", extension, stubs.namespaces[""], more)


@cache
def _import(path: Path) -> ModuleType:
    spec = importlib.util.spec_from_file_location(path.stem, path)
    if spec is None:
        raise BuildError(f"{path} is not an extension module")
    try:
        return importlib.util.module_from_spec(spec)
    except ImportError as error:
        missing = re.search(r"undefined symbol: (\w+?)_?$", str(error))
        if missing is None:
            raise BuildError(f"the compiled code does not load: {error}") from None
        raise BuildError(
            f"{missing[1].upper()} is called, but neither the sources nor libg05 define it: "
            "add its file, or its library as in flags='-llapack'"
        ) from None


def _f2py_name(holder: object, name: str) -> str:
    """Allow for the suffix that f2py gives to a name that C has taken."""
    return f"{name}_bn" if hasattr(holder, f"{name}_bn") else name


def _member(holder: object, name: str) -> Any:
    return getattr(holder, _f2py_name(holder, name))


class Loaded:
    """The external procedures of loaded sources, or the procedures and variables of one of their modules."""

    __slots__ = ("__dict__", "_holder", "_namespace", "_title")
    _holder: object
    _namespace: Namespace
    _title: str

    def __init__(self, title: str, holder: object, namespace: Namespace, more: dict[str, object]) -> None:
        for slot, value in (("_title", title), ("_holder", holder), ("_namespace", namespace)):
            object.__setattr__(self, slot, value)
        vars(self).update(more)
        for name, signature in namespace.signatures.items():
            vars(self)[name] = Procedure(name, getattr(holder, signature.stub_name), signature)

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        lower = name.lower()
        if lower in vars(self):
            return vars(self)[lower]
        if lower in self._namespace.variables:
            return _member(self._holder, lower)
        if lower in self._namespace.refused:
            raise AttributeError(f"{name} is not wrapped, because {self._namespace.refused[lower]}")
        raise AttributeError(f"{self!r} has no {name!r}")

    def __setattr__(self, name: str, value: object) -> None:
        if name.lower() not in self._namespace.variables:
            raise AttributeError(f"{self!r} has no variable {name!r}")
        setattr(self._holder, _f2py_name(self._holder, name.lower()), value)

    def __dir__(self) -> list[str]:
        return [*vars(self), *self._namespace.variables]

    def __repr__(self) -> str:
        return f"<Fortran {self._title}: {', '.join(dir(self)) or 'nothing to call'}>"
