"""The type stub of Generator, which tells a scalar result from an array.

A method annotated ``-> SomeArray | scalar`` gets two overloads: the scalar for a call with no `size`, no `out` and no
array to broadcast, and the array for any other.
"""

from __future__ import annotations

import ast
import copy

from .source import ROOT

_FOLDER = ROOT / "pyshim" / "_generator"
_HEADER = """# Derived from the methods' annotations by the build.
# mypy: ignore-errors
from typing import overload

import numpy as np
from numpy.typing import ArrayLike, DTypeLike, NDArray

from pyshim._types import FloatArray, IntArray, Shape
"""
_NUMBER = "float | np.floating | np.integer"


def _overloads(method: ast.FunctionDef) -> list[ast.FunctionDef]:
    results = method.returns
    if not isinstance(results, ast.BinOp) or ast.unparse(results.right) not in ("float", "int", "bool", "np.integer"):
        return []
    broadcasts = "self._sample" in ast.unparse(method)
    scalar, array = copy.deepcopy(method), copy.deepcopy(method)
    for argument in scalar.args.args + scalar.args.kwonlyargs:
        if argument.arg in ("size", "out"):
            argument.annotation = ast.Constant(None)
        elif broadcasts and argument.annotation:
            argument.annotation = ast.Name(ast.unparse(argument.annotation).replace("ArrayLike", _NUMBER))
    for overload, result in ((scalar, results.right), (array, results.left)):
        overload.returns = result
        overload.decorator_list = [ast.Name("overload")]
        overload.body = method.body[:1]
    return [scalar, array]


def generator_stub() -> str:
    module = ast.parse((_FOLDER / "__init__.py").read_text())
    generator = next(node for node in module.body if isinstance(node, ast.ClassDef))
    bases = {ast.unparse(base) for base in generator.bases}
    for path in sorted(_FOLDER.glob("*.py")):
        for family in ast.parse(path.read_text()).body:
            if isinstance(family, ast.ClassDef) and family.name in bases:
                methods = [m for m in family.body if isinstance(m, ast.FunctionDef) and not m.name.startswith("_")]
                generator.body += [overload for method in methods for overload in _overloads(method)]
    generator.bases.append(ast.Name("np.random.Generator"))
    imports = [node for node in module.body if isinstance(node, ast.ImportFrom)]
    return "\n".join([_HEADER, *map(ast.unparse, imports), "", ast.unparse(generator), ""])
