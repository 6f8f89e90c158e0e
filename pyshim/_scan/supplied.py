"""What a program gets from libg05, the compiler and the system's libraries. The files themselves are asked."""

import ctypes
import os
import re
import tomllib
from functools import cache
from pathlib import Path

from pyshim._library import Library
from pyshim._paths import INCLUDE_DIR
from pyshim._source.dialect import Dialect
from pyshim._source.scopes import Binding, Project, Scope
from pyshim._source.statements import read_source
from pyshim._source.units import OPERATOR, add_source

# What the compiler's modules export, by the start of the name.
_FROM_INTRINSIC_MODULES = {
    "iso_c_binding": "c_",
    "iso_fortran_env": "compiler_",
    "ieee_arithmetic": "ieee_",
    "ieee_exceptions": "ieee_",
    "ieee_features": "ieee_",
}
_OUR_LIBRARIES = {integer_8: str(Library(integer_8).path) for integer_8 in (False, True)}


@cache
def intrinsics(how: str) -> frozenset[str]:
    """Return the intrinsic subroutines if `how` is "call", or else the functions."""
    table = tomllib.loads(Path(__file__).with_name("intrinsics.toml").read_text(encoding="utf-8"))
    return frozenset(table["subroutines" if how == "call" else "functions"].split())


def is_from_intrinsic_module(scope: Scope, name: str) -> bool:
    """Tell whether one of the compiler's modules that the scope uses in full gives this name."""
    return name.startswith(tuple(_FROM_INTRINSIC_MODULES.get(module, "?") for module in scope.foreign_modules))


@cache
def _loaded(name: str) -> ctypes.CDLL | None:
    try:
        return ctypes.CDLL(name)
    except OSError:
        return None


def _exports(library: str, symbol: str) -> bool:
    loaded = _loaded(library)
    try:
        return bool(loaded and re.fullmatch(r"[\w$]+", symbol, re.ASCII) and loaded[symbol])
    except AttributeError:
        return False


@cache
def is_ours(symbol: str, *, integer_8: bool) -> bool:
    """Tell whether ``pyshim config --libs`` supplies a symbol."""
    return _exports(_OUR_LIBRARIES[integer_8], symbol)


@cache
def library_of(symbol: str, *, integer_8: bool) -> str | None:
    """Return what a symbol needs besides libg05: "" for nothing, "lapack", or a flag. None if no library has it."""
    if symbol.startswith(("omp_", "acc_")):
        return "-lgomp" if _exports("libgomp.so.1", symbol) else None
    if is_ours(symbol, integer_8=integer_8) or _exports("ucrtbase" if os.name == "nt" else "libm.so.6", symbol):
        return ""
    if is_ours(symbol, integer_8=False):
        return "-lg05_lapack_i8"  # only LAPACK's plain names are in the one library and not in the other
    return "lapack" if _exports("liblapack.so", symbol) or _exports("libblas.so", symbol) else None


@cache
def _module_files() -> dict[str, Path]:
    return Library().module_sources()


@cache
def _read_modules(path: Path) -> Project:
    project = Project(Dialect())
    add_source(project, read_source(path, project.dialect))
    return project


def our_module(name: str) -> Scope | None:
    """Return a module that comes with the library."""
    path = _module_files().get(name)
    return _read_modules(path).modules[name] if path else None


def is_our_folder(folder: Path) -> bool:
    """Tell whether ``pyshim config --fflags`` names this folder."""
    return folder == INCLUDE_DIR


@cache
def exported(module: str, name: str) -> Binding | None:
    """Return what one of our modules exports under a name."""
    scope = our_module(module)
    return scope.lookup(name) if scope and scope.exports(name) else None


def from_our_modules(scope: Scope, name: str, binding: Binding | None) -> Binding | None:
    """Return what a name means in a scope, if it comes from one of our modules. `binding` is the scope's own lookup."""
    if binding and binding.module:
        return exported(binding.module, binding.name)
    if binding:
        return None
    return next(filter(None, (exported(module, name) for module in sorted(scope.foreign_modules))), None)


def operators(scope: Scope) -> set[str]:
    """Return the defined operators that a scope declares or imports, each as ``operator(.x.)``."""
    found = set(scope.project.operators)
    for seen in scope.visible:
        found.update(seen.generics)
        found.update(name for use in seen.declarations.uses for name in OPERATOR.findall(use.statement.text))
    for module in filter(None, map(our_module, scope.foreign_modules)):
        found |= operators(module)
    return found
